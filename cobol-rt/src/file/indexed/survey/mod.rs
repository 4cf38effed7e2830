//! Finds the damage in an indexed file, and the records that are left, without redb.
//!
//! A record is *proven* if its page is. A damaged branch cuts off the pages below it, and leaves a
//! *gap* among the keys. Those pages can still be found by looking at every one, but nothing says
//! that they hold what was last written, so their records are *unproven*.

mod salvage;
mod vacancies;

use std::collections::BTreeMap;
use std::fs::File;
use std::io;
use std::ops::Range;
use std::path::Path;

use vacancies::Vacancies;

use super::RecordKey;
use super::header::{Commit, Header};
use super::key::Schema;
use super::pages::{Disk, Link, PAGE, Page, Table, Tree, checksum, damage_at};
use super::preamble::Preamble;
use super::records::entries_of;
use super::transfer::failed;
use crate::file::disk::{Handle, Usage};
use crate::file::error::{Attempt, Failure};
use crate::{FileError, FileStatus, OpenMode};

/// Is shown a key and its value, or `None` where some are lost.
type EntryVisitor<'a> = dyn FnMut(Option<(&[u8], &[u8])>) + 'a;

/// An indexed file that has been looked over. It stays locked against writers.
pub struct Survey {
    pub findings: Findings,
    /// `None` if it is lost.
    schema: Option<Schema>,
    prime_root: Option<Link>,
    /// In order.
    gaps: Vec<Gap>,
    /// For each page, whether it is vacant or has a link to it.
    is_accounted_for: Vec<bool>,
    handle: Handle,
}

#[derive(Default)]
pub struct Findings {
    /// Each flaw, in a sentence. A sound file has none.
    pub flaws: Vec<String>,
    /// The records that it should have, if that much is left.
    pub expected: Option<u64>,
    pub proven: u64,
    pub unproven: u64,
    /// Whether the unproven records are at least on pages that the last commit uses.
    pub knows_vacant_pages: bool,
    /// Nothing can be saved, because the description of the keys is lost.
    pub lacks_keys: bool,
}

/// The proven entries on either side of some that are lost.
#[derive(Default)]
struct Gap {
    after: Option<Vec<u8>>,
    before: Option<Vec<u8>>,
}

/// The number of a table's entries, and a sum of them that does not depend on their order.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Tally(u64, u128);

impl Tally {
    fn add(&mut self, entry: &[u8], prime: &[u8]) {
        let sum = checksum(entry).wrapping_mul(checksum(prime) | 1);
        *self = Self(self.0 + 1, self.1.wrapping_add(sum));
    }
}

impl Survey {
    /// `described` is the largest record size and the keys, in case the file has lost its own.
    pub fn new(path: &Path, described: Option<(usize, Vec<RecordKey>)>) -> Result<Self, FileError> {
        let survey = || {
            let described = described.map(|(size, keys)| Schema::new(size, keys)).transpose()?;
            let mut survey = Self {
                findings: Findings::default(),
                schema: None,
                prime_root: None,
                gaps: Vec::new(),
                is_accounted_for: Vec::new(),
                handle: Handle::open(path, OpenMode::Input, Usage::Random)?,
            };
            let file = survey.handle.file.try_clone()?;
            survey.look_over(&file, described).map(|()| survey)
        };
        survey().map_err(failed("OPEN"))
    }

    fn look_over(&mut self, file: &File, described: Option<Schema>) -> Attempt<()> {
        let disk = &Disk::new(file)?;
        self.is_accounted_for = vec![false; (disk.length / PAGE) as usize];
        match Preamble::read(file)? {
            Preamble::New => {
                self.schema = described;
                return Ok(());
            }
            Preamble::Finished => {}
            Preamble::Damaged | Preamble::Absent => {
                self.flaw("the file is damaged in its first page")
            }
            later @ Preamble::OfLaterFormat => _ = later.admit()?,
        }
        let commit = self.last_commit(disk)?;
        let (tables, has_all) = match commit {
            Some(commit) => {
                self.note_vacancies(disk, &commit);
                self.directory(disk, commit.tables)
            }
            None => (BTreeMap::new(), false),
        };
        if tables.is_empty() && has_all {
            self.schema = described;
            return Ok(());
        }
        let root = |name: &str| tables.get(name.as_bytes()).and_then(|table| table.root);
        let mut stored = None;
        self.entries(disk, root("properties"), &mut |entry| {
            stored = stored.take().or(entry.and_then(schema_text).map(str::to_owned));
        });
        let later = "the file has a kind of key that this version of cobol-rt does not know";
        let parse = |text: String| {
            Schema::parse(&text).ok_or(Failure::because(FileStatus::MISMATCH, later))
        };
        let schema =
            stored.map(parse).transpose()?.or(described).or_else(|| self.find_schema(disk));

        let prime = tables.get(&b"key 0"[..]);
        self.prime_root = root("key 0");
        self.findings.expected = prime.map(|table| table.count).or(has_all.then_some(0));
        self.gaps.extend(self.findings.expected.is_none().then(Gap::default));
        let Some(schema) = schema else {
            self.findings.lacks_keys = true;
            return Ok(());
        };
        let tallies = self.check_rows(disk, &schema);
        for (number, wanted) in tallies.into_iter().enumerate().skip(1) {
            let mut tally = Tally::default();
            let is_whole = self.entries(disk, root(&format!("key {number}")), &mut |entry| {
                entry.into_iter().for_each(|(entry, prime)| tally.add(entry, prime));
            });
            if has_all && is_whole && self.gaps.is_empty() && tally != wanted {
                self.flaw(format!("alternate key {number} does not agree with the records"));
            }
        }
        let mut unproven = 0;
        self.unproven_rows(disk, &schema, &mut |_, _| {
            unproven += 1;
            Ok(())
        })?;
        self.findings.unproven = unproven;
        self.schema = Some(schema);
        Ok(())
    }

    fn flaw(&mut self, flaw: impl ToString) {
        let flaw = flaw.to_string();
        if self.findings.flaws.last() != Some(&flaw) {
            self.findings.flaws.push(flaw);
        }
    }

    fn account_for(&mut self, bytes: Range<u64>) {
        let count = self.is_accounted_for.len();
        let [start, end] = [bytes.start, bytes.end].map(|end| count.min((end / PAGE) as usize));
        self.is_accounted_for[start..end].fill(true);
    }

    fn last_commit(&mut self, disk: &Disk<'_>) -> io::Result<Option<Commit>> {
        let Ok(header) = Header::read(disk).map_err(|error| self.flaw(error)) else {
            return Ok(None);
        };
        let commit = header.surviving_commit(disk)?;
        if header.is_cut_short(disk) {
            self.flaw("the file is cut short");
        } else if commit.is_none() || !header.is_sound(disk) {
            self.flaw(damage_at(0));
        }
        Ok(commit)
    }

    /// Visits the entries of a tree. True if none are lost.
    fn entries(
        &mut self,
        disk: &Disk<'_>,
        root: Option<Link>,
        visitor: &mut EntryVisitor<'_>,
    ) -> bool {
        let Some(root) = root else { return true };
        let mut is_whole = true;
        _ = disk.walk(root, &mut |link, page| {
            self.account_for(link.offset..link.offset + link.length);
            match page {
                Ok(page) => page.entries().for_each(|entry| visitor(Some(entry))),
                Err(error) => {
                    is_whole = false;
                    self.flaw(error);
                    visitor(None);
                }
            }
            Ok(())
        });
        is_whole
    }

    /// The tables by their names, and whether those are all.
    fn directory(
        &mut self,
        disk: &Disk<'_>,
        root: Option<Link>,
    ) -> (BTreeMap<Vec<u8>, Table>, bool) {
        let mut tables = BTreeMap::new();
        let is_whole = self.entries(disk, root, &mut |entry| {
            tables.extend(
                entry.and_then(|(name, table)| Some((name.to_vec(), Table::parse(table)?))),
            );
        });
        (tables, is_whole)
    }

    fn note_vacancies(&mut self, disk: &Disk<'_>, commit: &Commit) {
        let (tables, mut is_whole) = self.directory(disk, commit.system);
        let mut vacancies = Vacancies::default();
        for (name, table) in tables {
            self.entries(disk, table.root, &mut |entry| {
                is_whole &=
                    entry.and_then(|(key, value)| vacancies.note(&name, key, value)).is_some();
            });
        }
        if let Some(extents) = vacancies.of_commit(commit.number).filter(|_| is_whole) {
            self.findings.knows_vacant_pages = true;
            extents.into_iter().for_each(|bytes| self.account_for(bytes));
        }
    }

    /// The schema never changes, so an old page will do.
    fn find_schema(&mut self, disk: &Disk<'_>) -> Option<Schema> {
        let schema = (PAGE..disk.length).step_by(PAGE as usize).find_map(|offset| {
            let bytes = disk.read(offset, PAGE).ok()?;
            Schema::parse(Page::parse(&bytes, Tree::default())?.entries().find_map(schema_text)?)
        })?;
        self.flaw(format!("the description of the keys is unproven; it reads \"{schema}\""));
        Some(schema)
    }

    /// Finds the gaps, and gives what each key's table should hold.
    fn check_rows(&mut self, disk: &Disk<'_>, schema: &Schema) -> Vec<Tally> {
        let mut tallies = vec![Tally::default(); schema.keys.len()];
        let mut gaps = std::mem::take(&mut self.gaps);
        let mut last: Option<Vec<u8>> = None;
        let mut misfits = 0;
        self.entries(disk, self.prime_root, &mut |row| {
            let open_gap = gaps.last_mut().filter(|gap| gap.before.is_none());
            let Some((prime, row)) = row else {
                let is_new = open_gap.is_none();
                return gaps.extend(is_new.then(|| Gap { after: last.clone(), before: None }));
            };
            let is_in_order = last.as_deref() < Some(prime);
            let Some(entries) = entries_of(schema, prime, row).filter(|_| is_in_order) else {
                return misfits += 1;
            };
            open_gap.into_iter().for_each(|gap| gap.before = Some(prime.to_vec()));
            for ((tally, entry), key) in tallies.iter_mut().zip(&entries).zip(&schema.keys) {
                if !key.leaves_out(entry) {
                    tally.add(entry, prime);
                }
            }
            last = entries.into_iter().next();
        });
        self.gaps = gaps;
        self.findings.proven = tallies[0].0;
        if misfits > 0 {
            self.flaw(format!("{misfits} of the records do not agree with their prime keys"));
        } else if self.gaps.is_empty() && self.findings.expected != Some(self.findings.proven) {
            self.flaw("the file's count of its records is wrong");
        }
        tallies
    }
}

fn schema_text<'a>((name, value): (&[u8], &'a [u8])) -> Option<&'a str> {
    str::from_utf8(value).ok().filter(|_| name == b"schema")
}

//! `ORGANIZATION INDEXED`.
//!
//! The rules of COBOL are in `records`, over the ordered tables of a `Store` behind a `Cache`.
//! The one store so far is redb, in a file that `container` frames. `seals` proves each page on its
//! way to redb, and `survey` proves them all, for `cobol2rs data check`.

mod cache;
mod container;
mod entries;
mod header;
mod held;
mod key;
mod pages;
mod preamble;
mod read_ahead;
mod records;
mod redb_store;
mod seals;
mod store;
#[cfg(feature = "data")]
pub(crate) mod survey;
#[cfg(feature = "data")]
pub(crate) mod transfer;

pub use key::RecordKey;
use key::Schema;
use records::Records;
use redb_store::RedbStore;

use super::budget::budget;
use super::connector::{Connector, Description, Opening, Organization, Verb};
use super::disk::{Handle, Usage};
use super::error::Attempt;
use super::position::{Direction, keyed_methods};
use super::{FileResult, FileStatus, KeyRelation, OpenMode};
use crate::{Alphanumeric, Storage};

/// `ORGANIZATION IS INDEXED`: records found by the keys that they hold.
///
/// Keys are numbered in the order in which they were described: 0 is the prime key.
#[derive(Default)]
pub struct IndexedFile(Connector<Indexed>);

keyed_methods!(IndexedFile);

impl IndexedFile {
    /// The `RECORD KEY` the first time, and then each `ALTERNATE RECORD KEY`.
    #[must_use]
    pub fn key(mut self, key: RecordKey) -> Self {
        self.0.organization.keys.push(key);
        self
    }

    /// `READ ... KEY IS`: the first record whose key number `key` is the same as in `area`.
    #[inline]
    pub fn read(&mut self, area: &mut (impl Storage + ?Sized), key: usize) -> FileResult {
        self.read_keyed(area.as_bytes_mut(), key)
    }

    fn read_keyed(&mut self, area: &mut [u8], key: usize) -> FileResult {
        self.0.perform(Verb::ReadByKey, |file, description| {
            file.read(description, area, |records, area| records.read(area, key))
        })
    }

    /// `WRITE`
    #[inline]
    pub fn write(&mut self, record: &(impl Alphanumeric + ?Sized)) -> FileResult {
        self.put(Verb::Write, record.as_bytes(), None)
    }

    /// `WRITE` of as many characters as the `DEPENDING ON` item says.
    #[inline]
    pub fn write_varying(
        &mut self,
        record: &(impl Alphanumeric + ?Sized),
        length: i64,
    ) -> FileResult {
        self.put(Verb::Write, record.as_bytes(), Some(length))
    }

    /// `REWRITE`
    #[inline]
    pub fn rewrite(&mut self, record: &(impl Alphanumeric + ?Sized)) -> FileResult {
        self.put(Verb::Rewrite, record.as_bytes(), None)
    }

    /// `REWRITE` of as many characters as the `DEPENDING ON` item says.
    #[inline]
    pub fn rewrite_varying(
        &mut self,
        record: &(impl Alphanumeric + ?Sized),
        length: i64,
    ) -> FileResult {
        self.put(Verb::Rewrite, record.as_bytes(), Some(length))
    }

    fn put(&mut self, verb: Verb, record: &[u8], length: Option<i64>) -> FileResult {
        self.0.perform(verb, |file, description| {
            let record = description.written(record, length)?;
            match verb {
                Verb::Write => file.records()?.write(record),
                _ => file.records()?.rewrite(record),
            }
        })
    }

    /// `DELETE` of the record whose prime key is in `area`, or in sequential access of the
    /// record just read.
    #[inline]
    pub fn delete(&mut self, area: &(impl Alphanumeric + ?Sized)) -> FileResult {
        self.delete_keyed(area.as_bytes())
    }

    fn delete_keyed(&mut self, area: &[u8]) -> FileResult {
        self.0.perform(Verb::Delete, |file, _| file.records()?.delete(area))
    }

    /// `START`, comparing the first `length` characters of key number `key` in `area`.
    #[inline]
    pub fn start(
        &mut self,
        relation: KeyRelation,
        area: &(impl Alphanumeric + ?Sized),
        key: usize,
        length: usize,
    ) -> FileResult {
        self.start_at(relation, area.as_bytes(), key, length)
    }

    fn start_at(
        &mut self,
        relation: KeyRelation,
        area: &[u8],
        key: usize,
        length: usize,
    ) -> FileResult {
        self.0.perform(Verb::Start, |file, _| file.records()?.start(relation, area, key, length))
    }
}

#[derive(Default)]
struct Indexed {
    keys: Vec<RecordKey>,
    records: Option<Box<Records>>,
    /// Holds the lock until the records are closed.
    handle: Option<Handle>,
    record_length: usize,
}

impl Organization for Indexed {
    fn open(&mut self, &Opening { unit, path, mode, description }: &Opening<'_>) -> Attempt<()> {
        let schema = Schema::new(description.max_size, self.keys.clone())?;
        let budget = budget(unit, "COB_INDEXED_MEMORY");
        let handle = Handle::open(path, mode, Usage::Random)?;
        let store = Box::new(RedbStore::open(&handle.file, mode != OpenMode::Input, budget / 8)?);
        let records = Records::new(store, schema, description.sequential_access, budget)?;
        self.records = Some(Box::new(records));
        self.handle = Some(handle);
        Ok(())
    }

    fn commit(&mut self) -> Attempt<()> {
        self.records.as_mut().map_or(Ok(()), |records| records.commit())
    }

    fn close(&mut self) -> Attempt<()> {
        let _handle = self.handle.take();
        self.records.take().map_or(Ok(()), |records| records.close())
    }
}

impl Indexed {
    fn records(&mut self) -> Attempt<&mut Records> {
        Ok(self.records.as_deref_mut().ok_or(FileStatus::NOT_OPEN)?)
    }

    fn read_toward(
        &mut self,
        description: &Description,
        direction: Direction,
        area: &mut [u8],
    ) -> Attempt {
        self.read(description, area, |records, _| records.read_toward(direction))
    }

    /// Delivers the record that `find` makes current.
    fn read(
        &mut self,
        description: &Description,
        area: &mut [u8],
        find: impl FnOnce(&mut Records, &[u8]) -> Attempt,
    ) -> Attempt {
        let records = self.records()?;
        let status = find(records, area)?;
        let record = records.current_record()?;
        let fits = description.allows(record.len());
        self.record_length = description.deliver(record, area);
        Ok(if fits { status } else { FileStatus::WRONG_LENGTH })
    }
}

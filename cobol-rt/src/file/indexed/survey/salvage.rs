//! The records that a survey has found, on their way to a new file.

use std::path::Path;

use super::Survey;
use crate::file::error::{Attempt, Failure};
use crate::file::indexed::key::Schema;
use crate::file::indexed::pages::{Disk, PAGE, Page, Tree};
use crate::file::indexed::records::entries_of;
use crate::file::indexed::transfer::{Transfer, failed};
use crate::{FileError, FileStatus};

/// Is shown a row, after its entry for each key.
type RowVisitor<'a> = dyn FnMut(&[Vec<u8>], &[u8]) -> Attempt<()> + 'a;

impl Survey {
    /// Writes the proven records to a new indexed file, and gives their number. Records with equal
    /// keys keep their order. An unproven record gives way to any that has its key already.
    pub fn save(&self, path: &Path, with_unproven: bool) -> Result<u64, FileError> {
        let no_keys =
            || Failure::because(FileStatus::MISMATCH, "the keys of the file are not known");
        let schema = self.schema.as_ref().ok_or_else(no_keys).map_err(failed("OPEN"))?;
        let mut output = Transfer::create(path, schema.max_size, schema.keys.clone())?;
        let mut count = 0;
        let restore: &mut RowVisitor<'_> = &mut |entries, row| {
            count += u64::from(output.records.restore(entries, row)?);
            Ok(())
        };
        let mut copy = || {
            let disk = Disk::new(&self.handle.file)?;
            self.proven_rows(&disk, schema, restore)?;
            if with_unproven { self.unproven_rows(&disk, schema, restore) } else { Ok(()) }
        };
        copy().map_err(failed("WRITE"))?;
        output.close().map(|()| count)
    }

    fn proven_rows(
        &self,
        disk: &Disk<'_>,
        schema: &Schema,
        visitor: &mut RowVisitor<'_>,
    ) -> Attempt<()> {
        let Some(root) = self.prime_root else { return Ok(()) };
        let mut attempt = Ok(());
        disk.walk(root, &mut |_, page| {
            for (prime, row) in page.into_iter().flat_map(Page::entries) {
                if let Some(entries) = entries_of(schema, prime, row).filter(|_| attempt.is_ok()) {
                    attempt = visitor(&entries, row);
                }
            }
            Ok(())
        })?;
        attempt
    }

    /// The rows in the gaps, from leaves that are not accounted for.
    pub(super) fn unproven_rows(
        &self,
        disk: &Disk<'_>,
        schema: &Schema,
        visitor: &mut RowVisitor<'_>,
    ) -> Attempt<()> {
        let count = if self.gaps.is_empty() { 0 } else { self.is_accounted_for.len() };
        for number in (1..count).filter(|&number| !self.is_accounted_for[number]) {
            let Some(bytes) = read_leaf(disk, number as u64 * PAGE, schema) else { continue };
            let rows = || Page::parse(&bytes, Tree::default()).into_iter().flat_map(Page::entries);
            // One row that does not fit shows the page to be damaged, or of another table.
            let entries: Option<Vec<_>> =
                rows().map(|(prime, row)| entries_of(schema, prime, row)).collect();
            for (entries, (prime, row)) in entries.iter().flatten().zip(rows()) {
                if self.is_in_gap(prime) {
                    visitor(entries, row)?;
                }
            }
        }
        Ok(())
    }

    fn is_in_gap(&self, prime: &[u8]) -> bool {
        let begun = self.gaps.partition_point(|gap| gap.after.as_deref() < Some(prime));
        let gap = self.gaps[..begun].last();
        gap.is_some_and(|gap| gap.before.as_deref().is_none_or(|before| prime < before))
    }
}

/// What may be a leaf. It is longer than one page only to hold a large row or two.
fn read_leaf(disk: &Disk<'_>, offset: u64, schema: &Schema) -> Option<Vec<u8>> {
    let first = disk.read(offset, PAGE).ok()?;
    let end = Page::parse(&first, Tree::default())?.end()? as u64;
    match end {
        0..=PAGE => Some(first),
        _ if end > 8 * (PAGE + schema.max_size as u64) => None,
        _ => disk.read(offset, end).ok(),
    }
}

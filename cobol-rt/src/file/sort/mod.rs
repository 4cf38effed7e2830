//! SORT and MERGE.
//!
//! Each record is stored as an *item*: its keys, normalised so that they compare as plain bytes,
//! and then the record. Items gather in a *batch* small enough for the processor's cache. A full
//! batch is sorted into a *run*, on another thread if one is free. When the runs pass the memory
//! budget, they are merged into one run in a temporary file. At the end, another thread merges
//! all runs while the program reads the result. Ties always go to the earlier item.

mod batch;
mod key;
mod merge;
mod sorter;

use batch::{Batch, Layout};
pub use key::SortKey;
use merge::Merged;
use sorter::Sorter;

use super::connector::Description;
use super::error::{Attempt, Failure};
use super::{FileError, FileResult, FileStatus};
use crate::{Alphanumeric, Pod, Result, RunUnit, Storage};

/// An `SD`. The sort is stable, so MERGE is a sort of its inputs, one after another.
#[derive(Default)]
pub struct SortFile {
    description: Description,
    phase: Phase,
    record_length: usize,
}

#[derive(Default)]
enum Phase {
    #[default]
    Idle,
    Input(Box<Sorter>),
    Output(Box<Merged>),
    AtEnd,
}

impl SortFile {
    /// A sort file, with its COBOL name and the size of its largest record.
    pub fn new(name: &'static str, max_size: usize) -> Self {
        Self { description: Description::new(name, max_size), ..Self::default() }
    }

    /// Records vary in length, from `min_size` up.
    #[must_use]
    pub fn varying(mut self, min_size: usize) -> Self {
        self.description.min_size = Some(min_size);
        self
    }

    /// Starts a sort on `keys`, the major one first.
    pub fn begin(&mut self, unit: &RunUnit, keys: &[SortKey]) {
        let fixed_size = self.description.min_size.is_none().then_some(self.description.max_size);
        self.phase = Phase::Input(Box::new(Sorter::new(unit, keys, fixed_size)));
    }

    /// `RELEASE`. A record that is too short is padded with spaces.
    #[inline]
    pub fn release(&mut self, record: &(impl Alphanumeric + ?Sized)) -> FileResult {
        self.put(record.as_bytes(), None)
    }

    /// `RELEASE` of as many characters as the `DEPENDING ON` item says.
    #[inline]
    pub fn release_varying(
        &mut self,
        record: &(impl Alphanumeric + ?Sized),
        length: i64,
    ) -> FileResult {
        self.put(record.as_bytes(), Some(length))
    }

    fn put(&mut self, record: &[u8], length: Option<i64>) -> FileResult {
        let Description { min_size, max_size, .. } = self.description;
        let length = match length {
            Some(_) => self.description.written(record, length).map(<[u8]>::len),
            None => Ok(record.len()),
        };
        let attempt = length.and_then(|length| match &mut self.phase {
            Phase::Input(sorter) => {
                sorter.push(record, length.max(min_size.unwrap_or(max_size)).min(max_size))
            }
            _ => Err(Failure::because(FileStatus::NOT_WRITABLE, "no SORT is taking input")),
        });
        attempt.map(|()| FileStatus::SUCCESS).map_err(|why| self.error("RELEASE", why))
    }

    /// Ends the input.
    #[track_caller]
    pub fn sort(&mut self) -> Result<()> {
        let merged = match std::mem::take(&mut self.phase) {
            Phase::Input(sorter) => sorter.finish(),
            _ => Err(Failure::because(FileStatus::NOT_OPEN, "the SORT has not begun")),
        };
        self.phase = Phase::Output(Box::new(merged.map_err(|why| self.error("SORT", why))?));
        Ok(())
    }

    /// `RETURN`
    #[inline]
    pub fn read(&mut self, area: &mut (impl Storage + ?Sized)) -> FileResult {
        self.get(area.as_bytes_mut())
    }

    fn get(&mut self, area: &mut [u8]) -> FileResult {
        self.try_get(area).map_err(|why| self.error("RETURN", why))
    }

    #[inline]
    fn try_get(&mut self, area: &mut [u8]) -> Attempt {
        let record = match &mut self.phase {
            Phase::Output(merged) => merged.next_record()?,
            Phase::AtEnd => return Err(FileStatus::NO_POSITION.into()),
            _ => {
                return Err(Failure::because(FileStatus::NOT_READABLE, "no SORT is giving output"));
            }
        };
        let Some(record) = record else {
            self.phase = Phase::AtEnd;
            return Err(FileStatus::AT_END.into());
        };
        self.record_length = self.description.deliver(record, area);
        Ok(FileStatus::SUCCESS)
    }

    /// The length of the record last returned.
    #[inline]
    pub fn record_length(&self) -> i64 {
        self.record_length as i64
    }

    /// Ends the sort, and frees its memory and its temporary files.
    pub fn end(&mut self) {
        self.phase = Phase::Idle;
    }

    fn error(&self, operation: &'static str, why: Failure) -> FileError {
        FileError::new(operation, self.description.name, None, why)
    }
}

/// `SORT` of a table, which is stable. The offsets of `keys` count from the start of an element.
#[inline]
pub fn sort_table<E: Pod>(elements: &mut [E], keys: &[SortKey]) {
    sort_elements(bytemuck::cast_slice_mut(elements), size_of::<E>(), keys);
}

fn sort_elements(table: &mut [u8], size: usize, keys: &[SortKey]) {
    if table.is_empty() {
        return;
    }
    let layout = Layout::new(keys, Some(size));
    let mut batch = Batch::default();
    for element in table.chunks_exact(size) {
        batch.push(layout, keys, element, size);
    }
    for (element, item) in table.chunks_exact_mut(size).zip(batch.sorted(layout)) {
        element.copy_from_slice(layout.record(item));
    }
}

//! All the records of an indexed file, out or in, for `cobol2rs data`.

use std::fs::File;
use std::path::Path;

use super::RecordKey;
use super::key::Schema;
use super::preamble::Preamble;
use super::records::Records;
use super::redb_store::RedbStore;
use super::store::Store;
use crate::file::budget::budget;
use crate::file::disk::{Handle, Usage};
use crate::file::error::{Attempt, Failure};
use crate::file::position::Direction;
use crate::{FileError, FileStatus, OpenMode, RunUnit};

/// Whether `path` is an indexed file of the runtime's, sound or not.
pub fn is_indexed(path: &Path) -> bool {
    let preamble = || Preamble::read(&File::open(path)?);
    let has_bytes = path.metadata().is_ok_and(|metadata| metadata.is_file() && metadata.len() > 0);
    has_bytes && preamble().is_ok_and(|preamble| preamble != Preamble::Absent)
}

/// An open indexed file. Unlike an `IndexedFile`, it takes its path as it is.
pub struct Transfer {
    pub(super) records: Records,
    /// The records that the file had when it was opened.
    pub count: u64,
    _handle: Handle,
}

impl Transfer {
    /// To read records of up to `max_size` bytes. The file must have `keys`, if there are any.
    pub fn open(path: &Path, max_size: usize, keys: Vec<RecordKey>) -> Result<Self, FileError> {
        let schema = |stored: Option<&str>| match stored.and_then(Schema::parse) {
            _ if !keys.is_empty() => Schema::new(max_size, keys),
            Some(stored) => Ok(Schema { max_size, ..stored }),
            // The file was never finished and holds nothing, or else OPEN will refuse it.
            None => Schema::new(max_size, vec![RecordKey::new(0, max_size)]),
        };
        Self::new(path, OpenMode::Input, schema).map_err(failed("OPEN"))
    }

    pub fn create(path: &Path, max_size: usize, keys: Vec<RecordKey>) -> Result<Self, FileError> {
        Self::new(path, OpenMode::Output, |_| Schema::new(max_size, keys)).map_err(failed("OPEN"))
    }

    fn new(
        path: &Path,
        mode: OpenMode,
        schema: impl FnOnce(Option<&str>) -> Attempt<Schema>,
    ) -> Attempt<Self> {
        let budget = budget(&RunUnit::new(), "COB_INDEXED_MEMORY");
        let handle = Handle::open(path, mode, Usage::Random)?;
        let mut store =
            Box::new(RedbStore::open(&handle.file, mode != OpenMode::Input, budget / 8)?);
        let schema = schema(store.property("schema")?.as_deref())?;
        store.use_tables(1)?;
        let count = store.count(0)?;
        Ok(Self { records: Records::new(store, schema, false, budget)?, count, _handle: handle })
    }

    /// The next record in the order of the prime key.
    pub fn read(&mut self) -> Result<Option<&[u8]>, FileError> {
        match self.records.read_toward(Direction::Next) {
            Err(failure) if failure.status == FileStatus::AT_END => Ok(None),
            read => {
                read.and_then(|_| self.records.current_record()).map(Some).map_err(failed("READ"))
            }
        }
    }

    pub fn write(&mut self, record: &[u8]) -> Result<(), FileError> {
        self.records.write(record).map(drop).map_err(failed("WRITE"))
    }

    pub fn close(self) -> Result<(), FileError> {
        self.records.close().map_err(failed("CLOSE"))
    }
}

pub(super) fn failed(operation: &'static str) -> impl Fn(Failure) -> FileError {
    move |failure| FileError::new(operation, "of the indexed file", None, failure)
}

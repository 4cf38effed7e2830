//! The file around a database: a preamble of one page that names the format, then redb's bytes.
//!
//! Two things here keep the promise that a killed writer leaves a file that opens. The preamble
//! says `new` until the database behind it is whole, and such a file counts as empty. And a
//! reader's writes stay in memory, so each of several readers can recover an unclosed database
//! for itself, even in a file that it may not write.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{Read, Seek, Write};
use std::sync::{Mutex, MutexGuard, PoisonError};

use redb::backends::FileBackend;
use redb::{BackendError, StorageBackend};

use crate::FileStatus;
use crate::file::error::{Attempt, Failure};

const PAGE: u64 = 4096;
const MAGIC: &[u8] = b"cobol-rt indexed file\n";
const FORMAT: &[u8] = b"format 1\n";
const UNFINISHED: &[u8] = b"new\n";
const FINISHED: &[u8] = b"ok\n\0";

#[derive(Debug)]
pub(super) struct Container {
    file: FileBackend,
    /// Present for a reader.
    overlay: Option<Mutex<Overlay>>,
}

#[derive(Debug)]
struct Overlay {
    pages: BTreeMap<u64, Vec<u8>>,
    length: u64,
    /// How much of the database on disk shows through. The rest is zeros.
    visible: u64,
}

impl Container {
    /// Checks or writes the preamble, and has `open_database` open or create what follows it.
    pub fn open<T>(
        file: &File,
        writes: bool,
        open_database: impl FnOnce(Self) -> Attempt<T>,
    ) -> Attempt<T> {
        let is_new = is_new(file)?;
        if is_new && writes {
            write_preamble(file, UNFINISHED)?;
            file.set_len(PAGE)?;
        }
        let length = if is_new { 0 } else { file.metadata()?.len().saturating_sub(PAGE) };
        if length == 0 && !is_new {
            return Err(Failure::because(FileStatus::PERMANENT_ERROR, "the file is cut short"));
        }
        let overlay = Overlay { pages: BTreeMap::new(), length, visible: length };
        let overlay = (!writes).then(|| Mutex::new(overlay));
        let database = open_database(Self { file: FileBackend::new(file.try_clone()?), overlay })?;
        if is_new && writes {
            write_preamble(file, FINISHED)?;
        }
        Ok(database)
    }

    fn overlay(&self) -> Option<MutexGuard<'_, Overlay>> {
        Some(self.overlay.as_ref()?.lock().unwrap_or_else(PoisonError::into_inner))
    }

    fn read_visible(&self, visible: u64, offset: u64, out: &mut [u8]) -> Result<(), BackendError> {
        let length = visible.saturating_sub(offset).min(out.len() as u64);
        let (on_disk, beyond) = out.split_at_mut(length as usize);
        beyond.fill(0);
        self.file.read(PAGE + offset, on_disk)
    }
}

fn is_new(file: &File) -> Attempt<bool> {
    let mut preamble = Vec::new();
    file.take(PAGE).read_to_end(&mut preamble)?;
    let cause = match preamble.strip_prefix(MAGIC).map(|rest| rest.strip_prefix(FORMAT)) {
        _ if preamble.is_empty() => return Ok(true),
        Some(Some(state)) => return Ok(state.starts_with(UNFINISHED)),
        Some(None) => "the file has a later format than this version of cobol-rt reads",
        None => "this is not an indexed file that cobol-rt wrote",
    };
    Err(Failure::because(FileStatus::MISMATCH, cause))
}

fn write_preamble(mut file: &File, state: &[u8]) -> Attempt<()> {
    file.rewind()?;
    Ok(file.write_all(&[MAGIC, FORMAT, state].concat())?)
}

/// Where the page at `start` meets `length` bytes at `offset`: in the page, in them, and how long.
fn overlap(start: u64, offset: u64, length: usize) -> (usize, usize, usize) {
    let (from, to) = (start.max(offset), (start + PAGE).min(offset + length as u64));
    ((from - start) as usize, (from - offset) as usize, (to - from) as usize)
}

impl StorageBackend for Container {
    fn len(&self) -> Result<u64, BackendError> {
        match self.overlay() {
            Some(overlay) => Ok(overlay.length),
            None => Ok(self.file.len()?.saturating_sub(PAGE)),
        }
    }

    fn read(&self, offset: u64, out: &mut [u8]) -> Result<(), BackendError> {
        let Some(overlay) = self.overlay() else { return self.file.read(PAGE + offset, out) };
        self.read_visible(overlay.visible, offset, out)?;
        for (&start, page) in overlay.pages.range(offset / PAGE * PAGE..offset + out.len() as u64) {
            let (in_page, in_out, length) = overlap(start, offset, out.len());
            out[in_out..][..length].copy_from_slice(&page[in_page..][..length]);
        }
        Ok(())
    }

    fn write(&self, offset: u64, data: &[u8]) -> Result<(), BackendError> {
        let Some(mut overlay) = self.overlay() else { return self.file.write(PAGE + offset, data) };
        for start in (offset / PAGE * PAGE..offset + data.len() as u64).step_by(PAGE as usize) {
            let mut page = overlay.pages.remove(&start).unwrap_or_default();
            if page.is_empty() {
                page.resize(PAGE as usize, 0);
                self.read_visible(overlay.visible, start, &mut page)?;
            }
            let (in_page, in_data, length) = overlap(start, offset, data.len());
            page[in_page..][..length].copy_from_slice(&data[in_data..][..length]);
            overlay.pages.insert(start, page);
        }
        Ok(())
    }

    fn set_len(&self, length: u64) -> Result<(), BackendError> {
        let Some(mut overlay) = self.overlay() else { return self.file.set_len(PAGE + length) };
        overlay.pages.retain(|&start, _| start < length);
        (overlay.length, overlay.visible) = (length, overlay.visible.min(length));
        Ok(())
    }

    fn sync_data(&self) -> Result<(), BackendError> {
        if self.overlay.is_some() { Ok(()) } else { self.file.sync_data() }
    }
}

//! The file around a database: a preamble of one page that names the format, then redb's bytes.
//!
//! Two things here keep the promise that a killed writer leaves a file that opens. The preamble
//! says `new` until the database behind it is whole, and such a file counts as empty. And a
//! reader's writes stay in memory, so each of several readers can recover an unclosed database
//! for itself, even in a file that it may not write.
//!
//! No page reaches redb before its checksum is proven.

use std::collections::BTreeMap;
use std::fmt;
use std::fs::File;
use std::sync::{Mutex, MutexGuard, PoisonError};

use redb::backends::FileBackend;
use redb::{BackendError, StorageBackend};

use super::header::{FLAGS_OFFSET, Header};
use super::pages::{Disk, PAGE};
use super::preamble::Preamble;
use super::seals::Seals;
use crate::FileStatus;
use crate::file::error::{Attempt, Failure};

pub(super) struct Container {
    file: FileBackend,
    /// Present for a reader.
    overlay: Option<Mutex<Overlay>>,
    seals: Mutex<Seals>,
    /// Whether redb must go through all the pages to learn which are free.
    pub needs_recount: bool,
}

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
        let is_new = Preamble::read(file)?.admit()? == Preamble::New;
        if is_new && writes {
            Preamble::write(file, false)?;
            file.set_len(PAGE)?;
        }
        let disk = Disk::new(file)?;
        let length = if is_new { 0 } else { disk.length };
        let overlay = Overlay { pages: BTreeMap::new(), length, visible: length };
        let mut container = Self {
            file: FileBackend::new(file.try_clone()?),
            overlay: (!writes).then(|| Mutex::new(overlay)),
            seals: Mutex::default(),
            needs_recount: false,
        };
        if !is_new {
            container.choose_commit(&disk)?;
        }
        let database = open_database(container)?;
        if is_new && writes {
            Preamble::write(file, true)?;
        }
        Ok(database)
    }

    fn choose_commit(&mut self, disk: &Disk<'_>) -> Attempt<()> {
        let header = Header::read(disk)?;
        let commit = header.commit(disk)?;
        commit.roots().for_each(|root| locked(&self.seals).expect(root));
        self.needs_recount = !header.is_settled(disk);
        if self.needs_recount {
            // A killed writer's pages may not be on the disk yet, and the flags will say that they are.
            let flags = [header.flags_naming(&commit)];
            let written = self.sync_data().and_then(|()| self.write(FLAGS_OFFSET, &flags));
            written.map_err(|error| match error {
                BackendError::Io(error) => error.into(),
                error => Failure::because(FileStatus::PERMANENT_ERROR, error),
            })?;
        }
        Ok(())
    }

    fn overlay(&self) -> Option<MutexGuard<'_, Overlay>> {
        self.overlay.as_ref().map(locked)
    }

    fn read_unproven(&self, offset: u64, out: &mut [u8]) -> Result<(), BackendError> {
        let Some(overlay) = self.overlay() else { return self.file.read(PAGE + offset, out) };
        self.read_visible(overlay.visible, offset, out)?;
        for (&start, page) in overlay.pages.range(offset / PAGE * PAGE..offset + out.len() as u64) {
            let (in_page, in_out, length) = overlap(start, offset, out.len());
            out[in_out..][..length].copy_from_slice(&page[in_page..][..length]);
        }
        Ok(())
    }

    fn read_visible(&self, visible: u64, offset: u64, out: &mut [u8]) -> Result<(), BackendError> {
        let length = visible.saturating_sub(offset).min(out.len() as u64);
        let (on_disk, beyond) = out.split_at_mut(length as usize);
        beyond.fill(0);
        self.file.read(PAGE + offset, on_disk)
    }
}

impl fmt::Debug for Container {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.file.fmt(f)
    }
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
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
        self.read_unproven(offset, out)?;
        // The header was checked at OPEN.
        if offset >= PAGE {
            locked(&self.seals).prove(offset, out)?;
        }
        Ok(())
    }

    fn write(&self, offset: u64, data: &[u8]) -> Result<(), BackendError> {
        locked(&self.seals).note_written(offset, data);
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

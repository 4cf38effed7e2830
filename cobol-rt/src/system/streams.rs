//! Byte-stream files: any bytes at any offset, through a handle of 4 bytes.

use std::fs::{File, OpenOptions};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use super::files::{NOT_FOUND, mapped, to_change};
use super::reach;
use crate::file::synced;
use crate::{Alphanumeric, Counter, Fault, RunUnit, Storage};

const INVALID: i64 = -1;
const END_OF_FILE: i64 = 10;
const NOT_WRITTEN: i64 = 30;
/// The flag that asks `CBL_READ_FILE` for the file's size.
const SIZE_WANTED: i64 = 128;

/// The open files of a run unit. Handles count from 1, so an item that was never set is none.
#[derive(Default)]
pub(crate) struct Streams(Vec<Option<Stream>>);

struct Stream {
    file: File,
    /// If it is open for writing.
    changed_path: Option<PathBuf>,
}

impl Streams {
    #[track_caller]
    fn open(&mut self, path: &Path, access: i64, creates: bool, handle: &mut [u8]) -> i64 {
        reach("a file handle", 4, handle.len());
        handle[..4].fill(0xFF);
        let (reads, writes) = match access & 0x3F {
            1 => (true, false),
            2 => (false, true),
            3 => (true, true),
            _ => return INVALID,
        };
        let created = if creates || !reads { File::create(path).map(drop) } else { Ok(()) };
        let opened = created.and_then(|()| OpenOptions::new().read(reads).write(writes).open(path));
        let Ok(file) = opened else { return NOT_FOUND };
        let place = self.0.iter().position(Option::is_none).unwrap_or_else(|| {
            self.0.push(None);
            self.0.len() - 1
        });
        self.0[place] = Some(Stream { file, changed_path: writes.then(|| path.to_owned()) });
        handle[..4].copy_from_slice(&(place as u32 + 1).to_le_bytes());
        0
    }

    /// For COMMIT.
    pub(crate) fn sync(&self) -> Result<(), Fault> {
        let outcome = self.0.iter().flatten().try_for_each(|open| synced(open.file.sync_data()));
        outcome.map_err(|cause| Fault::new(format!("COMMIT cannot sync a byte stream: {cause}")))
    }

    fn slot(&mut self, handle: &[u8]) -> Option<&mut Option<Stream>> {
        self.0.get_mut(u32::from_le_bytes(*handle.first_chunk()?).checked_sub(1)? as usize)
    }

    fn at(&mut self, handle: &[u8], offset: i64) -> Option<&mut File> {
        let file = &mut self.slot(handle)?.as_mut()?.file;
        file.seek(SeekFrom::Start(offset.try_into().ok()?)).ok()?;
        Some(file)
    }
}

/// `CBL_OPEN_FILE`. An `access` of 1 reads, 2 writes a new file, and 3 reads and writes.
#[track_caller]
pub fn open_file(
    unit: &mut RunUnit,
    name: &(impl Alphanumeric + ?Sized),
    access: i64,
    handle: &mut (impl Storage + ?Sized),
) -> i64 {
    let path = mapped(unit, name.as_bytes());
    unit.streams.open(&path, access, false, handle.as_bytes_mut())
}

/// `CBL_CREATE_FILE`: as [`open_file`], but the file starts empty.
#[track_caller]
pub fn create_file(
    unit: &mut RunUnit,
    name: &(impl Alphanumeric + ?Sized),
    access: i64,
    handle: &mut (impl Storage + ?Sized),
) -> i64 {
    let path = to_change(unit, name.as_bytes());
    unit.streams.open(&path, access, true, handle.as_bytes_mut())
}

/// `CBL_READ_FILE`. With `flags` of 128, `offset` then gets the size of the file.
#[track_caller]
pub fn read_file(
    unit: &mut RunUnit,
    handle: &(impl Alphanumeric + ?Sized),
    offset: &mut dyn Counter,
    length: i64,
    flags: i64,
    buffer: &mut (impl Storage + ?Sized),
) -> i64 {
    let buffer = buffer.as_bytes_mut();
    let length = reach("CBL_READ_FILE", length, buffer.len());
    let Some(file) = unit.streams.at(handle.as_bytes(), offset.count()) else { return INVALID };
    read(file, &mut buffer[..length], (flags & SIZE_WANTED != 0).then_some(offset))
        .unwrap_or(INVALID)
}

fn read(file: &File, mut buffer: &mut [u8], size: Option<&mut dyn Counter>) -> io::Result<i64> {
    let wanted = buffer.len() as u64;
    let count = io::copy(&mut file.take(wanted), &mut buffer)?;
    if let Some(size) = size {
        size.set_count(file.metadata()?.len() as i64);
    }
    Ok(if count == 0 && wanted > 0 { END_OF_FILE } else { 0 })
}

/// `CBL_WRITE_FILE`
#[track_caller]
pub fn write_file(
    unit: &mut RunUnit,
    handle: &(impl Alphanumeric + ?Sized),
    offset: i64,
    length: i64,
    buffer: &(impl Alphanumeric + ?Sized),
) -> i64 {
    let buffer = buffer.as_bytes();
    let length = reach("CBL_WRITE_FILE", length, buffer.len());
    let Some(file) = unit.streams.at(handle.as_bytes(), offset) else { return INVALID };
    file.write_all(&buffer[..length]).map_or(NOT_WRITTEN, |()| 0)
}

/// `CBL_FLUSH_FILE`: waits until what was written is on the disk.
pub fn flush_file(unit: &mut RunUnit, handle: &(impl Alphanumeric + ?Sized)) -> i64 {
    match unit.streams.slot(handle.as_bytes()) {
        Some(Some(stream)) => stream.file.sync_data().map_or(NOT_WRITTEN, |()| 0),
        _ => INVALID,
    }
}

/// `CBL_CLOSE_FILE`
pub fn close_file(unit: &mut RunUnit, handle: &(impl Alphanumeric + ?Sized)) -> i64 {
    let Some(stream) = unit.streams.slot(handle.as_bytes()).and_then(Option::take) else {
        return INVALID;
    };
    stream.changed_path.into_iter().for_each(|path| unit.outputs().writers.note_change(path));
    0
}

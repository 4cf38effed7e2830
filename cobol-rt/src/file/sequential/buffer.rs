//! A window onto a file that only moves forward.

use std::io::{self, Read, Seek, SeekFrom, Write};
use std::ops::Range;

use crate::file::disk::Handle;
use crate::file::lock::Share;
use crate::unit::StandardOutput;

/// Large enough to make system calls rare, and small enough to stay in the processor's cache.
const SIZE: usize = 128 << 10;
/// Enough to hold the end of a first line.
const PEEKED: u64 = 64 << 10;

#[derive(Default)]
pub(super) struct Buffer {
    handle: Option<Handle>,
    /// In place of the handle.
    console: Option<StandardOutput>,
    /// When reading, the bytes just before the file's position. When writing, those to go there.
    bytes: Vec<u8>,
    /// How many of `bytes` have been read.
    taken: usize,
    appends: bool,
    pub is_standard_error: bool,
    /// The part of `bytes` that REWRITE has changed.
    changed: Option<Range<usize>>,
    /// The file's count of changes when `bytes` were read.
    seen_changes: usize,
    /// Whether the file has been written since the last COMMIT.
    is_unsynced: bool,
}

impl Buffer {
    pub fn new(handle: Handle, appends: bool) -> Self {
        Self { handle: Some(handle), bytes: Vec::with_capacity(SIZE), appends, ..Self::default() }
    }

    pub fn of_console(console: StandardOutput) -> Self {
        Self { console: Some(console), ..Self::default() }
    }

    pub fn is_console(&self) -> bool {
        self.console.is_some()
    }

    #[inline]
    fn share(&self) -> Option<&Share> {
        self.handle.as_ref()?.share.as_ref()
    }

    /// Whether another SELECT has the file open too, or DISPLAY may write to it.
    #[inline]
    pub fn has_company(&self) -> bool {
        self.is_standard_error || self.share().is_some_and(Share::has_company)
    }

    /// Whether another SELECT may have changed bytes that are in the window.
    #[inline]
    pub fn is_stale(&self) -> bool {
        self.share().is_some_and(|share| share.changes() != self.seen_changes)
    }

    #[cold]
    pub fn forget_unread(&mut self) -> io::Result<()> {
        self.seen_changes = self.share().map_or(0, Share::changes);
        let unread = self.unread().len() as i64;
        self.bytes.truncate(self.taken);
        let back = |handle: &mut Handle| handle.file.seek(SeekFrom::Current(-unread)).map(drop);
        self.handle.iter_mut().try_for_each(back)
    }

    /// The start of a file on a disk. A pipe is not read early, and READ reports any failure.
    pub fn peek(&mut self) -> Vec<u8> {
        let mut start = Vec::new();
        if let Some(Handle { file, share: Some(_) }) = &mut self.handle
            && !self.appends
        {
            _ = file.take(PEEKED).read_to_end(&mut start);
            _ = file.rewind();
        }
        start
    }

    #[inline]
    pub fn unread(&self) -> &[u8] {
        &self.bytes[self.taken..]
    }

    /// Reads `length` bytes, if so many are in the window.
    #[inline]
    pub fn take(&mut self, length: usize) -> Option<&[u8]> {
        let bytes = self.bytes.get(self.taken..self.taken + length)?;
        self.taken += length;
        Some(bytes)
    }

    /// Passes `length` bytes of the window, and says where they stay until the next `fill`.
    #[inline]
    pub fn pass(&mut self, length: usize) -> Range<usize> {
        self.taken += length;
        self.taken - length..self.taken
    }

    /// Passes `length` bytes of the file, or all that are left.
    pub fn skip(&mut self, mut length: usize) -> io::Result<()> {
        while length > 0 && self.fill(1)? {
            length -= self.pass(length.min(self.unread().len())).len();
        }
        Ok(())
    }

    /// Brings `length` unread bytes into the window. False if the file ends first.
    #[inline]
    pub fn fill(&mut self, length: usize) -> io::Result<bool> {
        while self.unread().len() < length {
            if self.read_more()? == 0 {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn read_more(&mut self) -> io::Result<usize> {
        self.flush()?;
        let Some(Handle { file, .. }) = &mut self.handle else { return Ok(0) };
        let kept = self.bytes.len() - self.taken;
        self.bytes.copy_within(self.taken.., 0);
        self.bytes.resize(SIZE.max(2 * kept), 0);
        self.taken = 0;
        let result = loop {
            match file.read(&mut self.bytes[kept..]) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                result => break result,
            }
        };
        self.bytes.truncate(kept + result.as_ref().unwrap_or(&0));
        result
    }

    /// Bytes that `pass` gave, to be changed in the file too.
    pub fn change(&mut self, range: Range<usize>) -> &mut [u8] {
        let start = self.changed.as_ref().map_or(range.start, |changed| changed.start);
        self.changed = Some(start..range.end);
        &mut self.bytes[range]
    }

    /// Appends `bytes`, if the window has room for them.
    #[inline]
    pub fn try_append(&mut self, bytes: &[u8]) -> bool {
        let fits = bytes.len() <= self.bytes.capacity() - self.bytes.len();
        if fits {
            self.bytes.extend_from_slice(bytes);
        }
        fits
    }

    /// The same for a line with so many line feeds before and after it.
    #[inline]
    pub fn try_append_line(&mut self, before: usize, line: &[u8], after: usize) -> bool {
        let fits = before + line.len() + after <= self.bytes.capacity() - self.bytes.len();
        if fits {
            (0..before).for_each(|_| self.bytes.push(b'\n'));
            self.bytes.extend_from_slice(line);
            (0..after).for_each(|_| self.bytes.push(b'\n'));
        }
        fits
    }

    #[inline]
    pub fn append(&mut self, bytes: &[u8]) -> io::Result<()> {
        if !self.try_append(bytes) {
            self.flush()?;
            self.bytes.extend_from_slice(bytes);
        }
        Ok(())
    }

    /// What was just appended.
    pub fn last_mut(&mut self, length: usize) -> &mut [u8] {
        let start = self.bytes.len() - length;
        &mut self.bytes[start..]
    }

    #[inline]
    pub fn new_lines(&mut self, count: i64) -> io::Result<()> {
        (0..count).try_for_each(|_| self.append(b"\n"))
    }

    /// Bytes that cannot be written are dropped, so that one failure is reported once.
    pub fn flush(&mut self) -> io::Result<()> {
        if let Some(console) = &self.console {
            return console.write(self.bytes.drain(..).as_slice());
        }
        let Some(Handle { file, share }) = &mut self.handle else { return Ok(()) };
        if self.appends {
            self.is_unsynced |= !self.bytes.is_empty();
            let result = file.write_all(&self.bytes);
            self.bytes.clear();
            result?;
        } else if let Some(changed) = self.changed.take() {
            self.is_unsynced = true;
            if let Some(share) = share {
                self.seen_changes += 1;
                share.note_change();
            }
            let position = file.stream_position()?;
            file.seek(SeekFrom::Current(changed.start as i64 - self.bytes.len() as i64))?;
            let result = file.write_all(&self.bytes[changed]);
            file.seek(SeekFrom::Start(position))?;
            result?;
        }
        Ok(())
    }

    pub fn commit(&mut self) -> io::Result<()> {
        self.flush()?;
        let is_unsynced = std::mem::take(&mut self.is_unsynced);
        self.handle.iter().filter(|_| is_unsynced).try_for_each(Handle::sync)
    }
}

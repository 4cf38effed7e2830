//! A window onto a file that only moves forward.

use std::io::{self, Read, Seek, SeekFrom, Write};
use std::ops::Range;

use crate::file::disk::Handle;
use crate::unit::StandardOutput;

/// Large enough to make system calls rare, and small enough to stay in the processor's cache.
const SIZE: usize = 128 << 10;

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
    /// Whether REWRITE has changed `bytes`.
    changed: bool,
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
        self.changed = true;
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
        let Some(Handle { file, .. }) = &mut self.handle else { return Ok(()) };
        if self.appends {
            let result = file.write_all(&self.bytes);
            self.bytes.clear();
            result?;
        } else if std::mem::take(&mut self.changed) {
            file.seek(SeekFrom::Current(-(self.bytes.len() as i64)))?;
            file.write_all(&self.bytes)?;
        }
        Ok(())
    }
}

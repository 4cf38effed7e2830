//! The bytes of a data file, with a look ahead and a count of those that have been read.

use std::io::{self, BufRead};

/// The least that is taken from the source at a time, if it has that much ready.
const STEP: usize = 4096;

pub struct Input<'a> {
    source: Box<dyn BufRead + 'a>,
    buffer: Vec<u8>,
    /// Where the unread bytes start in `buffer`.
    start: usize,
    /// Of the next byte in the file.
    pub offset: u64,
    /// So many bytes at the end of the file are held back, as if it ended before them.
    pub held: usize,
}

impl<'a> Input<'a> {
    pub fn new(source: impl BufRead + 'a) -> Input<'a> {
        Input { source: Box::new(source), buffer: Vec::new(), start: 0, offset: 0, held: 0 }
    }

    /// The next `length` bytes, or fewer at the end of the file. They stay unread.
    pub fn peek(&mut self, length: usize) -> io::Result<&[u8]> {
        let wanted = length + self.held;
        while self.buffer.len() - self.start < wanted {
            let ready = self.source.fill_buf()?;
            if ready.is_empty() {
                break;
            } else if self.start > self.buffer.len() / 2 {
                self.buffer.drain(..std::mem::take(&mut self.start));
            }
            let count = ready.len().min(wanted.max(STEP));
            self.buffer.extend_from_slice(&ready[..count]);
            self.source.consume(count);
        }
        let unread = &self.buffer[self.start..];
        Ok(&unread[..unread.len().saturating_sub(self.held).min(length)])
    }

    pub fn is_at_end(&mut self) -> io::Result<bool> {
        Ok(self.peek(1)?.is_empty())
    }

    /// Reads the next `length` bytes. `whose` owns them, for the error if the file ends first.
    pub fn take(&mut self, length: usize, whose: &str) -> io::Result<&[u8]> {
        let present = self.peek(length)?.len();
        if present < length {
            return Err(cut(format!("the file ends after {present} of {whose} {length} bytes")));
        }
        self.start += length;
        self.offset += length as u64;
        Ok(&self.buffer[self.start - length..self.start])
    }
}

pub fn cut(message: String) -> io::Error {
    io::Error::new(io::ErrorKind::UnexpectedEof, message)
}

pub fn invalid(message: String) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, message)
}

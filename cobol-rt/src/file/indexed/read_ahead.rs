//! The entries that follow the position, fetched together because each search starts at the root.

use std::collections::VecDeque;
use std::ops::{Bound, Range};

use super::cache::Cache;
use crate::file::error::Attempt;
use crate::file::position::Direction;

const MOST_ENTRIES: usize = 256;
const MOST_BYTES: usize = 64 << 10;

#[derive(Default)]
pub(super) struct ReadAhead {
    direction: Direction,
    bytes: Vec<u8>,
    /// Where in `bytes` each key and value is.
    entries: VecDeque<[Range<usize>; 2]>,
    /// The size of the last fetch. It doubles while the program keeps reading.
    fetched: usize,
}

impl ReadAhead {
    /// For when the position or the table has changed.
    pub fn forget(&mut self) {
        self.entries.clear();
        self.fetched = 0;
    }

    /// The key and value of the entry after `from`, and the key of the entry after that.
    pub fn next(
        &mut self,
        cache: &mut Cache,
        table: usize,
        from: Bound<&[u8]>,
        direction: Direction,
    ) -> Attempt<Option<Entry<'_>>> {
        if std::mem::replace(&mut self.direction, direction) != direction {
            self.forget();
        }
        if self.entries.len() < 2 {
            self.fetched = (2 * self.fetched).clamp(2, MOST_ENTRIES);
            self.entries.clear();
            self.bytes.clear();
            let scanned = cache.scan(table, from, direction, &mut |key, value| {
                self.entries.push_back([key, value].map(|part| {
                    self.bytes.extend_from_slice(part);
                    self.bytes.len() - part.len()..self.bytes.len()
                }));
                let count = self.entries.len();
                count < 2 || count < self.fetched && self.bytes.len() < MOST_BYTES
            });
            scanned.inspect_err(|_| self.forget())?;
        }
        Ok(self.entries.pop_front().map(|[key, value]| Entry {
            key: &self.bytes[key],
            value: &self.bytes[value],
            next_key: self.entries.front().map(|[key, _]| &self.bytes[key.clone()]),
        }))
    }
}

pub(super) struct Entry<'a> {
    pub key: &'a [u8],
    pub value: &'a [u8],
    pub next_key: Option<&'a [u8]>,
}

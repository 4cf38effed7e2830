//! Keys, and the description of them that a file keeps.

use std::fmt;

use crate::FileStatus;
use crate::file::error::{Attempt, Failure};

/// A `RECORD KEY` or an `ALTERNATE RECORD KEY`. Keys are ordered by their bytes.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct RecordKey {
    /// The offset and length of each part.
    parts: Vec<(usize, usize)>,
    pub(super) duplicates: bool,
}

impl RecordKey {
    /// The `length` bytes that start `offset` bytes into the record.
    pub fn new(offset: usize, length: usize) -> Self {
        Self { parts: vec![(offset, length)], duplicates: false }
    }

    /// The next part of a split key.
    pub fn and(mut self, offset: usize, length: usize) -> Self {
        self.parts.push((offset, length));
        self
    }

    /// `WITH DUPLICATES`
    pub fn duplicates(self) -> Self {
        Self { duplicates: true, ..self }
    }

    pub(super) fn length(&self) -> usize {
        self.parts.iter().map(|part| part.1).sum()
    }

    /// Makes `value` this key of `record`. What lies past a short record counts as spaces.
    pub(super) fn extract(&self, record: &[u8], value: &mut Vec<u8>) {
        value.clear();
        for &(offset, length) in &self.parts {
            let (end, rest) = (value.len() + length, record.get(offset..).unwrap_or_default());
            value.extend_from_slice(&rest[..length.min(rest.len())]);
            value.resize(end, b' ');
        }
    }

    fn parse(text: &str) -> Option<Self> {
        let text = text.strip_prefix("key ")?;
        let unique = text.strip_suffix(" duplicates");
        let parts = unique.unwrap_or(text).split(' ').map(|part| {
            let (offset, length) = part.split_once('+')?;
            Some((offset.parse().ok()?, length.parse().ok()?))
        });
        Some(Self { parts: parts.collect::<Option<_>>()?, duplicates: unique.is_some() })
    }
}

/// The fixed attributes of a file, kept as text: `record 120; key 0+9; key 9+20 40+2 duplicates`.
///
/// New kinds of key are new words. A runtime that does not know a word refuses the file.
pub(super) struct Schema {
    max_size: usize,
    /// The prime key comes first.
    pub keys: Vec<RecordKey>,
}

impl Schema {
    pub fn new(max_size: usize, keys: Vec<RecordKey>) -> Attempt<Self> {
        let inside = |&(offset, length): &(usize, usize)| offset.saturating_add(length) <= max_size;
        if keys.is_empty() || !keys.iter().flat_map(|key| &key.parts).all(inside) {
            let cause = "an indexed file needs keys that lie within its record";
            return Err(Failure::because(FileStatus::MISMATCH, cause));
        }
        Ok(Self { max_size, keys })
    }

    /// The schema in `stored`, and the number there of each of these keys. A program need not
    /// describe the alternate keys that it does not use.
    pub fn find_in(&self, stored: &str) -> Attempt<(Self, Vec<usize>)> {
        let matched = Self::parse(stored).and_then(|file| {
            let numbers = self.keys.iter().enumerate().map(|(number, key)| match number {
                _ if file.keys.get(number) == Some(key) => Some(number),
                0 => None,
                _ => file.keys.iter().position(|other| other == key),
            });
            let numbers = numbers.collect::<Option<_>>()?;
            (file.max_size == self.max_size).then_some((file, numbers))
        });
        matched.ok_or_else(|| {
            let cause = format!("the file has \"{stored}\", but the program describes \"{self}\"");
            Failure::because(FileStatus::MISMATCH, cause)
        })
    }

    fn parse(text: &str) -> Option<Self> {
        let mut clauses = text.split("; ");
        let max_size = clauses.next()?.strip_prefix("record ")?.parse().ok()?;
        Self::new(max_size, clauses.map(RecordKey::parse).collect::<Option<_>>()?).ok()
    }
}

impl fmt::Display for Schema {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "record {}", self.max_size)?;
        for key in &self.keys {
            f.write_str("; key")?;
            key.parts.iter().try_for_each(|(offset, length)| write!(f, " {offset}+{length}"))?;
            f.write_str(if key.duplicates { " duplicates" } else { "" })?;
        }
        Ok(())
    }
}

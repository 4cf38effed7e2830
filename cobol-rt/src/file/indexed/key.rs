//! Keys, and the description of them that a file keeps.

use std::fmt;

use crate::file::error::{Attempt, Failure};
use crate::{Alphabet, FileStatus};

/// A `RECORD KEY` or an `ALTERNATE RECORD KEY`. Keys are ordered by their bytes, unless they say otherwise.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct RecordKey {
    /// The offset and length of each part.
    parts: Vec<(usize, usize)>,
    order: Order,
    descending: bool,
    pub(super) duplicates: bool,
    /// A record whose key is all this character has no entry for it.
    suppressed: Option<u8>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Order {
    Bytes,
    Ebcdic,
    Packed,
    /// Binary, with the lowest byte first.
    Signed,
    Unsigned,
}

/// How the schema spells each order but the plain one.
const ORDERS: [(Order, &str); 4] = [
    (Order::Ebcdic, "ebcdic"),
    (Order::Packed, "packed"),
    (Order::Signed, "signed"),
    (Order::Unsigned, "unsigned"),
];

impl Order {
    /// Changes a key's bytes into as many that compare in this order.
    fn normalise(self, value: &mut [u8]) {
        match self {
            Self::Bytes => {}
            Self::Ebcdic => {
                value
                    .iter_mut()
                    .for_each(|byte| *byte = Alphabet::EBCDIC.weights()[usize::from(*byte)]);
            }
            Self::Signed | Self::Unsigned => {
                value.reverse();
                value
                    .iter_mut()
                    .take(usize::from(self == Self::Signed))
                    .for_each(|high| *high ^= 0x80);
            }
            Self::Packed => {
                // The sign's nibble moves to the front, where it is 1 for all but negative values.
                let sign = value
                    .iter_mut()
                    .fold(0, |high, byte| std::mem::replace(byte, high << 4 | *byte >> 4) & 0xF);
                let is_negative = sign == 0xD && value.iter().any(|&digits| digits != 0);
                value.iter_mut().filter(|_| is_negative).for_each(|digits| *digits = !*digits);
                value
                    .iter_mut()
                    .take(1)
                    .for_each(|first| *first ^= if is_negative { 0xF0 } else { 0x10 });
            }
        }
    }
}

impl RecordKey {
    /// The `length` bytes that start `offset` bytes into the record.
    pub fn new(offset: usize, length: usize) -> Self {
        Self {
            parts: vec![(offset, length)],
            order: Order::Bytes,
            descending: false,
            duplicates: false,
            suppressed: None,
        }
    }

    /// The next part of a split key.
    pub fn and(mut self, next: Self) -> Self {
        self.parts.extend(next.parts);
        self
    }

    /// `DESCENDING`: high values come first in the file.
    pub fn descending(self) -> Self {
        Self { descending: true, ..self }
    }

    /// Characters in EBCDIC's order.
    pub fn ebcdic(self) -> Self {
        Self { order: Order::Ebcdic, ..self }
    }

    /// A COMP-3 number, in order of value.
    pub fn packed(self) -> Self {
        Self { order: Order::Packed, ..self }
    }

    /// A signed little-endian integer, in order of value.
    pub fn signed(self) -> Self {
        Self { order: Order::Signed, ..self }
    }

    /// An unsigned little-endian integer, in order of value.
    pub fn unsigned(self) -> Self {
        Self { order: Order::Unsigned, ..self }
    }

    /// `WITH DUPLICATES`
    pub fn duplicates(self) -> Self {
        Self { duplicates: true, ..self }
    }

    /// `SUPPRESS WHEN`: a record whose alternate key is all `character` cannot be found by it.
    pub fn suppress(self, character: u8) -> Self {
        Self { suppressed: Some(character), ..self }
    }

    /// Whether the table of this key leaves `entry` out.
    #[inline]
    pub(super) fn leaves_out(&self, entry: &[u8]) -> bool {
        self.suppressed.is_some_and(|character| {
            let mut value = vec![character; self.length()];
            self.normalise(&mut value);
            entry.starts_with(&value)
        })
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
            if value.len() < end {
                value.resize(end, b' ');
            }
        }
        self.normalise(value);
    }

    #[inline]
    fn normalise(&self, value: &mut [u8]) {
        self.order.normalise(value);
        if self.descending {
            value.iter_mut().for_each(|byte| *byte = !*byte);
        }
    }

    fn parse(text: &str) -> Option<Self> {
        let mut key = Self { parts: Vec::new(), ..Self::new(0, 0) };
        for word in text.strip_prefix("key ")?.split(' ') {
            match (word, word.split_once('+')) {
                (_, Some((offset, length))) => {
                    key.parts.push((offset.parse().ok()?, length.parse().ok()?))
                }
                ("descending", _) => key.descending = true,
                ("duplicates", _) => key.duplicates = true,
                _ if word.starts_with("suppress=") => {
                    key.suppressed = Some(word[9..].parse().ok()?)
                }
                _ => key.order = ORDERS.iter().find(|order| order.1 == word)?.0,
            }
        }
        Some(key)
    }
}

/// The fixed attributes of a file, kept as text: `record 120; key 0+9; key 9+20 40+2 duplicates`.
///
/// New kinds of key are new words. A runtime that does not know a word refuses the file.
pub(super) struct Schema {
    pub max_size: usize,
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
        if keys[0].suppressed.is_some() {
            return Err(Failure::because(FileStatus::MISMATCH, "a prime key cannot be suppressed"));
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

    pub fn parse(text: &str) -> Option<Self> {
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
            let mut order = ORDERS.iter().filter(|order| order.0 == key.order);
            order.try_for_each(|(_, word)| write!(f, " {word}"))?;
            f.write_str(if key.descending { " descending" } else { "" })?;
            f.write_str(if key.duplicates { " duplicates" } else { "" })?;
            key.suppressed.iter().try_for_each(|character| write!(f, " suppress={character}"))?;
        }
        Ok(())
    }
}

//! The header that gives the length of the record after it.

use std::{fmt, io};

use cobol_rt::data::Header;

use super::encoding::{Encoding, hex};
use super::input::invalid;

pub const LONGEST: usize = 16;
const HELP: &str = "write a letter for each byte: B or L for the length in big-endian or \
    little-endian order, 9 for it in digits, 0 for a zero and X for any; then add -N or +N if the \
    record is that much shorter or longer, as in BB00-4";

/// `--record-header`: a letter for each byte, and what to add to the number that they hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RecordHeader {
    letters: [u8; LONGEST],
    pub size: usize,
    addend: i32,
}

impl RecordHeader {
    /// IBM's descriptor word, of a record or of a block.
    pub const RDW: RecordHeader = RecordHeader::new("BB00", -4);

    pub const fn new(picture: &str, addend: i32) -> RecordHeader {
        let mut letters = [0; LONGEST];
        letters.split_at_mut(picture.len()).0.copy_from_slice(picture.as_bytes());
        RecordHeader { letters, size: picture.len(), addend }
    }

    /// That of GnuCOBOL's variable records.
    pub fn of_environment() -> RecordHeader {
        let setting = std::env::var("COB_VARSEQ_FORMAT").unwrap_or_default();
        Header::of_setting(&setting).unwrap_or_default().into()
    }

    /// Those that detection tries. Of two that fit a file, the first is the likelier.
    pub fn usual() -> impl Iterator<Item = RecordHeader> {
        let pictures = ["BB00", "BBBB", "LLLL", "00LL", "9999", "BB", "LL"];
        pictures.into_iter().flat_map(|picture| {
            [-(picture.len() as i32), 0].map(|addend| RecordHeader::new(picture, addend))
        })
    }

    /// Whether it has bytes that say nothing of the length, and may be anything.
    pub fn has_other_data(&self) -> bool {
        self.letters.contains(&b'X')
    }

    /// The length of the record after `bytes`.
    pub fn decode(&self, bytes: &[u8], encoding: Encoding) -> io::Result<usize> {
        let wrong = || invalid(format!("X\"{}\" is no header", hex(bytes)));
        let (mut number, mut shift) = (0, 0);
        for (&letter, &byte) in self.letters.iter().zip(bytes) {
            match (letter, encoding.latin1_of(byte)) {
                (b'B', _) => number = number << 8 | i64::from(byte),
                (b'L', _) => (number, shift) = (number | i64::from(byte) << shift, shift + 8),
                (b'9', digit @ b'0'..=b'9') => number = number * 10 + i64::from(digit - b'0'),
                (b'0', _) if byte == 0 => {}
                (b'X', _) => {}
                _ => return Err(wrong()),
            }
        }
        usize::try_from(number + i64::from(self.addend)).map_err(|_| wrong())
    }

    /// `None` if it cannot hold the length. Its other data comes from `kept`, or is zero.
    pub fn encode(&self, length: usize, kept: &[u8], encoding: Encoding) -> Option<Vec<u8>> {
        let mut rest = u64::try_from(length as i64 - i64::from(self.addend)).ok()?;
        let mut bytes = vec![0; self.size];
        let is_little_endian = self.letters.contains(&b'L');
        for step in 0..self.size {
            let index = if is_little_endian { step } else { self.size - 1 - step };
            (bytes[index], rest) = match self.letters[index] {
                b'B' | b'L' => (rest as u8, rest >> 8),
                b'9' => (encoding.byte_of(b'0' + (rest % 10) as u8), rest / 10),
                b'X' => (kept.get(index).copied().unwrap_or(0), rest),
                _ => (0, rest),
            };
        }
        (rest == 0).then_some(bytes)
    }
}

impl From<Header> for RecordHeader {
    fn from(header: Header) -> RecordHeader {
        match header {
            Header::ShortAndZeros => RecordHeader::new("BB00", 0),
            Header::NativeLong if cfg!(target_endian = "little") => RecordHeader::new("LLLL", 0),
            Header::Long | Header::NativeLong => RecordHeader::new("BBBB", 0),
            Header::Short => RecordHeader::new("BB", 0),
            Header::Rdw => RecordHeader::RDW,
        }
    }
}

impl std::str::FromStr for RecordHeader {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<RecordHeader, Self::Err> {
        let (picture, addend) = split_addend(text);
        let picture = picture.to_ascii_uppercase();
        let length = Vec::from_iter(picture.chars().filter(|letter| !matches!(letter, '0' | 'X')));
        let is_length = match length[..] {
            [first @ ('B' | 'L' | '9'), ..] => {
                length.len() <= if first == '9' { 9 } else { 4 }
                    && length.iter().all(|&letter| letter == first)
            }
            _ => false,
        };
        if !is_length || picture.len() > LONGEST {
            return Err(HELP);
        }
        Ok(RecordHeader::new(&picture, addend))
    }
}

impl fmt::Display for RecordHeader {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let picture = String::from_utf8_lossy(&self.letters[..self.size]);
        out.write_str(&with_addend(&picture, self.addend))
    }
}

/// Parts `text` from its final `+N` or `-N`, if it has one.
pub fn split_addend(text: &str) -> (&str, i32) {
    let parts = text.rfind(['+', '-']).map(|sign| text.split_at(sign));
    parts.and_then(|(start, addend)| Some((start, addend.parse().ok()?))).unwrap_or((text, 0))
}

pub fn with_addend(text: &str, addend: i32) -> String {
    if addend == 0 { text.into() } else { format!("{text}{addend:+}") }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_runtimes_headers_are_the_same() {
        let of_settings = ["0", "1", "2", "3"].into_iter().filter_map(Header::of_setting);
        for header in of_settings.chain([Header::Rdw]) {
            for length in [0, 1, 300, 65_531, 65_532, 65_535, 65_536, 1 << 24] {
                let expected = header.encode(length).map(|bytes| bytes[..header.size()].to_vec());
                let own = RecordHeader::from(header);
                assert_eq!(own.encode(length, &[], Encoding::Ascii), expected, "{own} {length}");
            }
        }
    }

    #[test]
    fn a_picture_has_one_length() {
        assert_eq!("xx0ll+2".parse::<RecordHeader>().unwrap().to_string(), "XX0LL+2");
        for wrong in ["", "00", "BL", "BBBBB", "BB-", "BBé", "BB000000000000000"] {
            assert!(wrong.parse::<RecordHeader>().is_err(), "{wrong}");
        }
    }
}

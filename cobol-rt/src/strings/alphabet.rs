//! Collating sequences other than the native one.

use std::cmp::Ordering;
use std::iter;

use crate::{Alphanumeric, TextBuf};

/// A collating sequence: an `ALPHABET` of SPECIAL-NAMES.
#[derive(Clone, Debug)]
pub struct Alphabet {
    /// The rank of each character, from 0.
    weights: [u8; 256],
    /// The first character of each rank.
    characters: [u8; 256],
}

impl Alphabet {
    /// `ALPHABET name IS EBCDIC`
    pub const EBCDIC: Self = {
        let mut characters = [0; 256];
        let mut byte = 0;
        while byte < 256 {
            characters[EBCDIC_WEIGHTS[byte] as usize] = byte as u8;
            byte += 1;
        }
        Self { weights: EBCDIC_WEIGHTS, characters }
    };

    /// The alphabet of `ranks`, lowest first. The characters of one rank are equal (`ALSO`), and
    /// those not listed follow in their native order.
    pub const fn new(ranks: &[&[u8]]) -> Self {
        let mut alphabet = Self { weights: [0; 256], characters: [0; 256] };
        let mut placed = [false; 256];
        let mut weight = 0;
        let mut index = 0;
        while index < ranks.len() + 256 {
            let unlisted = [index.wrapping_sub(ranks.len()) as u8];
            let mut rank = if index < ranks.len() { ranks[index] } else { &unlisted };
            let mut is_used = false;
            while let [front @ .., byte] = rank {
                if !placed[*byte as usize] {
                    placed[*byte as usize] = true;
                    alphabet.weights[*byte as usize] = weight as u8;
                    alphabet.characters[weight] = *byte;
                    is_used = true;
                }
                rank = front;
            }
            weight += is_used as usize;
            index += 1;
        }
        alphabet
    }

    /// The alphabet that starts with `characters`, each in a rank of its own.
    pub const fn in_order(characters: &[u8]) -> Self {
        let mut ranks: [&[u8]; 256] = [&[]; 256];
        let (mut rest, mut index) = (characters, 0);
        while let Some((rank, others)) = rest.split_at_checked(1) {
            (ranks[index], rest) = (rank, others);
            index += 1;
        }
        Self::new(&ranks)
    }

    /// How `left` stands to `right`, with the shorter padded with spaces.
    #[inline]
    pub fn compare(
        &self,
        left: &(impl Alphanumeric + ?Sized),
        right: &(impl Alphanumeric + ?Sized),
    ) -> Ordering {
        self.compare_padded(left.as_bytes(), right.as_bytes())
    }

    /// How `item` stands to `ALL pattern`.
    #[inline]
    pub fn compare_all(
        &self,
        item: &(impl Alphanumeric + ?Sized),
        pattern: &(impl Alphanumeric + ?Sized),
    ) -> Ordering {
        self.compare_repeated(item.as_bytes(), pattern.as_bytes())
    }

    /// `FUNCTION ORD`: the position of the first character of `text`, from 1.
    #[inline]
    pub fn ord(&self, text: &(impl Alphanumeric + ?Sized)) -> i64 {
        text.as_bytes().first().map_or(0, |&byte| i64::from(self.weight(byte)) + 1)
    }

    /// `FUNCTION CHAR`: the first character at `position`, or the zero byte if there is none.
    pub fn char(&self, position: i64) -> TextBuf {
        let rank = u8::try_from(position.wrapping_sub(1));
        TextBuf::new(&[rank.map_or(0, |rank| self.characters[usize::from(rank)])])
    }

    /// The rank of each character, from 0.
    pub(crate) fn weights(&self) -> &[u8; 256] {
        &self.weights
    }

    #[inline]
    fn weight(&self, byte: u8) -> u8 {
        self.weights()[usize::from(byte)]
    }

    fn compare_padded(&self, left: &[u8], right: &[u8]) -> Ordering {
        let length = left.len().max(right.len());
        let [left, right] = [left, right].map(|side| side.iter().chain(iter::repeat(&b' ')));
        self.first_difference(left.zip(right).take(length))
    }

    fn compare_repeated(&self, item: &[u8], pattern: &[u8]) -> Ordering {
        self.first_difference(item.iter().zip(pattern.iter().cycle()))
    }

    fn first_difference<'a>(&self, pairs: impl Iterator<Item = (&'a u8, &'a u8)>) -> Ordering {
        pairs
            .map(|(&left, &right)| self.weight(left).cmp(&self.weight(right)))
            .find(|order| order.is_ne())
            .unwrap_or(Ordering::Equal)
    }
}

/// The EBCDIC code of each native character, in the order that GnuCOBOL sorts them.
const EBCDIC_WEIGHTS: [u8; 256] = [
    0x00, 0x01, 0x02, 0x03, 0x37, 0x2D, 0x2E, 0x2F, 0x16, 0x05, 0x25, 0x0B, 0x0C, 0x0D, 0x0E, 0x0F,
    0x10, 0x11, 0x12, 0x13, 0x3C, 0x3D, 0x32, 0x26, 0x18, 0x19, 0x3F, 0x27, 0x1C, 0x1D, 0x1E, 0x1F,
    0x40, 0x5A, 0x7F, 0x7B, 0x5B, 0x6C, 0x50, 0x7D, 0x4D, 0x5D, 0x5C, 0x4E, 0x6B, 0x60, 0x4B, 0x61,
    0xF0, 0xF1, 0xF2, 0xF3, 0xF4, 0xF5, 0xF6, 0xF7, 0xF8, 0xF9, 0x7A, 0x5E, 0x4C, 0x7E, 0x6E, 0x6F,
    0x7C, 0xC1, 0xC2, 0xC3, 0xC4, 0xC5, 0xC6, 0xC7, 0xC8, 0xC9, 0xD1, 0xD2, 0xD3, 0xD4, 0xD5, 0xD6,
    0xD7, 0xD8, 0xD9, 0xE2, 0xE3, 0xE4, 0xE5, 0xE6, 0xE7, 0xE8, 0xE9, 0xAD, 0xE0, 0xBD, 0x5F, 0x6D,
    0x79, 0x81, 0x82, 0x83, 0x84, 0x85, 0x86, 0x87, 0x88, 0x89, 0x91, 0x92, 0x93, 0x94, 0x95, 0x96,
    0x97, 0x98, 0x99, 0xA2, 0xA3, 0xA4, 0xA5, 0xA6, 0xA7, 0xA8, 0xA9, 0xC0, 0x6A, 0xD0, 0xA1, 0x07,
    0x68, 0xDC, 0x51, 0x42, 0x43, 0x44, 0x47, 0x48, 0x52, 0x53, 0x54, 0x57, 0x56, 0x58, 0x63, 0x67,
    0x71, 0x9C, 0x9E, 0xCB, 0xCC, 0xCD, 0xDB, 0xDD, 0xDF, 0xEC, 0xFC, 0xB0, 0xB1, 0xB2, 0x3E, 0xB4,
    0x45, 0x55, 0xCE, 0xDE, 0x49, 0x69, 0x9A, 0x9B, 0xAB, 0x9F, 0xBA, 0xB8, 0xB7, 0xAA, 0x8A, 0x8B,
    0xB6, 0xB5, 0x62, 0x4F, 0x64, 0x65, 0x66, 0x20, 0x21, 0x22, 0x70, 0x23, 0x72, 0x73, 0x74, 0xBE,
    0x76, 0x77, 0x78, 0x80, 0x24, 0x15, 0x8C, 0x8D, 0x8E, 0x41, 0x06, 0x17, 0x28, 0x29, 0x9D, 0x2A,
    0x2B, 0x2C, 0x09, 0x0A, 0xAC, 0x4A, 0xAE, 0xAF, 0x1B, 0x30, 0x31, 0xFA, 0x1A, 0x33, 0x34, 0x35,
    0x36, 0x59, 0x08, 0x38, 0xBC, 0x39, 0xA0, 0xBF, 0xCA, 0x3A, 0xFE, 0x3B, 0x04, 0xCF, 0xDA, 0x14,
    0xE1, 0x8F, 0x46, 0x75, 0xFD, 0xEB, 0xEE, 0xED, 0x90, 0xEF, 0xB3, 0xFB, 0xB9, 0xEA, 0xBB, 0xFF,
];

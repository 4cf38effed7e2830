//! Owned characters.

use std::cmp::Ordering;
use std::fmt;
use std::ops::Deref;

use crate::{Alphanumeric, Chars, Displayed, Storage};

/// The longest text that needs no allocation.
const INLINE: usize = 86;

/// Owned characters of any length, such as a function's result. They compare as [`Chars`] do.
#[derive(Clone)]
pub struct TextBuf(Place);

#[derive(Clone)]
enum Place {
    Inline { length: u8, bytes: [u8; INLINE] },
    Heap(Vec<u8>),
}

impl TextBuf {
    /// The digits of `value`, with no sign and no leading zeros.
    pub fn of_integer(value: i64) -> Self {
        let value = value.unsigned_abs();
        let mut text = Self::spaces(value.checked_ilog10().unwrap_or(0) as usize + 1);
        let mut rest = value;
        for digit in text.as_bytes_mut().iter_mut().rev() {
            *digit = b'0' + (rest % 10) as u8;
            rest /= 10;
        }
        text
    }

    /// No more than the first `length` characters.
    pub fn cut_to(self, length: usize) -> Self {
        self.as_bytes().get(..length).map(Self::new).unwrap_or(self)
    }

    /// A number that was written under `DECIMAL-POINT IS COMMA`, as a MOVE reads numbers.
    pub fn with_decimal_point(text: &(impl Alphanumeric + ?Sized)) -> Self {
        let mut text = Self::new(text.as_bytes());
        for byte in text.as_bytes_mut().iter_mut().filter(|byte| b".,".contains(byte)) {
            *byte = if *byte == b'.' { b',' } else { b'.' };
        }
        text
    }

    #[cfg_attr(not(debug_assertions), inline)]
    pub(crate) fn new(bytes: &[u8]) -> Self {
        let mut text = Self::spaces(bytes.len());
        text.as_bytes_mut().copy_from_slice(bytes);
        text
    }

    #[cfg_attr(not(debug_assertions), inline)]
    pub(crate) fn spaces(length: usize) -> Self {
        Self(match length {
            ..=INLINE => Place::Inline { length: length as u8, bytes: [b' '; INLINE] },
            _ => Place::Heap(vec![b' '; length]),
        })
    }
}

impl Default for TextBuf {
    fn default() -> Self {
        Self::spaces(0)
    }
}

impl From<Vec<u8>> for TextBuf {
    fn from(bytes: Vec<u8>) -> Self {
        Self(Place::Heap(bytes))
    }
}

impl From<String> for TextBuf {
    fn from(text: String) -> Self {
        text.into_bytes().into()
    }
}

impl Alphanumeric for TextBuf {
    #[inline]
    fn as_bytes(&self) -> &[u8] {
        match &self.0 {
            Place::Inline { length, bytes } => &bytes[..usize::from(*length)],
            Place::Heap(bytes) => bytes,
        }
    }
}

impl Storage for TextBuf {
    #[inline]
    fn as_bytes_mut(&mut self) -> &mut [u8] {
        match &mut self.0 {
            Place::Inline { length, bytes } => &mut bytes[..usize::from(*length)],
            Place::Heap(bytes) => bytes,
        }
    }
}

impl Deref for TextBuf {
    type Target = Chars;

    #[inline]
    fn deref(&self) -> &Chars {
        self.text()
    }
}

impl AsRef<[u8]> for TextBuf {
    #[inline]
    fn as_ref(&self) -> &[u8] {
        self.as_bytes()
    }
}

impl<R: AsRef<[u8]> + ?Sized> PartialEq<R> for TextBuf {
    #[inline]
    fn eq(&self, other: &R) -> bool {
        self.text().eq(other)
    }
}

impl<R: AsRef<[u8]> + ?Sized> PartialOrd<R> for TextBuf {
    #[inline]
    fn partial_cmp(&self, other: &R) -> Option<Ordering> {
        self.text().partial_cmp(other)
    }
}

impl fmt::Debug for TextBuf {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.text().fmt(f)
    }
}

impl Displayed for TextBuf {
    fn write_to(&self, out: &mut Vec<u8>) {
        out.extend_from_slice(self.as_bytes());
    }
}

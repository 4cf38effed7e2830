//! Alphanumeric items, and the moves and comparisons between them.

use std::cmp::Ordering;
use std::fmt;

use bytemuck::{Pod, TransparentWrapper, Zeroable};

use crate::{Alphanumeric, Storage};

/// `HIGH-VALUE` in the native collating sequence.
pub const HIGH_VALUE: u8 = 0xFF;
/// `LOW-VALUE` in the native collating sequence.
pub const LOW_VALUE: u8 = 0x00;

/// `PIC X(N)` or `PIC A(N)`. Its methods are those of [`Alphanumeric`] and [`Storage`].
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(transparent)]
pub struct Text<const N: usize>([u8; N]);

impl<const N: usize> Text<N> {
    /// An item that holds `source`, cut or padded as by a MOVE.
    #[inline]
    pub fn new(source: &(impl Alphanumeric + ?Sized)) -> Self {
        let mut text = Self::zeroed();
        text.set(source);
        text
    }
}

/// `PIC X(N) JUSTIFIED RIGHT`
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(transparent)]
pub struct JustifiedText<const N: usize>([u8; N]);

impl<const N: usize> JustifiedText<N> {
    /// A MOVE: cuts `source` on the left, or pads it there with spaces.
    #[inline]
    pub fn set(&mut self, source: &(impl Alphanumeric + ?Sized)) {
        move_right(&mut self.0, source.as_bytes());
    }
}

/// Characters of any length: a record seen as text, or a reference-modified item.
#[derive(TransparentWrapper)]
#[repr(transparent)]
pub struct Chars([u8]);

impl Chars {
    #[inline]
    pub(crate) fn new(bytes: &[u8]) -> &Self {
        Self::wrap_ref(bytes)
    }

    #[inline]
    pub(crate) fn new_mut(bytes: &mut [u8]) -> &mut Self {
        Self::wrap_mut(bytes)
    }
}

impl Alphanumeric for Chars {
    #[inline]
    fn as_bytes(&self) -> &[u8] {
        &self.0
    }
}

impl Storage for Chars {
    #[inline]
    fn as_bytes_mut(&mut self) -> &mut [u8] {
        &mut self.0
    }
}

/// Gives a text type COBOL's comparisons with anything that has bytes.
macro_rules! compares_as_text {
    ([$($generics:tt)*] $type:ty) => {
        impl<$($generics)*> AsRef<[u8]> for $type {
            #[inline]
            fn as_ref(&self) -> &[u8] {
                &self.0
            }
        }

        impl<R: AsRef<[u8]> + ?Sized, $($generics)*> PartialEq<R> for $type {
            #[inline]
            fn eq(&self, other: &R) -> bool {
                equal(&self.0, other.as_ref())
            }
        }

        impl<R: AsRef<[u8]> + ?Sized, $($generics)*> PartialOrd<R> for $type {
            #[inline]
            fn partial_cmp(&self, other: &R) -> Option<Ordering> {
                Some(compare(&self.0, other.as_ref()))
            }
        }

        impl<$($generics)*> $type {
            /// How this item stands to `other`, with the shorter padded with spaces.
            #[inline]
            pub fn compare(&self, other: &(impl Alphanumeric + ?Sized)) -> Ordering {
                compare(&self.0, other.as_bytes())
            }
        }

        impl<$($generics)*> fmt::Debug for $type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "\"{}\"", self.0.escape_ascii())
            }
        }
    };
}

compares_as_text!([const N: usize] Text<N>);
compares_as_text!([const N: usize] JustifiedText<N>);
compares_as_text!([] Chars);

impl<const N: usize> Default for Text<N> {
    #[inline]
    fn default() -> Self {
        Self([b' '; N])
    }
}

impl<const N: usize> Default for JustifiedText<N> {
    #[inline]
    fn default() -> Self {
        Self([b' '; N])
    }
}

// These are inlined only in release builds, where the lengths fold. A debug build calls one
// shared copy, which keeps the translated program quick to compile.

#[cfg_attr(not(debug_assertions), inline)]
pub(crate) fn move_left(target: &mut [u8], source: &[u8]) {
    let kept = source.len().min(target.len());
    crate::strings::copy(target, &source[..kept]);
    if kept < target.len() {
        target[kept..].fill(b' ');
    }
}

#[cfg_attr(not(debug_assertions), inline)]
fn move_right(target: &mut [u8], source: &[u8]) {
    let kept = source.len().min(target.len());
    let padding = target.len() - kept;
    target[..padding].fill(b' ');
    target[padding..].copy_from_slice(&source[source.len() - kept..]);
}

pub(crate) fn fill_all(target: &mut [u8], pattern: &[u8]) {
    let mut filled = pattern.len().min(target.len());
    target[..filled].copy_from_slice(&pattern[..filled]);
    while (1..target.len()).contains(&filled) {
        target.copy_within(..filled.min(target.len() - filled), filled);
        filled *= 2;
    }
}

#[cfg_attr(not(debug_assertions), inline)]
pub(crate) fn is_all(bytes: &[u8], byte: u8) -> bool {
    let (words, tail) = bytes.as_chunks::<8>();
    words.iter().all(|word| *word == [byte; 8]) && tail.iter().all(|&each| each == byte)
}

#[cfg_attr(not(debug_assertions), inline)]
pub(crate) fn unpadded(mut bytes: &[u8]) -> &[u8] {
    const SPACES: u64 = u64::from_ne_bytes([b' '; 8]);
    while let Some((front, block)) = bytes.split_last_chunk()
        && *block == [b' '; 32]
    {
        bytes = front;
    }
    while let Some((front, word)) = bytes.split_last_chunk() {
        match u64::from_le_bytes(*word) ^ SPACES {
            0 => bytes = front,
            marks => return &bytes[..bytes.len() - marks.leading_zeros() as usize / 8],
        }
    }
    while let [front @ .., b' '] = bytes {
        bytes = front;
    }
    bytes
}

/// Up to this many characters are compared as integers, with no call to `memcmp`.
const SHORT: usize = 16;

/// Orders short texts of one length: the first bytes above the last, which they may overlap.
#[inline(always)]
fn rank(bytes: &[u8]) -> u128 {
    if let (Some(first), Some(last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        u128::from(u64::from_be_bytes(*first)) << 64 | u128::from(u64::from_be_bytes(*last))
    } else if let (Some(first), Some(last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        u128::from(u32::from_be_bytes(*first)) << 32 | u128::from(u32::from_be_bytes(*last))
    } else if let (Some(first), Some(&last)) = (bytes.first_chunk(), bytes.last()) {
        u128::from(u16::from_be_bytes(*first)) << 8 | u128::from(last)
    } else {
        bytes.first().map_or(0, |&only| only.into())
    }
}

#[cfg_attr(not(debug_assertions), inline)]
fn equal(left: &[u8], right: &[u8]) -> bool {
    let shared = left.len().min(right.len());
    let (a, b) = (&left[..shared], &right[..shared]);
    (if shared <= SHORT { rank(a) == rank(b) } else { a == b })
        && is_all(&left[shared..], b' ')
        && is_all(&right[shared..], b' ')
}

#[cfg_attr(not(debug_assertions), inline)]
fn compare(left: &[u8], right: &[u8]) -> Ordering {
    let against_spaces = |tail: &[u8]| {
        let first = tail.iter().find(|&&byte| byte != b' ');
        first.map_or(Ordering::Equal, |byte| byte.cmp(&b' '))
    };
    let shared = left.len().min(right.len());
    let (a, b) = (&left[..shared], &right[..shared]);
    (if shared <= SHORT { rank(a).cmp(&rank(b)) } else { a.cmp(b) })
        .then_with(|| against_spaces(&left[shared..]))
        .then_with(|| against_spaces(&right[shared..]).reverse())
}

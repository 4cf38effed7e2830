//! Functions of characters.

use std::cmp::Ordering;

use super::statistics::position_of_extreme;
use crate::{Alphanumeric, AlphanumericExt, Chars, Storage, StorageExt, TextBuf};

/// `FUNCTION TRIM`. Of only spaces, nothing is left.
#[inline]
pub fn trim(text: &(impl Alphanumeric + ?Sized)) -> &Chars {
    without_leading_spaces(text.unpadded())
}

/// `FUNCTION TRIM (text LEADING)`
#[inline]
pub fn trim_leading(text: &(impl Alphanumeric + ?Sized)) -> &Chars {
    without_leading_spaces(text.as_bytes())
}

/// `FUNCTION TRIM (text TRAILING)`
#[inline]
pub fn trim_trailing(text: &(impl Alphanumeric + ?Sized)) -> &Chars {
    Chars::new(text.unpadded())
}

#[cfg_attr(not(debug_assertions), inline)]
fn without_leading_spaces(bytes: &[u8]) -> &Chars {
    Chars::new(&bytes[bytes.count_leading(" ") as usize..])
}

/// `FUNCTION UPPER-CASE`
#[inline]
pub fn upper_case(text: &(impl Alphanumeric + ?Sized)) -> TextBuf {
    let mut copy = text.to_buf();
    copy.make_uppercase();
    copy
}

/// `FUNCTION LOWER-CASE`
#[inline]
pub fn lower_case(text: &(impl Alphanumeric + ?Sized)) -> TextBuf {
    let mut copy = text.to_buf();
    copy.make_lowercase();
    copy
}

/// `FUNCTION REVERSE`
#[inline]
pub fn reverse(text: &(impl Alphanumeric + ?Sized)) -> TextBuf {
    let mut copy = text.to_buf();
    copy.as_bytes_mut().reverse();
    copy
}

/// `FUNCTION CONCATENATE`
pub fn concatenate(parts: &[&Chars]) -> TextBuf {
    let mut joined = TextBuf::spaces(parts.iter().map(|part| part.as_bytes().len()).sum());
    let mut room = joined.as_bytes_mut();
    for part in parts {
        let (filled, rest) = room.split_at_mut(part.as_bytes().len());
        filled.copy_from_slice(part.as_bytes());
        room = rest;
    }
    joined
}

/// `FUNCTION SUBSTITUTE`. In `pairs`, each pattern is followed by its replacement.
#[inline]
pub fn substitute(text: &(impl Alphanumeric + ?Sized), pairs: &[&Chars]) -> TextBuf {
    substitute_where(text.as_bytes(), pairs, false)
}

/// `FUNCTION SUBSTITUTE-CASE`: a pattern matches in either case.
#[inline]
pub fn substitute_case(text: &(impl Alphanumeric + ?Sized), pairs: &[&Chars]) -> TextBuf {
    substitute_where(text.as_bytes(), pairs, true)
}

fn substitute_where(mut rest: &[u8], pairs: &[&Chars], in_any_case: bool) -> TextBuf {
    let is_same = |(left, right): (&u8, &u8)| {
        left == right || in_any_case && left.eq_ignore_ascii_case(right)
    };
    let mut result = Vec::with_capacity(rest.len());
    while let [first, after_first @ ..] = rest {
        let found = pairs.as_chunks().0.iter().find(|[pattern, _]| {
            let pattern = pattern.as_bytes();
            (1..=rest.len()).contains(&pattern.len()) && pattern.iter().zip(rest).all(is_same)
        });
        if let Some([pattern, replacement]) = found {
            result.extend_from_slice(replacement.as_bytes());
            rest = &rest[pattern.as_bytes().len()..];
        } else {
            result.push(*first);
            rest = after_first;
        }
    }
    result.into()
}

/// `FUNCTION BYTE-LENGTH`
#[inline]
pub fn byte_length(text: &(impl Alphanumeric + ?Sized)) -> i64 {
    text.as_bytes().len() as i64
}

/// `FUNCTION STORED-CHAR-LENGTH`: the length without trailing spaces.
#[inline]
pub fn stored_char_length(text: &(impl Alphanumeric + ?Sized)) -> i64 {
    text.unpadded().len() as i64
}

/// `FUNCTION ORD`: the first character's position in the native collating sequence, from 1.
#[inline]
pub fn ord(text: &(impl Alphanumeric + ?Sized)) -> i64 {
    text.as_bytes().first().map_or(0, |&byte| i64::from(byte) + 1)
}

/// `FUNCTION CHAR`: the character at `position` in the native collating sequence.
#[inline]
pub fn char(position: i64) -> TextBuf {
    TextBuf::new(&[u8::try_from(position.wrapping_sub(1)).unwrap_or(0)])
}

/// `FUNCTION MAX` of alphanumeric arguments.
pub fn max_text<'a>(texts: &[&'a Chars]) -> &'a Chars {
    text_at(texts, ord_max_text(texts))
}

/// `FUNCTION MIN` of alphanumeric arguments.
pub fn min_text<'a>(texts: &[&'a Chars]) -> &'a Chars {
    text_at(texts, ord_min_text(texts))
}

/// Of an empty list, no characters.
pub(super) fn text_at<'a>(texts: &[&'a Chars], position: i64) -> &'a Chars {
    texts.get((position as usize).wrapping_sub(1)).copied().unwrap_or(Chars::new(b""))
}

/// `FUNCTION ORD-MAX` of alphanumeric arguments.
pub fn ord_max_text(texts: &[&Chars]) -> i64 {
    position_of_extreme(texts, Ordering::Greater)
}

/// `FUNCTION ORD-MIN` of alphanumeric arguments.
pub fn ord_min_text(texts: &[&Chars]) -> i64 {
    position_of_extreme(texts, Ordering::Less)
}

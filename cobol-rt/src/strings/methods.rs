//! The string statements as methods of every item.

use std::cmp::Ordering;

use super::convert::{self, Shift};
use super::{Bounds, Conversion, Delimiter, Phrase, Replacement, TextBuf, Unstring, inspect, scan};
use crate::{Alphanumeric, Chars, Storage};

/// Class tests, UNSTRING and INSPECT TALLYING, for everything [`Alphanumeric`].
pub trait AlphanumericExt: Alphanumeric {
    /// `IS NUMERIC` of an alphanumeric item: only digits.
    #[inline]
    fn is_numeric(&self) -> bool {
        is_numeric(self.as_bytes())
    }

    /// `IS ALPHABETIC`: only letters and spaces.
    #[inline]
    fn is_alphabetic(&self) -> bool {
        is_letters(self.as_bytes(), b'a', b'a' - b'A')
    }

    /// `IS ALPHABETIC-UPPER`
    #[inline]
    fn is_alphabetic_upper(&self) -> bool {
        is_letters(self.as_bytes(), b'A', 0)
    }

    /// `IS ALPHABETIC-LOWER`
    #[inline]
    fn is_alphabetic_lower(&self) -> bool {
        is_letters(self.as_bytes(), b'a', 0)
    }

    /// How the item stands to `ALL pattern`.
    #[inline]
    fn compare_all(&self, pattern: &(impl Alphanumeric + ?Sized)) -> Ordering {
        compare_all(self.as_bytes(), pattern.as_bytes())
    }

    /// A copy of the characters.
    #[inline]
    fn to_buf(&self) -> TextBuf {
        TextBuf::new(self.as_bytes())
    }

    /// `DELIMITED BY`: the characters before the first `delimiter`, or all if there is none.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn before(&self, delimiter: &(impl Alphanumeric + ?Sized)) -> &Chars {
        before(self.as_bytes(), delimiter.as_bytes())
    }

    /// `UNSTRING item DELIMITED BY delimiter OR ...`
    #[inline]
    fn unstring<'a, const N: usize>(&self, delimiters: [Delimiter<'a>; N]) -> Unstring<'_, 'a, N> {
        Unstring::new(self.as_bytes(), delimiters)
    }

    /// `UNSTRING item` with no delimiters.
    #[inline]
    fn unstring_by_size(&self) -> Unstring<'_, 'static, 0> {
        self.unstring([])
    }

    /// `INSPECT item TALLYING ... FOR ALL pattern`
    #[inline]
    fn count_all(&self, pattern: &(impl Alphanumeric + ?Sized)) -> i64 {
        scan::count(self.as_bytes(), pattern.as_bytes()) as i64
    }

    /// `INSPECT item TALLYING ... FOR LEADING pattern`
    #[inline]
    fn count_leading(&self, pattern: &(impl Alphanumeric + ?Sized)) -> i64 {
        scan::count_leading(self.as_bytes(), pattern.as_bytes()) as i64
    }

    /// `INSPECT item TALLYING ... FOR TRAILING pattern`
    #[inline]
    fn count_trailing(&self, pattern: &(impl Alphanumeric + ?Sized)) -> i64 {
        scan::count_trailing(self.as_bytes(), pattern.as_bytes()) as i64
    }

    /// `INSPECT item TALLYING`: a count for each phrase. No character counts twice: it goes to
    /// the match that starts first, and then to the phrase written first.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn tally<const N: usize>(&self, phrases: [Phrase<'_>; N]) -> [i64; N] {
        inspect::tally(self.as_bytes(), &phrases)
    }
}

impl<T: Alphanumeric + ?Sized> AlphanumericExt for T {}

/// INSPECT REPLACING and CONVERTING, for all [`Storage`].
///
/// A replacement of one character repeats to the length of what it replaces.
pub trait StorageExt: Storage {
    /// `INSPECT item REPLACING ALL pattern BY text`
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn replace_all(
        &mut self,
        pattern: &(impl Alphanumeric + ?Sized),
        text: &(impl Alphanumeric + ?Sized),
    ) {
        Phrase::all(pattern).by(text).apply_alone(self.as_bytes_mut());
    }

    /// `INSPECT item REPLACING LEADING pattern BY text`
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn replace_leading(
        &mut self,
        pattern: &(impl Alphanumeric + ?Sized),
        text: &(impl Alphanumeric + ?Sized),
    ) {
        Phrase::leading(pattern).by(text).apply_alone(self.as_bytes_mut());
    }

    /// `INSPECT item REPLACING TRAILING pattern BY text`
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn replace_trailing(
        &mut self,
        pattern: &(impl Alphanumeric + ?Sized),
        text: &(impl Alphanumeric + ?Sized),
    ) {
        Phrase::trailing(pattern).by(text).apply_alone(self.as_bytes_mut());
    }

    /// `INSPECT item REPLACING FIRST pattern BY text`
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn replace_first(
        &mut self,
        pattern: &(impl Alphanumeric + ?Sized),
        text: &(impl Alphanumeric + ?Sized),
    ) {
        Phrase::first(pattern).by(text).apply_alone(self.as_bytes_mut());
    }

    /// `INSPECT item REPLACING`. No character is replaced twice.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn replacing<const N: usize>(&mut self, replacements: [Replacement<'_>; N]) {
        inspect::replace(self.as_bytes_mut(), &replacements);
    }

    /// `INSPECT item CONVERTING from TO to`
    #[inline]
    fn convert(&mut self, from: &(impl Alphanumeric + ?Sized), to: &(impl Alphanumeric + ?Sized)) {
        convert::convert(self.as_bytes_mut(), from.as_bytes(), to.as_bytes());
    }

    /// `INSPECT item CONVERTING` with constant operands.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn convert_with(&mut self, conversion: &Conversion) {
        conversion.apply(self.as_bytes_mut());
    }

    /// The part of the item that `BEFORE` and `AFTER` leave.
    #[inline]
    fn within(&mut self, bounds: Bounds<'_>) -> &mut Chars {
        let region = bounds.region(self.as_bytes());
        Chars::new_mut(&mut self.as_bytes_mut()[region])
    }

    /// Converts `a` to `z` to capitals.
    #[inline]
    fn make_uppercase(&mut self) {
        Shift::TO_UPPER.apply(self.as_bytes_mut());
    }

    /// Converts `A` to `Z` to small letters.
    #[inline]
    fn make_lowercase(&mut self) {
        Shift::TO_LOWER.apply(self.as_bytes_mut());
    }
}

impl<T: Storage + ?Sized> StorageExt for T {}

#[cfg_attr(not(debug_assertions), inline)]
fn is_numeric(bytes: &[u8]) -> bool {
    scan::all_bytes(bytes, |byte| byte.is_ascii_digit())
}

/// Whether there are only spaces and the 26 letters from `first`, once `case_bit` is set.
#[cfg_attr(not(debug_assertions), inline)]
fn is_letters(bytes: &[u8], first: u8, case_bit: u8) -> bool {
    scan::all_bytes(bytes, |byte| (byte == b' ') | ((byte | case_bit).wrapping_sub(first) < 26))
}

fn compare_all(bytes: &[u8], pattern: &[u8]) -> Ordering {
    let rest = &bytes[scan::count_leading(bytes, pattern) * pattern.len()..];
    let shared = rest.len().min(pattern.len());
    rest[..shared].cmp(&pattern[..shared])
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn before<'a>(bytes: &'a [u8], delimiter: &[u8]) -> &'a Chars {
    Chars::new(scan::find(bytes, delimiter).map_or(bytes, |at| &bytes[..at]))
}

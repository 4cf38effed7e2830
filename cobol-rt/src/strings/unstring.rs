//! The UNSTRING statement.

use super::scan;
use crate::{Alphanumeric, Chars, Storage};

/// One operand of `DELIMITED BY`.
#[derive(Clone, Copy, Debug)]
pub struct Delimiter<'a> {
    pub(crate) pattern: &'a [u8],
    pub(crate) repeats: bool,
}

impl<'a> Delimiter<'a> {
    /// `DELIMITED BY pattern`
    #[inline]
    pub fn one(pattern: &'a (impl Alphanumeric + ?Sized)) -> Self {
        Self { pattern: pattern.as_bytes(), repeats: false }
    }

    /// `DELIMITED BY ALL pattern`: a run of them counts as one.
    #[inline]
    pub fn all(pattern: &'a (impl Alphanumeric + ?Sized)) -> Self {
        Self { pattern: pattern.as_bytes(), repeats: true }
    }
}

/// The characters that UNSTRING found for one receiver.
#[derive(Clone, Copy, Debug)]
pub struct Field<'a> {
    text: &'a [u8],
    delimiter: &'a [u8],
}

impl<'a> Field<'a> {
    /// `INTO`
    #[inline]
    pub fn text(&self) -> &'a Chars {
        Chars::new(self.text)
    }

    /// `DELIMITER IN`: empty where the source ended first.
    #[inline]
    pub fn delimiter(&self) -> &'a Chars {
        Chars::new(self.delimiter)
    }

    /// `COUNT IN`
    #[inline]
    pub fn count(&self) -> i64 {
        self.text.len() as i64
    }
}

/// An UNSTRING statement under way, with `N` delimiters.
///
/// ```
/// use cobol_rt::prelude::*;
///
/// let (mut surname, mut forename) = (Text::<8>::default(), Text::<8>::default());
/// let mut fields = "MARSH,ADA".unstring([Delimiter::one(",")]);
/// fields.next_into(&mut surname);
/// fields.next_into(&mut forename);
/// assert!(forename == "ADA" && !fields.overflowed());
/// ```
#[derive(Debug)]
pub struct Unstring<'source, 'delimiter, const N: usize> {
    cursor: Cursor<'source>,
    delimiters: [Delimiter<'delimiter>; N],
}

impl<'source, 'delimiter, const N: usize> Unstring<'source, 'delimiter, N> {
    #[inline]
    pub(super) fn new(source: &'source [u8], delimiters: [Delimiter<'delimiter>; N]) -> Self {
        let cursor = Cursor { rest: source, pointer: 1, filled: 0, began_outside: false };
        Self { cursor, delimiters }
    }

    /// `WITH POINTER`. One that lies outside the source fills nothing, and overflows.
    #[inline]
    #[must_use]
    pub fn starting_at(mut self, pointer: i64) -> Self {
        self.cursor.start_at(pointer);
        self
    }

    /// Moves the next field to `receiver`, unless the source is used up. With no delimiters, the
    /// field is as long as the receiver.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next_into(&mut self, receiver: &mut (impl Storage + ?Sized)) {
        self.cursor.next_into(&self.delimiters, receiver.as_bytes_mut());
    }

    /// The next field, or `None` when the source is used up.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next_field(&mut self) -> Option<Field<'source>> {
        self.cursor.next_delimited(&self.delimiters)
    }

    /// The next `size` characters, or as many as are left.
    #[inline]
    pub fn next_sized(&mut self, size: usize) -> Option<Field<'source>> {
        self.cursor.next_sized(size)
    }

    /// The position of the first character not yet examined.
    #[inline]
    pub fn pointer(&self) -> i64 {
        self.cursor.pointer
    }

    /// `TALLYING IN`: how many fields have been taken.
    #[inline]
    pub fn filled(&self) -> i64 {
        self.cursor.filled
    }

    /// `ON OVERFLOW`: the pointer lay outside the source, or characters are left.
    #[inline]
    pub fn overflowed(&self) -> bool {
        self.cursor.began_outside || !self.cursor.rest.is_empty()
    }
}

#[derive(Debug)]
struct Cursor<'a> {
    rest: &'a [u8],
    pointer: i64,
    filled: i64,
    began_outside: bool,
}

impl<'a> Cursor<'a> {
    #[cfg_attr(not(debug_assertions), inline)]
    fn start_at(&mut self, pointer: i64) {
        let offset = usize::try_from(pointer.wrapping_sub(1)).unwrap_or(usize::MAX);
        self.rest = self.rest.get(offset..).unwrap_or_default();
        self.pointer = pointer;
        self.began_outside = self.rest.is_empty();
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_into<const N: usize>(&mut self, delimiters: &[Delimiter; N], receiver: &mut [u8]) {
        let field = match N {
            0 => self.next_sized(receiver.len()),
            _ => self.next_delimited(delimiters),
        };
        if let Some(Field { text, .. }) = field {
            // The receiver's length is a constant and the field's is not, so blanking all of it
            // first is cheaper than padding.
            receiver.fill(b' ');
            scan::copy(receiver, &text[..text.len().min(receiver.len())]);
        }
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn next_sized(&mut self, size: usize) -> Option<Field<'a>> {
        let size = size.min(self.rest.len());
        self.take(size, 0, size)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_delimited<const N: usize>(&mut self, delimiters: &[Delimiter; N]) -> Option<Field<'a>> {
        let found = match &delimiters[..] {
            [only] => scan::find(self.rest, only.pattern).map(|at| (at, *only)),
            all if all.iter().all(|each| each.pattern.len() == 1) => {
                find_character(self.rest, delimiters)
            }
            _ => find_first(self.rest, delimiters),
        };
        let Some((at, Delimiter { pattern, repeats })) = found else {
            return self.next_sized(usize::MAX);
        };
        let times = if repeats { scan::count_leading(&self.rest[at..], pattern) } else { 1 };
        self.take(at, pattern.len(), at + times * pattern.len())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take(&mut self, text: usize, delimiter: usize, examined: usize) -> Option<Field<'a>> {
        if self.rest.is_empty() {
            return None;
        }
        let field = Field { text: &self.rest[..text], delimiter: &self.rest[text..][..delimiter] };
        self.rest = &self.rest[examined..];
        self.pointer += examined as i64;
        self.filled += 1;
        Some(field)
    }
}

/// As [`find_first`] for delimiters of one character each, in one pass.
#[cfg_attr(not(debug_assertions), inline)]
fn find_character<'a, const N: usize>(
    bytes: &[u8],
    delimiters: &[Delimiter<'a>; N],
) -> Option<(usize, Delimiter<'a>)> {
    let at = scan::find_any(bytes, delimiters.map(|each| each.pattern[0]))?;
    delimiters.iter().find(|each| each.pattern[0] == bytes[at]).map(|&found| (at, found))
}

/// The leftmost delimiter in `bytes`. Of several at one place, the first written wins.
fn find_first<'a>(bytes: &[u8], delimiters: &[Delimiter<'a>]) -> Option<(usize, Delimiter<'a>)> {
    let mut found = None;
    for &delimiter in delimiters {
        let end = match found {
            Some((at, _)) => usize::saturating_sub(at + delimiter.pattern.len(), 1),
            None => bytes.len(),
        };
        if let Some(at) = scan::find(&bytes[..end.min(bytes.len())], delimiter.pattern) {
            found = Some((at, delimiter));
        }
    }
    found
}

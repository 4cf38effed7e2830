//! STRING and UNSTRING of national characters. A match never starts in the middle of one.

use super::{Unit, find, starts_with, units};
use crate::{Alphanumeric, Chars, Counter, Delimiter};

/// `DELIMITED BY`: the characters before the first `delimiter`, or all if there is none.
pub fn before<'a>(
    national: &'a (impl Alphanumeric + ?Sized),
    delimiter: &(impl Alphanumeric + ?Sized),
) -> &'a Chars {
    let all = units(national);
    Chars::new(all[..find(all, units(delimiter)).unwrap_or(all.len())].as_flattened())
}

/// The POINTER of a STRING, which counts characters, as `string_at!` takes it.
pub fn position<C: Counter>(pointer: &mut C) -> Position<'_, C> {
    Position(pointer)
}

/// See [`position`].
pub struct Position<'a, C>(&'a mut C);

impl<C: Counter> Position<'_, C> {
    /// The position of the character's first byte.
    pub fn count(&self) -> i64 {
        self.0.count().saturating_mul(2).saturating_sub(1)
    }

    /// Points at the character that starts with this byte.
    pub fn set_count(&mut self, byte: i64) {
        self.0.set_count(byte.div_euclid(2) + 1);
    }
}

/// `UNSTRING national DELIMITED BY delimiter OR ...`
pub fn unstring<'s, 'd, const N: usize>(
    national: &'s (impl Alphanumeric + ?Sized),
    delimiters: [Delimiter<'d>; N],
) -> Unstring<'s, 'd, N> {
    Unstring { rest: units(national), delimiters, pointer: 1, filled: 0, began_outside: false }
}

/// As [`crate::Unstring`], with counts in national characters.
pub struct Unstring<'source, 'delimiter, const N: usize> {
    rest: &'source [Unit],
    delimiters: [Delimiter<'delimiter>; N],
    pointer: i64,
    filled: i64,
    began_outside: bool,
}

impl<'source, const N: usize> Unstring<'source, '_, N> {
    /// `WITH POINTER`. One that lies outside the source fills nothing, and overflows.
    #[must_use]
    pub fn starting_at(self, pointer: i64) -> Self {
        let offset = usize::try_from(pointer.wrapping_sub(1)).unwrap_or(usize::MAX);
        let rest = self.rest.get(offset..).unwrap_or_default();
        Self { rest, pointer, began_outside: rest.is_empty(), ..self }
    }

    /// The next field, or `None` when the source is used up.
    pub fn next_field(&mut self) -> Option<Field<'source>> {
        let Some((at, length, run)) = first_delimiter(self.rest, &self.delimiters) else {
            return self.next_sized(usize::MAX);
        };
        self.take(at, length, at + run)
    }

    /// The next `size` characters, or as many as are left.
    pub fn next_sized(&mut self, size: usize) -> Option<Field<'source>> {
        let size = size.min(self.rest.len());
        self.take(size, 0, size)
    }

    /// The position of the first character not yet examined.
    pub fn pointer(&self) -> i64 {
        self.pointer
    }

    /// `TALLYING IN`: how many fields have been taken.
    pub fn filled(&self) -> i64 {
        self.filled
    }

    /// `ON OVERFLOW`: the pointer lay outside the source, or characters are left.
    pub fn overflowed(&self) -> bool {
        self.began_outside || !self.rest.is_empty()
    }

    fn take(&mut self, text: usize, delimiter: usize, examined: usize) -> Option<Field<'source>> {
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

/// Where the first delimiter starts, its length, and the length of its run under ALL.
fn first_delimiter(source: &[Unit], delimiters: &[Delimiter]) -> Option<(usize, usize, usize)> {
    (0..source.len()).find_map(|at| {
        let rest = &source[at..];
        let found = delimiters.iter().find(|each| starts_with(rest, units(each.pattern)))?;
        let pattern = units(found.pattern);
        let run = rest.chunks(pattern.len()).take_while(|&each| each == pattern);
        let times = if found.repeats { run.count() } else { 1 };
        Some((at, pattern.len(), times * pattern.len()))
    })
}

/// The national characters that UNSTRING found for one receiver.
#[derive(Clone, Copy)]
pub struct Field<'a> {
    text: &'a [Unit],
    delimiter: &'a [Unit],
}

impl<'a> Field<'a> {
    /// `INTO`
    pub fn text(&self) -> &'a Chars {
        Chars::new(self.text.as_flattened())
    }

    /// `DELIMITER IN`: empty where the source ended first.
    pub fn delimiter(&self) -> &'a Chars {
        Chars::new(self.delimiter.as_flattened())
    }

    /// `COUNT IN`
    pub fn count(&self) -> i64 {
        self.text.len() as i64
    }
}

//! Numeric-edited and alphanumeric-edited items. The method is described in `plan.rs`.

use std::cmp::Ordering;
use std::fmt;
use std::marker::PhantomData;

use bytemuck::{Pod, Zeroable};

use super::codec::{NARROW_DIGITS, take_low};
use super::plan::OPEN;
use super::shape::{self, Shape, Target};
use super::words::{self, EIGHT_DIGITS};
use super::{Big, Num, Number, Picture, PicturePlan, Rounding, SizeError, Wide, from_text};
use crate::{Alphanumeric, Storage};

/// A numeric-edited item, such as `PIC $$,$$9.99CR`. It compares as text.
pub type Edited<P> = EditedNumber<PhantomData<P>>;

/// An alphanumeric-edited item, such as `PIC XXBXX/XX`.
pub type EditedText<P> = EditedCharacters<PhantomData<P>>;

/// The derives want a `Pod` parameter. `PhantomData` is one, which spares each picture a derive.
pub trait Layout: Pod {
    type Bytes: Pod;
}

impl<P: Picture> Layout for PhantomData<P> {
    type Bytes = P::Bytes;
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(transparent)]
pub struct EditedNumber<L>(L::Bytes)
where
    L: Layout;

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(transparent)]
pub struct EditedCharacters<L>(L::Bytes)
where
    L: Layout;

impl<P: Picture> Edited<P> {
    const SHAPE: Shape = {
        assert!(!P::PLAN.is_text, "a picture with X or A needs `EditedText`");
        P::PLAN.shape
    };
    const NARROW: bool = Self::SHAPE.digits as usize <= NARROW_DIGITS;

    setters!();

    /// The value that an item of up to 18 digits shows. For a longer item this does not compile.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn get(&self) -> Num {
        const { assert!(Self::NARROW, "this item needs `wide()` or `big()`") };
        Num::new(self.wide().units as i64, Self::SHAPE.scale())
    }

    /// The value that the item shows, with room for 38 digits.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn wide(&self) -> Wide {
        Wide::new(P::PLAN.de_edit(self.as_bytes()), Self::SHAPE.scale())
    }

    /// The value that the item shows, at any precision.
    pub fn big(&self) -> Big {
        self.wide().big()
    }

    /// The integer part of the value that the item shows.
    pub fn int(&self) -> i64 {
        self.wide().int()
    }

    /// A MOVE from an alphanumeric item, which is read as a number and then edited.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn set_from_text(&mut self, text: &(impl Alphanumeric + ?Sized)) {
        self.set(from_text::value(text.as_bytes(), Self::SHAPE));
    }

    /// `value` without the places that this item lacks: the quotient behind a `REMAINDER`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn truncated(&self, value: impl Number) -> Wide {
        shape::truncated(value, Self::SHAPE.scale())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn store(&mut self, value: impl Number, rounding: Rounding, checked: bool) -> bool {
        let max = const { Self::SHAPE.narrow_range().1 as u64 };
        match value.narrow(Self::SHAPE.scale(), rounding) {
            Some(units) if Self::NARROW && (!checked || units.unsigned_abs() <= max) => {
                self.edit(units)
            }
            _ => match value.fit(Target { shape: Self::SHAPE, rounding, checked }) {
                Some(units) => *self = Self::from_wide(units),
                None => return false,
            },
        }
        true
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn edit(&mut self, units: i64) {
        let mut magnitude = units.unsigned_abs();
        let modulus = const { Self::SHAPE.modulus() as u64 };
        if magnitude >= modulus {
            magnitude = low_digits(magnitude, modulus);
        }
        let digits = narrow_digits(magnitude, Self::SHAPE.digits.into());
        P::PLAN.edit(P::ROWS, self.as_bytes_mut(), digits, units < 0);
    }

    #[cold]
    #[inline(never)]
    fn from_wide(units: i128) -> Self {
        let mut item = Self::zeroed();
        P::PLAN.edit_wide(P::ROWS, item.as_bytes_mut(), units);
        item
    }
}

impl<P: Picture> Default for Edited<P> {
    #[inline]
    fn default() -> Self {
        let mut item = Self::zeroed();
        item.as_bytes_mut().copy_from_slice(&P::ROWS[..size_of::<Self>()]);
        item
    }
}

impl<P: Picture> EditedText<P> {
    /// An item that holds `source`, edited.
    pub fn new(source: &(impl Alphanumeric + ?Sized)) -> Self {
        let mut item = Self::zeroed();
        item.set(source);
        item
    }

    /// A MOVE: deals `source` out among the inserted characters.
    pub fn set(&mut self, source: &(impl Alphanumeric + ?Sized)) {
        const { assert!(P::PLAN.is_text, "a picture without X or A needs `Edited`") };
        edit_text(P::ROWS, self.as_bytes_mut(), source.as_bytes());
    }
}

impl<P: Picture> Default for EditedText<P> {
    fn default() -> Self {
        Self::new("")
    }
}

fn edit_text(row: &[u8], target: &mut [u8], source: &[u8]) {
    let mut source = source.iter().copied();
    for (byte, &planned) in target.iter_mut().zip(row) {
        *byte = if planned == OPEN { source.next().unwrap_or(b' ') } else { planned };
    }
}

/// Eight digits to a word, the last eight first.
type DigitWords = [u64; Shape::MAX_DIGITS.div_ceil(8)];

#[cold]
#[inline(never)]
fn low_digits(magnitude: u64, modulus: u64) -> u64 {
    magnitude % modulus
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn narrow_digits(magnitude: u64, count: usize) -> DigitWords {
    let mut digits = DigitWords::default();
    let mut rest = magnitude;
    for (index, word) in digits[..count.div_ceil(8).min(3)].iter_mut().enumerate() {
        let left = count - 8 * index;
        *word = match left {
            ..=8 => words::spread(rest, left) << (8 * (8 - left)),
            _ => words::spread(rest % EIGHT_DIGITS, 8),
        };
        rest /= EIGHT_DIGITS;
    }
    digits
}

impl PicturePlan {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn edit(&self, rows: &[u8], target: &mut [u8], digits: DigitWords, negative: bool) {
        let count = usize::from(self.shape.digits);
        let mut significant = 0;
        for (index, word) in digits[..count.div_ceil(8)].iter().enumerate() {
            if *word != 0 {
                significant = 8 * (index + 1) - word.trailing_zeros() as usize / 8;
            }
        }
        let row = significant + usize::from(negative && self.shape.signed) * (count + 1);
        let size = target.len();
        let row = &rows[row * size..][..size];
        for index in 0..size.div_ceil(8) {
            let span = 8 * index..size.min(8 * index + 8);
            let mut word = words::load_little(&row[span.clone()]);
            for run in &self.runs[..self.run_count] {
                if usize::from(run.to) == index {
                    word |=
                        digits[usize::from(run.from)].rotate_left(run.rotation.into()) & run.mask;
                }
            }
            words::store_little(&mut target[span], word);
        }
    }

    fn edit_wide(&self, rows: &[u8], target: &mut [u8], units: i128) {
        let mut rest = self.shape.wrap(units).unsigned_abs();
        let digits = std::array::from_fn(|_| words::spread(take_low(&mut rest, EIGHT_DIGITS), 8));
        self.edit(rows, target, digits, units < 0);
    }

    fn de_edit(&self, bytes: &[u8]) -> i128 {
        let positions = &self.positions[..self.shape.digits.into()];
        let append = |high: u64, &at: &u16| match bytes[usize::from(at)] {
            digit @ b'0'..=b'9' => high * 10 + u64::from(digit - b'0'),
            _ => high * 10,
        };
        let magnitude = positions.rchunks(NARROW_DIGITS).rev().fold(0, |high, chunk| {
            high * 10_i128.pow(NARROW_DIGITS as u32) + i128::from(chunk.iter().fold(0, append))
        });
        let negative = bytes.iter().enumerate().any(|(at, &byte)| {
            byte == b'-'
                || byte >= b'C' && matches!(bytes[at..], [b'C', b'R', ..] | [b'D', b'B', ..])
        });
        if negative { -magnitude } else { magnitude }
    }
}

macro_rules! compares_as_its_characters {
    ($type:ident) => {
        impl<L: Layout> AsRef<[u8]> for $type<L> {
            #[inline]
            fn as_ref(&self) -> &[u8] {
                self.as_bytes()
            }
        }

        impl<L: Layout, R: AsRef<[u8]> + ?Sized> PartialEq<R> for $type<L> {
            #[inline]
            fn eq(&self, other: &R) -> bool {
                self.text() == other
            }
        }

        impl<L: Layout, R: AsRef<[u8]> + ?Sized> PartialOrd<R> for $type<L> {
            #[inline]
            fn partial_cmp(&self, other: &R) -> Option<Ordering> {
                self.text().partial_cmp(other)
            }
        }

        impl<L: Layout> fmt::Debug for $type<L> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.text().fmt(f)
            }
        }
    };
}

compares_as_its_characters!(EditedNumber);
compares_as_its_characters!(EditedCharacters);

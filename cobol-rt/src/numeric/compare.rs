//! Comparisons between any two fields or values, each at the least width that holds both.

use std::cmp::Ordering;

use super::shape::{Encoding, Shape, Sign};
use super::usage::Usage;
use super::words::{self, DIGITS, EIGHT_DIGITS};
use super::{Big, Double, Float, Fraction, Num, Number, Numeric, Quotient, Wide};

/// What a numeric field or value can be compared with: any other.
///
/// An undefined value is neither equal to anything, nor less, nor greater.
pub trait Comparand: Compared {}

impl<T: Compared> Comparand for T {}

/// It cannot be named outside the crate, which seals [`Comparand`].
pub trait Compared {
    /// Whether it is near enough to agree in the first seven digits.
    const FLOATING: bool = false;

    /// The characters and scale of an unsigned zoned field.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn characters(&self) -> Option<(&[u8], i32)> {
        None
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn as_num(&self) -> Option<Num> {
        None
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn as_wide(&self) -> Option<Wide> {
        self.as_num().map(Num::wide)
    }

    fn as_big(&self) -> Big {
        self.as_wide().map_or(Big::UNDEFINED, Wide::big)
    }

    fn as_float(&self) -> Option<f64> {
        super::float::nearest_toward_zero(&self.as_big())
    }

    /// Which of the `as_` methods is the narrowest to give an answer.
    const WIDTH: Width;
}

#[derive(Clone, Copy)]
pub enum Width {
    Num,
    Wide,
    Big,
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn order<L: Compared, R: Compared>(left: &L, right: &R) -> Option<Ordering> {
    if const { matches!((L::WIDTH, R::WIDTH), (Width::Num, Width::Num)) } {
        if let (Some((left, left_scale)), Some((right, right_scale))) =
            (left.characters(), right.characters())
            && (left.len(), left_scale) == (right.len(), right_scale)
        {
            return Some(key(left).cmp(&key(right)));
        }
        Some(left.as_num()?.order(right.as_num()?))
    } else if const { L::FLOATING || R::FLOATING } {
        super::float::order(left.as_float()?, right.as_float()?)
    } else if const { matches!(L::WIDTH, Width::Big) || matches!(R::WIDTH, Width::Big) } {
        left.as_big().order(&right.as_big())
    } else {
        Some(left.as_wide()?.order(right.as_wide()?))
    }
}

/// Like `order`, but brings `wanted` to the form of a zoned `field`, since in a search that is
/// done once and decoding would be done at every probe.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn probe<L: Compared, R: Compared>(field: &L, wanted: &R) -> Ordering {
    if let Some((characters, scale)) = field.characters()
        && wanted.characters().is_none()
        && let Some(units) = wanted.as_num().and_then(|wanted| wanted.extended(scale))
        && (0..Num::power(characters.len() as i32).unwrap_or(0)).contains(&units)
    {
        return key(characters).cmp(&key_of_units(units as u64, characters.len()));
    }
    order(field, wanted).unwrap_or(Ordering::Less)
}

/// The most digits that a key holds.
const KEY_DIGITS: usize = 16;

/// An integer that sorts as the digits do.
#[cfg_attr(not(debug_assertions), inline(always))]
fn key(characters: &[u8]) -> u128 {
    let (high, low) = characters.split_at(characters.len().saturating_sub(8));
    let high = if high.is_empty() { 0 } else { words::load_little(high) };
    key_of_words(high & DIGITS, words::load_little(low) & DIGITS)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn key_of_units(units: u64, digits: usize) -> u128 {
    if digits <= 8 {
        return key_of_words(0, words::spread(units, digits));
    }
    let high = words::spread(units / EIGHT_DIGITS, digits - 8);
    key_of_words(high, words::spread(units % EIGHT_DIGITS, 8))
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn key_of_words(high: u64, low: u64) -> u128 {
    u128::from(high.swap_bytes()) << 64 | u128::from(low.swap_bytes())
}

impl Compared for i64 {
    const WIDTH: Width = Width::Num;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn as_num(&self) -> Option<Num> {
        Some(Num::from(*self))
    }
}

impl Compared for Num {
    const WIDTH: Width = Width::Num;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn as_num(&self) -> Option<Num> {
        Some(*self)
    }
}

impl Compared for Wide {
    const WIDTH: Width = Width::Wide;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn as_wide(&self) -> Option<Wide> {
        Some(*self)
    }
}

impl<U: Usage<D>, const D: usize, const S: i32> Compared for Numeric<U, D, S> {
    const WIDTH: Width = if Self::NARROW { Width::Num } else { Width::Wide };

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn characters(&self) -> Option<(&[u8], i32)> {
        let has_key = const {
            D <= KEY_DIGITS
                && matches!(Self::SHAPE, Shape { encoding: Encoding::Zoned(Sign::None), .. })
        };
        if has_key { Some((self.bytes(), S)) } else { None }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn as_num(&self) -> Option<Num> {
        if Self::NARROW { Some(Num::new(self.units(), S)) } else { None }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn as_wide(&self) -> Option<Wide> {
        Some(self.wide())
    }
}

macro_rules! compared_as_big {
    (floating $($type:ty),*) => {
        compared_as_big!($($type {
            const FLOATING: bool = true;

            #[inline]
            fn as_float(&self) -> Option<f64> {
                Some(if self.value().is_finite() { self.value() } else { 0.0 })
            }
        })*);
    };
    ($($type:ty { $($more:item)* })*) => {$(
        impl Compared for $type {
            const WIDTH: Width = Width::Big;

            fn as_big(&self) -> Big {
                self.to_owned().big()
            }

            $($more)*
        }
    )*};
}

compared_as_big!(Big {} Quotient {} Fraction {});
compared_as_big!(floating Float, Double);

macro_rules! comparisons {
    ([$($generics:tt)*] $type:ty) => {
        comparisons!([R: Comparand, $($generics)*] $type, R);
        comparisons!([$($generics)*] i64, $type);
    };
    ([$($generics:tt)*] $left:ty, $right:ty) => {
        impl<$($generics)*> PartialEq<$right> for $left {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn eq(&self, other: &$right) -> bool {
                matches!(order(self, other), Some(Ordering::Equal))
            }
        }

        // The provided methods are not always inlined, and then the scales would not fold.
        impl<$($generics)*> PartialOrd<$right> for $left {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn partial_cmp(&self, other: &$right) -> Option<Ordering> {
                order(self, other)
            }

            comparisons!(lt, $right, Ordering::Less);
            comparisons!(le, $right, Ordering::Less | Ordering::Equal);
            comparisons!(gt, $right, Ordering::Greater);
            comparisons!(ge, $right, Ordering::Greater | Ordering::Equal);
        }
    };
    ($method:ident, $right:ty, $holds:pat) => {
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn $method(&self, other: &$right) -> bool {
            matches!(order(self, other), Some($holds))
        }
    };
}

comparisons!([] Num);
comparisons!([] Wide);
comparisons!([] Big);
comparisons!([] Quotient);
comparisons!([] Fraction);
comparisons!([] Float);
comparisons!([] Double);
comparisons!([U: Usage<D>, const D: usize, const S: i32] Numeric<U, D, S>);

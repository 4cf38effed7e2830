//! Functions that stay within the type of their arguments, so that integers cost only integer code.

use std::ops::{Add, Neg, Sub};

use crate::{Big, Num, Number, Wide};

/// `FUNCTION MOD`: the remainder, with the sign of `divisor`. Zero if that is zero.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn modulo<T: Scaled>(value: T, divisor: T) -> T {
    let remainder = rem(value, divisor.clone());
    let zero = T::from(0);
    let has_other_sign = if divisor < zero { remainder > zero } else { remainder < zero };
    if has_other_sign { remainder + divisor } else { remainder }
}

/// `FUNCTION REM`: the remainder, with the sign of `value`. Zero if `divisor` is zero.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn rem<T: Scaled>(value: T, divisor: T) -> T {
    value.remainder(divisor)
}

/// `FUNCTION ABS`
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn abs<T: Scaled>(value: T) -> T {
    if value < T::from(0) { -value } else { value }
}

/// `FUNCTION INTEGER`: the greatest integer that is not above `value`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn integer<T: Scaled>(value: T) -> T {
    let part = integer_part(value.clone());
    let excess = T::from(i64::from(part > value));
    part - excess
}

/// `FUNCTION INTEGER-PART`
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn integer_part<T: Scaled>(value: T) -> T {
    value.truncated()
}

/// `FUNCTION FRACTION-PART`
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn fraction_part<T: Scaled>(value: T) -> T {
    value.clone() - integer_part(value)
}

/// `FUNCTION SIGN`: -1, 0 or 1.
pub fn sign(value: Big) -> i64 {
    i64::from(value > 0) - i64::from(value < 0)
}

/// `FUNCTION FACTORIAL`, from 0 to 1,000.
pub fn factorial(count: i64) -> Big {
    match count {
        0..=1000 => (2..=count).fold(Big::from(1), |product, factor| product * factor),
        _ => Big::from(0),
    }
}

/// A value that a function gives back in the same type: `i64`, [`Num`], [`Wide`] or [`Big`].
pub trait Scaled: sealed::Operations {}

impl<T: sealed::Operations> Scaled for T {}

pub(super) mod sealed {
    use super::{Add, Neg, Number, Sub};

    pub trait Operations:
        Number
        + From<i64>
        + PartialOrd
        + Add<Output = Self>
        + Sub<Output = Self>
        + Neg<Output = Self>
    {
        fn remainder(self, divisor: Self) -> Self;

        fn truncated(self) -> Self;

        /// Both at one scale, so that whichever is chosen, its scale is a constant.
        #[inline]
        fn aligned(self, other: Self) -> (Self, Self) {
            (self, other)
        }
    }
}

impl sealed::Operations for i64 {
    #[inline]
    fn remainder(self, divisor: Self) -> Self {
        self.checked_rem(divisor).unwrap_or(0)
    }

    #[inline]
    fn truncated(self) -> Self {
        self
    }
}

macro_rules! scaled_operations {
    ($type:ty, $units:ty) => {
        impl sealed::Operations for $type {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn remainder(self, divisor: Self) -> Self {
                let (value, divisor) = self.aligned(divisor);
                Self::new(value.units.checked_rem(divisor.units).unwrap_or(0), value.scale)
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn truncated(self) -> Self {
                let Ok(places) = u32::try_from(self.scale) else { return self };
                Self::new(<$units>::checked_pow(10, places).map_or(0, |one| self.units / one), 0)
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn aligned(self, other: Self) -> (Self, Self) {
                (self + Self::new(0, other.scale), other + Self::new(0, self.scale))
            }
        }
    };
}

scaled_operations!(Num, i64);
scaled_operations!(Wide, i128);

impl sealed::Operations for Big {
    fn remainder(self, divisor: Self) -> Self {
        if divisor.is_zero() {
            return divisor;
        }
        Big::remainder(self, divisor)
    }

    fn truncated(self) -> Self {
        self.trunc()
    }
}

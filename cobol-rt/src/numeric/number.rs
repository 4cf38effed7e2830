//! What every kind of value can do.

use std::fmt;

use super::shape::Target;
use super::{Big, Num, Rounding, Wide};

/// A value that can be stored: `i64`, [`Num`], [`Wide`], [`Big`], [`Quotient`](super::Quotient)
/// or [`Fraction`](super::Fraction).
pub trait Number: Storable {
    /// The same value at any precision.
    fn big(self) -> Big;

    /// The integer part, or the nearest `i64` if it is too large. An undefined value gives 0.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn int(&self) -> i64 {
        match self.narrow(0, Rounding::Truncation) {
            Some(integer) => integer,
            None => self.clone().big().saturated(),
        }
    }
}

/// The two routes into a field. It cannot be named outside the crate, which seals [`Number`].
pub trait Storable: Clone {
    const IS_INTEGER: bool = false;
    /// Whether a call passes it in registers, where the inliner can see a constant scale.
    const IS_IN_REGISTERS: bool = false;

    /// The quick route: the units at `scale`, if 64 bits are enough to find them.
    fn narrow(&self, scale: i32, rounding: Rounding) -> Option<i64>;

    /// The sure route: the units for `target`, perhaps with high-order digits still to be dropped,
    /// or `None` to leave it as it is.
    fn fit(self, target: Target) -> Option<i128>;

    /// A copy made on the sure route, so that the quick one can keep its operands in registers.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn spilled(self) -> Self {
        self
    }
}

/// The size error condition: a result is undefined or does not fit its item.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SizeError;

impl fmt::Display for SizeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the value does not fit the item")
    }
}

impl std::error::Error for SizeError {}

impl Number for i64 {
    #[cfg_attr(not(debug_assertions), inline)]
    fn big(self) -> Big {
        Big::from(self)
    }
}

impl Storable for i64 {
    const IS_INTEGER: bool = true;
    const IS_IN_REGISTERS: bool = true;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn narrow(&self, scale: i32, rounding: Rounding) -> Option<i64> {
        Num::from(*self).narrow(scale, rounding)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fit(self, target: Target) -> Option<i128> {
        Num::from(self).fit(target)
    }
}

impl Number for Num {
    #[cfg_attr(not(debug_assertions), inline)]
    fn big(self) -> Big {
        self.wide().big()
    }
}

impl Storable for Num {
    const IS_IN_REGISTERS: bool = true;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn narrow(&self, scale: i32, rounding: Rounding) -> Option<i64> {
        self.units_at(scale, rounding)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fit(self, target: Target) -> Option<i128> {
        self.wide().fit(target)
    }
}

impl Number for Wide {
    #[cfg_attr(not(debug_assertions), inline)]
    fn big(self) -> Big {
        Big::new(self.units, self.scale)
    }
}

impl Storable for Wide {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn narrow(&self, scale: i32, rounding: Rounding) -> Option<i64> {
        self.to_num()?.units_at(scale, rounding)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fit(self, target: Target) -> Option<i128> {
        // Scalars travel in registers, so the quick route never has to build a `Wide` in memory.
        fit_units(self.units, self.scale, target)
    }
}

#[cold]
#[inline(never)]
fn fit_units(units: i128, scale: i32, target: Target) -> Option<i128> {
    Big::new(units, scale).fit(target)
}

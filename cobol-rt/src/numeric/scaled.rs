//! Scaled integers of 64 and 128 bits.

use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

use super::Rounding;

/// A decimal value of up to 18 digits.
///
/// `+`, `-` and `*` do not check for overflow: where a result may need more digits, widen an
/// operand first.
#[derive(Clone, Copy)]
pub struct Num {
    pub(crate) units: i64,
    pub(crate) scale: i32,
}

/// A decimal value of up to 38 digits. Its operators are unchecked, like those of [`Num`].
#[derive(Clone, Copy)]
pub struct Wide {
    pub(crate) units: i128,
    pub(crate) scale: i32,
}

/// A [`Num`] literal without a sign, such as `num!(0.0013)`.
#[macro_export]
macro_rules! num {
    ($literal:literal) => {
        const { $crate::Num::literal(stringify!($literal)) }
    };
}

/// A [`Wide`] literal without a sign, such as `wide!(12345678901234567890.5)`.
#[macro_export]
macro_rules! wide {
    ($literal:literal) => {
        const { $crate::Wide::literal(stringify!($literal)) }
    };
}

macro_rules! scaled_integer {
    ($name:ident, $units:ty) => {
        impl $name {
            /// Powers of ten, wrapped. The last is zero, as all later ones would be.
            const POWERS: &[$units; <$units>::BITS as usize + 1] = &{
                let mut powers = [1 as $units; <$units>::BITS as usize + 1];
                let mut exponent = 1;
                while exponent < powers.len() {
                    powers[exponent] = powers[exponent - 1].wrapping_mul(10);
                    exponent += 1;
                }
                powers
            };

            /// Each power of ten that fits, and the least and greatest units that it can multiply.
            const FACTORS: &[($units, $units, $units); <$units>::MAX.ilog10() as usize + 1] = &{
                let mut factors = [(0, 0, 0); _];
                let mut exponent = 0;
                while exponent < factors.len() {
                    let power = Self::POWERS[exponent];
                    factors[exponent] = (power, <$units>::MIN / power, <$units>::MAX / power);
                    exponent += 1;
                }
                factors
            };

            #[cfg_attr(not(debug_assertions), inline(always))]
            pub(crate) const fn new(units: $units, scale: i32) -> Self {
                Self { units, scale }
            }

            /// `-self`, where a constant is needed.
            pub const fn negated(self) -> Self {
                Self::new(-self.units, self.scale)
            }

            #[doc(hidden)]
            pub const fn literal(text: &str) -> Self {
                let mut value = Self::new(0, 0);
                let mut rest = text.as_bytes();
                let mut after_point = false;
                while let [first, tail @ ..] = rest {
                    match *first {
                        b'.' => after_point = true,
                        b'_' => {}
                        b'0'..=b'9' => {
                            let digit = (*first - b'0') as $units;
                            assert!(value.units <= (<$units>::MAX - digit) / 10, "too many digits");
                            value.units = value.units * 10 + digit;
                            value.scale += after_point as i32;
                        }
                        _ => panic!("a literal is digits and a point, without a sign"),
                    }
                    rest = tail;
                }
                value
            }

            /// Ten to the `exponent`, if that is a whole number that fits.
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub(super) const fn power(exponent: i32) -> Option<$units> {
                if exponent as u32 <= <$units>::MAX.ilog10() {
                    Some(Self::POWERS[exponent as usize])
                } else {
                    None
                }
            }

            /// The units at a scale no less than the value's own, if they fit.
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub(super) fn extended(self, scale: i32) -> Option<$units> {
                // Not `checked_mul`: the inliner folds these comparisons of a literal, but not that.
                let &(power, least, most) = Self::FACTORS.get((scale - self.scale) as usize)?;
                if least <= self.units && self.units <= most {
                    Some(self.units.wrapping_mul(power))
                } else {
                    None
                }
            }

            /// The units at any scale, if this width is enough to find them.
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub(super) fn units_at(self, scale: i32, rounding: Rounding) -> Option<$units> {
                if scale >= self.scale {
                    self.extended(scale)
                } else {
                    rounding.divide(self.units, Self::power(self.scale - scale)?)
                }
            }

            /// Integers whose ratio is the units of `self / divisor` at `scale`.
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub(super) fn ratio(self, divisor: Self, scale: i32) -> Option<($units, $units)> {
                let common = self.scale.max(scale + divisor.scale);
                Some((self.extended(common)?, divisor.extended(common - scale)?))
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            pub(super) fn checked_add(self, other: Self) -> Option<Self> {
                let scale = self.scale.max(other.scale);
                Some(Self::new(self.extended(scale)?.checked_add(other.extended(scale)?)?, scale))
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            pub(super) fn order(self, other: Self) -> Ordering {
                if self.scale == other.scale {
                    self.units.cmp(&other.units)
                } else if self.scale < other.scale {
                    self.order_against_finer(other)
                } else {
                    other.order_against_finer(self).reverse()
                }
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn order_against_finer(self, finer: Self) -> Ordering {
                match self.extended(finer.scale) {
                    Some(units) => units.cmp(&finer.units),
                    None => self.units.cmp(&0).then(0.cmp(&finer.units)),
                }
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn wrapping_extended(self, scale: i32) -> $units {
                let exponent = ((scale - self.scale) as u32).min(<$units>::BITS);
                self.units.wrapping_mul(Self::POWERS[exponent as usize])
            }
        }

        impl From<i64> for $name {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn from(integer: i64) -> Self {
                Self::new(integer as $units, 0)
            }
        }

        // These wrap because invalid data can exceed its PICTURE, and that must not panic.

        impl Add for $name {
            type Output = Self;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn add(self, other: Self) -> Self {
                let scale = self.scale.max(other.scale);
                let left = self.wrapping_extended(scale);
                Self::new(left.wrapping_add(other.wrapping_extended(scale)), scale)
            }
        }

        impl Sub for $name {
            type Output = Self;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn sub(self, other: Self) -> Self {
                self.add(-other)
            }
        }

        impl Mul for $name {
            type Output = Self;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn mul(self, other: Self) -> Self {
                Self::new(
                    self.units.wrapping_mul(other.units),
                    self.scale.wrapping_add(other.scale),
                )
            }
        }

        impl Neg for $name {
            type Output = Self;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn neg(self) -> Self {
                Self::new(self.units.wrapping_neg(), self.scale)
            }
        }
    };
}

scaled_integer!(Num, i64);
scaled_integer!(Wide, i128);

impl Num {
    /// The same value with room for 38 digits.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn wide(self) -> Wide {
        Wide::new(self.units.into(), self.scale)
    }
}

impl Wide {
    /// The value itself, so that any scaled value can be widened alike.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn wide(self) -> Self {
        self
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn to_num(self) -> Option<Num> {
        let units = self.units as i64;
        if i128::from(units) == self.units { Some(Num::new(units, self.scale)) } else { None }
    }
}

impl From<Num> for Wide {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn from(value: Num) -> Self {
        value.wide()
    }
}

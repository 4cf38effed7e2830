//! Decimal values of any size, which follow GnuCOBOL's arithmetic digit for digit.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg, Sub};
use std::sync::LazyLock;

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::number::Storable;
use super::shape::Target;
use super::{Num, Number, Rounding, Wide};

/// A decimal value of any size.
///
/// Sums and products are exact, and a quotient is cut after 38 extra places. Division by zero and
/// a bad power give an undefined value, which spreads through arithmetic and is never stored.
#[derive(Clone)]
pub struct Big {
    units: Units,
    scale: i32,
}

#[derive(Clone)]
enum Units {
    Small(i128),
    /// Always beyond the range of `Small`.
    Large(BigInt),
    Undefined,
}

impl Big {
    /// How many more places a quotient has than its dividend has over its divisor.
    pub(super) const EXTRA_PLACES: i32 = 38;

    pub(crate) const UNDEFINED: Self = Self { units: Units::Undefined, scale: 0 };

    #[inline]
    pub(crate) const fn new(units: i128, scale: i32) -> Self {
        Self { units: Units::Small(units), scale }
    }

    pub(crate) fn from_units(units: BigInt, scale: i32) -> Self {
        Self { units: units.to_i128().map_or(Units::Large(units), Units::Small), scale }
    }

    /// The units, unless the value is undefined.
    pub(crate) fn units(&self) -> Option<Cow<'_, BigInt>> {
        match &self.units {
            Units::Small(units) => Some(Cow::Owned(BigInt::from(*units))),
            Units::Large(units) => Some(Cow::Borrowed(units)),
            Units::Undefined => None,
        }
    }

    pub(crate) fn scale(&self) -> i32 {
        self.scale
    }

    /// The same units and scale, if they fit.
    #[inline]
    pub(crate) fn to_wide(&self) -> Option<Wide> {
        match self.units {
            Units::Small(units) => Some(Wide::new(units, self.scale)),
            _ => None,
        }
    }

    pub(crate) fn is_undefined(&self) -> bool {
        matches!(self.units, Units::Undefined)
    }

    pub(crate) fn is_zero(&self) -> bool {
        matches!(self.units, Units::Small(0))
    }

    pub(crate) fn is_negative(&self) -> bool {
        match &self.units {
            Units::Small(units) => *units < 0,
            Units::Large(units) => units.is_negative(),
            Units::Undefined => false,
        }
    }

    pub(crate) fn abs(self) -> Self {
        if self.is_negative() { -self } else { self }
    }

    pub(crate) fn trunc(self) -> Self {
        self.rescaled(0, Rounding::Truncation)
    }

    /// The value with exactly `scale` places.
    pub(crate) fn rescaled(&self, scale: i32, rounding: Rounding) -> Self {
        if let Some(units) = self.to_wide().and_then(|small| small.units_at(scale, rounding)) {
            return Self::new(units, scale);
        }
        let units = self.units().and_then(|units| match scale - self.scale {
            more @ 0.. => Some(&*units * &*power_of_ten(more)),
            fewer => rounding.divide(units.into_owned(), power_of_ten(-fewer).into_owned()),
        });
        units.map_or(Self::UNDEFINED, |units| Self::from_units(units, scale))
    }

    /// The value without zeros at the end of its fraction.
    pub(crate) fn trimmed(mut self) -> Self {
        for step in [16, 4, 1] {
            while self.scale >= step && self.may_end_in_zeros(step) {
                match self.rescaled(self.scale - step, Rounding::Prohibited) {
                    shorter if shorter.is_undefined() => break,
                    shorter => self = shorter,
                }
            }
        }
        self
    }

    /// A quick test by the twos in a power of ten.
    fn may_end_in_zeros(&self, count: i32) -> bool {
        match &self.units {
            Units::Small(units) => units.trailing_zeros() >= count as u32,
            Units::Large(units) => units.trailing_zeros() >= Some(count as u64),
            Units::Undefined => false,
        }
    }

    #[cold]
    pub(super) fn saturated(self) -> i64 {
        match self.trunc().units {
            Units::Small(units) => units.clamp(i64::MIN.into(), i64::MAX.into()) as i64,
            Units::Large(units) if units.is_negative() => i64::MIN,
            Units::Large(_) => i64::MAX,
            Units::Undefined => 0,
        }
    }

    pub(super) fn order(&self, other: &Self) -> Option<Ordering> {
        if let (Some(left), Some(right)) = (self.to_wide(), other.to_wide()) {
            return Some(left.order(right));
        }
        let scale = self.scale.max(other.scale);
        Some(self.clone().extended(scale)?.cmp(&other.clone().extended(scale)?))
    }

    /// The units at a scale no less than the value's own.
    fn extended(self, scale: i32) -> Option<BigInt> {
        let power = (scale > self.scale).then(|| power_of_ten(scale - self.scale));
        match (self.units, power) {
            (Units::Undefined, _) => None,
            (Units::Small(units), None) => Some(units.into()),
            (Units::Small(units), Some(power)) => Some(&*power * units),
            (Units::Large(units), None) => Some(units),
            (Units::Large(units), Some(power)) => Some(units * &*power),
        }
    }

    fn sum(self, other: Self) -> Option<Self> {
        if let (Some(left), Some(right)) = (self.to_wide(), other.to_wide())
            && let Some(sum) = left.checked_add(right)
        {
            return Some(sum.big());
        }
        let scale = self.scale.max(other.scale);
        Some(Self::from_units(self.extended(scale)? + other.extended(scale)?, scale))
    }

    pub(super) fn product(&self, other: &Self) -> Option<Self> {
        let scale = self.scale.checked_add(other.scale)?;
        if let (Units::Small(left), Units::Small(right)) = (&self.units, &other.units)
            && let Some(units) = left.checked_mul(*right)
        {
            return Some(Self::new(units, scale));
        }
        Some(Self::from_units(&*self.units()? * &*other.units()?, scale))
    }

    fn quotient(self, divisor: Self) -> Option<Self> {
        if divisor.is_zero() || divisor.is_undefined() {
            return None;
        }
        if self.is_zero() {
            return Some(Self::from(0));
        }
        let scale = (self.scale - divisor.scale).max(0) + Self::EXTRA_PLACES;
        let dividend = self.extended(scale + divisor.scale)?;
        let units = match divisor.units {
            Units::Small(units) => dividend / units,
            _ => dividend / &*divisor.units()?,
        };
        Some(Self::from_units(units, scale))
    }
}

/// Ten to an `exponent` that is not negative.
pub(super) fn power_of_ten(exponent: i32) -> Cow<'static, BigInt> {
    static POWERS: LazyLock<Vec<BigInt>> = LazyLock::new(|| {
        std::iter::successors(Some(BigInt::from(1)), |power| Some(power * 10)).take(256).collect()
    });
    match POWERS.get(exponent as usize) {
        Some(power) => Cow::Borrowed(power),
        None => Cow::Owned(BigInt::from(5).pow(exponent as u32) << exponent),
    }
}

impl From<i64> for Big {
    #[inline]
    fn from(integer: i64) -> Self {
        Self::new(integer.into(), 0)
    }
}

impl From<Num> for Big {
    #[inline]
    fn from(value: Num) -> Self {
        value.big()
    }
}

impl From<Wide> for Big {
    #[inline]
    fn from(value: Wide) -> Self {
        value.big()
    }
}

impl Number for Big {
    #[inline]
    fn big(self) -> Self {
        self
    }
}

impl Storable for Big {
    fn narrow(&self, scale: i32, rounding: Rounding) -> Option<i64> {
        self.to_wide()?.narrow(scale, rounding)
    }

    fn fit(self, target: Target) -> Option<i128> {
        match self.rescaled(target.shape.scale(), target.rounding).units {
            Units::Small(units) => target.admit(units),
            Units::Large(units) if !target.checked => {
                target.admit((units % target.shape.modulus()).to_i128()?)
            }
            _ => None,
        }
    }
}

impl<R: Number> Add<R> for Big {
    type Output = Self;

    fn add(self, other: R) -> Self {
        self.sum(other.big()).unwrap_or(Self::UNDEFINED)
    }
}

impl<R: Number> Sub<R> for Big {
    type Output = Self;

    fn sub(self, other: R) -> Self {
        self.add(-other.big())
    }
}

impl<R: Number> Mul<R> for Big {
    type Output = Self;

    fn mul(self, other: R) -> Self {
        self.product(&other.big()).unwrap_or(Self::UNDEFINED)
    }
}

impl<R: Number> Div<R> for Big {
    type Output = Self;

    fn div(self, other: R) -> Self {
        self.quotient(other.big()).unwrap_or(Self::UNDEFINED)
    }
}

impl Neg for Big {
    type Output = Self;

    fn neg(self) -> Self {
        match self.units {
            Units::Small(i128::MIN) => Self::from_units(-BigInt::from(i128::MIN), self.scale),
            Units::Small(units) => Self::new(-units, self.scale),
            Units::Large(units) => Self::from_units(-units, self.scale),
            Units::Undefined => self,
        }
    }
}

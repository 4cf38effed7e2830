//! Decimal values of any size, which follow GnuCOBOL's arithmetic digit for digit.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg, Sub};
use std::sync::LazyLock;

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::long::Long;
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

/// Always the first of these that can hold the value.
#[derive(Clone)]
enum Units {
    Small(i128),
    Long(Long),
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
        match Long::of_big(&units) {
            Some(units) => Self::from_long(units, scale),
            None => Self { units: Units::Large(units), scale },
        }
    }

    #[inline]
    pub(super) fn from_long(units: Long, scale: i32) -> Self {
        match units.small() {
            Some(units) => Self::new(units, scale),
            None => Self { units: Units::Long(units), scale },
        }
    }

    /// The units, unless the value is undefined or too large for the stack.
    #[inline]
    pub(super) fn long(&self) -> Option<Cow<'_, Long>> {
        match &self.units {
            Units::Small(units) => Some(Cow::Owned(Long::new(*units))),
            Units::Long(units) => Some(Cow::Borrowed(units)),
            _ => None,
        }
    }

    /// The same at a scale no less than the value's own.
    #[inline]
    pub(super) fn long_at(&self, scale: i32) -> Option<Cow<'_, Long>> {
        match scale - self.scale {
            0 => self.long(),
            more => self.long()?.times(Long::power_of_ten(more)?).map(Cow::Owned),
        }
    }

    /// The size of the units.
    pub(super) fn bits(&self) -> u64 {
        match &self.units {
            Units::Small(units) => (128 - units.unsigned_abs().leading_zeros()).into(),
            Units::Long(units) => units.bits().into(),
            Units::Large(units) => units.bits(),
            Units::Undefined => 0,
        }
    }

    /// The units, unless the value is undefined.
    pub(crate) fn units(&self) -> Option<Cow<'_, BigInt>> {
        match &self.units {
            Units::Small(units) => Some(Cow::Owned(BigInt::from(*units))),
            Units::Long(units) => Some(Cow::Owned(units.to_big())),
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
            Units::Long(units) => units.negative,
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
        let narrow = || self.to_wide()?.narrow(scale, rounding).map(i128::from);
        if let Some(units) = narrow().or_else(|| self.to_wide()?.units_at(scale, rounding)) {
            return Self::new(units, scale);
        }
        if scale >= self.scale {
            if let Some(units) = self.long_at(scale) {
                return Self::from_long(*units, scale);
            }
        } else if let (Some(units), Some(step)) =
            (self.long(), Long::power_of_ten(self.scale - scale))
        {
            return units
                .over(step, rounding)
                .map_or(Self::UNDEFINED, |it| Self::from_long(it, scale));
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

    /// A quick test by the twos in a power of ten, and by one of its fives.
    fn may_end_in_zeros(&self, count: i32) -> bool {
        match &self.units {
            Units::Small(units) => {
                units.trailing_zeros() >= count as u32 && Long::new(*units).is_multiple_of_five()
            }
            Units::Long(units) => {
                units.lowest_word().trailing_zeros() >= count as u32 && units.is_multiple_of_five()
            }
            Units::Large(units) => units.trailing_zeros() >= Some(count as u64),
            Units::Undefined => false,
        }
    }

    #[cold]
    pub(super) fn saturated(self) -> i64 {
        let negative = self.is_negative();
        match self.trunc().units {
            Units::Small(units) => units.clamp(i64::MIN.into(), i64::MAX.into()) as i64,
            Units::Undefined => 0,
            _ if negative => i64::MIN,
            _ => i64::MAX,
        }
    }

    pub(super) fn order(&self, other: &Self) -> Option<Ordering> {
        if let (Some(left), Some(right)) = (self.to_wide(), other.to_wide()) {
            return Some(left.order(right));
        }
        let scale = self.scale.max(other.scale);
        if let (Some(left), Some(right)) = (self.long_at(scale), other.long_at(scale)) {
            return Some(left.order(&right));
        }
        Some(self.extended(scale)?.cmp(&other.extended(scale)?))
    }

    /// The units at a scale no less than the value's own.
    #[cold]
    fn extended(&self, scale: i32) -> Option<BigInt> {
        Some(&*self.units()? * &*power_of_ten(scale - self.scale))
    }

    fn sum(&self, other: &Self) -> Self {
        if let (Some(left), Some(right)) = (self.to_wide(), other.to_wide())
            && let Some(sum) = left.checked_add(right)
        {
            return sum.big();
        }
        let scale = self.scale.max(other.scale);
        if let (Some(left), Some(right)) = (self.long_at(scale), other.long_at(scale))
            && let Some(sum) = left.plus(&right)
        {
            return Self::from_long(sum, scale);
        }
        match (self.extended(scale), other.extended(scale)) {
            (Some(left), Some(right)) => Self::from_units(left + right, scale),
            _ => Self::UNDEFINED,
        }
    }

    pub(super) fn product(&self, other: &Self) -> Self {
        let Some(scale) = self.scale.checked_add(other.scale) else { return Self::UNDEFINED };
        if let (Units::Small(left), Units::Small(right)) = (&self.units, &other.units)
            && left.unsigned_abs().leading_zeros() + right.unsigned_abs().leading_zeros() > 128
        {
            return Self::new(left * right, scale);
        }
        if let (Some(left), Some(right)) = (self.long(), other.long())
            && let Some(units) = left.times(&right)
        {
            return Self::from_long(units, scale);
        }
        match (self.units(), other.units()) {
            (Some(left), Some(right)) => Self::from_units(&*left * &*right, scale),
            _ => Self::UNDEFINED,
        }
    }

    fn quotient(&self, divisor: &Self) -> Self {
        if divisor.is_zero() || divisor.is_undefined() {
            return Self::UNDEFINED;
        }
        if self.is_zero() {
            return Self::from(0);
        }
        let scale = (self.scale - divisor.scale).max(0) + Self::EXTRA_PLACES;
        if let (Some(above), Some(below)) = (self.long_at(scale + divisor.scale), divisor.long())
            && let Some(units) = above.over(&below, Rounding::Truncation)
        {
            return Self::from_long(units, scale);
        }
        match (self.extended(scale + divisor.scale), divisor.units()) {
            (Some(above), Some(below)) => Self::from_units(above / &*below, scale),
            _ => Self::UNDEFINED,
        }
    }

    /// What is left by a division to a whole number. The divisor is not zero.
    pub(crate) fn remainder(self, divisor: Self) -> Self {
        let scale = self.scale.max(divisor.scale);
        let small =
            || self.to_wide()?.extended(scale)?.checked_rem(divisor.to_wide()?.extended(scale)?);
        match small() {
            Some(units) => Self::new(units, scale),
            None => self.sum(&-self.quotient(&divisor).trunc().product(&divisor)),
        }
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
        let value = self.rescaled(target.shape.scale(), target.rounding);
        match value.units {
            Units::Small(units) => target.admit(units),
            _ if target.checked => None,
            _ => target.admit((&*value.units()? % target.shape.modulus()).to_i128()?),
        }
    }
}

impl<R: Number> Add<R> for Big {
    type Output = Self;

    fn add(self, other: R) -> Self {
        self.sum(&other.big())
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
        self.product(&other.big())
    }
}

impl<R: Number> Div<R> for Big {
    type Output = Self;

    fn div(self, other: R) -> Self {
        self.quotient(&other.big())
    }
}

impl Neg for Big {
    type Output = Self;

    fn neg(self) -> Self {
        match self.units {
            Units::Small(i128::MIN) => Self::from_units(-BigInt::from(i128::MIN), self.scale),
            Units::Small(units) => Self::new(-units, self.scale),
            Units::Long(mut units) => {
                units.negative = !units.negative;
                Self::from_long(units, self.scale)
            }
            Units::Large(units) => Self::from_units(-units, self.scale),
            Units::Undefined => self,
        }
    }
}

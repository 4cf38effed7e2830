//! Division, put off until the result is stored.
//!
//! GnuCOBOL works out every quotient to 38 extra places and cuts it there. Here a division only
//! notes its operands. The store knows the scale that it wants, and divides once.
//!
//! The cut shows in one case: when the exact result lies on a boundary between two stored values.
//! `1 / 3 * 3` is exactly 1, but 0.999… after the cut, which stores as 0. So a [`Fraction`]
//! remembers its first division that may not terminate, and which way a cut there would have moved
//! the result. Later cuts fall 38 places further right and never outweigh it.

use std::ops::{Add, Div, Mul, Neg, Sub};

use super::number::Storable;
use super::shape::Target;
use super::{Big, Number, Rounding, Wide};

/// One value divided by another. Division by zero makes it undefined.
#[derive(Clone, Copy, Debug)]
pub struct Quotient {
    dividend: Wide,
    divisor: Wide,
}

/// The result of further arithmetic on a [`Quotient`].
///
/// Its numerator and denominator must each fit 38 digits, and of two fractions in one operation
/// only one may be a recurring decimal. Anything else is a job for [`Big`].
#[derive(Clone, Copy, Debug)]
pub struct Fraction {
    exact: Quotient,
    cut: Cut,
}

/// A division that may have been cut.
#[derive(Clone, Copy, Debug)]
struct Cut {
    dividend: i128,
    divisor: i128,
    /// The sign of the change that cutting it makes to the whole fraction.
    lean: i8,
}

impl Div for Wide {
    type Output = Quotient;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn div(self, divisor: Self) -> Quotient {
        Quotient { dividend: self, divisor }
    }
}

impl Quotient {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn sign(self) -> i8 {
        sign(self.dividend) * sign(self.divisor)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn narrow_ratio(self, scale: i32) -> Option<(i64, i64)> {
        let (above, below) = self.dividend.to_num()?.ratio(self.divisor.to_num()?, scale)?;
        (below > 0).then_some((above, below))
    }

    /// The ratio in 128 bits, unless the places beyond GnuCOBOL's cut could sway the result.
    fn wide_ratio(self, target: Target) -> Option<(i128, i128)> {
        let scale = target.shape.scale();
        let (above, below) = self.dividend.ratio(self.divisor, scale)?;
        let (above, below) = match below {
            1.. => (above, below),
            0 => return None,
            _ => (above.checked_neg()?, below.checked_neg()?),
        };
        let by_next_digit =
            matches!(target.rounding, Rounding::Truncation | Rounding::NearestAwayFromZero);
        let places_needed = if by_next_digit { 1 } else { below.ilog10() as i32 + 2 };
        (scale + places_needed <= Big::EXTRA_PLACES).then_some((above, below))
    }
}

impl Number for Quotient {
    fn big(self) -> Big {
        self.dividend.big() / self.divisor
    }
}

impl Storable for Quotient {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn narrow(&self, scale: i32, rounding: Rounding) -> Option<i64> {
        let (above, below) = self.narrow_ratio(scale)?;
        rounding.divide(above, below)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fit(self, target: Target) -> Option<i128> {
        fit_quotient(self.spilled(), target)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn spilled(self) -> Self {
        let Self { dividend, divisor } = self;
        Wide::new(dividend.units, dividend.scale) / Wide::new(divisor.units, divisor.scale)
    }
}

#[cold]
#[inline(never)]
fn fit_quotient(quotient: Quotient, target: Target) -> Option<i128> {
    let ratio = quotient.wide_ratio(target);
    match ratio.and_then(|(above, below)| target.rounding.divide(above, below)) {
        Some(units) => target.admit(units),
        None => quotient.big().fit(target),
    }
}

impl Neg for Quotient {
    type Output = Fraction;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn neg(self) -> Fraction {
        -Fraction::from(self)
    }
}

impl From<Quotient> for Fraction {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn from(exact: Quotient) -> Self {
        let (dividend, divisor) = (exact.dividend.units, exact.divisor.units);
        Self { exact, cut: Cut { dividend, divisor, lean: -exact.sign() } }
    }
}

impl Fraction {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn plus(self, addend: Wide) -> Self {
        let Quotient { dividend, divisor } = self.exact;
        Self { exact: (dividend + addend * divisor) / divisor, cut: self.cut }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn times(self, factor: Wide) -> Self {
        let Quotient { dividend, divisor } = self.exact;
        Self { exact: dividend * factor / divisor, cut: self.cut.times(sign(factor)) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn over(self, divisor: Wide) -> Self {
        let exact = self.exact.dividend / (self.exact.divisor * divisor);
        Self { exact, cut: self.cut.times(sign(divisor)).or(Self::from(exact).cut) }
    }
}

impl Add for Fraction {
    type Output = Self;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add(self, other: Self) -> Self {
        let (left, right) = (self.exact, other.exact);
        let dividend = left.dividend * right.divisor + right.dividend * left.divisor;
        Self { exact: dividend / (left.divisor * right.divisor), cut: self.cut.or(other.cut) }
    }
}

impl Sub for Fraction {
    type Output = Self;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn sub(self, other: Self) -> Self {
        self.add(-other)
    }
}

impl Mul for Fraction {
    type Output = Self;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn mul(self, other: Self) -> Self {
        let (left, right) = (self.exact, other.exact);
        Self {
            exact: left.dividend * right.dividend / (left.divisor * right.divisor),
            cut: self.cut.times(right.sign()).or(other.cut.times(left.sign())),
        }
    }
}

impl Neg for Fraction {
    type Output = Self;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn neg(self) -> Self {
        Self { exact: -self.exact.dividend / self.exact.divisor, cut: self.cut.times(-1) }
    }
}

impl Number for Fraction {
    fn big(self) -> Big {
        let value = self.exact.big();
        if !self.cut.happened() {
            return value;
        }
        let beyond_last_place = value.scale().max(Big::EXTRA_PLACES) + 1;
        value + Big::new(i128::from(self.cut.lean), beyond_last_place)
    }
}

impl Storable for Fraction {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn narrow(&self, scale: i32, rounding: Rounding) -> Option<i64> {
        let (above, below) = self.exact.narrow_ratio(scale)?;
        let remainder = (above % below).abs();
        if (remainder == 0 || remainder == below - remainder) && self.cut.happened() {
            return None;
        }
        rounding.divide(above, below)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn fit(self, target: Target) -> Option<i128> {
        fit_fraction(self.spilled(), target)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn spilled(self) -> Self {
        let Cut { dividend, divisor, lean } = self.cut;
        Self { exact: self.exact.spilled(), cut: Cut { dividend, divisor, lean } }
    }
}

#[cold]
#[inline(never)]
fn fit_fraction(fraction: Fraction, target: Target) -> Option<i128> {
    if !fraction.cut.happened() {
        return fit_quotient(fraction.exact, target);
    }
    // A quarter step moves the ratio off a boundary, and is too short to cross one.
    let leaning = fraction.exact.wide_ratio(target).and_then(|(above, below)| {
        let above = above.checked_mul(4)?.checked_add(fraction.cut.lean.into())?;
        target.rounding.divide(above, below.checked_mul(4)?)
    });
    match leaning {
        Some(units) => target.admit(units),
        None => fraction.big().fit(target),
    }
}

impl Cut {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn times(self, sign: i8) -> Self {
        Self { lean: self.lean * sign, ..self }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn or(self, later: Self) -> Self {
        if self.happened() { self } else { later }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn happened(self) -> bool {
        // Constant divisors such as 100 and 4 settle the question at compile time.
        let divides_a_million =
            matches!(self.divisor, 1..=1_000_000) && 1_000_000 % self.divisor as u32 == 0;
        !divides_a_million && self.lean != 0 && recurs(self.dividend, self.divisor)
    }
}

/// Whether the quotient has no last decimal digit.
fn recurs(dividend: i128, divisor: i128) -> bool {
    if divisor == 0 {
        return false;
    }
    let mut rest = divisor.unsigned_abs() >> divisor.trailing_zeros();
    while rest.is_multiple_of(5) {
        rest /= 5;
    }
    !dividend.unsigned_abs().is_multiple_of(rest)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn sign(value: Wide) -> i8 {
    value.units.signum() as i8
}

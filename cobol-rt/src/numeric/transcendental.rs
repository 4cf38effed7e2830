//! Roots, logarithms and trigonometry.
//!
//! The series run in binary fixed point with some 96 decimal places. Results are rounded to 60,
//! so that those with an exact answer, such as the logarithm of 1000, come out exact.

use std::sync::LazyLock;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

use super::big::power_of_ten;
use super::power::MAX_MAGNITUDE;
use super::{Big, Rounding};

/// A real number times two to the `BITS`.
type Fixed = BigInt;

const BITS: u64 = 320;
const PLACES: i32 = 60;

static ONE: LazyLock<Fixed> = LazyLock::new(|| BigInt::from(1) << BITS);
static PI: LazyLock<Fixed> = LazyLock::new(|| atan(ONE.clone()) * 4);
static LN_2: LazyLock<Fixed> = LazyLock::new(|| odd_series(&*ONE / 3, false) * 2);
static LN_10: LazyLock<Fixed> = LazyLock::new(|| ln_of_integer(&BigInt::from(10)));

/// Each of these is undefined outside its domain.
impl Big {
    pub(crate) fn pi() -> Self {
        decimal(Some(PI.clone()))
    }

    pub(crate) fn e() -> Self {
        Self::from(1).exp()
    }

    pub(crate) fn sqrt(&self) -> Self {
        let scale = self.scale().max(0) / 2 + PLACES;
        if let Some(root) =
            self.long_at(2 * scale).filter(|it| !it.negative).and_then(|it| it.sqrt())
        {
            return Self::from_long(root, scale).trimmed();
        }
        match self.rescaled(2 * scale, Rounding::Truncation).units() {
            Some(units) if !units.is_negative() => Self::from_units(units.sqrt(), scale).trimmed(),
            _ => Self::UNDEFINED,
        }
    }

    pub(crate) fn exp(&self) -> Self {
        self.fixed().and_then(exp).unwrap_or(Self::UNDEFINED)
    }

    pub(crate) fn ln(&self) -> Self {
        decimal(self.fixed_ln())
    }

    pub(crate) fn log10(&self) -> Self {
        decimal(self.fixed_ln().and_then(|ln| over(ln, &LN_10)))
    }

    pub(crate) fn sin(&self) -> Self {
        decimal(self.fixed().map(sin))
    }

    pub(crate) fn cos(&self) -> Self {
        decimal(self.fixed().map(cos))
    }

    pub(crate) fn tan(&self) -> Self {
        decimal(self.fixed().and_then(|x| over(sin(x.clone()), &cos(x))))
    }

    pub(crate) fn asin(&self) -> Self {
        decimal(self.fixed().and_then(asin))
    }

    pub(crate) fn acos(&self) -> Self {
        decimal(self.fixed().and_then(asin).map(|angle| &*PI / 2 - angle))
    }

    pub(crate) fn atan(&self) -> Self {
        decimal(self.fixed().map(atan))
    }

    /// A positive base to any power.
    pub(super) fn real_power(&self, exponent: &Self) -> Option<Self> {
        exp(times(&self.fixed_ln()?, &exponent.fixed()?))
    }

    fn fixed(&self) -> Option<Fixed> {
        let shifted = Self::from_units(&*self.units()? << BITS, self.scale());
        Some(shifted.trunc().units()?.into_owned())
    }

    fn fixed_ln(&self) -> Option<Fixed> {
        let units = self.units().filter(|units| units.is_positive())?;
        Some(ln_of_integer(&units) - &*LN_10 * self.scale())
    }
}

fn decimal(x: Option<Fixed>) -> Big {
    x.map_or(Big::UNDEFINED, |x| Big::from_units(decimal_units(x), PLACES).trimmed())
}

fn decimal_units(x: Fixed) -> BigInt {
    (x * &*power_of_ten(PLACES) + (&*ONE >> 1)) >> BITS
}

fn times(x: &Fixed, y: &Fixed) -> Fixed {
    (x * y) >> BITS
}

fn over(x: Fixed, y: &Fixed) -> Option<Fixed> {
    (!y.is_zero()).then(|| (x << BITS) / y)
}

/// Splits off a power of ten first, so that the result keeps its digits at any size.
fn exp(x: Fixed) -> Option<Big> {
    let (tens, rest) = x.div_mod_floor(&LN_10);
    let Some(tens) = tens.to_i32().filter(|tens| tens.abs_diff(0) <= MAX_MAGNITUDE as u32) else {
        return x.is_negative().then(|| Big::from(0));
    };
    // The series is quick for a small argument, and squaring undoes each halving.
    const HALVINGS: u32 = 12;
    let small = rest >> HALVINGS;
    let mut sum = series(ONE.clone(), |term, n| times(term, &small) / n);
    for _ in 0..HALVINGS {
        sum = times(&sum, &sum);
    }
    Some(Big::from_units(decimal_units(sum), PLACES - tens).trimmed())
}

fn ln_of_integer(integer: &BigInt) -> Fixed {
    // The mantissa lies between 2/3 and 4/3.
    let twos = (integer * 3u32).bits() - 2;
    let mantissa: Fixed = (integer << BITS) >> twos;
    let ratio = ((&mantissa - &*ONE) << BITS) / (mantissa + &*ONE);
    odd_series(ratio, false) * 2 + &*LN_2 * twos
}

fn sin(x: Fixed) -> Fixed {
    let x = x % (&*PI * 2);
    let square = times(&x, &x);
    series(x, |term, n| -times(term, &square) / (2 * n * (2 * n + 1)))
}

fn cos(x: Fixed) -> Fixed {
    sin(x + &*PI / 2)
}

fn asin(x: Fixed) -> Option<Fixed> {
    let cosine_squared = &*ONE * &*ONE - &x * &x;
    if cosine_squared.is_negative() {
        return None;
    }
    Some(atan(over(x, &(&*ONE + cosine_squared.sqrt()))?) * 2)
}

fn atan(mut x: Fixed) -> Fixed {
    const HALVINGS: u32 = 3;
    for _ in 0..HALVINGS {
        let secant = (&*ONE * &*ONE + &x * &x).sqrt();
        x = (x << BITS) / (&*ONE + secant);
    }
    odd_series(x, true) << HALVINGS
}

/// x + x³/3 + x⁵/5 + …, which is atanh, or with alternating signs atan.
fn odd_series(x: Fixed, alternating: bool) -> Fixed {
    let step = if alternating { -times(&x, &x) } else { times(&x, &x) };
    series(x, |term, n| times(term, &step) * (2 * n - 1) / (2 * n + 1))
}

/// Sums terms until they vanish. `next` makes term `n` from the one before.
fn series(mut term: Fixed, next: impl Fn(&Fixed, u32) -> Fixed) -> Fixed {
    let mut sum = Fixed::zero();
    let mut n = 0;
    while !term.is_zero() {
        sum += &term;
        n += 1;
        term = next(&term, n);
    }
    sum
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Number, num};

    #[test]
    fn results_have_forty_right_places() {
        let (half, two) = (num!(0.5).big(), Big::from(2));
        for (value, expected) in [
            (Big::pi(), "3.1415926535897932384626433832795028841971"),
            (Big::e(), "2.7182818284590452353602874713526624977572"),
            (two.sqrt(), "1.4142135623730950488016887242096980785696"),
            (two.ln(), "0.6931471805599453094172321214581765680755"),
            (two.log10(), "0.3010299956639811952137388947244930267681"),
            (Big::from(-1).exp(), "0.3678794411714423215955237701614608674458"),
            (Big::from(1).sin(), "0.8414709848078965066525023216302989996225"),
            (Big::from(-1).cos(), "0.5403023058681397174009366074429766037323"),
            (Big::from(1).tan(), "1.5574077246549022305069748074583601730872"),
            (half.asin() * 6, "3.1415926535897932384626433832795028841971"),
            (Big::from(-1).acos(), "3.1415926535897932384626433832795028841971"),
            (two.atan() + half.atan(), "1.5707963267948966192313216916397514420985"),
        ] {
            assert_eq!(value.rescaled(40, Rounding::Truncation).to_string(), expected);
        }
    }

    #[test]
    fn exact_answers_are_exact() {
        assert_eq!(num!(0.001).big().log10(), -3);
        assert_eq!(num!(1.44).big().sqrt(), num!(1.2));
        assert_eq!(Big::from(0).exp(), 1);
        assert_eq!(Big::from(0).cos(), 1);
        assert_eq!(Big::from(1).ln(), 0);
        assert_eq!(Big::from(1).acos(), 0);
    }

    #[test]
    fn outside_the_domain_is_undefined() {
        for value in [
            Big::from(-1).sqrt(),
            Big::from(0).ln(),
            Big::from(2).asin(),
            Big::from(i64::MAX).exp(),
        ] {
            assert!(value.is_undefined());
        }
    }
}

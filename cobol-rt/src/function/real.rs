//! Functions of real numbers: roots, logarithms, trigonometry and interest.

use crate::Big;

/// `FUNCTION E`
pub fn e() -> Big {
    Big::e()
}

/// `FUNCTION PI`
pub fn pi() -> Big {
    Big::pi()
}

/// `FUNCTION SQRT`
pub fn sqrt(value: Big) -> Big {
    defined(value.sqrt())
}

/// `FUNCTION EXP`: e to the `exponent`.
pub fn exp(exponent: Big) -> Big {
    defined(exponent.exp())
}

/// `FUNCTION LOG`: the natural logarithm.
pub fn log(value: Big) -> Big {
    defined(value.ln())
}

/// `FUNCTION LOG10`
pub fn log10(value: Big) -> Big {
    defined(value.log10())
}

/// `FUNCTION SIN`
pub fn sin(radians: Big) -> Big {
    defined(radians.sin())
}

/// `FUNCTION COS`
pub fn cos(radians: Big) -> Big {
    defined(radians.cos())
}

/// `FUNCTION TAN`
pub fn tan(radians: Big) -> Big {
    defined(radians.tan())
}

/// `FUNCTION ASIN`, in radians.
pub fn asin(value: Big) -> Big {
    defined(value.asin())
}

/// `FUNCTION ACOS`, in radians.
pub fn acos(value: Big) -> Big {
    defined(value.acos())
}

/// `FUNCTION ATAN`, in radians.
pub fn atan(value: Big) -> Big {
    defined(value.atan())
}

/// `FUNCTION EXP10`: ten to the `exponent`.
pub fn exp10(exponent: Big) -> Big {
    defined(Big::from(10).pow(exponent))
}

/// `FUNCTION ANNUITY`: the payment for each of `periods` that repays a loan of 1.
pub fn annuity(rate: Big, periods: i64) -> Big {
    if rate < 0 || periods < 1 {
        Big::from(0)
    } else if rate == 0 {
        defined(Big::from(1) / periods)
    } else {
        defined(rate.clone() / (Big::from(1) - (rate + 1).pow(-periods)))
    }
}

/// `FUNCTION PRESENT-VALUE` of `amounts` that fall due at the end of each period.
pub fn present_value(rate: Big, amounts: &[Big]) -> Big {
    let growth = rate + 1;
    let discounted = amounts
        .iter()
        .zip(1..)
        .map(|(amount, period): (_, i64)| amount.clone() / growth.clone().pow(period));
    defined(discounted.fold(Big::from(0), |sum, each| sum + each))
}

/// Zero in place of a value that is undefined.
pub(super) fn defined(value: Big) -> Big {
    if value.is_undefined() { Big::from(0) } else { value.trimmed() }
}

//! `**`
//!
//! A whole power is exact while its units stay short, and always for a whole base, whose low
//! digits a program may want. `(1 + rate / 12) ** 360` would run to 14,000 digits of which at most
//! 38 can be stored, so such a power keeps its first hundred.

use std::f64::consts::LOG10_2;

use num_integer::Integer;
use num_traits::ToPrimitive;

use super::{Big, Num, Number, Rounding};

/// A power with more digits than this before the point is undefined, and one with as many zeros
/// after the point is zero.
pub(super) const MAX_MAGNITUDE: i32 = 20_000;
const MAX_EXACT_BITS: u64 = 4096;
const KEPT_DIGITS: i32 = 100;

impl Big {
    /// `self ** exponent`. It is undefined for zero to a power that is not above zero, for a
    /// negative base to a fraction, and beyond 20,000 digits.
    pub fn pow(self, exponent: impl Number) -> Self {
        power(self, exponent.big()).unwrap_or(Self::UNDEFINED)
    }
}

fn power(base: Big, exponent: Big) -> Option<Big> {
    let (base, exponent) = (base.trimmed(), exponent.trimmed());
    if base.is_zero() {
        return (exponent > 0).then_some(base);
    }
    if let Some(small) = small_power(&base, &exponent) {
        return Some(small);
    }
    if exponent.scale() > 0 {
        return if exponent == Num::new(5, 1) {
            Some(base.sqrt())
        } else {
            base.real_power(&exponent)
        };
    }
    let count = exponent.int();
    let magnitude = log10_estimate(&base)? * count as f64;
    match count.unsigned_abs().to_u32() {
        Some(times) if magnitude.abs() < f64::from(MAX_MAGNITUDE) && !exponent.is_undefined() => {
            let product = whole_power(&base, times);
            Some(if count < 0 { (1 / product).trimmed() } else { product })
        }
        _ => {
            let negative = base.is_negative() && exponent.clone().trunc().units()?.is_odd();
            let size = base.abs().real_power(&exponent)?;
            Some(if negative { -size } else { size })
        }
    }
}

/// A square, a cube and the like, without the heap.
fn small_power(base: &Big, exponent: &Big) -> Option<Big> {
    let base = base.to_wide()?;
    let times = u8::try_from(exponent.to_wide()?.extended(0)?).ok()?;
    Some(Big::new(base.units.checked_pow(times.into())?, base.scale.checked_mul(times.into())?))
}

fn whole_power(base: &Big, times: u32) -> Big {
    let exact = base.scale() <= 0 || base.bits() * u64::from(times) <= MAX_EXACT_BITS;
    let mut result = Big::from(1);
    for bit in (0..u32::BITS - times.leading_zeros()).rev() {
        result = result.product(&result);
        if times >> bit & 1 == 1 {
            result = result.product(base);
        }
        if !exact {
            let excess = (result.bits() as f64 * LOG10_2) as i32 - KEPT_DIGITS;
            if excess > 0 {
                result = result.rescaled(result.scale() - excess, Rounding::Truncation);
            }
        }
    }
    result
}

/// Only the choice of method rests on this; no digit of a result does.
fn log10_estimate(value: &Big) -> Option<f64> {
    let dropped = value.bits().saturating_sub(64);
    let leading = match value.long() {
        Some(units) => units.leading().0,
        None => (value.units()?.magnitude() >> dropped).to_u64()?,
    };
    Some((leading as f64).log10() + dropped as f64 * LOG10_2 - f64::from(value.scale()))
}

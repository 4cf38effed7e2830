//! COMP-1 and COMP-2. As in GnuCOBOL, they are only storage: arithmetic on them is decimal.

use std::cmp::Ordering;
use std::fmt;

use bytemuck::{Pod, Zeroable};
use num_bigint::BigInt;
use num_traits::{ToPrimitive, float::FloatCore};

use super::big::power_of_ten;
use super::figures::Figures;
use super::long::Long;
use super::shape::Shape;
use super::{Big, Comparand, Number, Rounding, SizeError, Wide, compare, from_text};
use crate::Alphanumeric;

macro_rules! floating {
    ($(#[$doc:meta])* $name:ident, $float:ty, $shown_digits:literal) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Default, Pod, Zeroable)]
        #[repr(transparent)]
        pub struct $name([u8; size_of::<$float>()]);

        impl $name {
            setters!();

            /// The exact value. Infinity and NaN read as zero.
            pub fn big(&self) -> Big {
                exact(self.value())
            }

            /// The integer part of the value.
            pub fn int(&self) -> i64 {
                self.value() as i64
            }

            /// A MOVE from an alphanumeric item.
            pub fn set_from_text(&mut self, text: &(impl Alphanumeric + ?Sized)) {
                self.set(from_text::value(text.as_bytes(), TEXT_SHAPE));
            }

            /// What a MOVE to an alphanumeric item sends: the digits without sign or point.
            pub fn digits(&self) -> Figures {
                Figures::new(self.big().units().unwrap_or_default().magnitude().to_string().as_bytes())
            }

            /// What DISPLAY prints.
            pub fn shown(&self) -> Figures {
                Figures::new(general_format(self.value(), $shown_digits).as_bytes())
            }

            /// What DISPLAY prints under `DECIMAL-POINT IS COMMA`.
            pub fn shown_with_comma(&self) -> Figures {
                Figures::new(general_format(self.value(), $shown_digits).replace('.', ",").as_bytes())
            }

            /// How this item stands to a field or a value. Seven digits alike count as equal.
            pub fn compare(&self, other: &impl Comparand) -> Ordering {
                compare::probe(self, other)
            }

            #[inline]
            pub(super) fn value(&self) -> f64 {
                <$float>::from_ne_bytes(self.0).into()
            }

            /// There is no last decimal place to round at.
            fn store(&mut self, value: impl Number, _: Rounding, _: bool) -> bool {
                match nearest_toward_zero(&value.big()).map(|value| value as $float) {
                    Some(value) if value.is_finite() => self.0 = value.to_ne_bytes(),
                    _ => return false,
                }
                true
            }
        }

        impl fmt::Debug for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                <$float>::from_ne_bytes(self.0).fmt(f)
            }
        }
    };
}

floating! {
    /// `COMP-1`: an IEEE single in the machine's byte order.
    Float, f32, 8
}

floating! {
    /// `COMP-2`: an IEEE double in the machine's byte order.
    Double, f64, 16
}

const TEXT_SHAPE: Shape = Shape::decimal(Shape::MAX_DIGITS, 18, true);

/// A comparison with a float on either side, which forgives a small relative difference.
pub(super) fn order(left: f64, right: f64) -> Option<Ordering> {
    const TOLERANCE: f64 = 1e-7;
    if ((left - right) / left).abs() < TOLERANCE {
        return Some(Ordering::Equal);
    }
    left.partial_cmp(&right)
}

static FIVES: [Long; 128] = Long::powers(5);

fn exact(value: f64) -> Big {
    if value == 0.0 || !value.is_finite() {
        return Big::from(0);
    }
    let (mantissa, twos, sign) = value.integer_decode();
    let twos = i32::from(twos) + mantissa.trailing_zeros() as i32;
    let odd = (mantissa >> mantissa.trailing_zeros()) as i64 * i64::from(sign);
    // A half is five tenths.
    let fives = FIVES.get(twos.min(0).unsigned_abs() as usize);
    if let Some(units) = fives.and_then(|fives| fives.times(&Long::new(odd.into())))
        && twos <= 0
    {
        return Big::from_long(units, -twos);
    }
    match twos {
        0.. => Big::from_units(BigInt::from(odd) << twos, 0),
        _ => Big::from_units((&*power_of_ten(-twos) >> -twos) * odd, -twos),
    }
}

pub(super) fn nearest_toward_zero(value: &Big) -> Option<f64> {
    if let Some(Wide { units, scale: 0 }) = value.to_wide()
        && units.unsigned_abs() < 1 << f64::MANTISSA_DIGITS
    {
        return Some(units as i64 as f64);
    }
    if value.is_zero() {
        return Some(0.0);
    }
    let (quotient, shift) = leading_bits_of_long(value).or_else(|| leading_bits(value))?;
    let excess = quotient.ilog2() + 1 - f64::MANTISSA_DIGITS;
    let twos = excess as i32 - shift;
    let size = (quotient >> excess) as f64 * 2f64.powi(twos / 2) * 2f64.powi(twos - twos / 2);
    Some(if value.is_negative() { -size } else { size })
}

/// The first 63 or 64 bits of a value, and the power of two that it was multiplied by to get them.
fn leading_bits(value: &Big) -> Option<(u64, i32)> {
    let above = &*value.units()? * &*power_of_ten((-value.scale()).max(0));
    let below = power_of_ten(value.scale().max(0));
    let (above, below) = (above.magnitude(), below.magnitude());
    let shift = 63 + below.bits() as i32 - above.bits() as i32;
    let shifted = if shift >= 0 { above << shift } else { above >> -shift };
    Some(((shifted / below).to_u64()?, shift))
}

/// The same without the heap, if there is room.
fn leading_bits_of_long(value: &Big) -> Option<(u64, i32)> {
    let (above, below) = (value.long()?, Long::power_of_ten(value.scale())?);
    let shift = 63 + below.bits() as i32 - above.bits() as i32;
    let quotient = above.shifted(shift.try_into().ok()?)?.over(below, Rounding::Truncation)?;
    Some((quotient.lowest_word(), shift))
}

/// C's `%G`, without zeros at the start of the exponent.
fn general_format(value: f64, digits: usize) -> String {
    let scientific = format!("{value:.0$E}", digits - 1);
    let Some((mantissa, Ok(exponent))) =
        scientific.split_once('E').map(|(mantissa, exponent)| (mantissa, exponent.parse::<i32>()))
    else {
        return scientific.to_uppercase();
    };
    let trimmed = |text: &str| match text.contains('.') {
        true => text.trim_end_matches('0').trim_end_matches('.').to_owned(),
        false => text.to_owned(),
    };
    if (-4..digits as i32).contains(&exponent) {
        trimmed(&format!("{value:.0$}", (digits as i32 - 1 - exponent) as usize))
    } else {
        format!("{}E{exponent:+}", trimmed(mantissa))
    }
}

//! A function's numeric result as characters.
//!
//! Such a result has no PICTURE, so its width is GnuCOBOL's: without zeros at the end of the
//! fraction, it has 9 digits if it fits 32 bits, 20 if it fits 64, and otherwise as many as a
//! number of its bits may need.

use std::f64::consts::LOG10_2;

use super::real::defined;
use crate::{Big, Number, Rounding, TextBuf};

/// What DISPLAY prints for a function's result: `-00000012.5`.
#[inline]
pub fn displayed(result: impl Number) -> TextBuf {
    with_sign_and_point(result.big())
}

/// What a MOVE of a function's result to an alphanumeric item takes: `000000125`.
#[inline]
pub fn digits(result: impl Number) -> TextBuf {
    digits_and_places(result.big()).0.into()
}

fn with_sign_and_point(result: Big) -> TextBuf {
    let is_negative = result.is_negative();
    let (mut text, places) = digits_and_places(result);
    if places > 0 {
        text.insert(text.len() - places, '.');
    }
    if is_negative {
        text.insert(0, '-');
    }
    text.into()
}

fn digits_and_places(result: Big) -> (String, usize) {
    let result = defined(result);
    let result = result.rescaled(result.scale().max(0), Rounding::Truncation);
    let (units, places) = (result.units().unwrap_or_default(), result.scale() as usize);
    let width = match (units.bits() + u64::from(result.is_negative()), places) {
        (..=32, ..=9) => 9,
        (..=64, ..=18) => 20,
        _ => places.max((units.bits() as f64 * LOG10_2) as usize + 1),
    };
    (format!("{:0width$}", units.magnitude()), places)
}

//! A MOVE from an alphanumeric item to a numeric one.

use super::Wide;
use super::codec::{NARROW_DIGITS, read_characters};
use super::shape::{Encoding, Shape};

/// What a field of this `shape` receives from `text`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn value(text: &[u8], shape: Shape) -> Wide {
    let is_plain = (1..=NARROW_DIGITS).contains(&text.len())
        && text.iter().fold(true, |all, byte| all & byte.is_ascii_digit());
    let plain = is_plain.then(|| Wide::from(read_characters(text) as i64).extended(shape.scale()));
    Wide::new(plain.flatten().unwrap_or_else(|| scan(text, shape).unwrap_or(0)), shape.scale())
}

/// Whether the text is a number with a minus sign, even if no digit of it is kept.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn has_minus(text: &[u8], shape: Shape) -> bool {
    text.trim_ascii_start().starts_with(b"-") && scan(text, shape).is_some()
}

/// The units, or `None` if the text is not a number.
fn scan(text: &[u8], shape: Shape) -> Option<i128> {
    let (negative, text) = match text.trim_ascii_start() {
        [b'-', rest @ ..] => (true, rest),
        [b'+', rest @ ..] | rest => (false, rest),
    };
    // GnuCOBOL looks only at the part that lands in a zoned field, but at all of it otherwise.
    let ignores_outside =
        matches!(shape.encoding, Encoding::Zoned(_) | Encoding::National(_) | Encoding::Native);
    let kept = if shape.is_limited_by_bytes() { Shape::MAX_DIGITS } else { shape.digits.into() };
    let kept = kept as i64;

    let integer = text.iter().take_while(|&&byte| byte != b'.');
    // The power of ten that the next digit has among the units.
    let mut place =
        integer.filter(|byte| byte.is_ascii_digit()).count() as i64 - 1 + i64::from(shape.scale);
    let mut units = 0;
    let mut has_point = false;
    for &byte in text {
        match byte {
            b'0'..=b'9' => {
                if (0..kept).contains(&place) {
                    units += i128::from(byte - b'0') * Wide::power(place as i32)?;
                }
                place -= 1;
            }
            b'.' if !has_point => has_point = true,
            b' ' | b'\t'..=b'\r' | b',' => {}
            _ if ignores_outside && !(0..kept).contains(&place) => {}
            _ => return None,
        }
    }
    Some(if negative { -units } else { units })
}

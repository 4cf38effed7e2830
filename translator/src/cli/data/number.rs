//! The bytes of numeric items, read strictly: what is not a valid number has no value.

use super::encoding::Encoding;
use crate::program::{Numeric, Sign, Usage};

/// The stored integer of a valid item. Any sign that some compiler writes is accepted.
pub fn units(numeric: Numeric, bytes: &[u8], encoding: Encoding) -> Option<i128> {
    match numeric.usage {
        Usage::Display(sign) => zoned_units(numeric.signed.then_some(sign), bytes, encoding),
        Usage::Packed => {
            let mut nibbles = bytes.iter().flat_map(|byte| [byte >> 4, byte & 15]);
            let is_negative = is_minus(nibbles.next_back()?)?;
            signed(of_digits(nibbles)?, is_negative)
        }
        usage => {
            let mut bytes = bytes.to_vec();
            if is_little_endian(usage, encoding) {
                bytes.reverse();
            }
            let start = if numeric.signed && *bytes.first()? >= 0x80 { -1 } else { 0 };
            Some(bytes.iter().fold(start, |units: i128, &byte| units << 8 | i128::from(byte)))
        }
    }
}

/// Writes `units` as a program would, or returns `None` if they do not fit.
pub fn store(numeric: Numeric, units: i128, out: &mut [u8], encoding: Encoding) -> Option<()> {
    let fits = match numeric.usage {
        Usage::Comp5 | Usage::CompX | Usage::IbmBinary => {
            let value_bits = 8 * out.len() as u32 - u32::from(numeric.signed);
            matches!(units.checked_shr(value_bits), None | Some(0 | -1))
        }
        _ => 10u128.checked_pow(numeric.digits.into()).is_none_or(|it| units.unsigned_abs() < it),
    };
    if !fits || units < 0 && !numeric.signed {
        return None;
    }
    let mut rest = units.unsigned_abs();
    let mut next_digit = || {
        let digit = (rest % 10) as u8;
        rest /= 10;
        digit
    };
    let sign_nibble = if units < 0 { 0xD } else { 0xC };
    match numeric.usage {
        Usage::Display(sign) => {
            let sign = numeric.signed.then_some(sign);
            let (at, is_separate) = sign_place(sign, out.len());
            for index in (0..out.len()).rev() {
                out[index] = match sign.filter(|_| index == at) {
                    None => encoding.byte_of(b'0' + next_digit()),
                    Some(_) if is_separate => encoding.byte_of(if units < 0 { b'-' } else { b'+' }),
                    Some(_) if encoding.is_ebcdic() => sign_nibble << 4 | next_digit(),
                    Some(Sign::TrailingOverpunch | Sign::LeadingOverpunch) => {
                        (if units < 0 { MINUS } else { PLUS })[usize::from(next_digit())]
                    }
                    Some(_) => (if units < 0 { b'p' } else { b'0' }) + next_digit(),
                };
            }
        }
        Usage::Packed => {
            let mut sign = Some(if numeric.signed { sign_nibble } else { 0xF });
            for byte in out.iter_mut().rev() {
                *byte = sign.take().unwrap_or_else(&mut next_digit) | next_digit() << 4;
            }
        }
        usage => {
            out.copy_from_slice(units.to_le_bytes().get(..out.len())?);
            if !is_little_endian(usage, encoding) {
                out.reverse();
            }
        }
    }
    Some(())
}

/// COMP-5 is in its machine's order, and the machines that write EBCDIC are big-endian.
pub fn is_little_endian(usage: Usage, encoding: Encoding) -> bool {
    let is_native = usage == Usage::Comp5 && cfg!(target_endian = "little");
    (is_native || usage == Usage::Octaword) && !encoding.is_ebcdic()
}

const PLUS: &[u8; 10] = b"{ABCDEFGHI";
const MINUS: &[u8; 10] = b"}JKLMNOPQR";

/// The index of the sign, and whether it has that byte to itself.
fn sign_place(sign: Option<Sign>, size: usize) -> (usize, bool) {
    use Sign::*;
    let is_leading = matches!(sign, Some(Leading | LeadingSeparate | LeadingOverpunch));
    let is_separate = matches!(sign, Some(LeadingSeparate | TrailingSeparate));
    (if is_leading { 0 } else { size.saturating_sub(1) }, is_separate)
}

fn zoned_units(sign: Option<Sign>, bytes: &[u8], encoding: Encoding) -> Option<i128> {
    let (at, is_separate) = sign_place(sign, bytes.len());
    let digit = |byte: &u8| encoding.latin1_of(*byte).wrapping_sub(b'0');
    let overpunched = |byte, letters: &[u8]| letters.iter().position(|&it| it == byte);
    let (is_negative, own_digit) = match *bytes.get(at)? {
        byte if is_separate => match encoding.latin1_of(byte) {
            sign @ (b'+' | b'-') => (sign == b'-', None),
            _ => return None,
        },
        byte if digit(&byte) <= 9 => (false, Some(digit(&byte))),
        _ if sign.is_none() => return None,
        byte if encoding.is_ebcdic() => (is_minus(byte >> 4)?, Some(byte & 15)),
        byte @ b'p'..=b'y' => (true, Some(byte - b'p')),
        byte => match overpunched(byte, PLUS) {
            Some(digit) => (false, Some(digit as u8)),
            None => (true, Some(overpunched(byte, MINUS)? as u8)),
        },
    };
    let (before, after) = (bytes[..at].iter().map(digit), bytes[at + 1..].iter().map(digit));
    signed(of_digits(before.chain(own_digit).chain(after))?, is_negative)
}

fn is_minus(nibble: u8) -> Option<bool> {
    (nibble > 9).then_some(matches!(nibble, 0xB | 0xD))
}

fn of_digits(mut digits: impl Iterator<Item = u8>) -> Option<i128> {
    digits.try_fold(0, |units: i128, digit| {
        units.checked_mul(10).filter(|_| digit <= 9)?.checked_add(digit.into())
    })
}

fn signed(magnitude: i128, is_negative: bool) -> Option<i128> {
    Some(if is_negative { -magnitude } else { magnitude })
}

/// With all its decimal places.
pub fn decimal(units: i128, scale: i8) -> String {
    let places = usize::from(scale.unsigned_abs());
    let (sign, magnitude) = (if units < 0 { "-" } else { "" }, units.unsigned_abs());
    if scale <= 0 {
        return format!("{sign}{magnitude}{}", "0".repeat(if units == 0 { 0 } else { places }));
    }
    let digits = format!("{magnitude:0width$}", width = places + 1);
    let (integer, fraction) = digits.split_at(digits.len() - places);
    format!("{sign}{integer}.{fraction}")
}

/// The units of a decimal number, unless they would lose a digit.
pub fn parse(text: &str, scale: i8) -> Option<i128> {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let unsigned = mantissa.strip_prefix(['-', '+']).unwrap_or(mantissa);
    let (integer, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
    let digits = [integer, fraction].concat();
    let significant = digits.trim_end_matches('0');
    let magnitude = of_digits(significant.bytes().map(|byte| byte.wrapping_sub(b'0')))?;
    let shift = i64::from(exponent.parse::<i32>().ok()?) + i64::from(scale) + integer.len() as i64
        - significant.len() as i64;
    match magnitude {
        0 => (!digits.is_empty()).then_some(0),
        _ => {
            let factor = 10i128.checked_pow(shift.try_into().ok()?)?;
            signed(magnitude.checked_mul(factor)?, mantissa.starts_with('-'))
        }
    }
}

/// COMP-1 or COMP-2. Beside EBCDIC it is in IBM's hexadecimal format.
pub fn float(bytes: &[u8], encoding: Encoding) -> Option<f64> {
    if encoding.is_ebcdic() {
        let (first, rest) = bytes.split_first()?;
        let fraction = rest.iter().fold(0u64, |all, &byte| all << 8 | u64::from(byte));
        let power = 4 * (i32::from(first & 0x7f) - 64) - 8 * rest.len() as i32;
        return Some(fraction as f64 * 2f64.powi(power) * if *first < 0x80 { 1.0 } else { -1.0 });
    }
    let value = match bytes.try_into() {
        // By way of its shortest digits, so that 0.1 does not show as 0.10000000149.
        Ok(single) => f32::from_ne_bytes(single).to_string().parse().ok()?,
        Err(_) => f64::from_ne_bytes(bytes.try_into().ok()?),
    };
    value.is_finite().then_some(value)
}

pub fn store_float(value: f64, out: &mut [u8], encoding: Encoding) -> Option<()> {
    match (encoding.is_ebcdic(), out.len()) {
        _ if !value.is_finite() => return None,
        (false, 4) if (value as f32).is_infinite() => return None,
        (false, 4) => out.copy_from_slice(&(value as f32).to_ne_bytes()),
        (false, _) => out.copy_from_slice(&value.to_ne_bytes()),
        (true, _) if value == 0.0 => out.fill(0),
        (true, size) => {
            let bits = 8 * (size as i32 - 1);
            let (exponent, fraction) = (0..128u8).find_map(|exponent| {
                let power = bits - 4 * (i32::from(exponent) - 64);
                let fraction = (value.abs() * 2f64.powi(power)).round();
                (fraction < 2f64.powi(bits)).then_some((exponent, fraction as u64))
            })?;
            out.copy_from_slice(&fraction.to_be_bytes()[8 - size..]);
            out[0] = exponent | u8::from(value < 0.0) << 7;
        }
    }
    Some(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use Encoding::{Ascii, Ebcdic};

    #[test]
    fn minus_123_in_each_usage() {
        let cases: [(Usage, Encoding, &[u8]); 9] = [
            (Usage::Display(Sign::Trailing), Ascii, b"12s"),
            (Usage::Display(Sign::Leading), Ascii, b"q23"),
            (Usage::Display(Sign::TrailingOverpunch), Ascii, b"12L"),
            (Usage::Display(Sign::LeadingSeparate), Ascii, b"-123"),
            (Usage::Display(Sign::Trailing), Ebcdic, b"\xf1\xf2\xd3"),
            (Usage::Display(Sign::TrailingSeparate), Ebcdic, b"\xf1\xf2\xf3\x60"),
            (Usage::Packed, Ebcdic, b"\x12\x3d"),
            (Usage::Binary, Ascii, b"\xff\x85"),
            (Usage::Comp5, Ebcdic, b"\xff\x85"),
        ];
        for (usage, encoding, bytes) in cases {
            let numeric = Numeric { usage, digits: 3, scale: 0, signed: true };
            let mut out = vec![0; bytes.len()];
            store(numeric, -123, &mut out, encoding).unwrap();
            assert_eq!((&out[..], units(numeric, bytes, encoding)), (bytes, Some(-123)));
            assert_eq!(store(numeric, 40_000, &mut out, encoding), None);
        }
    }

    #[test]
    fn decimals_are_exact() {
        let shown = [(-5, 2), (1200, 2), (12, -2), (0, -2)].map(|(it, scale)| decimal(it, scale));
        assert_eq!(shown, ["-0.05", "12.00", "1200", "0"]);
        let read = ["12", "-0.050", "1.5e3", "0e99", "1.234", "", "1,5", "1e99"];
        let expected = [Some(1200), Some(-5), Some(150_000), Some(0), None, None, None, None];
        assert_eq!(read.map(|text| parse(text, 2)), expected);
        assert_eq!((parse("1200", -2), parse("1210", -2)), (Some(12), None));
    }

    #[test]
    fn hexadecimal_floats() {
        let mut out = [0; 4];
        store_float(-118.625, &mut out, Ebcdic).unwrap();
        assert_eq!((out, float(&out, Ebcdic)), (*b"\xc2\x76\xa0\x00", Some(-118.625)));
    }
}

//! Numbers as decimal text, and the runtime's form of a numeric item.

use cobol_rt::data::{self, StoredDecimal};

use crate::program::{Numeric, Sign, Usage};

/// `size` is in bytes.
pub fn stored(numeric: Numeric, size: usize) -> StoredDecimal {
    let stored_sign = |sign| match sign {
        _ if !numeric.signed => data::Sign::None,
        Sign::Trailing => data::Sign::Trailing,
        Sign::Leading => data::Sign::Leading,
        Sign::TrailingSeparate => data::Sign::TrailingSeparate,
        Sign::LeadingSeparate => data::Sign::LeadingSeparate,
        Sign::TrailingOverpunch => data::Sign::TrailingOverpunch,
        Sign::LeadingOverpunch => data::Sign::LeadingOverpunch,
    };
    let encoding = match numeric.usage {
        Usage::Display(sign) => data::Encoding::Zoned(stored_sign(sign)),
        Usage::National(sign) => data::Encoding::National(stored_sign(sign)),
        Usage::Packed => data::Encoding::Packed,
        Usage::Comp6 => data::Encoding::Comp6,
        Usage::Binary => data::Encoding::Binary,
        Usage::Comp5 => data::Encoding::Comp5,
        Usage::CompX | Usage::IbmBinary => data::Encoding::CompX,
        Usage::Octaword => data::Encoding::Octaword,
    };
    StoredDecimal::new(encoding, numeric.signed, numeric.digits, size)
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
    let magnitude = significant.chars().try_fold(0, |units: i128, digit| {
        units.checked_mul(10)?.checked_add(digit.to_digit(10)?.into())
    })?;
    let shift = i64::from(exponent.parse::<i32>().ok()?) + i64::from(scale) + integer.len() as i64
        - significant.len() as i64;
    match magnitude {
        0 => (!digits.is_empty()).then_some(0),
        _ => {
            let factor = 10i128.checked_pow(shift.try_into().ok()?)?;
            magnitude.checked_mul(if mantissa.starts_with('-') { -factor } else { factor })
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn decimals_are_exact() {
        let shown = [(-5, 2), (1200, 2), (12, -2), (0, -2)].map(|(it, scale)| decimal(it, scale));
        assert_eq!(shown, ["-0.05", "12.00", "1200", "0"]);
        let read = ["12", "-0.050", "1.5e3", "0e99", "1.234", "", "1,5", "1e99"];
        let expected = [Some(1200), Some(-5), Some(150_000), Some(0), None, None, None, None];
        assert_eq!(read.map(|text| parse(text, 2)), expected);
        assert_eq!((parse("1200", -2), parse("1210", -2)), (Some(12), None));
    }
}

//! A number as characters: what DISPLAY prints and what an alphanumeric MOVE sends.

use std::fmt;

use super::codec::NARROW_DIGITS;
use super::shape::{Encoding, Shape, Sign};
use crate::Alphanumeric;

const CAPACITY: usize = 63;

/// The characters of a number, held without allocation.
#[derive(Clone, Copy)]
pub struct Figures {
    bytes: [u8; CAPACITY],
    length: u8,
}

impl Figures {
    /// As much of `text` as there is room for.
    pub(super) fn new(text: &[u8]) -> Self {
        let mut figures = Self::zeros(0);
        figures.extend(text);
        figures
    }

    /// A field's digits, and a zero for each P on their right.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn digits(shape: Shape, bytes: &[u8]) -> Self {
        let digits = usize::from(shape.digits);
        let mut figures = Self::zeros(digits + (-shape.scale()).max(0) as usize);
        let text = &mut figures.bytes[..digits];
        match shape.encoding {
            Encoding::Zoned(sign) => {
                text.copy_from_slice(&bytes[sign.digit_range(digits)]);
                sign.take(text);
            }
            Encoding::Packed | Encoding::Comp6 => {
                let skipped = (digits + usize::from(shape.encoding == Encoding::Packed)) % 2;
                for (index, character) in (skipped..).zip(text) {
                    *character += bytes[index / 2] >> (4 - index % 2 * 4) & 0xF;
                }
            }
            _ => {
                let zoned = Shape { encoding: Encoding::Zoned(Sign::None), signed: false, ..shape };
                if digits <= NARROW_DIGITS && shape.is_narrow() {
                    zoned.write(
                        text,
                        (shape.read(bytes).unsigned_abs() % zoned.modulus() as u64) as i64,
                    );
                } else {
                    zoned.write_wide(text, zoned.wrap(shape.read_wide(bytes)));
                }
            }
        }
        figures
    }

    pub(super) fn overpunched(mut self, negative: bool) -> Self {
        if negative {
            Sign::TrailingOverpunch.put(&mut self.bytes[..self.length.into()], true);
        }
        self
    }

    /// A field as GnuCOBOL displays it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn shown(mut shape: Shape, bytes: &[u8], point: u8) -> Self {
        if shape.encoding == Encoding::Comp5 {
            // All that the bytes can hold, and no point.
            shape.digits = shape.modulus().ilog10() as u8 + 1;
            shape.scale = 0;
        }
        Self::digits(shape, bytes).with_sign_and_point(shape, shape.has_minus(bytes), point)
    }

    fn with_sign_and_point(&self, shape: Shape, has_minus: bool, point: u8) -> Self {
        let digits = self.as_bytes();
        let negative = has_minus && digits.iter().any(|&digit| digit != b'0');
        let sign: &[u8] = match (shape.signed, negative) {
            (false, _) => b"",
            (true, false) => b"+",
            (true, true) => b"-",
        };
        let sign_is_last = matches!(
            shape.encoding,
            Encoding::Zoned(Sign::TrailingSeparate) | Encoding::National(Sign::TrailingSeparate)
        );
        let places = shape.scale().max(0) as usize;
        let (integer, fraction) = digits.split_at(digits.len().saturating_sub(places));

        let mut figures = Self::new(if sign_is_last { b"" } else { sign });
        figures.extend(integer);
        if places > 0 {
            figures.push(point);
            (fraction.len()..places).for_each(|_| figures.push(b'0'));
            for &digit in fraction {
                let is_kept = digit.is_ascii_digit() || b",+-/B*".contains(&digit);
                figures.push(if is_kept { digit } else { b'0' });
            }
        }
        if sign_is_last {
            figures.extend(sign);
        }
        figures
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn zeros(length: usize) -> Self {
        Self { bytes: [b'0'; CAPACITY], length: length.min(CAPACITY) as u8 }
    }

    fn push(&mut self, byte: u8) {
        if let Some(room) = self.bytes.get_mut(usize::from(self.length)) {
            *room = byte;
            self.length += 1;
        }
    }

    fn extend(&mut self, text: &[u8]) {
        let room = &mut self.bytes[self.length.into()..];
        let kept = text.len().min(room.len());
        crate::strings::copy(room, &text[..kept]);
        self.length += kept as u8;
    }
}

impl Alphanumeric for Figures {
    #[inline]
    fn as_bytes(&self) -> &[u8] {
        &self.bytes[..self.length.into()]
    }
}

impl AsRef<[u8]> for Figures {
    #[inline]
    fn as_ref(&self) -> &[u8] {
        self.as_bytes()
    }
}

impl fmt::Debug for Figures {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.text().fmt(f)
    }
}

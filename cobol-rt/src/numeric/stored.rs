//! Numbers as they lie in a data file, which a mainframe may have written.
//!
//! A program's fields give any bytes some value. Here reading is strict, and what is no valid number
//! has no value, but every sign that some compiler writes is understood.
//!
//! A file with a code page is a mainframe's. Its zoned signs are zones, its binary items are all
//! big-endian, and its floats are hexadecimal.

use super::codec::{PACKED_MINUS, PACKED_PLUS, PACKED_UNSIGNED};
use super::shape::{Encoding, Shape, Sign};
use super::usage::Usage;
use super::{Double, Float, Numeric, hexadecimal};
use crate::code_page::CodePage;
use crate::{Pointer, Table, national};

/// Room for any field: 38 national digits and a sign.
type Room = [u8; 2 * (Shape::MAX_DIGITS + 1)];

/// A numeric item whose type is known only at run time.
#[derive(Clone, Copy)]
pub enum StoredNumber {
    Decimal(StoredDecimal),
    /// COMP-1 or COMP-2, by the number of its bytes.
    Float,
}

/// An item with a PICTURE, in any usage.
#[derive(Clone, Copy)]
pub struct StoredDecimal(Shape);

impl StoredNumber {
    /// Puts `out` right, which comes with `bytes` converted as characters.
    ///
    /// Invalid data is kept. A float that is out of range becomes the nearest that there is.
    pub fn convert(
        self,
        bytes: &[u8],
        from: Option<&CodePage>,
        out: &mut [u8],
        to: Option<&CodePage>,
    ) {
        let Self::Decimal(decimal) = self else {
            out.copy_from_slice(bytes);
            if from.is_some() != to.is_some()
                && let Some(value) = Self::float(bytes, from)
            {
                let max = match (to, out.len()) {
                    (Some(_), size) => hexadecimal::max(size),
                    (None, 4) => f32::MAX.into(),
                    (None, _) => f64::MAX,
                };
                Self::store_float(value.clamp(-max, max), out, to);
            }
            return;
        };
        let space = from.map_or(b' ', |page| page.from_latin1[usize::from(b' ')]);
        match decimal.0.encoding {
            Encoding::Zoned(_) => {
                if let Some(units) = decimal.units(bytes, from) {
                    decimal.store(units, out, to);
                }
            }
            // A packed item that was never set holds spaces, and programs test for them.
            Encoding::Packed | Encoding::Comp6 if bytes.iter().all(|&byte| byte == space) => {}
            _ => {
                out.copy_from_slice(bytes);
                if decimal.is_reversed(from) != decimal.is_reversed(to) {
                    out.reverse();
                }
            }
        }
    }

    /// The value of COMP-1 or COMP-2, if it is finite.
    pub fn float(bytes: &[u8], page: Option<&CodePage>) -> Option<f64> {
        let value = match bytes.try_into() {
            _ if page.is_some() => hexadecimal::read(bytes),
            // By way of its shortest digits, so that 0.1 does not become 0.10000000149.
            Ok(single) => f32::from_ne_bytes(single).to_string().parse().ok()?,
            Err(_) => f64::from_ne_bytes(bytes.try_into().ok()?),
        };
        value.is_finite().then_some(value)
    }

    /// Gives `None`, and leaves `out` as it is, if the value is out of range.
    pub fn store_float(value: f64, out: &mut [u8], page: Option<&CodePage>) -> Option<()> {
        match (page, out.len()) {
            _ if !value.is_finite() => return None,
            (Some(_), _) => hexadecimal::write(out, value)?,
            (None, 4) if (value as f32).is_infinite() => return None,
            (None, 4) => out.copy_from_slice(&(value as f32).to_ne_bytes()),
            (None, _) => out.copy_from_slice(&value.to_ne_bytes()),
        }
        Some(())
    }
}

impl StoredDecimal {
    /// `size` is in bytes.
    pub fn new(encoding: Encoding, signed: bool, digits: u8, size: usize) -> Self {
        Self(Shape { encoding, signed, digits, scale: 0, size: size as u8 })
    }

    pub fn encoding(self) -> Encoding {
        self.0.encoding
    }

    /// The stored integer, if the bytes are valid.
    pub fn units(self, bytes: &[u8], page: Option<&CodePage>) -> Option<i128> {
        let mut room: Room = [0; _];
        let native = room.get_mut(..bytes.len())?;
        native.copy_from_slice(bytes);
        match self.0.encoding {
            Encoding::Zoned(sign) => self.zoned_units(sign, native, page),
            Encoding::Packed => Self::packed_units(native),
            Encoding::National(_) => self.0.is_valid(native).then(|| self.0.read_wide(native)),
            Encoding::Comp6 => {
                // The nibble that an odd number of digits leaves spare counts too.
                let shape = Shape { digits: 2 * self.0.size, ..self.0 };
                shape.is_valid(native).then(|| shape.read_wide(native))
            }
            _ => {
                if self.is_reversed(page) {
                    native.reverse();
                }
                Some(self.0.read_wide(native))
            }
        }
    }

    /// Writes `units` as a program would. Gives `None`, and leaves `out` as it is, if they do not fit.
    pub fn store(self, units: i128, out: &mut [u8], page: Option<&CodePage>) -> Option<()> {
        let mut room: Room = [0; _];
        let native = room.get_mut(..out.len())?;
        if !(self.0.min()..=self.0.max()).contains(&units) {
            return None;
        }
        self.0.write_wide(native, units);
        // A PICTURE of 19 or 20 digits can promise more than eight bytes hold.
        if self.0.read_wide(native) != units {
            return None;
        }
        if let (Encoding::Zoned(sign), Some(page)) = (self.0.encoding, page) {
            let zone = if sign.take(native) { PACKED_MINUS } else { PACKED_PLUS };
            native.iter_mut().for_each(|byte| *byte = page.from_latin1[usize::from(*byte)]);
            if sign.with_either_punch().is_some() {
                let punched = &mut native[sign.position(out.len())];
                *punched = zone << 4 | *punched & 0xF;
            }
        } else if self.is_reversed(page) {
            native.reverse();
        }
        out.copy_from_slice(native);
        Some(())
    }

    /// Whether the bytes are a valid number, but only with the signs of another dialect.
    pub fn has_foreign_sign(self, bytes: &[u8]) -> bool {
        matches!(self.0.encoding, Encoding::Zoned(_))
            && !self.0.is_valid(bytes)
            && self.units(bytes, None).is_some()
    }

    /// Whether a program can compute with these bytes.
    pub(crate) fn is_valid(self, bytes: &[u8]) -> bool {
        self.0.is_valid(bytes)
    }

    fn zoned_units(self, sign: Sign, bytes: &mut [u8], page: Option<&CodePage>) -> Option<i128> {
        let signs = sign.with_either_punch();
        if let Some(page) = page {
            let at = sign.position(bytes.len());
            let punched = bytes[at];
            bytes.iter_mut().for_each(|byte| *byte = page.to_latin1[usize::from(*byte)]);
            if signs.is_some() {
                bytes[at] = b'0' + (punched & 0xF);
                sign.put(bytes, is_minus(punched >> 4)?);
            }
        }
        let shapes = signs
            .unwrap_or([sign; 2])
            .map(|sign| Shape { encoding: Encoding::Zoned(sign), ..self.0 });
        shapes.iter().find(|shape| shape.is_valid(bytes)).map(|shape| shape.read_wide(bytes))
    }

    /// Every nibble counts, even the one that an even number of digits leaves spare.
    fn packed_units(bytes: &mut [u8]) -> Option<i128> {
        let digits = 2 * bytes.len() - 1;
        let last = bytes.last_mut()?;
        let is_negative = is_minus(*last & 0xF)?;
        *last |= PACKED_UNSIGNED;
        let shape = Shape::decimal(digits, 0, false);
        let fits = digits <= Shape::MAX_DIGITS || bytes[0] < 0x10;
        let magnitude = (fits && shape.is_valid(bytes)).then(|| shape.read_wide(bytes))?;
        Some(if is_negative { -magnitude } else { magnitude })
    }

    /// Whether the file has the bytes in the other order than a program has.
    fn is_reversed(self, page: Option<&CodePage>) -> bool {
        let is_little_endian = match self.0.encoding {
            Encoding::Comp5 => cfg!(target_endian = "little"),
            encoding => encoding == Encoding::Octaword,
        };
        is_little_endian && page.is_some()
    }
}

impl Sign {
    /// If a digit carries the sign, that place with ASCII's characters and with IBM's.
    fn with_either_punch(self) -> Option<[Self; 2]> {
        match self {
            Self::Trailing | Self::TrailingOverpunch => {
                Some([Self::Trailing, Self::TrailingOverpunch])
            }
            Self::Leading | Self::LeadingOverpunch => Some([Self::Leading, Self::LeadingOverpunch]),
            Self::None | Self::TrailingSeparate | Self::LeadingSeparate => None,
        }
    }
}

/// `None` unless the nibble is a sign.
fn is_minus(nibble: u8) -> Option<bool> {
    (nibble > 9).then_some(matches!(nibble, 0xB | PACKED_MINUS))
}

/// A numeric field, or a table of them. It cannot be named outside the crate.
pub trait NumericField {
    const NUMBER: StoredNumber;
    /// The bytes of one number.
    const SIZE: usize;
}

impl<U: Usage<DIGITS>, const DIGITS: usize, const SCALE: i32> NumericField
    for Numeric<U, DIGITS, SCALE>
{
    const NUMBER: StoredNumber = StoredNumber::Decimal(StoredDecimal(Self::SHAPE));
    const SIZE: usize = size_of::<Self>();
}

impl NumericField for Float {
    const NUMBER: StoredNumber = StoredNumber::Float;
    const SIZE: usize = size_of::<Self>();
}

impl NumericField for Double {
    const NUMBER: StoredNumber = StoredNumber::Float;
    const SIZE: usize = size_of::<Self>();
}

impl NumericField for Pointer {
    const NUMBER: StoredNumber = super::Comp5::<18>::NUMBER;
    const SIZE: usize = size_of::<Self>();
}

// No code page touches national characters, so they pass as binary items do.
impl<const N: usize> NumericField for national::Text<N> {
    const NUMBER: StoredNumber = super::Binary::<4>::NUMBER;
    const SIZE: usize = 2;
}

impl<const N: usize> NumericField for national::JustifiedText<N> {
    const NUMBER: StoredNumber = super::Binary::<4>::NUMBER;
    const SIZE: usize = 2;
}

impl<T: NumericField, const N: usize> NumericField for Table<T, N> {
    const NUMBER: StoredNumber = T::NUMBER;
    const SIZE: usize = T::SIZE;
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::code_page::CODE_PAGES;

    static EBCDIC: Option<&CodePage> = Some(&CODE_PAGES[0]);

    #[test]
    fn minus_123_in_each_usage() {
        let cases: [(Encoding, Option<&CodePage>, &[u8]); 10] = [
            (Encoding::Zoned(Sign::Trailing), None, b"12s"),
            (Encoding::Zoned(Sign::Leading), None, b"q23"),
            (Encoding::Zoned(Sign::TrailingOverpunch), None, b"12L"),
            (Encoding::Zoned(Sign::LeadingSeparate), None, b"-123"),
            (Encoding::Zoned(Sign::Trailing), EBCDIC, b"\xf1\xf2\xd3"),
            (Encoding::Zoned(Sign::LeadingOverpunch), EBCDIC, b"\xd1\xf2\xf3"),
            (Encoding::Zoned(Sign::TrailingSeparate), EBCDIC, b"\xf1\xf2\xf3\x60"),
            (Encoding::Packed, EBCDIC, b"\x12\x3d"),
            (Encoding::Binary, None, b"\xff\x85"),
            (Encoding::Comp5, EBCDIC, b"\xff\x85"),
        ];
        for (encoding, page, bytes) in cases {
            let decimal = StoredDecimal::new(encoding, true, 3, bytes.len());
            let mut out = vec![0; bytes.len()];
            decimal.store(-123, &mut out, page).unwrap();
            assert_eq!(decimal.store(40_000, &mut out, page), None);
            assert_eq!((&out[..], decimal.units(bytes, page)), (bytes, Some(-123)));
        }
    }

    #[test]
    fn hexadecimal_floats() {
        let mut out = [0; 4];
        StoredNumber::store_float(-118.625, &mut out, EBCDIC).unwrap();
        assert_eq!(
            (out, StoredNumber::float(&out, EBCDIC)),
            (*b"\xc2\x76\xa0\x00", Some(-118.625))
        );
        let mut out = [0; 8];
        StoredNumber::Float.convert(&1e300_f64.to_ne_bytes(), None, &mut out, EBCDIC);
        assert_eq!(out, *b"\x7f\xff\xff\xff\xff\xff\xff\xf8");
    }
}

//! An elementary item's value, to and from its bytes.

use cobol_rt::data::StoredNumber;

use super::encoding::Encoding;
use super::number;
use crate::program::{Kind, Numeric, Usage};

/// JSON numbers of more digits than this are rounded by many readers.
const MOST_SAFE_DIGITS: u8 = 15;

#[derive(Clone, Copy)]
pub enum Field {
    Text,
    /// Big-endian UTF-16, whatever the file's encoding.
    National,
    Number(Numeric),
    Float,
}

impl Field {
    pub fn of(kind: &Kind) -> Field {
        let native = |digits, signed| Numeric { usage: Usage::Comp5, digits, scale: 0, signed };
        match kind {
            Kind::Numeric(numeric) => Field::Number(*numeric),
            Kind::National { .. } => Field::National,
            Kind::Float | Kind::Double => Field::Float,
            Kind::Index => Field::Number(native(9, true)),
            Kind::Pointer => Field::Number(native(20, false)),
            _ => Field::Text,
        }
    }

    /// Whether JSON shows it as a string.
    pub fn is_quoted(self) -> bool {
        match self {
            Field::Text | Field::National => true,
            Field::Number(numeric) => numeric.digits > MOST_SAFE_DIGITS,
            Field::Float => false,
        }
    }

    /// Whether its bytes are characters.
    pub fn is_display(self) -> bool {
        matches!(self, Field::Text | Field::Number(Numeric { usage: Usage::Display(_), .. }))
    }

    pub fn is_integer(self) -> bool {
        matches!(self, Field::Number(Numeric { scale: 0, .. }))
    }

    /// What invalid bytes fail to be.
    pub fn description(self) -> &'static str {
        match self {
            Field::Text => "UTF-8 text",
            Field::National => "UTF-16 text",
            Field::Number(Numeric { usage: Usage::Packed | Usage::Comp6, .. }) => "a packed number",
            Field::Number(_) => "a number",
            Field::Float => "a finite number",
        }
    }

    /// `None` for invalid data.
    pub fn value(self, bytes: &[u8], encoding: Encoding) -> Option<String> {
        match self {
            Field::Text => encoding.decode(encoding.unpadded(bytes)),
            // A move of spaces to the group, or a record that ends early, leaves no such text.
            Field::National if encoding.is_blank(bytes) => None,
            Field::National => {
                let units = bytes.as_chunks().0.iter().copied().map(u16::from_be_bytes);
                let text: String = char::decode_utf16(units).collect::<Result<_, _>>().ok()?;
                Some(text.trim_end_matches(' ').to_owned())
            }
            Field::Number(numeric) => {
                Some(number::decimal(units(numeric, bytes, encoding)?, numeric.scale))
            }
            Field::Float => Some(format!("{:?}", float(bytes, encoding)?)),
        }
    }

    /// Whether the bytes could have been meant as this field.
    pub fn is_plausible(self, bytes: &[u8], encoding: Encoding) -> bool {
        let is_control = |&byte: &u8| match encoding.latin1_of(byte) {
            0x7f..=0x9f => encoding.is_ebcdic(),
            latin1 => latin1 < b' ',
        };
        match self {
            // Text is often padded with LOW-VALUES, but a binary number may look so too.
            Field::Text if bytes.len() > size_of::<u64>() && bytes[0] != 0 => {
                let length = bytes.iter().rposition(|&byte| byte != 0).unwrap_or_default();
                is_figurative(bytes) || !bytes[..=length].iter().any(is_control)
            }
            Field::Text => is_figurative(bytes) || !bytes.iter().any(is_control),
            Field::National => self.value(bytes, encoding).is_some(),
            Field::Number(numeric) => units(numeric, bytes, encoding).is_some(),
            Field::Float => float(bytes, encoding).is_some(),
        }
    }

    /// Whether the bytes suggest that the field lies elsewhere. Fields that were never filled do not.
    pub fn is_odd(self, bytes: &[u8], encoding: Encoding) -> bool {
        match self {
            _ if is_figurative(bytes) || encoding.is_blank(bytes) => false,
            Field::Text => {
                let length = bytes.iter().rposition(|&byte| byte != 0).unwrap_or_default();
                !self.is_plausible(&bytes[..=length], encoding)
            }
            Field::Number(numeric @ Numeric { usage: Usage::Binary | Usage::IbmBinary, .. }) => {
                let limit = 10u128.saturating_pow(numeric.digits.into());
                units(numeric, bytes, encoding).is_none_or(|units| units.unsigned_abs() >= limit)
            }
            _ => !self.is_plausible(bytes, encoding),
        }
    }

    /// Whether the bytes hold `value`, however that is spelled.
    pub fn holds(self, bytes: &[u8], value: &str, encoding: Encoding) -> bool {
        match self {
            Field::Text | Field::National => {
                let padding = [' ', '\0'];
                let held = self.value(bytes, encoding);
                held.is_some_and(|held| {
                    held.trim_end_matches(padding) == value.trim_end_matches(padding)
                })
            }
            Field::Number(numeric) => units(numeric, bytes, encoding)
                .is_some_and(|units| Some(units) == number::parse(value, numeric.scale)),
            Field::Float => float(bytes, encoding).is_some_and(|it| Ok(it) == value.parse()),
        }
    }

    /// The error says why the value does not fit.
    pub fn store(self, value: &str, out: &mut [u8], encoding: Encoding) -> Result<(), String> {
        let stored = match self {
            Field::Text => {
                let bytes = (encoding.encode(value.trim_end_matches(' ')))
                    .map_err(|lacking| format!("the encoding has no {lacking:?}"))?;
                let size = out.len();
                let too_long =
                    || format!("the text has {} bytes, and the field {size}", bytes.len());
                out.fill(encoding.space());
                out.get_mut(..bytes.len()).ok_or_else(too_long)?.copy_from_slice(&bytes);
                Some(())
            }
            Field::National => {
                let units: Vec<u16> = value.trim_end_matches(' ').encode_utf16().collect();
                let (length, size) = (units.len(), out.len() / 2);
                if length > size {
                    return Err(format!("the text has {length} characters, and the field {size}"));
                }
                let padded = units.into_iter().chain(std::iter::repeat(b' '.into()));
                out.as_chunks_mut()
                    .0
                    .iter_mut()
                    .zip(padded)
                    .for_each(|(out, unit)| *out = unit.to_be_bytes());
                Some(())
            }
            Field::Number(numeric) => number::parse(value, numeric.scale).and_then(|units| {
                number::stored(numeric, out.len()).store(units, out, encoding.code_page())
            }),
            Field::Float => value
                .parse()
                .ok()
                .and_then(|value| StoredNumber::store_float(value, out, encoding.code_page())),
        };
        stored.ok_or_else(|| format!("{value} is not a number that the field can hold"))
    }

    /// Whether its value is in range in the other encoding. Only floats have different ranges.
    pub fn fits(self, bytes: &[u8], from: Encoding, to: Encoding) -> bool {
        let store =
            |value| StoredNumber::store_float(value, &mut [0; 8][..bytes.len()], to.code_page());
        !matches!(self, Field::Float)
            || from.is_ebcdic() == to.is_ebcdic()
            || float(bytes, from).is_none_or(|value| store(value).is_some())
    }

    /// `out` comes with the bytes converted as text, and is put right where they are not text.
    pub fn convert(self, bytes: &[u8], from: Encoding, out: &mut [u8], to: Encoding) {
        let number = match self {
            _ if self.is_display() && is_figurative(bytes) => return out.copy_from_slice(bytes),
            Field::Text => return,
            Field::National => return out.copy_from_slice(bytes),
            Field::Number(numeric) => StoredNumber::Decimal(number::stored(numeric, bytes.len())),
            Field::Float => StoredNumber::Float,
        };
        number.convert(bytes, from.code_page(), out, to.code_page());
    }
}

fn units(numeric: Numeric, bytes: &[u8], encoding: Encoding) -> Option<i128> {
    number::stored(numeric, bytes.len()).units(bytes, encoding.code_page())
}

fn float(bytes: &[u8], encoding: Encoding) -> Option<f64> {
    StoredNumber::float(bytes, encoding.code_page())
}

/// LOW-VALUES and HIGH-VALUES are the same bytes in every encoding.
pub fn is_figurative(bytes: &[u8]) -> bool {
    [0, 0xff].iter().any(|fill| bytes.iter().all(|byte| byte == fill))
}

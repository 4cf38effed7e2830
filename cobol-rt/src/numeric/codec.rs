//! Units to bytes and back, for every USAGE.
//!
//! No bytes are refused. A zoned character counts as its low four bits, so a space is 0, and a
//! packed nibble above 9 counts as what it is.

use std::ops::Range;

use super::shape::{Encoding, Shape, Sign};
use super::words::{self, EIGHT_DIGITS, ZEROS};

const SIXTEEN_DIGITS: u64 = EIGHT_DIGITS * EIGHT_DIGITS;
/// The most digits that always fit 64 bits.
pub(super) const NARROW_DIGITS: usize = 18;

pub(super) const PACKED_PLUS: u8 = 0xC;
pub(super) const PACKED_MINUS: u8 = 0xD;
pub(super) const PACKED_UNSIGNED: u8 = 0xF;

/// The ten positive and the ten negative characters of a digit that carries a sign.
type Punches = [[u8; 10]; 2];
const ASCII: Punches = [*b"0123456789", *b"pqrstuvwxy"];
const OVERPUNCH: Punches = [*b"{ABCDEFGHI", *b"}JKLMNOPQR"];

/// In a table of meanings, marks a negative digit.
const MINUS: u8 = 0x80;
static ASCII_MEANINGS: [u8; 256] = meanings(&ASCII);
static OVERPUNCH_MEANINGS: [u8; 256] = meanings(&OVERPUNCH);

const fn meanings(punches: &Punches) -> [u8; 256] {
    let mut table = [0; 256];
    let mut digit = 0;
    while digit < 10 {
        table[b'0' as usize + digit] = digit as u8;
        table[punches[0][digit] as usize] = digit as u8;
        table[punches[1][digit] as usize] = digit as u8 | MINUS;
        digit += 1;
    }
    table
}

impl Shape {
    /// The units of a field of at most 18 digits, or of a binary one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn read(self, bytes: &[u8]) -> i64 {
        let digits = usize::from(self.digits);
        let magnitude = match self.encoding {
            Encoding::Zoned(sign) => {
                let plain = read_characters(&bytes[sign.digit_range(digits)]) as i64;
                plain + sign.correction(bytes) as i64
            }
            Encoding::Packed => match bytes.split_last_chunk::<8>() {
                Some((high @ [_, ..], low)) => {
                    let high = words::join_nibbles(words::load_big(high), digits - 15);
                    let low = words::join_nibbles(words::load_big(low) >> 4, 15);
                    (high * (SIXTEEN_DIGITS / 10) + low) as i64
                }
                _ => words::join_nibbles(words::load_big(bytes) >> 4, digits) as i64,
            },
            Encoding::Comp6 => read_pairs(bytes, digits) as i64,
            Encoding::National(sign) => return self.read_national(sign, bytes) as i64,
            _ => {
                let unused = if self.signed { 64 - 8 * bytes.len() } else { 0 };
                let word = if self.is_big_endian() {
                    words::load_big(bytes)
                } else {
                    words::load_little(bytes)
                };
                return (word << unused) as i64 >> unused;
            }
        };
        if self.has_minus(bytes) { -magnitude } else { magnitude }
    }

    /// Stores units that are in range, in a field that `read` could read.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn write(self, bytes: &mut [u8], units: i64) {
        let digits = usize::from(self.digits);
        let negative = self.signed && units < 0;
        let magnitude = if self.signed { units.unsigned_abs() } else { units as u64 };
        match self.encoding {
            // The usual sign goes out with its word: a byte stored alone would stall the next load.
            Encoding::Zoned(Sign::None | Sign::Trailing) => {
                write_characters(bytes, magnitude, u64::from(negative) << 6);
            }
            Encoding::Zoned(sign) => {
                write_characters(&mut bytes[sign.digit_range(digits)], magnitude, 0);
                sign.put(bytes, negative);
            }
            Encoding::Packed => {
                let sign = u64::from(self.sign_nibble(negative));
                match bytes.split_last_chunk_mut::<8>() {
                    Some((high @ [_, ..], low)) => {
                        let split = SIXTEEN_DIGITS / 10;
                        words::store_big(high, words::nibbles(magnitude / split, digits - 15));
                        words::store_big(low, words::nibbles(magnitude % split, 15) << 4 | sign);
                    }
                    _ => words::store_big(bytes, words::nibbles(magnitude, digits) << 4 | sign),
                }
            }
            Encoding::Comp6 => write_pairs(bytes, magnitude.into()),
            Encoding::National(sign) => self.write_national(sign, bytes, units.into()),
            _ if self.is_big_endian() => words::store_big(bytes, units as u64),
            _ => words::store_little(bytes, units as u64),
        }
    }

    /// The units of a field of any size.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn read_wide(self, bytes: &[u8]) -> i128 {
        let digits = usize::from(self.digits);
        let append = |high: i128, low: u64, base: u64| {
            high.wrapping_mul(base.into()).wrapping_add(low.into())
        };
        let magnitude = match self.encoding {
            Encoding::Zoned(sign) => {
                let chunks = bytes[sign.digit_range(digits)].rchunks(16).rev();
                let plain =
                    chunks.fold(0, |high, low| append(high, read_characters(low), SIXTEEN_DIGITS));
                plain.wrapping_add(sign.correction(bytes))
            }
            Encoding::Packed => {
                let (pairs, last) = bytes.split_at(bytes.len() - 1);
                let mut magnitude = 0;
                for (index, chunk) in pairs.rchunks(8).enumerate().rev() {
                    let count = (digits - 1 - 16 * index).min(16);
                    let low = words::join_nibbles(words::load_big(chunk), count);
                    magnitude = append(magnitude, low, SIXTEEN_DIGITS);
                }
                append(magnitude, (last[0] >> 4).into(), 10)
            }
            Encoding::Comp6 => read_pairs(bytes, digits),
            Encoding::National(sign) => return self.read_national(sign, bytes),
            Encoding::Octaword => return i128::from_le(bytemuck::pod_read_unaligned(bytes)),
            _ if self.signed => return self.read(bytes).into(),
            _ => return (self.read(bytes) as u64).into(),
        };
        if self.has_minus(bytes) { magnitude.wrapping_neg() } else { magnitude }
    }

    /// Stores units that are in range, in a field of any size.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn write_wide(self, bytes: &mut [u8], units: i128) {
        let mut rest = units.unsigned_abs();
        match self.encoding {
            Encoding::Zoned(sign) => {
                for chunk in bytes[sign.digit_range(self.digits.into())].rchunks_mut(16) {
                    write_characters(chunk, take_low(&mut rest, SIXTEEN_DIGITS), 0);
                }
                sign.put(bytes, units < 0);
            }
            Encoding::Packed => {
                let (pairs, last) = bytes.split_at_mut(bytes.len() - 1);
                last[0] = (take_low(&mut rest, 10) as u8) << 4 | self.sign_nibble(units < 0);
                for chunk in pairs.rchunks_mut(8) {
                    words::store_big(
                        chunk,
                        words::nibbles(take_low(&mut rest, SIXTEEN_DIGITS), 16),
                    );
                }
            }
            Encoding::Comp6 => write_pairs(bytes, rest),
            Encoding::National(sign) => self.write_national(sign, bytes, units),
            Encoding::Octaword => bytes.copy_from_slice(&units.to_le_bytes()),
            _ => self.write(bytes, units as i64),
        }
    }

    /// Adds one to the last digit, if that is all that adding one takes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn increment(self, bytes: &mut [u8]) -> bool {
        let start = bytes.len().saturating_sub(8);
        let low = &mut bytes[start..];
        let last = low[low.len() - 1];
        let step: u64 = match self.encoding {
            Encoding::Zoned(Sign::None | Sign::Trailing) if matches!(last, b'0'..=b'8') => 1,
            Encoding::Packed if last < 0x90 && last & 0xF == self.sign_nibble(false) => 0x10,
            _ => return false,
        };
        words::store_little(low, words::load_little(low) + (step << (8 * (low.len() - 1))));
        true
    }

    /// Adds without decoding the field, if it is plain and positive and the sum fits. A total that is
    /// added to again and again then does not wait for its own multiplications.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn add_in_place(self, bytes: &mut [u8], units: u64) -> bool {
        match self.encoding {
            Encoding::Zoned(Sign::None | Sign::Trailing) => {
                let (high, low) = bytes.split_at_mut(bytes.len().saturating_sub(8));
                high.len() <= 8
                    && (high.is_empty() || words::are_digits(high))
                    && words::are_digits(low)
                    && words::add_to_characters(low, units)
            }
            Encoding::Packed if bytes.len() <= 8 => {
                let word = words::load_big(bytes);
                let sign = u64::from(self.sign_nibble(false));
                let sum = words::add_to_nibbles(word >> 4, self.digits.into(), units);
                let sum = sum.filter(|_| word & 0xF == sign);
                sum.map(|sum| words::store_big(bytes, sum << 4 | sign)).is_some()
            }
            _ => false,
        }
    }

    /// Whether the field is marked negative, even if its digits are zero.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn has_minus(self, bytes: &[u8]) -> bool {
        match self.encoding {
            _ if !self.signed => false,
            Encoding::Zoned(sign) => sign.is_minus(bytes),
            Encoding::National(sign) => bytes[2 * sign.position(bytes.len() / 2) + 1] == b'-',
            Encoding::Packed => bytes[bytes.len() - 1] & 0xF == PACKED_MINUS,
            _ if self.is_big_endian() => bytes[0] >= 0x80,
            _ => bytes[bytes.len() - 1] >= 0x80,
        }
    }

    /// Makes zero bytes a packed zero. Unlike `write`, this folds to a constant.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn sign_zero(self, bytes: &mut [u8]) {
        bytes[bytes.len() - 1] = self.sign_nibble(false);
    }

    /// Marks a zero as negative, where the encoding can.
    pub(super) fn negate_zero(self, bytes: &mut [u8]) {
        match self.encoding {
            Encoding::Zoned(sign) => {
                sign.take(bytes);
                sign.put(bytes, true);
            }
            Encoding::Packed => bytes[bytes.len() - 1] = self.sign_nibble(true),
            _ => {}
        }
    }

    /// The NUMERIC class test.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn is_valid(self, bytes: &[u8]) -> bool {
        let all_digits =
            |bytes: &[u8]| bytes.iter().fold(true, |all, byte| all & byte.is_ascii_digit());
        match self.encoding {
            Encoding::Zoned(Sign::None) => all_digits(bytes),
            Encoding::Zoned(sign) => {
                let at = sign.position(bytes.len());
                let is_sign = match sign.punches() {
                    Some((punches, _)) => {
                        bytes[at].is_ascii_digit() || punches.as_flattened().contains(&bytes[at])
                    }
                    None => matches!(bytes[at], b'+' | b'-'),
                };
                is_sign && all_digits(&bytes[..at]) && all_digits(&bytes[at + 1..])
            }
            Encoding::Packed => {
                let (pairs, last) = (&bytes[..bytes.len() - 1], bytes[bytes.len() - 1]);
                pairs.iter().all(|pair| *pair < 0xA0 && pair & 0xF < 10)
                    && last < 0xA0
                    && [self.sign_nibble(false), self.sign_nibble(true)].contains(&(last & 0xF))
            }
            Encoding::National(sign) => self.is_valid_national(sign, bytes),
            Encoding::Comp6 => bytes.iter().all(|pair| *pair < 0xA0 && pair & 0xF < 10),
            _ => true,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn is_big_endian(self) -> bool {
        matches!(self.encoding, Encoding::Binary | Encoding::CompX) || cfg!(target_endian = "big")
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn sign_nibble(self, negative: bool) -> u8 {
        match (self.signed, negative) {
            (false, _) => PACKED_UNSIGNED,
            (true, false) => PACKED_PLUS,
            (true, true) => PACKED_MINUS,
        }
    }
}

impl Sign {
    /// Where the digits lie among a field's bytes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn digit_range(self, digits: usize) -> Range<usize> {
        let start = usize::from(matches!(self, Self::LeadingSeparate));
        start..start + digits
    }

    /// Leaves a plain digit where one carried the sign, and says whether the sign was minus.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn take(self, bytes: &mut [u8]) -> bool {
        let negative = self.is_minus(bytes);
        let byte = &mut bytes[self.position(bytes.len())];
        if let Some((_, meanings)) = self.punches()
            && *byte != b' '
        {
            *byte = b'0' + (meanings[usize::from(*byte)] & !MINUS);
        }
        negative
    }

    /// Gives a sign to plain digits.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn put(self, bytes: &mut [u8], negative: bool) {
        let byte = &mut bytes[self.position(bytes.len())];
        match self.punches() {
            Some((punches, _)) if byte.is_ascii_digit() => {
                *byte = punches[usize::from(negative)][usize::from(*byte - b'0')];
            }
            None if !matches!(self, Self::None) => *byte = if negative { b'-' } else { b'+' },
            _ => {}
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn is_minus(self, bytes: &[u8]) -> bool {
        let byte = bytes[self.position(bytes.len())];
        match self.punches() {
            Some((_, meanings)) => meanings[usize::from(byte)] >= MINUS,
            None => !matches!(self, Self::None) && byte == b'-',
        }
    }

    /// What to add when the character with the sign was read like any other.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn correction(self, bytes: &[u8]) -> i128 {
        let Some((_, meanings)) = self.punches() else { return 0 };
        let at = self.position(bytes.len());
        let digit = meanings[usize::from(bytes[at])] & !MINUS;
        let weight = super::Wide::power((bytes.len() - 1 - at) as i32).unwrap_or(0);
        (i128::from(digit) - i128::from(bytes[at] & 0xF)) * weight
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn position(self, size: usize) -> usize {
        match self {
            Self::Leading | Self::LeadingSeparate | Self::LeadingOverpunch => 0,
            _ => size - 1,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn punches(self) -> Option<(&'static Punches, &'static [u8; 256])> {
        match self {
            Self::Trailing | Self::Leading => Some((&ASCII, &ASCII_MEANINGS)),
            Self::TrailingOverpunch | Self::LeadingOverpunch => {
                Some((&OVERPUNCH, &OVERPUNCH_MEANINGS))
            }
            _ => None,
        }
    }
}

/// The value of one to eighteen characters.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn read_characters(bytes: &[u8]) -> u64 {
    let (high, low) = bytes.split_at(bytes.len().saturating_sub(8));
    let (top, middle) = high.split_at(high.len().saturating_sub(8));
    let mut value = words::join_characters(low);
    if !middle.is_empty() {
        value += words::join_characters(middle) * EIGHT_DIGITS;
    }
    if !top.is_empty() {
        value += words::join_characters(top) * SIXTEEN_DIGITS;
    }
    value
}

/// Writes one to eighteen characters, and sets the bits of `zone` in the last.
#[cfg_attr(not(debug_assertions), inline(always))]
fn write_characters(bytes: &mut [u8], mut value: u64, zone: u64) {
    let (high, low) = bytes.split_at_mut(bytes.len().saturating_sub(8));
    let (top, middle) = high.split_at_mut(high.len().saturating_sub(8));
    if !top.is_empty() {
        words::store_little(top, words::spread(value / SIXTEEN_DIGITS, top.len()) | ZEROS);
        value %= SIXTEEN_DIGITS;
    }
    if !middle.is_empty() {
        words::store_little(middle, words::spread(value / EIGHT_DIGITS, middle.len()) | ZEROS);
        value %= EIGHT_DIGITS;
    }
    let zones = ZEROS | zone << (8 * (low.len() - 1));
    words::store_little(low, words::spread(value, low.len()) | zones);
}

/// The value of the last `digits` nibbles.
#[cfg_attr(not(debug_assertions), inline(always))]
fn read_pairs(bytes: &[u8], digits: usize) -> i128 {
    bytes.rchunks(8).enumerate().rev().fold(0, |high: i128, (index, chunk)| {
        let low = words::join_nibbles(words::load_big(chunk), (digits - 16 * index).min(16));
        high.wrapping_mul(SIXTEEN_DIGITS.into()).wrapping_add(low.into())
    })
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn write_pairs(bytes: &mut [u8], mut magnitude: u128) {
    for chunk in bytes.rchunks_mut(8) {
        words::store_big(chunk, words::nibbles(take_low(&mut magnitude, SIXTEEN_DIGITS), 16));
    }
}

/// Divides `rest` by `base` and gives the remainder, in 64 bits when it can.
#[inline(always)]
pub(super) fn take_low(rest: &mut u128, base: u64) -> u64 {
    let high = match u64::try_from(*rest) {
        Ok(narrow) => (narrow / base).into(),
        Err(_) => *rest / u128::from(base),
    };
    (std::mem::replace(rest, high) - high * u128::from(base)) as u64
}

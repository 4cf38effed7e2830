//! Bytes as hexadecimal and binary digits, and the operators on the bits of integers.

use num_bigint::BigInt;

use crate::{Alphanumeric, Big, TextBuf};

/// `FUNCTION HEX-OF`
pub fn hex_of(item: &(impl Alphanumeric + ?Sized)) -> TextBuf {
    spelt(item.as_bytes(), 4)
}

/// `FUNCTION BIT-OF`
pub fn bit_of(item: &(impl Alphanumeric + ?Sized)) -> TextBuf {
    spelt(item.as_bytes(), 1)
}

/// `FUNCTION HEX-TO-CHAR`. What is no digit counts as 0, and so do the digits that a last byte lacks.
pub fn hex_to_char(digits: &(impl Alphanumeric + ?Sized)) -> TextBuf {
    gathered(digits.as_bytes(), 4)
}

/// `FUNCTION BIT-TO-CHAR`, with the same rule.
pub fn bit_to_char(digits: &(impl Alphanumeric + ?Sized)) -> TextBuf {
    gathered(digits.as_bytes(), 1)
}

fn spelt(bytes: &[u8], bits: usize) -> TextBuf {
    let digit = |byte: u8, shift| b"0123456789ABCDEF"[usize::from(byte >> shift) % (1 << bits)];
    let digits = |&byte| (0..8).step_by(bits).rev().map(move |shift: usize| digit(byte, shift));
    bytes.iter().flat_map(digits).collect::<Vec<_>>().into()
}

fn gathered(digits: &[u8], bits: usize) -> TextBuf {
    let value = |digit: Option<&u8>| char::from(*digit?).to_digit(1 << bits);
    let byte = |digits: &[u8]| {
        (0..8 / bits).fold(0, |high, at| high << bits | value(digits.get(at)).unwrap_or(0) as u8)
    };
    digits.chunks(8 / bits).map(byte).collect::<Vec<_>>().into()
}

/// `B-AND`. Each of these takes the integer parts, and a negative one as its two's complement.
pub fn b_and(left: Big, right: Big) -> Big {
    Big::from_units(integer(left) & integer(right), 0)
}

/// `B-OR`
pub fn b_or(left: Big, right: Big) -> Big {
    Big::from_units(integer(left) | integer(right), 0)
}

/// `B-XOR`
pub fn b_xor(left: Big, right: Big) -> Big {
    Big::from_units(integer(left) ^ integer(right), 0)
}

/// `B-LEFT`
pub fn b_left(value: Big, places: i64) -> Big {
    // No item has so many bits.
    Big::from_units(integer(value) << places.clamp(0, 256), 0)
}

/// `B-RIGHT`
pub fn b_right(value: Big, places: i64) -> Big {
    Big::from_units(integer(value) >> places.max(0), 0)
}

fn integer(value: Big) -> BigInt {
    let whole = value.rescaled(0, crate::Rounding::Truncation);
    whole.units().unwrap_or_default().into_owned()
}

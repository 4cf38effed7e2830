//! The names of the numeric field types, and the bytes that each takes.
//!
//! In every name `DIGITS` counts the 9s of the PICTURE and `SCALE` the places after the point.
//! With P the scale is negative (`99PP` is `<2, -2>`) or above the digits (`PP99` is `<2, 4>`).

use std::marker::PhantomData;

use bytemuck::{Pod, Zeroable};

use super::Numeric;
use super::shape::{Encoding, Sign};

/// `PIC 9 USAGE DISPLAY`
pub type Zoned<const DIGITS: usize, const SCALE: i32 = 0> = Numeric<NoSign, DIGITS, SCALE>;
/// `PIC S9 USAGE DISPLAY`, with its `SIGN` clause.
pub type SignedZoned<const DIGITS: usize, const SCALE: i32 = 0, SIGN = Trailing> =
    Numeric<SIGN, DIGITS, SCALE>;

/// A USAGE at one number of digits. It cannot be named outside the crate.
pub trait Usage<const DIGITS: usize>: Copy + Zeroable + 'static {
    type Bytes: Pod;
    const ENCODING: Encoding;
    const SIGNED: bool;
}

/// The usages of [`SignedZoned`].
pub trait SignClause {
    const SIGN: Sign;
}

/// Stable Rust cannot compute an array's length from a parameter, so the lengths are looked up.
pub struct Digits<const COUNT: usize>;

pub trait DecimalSizes {
    type Plain: Pod;
    type Separate: Pod;
    type Packed: Pod;
    type Comp6: Pod;
    type Octaword: Pod;
}

pub trait BinarySizes {
    type Word: Pod;
    type Least: Pod;
    type Halfword: Pod;
}

pub trait NativeSize {
    type Integer: Pod;
}

macro_rules! sizes {
    (native: $($native:literal)*; binary: $($binary:literal)*; decimal: $($decimal:literal)*) => {
        $(impl NativeSize for Digits<$native> {
            type Integer = i64;
        })*
        sizes!(binary: $($native)* $($binary)*);
        sizes!(decimal: $($native)* $($binary)* $($decimal)*);
    };
    (binary: $($digits:literal)*) => {$(
        impl BinarySizes for Digits<$digits> {
            type Word = [u8; word_size($digits)];
            type Least = [u8; least_size($digits)];
            type Halfword = [u8; if $digits < 3 { 2 } else { word_size($digits) }];
        }
    )*};
    (decimal: $($digits:literal)*) => {$(
        impl DecimalSizes for Digits<$digits> {
            type Plain = [u8; $digits];
            type Separate = [u8; $digits + 1];
            type Packed = [u8; $digits / 2 + 1];
            type Comp6 = [u8; usize::div_ceil($digits, 2)];
            type Octaword = [u8; 16];
        }
    )*};
}

sizes! {
    native: 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18;
    binary: 19 20;
    decimal: 21 22 23 24 25 26 27 28 29 30 31 32 33 34 35 36 37 38
}

const fn word_size(digits: u32) -> usize {
    least_size(digits).next_power_of_two()
}

const fn least_size(digits: u32) -> usize {
    if digits > 18 { 8 } else { 10u64.pow(digits).ilog2() as usize / 8 + 1 }
}

macro_rules! usage {
    ($marker:ident, $sizes:ident::$bytes:ident, $encoding:expr, $signed:expr) => {
        impl<const DIGITS: usize> Usage<DIGITS> for $marker
        where
            Digits<DIGITS>: $sizes,
        {
            type Bytes = <Digits<DIGITS> as $sizes>::$bytes;
            const ENCODING: Encoding = $encoding;
            const SIGNED: bool = $signed;
        }
    };
}

macro_rules! sign_clauses {
    ($($(#[$doc:meta])* $sign:ident: $bytes:ident;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Pod, Zeroable)]
        #[repr(C)]
        pub struct $sign;

        impl SignClause for $sign {
            const SIGN: Sign = Sign::$sign;
        }

        usage!($sign, DecimalSizes::$bytes, Encoding::Zoned(Sign::$sign), true);
    )*};
}

sign_clauses! {
    /// `SIGN TRAILING`: the last digit of a negative value is one of `p` to `y`.
    Trailing: Plain;
    /// `SIGN LEADING`: the first digit of a negative value is one of `p` to `y`.
    Leading: Plain;
    /// `SIGN TRAILING SEPARATE`
    TrailingSeparate: Separate;
    /// `SIGN LEADING SEPARATE`
    LeadingSeparate: Separate;
    /// IBM's `SIGN TRAILING`: the last digit is one of `{A`–`I`, or `}J`–`R` if negative.
    TrailingOverpunch: Plain;
    /// IBM's `SIGN LEADING`: the first digit is one of `{A`–`I`, or `}J`–`R` if negative.
    LeadingOverpunch: Plain;
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct NoSign;

usage!(NoSign, DecimalSizes::Plain, Encoding::Zoned(Sign::None), false);

/// `PIC 9 USAGE NATIONAL`
pub type NationalZoned<const DIGITS: usize, const SCALE: i32 = 0> =
    Numeric<National<NoSign>, DIGITS, SCALE>;
/// `PIC S9 USAGE NATIONAL`, with a separate sign.
pub type NationalSignedZoned<const DIGITS: usize, const SCALE: i32, SIGN> =
    Numeric<National<SIGN>, DIGITS, SCALE>;

/// A zoned usage with two bytes to each character.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(transparent)]
pub struct National<U>(PhantomData<U>);

impl<U: Usage<DIGITS>, const DIGITS: usize> Usage<DIGITS> for National<U> {
    type Bytes = [U::Bytes; 2];
    const ENCODING: Encoding = match U::ENCODING {
        Encoding::Zoned(sign) => Encoding::National(sign),
        _ => panic!("only a zoned usage has a national form"),
    };
    const SIGNED: bool = U::SIGNED;
}

macro_rules! usages {
    ($($(#[$doc:meta])* $name:ident($marker:ident $(: $pod:ident)?) =
        $encoding:ident, $signed:literal, $sizes:ident::$bytes:ident;)*) => {$(
        $(#[$doc])*
        pub type $name<const DIGITS: usize, const SCALE: i32 = 0> = Numeric<$marker, DIGITS, SCALE>;

        #[derive(Clone, Copy, Zeroable $(, $pod)?)]
        #[repr(C)]
        pub struct $marker;

        usage!($marker, $sizes::$bytes, Encoding::$encoding, $signed);
    )*};
}

// A field is `Pod` only if its marker is, which keeps the native ones out of records.
usages! {
    /// `PIC 9 COMP-3`
    Packed(PackedUsage: Pod) = Packed, false, DecimalSizes::Packed;
    /// `PIC S9 COMP-3`
    SignedPacked(SignedPackedUsage: Pod) = Packed, true, DecimalSizes::Packed;
    /// `PIC 9 COMP-6`: two digits to a byte, and no sign.
    Comp6(Comp6Usage: Pod) = Comp6, false, DecimalSizes::Comp6;
    /// `PIC 9 COMP`: 1, 2, 4 or 8 bytes, big-endian, limited by its digits.
    Binary(BinaryUsage: Pod) = Binary, false, BinarySizes::Word;
    /// `PIC S9 COMP`: 1, 2, 4 or 8 bytes, big-endian, limited by its digits.
    SignedBinary(SignedBinaryUsage: Pod) = Binary, true, BinarySizes::Word;
    /// `PIC 9 COMP-5`: 1, 2, 4 or 8 bytes in the machine's order, limited by its bytes.
    Comp5(Comp5Usage: Pod) = Comp5, false, BinarySizes::Word;
    /// `PIC S9 COMP-5`: 1, 2, 4 or 8 bytes in the machine's order, limited by its bytes.
    SignedComp5(SignedComp5Usage: Pod) = Comp5, true, BinarySizes::Word;
    /// `PIC 9 COMP-X`: the fewest bytes that hold its digits, big-endian, limited by its bytes.
    CompX(CompXUsage: Pod) = CompX, false, BinarySizes::Least;
    /// `PIC S9 COMP-X`, the size of its unsigned form.
    SignedCompX(SignedCompXUsage: Pod) = CompX, true, BinarySizes::Least;
    /// [`Binary`] of one or two digits in two bytes, as IBM lays it out.
    Halfword(HalfwordUsage: Pod) = Binary, false, BinarySizes::Halfword;
    /// [`SignedBinary`] of one or two digits in two bytes, as IBM lays it out.
    SignedHalfword(SignedHalfwordUsage: Pod) = Binary, true, BinarySizes::Halfword;
    /// [`Comp5`] of one or two digits in two bytes, as IBM lays it out.
    Comp5Halfword(Comp5HalfwordUsage: Pod) = Comp5, false, BinarySizes::Halfword;
    /// [`SignedComp5`] of one or two digits in two bytes, as IBM lays it out.
    SignedComp5Halfword(SignedComp5HalfwordUsage: Pod) = Comp5, true, BinarySizes::Halfword;
    /// IBM's `PIC 9 COMP`: 2, 4 or 8 bytes, big-endian, limited by its bytes.
    IbmBinary(IbmBinaryUsage: Pod) = CompX, false, BinarySizes::Halfword;
    /// IBM's `PIC S9 COMP`: 2, 4 or 8 bytes, big-endian, limited by its bytes.
    SignedIbmBinary(SignedIbmBinaryUsage: Pod) = CompX, true, BinarySizes::Halfword;
    /// HP's `PIC 9 COMP` of 19 digits or more: 16 bytes, little-endian, limited to 38 digits.
    Octaword(OctawordUsage: Pod) = Octaword, false, DecimalSizes::Octaword;
    /// HP's `PIC S9 COMP` of 19 digits or more: 16 bytes, little-endian, limited to 38 digits.
    SignedOctaword(SignedOctawordUsage: Pod) = Octaword, true, DecimalSizes::Octaword;
    /// `PIC 9` whose bytes nobody sees: a machine integer that behaves like [`Zoned`].
    Unsigned(UnsignedUsage) = Native, false, NativeSize::Integer;
    /// `PIC S9` whose bytes nobody sees: a machine integer that behaves like [`SignedZoned`].
    Signed(SignedUsage) = Native, true, NativeSize::Integer;
}

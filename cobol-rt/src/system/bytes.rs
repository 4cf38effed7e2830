//! Routines on bits and characters.

use super::reach;
use crate::{Alphanumeric, Chars, Storage};

macro_rules! bitwise {
    ($($name:ident $routine:literal $meaning:literal $operation:expr;)*) => {$(
        #[doc = concat!("`", $routine, "`: `target` becomes ", $meaning, ", bit by bit.")]
        #[track_caller]
        pub fn $name(
            source: &(impl Alphanumeric + ?Sized),
            target: &mut (impl Storage + ?Sized),
            length: i64,
        ) -> i64 {
            combine($routine, source.as_bytes(), target.as_bytes_mut(), length, $operation)
        }
    )*};
}

bitwise! {
    bit_and "CBL_AND" "`source & target`" |source, target| source & target;
    bit_or "CBL_OR" "`source | target`" |source, target| source | target;
    bit_xor "CBL_XOR" "`source ^ target`" |source, target| source ^ target;
    bit_nor "CBL_NOR" "`!(source | target)`" |source, target| !(source | target);
    bit_eq "CBL_EQ" "`!(source ^ target)`" |source, target| !(source ^ target);
    bit_imp "CBL_IMP" "`!source | target`" |source, target| !source | target;
    bit_nimp "CBL_NIMP" "`source & !target`" |source, target| source & !target;
}

#[inline]
#[track_caller]
fn combine(
    routine: &str,
    source: &[u8],
    target: &mut [u8],
    length: i64,
    operation: impl Fn(u8, u8) -> u8,
) -> i64 {
    let length = reach(routine, length, source.len().min(target.len()));
    for (target, &source) in target[..length].iter_mut().zip(source) {
        *target = operation(source, *target);
    }
    0
}

/// `CBL_NOT`
#[track_caller]
pub fn bit_not(target: &mut (impl Storage + ?Sized), length: i64) -> i64 {
    front("CBL_NOT", target.as_bytes_mut(), length).iter_mut().for_each(|byte| *byte = !*byte);
    0
}

/// `CBL_TOUPPER`, `C$TOUPPER`
#[track_caller]
pub fn to_upper(text: &mut (impl Storage + ?Sized), length: i64) -> i64 {
    front("CBL_TOUPPER", text.as_bytes_mut(), length).make_ascii_uppercase();
    0
}

/// `CBL_TOLOWER`, `C$TOLOWER`
#[track_caller]
pub fn to_lower(text: &mut (impl Storage + ?Sized), length: i64) -> i64 {
    front("CBL_TOLOWER", text.as_bytes_mut(), length).make_ascii_lowercase();
    0
}

#[track_caller]
fn front<'a>(routine: &str, bytes: &'a mut [u8], length: i64) -> &'a mut [u8] {
    let length = reach(routine, length, bytes.len());
    &mut bytes[..length]
}

/// `C$JUSTIFY`: to the left for a `side` of `L`, to the centre for `C`, or else to the right.
pub fn justify(text: &mut (impl Storage + ?Sized), side: Option<&Chars>) -> i64 {
    let bytes = text.as_bytes_mut();
    let leading = bytes.iter().take_while(|&&byte| byte == b' ').count();
    bytes.rotate_left(leading);
    let spare = bytes.len() - crate::text::unpadded(bytes).len();
    bytes.rotate_right(match side.and_then(|side| side.as_bytes().first()) {
        Some(b'L') => 0,
        Some(b'C') => spare / 2,
        _ => spare,
    });
    0
}

/// `C$PRINTABLE`, `CBL_GC_PRINTABLE`: all but printable ASCII becomes `mark`, or a full stop.
pub fn printable(text: &mut (impl Storage + ?Sized), mark: Option<&Chars>) -> i64 {
    let mark = mark.and_then(|mark| mark.as_bytes().first().copied()).unwrap_or(b'.');
    for byte in text.as_bytes_mut().iter_mut().filter(|byte| !matches!(byte, b' '..=b'~')) {
        *byte = mark;
    }
    0
}

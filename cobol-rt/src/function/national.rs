//! Functions that take or give national characters.

use std::cmp::Ordering;

use crate::national::convert::{from_code_page, from_native, to_code_page, to_native};
use crate::national::{SPACE, Unit, compare, units, units_mut};
use crate::{Alphanumeric, AlphanumericExt, Chars, TextBuf};

/// `FUNCTION NATIONAL-OF`, and the literal `N"text"`. What is not UTF-8 is read as Latin-1.
#[inline]
pub fn national_of(text: &(impl Alphanumeric + ?Sized)) -> TextBuf {
    from_native(text.as_bytes())
}

/// `FUNCTION NATIONAL-OF` with IBM's number for a code page. An unknown one is a fault.
#[inline]
#[track_caller]
pub fn national_of_code_page(text: &(impl Alphanumeric + ?Sized), code_page: i64) -> TextBuf {
    from_code_page(text.as_bytes(), code_page)
}

/// `FUNCTION DISPLAY-OF`, in UTF-8.
#[inline]
pub fn display_of(national: &(impl Alphanumeric + ?Sized)) -> TextBuf {
    to_native(units(national))
}

/// `FUNCTION DISPLAY-OF` with IBM's number for a code page. A character that it lacks becomes SUB.
#[inline]
#[track_caller]
pub fn display_of_code_page(national: &(impl Alphanumeric + ?Sized), code_page: i64) -> TextBuf {
    to_code_page(units(national), code_page)
}

/// `FUNCTION LENGTH`, in characters.
#[inline]
pub fn national_length(national: &(impl Alphanumeric + ?Sized)) -> i64 {
    units(national).len() as i64
}

/// `FUNCTION TRIM`
pub fn national_trim(national: &(impl Alphanumeric + ?Sized)) -> &Chars {
    national_trim_leading(national_trim_trailing(national))
}

/// `FUNCTION TRIM (national LEADING)`
pub fn national_trim_leading(national: &(impl Alphanumeric + ?Sized)) -> &Chars {
    let all = units(national);
    Chars::new(all[all.iter().take_while(|&&unit| unit == SPACE).count()..].as_flattened())
}

/// `FUNCTION TRIM (national TRAILING)`
pub fn national_trim_trailing(national: &(impl Alphanumeric + ?Sized)) -> &Chars {
    let all = units(national);
    Chars::new(
        all[..all.iter().rposition(|&unit| unit != SPACE).map_or(0, |last| last + 1)]
            .as_flattened(),
    )
}

/// `FUNCTION UPPER-CASE`. The length stays, so `ß` does too.
pub fn national_upper_case(national: &(impl Alphanumeric + ?Sized)) -> TextBuf {
    recased(national.to_buf(), char::to_uppercase)
}

/// `FUNCTION LOWER-CASE`
pub fn national_lower_case(national: &(impl Alphanumeric + ?Sized)) -> TextBuf {
    recased(national.to_buf(), char::to_lowercase)
}

fn recased<C: ExactSizeIterator<Item = char>>(
    mut national: TextBuf,
    case: fn(char) -> C,
) -> TextBuf {
    let changed = |unit: Unit| {
        let letters = case(char::from_u32(u16::from_be_bytes(unit).into())?);
        let letter = Some(letters).filter(|letters| letters.len() == 1)?.next()?;
        u16::try_from(letter).ok().map(u16::to_be_bytes)
    };
    units_mut(&mut national).iter_mut().for_each(|unit| *unit = changed(*unit).unwrap_or(*unit));
    national
}

/// `FUNCTION REVERSE`. A surrogate pair stays as it is.
pub fn national_reverse(national: &(impl Alphanumeric + ?Sized)) -> TextBuf {
    let is_pair = |high: &Unit, low: &Unit| matches!((high[0], low[0]), (0xD8..=0xDB, 0xDC..=0xDF));
    let reversed = units(national).chunk_by(is_pair).rev();
    reversed.flatten().flatten().copied().collect::<Vec<u8>>().into()
}

/// `FUNCTION CONCATENATE`
#[inline]
pub fn national_concatenate(parts: &[&Chars]) -> TextBuf {
    super::concatenate(parts)
}

/// `FUNCTION MAX`
pub fn national_max<'a>(values: &[&'a Chars]) -> &'a Chars {
    super::text::text_at(values, ord_max_national(values))
}

/// `FUNCTION MIN`
pub fn national_min<'a>(values: &[&'a Chars]) -> &'a Chars {
    super::text::text_at(values, ord_min_national(values))
}

/// `FUNCTION ORD-MAX`
pub fn ord_max_national(values: &[&Chars]) -> i64 {
    position_of_extreme(values, Ordering::Greater)
}

/// `FUNCTION ORD-MIN`
pub fn ord_min_national(values: &[&Chars]) -> i64 {
    position_of_extreme(values, Ordering::Less)
}

fn position_of_extreme(values: &[&Chars], wanted: Ordering) -> i64 {
    let better = |best: usize, next: usize| {
        if compare(values[next], values[best]) == wanted { next } else { best }
    };
    (0..values.len()).reduce(better).map_or(0, |best| best as i64 + 1)
}

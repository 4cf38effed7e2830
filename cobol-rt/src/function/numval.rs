//! Numbers written in text: the NUMVAL functions and their tests.
//!
//! Each function gives zero for text that its `TEST-` function refuses. The `_in` forms are for
//! programs with their own decimal point or currency sign.

use crate::{Alphanumeric, Big, Notation};

/// The most digits that a number may have.
const DIGITS: u32 = 38;
const EXPONENT_DIGITS: u32 = 4;

/// `FUNCTION NUMVAL`: a number with a sign before or after it, or `CR` or `DB`.
#[inline]
pub fn numval(text: &(impl Alphanumeric + ?Sized)) -> Big {
    numval_in(text, Notation::POINT)
}

/// [`numval`] in another notation.
#[inline]
pub fn numval_in(text: &(impl Alphanumeric + ?Sized), notation: Notation) -> Big {
    value(text.as_bytes(), Form::Plain, notation)
}

/// `FUNCTION TEST-NUMVAL`: 0, or the position of the first error.
#[inline]
pub fn test_numval(text: &(impl Alphanumeric + ?Sized)) -> i64 {
    test_numval_in(text, Notation::POINT)
}

/// [`test_numval`] in another notation.
#[inline]
pub fn test_numval_in(text: &(impl Alphanumeric + ?Sized), notation: Notation) -> i64 {
    first_error(text.as_bytes(), Form::Plain, notation)
}

/// `FUNCTION NUMVAL-C`: as [`numval`], with a currency sign and digit separators.
#[inline]
pub fn numval_c(text: &(impl Alphanumeric + ?Sized)) -> Big {
    numval_c_in(text, Notation::POINT)
}

/// [`numval_c`] in another notation.
#[inline]
pub fn numval_c_in(text: &(impl Alphanumeric + ?Sized), notation: Notation) -> Big {
    value(text.as_bytes(), Form::Money(&[notation.currency]), notation)
}

/// `FUNCTION TEST-NUMVAL-C`: 0, or the position of the first error.
#[inline]
pub fn test_numval_c(text: &(impl Alphanumeric + ?Sized)) -> i64 {
    test_numval_c_in(text, Notation::POINT)
}

/// [`test_numval_c`] in another notation.
#[inline]
pub fn test_numval_c_in(text: &(impl Alphanumeric + ?Sized), notation: Notation) -> i64 {
    first_error(text.as_bytes(), Form::Money(&[notation.currency]), notation)
}

/// `FUNCTION NUMVAL-C (text, currency)`: as [`numval_c`], with another currency sign.
#[inline]
pub fn numval_currency(
    text: &(impl Alphanumeric + ?Sized),
    currency: &(impl Alphanumeric + ?Sized),
) -> Big {
    numval_currency_in(text, currency, Notation::POINT)
}

/// [`numval_currency`] in another notation.
#[inline]
pub fn numval_currency_in(
    text: &(impl Alphanumeric + ?Sized),
    currency: &(impl Alphanumeric + ?Sized),
    notation: Notation,
) -> Big {
    value(text.as_bytes(), Form::Money(currency.unpadded()), notation)
}

/// `FUNCTION TEST-NUMVAL-C (text, currency)`: 0, or the position of the first error.
#[inline]
pub fn test_numval_currency(
    text: &(impl Alphanumeric + ?Sized),
    currency: &(impl Alphanumeric + ?Sized),
) -> i64 {
    test_numval_currency_in(text, currency, Notation::POINT)
}

/// [`test_numval_currency`] in another notation.
#[inline]
pub fn test_numval_currency_in(
    text: &(impl Alphanumeric + ?Sized),
    currency: &(impl Alphanumeric + ?Sized),
    notation: Notation,
) -> i64 {
    first_error(text.as_bytes(), Form::Money(currency.unpadded()), notation)
}

/// `FUNCTION NUMVAL-F`: a number with an exponent, such as `-1.5E+3`.
#[inline]
pub fn numval_f(text: &(impl Alphanumeric + ?Sized)) -> Big {
    numval_f_in(text, Notation::POINT)
}

/// [`numval_f`] in another notation.
#[inline]
pub fn numval_f_in(text: &(impl Alphanumeric + ?Sized), notation: Notation) -> Big {
    value(text.as_bytes(), Form::Floating, notation)
}

/// `FUNCTION TEST-NUMVAL-F`: 0, or the position of the first error.
#[inline]
pub fn test_numval_f(text: &(impl Alphanumeric + ?Sized)) -> i64 {
    test_numval_f_in(text, Notation::POINT)
}

/// [`test_numval_f`] in another notation.
#[inline]
pub fn test_numval_f_in(text: &(impl Alphanumeric + ?Sized), notation: Notation) -> i64 {
    first_error(text.as_bytes(), Form::Floating, notation)
}

#[derive(Clone, Copy)]
enum Form<'a> {
    Plain,
    /// With this currency sign.
    Money(&'a [u8]),
    Floating,
}

fn value(text: &[u8], form: Form, notation: Notation) -> Big {
    let read = plain(text, form, notation).or_else(|| Reader { rest: text }.number(form, notation));
    let (units, scale) = read.unwrap_or_default();
    Big::new(units, scale)
}

/// The usual case in one pass: perhaps a minus, then up to 18 digits and a point.
#[inline]
fn plain(text: &[u8], form: Form, notation: Notation) -> Option<(i128, i32)> {
    let text = super::trim(text).as_bytes();
    let figures = text.strip_prefix(b"-").unwrap_or(text);
    let groups = match form {
        Form::Money(currency) if currency.first() == figures.first() => return None,
        Form::Money(_) => true,
        _ => false,
    };
    let (mut units, mut count, mut whole) = (0_i64, 0, None);
    for &byte in figures {
        match byte {
            b'0'..=b'9' if count < 18 => {
                (units, count) = (units * 10 + i64::from(byte - b'0'), count + 1)
            }
            _ if whole.is_some() => return None,
            _ if byte == notation.point => whole = Some(count),
            _ if byte == notation.separator && groups && count > 0 => {}
            _ => return None,
        }
    }
    let units = if figures.len() < text.len() { -units } else { units };
    (count > 0).then(|| (units.into(), count - whole.unwrap_or(count)))
}

fn first_error(text: &[u8], form: Form, notation: Notation) -> i64 {
    let mut reader = Reader { rest: text };
    match reader.number(form, notation) {
        Some(_) => 0,
        None => (text.len() - reader.rest.len()) as i64 + 1,
    }
}

/// On an error, `rest` starts at the character at fault.
struct Reader<'a> {
    rest: &'a [u8],
}

impl Reader<'_> {
    /// The number's digits as an integer, and its scale.
    fn number(&mut self, form: Form, notation: Notation) -> Option<(i128, i32)> {
        let mut sign = self.sign();
        if let Form::Money(currency) = form {
            self.rest = self.rest.strip_prefix(currency).unwrap_or(self.rest);
            sign = sign.or_else(|| self.sign());
        }
        self.skip_spaces();

        let mut digits = Digits::default();
        self.digits(&mut digits, DIGITS)?;
        while matches!(form, Form::Money(_)) && digits.count > 0 && self.take(notation.separator) {
            self.digits(&mut digits, DIGITS)?;
        }
        let whole = digits.count;
        if self.take(notation.point) {
            self.digits(&mut digits, DIGITS)?;
        }
        if digits.count == 0 {
            return None;
        }
        let mut scale = (digits.count - whole) as i32;

        sign = sign.or_else(|| self.sign());
        self.skip_spaces();
        if let Form::Floating = form {
            scale -= self.exponent()?;
        } else if sign.is_none() {
            sign = Some(self.credit()?);
        }
        self.skip_spaces();
        self.rest.is_empty().then(|| (digits.value * i128::from(sign.unwrap_or(1)), scale))
    }

    fn sign(&mut self) -> Option<i32> {
        self.skip_spaces();
        let sign = if self.take(b'-') { -1 } else { self.take(b'+').then_some(1)? };
        self.skip_spaces();
        Some(sign)
    }

    /// The sign that `CR`, `DB` or the lack of both gives.
    fn credit(&mut self) -> Option<i32> {
        for [first, second] in [*b"CR", *b"DB"] {
            if self.take(first) {
                return self.take(second).then_some(-1);
            }
        }
        Some(1)
    }

    fn exponent(&mut self) -> Option<i32> {
        if !self.take(b'E') {
            return Some(0);
        }
        let sign = self.sign()?;
        let mut digits = Digits::default();
        self.digits(&mut digits, EXPONENT_DIGITS)?;
        (digits.count > 0).then_some(sign * digits.value as i32)
    }

    /// Appends a run of digits to `digits`, which may hold `most`.
    fn digits(&mut self, digits: &mut Digits, most: u32) -> Option<()> {
        while let [digit @ b'0'..=b'9', rest @ ..] = self.rest {
            if digits.count == most {
                return None;
            }
            digits.value = digits.value * 10 + i128::from(digit - b'0');
            digits.count += 1;
            self.rest = rest;
        }
        Some(())
    }

    /// Takes `wanted`, in either case, if it comes next.
    fn take(&mut self, wanted: u8) -> bool {
        let is_next = self.rest.first().is_some_and(|byte| byte.eq_ignore_ascii_case(&wanted));
        self.rest = &self.rest[usize::from(is_next)..];
        is_next
    }

    fn skip_spaces(&mut self) {
        self.rest = super::trim_leading(self.rest).as_bytes();
    }
}

#[derive(Default)]
struct Digits {
    value: i128,
    count: u32,
}

//! What DISPLAY can print.

use std::fmt;
use std::io::Write;

use super::figures::Figures;
use super::usage::Usage;
use super::{Big, Double, Edited, EditedText, Float, Num, Number, Numeric, Picture, Wide};
use crate::{Alphanumeric, Chars, JustifiedText, Text};

/// An operand of DISPLAY.
pub trait Displayed {
    /// Appends what DISPLAY prints.
    fn write_to(&self, out: &mut Vec<u8>);
}

impl<T: Displayed + ?Sized> Displayed for &T {
    #[inline]
    fn write_to(&self, out: &mut Vec<u8>) {
        T::write_to(self, out);
    }
}

macro_rules! displayed {
    (|$item:ident, $out:ident| $write:expr; $([$($generics:tt)*] $type:ty),*) => {$(
        impl<$($generics)*> Displayed for $type {
            fn write_to(&self, $out: &mut Vec<u8>) {
                let $item = self;
                $write;
            }
        }
    )*};
}

displayed! {
    |item, out| out.extend_from_slice(Alphanumeric::as_bytes(item));
    [] str, [] [u8], [] Chars, [] Figures, [const N: usize] [u8; N], [const N: usize] Text<N>,
    [const N: usize] JustifiedText<N>, [P: Picture] Edited<P>, [P: Picture] EditedText<P>
}

displayed! {
    |item, out| item.shown().write_to(out);
    [] Float, [] Double, [U: Usage<D>, const D: usize, const S: i32] Numeric<U, D, S>
}

displayed! {
    |value, out| write!(out, "{value}").expect("a vector takes any bytes");
    [] i64, [] Num, [] Wide, [] Big
}

impl fmt::Display for Big {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(units) = self.units() else { return f.pad("undefined") };
        let places = self.scale().max(0) as usize;
        let mut digits = format!("{:01$}", units.magnitude(), places + 1);
        if places > 0 {
            digits.insert(digits.len() - places, '.');
        } else if !self.is_zero() {
            digits.push_str(&"0".repeat(self.scale().unsigned_abs() as usize));
        }
        f.pad_integral(!self.is_negative(), "", &digits)
    }
}

macro_rules! formatted_as_big {
    ($($trait:ident for $type:ty),*) => {$(
        impl fmt::$trait for $type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Display::fmt(&self.to_owned().big(), f)
            }
        }
    )*};
}

formatted_as_big!(Display for Num, Debug for Num, Display for Wide, Debug for Wide, Debug for Big);

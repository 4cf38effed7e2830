//! Arithmetic between values of different types: the narrower becomes the wider.

use std::ops::{Add, Div, Mul, Sub};

use super::{Big, Fraction, Num, Number, Quotient, Wide};

/// Implements one operator for each pair, by converting both operands with `$widen`.
macro_rules! operator {
    ($trait:ident, $method:ident, $output:ty, $widen:path, [$(($left:ty, $right:ty)),*]) => {$(
        impl $trait<$right> for $left {
            type Output = $output;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn $method(self, other: $right) -> $output {
                $widen(self).$method($widen(other))
            }
        }
    )*};
}

macro_rules! add_sub_mul {
    ($output:ty, $widen:path, $pairs:tt) => {
        operator!(Add, add, $output, $widen, $pairs);
        operator!(Sub, sub, $output, $widen, $pairs);
        operator!(Mul, mul, $output, $widen, $pairs);
    };
}

add_sub_mul!(Num, Num::from, [(Num, i64), (i64, Num)]);
add_sub_mul!(Wide, Wide::from, [(Wide, i64), (i64, Wide), (Wide, Num), (Num, Wide)]);
add_sub_mul!(Big, Number::big, [(i64, Big), (Num, Big), (Wide, Big)]);
operator!(Div, div, Big, Number::big, [(i64, Big), (Num, Big), (Wide, Big)]);
operator!(
    Div,
    div,
    Quotient,
    Wide::from,
    [(Num, Num), (Num, i64), (i64, Num), (Wide, i64), (i64, Wide), (Wide, Num), (Num, Wide)]
);
add_sub_mul!(
    Fraction,
    Fraction::from,
    [(Quotient, Quotient), (Quotient, Fraction), (Fraction, Quotient)]
);

/// The operators between something divided and something that is not.
macro_rules! with_undivided {
    ($divided:ty: $($plain:ty),*) => {$(
        with_undivided!(Add, add, $divided, $plain, |a, b| Fraction::from(a).plus(b.into()));
        with_undivided!(Sub, sub, $divided, $plain, |a, b| Fraction::from(a).plus(-Wide::from(b)));
        with_undivided!(Mul, mul, $divided, $plain, |a, b| Fraction::from(a).times(b.into()));
        with_undivided!(Div, div, $divided, $plain, |a, b| Fraction::from(a).over(b.into()));
        with_undivided!(Add, add, $plain, $divided, |a, b| b.add(a));
        with_undivided!(Sub, sub, $plain, $divided, |a, b| (-b).add(a));
        with_undivided!(Mul, mul, $plain, $divided, |a, b| b.mul(a));
    )*};
    ($trait:ident, $method:ident, $left:ty, $right:ty, |$a:ident, $b:ident| $result:expr) => {
        impl $trait<$right> for $left {
            type Output = Fraction;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn $method(self, $b: $right) -> Fraction {
                let $a = self;
                $result
            }
        }
    };
}

with_undivided!(Quotient: i64, Num, Wide);
with_undivided!(Fraction: i64, Num, Wide);

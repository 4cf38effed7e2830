//! The numeric field: one type for every PICTURE and USAGE.

use std::cmp::Ordering;
use std::fmt;
use std::ops::{AddAssign, SubAssign};

use bytemuck::{Pod, Zeroable};

use super::codec::NARROW_DIGITS;
use super::compare;
use super::figures::Figures;
use super::number::Storable;
use super::shape::{self, Encoding, Shape, Target};
use super::usage::{SignClause, Usage};
use super::{Big, Comparand, Num, Number, Rounding, SizeError, Wide, from_text};
use crate::{Alphanumeric, Chars, Subscript};

/// The body of two functions. Were one to call the other, rustc would merge them too early.
macro_rules! store {
    ($field:ident, $value:ident: $number:ident, $rounding:ident, $checked:ident) => {
        match $value.narrow(SCALE, $rounding) {
            Some(units) if !$checked || (Self::MIN <= units && units <= Self::MAX) => {
                match Self::IS_SHARED {
                    // An integer is mostly a literal, and MOVE ZERO is then a plain store.
                    true if $number::IS_INTEGER && units == 0 => *$field = Self::default(),
                    true => $field.put_shared(units),
                    false => $field.put(units),
                }
                true
            }
            _ if Self::IS_DECIMAL => $field.store_slowly($value.spilled(), $rounding, $checked),
            _ => {
                let is_stored;
                (*$field, is_stored) = $field.with_value($value.spilled(), $rounding, $checked);
                is_stored
            }
        }
    };
}

/// A numeric item. Name it by its usage: [`Zoned`](super::Zoned),
/// [`SignedPacked`](super::SignedPacked), [`Binary`](super::Binary) and so on.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(transparent)]
pub struct Numeric<U, const DIGITS: usize, const SCALE: i32>(U::Bytes)
where
    U: Usage<DIGITS>;

impl<U: Usage<DIGITS>, const DIGITS: usize, const SCALE: i32> Numeric<U, DIGITS, SCALE> {
    setters!();

    /// The value of an item of up to 18 digits. For a longer item this does not compile.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn get(&self) -> Num {
        const { assert!(DIGITS <= NARROW_DIGITS, "this item needs `wide()` or `big()`") };
        Num::new(self.units(), SCALE)
    }

    /// The value, with room for 38 digits.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn wide(&self) -> Wide {
        let units = if const { Self::NARROW } { self.units().into() } else { self.wide_units() };
        Wide::new(units, SCALE)
    }

    /// The value, at any precision.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn big(&self) -> Big {
        self.wide().big()
    }

    /// The integer part of the value.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn int(&self) -> i64 {
        if const { Self::NARROW && SCALE == 0 } { self.units() } else { self.wide().int() }
    }

    /// A MOVE from another field. Unlike [`set`](Self::set), it keeps the minus sign of a
    /// negative zero, and of a value that is too small to leave a digit.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn move_from<V: Usage<D>, const D: usize, const S: i32>(
        &mut self,
        source: &Numeric<V, D, S>,
    ) {
        self.set(source.wide());
        if Self::HAS_MINUS_ZERO && Numeric::<V, D, S>::SHAPE.has_minus(source.bytes()) {
            self.keep_minus();
        }
    }

    /// A MOVE from an alphanumeric item. Spaces, commas, a leading sign and a point are
    /// understood, and anything else gives zero.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn set_from_text(&mut self, text: &(impl Alphanumeric + ?Sized)) {
        let text = text.as_bytes();
        self.set(from_text::value(text, Self::SHAPE));
        if Self::HAS_MINUS_ZERO && from_text::has_minus(text, Self::SHAPE) {
            self.keep_minus();
        }
    }

    /// What a MOVE to an alphanumeric item sends: the digits without sign or point.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn digits(&self) -> Figures {
        Figures::digits(Self::SHAPE, self.bytes())
    }

    /// What DISPLAY prints.
    pub fn shown(&self) -> Figures {
        let copy = *self;
        Figures::shown(Self::SHAPE, copy.bytes(), b'.')
    }

    /// What DISPLAY prints under `DECIMAL-POINT IS COMMA`.
    pub fn shown_with_comma(&self) -> Figures {
        Figures::shown(Self::SHAPE, self.bytes(), b',')
    }

    /// What IBM's DISPLAY prints for a packed or binary item: the digits alone, with the last one
    /// overpunched if the value is negative.
    pub fn shown_overpunched(&self) -> Figures {
        self.digits().overpunched(self.wide() < 0)
    }

    /// `IS NUMERIC`: whether the bytes are valid for the usage.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn is_numeric(&self) -> bool {
        Self::SHAPE.is_valid(self.bytes())
    }

    /// `value` without the places that this item lacks: the quotient behind a `REMAINDER`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn truncated(&self, value: impl Number) -> Wide {
        shape::truncated(value, SCALE)
    }

    /// How this item stands to a field or a value. It is quickest when `other` stays the same
    /// over many calls, as in `SEARCH ALL`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn compare(&self, other: &impl Comparand) -> Ordering {
        compare::probe(self, other)
    }
}

impl<U: Usage<DIGITS>, const DIGITS: usize, const SCALE: i32> Numeric<U, DIGITS, SCALE> {
    pub(super) const SHAPE: Shape = Shape {
        encoding: U::ENCODING,
        signed: U::SIGNED,
        digits: DIGITS as u8,
        scale: SCALE as i8,
        size: size_of::<U::Bytes>() as u8,
    };
    pub(super) const NARROW: bool = Self::SHAPE.is_narrow();
    const IS_DECIMAL: bool =
        matches!(U::ENCODING, Encoding::Zoned(_) | Encoding::Packed | Encoding::Comp6);
    const HAS_MINUS_ZERO: bool = U::SIGNED && Self::IS_DECIMAL;
    /// Whether all statements share one copy of the code that reads and writes the field. A call
    /// costs little beside that code, and a copy in each statement would triple the time to build.
    const IS_SHARED: bool = Self::IS_DECIMAL && DIGITS > 2;
    /// Such a field is read in a few instructions.
    const IS_ONE_PLAIN_WORD: bool =
        matches!(U::ENCODING, Encoding::Zoned(_)) && !U::SIGNED && DIGITS <= 8;
    const MIN: i64 = Self::SHAPE.narrow_range().0;
    const MAX: i64 = Self::SHAPE.narrow_range().1;

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn bytes(&self) -> &[u8] {
        bytemuck::bytes_of(&self.0)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn bytes_mut(&mut self) -> &mut [u8] {
        bytemuck::bytes_of_mut(&mut self.0)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn units(&self) -> i64 {
        if const { Self::IS_SHARED && !Self::IS_ONE_PLAIN_WORD } {
            self.read_shared()
        } else {
            self.read()
        }
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn read(&self) -> i64 {
        Self::SHAPE.read(self.bytes())
    }

    #[inline(never)]
    fn read_shared(&self) -> i64 {
        Self::SHAPE.read(self.bytes())
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn write(&mut self, units: i64) {
        if const { Self::NARROW || Self::SHAPE.is_limited_by_bytes() } {
            Self::SHAPE.write(self.bytes_mut(), units);
        } else {
            self.write_wide(units.into());
        }
    }

    #[inline(never)]
    fn wide_units(&self) -> i128 {
        Self::SHAPE.read_wide(self.bytes())
    }

    #[inline(never)]
    fn write_wide(&mut self, units: i128) {
        Self::SHAPE.write_wide(self.bytes_mut(), units);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn store<N: Number>(&mut self, value: N, rounding: Rounding, checked: bool) -> bool {
        match const { N::IS_IN_REGISTERS } {
            true => self.store_simplified(value, rounding, checked),
            false => store!(self, value: N, rounding, checked),
        }
    }

    /// What is inlined by force is copied raw into each statement. This is first simplified, once,
    /// and is then small enough to be inlined anyway, which takes a fraction of the time.
    #[cfg_attr(not(debug_assertions), inline)]
    fn store_simplified<N: Number>(&mut self, value: N, rounding: Rounding, checked: bool) -> bool {
        store!(self, value: N, rounding, checked)
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn put(&mut self, units: i64) {
        if Self::MIN <= units && units <= Self::MAX {
            self.write(units);
        } else {
            *self = Self::wrapped_narrow(units);
        }
    }

    #[inline(never)]
    fn put_shared(&mut self, units: i64) {
        self.put(units);
    }

    #[inline(never)]
    fn store_slowly(&mut self, value: impl Number, rounding: Rounding, checked: bool) -> bool {
        let units = value.fit(Target { shape: Self::SHAPE, rounding, checked });
        units.map(|units| *self = Self::wrapped(units)).is_some()
    }

    /// Follows the store of a negative value, which has lost its sign if it became zero.
    #[cfg_attr(not(debug_assertions), inline)]
    fn keep_minus(&mut self) {
        if !Self::SHAPE.has_minus(self.bytes()) {
            Self::SHAPE.negate_zero(self.bytes_mut());
        }
    }

    // The rare paths take and give whole fields. A reference that escaped to them would force
    // the caller to keep all of its record in memory.

    #[cold]
    #[inline(never)]
    fn with_value(mut self, value: impl Number, rounding: Rounding, checked: bool) -> (Self, bool) {
        let is_stored = self.store_slowly(value, rounding, checked);
        (self, is_stored)
    }

    #[cold]
    #[inline(never)]
    fn wrapped_narrow(units: i64) -> Self {
        Self::wrapped(units.into())
    }

    #[cold]
    #[inline(never)]
    fn wrapped_sum<const SIGN: i64>(self, units: i64) -> Self {
        Self::wrapped(i128::from(self.units()) + i128::from(units) * i128::from(SIGN))
    }

    #[inline(never)]
    fn wrapped(units: i128) -> Self {
        let mut field = Self(Zeroable::zeroed());
        let kept = Self::SHAPE.wrap(units);
        if const { Self::NARROW } {
            field.write(kept as i64);
        } else {
            field.write_wide(kept);
        }
        if Self::HAS_MINUS_ZERO && kept == 0 && units < 0 {
            Self::SHAPE.negate_zero(field.bytes_mut());
        }
        field
    }

    #[cold]
    #[inline(never)]
    fn plus(self, units: i128, scale: i32, sign: i64) -> Self {
        let sum = exact_sum(self.wide(), Wide::new(units, scale), sign, Self::SHAPE);
        sum.map_or(self, Self::wrapped)
    }

    /// Adds `addend` times `sign`, which is 1 or -1.
    #[cfg_attr(not(debug_assertions), inline)]
    fn add(&mut self, addend: Num, sign: i64) {
        if const { Self::NARROW || Self::SHAPE.is_limited_by_bytes() }
            && let Some(units) = addend.extended(SCALE)
        {
            match (Self::IS_SHARED, sign > 0) {
                (true, true) => self.add_units_shared::<1>(units),
                (true, false) => self.add_units_shared::<-1>(units),
                (false, true) => self.add_units::<1>(units),
                (false, false) => self.add_units::<-1>(units),
            }
        } else if Self::NARROW
            && addend.scale > SCALE
            && let Some(units) = addend.units.checked_mul(sign)
            && let Some(sum) =
                Num::new(self.units(), SCALE).checked_add(Num::new(units, addend.scale))
            && let Some(units) = sum.units_at(SCALE, Rounding::Truncation)
        {
            if const { Self::IS_SHARED } { self.put_shared(units) } else { self.put(units) }
        } else if const { !Self::NARROW }
            && let Some(units) = addend.wide().extended(SCALE)
        {
            self.add_wide_units(units, sign);
        } else {
            *self = self.plus(addend.units.into(), addend.scale, sign);
        }
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn add_units<const SIGN: i64>(&mut self, units: i64) {
        // A sum that wraps around lands far outside 18 digits, so one test covers both.
        let sum = self.read().wrapping_add(units.wrapping_mul(SIGN));
        if const { Self::SHAPE.is_limited_by_bytes() } || (Self::MIN <= sum && sum <= Self::MAX) {
            self.write(sum);
        } else {
            *self = self.wrapped_sum::<SIGN>(units);
        }
    }

    #[inline(never)]
    fn add_units_shared<const SIGN: i64>(&mut self, units: i64) {
        // A negative addend is too large as an unsigned one.
        if SIGN < 0 || !Self::SHAPE.add_in_place(self.bytes_mut(), units as u64) {
            self.add_units::<SIGN>(units);
        }
    }

    #[inline(never)]
    fn add_wide_units(&mut self, units: i128, sign: i64) {
        let held = self.wide_units();
        let range = const { Self::SHAPE.min()..=Self::SHAPE.max() };
        match if sign > 0 { held.checked_add(units) } else { held.checked_sub(units) } {
            Some(sum) if range.contains(&sum) => self.write_wide(sum),
            _ => *self = self.plus(units, SCALE, sign),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add_wide(&mut self, addend: Wide, sign: i64) {
        match addend.to_num() {
            Some(addend) => self.add(addend, sign),
            None if const { !Self::NARROW } && addend.scale == SCALE => {
                self.add_wide_units(addend.units, sign)
            }
            None => *self = self.plus(addend.units, addend.scale, sign),
        }
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn increment(&mut self) -> bool {
        Self::SHAPE.increment(self.bytes_mut())
    }
}

fn exact_sum(value: Wide, addend: Wide, sign: i64, shape: Shape) -> Option<i128> {
    let sum = value.big() + addend.big() * sign;
    sum.fit(Target { shape, rounding: Rounding::Truncation, checked: false })
}

impl<U: Usage<DIGITS> + SignClause, const DIGITS: usize, const SCALE: i32>
    Numeric<U, DIGITS, SCALE>
{
    /// Lends out the digits without their sign, as INSPECT sees them, then puts the sign back.
    pub fn with_digits<R>(&mut self, action: impl FnOnce(&mut Chars) -> R) -> R {
        let bytes = self.bytes_mut();
        let negative = U::SIGN.take(bytes);
        let result = action(Chars::new_mut(&mut bytes[U::SIGN.digit_range(DIGITS)]));
        U::SIGN.put(bytes, negative);
        result
    }
}

/// An integer that a statement reads and updates: a POINTER, a TALLYING count, a relative key.
pub trait Counter: Sealed {
    /// The integer part of the value.
    fn count(&self) -> i64;

    /// Stores `count` as a MOVE would.
    fn set_count(&mut self, count: i64);
}

pub trait Sealed {}

impl Sealed for i64 {}

impl Counter for i64 {
    #[inline]
    fn count(&self) -> i64 {
        *self
    }

    #[inline]
    fn set_count(&mut self, count: i64) {
        *self = count;
    }
}

/// Implements traits for every field.
macro_rules! for_fields {
    ($(impl $trait:ty { $($body:tt)* })*) => {$(
        impl<U: Usage<DIGITS>, const DIGITS: usize, const SCALE: i32> $trait
            for Numeric<U, DIGITS, SCALE>
        {
            $($body)*
        }
    )*};
}

for_fields! {
    impl Default {
        #[cfg_attr(not(debug_assertions), inline)]
        fn default() -> Self {
            let mut field = Self(Zeroable::zeroed());
            if const { matches!(U::ENCODING, Encoding::Packed) } {
                Self::SHAPE.sign_zero(field.bytes_mut());
            } else {
                field.write(0);
            }
            field
        }
    }

    impl AddAssign<i64> {
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn add_assign(&mut self, addend: i64) {
            if !(const { Self::IS_DECIMAL && SCALE == 0 } && addend == 1 && self.increment()) {
                self.add(Num::from(addend), 1);
            }
        }
    }

    impl SubAssign<i64> {
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn sub_assign(&mut self, subtrahend: i64) {
            self.add(Num::from(subtrahend), -1);
        }
    }

    impl AddAssign<Num> {
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn add_assign(&mut self, addend: Num) {
            self.add(addend, 1);
        }
    }

    impl SubAssign<Num> {
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn sub_assign(&mut self, subtrahend: Num) {
            self.add(subtrahend, -1);
        }
    }

    impl AddAssign<Wide> {
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn add_assign(&mut self, addend: Wide) {
            self.add_wide(addend, 1);
        }
    }

    impl SubAssign<Wide> {
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn sub_assign(&mut self, subtrahend: Wide) {
            self.add_wide(subtrahend, -1);
        }
    }

    impl Subscript {
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn occurrence(self) -> i64 {
            self.int()
        }
    }

    impl Sealed {}

    impl Counter {
        #[cfg_attr(not(debug_assertions), inline)]
        fn count(&self) -> i64 {
            self.int()
        }

        #[cfg_attr(not(debug_assertions), inline)]
        fn set_count(&mut self, count: i64) {
            self.set(count);
        }
    }

    impl fmt::Debug {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            if self.is_numeric() {
                self.wide().fmt(f)
            } else {
                write!(f, "invalid b\"{}\"", self.bytes().escape_ascii())
            }
        }
    }
}

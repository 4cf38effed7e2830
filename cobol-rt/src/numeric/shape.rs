//! A field's description as a value, so that one function can serve every type of field.

use super::{Number, Rounding, Wide};

/// A PICTURE and a USAGE.
#[derive(Clone, Copy)]
pub struct Shape {
    pub(super) encoding: Encoding,
    pub(super) signed: bool,
    pub(super) digits: u8,
    pub(super) scale: i8,
    /// In bytes.
    pub(super) size: u8,
}

/// How units become bytes.
#[derive(Clone, Copy, PartialEq)]
pub enum Encoding {
    Zoned(Sign),
    /// As zoned, in big-endian UTF-16.
    National(Sign),
    Packed,
    /// Packed, with no nibble for a sign.
    Comp6,
    Binary,
    Comp5,
    CompX,
    /// Sixteen bytes, the lowest first.
    Octaword,
    Native,
}

/// Where a zoned field keeps its sign.
#[derive(Clone, Copy, PartialEq)]
pub enum Sign {
    None,
    Trailing,
    Leading,
    TrailingSeparate,
    LeadingSeparate,
    TrailingOverpunch,
    LeadingOverpunch,
}

/// A field, and how a statement stores into it.
#[derive(Clone, Copy)]
pub struct Target {
    pub(super) shape: Shape,
    pub(super) rounding: Rounding,
    /// Whether there is an `ON SIZE ERROR`.
    pub(super) checked: bool,
}

impl Shape {
    pub(super) const MAX_DIGITS: usize = 38;

    /// The shape of a value that is limited by its digits and has no bytes of its own.
    pub(super) const fn decimal(digits: usize, scale: i32, signed: bool) -> Self {
        Self {
            encoding: Encoding::Packed,
            signed,
            digits: digits as u8,
            scale: scale as i8,
            size: 0,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) const fn scale(self) -> i32 {
        self.scale as i32
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) const fn is_limited_by_bytes(self) -> bool {
        matches!(self.encoding, Encoding::Comp5 | Encoding::CompX)
    }

    /// Whether every value of the field fits a `Num`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) const fn is_narrow(self) -> bool {
        self.max() <= i64::MAX as i128
    }

    /// What is left of too large a value is its remainder by this.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) const fn modulus(self) -> i128 {
        if self.is_limited_by_bytes() {
            1 << (8 * self.size)
        } else if matches!(self.encoding, Encoding::Octaword) {
            10_i128.pow(Self::MAX_DIGITS as u32)
        } else {
            Wide::power(self.digits as i32).expect("a field has at most 38 digits")
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) const fn max(self) -> i128 {
        (self.modulus() >> (self.signed && self.is_limited_by_bytes()) as u32) - 1
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) const fn min(self) -> i128 {
        if self.signed { -self.max() - self.is_limited_by_bytes() as i128 } else { 0 }
    }

    /// The least and greatest units that are in range and fit 64 bits.
    pub(super) const fn narrow_range(self) -> (i64, i64) {
        match (self.is_narrow(), self.signed) {
            (true, _) => (self.min() as i64, self.max() as i64),
            (false, true) => (i64::MIN, i64::MAX),
            (false, false) => (0, i64::MAX),
        }
    }

    /// Drops the high-order digits, and the sign if the field has none.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn wrap(self, units: i128) -> i128 {
        let units = if self.signed { units } else { units.wrapping_abs() };
        if self.is_limited_by_bytes() {
            return (units.wrapping_sub(self.min()) & (self.modulus() - 1)) + self.min();
        }
        match (i64::try_from(units), i64::try_from(self.modulus())) {
            (Ok(units), Ok(modulus)) => (units % modulus).into(),
            _ if units.unsigned_abs() < self.modulus() as u128 => units,
            _ => units % self.modulus(),
        }
    }
}

impl Target {
    /// Lets `units` through, unless they are too large and there is an `ON SIZE ERROR`.
    pub(super) fn admit(self, units: i128) -> Option<i128> {
        let held = if self.shape.signed { units } else { units.wrapping_abs() };
        (!self.checked || (self.shape.min()..=self.shape.max()).contains(&held)).then_some(units)
    }
}

/// `value` without the places beyond `scale`. An undefined value gives zero.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn truncated(value: impl Number, scale: i32) -> Wide {
    let rounding = Rounding::Truncation;
    let units = match value.narrow(scale, rounding) {
        Some(units) => units.into(),
        None => {
            let shape = Shape::decimal(Shape::MAX_DIGITS, scale, true);
            value.fit(Target { shape, rounding, checked: false }).unwrap_or(0)
        }
    };
    Wide::new(units, scale)
}

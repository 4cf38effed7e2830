//! Fields to and from `rust_decimal`, for Rust code that works with translated records.
//!
//! A MOVE cuts whatever does not fit. These conversions refuse it.

use rust_decimal::Decimal;

use super::usage::Usage;
use super::{Number, Numeric, Rounding, Wide};
use crate::DataError;

impl<U: Usage<DIGITS>, const DIGITS: usize, const SCALE: i32> Numeric<U, DIGITS, SCALE> {
    /// The value, if the bytes are valid and a `Decimal` can hold it exactly.
    pub fn to_decimal(&self) -> Result<Decimal, DataError> {
        decimal(self.valid_value()?).ok_or(DataError::DoesNotFit)
    }

    /// Stores `value` if the field can hold it exactly, and otherwise leaves the field as it is.
    pub fn set_decimal(&mut self, value: Decimal) -> Result<(), DataError> {
        self.set_exactly(Wide::new(value.mantissa(), value.scale() as i32))
    }

    pub(super) fn valid_value(&self) -> Result<Wide, DataError> {
        self.is_numeric().then(|| self.wide()).ok_or(DataError::InvalidData)
    }

    pub(super) fn set_exactly(&mut self, value: Wide) -> Result<(), DataError> {
        if !U::SIGNED && value < 0 {
            return Err(DataError::DoesNotFit);
        }
        self.checked_set_with(value, Rounding::Prohibited).map_err(|_| DataError::DoesNotFit)
    }
}

/// Keeps the value's places where it can, and drops zeros from the end where it must.
fn decimal(value: Wide) -> Option<Decimal> {
    (0..=value.scale.max(0)).rev().find_map(|scale| {
        let units = value.big().rescaled(scale, Rounding::Prohibited).to_wide()?.units;
        Decimal::try_from_i128_with_scale(units, scale as u32).ok()
    })
}

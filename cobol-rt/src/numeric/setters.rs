//! The ways to store a value, which every kind of numeric item shares.

/// Builds the public setters on the type's own `store(value, rounding, checked)`.
macro_rules! setters {
    () => {
        /// An item that holds `value`, cut as by a MOVE.
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub fn new(value: impl Number) -> Self {
            let mut item = Self::default();
            item.set(value);
            item
        }

        /// Stores `value`, dropping the digits that do not fit at either end.
        /// An undefined value, such as a quotient by zero, leaves the item as it is.
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub fn set(&mut self, value: impl Number) {
            self.store(value, Rounding::Truncation, false);
        }

        /// `ROUNDED`
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub fn set_rounded(&mut self, value: impl Number) {
            self.store(value, Rounding::NearestAwayFromZero, false);
        }

        /// `ROUNDED MODE`
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub fn set_with(&mut self, value: impl Number, rounding: Rounding) {
            self.store(value, rounding, false);
        }

        /// `ON SIZE ERROR`: a value that is too large or undefined leaves the item as it is.
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub fn checked_set(&mut self, value: impl Number) -> Result<(), SizeError> {
            self.checked_set_with(value, Rounding::Truncation)
        }

        /// `ROUNDED` with `ON SIZE ERROR`.
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub fn checked_set_rounded(&mut self, value: impl Number) -> Result<(), SizeError> {
            self.checked_set_with(value, Rounding::NearestAwayFromZero)
        }

        /// `ROUNDED MODE` with `ON SIZE ERROR`.
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub fn checked_set_with(
            &mut self,
            value: impl Number,
            rounding: Rounding,
        ) -> Result<(), SizeError> {
            if self.store(value, rounding, true) { Ok(()) } else { Err(SizeError) }
        }
    };
}

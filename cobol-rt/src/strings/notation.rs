//! How a program writes numbers in text.

/// A program's `DECIMAL-POINT` and `CURRENCY SIGN`, for the NUMVAL functions.
#[derive(Clone, Copy, Debug)]
pub struct Notation {
    pub(crate) point: u8,
    pub(crate) separator: u8,
    pub(crate) currency: u8,
}

impl Notation {
    /// `$1,234.56`
    pub const POINT: Self = Self { point: b'.', separator: b',', currency: b'$' };
    /// `DECIMAL-POINT IS COMMA`: `$1.234,56`
    pub const COMMA: Self = Self { point: b',', separator: b'.', ..Self::POINT };

    /// `CURRENCY SIGN IS currency`
    #[must_use]
    pub const fn currency(self, currency: u8) -> Self {
        Self { currency, ..self }
    }
}

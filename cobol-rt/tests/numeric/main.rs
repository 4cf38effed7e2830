//! Numeric items and arithmetic, against simple models and against GnuCOBOL's results.

mod arithmetic;
#[cfg(feature = "serde")]
mod conversions;
mod editing;
mod fields;
mod model;
mod moves;

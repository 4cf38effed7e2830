//! Numeric items, their codecs and editing, and decimal arithmetic.
//!
//! A *value* is a count of *units* and a *scale*: 12.50 is 1250 units at scale 2. A *field* holds
//! units at the scale that its type names. Scales are ordinary run-time integers, but every one
//! comes from a type or a literal, so a release build folds them away and leaves integer code.
//!
//! Three layers keep that folding cheap to compile. Whatever depends on a value's scale is small
//! and inlined. Whatever depends only on a field's type is compiled once for that type.
//! Everything rare is a plain function of a `Shape`, compiled once in this crate.

#[macro_use]
mod setters;

mod big;
mod codec;
mod compare;
#[cfg(feature = "decimal")]
mod decimal;
mod displayed;
mod edited;
mod field;
mod figures;
mod float;
mod from_text;
mod hexadecimal;
mod long;
mod national;
mod number;
mod operators;
mod plan;
mod power;
mod quotient;
mod rounding;
mod scaled;
#[cfg(feature = "serde")]
mod serde;
pub(crate) mod shape;
pub(crate) mod stored;
mod transcendental;
pub(crate) mod usage;
mod words;

pub use big::Big;
pub use compare::Comparand;
pub use displayed::Displayed;
pub use edited::{Edited, EditedText};
pub use field::{Counter, Numeric};
pub use float::{Double, Float};
pub use number::{Number, SizeError};
pub use plan::Picture;
#[doc(hidden)]
pub use plan::PicturePlan;
pub use quotient::{Fraction, Quotient};
pub use rounding::Rounding;
#[cfg(feature = "decimal")]
pub use rust_decimal::Decimal;
pub use scaled::{Num, Wide};
pub(crate) use usage::Usage;
pub use usage::{
    Binary, Comp5, Comp5Halfword, Comp6, CompX, Halfword, IbmBinary, Leading, LeadingOverpunch,
    LeadingSeparate, Octaword, Packed, Signed, SignedBinary, SignedComp5, SignedComp5Halfword,
    SignedCompX, SignedHalfword, SignedIbmBinary, SignedOctaword, SignedPacked, SignedZoned,
    Trailing, TrailingOverpunch, TrailingSeparate, Unsigned, Zoned,
};

pub use crate::{num, picture, wide};

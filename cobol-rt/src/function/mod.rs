//! The intrinsic functions.
//!
//! A function whose argument is out of its range gives zero, or spaces, as in GnuCOBOL.

mod arithmetic;
pub(crate) mod calendar;
mod chosen;
#[cfg(feature = "clock")]
mod clock;
mod date;
mod formatted;
mod numval;
mod random;
mod real;
mod shown;
mod statistics;
mod text;
#[cfg(feature = "clock")]
pub(crate) mod zone;

pub use arithmetic::*;
pub use chosen::*;
#[cfg(feature = "clock")]
pub use clock::*;
pub use date::*;
pub use formatted::*;
pub use numval::*;
pub use random::*;
pub use real::*;
pub use shown::*;
pub use statistics::*;
pub use text::*;

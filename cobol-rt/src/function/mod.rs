//! The intrinsic functions.
//!
//! A function whose argument is out of its range gives zero, or spaces, as in GnuCOBOL.

mod arithmetic;
mod bits;
pub(crate) mod calendar;
mod chosen;
#[cfg(feature = "clock")]
mod clock;
mod date;
mod formatted;
mod module;
mod national;
mod numval;
mod random;
mod real;
mod shown;
mod statistics;
mod text;
#[cfg(feature = "clock")]
pub(crate) mod zone;

pub use arithmetic::*;
pub use bits::*;
pub use chosen::*;
#[cfg(feature = "clock")]
pub use clock::*;
pub use date::*;
pub use formatted::*;
pub use module::*;
pub use national::*;
pub use numval::*;
pub use random::*;
pub use real::*;
pub use shown::*;
pub use statistics::*;
pub use text::*;

pub use crate::system::exception::{exception_file, exception_status};

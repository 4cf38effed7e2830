//! INSPECT, STRING, UNSTRING, class tests and collating sequences.

mod alphabet;
mod buffer;
mod convert;
pub(crate) mod inspect;
mod methods;
mod notation;
mod scan;
mod string;
mod unstring;

pub use alphabet::Alphabet;
pub use buffer::TextBuf;
pub use convert::Conversion;
pub use inspect::{Bounds, Phrase, Replacement};
pub use methods::{AlphanumericExt, StorageExt};
pub use notation::Notation;
pub(crate) use scan::copy;
pub use string::{Stringing, Strung};
pub use unstring::{Delimiter, Field, Unstring};

pub use crate::{string, string_at};

//! What the command `cobol2rs data` shares with programs, so that the two cannot disagree.
//!
//! This is no part of the stable API.

pub use crate::code_page::{CODE_PAGES, CodePage};
pub use crate::file::framing::{BYTE_ORDER_MARK, Header, Slot};
#[cfg(all(feature = "data", feature = "indexed"))]
pub use crate::file::indexed::survey::{Findings, Survey};
#[cfg(all(feature = "data", feature = "indexed"))]
pub use crate::file::indexed::transfer::{Transfer, is_indexed};
pub use crate::numeric::shape::{Encoding, Sign};
pub use crate::numeric::stored::{StoredDecimal, StoredNumber};

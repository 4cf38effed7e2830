//! The code pages of EBCDIC, for source.
//!
//! They are the runtime's own file, so that a build script need not compile the rest of that crate.

include!(concat!(env!("OUT_DIR"), "/code_page.rs"));

pub use runtime::{CODE_PAGES, CodePage};

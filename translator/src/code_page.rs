//! The code pages of EBCDIC, for source.
//!
//! They are the runtime's own file, so that a build script need not compile the rest of that crate.

#[path = "../runtime/src/code_page.rs"]
mod runtime;

pub use runtime::{CODE_PAGES, CodePage};

//! Translates COBOL into readable, fast Rust.

mod diagnostic;
mod folders;
mod options;

mod analyze;
mod emit;
mod lower;
mod parse;
mod program;
mod source;
mod syntax;

pub use options::{Dialect, Format, Options};

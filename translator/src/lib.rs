//! Translates COBOL into readable, fast Rust.

#![forbid(unsafe_code)]
#![cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only the command runs the stages"))]

#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod diagnostic;
mod folders;
mod inputs;
mod options;
mod pipeline;
mod threads;

mod analyze;
mod emit;
mod lower;
mod parse;
mod program;
mod source;
mod syntax;

pub use options::{Dialect, Format, Options};

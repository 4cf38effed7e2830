//! Translates COBOL into readable, fast Rust.
//!
//! This library is for build scripts: [`Build`] translates programs and copybooks as part of
//! `cargo build`. The `cobol2rs` command, for migrating once, is behind the default feature `cli`.
//!
//! The translated code needs the crate `cobol-rt`:
//!
//! ```toml
//! [dependencies]
//! cobol-rt = "0.1"
//!
//! [build-dependencies]
//! cobol2rs = { version = "0.1", default-features = false }
//! ```
//!
//! `build.rs` names the COBOL:
//!
//! ```no_run
//! fn main() -> Result<(), cobol2rs::Error> {
//!     cobol2rs::Build::new().copy_dir("cobol/copy").file("cobol/payroll.cob").compile("payroll")
//! }
//! ```
//!
//! And `src/main.rs` includes the result:
//!
//! ```text
//! mod payroll {
//!     include!(concat!(env!("OUT_DIR"), "/payroll.rs"));
//! }
//!
//! fn main() -> std::process::ExitCode {
//!     payroll::main()
//! }
//! ```

#![forbid(unsafe_code)]
#![warn(missing_docs)]
#![cfg_attr(
    not(feature = "cli"),
    allow(dead_code, unused_imports, reason = "only the command shows source maps and decisions")
)]

mod build;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod code_page;
mod diagnostic;
mod folders;
#[cfg(any(fuzzing, test))]
#[doc(hidden)]
pub mod fuzz;
mod inputs;
mod options;
mod pipeline;
mod reading;
mod replace;
mod threads;
mod visible;

mod analyze;
mod emit;
mod lower;
mod parse;
mod program;
mod source;
mod syntax;

pub use build::{Build, Error};
use options::Options;
pub use options::{Bounds, Dialect, Format};

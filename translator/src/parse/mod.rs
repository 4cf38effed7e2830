//! Tokens to a syntax tree. The parser resolves no names.
//!
//! After an error it goes on at the next entry or statement, so one run reports several. What
//! could not be read is left out of the tree.

mod arithmetic;
mod bitwise;
mod call;
mod condition;
mod configuration;
mod control;
mod data;
mod document;
mod expression;
mod file;
mod input;
mod input_output;
mod lock;
pub mod mend;
mod procedure;
mod program;
mod report;
mod screen;
mod statement;
mod strings;
mod survey;
mod terminal;
mod transfer;

use crate::Options;
use crate::diagnostic::Diagnostic;
use crate::source::Tokenized;
use crate::syntax::SourceFile;

/// Every dialect has the same grammar.
pub fn parse(source: &Tokenized, _options: &Options) -> (SourceFile, Vec<Diagnostic>) {
    let context = input::Context::new(source);
    let file = program::source_file(context.start());
    (file, context.diagnostics.take())
}

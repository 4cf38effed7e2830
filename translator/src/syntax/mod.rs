//! The syntax tree: what was written, with no name resolved and no rule checked.

mod data;
mod document;
mod environment;
mod expression;
mod report;
mod screen;
mod statement;

use std::ops::Range;

pub use data::*;
pub use document::*;
pub use environment::*;
pub use expression::*;
pub use report::*;
pub use screen::*;
pub use statement::*;

use crate::program::{Comments, OpenMode};
use crate::source::Span;

/// The outermost programs of one source file.
#[derive(Debug, Default)]
pub struct SourceFile {
    pub programs: Vec<Program>,
}

/// A word with its place.
#[derive(Clone, Debug, Default)]
pub struct Name {
    pub text: String,
    pub span: Span,
}

impl std::fmt::Display for Name {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str(&self.text)
    }
}

#[derive(Debug, Default)]
pub struct Program {
    pub name: Name,
    /// `PROGRAM-ID. name AS "literal"`
    pub external_name: Option<Name>,
    pub comments: Comments,
    pub closing_comments: Comments,
    pub is_initial: bool,
    pub is_recursive: bool,
    pub is_common: bool,
    pub is_function: bool,
    pub configuration: Configuration,
    pub selects: Vec<Select>,
    /// The files of each `SAME RECORD AREA` clause.
    pub same_record_areas: Vec<Vec<Name>>,
    /// The SHARING and LOCK phrases of its SELECTs and statements.
    pub locks: Vec<LockPhrase>,
    pub data: Data,
    pub procedure: Procedure,
    pub nested: Vec<Program>,
}

#[derive(Debug, Default)]
pub struct Procedure {
    pub parameters: Vec<Parameter>,
    pub returning: Option<Identifier>,
    /// The first `declaratives` of them are the declaratives.
    pub sections: Vec<ProcedureSection>,
    pub declaratives: usize,
    pub tokens: Range<usize>,
}

#[derive(Debug)]
pub struct Parameter {
    pub name: Identifier,
    pub by_value: bool,
}

#[derive(Debug, Default)]
pub struct ProcedureSection {
    /// `None` for paragraphs that are in no section.
    pub name: Option<Name>,
    pub segment: u8,
    pub comments: Comments,
    pub purpose: Option<Use>,
    /// At least one.
    pub paragraphs: Vec<Paragraph>,
    /// Those after its header and its USE statement.
    pub tokens: Range<usize>,
}

#[derive(Debug)]
pub enum Use {
    Error { is_global: bool, target: UseTarget },
    Debugging(Vec<Watched>),
    BeforeReporting(Vec<Identifier>),
}

#[derive(Debug)]
pub enum UseTarget {
    Files(Vec<Name>),
    Mode(OpenMode),
}

/// An operand of `USE FOR DEBUGGING ON`.
#[derive(Debug)]
pub enum Watched {
    AllProcedures,
    AllReferences(Identifier),
    /// A procedure, a file or an item.
    Named(Identifier),
}

#[derive(Debug, Default)]
pub struct Paragraph {
    pub name: Option<Name>,
    /// The ENTRY statement that starts it.
    pub entry: Option<(Name, Vec<Parameter>)>,
    pub span: Span,
    pub comments: Comments,
    pub sentences: Vec<Block>,
}

//! The DATA DIVISION.

use std::ops::Range;

use super::{Expr, Identifier, Name};
use crate::program::{Comments, Sign};
use crate::source::Span;

#[derive(Debug, Default)]
pub struct Data {
    pub files: Vec<FileDescription>,
    pub working_storage: Vec<DataEntry>,
    pub local_storage: Vec<DataEntry>,
    pub linkage: Vec<DataEntry>,
    pub screens: Vec<super::ScreenEntry>,
    pub reports: Vec<super::Report>,
}

/// An FD or SD with its records.
#[derive(Debug, Default)]
pub struct FileDescription {
    pub name: Name,
    pub comments: Comments,
    pub is_sort: bool,
    pub is_external: bool,
    pub is_global: bool,
    pub recording: Option<Recording>,
    /// `RECORD VARYING`
    pub is_varying: bool,
    /// `VALUE OF ID`
    pub id: Option<Expr>,
    pub min_size: Option<Expr>,
    pub max_size: Option<Expr>,
    pub depending_on: Option<Identifier>,
    pub linage: Option<Linage>,
    pub code_set: Option<Name>,
    pub has_block_size: bool,
    pub reports: Vec<Name>,
    pub style: super::Clause<super::Style>,
    pub entries: Vec<DataEntry>,
}

/// `RECORDING MODE`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Recording {
    Fixed,
    Variable,
}

#[derive(Debug)]
pub struct Linage {
    pub lines: Expr,
    pub footing: Option<Expr>,
    pub top: Option<Expr>,
    pub bottom: Option<Expr>,
}

#[derive(Debug, Default)]
pub struct DataEntry {
    /// `01 name CONSTANT` has level 78.
    pub level: u8,
    pub name: Option<Name>,
    /// Of the name, or else of the level number.
    pub span: Span,
    pub tokens: Range<usize>,
    pub comments: Comments,
    /// The clauses as text, without VALUE.
    pub clauses: String,
    pub redefines: Option<Name>,
    pub renames: Option<(Identifier, Option<Identifier>)>,
    pub picture: Option<Name>,
    pub usage: Option<Usage>,
    pub sign: Option<Sign>,
    pub occurs: Option<Occurs>,
    /// Each value, with the end of its range.
    pub values: Vec<(Expr, Option<Expr>)>,
    pub when_false: Option<Expr>,
    /// `TYPE TO name` or `SAME AS name`
    pub like: Option<Identifier>,
    /// `EXTERNAL AS "literal"`
    pub external_name: Option<Name>,
    /// `GROUP-USAGE NATIONAL`
    pub is_national_group: bool,
    pub is_justified: bool,
    pub is_blank_when_zero: bool,
    pub is_synchronized: bool,
    pub is_external: bool,
    pub is_global: bool,
    pub is_based: bool,
    pub is_typedef: bool,
    pub is_any_length: bool,
    pub is_any_numeric: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Usage {
    Display,
    National,
    Binary,
    Packed,
    Comp0,
    Comp5,
    Comp6,
    CompX,
    Float,
    Double,
    Index,
    Pointer,
    /// BINARY-CHAR to BINARY-DOUBLE
    Native {
        bytes: u8,
        signed: bool,
    },
}

#[derive(Debug)]
pub struct Occurs {
    pub min: Option<Expr>,
    pub max: Expr,
    pub depending_on: Option<Identifier>,
    pub keys: Vec<SortKey>,
    pub indexes: Vec<Name>,
}

#[derive(Debug)]
pub struct SortKey {
    /// `None` where a table's element is its own key.
    pub item: Option<Identifier>,
    pub descending: bool,
}

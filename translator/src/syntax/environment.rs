//! The ENVIRONMENT DIVISION.

use super::{Expr, Identifier, Name};
use crate::program::{Access, Comments, OpenMode};
use crate::source::Span;

#[derive(Debug, Default)]
pub struct Configuration {
    pub debugging_mode: bool,
    pub collating: Option<Name>,
    pub special_names: Vec<SpecialName>,
}

#[derive(Debug)]
pub enum SpecialName {
    DecimalComma,
    /// `NUMERIC SIGN IS TRAILING SEPARATE`
    SeparateSigns,
    Cursor(Identifier),
    CrtStatus(Identifier),
    Currency(Expr),
    /// `literal IS name`, for the CODE of a report.
    Literal(Expr, Name),
    Alphabet(Name, Alphabet),
    Class(Name, Vec<Characters>),
    Symbolic {
        ordinals: Vec<(Name, Expr)>,
        alphabet: Option<Name>,
    },
    /// A device or a switch, with the names of the switch's states: `true` for ON.
    Mnemonic {
        system: Name,
        name: Option<Name>,
        states: Vec<(bool, Name)>,
    },
}

#[derive(Clone, Debug)]
pub enum Alphabet {
    Native,
    Ascii,
    Ebcdic,
    Listed(Vec<Characters>),
}

/// `first [THRU last | ALSO other...]`
#[derive(Clone, Debug)]
pub struct Characters {
    pub first: Expr,
    pub last: Option<Expr>,
    pub also: Vec<Expr>,
}

#[derive(Debug, Default)]
pub struct Select {
    pub name: Name,
    pub comments: Comments,
    pub optional: bool,
    pub assign: Option<Expr>,
    pub organization: Organization,
    pub access: Option<Access>,
    pub status: Option<Identifier>,
    /// The second FILE STATUS item, for VSAM's own codes.
    pub vsam_status: Option<Identifier>,
    pub relative_key: Option<Identifier>,
    pub record_key: Option<RecordKey>,
    pub alternate_keys: Vec<RecordKey>,
    /// HP lets it stand here. The parser moves it to the FD.
    pub code_set: Option<Name>,
    pub printer: super::Printer,
    pub collating: Option<Name>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Organization {
    #[default]
    Sequential,
    LineSequential,
    Relative,
    Indexed,
}

#[derive(Debug)]
pub struct RecordKey {
    pub name: Identifier,
    /// The parts of a split key.
    pub parts: Vec<Identifier>,
    pub duplicates: bool,
    pub descending: bool,
    /// `SUPPRESS WHEN`
    pub suppressed: Option<Expr>,
}

/// A phrase that asks to share a file, or to lock its records.
#[derive(Debug)]
pub struct LockPhrase {
    /// The file, or one of its records.
    pub subject: Name,
    pub span: Span,
    /// As they were written.
    pub words: String,
    pub request: LockRequest,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum LockRequest {
    /// For each OPEN that has no phrase of its own.
    Select(Others),
    Open(Others, OpenMode),
    /// `READ ... WITH LOCK`, and its kin.
    Record,
}

/// Who else may have the file open.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Others {
    Nobody,
    Readers,
    /// And readers too.
    Writers,
}

//! The SCREEN SECTION, and DISPLAY and ACCEPT on a screen.

use super::{DataEntry, Expr, Identifier};
use crate::program::Attribute;
use crate::source::Span;

#[derive(Debug, Default)]
pub struct ScreenEntry {
    /// Its level and name, and the clauses that a data entry could have too.
    pub data: DataEntry,
    /// USING is the same item in both.
    pub from: Option<Expr>,
    pub to: Option<Identifier>,
    pub clauses: Vec<ScreenClause>,
}

/// A clause of a screen entry, or a phrase of a DISPLAY or ACCEPT.
#[derive(Clone, Debug)]
pub struct ScreenClause {
    pub attribute: Attribute,
    pub operand: Option<Expr>,
    pub span: Span,
}

/// What is displayed or accepted, with the phrases that follow it.
#[derive(Debug)]
pub struct ScreenOperand {
    /// `None` for `ACCEPT OMITTED` and `ACCEPT CONTROL KEY`.
    pub value: Option<Expr>,
    pub phrases: Vec<ScreenClause>,
}

#[derive(Debug)]
pub enum ScreenStatement {
    Display(Vec<ScreenOperand>),
    Accept(ScreenOperand),
    /// `ACCEPT item FROM LINES`, and so on.
    Inquire(Identifier, Inquiry),
}

#[derive(Clone, Copy, Debug)]
pub enum Inquiry {
    Lines,
    Columns,
    EscapeKey,
}

//! Operands, arithmetic expressions and conditions.

use super::Name;
use crate::program::{Class, Operator, Relation};
use crate::source::Span;

/// `name [OF name]... [(subscripts)] [(start:length)]`; also the name of a procedure.
#[derive(Clone, Debug, Default)]
pub struct Identifier {
    pub name: Name,
    pub qualifiers: Vec<Name>,
    pub subscripts: Vec<Expr>,
    pub modification: Option<Modification>,
    pub span: Span,
}

impl From<Name> for Identifier {
    fn from(name: Name) -> Self {
        Self { span: name.span, name, ..Self::default() }
    }
}

#[derive(Clone, Debug)]
pub struct Modification {
    pub start: Expr,
    pub length: Option<Expr>,
}

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: Box<ExprKind>,
    pub span: Span,
}

impl Expr {
    pub fn new(kind: ExprKind, span: Span) -> Self {
        Self { kind: Box::new(kind), span }
    }

    pub fn binary(left: Expr, operator: Operator, right: Expr) -> Self {
        let span = left.span.to(right.span);
        Self::new(ExprKind::Binary(left, operator, right), span)
    }

    pub fn as_identifier(&self) -> Option<&Identifier> {
        match &*self.kind {
            ExprKind::Identifier(identifier) => Some(identifier),
            _ => None,
        }
    }
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    Identifier(Identifier),
    /// As written.
    Number(String),
    Text(Vec<u8>),
    /// `N"text"` or `NX"digits"`, in UTF-16.
    National(Vec<u16>),
    Figurative(Figurative),
    /// `ALL literal`
    All(Expr),
    /// The subscript `ALL`.
    EveryOccurrence,
    Negate(Expr),
    Binary(Expr, Operator, Expr),
    LengthOf(Expr),
    AddressOf(Identifier),
    /// `START OF item`, or else `NEXT`, in a constant.
    Offset(Option<Identifier>),
    /// `EXTERNAL symbol`, in a VALUE clause.
    Symbol(Name),
    Function(FunctionCall),
    /// A SUM or COUNT term, in a report.
    Total(super::Total),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Figurative {
    Zero,
    Space,
    Quote,
    HighValue,
    LowValue,
    Null,
}

#[derive(Clone, Debug)]
pub struct FunctionCall {
    pub name: Name,
    pub arguments: Vec<Expr>,
    /// A word that follows the arguments, as in `TRIM (X LEADING)`.
    pub keyword: Option<String>,
    pub modification: Option<Modification>,
}

/// A missing subject is that of the relation before, or that of the EVALUATE.
#[derive(Debug)]
pub enum Condition {
    /// `object` is `Operand`, but for the likes of `A = (1 OR 2)`.
    Relation {
        subject: Option<Expr>,
        relation: Relation,
        object: Box<Condition>,
        span: Span,
    },
    Test {
        subject: Option<Expr>,
        test: Test,
        span: Span,
    },
    /// A condition name, or the object of an abbreviated relation: only its name can tell.
    Operand(Expr),
    /// `CONTROL IS control`, in a report.
    Control(super::Control),
    Not(Box<Condition>),
    And(Vec<Condition>),
    Or(Vec<Condition>),
}

#[derive(Clone, Debug)]
pub enum Test {
    Class(Class),
    ClassName(Name),
    /// How the subject compares with zero.
    Sign(Relation),
    Omitted,
    /// `SUCCESS`, or else `FAILURE`.
    Outcome(bool),
}

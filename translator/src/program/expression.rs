//! Operands, arithmetic expressions and conditions.

use super::{Action, ClassId, ConditionId, ConstantId, FileId, Intrinsic, ItemId};

/// A use of a data item.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Reference {
    pub item: ItemId,
    /// One for each OCCURS around the item, outermost first.
    pub subscripts: Vec<Expr>,
    pub modification: Option<Box<Modification>>,
}

impl From<ItemId> for Reference {
    fn from(item: ItemId) -> Self {
        Self { item, subscripts: Vec::new(), modification: None }
    }
}

/// `(start:length)`
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Modification {
    pub start: Expr,
    pub length: Option<Expr>,
}

/// Anything that has a value.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Expr {
    Item(Reference),
    Number(NumberLiteral),
    Text(TextLiteral),
    /// The figurative constant, which is a number or characters as its use demands.
    Zero,
    /// Any other figurative constant, as the characters that it repeats: SPACE, QUOTE,
    /// HIGH-VALUE and LOW-VALUE (under the collating sequence), symbolic characters, `ALL "AB"`.
    All(Vec<u8>),
    Negate(Box<Expr>),
    Binary(Box<Expr>, Operator, Box<Expr>),
    /// `LENGTH OF` or `FUNCTION LENGTH` where the length varies. A fixed one is a `Number`.
    Length(Box<Expr>),
    /// The length of a group that holds an `OCCURS DEPENDING` table.
    LiveLength(ItemId),
    /// The subscript ALL in a function's argument: each occurrence in use of this table, in turn.
    Occurrence(ItemId),
    Function(Box<FunctionCall>),
    LinageCounter(FileId),
    AddressOf(Reference),
    Null,
}

/// `units` over ten to the `scale`, with the zeros that were written: 1.50 is 150 and 2.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct NumberLiteral {
    pub units: i128,
    pub scale: u8,
    /// How many digits were written, leading zeros included.
    pub digits: u8,
    /// Whether a sign was written.
    pub signed: bool,
    pub constant: Option<ConstantId>,
    /// It is `LENGTH OF` this item, or of its end from some position on. So it changes when a field
    /// is added to the item's struct.
    pub length_of: Option<ItemId>,
}

impl NumberLiteral {
    pub fn integer(value: i64) -> Self {
        Self {
            units: value.into(),
            scale: 0,
            digits: value.unsigned_abs().checked_ilog10().map_or(1, |log| log as u8 + 1),
            signed: value < 0,
            constant: None,
            length_of: None,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct TextLiteral {
    pub bytes: Vec<u8>,
    pub constant: Option<ConstantId>,
}

impl Expr {
    pub fn integer(value: i64) -> Self {
        Self::Number(NumberLiteral::integer(value))
    }

    pub fn length_of(item: ItemId, length: usize) -> Self {
        Self::Number(NumberLiteral {
            length_of: Some(item),
            ..NumberLiteral::integer(length as i64)
        })
    }

    pub fn text(bytes: impl Into<Vec<u8>>) -> Self {
        Self::Text(TextLiteral { bytes: bytes.into(), constant: None })
    }

    pub fn item(item: ItemId) -> Self {
        Self::Item(item.into())
    }

    /// The tables over which an argument with the subscript ALL runs.
    pub fn tables_run_over(&self) -> impl Iterator<Item = ItemId> {
        let subscripts = if let Self::Item(item) = self { &item.subscripts[..] } else { &[] };
        subscripts.iter().filter_map(|subscript| match subscript {
            Self::Occurrence(table) => Some(*table),
            _ => None,
        })
    }

    pub fn binary(left: Expr, operator: Operator, right: Expr) -> Self {
        Self::Binary(Box::new(left), operator, Box::new(right))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct FunctionCall {
    pub function: Function,
    /// `TABLE (ALL)` of a fixed table is spelled out.
    pub arguments: Vec<Expr>,
    pub modification: Option<Modification>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Function {
    Intrinsic(&'static Intrinsic),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Condition {
    /// A sign condition is a comparison with zero.
    Compare(Expr, Relation, Expr),
    Class(Expr, Class),
    /// A level 88 name with the subscripts of its item.
    Name(ConditionId, Vec<Expr>),
    /// The switch with this number is on.
    Switch(u8),
    Omitted(ItemId),
    Report(super::ReportId, super::ReportTest),
    Not(Box<Condition>),
    And(Vec<Condition>),
    Or(Vec<Condition>),
    /// The calls of user-defined functions, and then the test of their results.
    After(Vec<Action>, Box<Condition>),
    /// From EVALUATE: `WHEN ANY`, or TRUE against FALSE.
    Constant(bool),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Relation {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Class {
    Numeric,
    Alphabetic,
    AlphabeticUpper,
    AlphabeticLower,
    User(ClassId),
}

//! The statements of the PROCEDURE DIVISION.

use super::{Condition, Expr, Identifier, Name, SortKey};
use crate::program::{
    self, Category, CloseOption, Comments, Exit, LoopTest, OpenMode, Operator, ReadRecord,
    Relation, Rounding,
};
use crate::source::Span;

pub type Block = Vec<Statement>;

#[derive(Debug)]
pub struct Statement {
    pub span: Span,
    pub comments: Comments,
    pub kind: StatementKind,
    pub handlers: Option<Handlers>,
}

/// `[ON phrase statements] [NOT ON phrase statements]`
#[derive(Debug)]
pub struct Handlers {
    pub phrase: Phrase,
    pub on: Option<Block>,
    pub not_on: Option<Block>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phrase {
    SizeError,
    Overflow,
    Exception,
    AtEnd,
    InvalidKey,
    EndOfPage,
}

#[derive(Debug)]
pub enum StatementKind {
    Continue,
    If {
        condition: Condition,
        then: Block,
        otherwise: Block,
    },
    Evaluate(Evaluate),
    Perform {
        body: PerformBody,
        repeat: Repeat,
    },
    GoTo {
        targets: Vec<Identifier>,
        depending_on: Option<Expr>,
    },
    Alter(Vec<(Identifier, Identifier)>),
    NextSentence,
    Exit {
        exit: Exit,
        returning: Option<Expr>,
    },
    StopRun(Option<Expr>),
    /// `STOP literal`
    Pause(Expr),
    GoBack(Option<Expr>),
    Search(Box<Search>),
    Move {
        source: Expr,
        targets: Vec<Identifier>,
    },
    // MOVE has no operator.
    Corresponding {
        operator: Option<Operator>,
        source: Identifier,
        targets: Vec<Receiver>,
    },
    // Any arithmetic verb: each receiver becomes `receiver operator value`, or else `value`.
    Compute {
        value: Expr,
        operator: Option<Operator>,
        receivers: Vec<Receiver>,
    },
    DivideRemainder {
        dividend: Expr,
        divisor: Expr,
        quotient: Box<Receiver>,
        remainder: Box<Identifier>,
    },
    Initialize(Initialize),
    Set(Vec<(Vec<Expr>, SetTo)>),
    SetEnvironment {
        name: Expr,
        value: Expr,
    },
    Display {
        operands: Vec<Expr>,
        upon: Option<Name>,
        advancing: bool,
    },
    Accept {
        target: Identifier,
        from: AcceptSource,
    },
    String {
        sources: Vec<StringSources>,
        into: Box<Identifier>,
        pointer: Option<Identifier>,
    },
    Unstring(Box<Unstring>),
    Inspect(Inspect),
    Open(Vec<(OpenMode, Name)>),
    Close(Vec<(Name, CloseOption)>),
    Read(Box<Read>),
    Write(Box<Write>),
    Delete(Name),
    DeleteFile(Vec<Name>),
    Unlock(Name),
    StartAtEnd {
        file: Name,
        last: bool,
    },
    Start {
        file: Name,
        key: Option<(Relation, Identifier)>,
    },
    Sort(Box<Sort>),
    Commit,
    /// What an old statement is written as today.
    Several(Block),
    /// The items after CHAINING.
    Chain(Vec<Identifier>),
    /// `SET LAST EXCEPTION TO OFF`
    ClearException,
    Generate(Box<super::Generate>),
    Screen(super::ScreenStatement),
    Report(super::ReportStatement),
    Call {
        program: Expr,
        arguments: Vec<Argument>,
        returning: Option<Identifier>,
        /// `RETURNING OMITTED`
        drops_result: bool,
    },
    Cancel(Vec<Expr>),
    Allocate(Allocate),
    Free(Vec<Expr>),
}

#[derive(Debug)]
pub struct Evaluate {
    pub subjects: Vec<Selection>,
    /// The objects of each of several stacked WHENs, and their statements.
    pub arms: Vec<(Vec<Vec<Selection>>, Block)>,
    pub other: Block,
}

/// A subject or an object of EVALUATE.
#[derive(Debug)]
pub struct Selection {
    pub kind: SelectionKind,
    pub span: Span,
}

#[derive(Debug)]
pub enum SelectionKind {
    Any,
    Truth(bool),
    /// Also a value, or part of a condition.
    Condition(Condition),
    Range {
        negated: bool,
        first: Expr,
        last: Expr,
    },
}

#[derive(Debug)]
pub enum PerformBody {
    Inline(Block),
    Procedure(Box<ProcedureRange>),
}

#[derive(Debug)]
pub struct ProcedureRange {
    pub first: Identifier,
    pub last: Option<Identifier>,
}

#[derive(Debug)]
pub enum Repeat {
    Once,
    Forever,
    Times(Expr),
    Until(Condition, LoopTest),
    Varying(Vec<Varying>, LoopTest),
}

#[derive(Debug)]
pub struct Varying {
    pub counter: Identifier,
    pub from: Expr,
    pub by: Option<Expr>,
    pub until: Condition,
}

#[derive(Debug)]
pub struct Search {
    pub all: bool,
    pub table: Identifier,
    pub varying: Option<Identifier>,
    pub at_end: Block,
    pub arms: Vec<(Condition, Block)>,
}

#[derive(Debug)]
pub struct Receiver {
    pub target: Identifier,
    pub rounding: Rounding,
}

#[derive(Debug)]
pub struct Initialize {
    pub targets: Vec<Identifier>,
    pub with_filler: bool,
    pub to_value: bool,
    /// The only category that TO VALUE applies to.
    pub valued_category: Option<Category>,
    pub replacing: Vec<(Category, Expr)>,
    pub to_default: bool,
}

#[derive(Debug)]
pub enum SetTo {
    Value(Expr),
    /// `ENTRY name`
    Entry(Expr),
    Truth(bool),
    Switch(bool),
    /// `UP BY` or `DOWN BY`
    Step(Operator, Expr),
}

#[derive(Debug)]
pub enum AcceptSource {
    Fixed(program::AcceptSource),
    Device(Name),
    Environment(Expr),
}

/// `operand... DELIMITED BY delimiter`, which is `None` for SIZE.
#[derive(Debug)]
pub struct StringSources {
    pub values: Vec<Expr>,
    pub delimiter: Option<Expr>,
}

#[derive(Debug)]
pub struct Unstring {
    pub source: Expr,
    /// Each with whether it has ALL.
    pub delimiters: Vec<(bool, Expr)>,
    pub into: Vec<UnstringReceiver>,
    pub pointer: Option<Identifier>,
    pub tallying: Option<Identifier>,
}

#[derive(Debug)]
pub struct UnstringReceiver {
    pub target: Identifier,
    pub delimiter: Option<Identifier>,
    pub count: Option<Identifier>,
}

#[derive(Debug)]
pub struct Inspect {
    pub subject: Expr,
    pub tallying: Vec<(Identifier, Vec<InspectPhrase>)>,
    pub replacing: Vec<(InspectPhrase, Expr)>,
    pub converting: Option<(Expr, Expr, InspectBounds)>,
}

#[derive(Debug)]
pub struct InspectPhrase {
    /// `None` for CHARACTERS.
    pub pattern: Option<(InspectMode, Expr)>,
    pub bounds: InspectBounds,
}

#[derive(Clone, Copy, Debug)]
pub enum InspectMode {
    All,
    Leading,
    Trailing,
    First,
}

#[derive(Debug, Default)]
pub struct InspectBounds {
    pub before: Option<Expr>,
    pub after: Option<Expr>,
}

/// READ or RETURN.
#[derive(Debug)]
pub struct Read {
    pub file: Name,
    pub is_return: bool,
    pub direction: Option<ReadRecord>,
    pub into: Option<Identifier>,
    pub key: Option<Identifier>,
}

#[derive(Debug)]
pub struct Write {
    pub verb: WriteVerb,
    pub record: Identifier,
    /// `WRITE FILE`: `record` is the name of the file.
    pub names_file: bool,
    pub from: Option<Expr>,
    pub advancing: Option<Advancing>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WriteVerb {
    Write,
    Rewrite,
    Release,
}

#[derive(Debug)]
pub struct Advancing {
    pub before: bool,
    /// A count or a mnemonic name; `None` for PAGE.
    pub lines: Option<Expr>,
}

/// SORT of a file or a table, or MERGE.
#[derive(Debug)]
pub struct Sort {
    pub subject: Identifier,
    pub is_merge: bool,
    pub keys: Vec<SortKey>,
    pub collating: Option<Name>,
    pub input: Option<SortEnd>,
    pub output: Option<SortEnd>,
}

#[derive(Debug)]
pub enum SortEnd {
    Files(Vec<Name>),
    Procedure(Box<ProcedureRange>),
}

#[derive(Debug)]
pub struct Argument {
    pub passing: Passing,
    /// `None` for OMITTED.
    pub value: Option<Expr>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Passing {
    Reference,
    Content,
    Value,
}

#[derive(Debug)]
pub struct Allocate {
    /// A record, or a number of characters.
    pub what: Expr,
    pub characters: bool,
    pub initialized: bool,
    /// `INITIALIZED TO value`
    pub value: Option<Expr>,
    pub returning: Option<Identifier>,
}

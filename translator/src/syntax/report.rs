//! The REPORT SECTION and its statements.

use super::{Condition, Expr, Identifier, Name};
use crate::program::{Comments, Sign};
use crate::source::Span;

/// A clause that may be absent, with its place.
pub type Clause<T> = Option<(Span, T)>;

/// An RD with its entries.
#[derive(Debug, Default)]
pub struct Report {
    pub name: Name,
    pub comments: Comments,
    pub code: Option<Expr>,
    pub controls: Option<Vec<Control>>,
    pub page_limit: Option<Expr>,
    pub heading: Option<Expr>,
    pub first_detail: Option<Expr>,
    pub last_control_heading: Option<Expr>,
    pub last_detail: Option<Expr>,
    pub footing: Option<Position>,
    pub line_limit: Option<Expr>,
    /// `ALLOW [NO] SOURCE SUM CORR`
    pub correlation: Option<bool>,
    pub overflow: Option<Overflow>,
    pub sum_overflow: Option<Overflow>,
    pub style: Clause<Style>,
    pub entries: Vec<ReportEntry>,
}

#[derive(Clone, Debug)]
pub struct Control {
    /// `None` for FINAL or REPORT.
    pub item: Option<Identifier>,
    pub span: Span,
}

/// `n` or `+ n`
#[derive(Clone, Debug)]
pub struct Position {
    pub number: Expr,
    pub is_relative: bool,
}

#[derive(Debug)]
pub enum Overflow {
    Standard,
    Omitted,
    Replace(Expr),
    Stop,
}

#[derive(Debug)]
pub struct Style {
    pub names: Vec<Name>,
    pub condition: Option<Condition>,
}

/// What a SELECT says about the reports of its file.
#[derive(Debug, Default)]
pub struct Printer {
    pub has_page_buffer: bool,
    pub has_random_page: bool,
    /// `TYPE IS NONE`
    pub is_plain: bool,
    /// `FIRST PAGE NO ADVANCING`
    pub omits_first_advance: bool,
    /// `DUPLICATED n TIMES`
    pub copies: Option<Expr>,
}

#[derive(Debug, Default)]
pub struct ReportEntry {
    pub level: u8,
    pub name: Option<Name>,
    /// Of the name, or else of the level number.
    pub span: Span,
    pub comments: Comments,
    /// The clauses as text.
    pub clauses: String,
    pub is_filler: bool,
    pub group_type: Clause<GroupType>,
    /// `None` inside for NEXT PAGE.
    pub next_group: Clause<Option<Position>>,
    pub group_limit: Clause<Expr>,
    pub repeated: Clause<Repeated>,
    pub multiple_page: Clause<bool>,
    pub line: Clause<Lines>,
    pub wrap: Clause<Wrap>,
    pub column: Clause<Columns>,
    pub occurs: Clause<ReportOccurs>,
    pub step: Clause<StepClause>,
    pub varying: Clause<Vec<Counter>>,
    /// Those that belong to no alternative.
    pub presences: Vec<(Span, Presence)>,
    pub picture: Option<Name>,
    pub justified: Option<Span>,
    pub blank_when_zero: Option<Span>,
    pub sign: Clause<ReportSign>,
    pub style: Clause<Style>,
    /// More than one in a multiple-choice entry.
    pub alternatives: Vec<Alternative>,
    pub total: Clause<Total>,
    pub rounded: Option<Span>,
}

#[derive(Debug)]
pub enum GroupType {
    ReportHeading,
    PageHeading,
    ControlHeading { control: Option<Control>, or_page: bool },
    Detail,
    ControlFooting { controls: Vec<Control>, all: bool },
    PageFooting,
    ReportFooting,
}

#[derive(Debug)]
pub struct Repeated {
    pub times: Option<Expr>,
    pub every: Option<Expr>,
}

#[derive(Debug)]
pub struct Lines {
    pub positions: Vec<Position>,
    pub next_page: bool,
}

#[derive(Debug)]
pub struct Wrap {
    pub after: Option<Expr>,
    pub to: Option<Expr>,
    pub step: Option<Expr>,
}

#[derive(Debug)]
pub struct Columns {
    pub anchor: Anchor,
    pub positions: Vec<Position>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Anchor {
    Left,
    Right,
    Center,
}

#[derive(Debug)]
pub struct ReportOccurs {
    pub min: Option<Expr>,
    pub max: Expr,
    pub depending_on: Option<Expr>,
}

/// `STEP`, `WIDTH` or `DEPTH`
#[derive(Debug)]
pub struct StepClause {
    pub distance: Expr,
    /// Where its words tell the direction.
    pub is_down: Option<bool>,
}

/// `name [FROM value] [BY value]`
#[derive(Debug)]
pub struct Counter {
    pub name: Name,
    pub from: Option<Expr>,
    pub by: Option<Expr>,
}

#[derive(Debug)]
pub enum Presence {
    When(Condition),
    Other,
    After { is_absent: bool, control: Option<Control>, page: bool },
    JustAfterPage { is_absent: bool },
    GroupIndicate,
}

#[derive(Debug)]
pub enum ReportSign {
    Stored(Sign),
    /// `SIGN LEADING "(" TRAILING ")"`
    Marks {
        leading: Vec<u8>,
        trailing: Vec<u8>,
    },
}

#[derive(Debug)]
pub struct Alternative {
    pub span: Span,
    pub content: Content,
    pub presence: Clause<Presence>,
}

#[derive(Debug)]
pub enum Content {
    Source(Vec<Expr>),
    Value(Vec<Expr>),
    Function { name: Name, parameters: Vec<Expr> },
}

/// The SUM clauses or the COUNT clause of an entry, or one term of an expression.
#[derive(Clone, Debug, Default)]
pub struct Total {
    pub is_count: bool,
    /// Each operand with the details of its UPON phrase.
    pub operands: Vec<(Expr, Vec<Identifier>)>,
    pub reset: Option<Control>,
}

#[derive(Debug)]
pub enum ReportStatement {
    /// With the file after UPON.
    Initiate(Vec<Name>, Option<Name>),
    Generate(Identifier),
    Terminate(Vec<Name>),
    /// SUPPRESS, or `MOVE n TO PRINT-SWITCH`, which can also undo it.
    Suppress(bool),
    Set {
        report: Option<Name>,
        setting: PageSetting,
    },
}

#[derive(Debug)]
pub enum PageSetting {
    Hold,
    Release,
    /// `None` for FIRST DETAIL.
    Line(Option<Expr>),
    LineBy {
        lines: Expr,
        is_up: bool,
    },
    Column(Expr),
    ColumnBy {
        columns: Expr,
        is_left: bool,
    },
}

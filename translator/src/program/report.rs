//! Reports.
//!
//! A report is spelled out as ordinary paragraphs, which INITIATE, GENERATE and TERMINATE perform.
//! Its totals and saved controls are items of one record, and each printed field is an item that
//! lies on the line being filled, so SOURCE is a plain MOVE. What COBOL has no statement for is a
//! [`ReportAction`] or a [`ReportTest`].

use std::collections::BTreeMap;

use super::{Condition, Expr, FileId, ItemId, ParagraphId, Program, Reference, ReportId};

#[derive(Debug)]
pub struct Report {
    pub name: String,
    pub file: FileId,
    /// Holds the writer, the totals, the saved controls and the fields that the program fills.
    pub record: ItemId,
    /// The group that holds LINE-COUNTER and PAGE-COUNTER.
    pub writer: ItemId,
    pub layout: PageLayout,
    pub flags: Vec<Flag>,
    pub fields: BTreeMap<ItemId, Field>,
    /// The variables of its paragraphs.
    pub locals: Vec<ItemId>,
    pub methods: BTreeMap<ParagraphId, ReportMethod>,
}

#[derive(Debug, Default)]
pub struct PageLayout {
    pub page: Option<Regions>,
    /// `None` for the default.
    pub line_limit: Option<i64>,
    pub code: Vec<u8>,
    pub form_feeds: bool,
    pub omits_first_feed: bool,
    /// Some group can start with `LINE + 0`.
    pub overprints: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Regions {
    pub heading: i64,
    pub first_detail: i64,
    pub last_control_heading: i64,
    pub last_detail: i64,
    pub footing: i64,
    pub limit: i64,
}

/// Something that has or has not happened, such as a SUPPRESS.
#[derive(Debug)]
pub struct Flag {
    pub name: String,
    pub meaning: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct FlagId(pub usize);

/// Where storing into an item places it.
#[derive(Debug)]
pub struct Field {
    /// `None` for the field placed last.
    pub column: Option<Column>,
    /// The whole PICTURE, if it has `<`, quoted text or a sign that is marked.
    pub shape: Option<String>,
}

#[derive(Debug)]
pub struct ReportMethod {
    pub summary: String,
    /// It stands for a statement.
    pub is_public: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Column {
    Left(Expr),
    Plus(i64),
    Right(Expr),
    Center(Expr),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Spacing {
    At(Expr),
    Plus(i64),
    NextPage,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Limit {
    LastControlHeading,
    LastDetail,
    Footing,
    Page,
    Group(i64),
}

/// Most of these are one call of the report's writer, of its line or of a total.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum ReportAction {
    /// A blank line in the code.
    Gap,
    Initiate,
    /// Makes the copy with this number, of so many, the report.
    ChooseCopy(Expr, i64),
    /// The next flush keeps its lines, for a second file.
    KeepLines,
    Generate,
    Terminate,
    StartClock,
    /// Ends the run with this fault.
    Stop(String),
    SetFlag(FlagId, Condition),
    SetCode(Expr),
    /// `footing` is how far below it the FOOTING line lies, if that moves too.
    SetLastDetail {
        line: Expr,
        footing: Option<i64>,
    },
    SetUsableWidth(Expr),

    StartBody,
    EndBody,
    TurnPage,
    NextGroup(Spacing),
    /// Starts to count the lines that are present, for [`Room::Measured`].
    Measure,
    Include(Spacing),
    /// Holds the next lines, so many columns to the right of the last that were held.
    Hold(i64),
    EndHold,
    PrintHeld,
    DropHeld,

    HoldPage,
    ReleasePage,
    /// `None` for FIRST DETAIL.
    SetLine(Option<Expr>),
    MoveLine(Expr),
    SetColumn(Expr),
    MoveColumn(Expr),

    BeginLine(Spacing),
    PrintLine,
    /// Adds to the distance of the next line.
    Step(i64),
    /// `after` is `None` for the LINE LIMIT.
    Wrap {
        after: Option<Expr>,
        to: Expr,
        step: i64,
    },
    /// Characters as they are, or without their trailing spaces.
    Put {
        column: Column,
        text: Expr,
        is_trimmed: bool,
    },
    /// A field that the program fills.
    Keep(Column, Reference),
    ShowTotal {
        field: ItemId,
        total: Reference,
    },
    /// Overwrites the field placed last.
    Replace(Expr),
    /// Blanks the field placed last, and logs the failure under this name.
    Overflow(String),
    MarkSign {
        leading: Vec<u8>,
        trailing: Vec<u8>,
    },
    SetColumnCounter(Expr),

    /// Gives a local its value.
    Define(ItemId, Definition),

    NewTotal(ItemId),
    /// `total` is the group that holds the value.
    Add {
        total: Reference,
        addend: Addend,
        is_checked: bool,
    },
    Reset(Reference),
    /// A conditional total is reset only if it was present, which is settled before any is reset.
    Expire(Reference),
    ResetIfExpired(Reference),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Definition {
    /// Spaces or zero, to be changed.
    Blank,
    Copy(ItemId),
    Integer {
        value: Expr,
        is_changed: bool,
    },
    ColumnCounter,
    /// `OCCURS min TO max DEPENDING ON count`
    Repetitions {
        count: Expr,
        min: i64,
        max: i64,
    },
    Builtin(BuiltinCall),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Addend {
    Value(Expr),
    /// What another total has gained since it was last rolled forward.
    Rolled(Reference),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum ReportTest {
    Flag(FlagId),
    /// Starts a GENERATE, and holds for the first.
    IsFirstGenerate,
    HasGenerated,
    Fits(Room, Limit),
    IsAtTop,
    Overflowed(Reference),
    /// So many instances of a REPEATED group are held.
    Holds(i64),
    /// There is room for one more instance that ends in this column.
    FitsBeside(i64),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Room {
    Fixed(Spacing),
    Measured,
    Held,
}

/// A routine of the FUNCTION clause.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Builtin {
    Date(DateOrder, Takes),
    Day,
    Month,
    Time(Clock),
    TwelveHourTime,
    State { has_territories: bool },
    Zip,
    Move,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum DateOrder {
    DayMonthYear,
    MonthDayYear,
    YearMonthDay,
}

/// The parameter of a date routine.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Takes {
    OptionalDate,
    Days,
    /// It reads the clock at every use.
    Nothing,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Clock {
    Started,
    Now,
}

pub const BUILTINS: &[(&str, Builtin)] = &[
    ("CTIME", Builtin::TwelveHourTime),
    ("DATE", Builtin::Date(DateOrder::DayMonthYear, Takes::OptionalDate)),
    ("DAY", Builtin::Day),
    ("DAYSIN", Builtin::Date(DateOrder::DayMonthYear, Takes::Days)),
    ("MDATE", Builtin::Date(DateOrder::MonthDayYear, Takes::OptionalDate)),
    ("MDAYS", Builtin::Date(DateOrder::MonthDayYear, Takes::Days)),
    ("MONTH", Builtin::Month),
    ("MOVE", Builtin::Move),
    ("RDATE", Builtin::Date(DateOrder::DayMonthYear, Takes::Nothing)),
    ("RMDATE", Builtin::Date(DateOrder::MonthDayYear, Takes::Nothing)),
    ("RYDATE", Builtin::Date(DateOrder::YearMonthDay, Takes::Nothing)),
    ("STATE", Builtin::State { has_territories: false }),
    ("STATEF", Builtin::State { has_territories: true }),
    ("STIME", Builtin::Time(Clock::Started)),
    ("TIME", Builtin::Time(Clock::Now)),
    ("YDATE", Builtin::Date(DateOrder::YearMonthDay, Takes::OptionalDate)),
    ("ZIP", Builtin::Zip),
];

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct BuiltinCall {
    pub builtin: Builtin,
    pub argument: BuiltinArgument,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum BuiltinArgument {
    Clock(Clock),
    Ccyyddd(Expr),
    Yyddd(Expr),
    Days(Expr),
    Number(Expr),
    Text(Expr),
}

impl Program {
    /// The report that a paragraph spells out, if it is not one that was written.
    pub fn report_of(&self, paragraph: ParagraphId) -> Option<ReportId> {
        self.reports.iter().position(|it| it.methods.contains_key(&paragraph)).map(ReportId)
    }
}

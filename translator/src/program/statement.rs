//! The statements of the PROCEDURE DIVISION.

use super::{
    AlphabetId, Comments, Condition, ConditionId, Expr, FileOperation, ItemId, Operator,
    ParagraphId, Reference, Routine, SectionId, Sort, SortKey,
};
use crate::source::Span;

pub type Block = Vec<Statement>;

#[derive(Debug)]
pub struct Statement {
    pub span: Span,
    pub comments: Comments,
    pub kind: StatementKind,
}

#[derive(Debug)]
pub enum StatementKind {
    /// CONTINUE and plain EXIT. It also carries the comments that end a block.
    Continue,
    Action(Action, Handlers),
    File(FileOperation, Handlers),
    If {
        condition: Condition,
        then: Block,
        otherwise: Block,
    },
    /// The first arm whose condition holds is run. Stacked WHENs are one arm with `Or`, and
    /// `a THRU b` is `And` of `subject >= a` and `subject <= b`.
    Evaluate {
        arms: Vec<When>,
        other: Block,
    },
    Perform {
        body: PerformBody,
        repeat: Repeat,
    },
    /// `None` is the bare `GO TO` that an ALTER fills in.
    GoTo(Option<ParagraphId>),
    GoToDepending {
        targets: Vec<ParagraphId>,
        selector: Expr,
    },
    /// `paragraph` holds one statement, a GO TO.
    Alter {
        paragraph: ParagraphId,
        target: ParagraphId,
    },
    NextSentence,
    Exit(Exit),
    /// `STOP RUN RETURNING n` is a move to RETURN-CODE and then this.
    StopRun,
    GoBack,
    Search(Search),
    SearchAll(SearchAll),
    Sort(Sort),
}

/// The two branches of a conditional phrase: SIZE ERROR, OVERFLOW, EXCEPTION, AT END,
/// INVALID KEY or END-OF-PAGE. The statement settles which.
#[derive(Debug, Default)]
pub struct Handlers {
    pub on: Option<Block>,
    pub not_on: Option<Block>,
}

#[derive(Debug)]
pub struct When {
    pub condition: Condition,
    /// Comments before the WHEN are on its first statement.
    pub body: Block,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Exit {
    Perform,
    PerformCycle,
    Paragraph,
    Section,
    Program,
}

#[derive(Debug)]
pub enum PerformBody {
    Inline(Block),
    Procedure(ProcedureRange),
}

/// `first THRU last`
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ProcedureRange {
    pub first: ParagraphId,
    pub last: ParagraphId,
    /// Set where the range starts with the name of a section.
    pub section: Option<SectionId>,
}

#[derive(Debug)]
pub enum Repeat {
    Once,
    Forever,
    Times(Expr),
    /// The same, counted from 1 in an item that only the body reads.
    Counted(ItemId, Expr),
    Until {
        condition: Condition,
        test: LoopTest,
    },
    /// The VARYING phrase, and then each AFTER.
    Varying {
        levels: Vec<Varying>,
        test: LoopTest,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum LoopTest {
    /// `PERFORM READ-NEXT UNTIL AT-END`: the body may never run.
    Before,
    /// `PERFORM READ-NEXT WITH TEST AFTER UNTIL AT-END`: it runs at least once.
    After,
}

#[derive(Debug)]
pub struct Varying {
    pub counter: Reference,
    pub from: Expr,
    pub by: Expr,
    pub until: Condition,
}

#[derive(Debug)]
pub struct Search {
    pub table: ItemId,
    pub index: ItemId,
    /// What VARYING steps along with the index.
    pub also: Option<Reference>,
    pub at_end: Block,
    pub arms: Vec<When>,
}

#[derive(Debug)]
pub struct SearchAll {
    /// Its subscripts are those of the tables around it, taken from the first key.
    pub table: Reference,
    pub index: ItemId,
    /// Each key that is tested and the value wanted, the most significant first. A level 88
    /// name is replaced by its item and value.
    pub keys: Vec<(SortKey, Expr)>,
    pub at_end: Block,
    pub found: Block,
}

/// A statement that does its work and goes on to the next.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Action {
    /// Also `SET ... TO` for indexes and pointers.
    Move {
        source: Expr,
        targets: Vec<Reference>,
    },
    /// Also `SET ... UP BY`. There are several computations only for CORRESPONDING.
    Arithmetic(Vec<Computation>),
    DivideRemainder {
        dividend: Expr,
        divisor: Expr,
        quotient: Box<Receiver>,
        remainder: Box<Reference>,
    },
    Initialize(Initialize),
    SetCondition {
        condition: ConditionId,
        subscripts: Vec<Expr>,
        to: bool,
    },
    SetSwitch {
        switch: u8,
        on: bool,
    },
    Display {
        operands: Vec<Expr>,
        upon: DisplayDevice,
        advancing: bool,
    },
    Accept {
        target: Reference,
        from: AcceptSource,
    },
    String {
        sources: Vec<StringSource>,
        into: Reference,
        pointer: Option<Reference>,
    },
    Unstring(Box<Unstring>),
    /// INSPECT with TALLYING and REPLACING is one of each.
    Tally {
        subject: Expr,
        phrases: Vec<(Reference, InspectPhrase)>,
    },
    Replace {
        subject: Reference,
        phrases: Vec<(InspectPhrase, Expr)>,
    },
    Convert {
        subject: Reference,
        from: Expr,
        to: Expr,
        bounds: Box<InspectBounds>,
    },
    /// `table` has the subscripts of the tables around it.
    SortTable {
        table: Reference,
        keys: Vec<SortKey>,
        collating: Option<AlphabetId>,
    },
    Call(Call),
    Cancel(Expr),
    /// `SET ADDRESS OF record TO pointer`
    SetAddress {
        record: ItemId,
        to: Expr,
    },
    Allocate {
        what: Allocation,
        initialized: bool,
        returning: Option<Reference>,
    },
    /// A pointer item, or `ADDRESS OF` a based record.
    Free(Expr),
    Commit,
    Screen(Box<super::ScreenAction>),
    /// `STOP literal`, after its DISPLAY: waits for the operator to enter a line.
    Pause,
    Report(super::ReportId, super::ReportAction),
}

/// `ADD A B TO X Y` has the value `A + B` and the operator `Add`: each receiver becomes
/// `receiver operator value`. COMPUTE and GIVING have no operator.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Computation {
    pub value: Expr,
    pub operator: Option<Operator>,
    pub receivers: Vec<Receiver>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Receiver {
    pub target: Reference,
    pub rounding: Rounding,
}

/// `ROUNDED MODE`. Plain ROUNDED is `NearestAwayFromZero`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Rounding {
    Truncation,
    NearestAwayFromZero,
    NearestEven,
    NearestTowardZero,
    AwayFromZero,
    TowardGreater,
    TowardLesser,
    Prohibited,
}

/// INITIALIZE of one item.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Initialize {
    pub target: Reference,
    pub with_filler: bool,
    /// `ALL TO VALUE`
    pub to_value: bool,
    /// The only category that TO VALUE applies to.
    pub valued_category: Option<Category>,
    pub replacing: Vec<(Category, Expr)>,
    /// Whether items that the other phrases leave alone get spaces and zeros.
    pub to_default: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Category {
    Alphabetic,
    Alphanumeric,
    AlphanumericEdited,
    National,
    Numeric,
    NumericEdited,
}

/// `SET ENVIRONMENT a TO b` is a DISPLAY upon each of the two environment devices.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum DisplayDevice {
    Output,
    Error,
    EnvironmentName,
    EnvironmentValue,
    ArgumentNumber,
    CommandLine,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum AcceptSource {
    Input,
    Date,
    DateYyyymmdd,
    Day,
    DayYyyyddd,
    DayOfWeek,
    Time,
    CommandLine,
    ArgumentNumber,
    ArgumentValue,
    EnvironmentValue,
    Environment(Expr),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct StringSource {
    pub value: Expr,
    /// `None` for `DELIMITED BY SIZE`.
    pub delimiter: Option<Expr>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Unstring {
    pub source: Expr,
    pub delimiters: Vec<UnstringDelimiter>,
    pub into: Vec<UnstringReceiver>,
    pub pointer: Option<Reference>,
    pub tallying: Option<Reference>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct UnstringDelimiter {
    pub value: Expr,
    pub all: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct UnstringReceiver {
    pub target: Reference,
    pub delimiter: Option<Reference>,
    pub count: Option<Reference>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct InspectPhrase {
    pub pattern: InspectPattern,
    pub bounds: InspectBounds,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum InspectPattern {
    Characters,
    All(Expr),
    Leading(Expr),
    Trailing(Expr),
    First(Expr),
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct InspectBounds {
    pub before: Option<Expr>,
    pub after: Option<Expr>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Call {
    pub program: Expr,
    pub arguments: Vec<Argument>,
    pub returning: Option<Reference>,
    /// `RETURNING OMITTED`
    pub drops_result: bool,
    /// The library routine of that name, if the arguments suit it. A program comes first.
    pub routine: Option<&'static Routine>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Argument {
    Reference(Reference),
    /// Also a literal or a function that is passed by reference.
    Content(Expr),
    Value(Expr),
    Omitted,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Allocation {
    Record(ItemId),
    Characters(Expr),
}

impl AcceptSource {
    /// Whether ON EXCEPTION can apply.
    pub fn may_be_absent(&self) -> bool {
        matches!(self, Self::ArgumentValue | Self::EnvironmentValue | Self::Environment(_))
    }
}

impl Argument {
    /// What is passed, in whatever way.
    pub fn value(&self) -> Option<Expr> {
        match self {
            Argument::Reference(reference) => Some(Expr::Item(reference.clone())),
            Argument::Content(value) | Argument::Value(value) => Some(value.clone()),
            Argument::Omitted => None,
        }
    }
}

impl Call {
    pub fn sets_return_code(&self) -> bool {
        self.returning.is_none() && !self.drops_result
    }

    pub fn references(&self) -> impl Iterator<Item = &Reference> {
        self.arguments.iter().filter_map(|argument| match argument {
            Argument::Reference(reference) => Some(reference),
            Argument::Content(_) | Argument::Value(_) | Argument::Omitted => None,
        })
    }
}

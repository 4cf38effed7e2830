//! Screens, and the statements that show them and read from them.

use super::{Comments, Expr, ItemId, Reference, ScreenId};
use crate::source::Span;

/// A level 01 screen. Its fields are the items of a record, so ordinary MOVEs fill them.
#[derive(Debug)]
pub struct Screen {
    pub record: ItemId,
    pub entry: ScreenEntry,
    /// The names of the entries that a statement shows on their own.
    pub parts: Vec<String>,
}

#[derive(Debug)]
pub struct ScreenEntry {
    pub span: Span,
    pub comments: Comments,
    pub content: ScreenContent,
    /// A numeric operand that is no literal is a field of the screen's record.
    pub attributes: Vec<(Attribute, Option<Expr>)>,
    /// Its place among the screen's `parts`.
    pub part: Option<usize>,
    pub repeat: Option<ScreenRepeat>,
}

/// OCCURS on a screen entry.
#[derive(Debug)]
pub struct ScreenRepeat {
    pub count: usize,
    /// The table that has each occurrence's fields, if there are any.
    pub table: Option<ItemId>,
}

#[derive(Debug)]
pub enum ScreenContent {
    Group(Vec<ScreenEntry>),
    /// Only effects, such as BLANK SCREEN.
    Empty,
    Value(Vec<u8>),
    From(ItemId),
    To(ItemId),
    Using(ItemId),
}

/// Those from `Line` to `Timeout` have a numeric operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Attribute {
    Line,
    LinePlus,
    LineMinus,
    Column,
    ColumnPlus,
    ColumnMinus,
    Foreground,
    Background,
    Color,
    Size,
    ScrollUp,
    ScrollDown,
    Timeout,
    /// `AT llcc`
    At,
    Prompt,
    DefaultValue,
    ControlKey,
    BlankScreen,
    BlankLine,
    EraseEol,
    EraseEos,
    Bell,
    Highlight,
    Lowlight,
    Blink,
    Underline,
    ReverseVideo,
    BlankWhenZero,
    DecimalComma,
    Auto,
    Secure,
    NoEcho,
    Required,
    Full,
    Upper,
    Lower,
    ZeroFill,
    Initial,
    Update,
    Conversion,
    Protected,
    NoBlank,
    Editing,
    DefaultCurrent,
    OnException,
    AtEnd,
    NoAdvancing,
    /// `UPON CRT`, TAB and the like, which only say that the statement is on the screen.
    Plain,
}

impl Attribute {
    pub fn takes_number(self) -> bool {
        self <= Self::Timeout
    }

    pub fn is_position(self) -> bool {
        self <= Self::ColumnMinus || self == Self::At
    }

    /// Whether on a group it acts once, rather than passing down to the group's items.
    pub fn acts_once(self) -> bool {
        self.is_position() || (Self::BlankScreen..=Self::Bell).contains(&self)
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ScreenAction {
    pub subject: ScreenSubject,
    pub attributes: Vec<(Attribute, Option<Expr>)>,
    /// `None` for a DISPLAY.
    pub results: Option<AcceptResults>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum ScreenSubject {
    /// A screen, or one of its parts.
    Screen(ScreenId, Option<usize>),
    Operand(Expr),
    /// An operand `WITH CONVERSION` in a DISPLAY that needs no screen.
    PlainOperand(Expr),
    /// Only a key is read.
    Key,
    /// `ACCEPT ... FROM LINES`
    Lines(Reference),
    Columns(Reference),
}

/// The items that an ACCEPT sets besides its fields.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct AcceptResults {
    pub statuses: Vec<ItemId>,
    pub cursor: Option<ItemId>,
    pub control_key: Option<Reference>,
}

//! The typed program: what analysis hands to lowering.
//!
//! Every name is resolved, every offset is known and every rule has been checked, so the later
//! stages report no errors. Shorthand is gone: abbreviated conditions are spelled out,
//! CORRESPONDING is a list of moves, and `WRITE FROM` is a MOVE and a WRITE.

mod data;
mod expression;
mod file;
mod intrinsic;
pub mod logic;
mod national;
mod operand;
mod report;
mod routine;
mod screen;
mod statement;
pub mod support;
pub mod uses;
mod variable;
mod walk;

pub use data::*;
pub use expression::*;
pub use file::*;
pub use intrinsic::*;
pub use national::*;
pub use operand::*;
pub use report::*;
pub use routine::*;
pub use screen::*;
pub use statement::*;
pub use walk::*;

use crate::options::Dialect;
use crate::source::Span;

/// COBOL comment lines, kept with the thing that they stand before.
pub type Comments = Vec<String>;

/// One program or user-defined function. A nested program is a `Program` of its own.
#[derive(Debug, Default)]
pub struct Program {
    /// The name that a CALL uses.
    pub name: String,
    pub span: Span,
    pub dialect: Dialect,
    /// Those before the first file or data entry.
    pub comments: Comments,
    /// Those after the last statement.
    pub closing_comments: Comments,
    /// The program that directly contains this one.
    pub parent: Option<String>,
    pub is_initial: bool,
    pub is_recursive: bool,
    pub is_common: bool,
    /// A function takes its result as a last parameter.
    pub is_function: bool,
    /// A copybook that was given on its own. Only the types of its records are generated, in the
    /// module of each record's `copybook`, which must be set.
    pub is_copybook: bool,
    pub items: Vec<Item>,
    /// The items without a parent, in source order: levels 01 and 77, indexes and registers.
    pub records: Vec<ItemId>,
    pub conditions: Vec<ConditionName>,
    pub constants: Vec<Constant>,
    pub files: Vec<File>,
    pub screens: Vec<Screen>,
    pub reports: Vec<Report>,
    pub alphabets: Vec<Alphabet>,
    pub classes: Vec<CharacterClass>,
    /// `PROGRAM COLLATING SEQUENCE`, unless it is the native one.
    pub collating: Option<AlphabetId>,
    pub decimal_comma: bool,
    /// The `CURRENCY SIGN`, unless it is `$`.
    pub currency: Option<u8>,
    /// `PROCEDURE DIVISION USING`, and then each `ENTRY`.
    pub entries: Vec<Entry>,
    /// Those of the reports, and then the written ones in source order.
    pub paragraphs: Vec<Paragraph>,
    pub sections: Vec<Section>,
    pub declaratives: Vec<Declarative>,
    /// Each pointer with `VALUE REFERENCE`, and the item that it starts at.
    pub addresses: Vec<(ItemId, ItemId)>,
    pub entry_pointers: Vec<EntryPointer>,
    /// A copy of each call that stands in a [`Condition::After`], rather than in a statement.
    pub inner_calls: Vec<Call>,
    /// Its file statements note their exceptions, for the EXCEPTION- functions.
    pub notes_exceptions: bool,
    /// The parameters of `ANY NUMERIC`. Each is a wide copy of its argument.
    pub any_numeric: Vec<ItemId>,
}

/// Declares an index into one of a program's lists.
macro_rules! ids {
    ($($id:ident: $list:ident of $type:ty;)*) => {$(
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $id(pub usize);

        impl std::ops::Index<$id> for Program {
            type Output = $type;

            fn index(&self, id: $id) -> &$type {
                &self.$list[id.0]
            }
        }
    )*};
}

ids! {
    ItemId: items of Item;
    ConditionId: conditions of ConditionName;
    ConstantId: constants of Constant;
    FileId: files of File;
    ScreenId: screens of Screen;
    ReportId: reports of Report;
    AlphabetId: alphabets of Alphabet;
    ClassId: classes of CharacterClass;
    ParagraphId: paragraphs of Paragraph;
    SectionId: sections of Section;
}

/// A way into the program.
#[derive(Debug)]
pub struct Entry {
    /// `None` for the PROCEDURE DIVISION header.
    pub name: Option<String>,
    pub parameters: Vec<Parameter>,
    pub returning: Option<ItemId>,
    /// An ENTRY statement starts an unnamed paragraph.
    pub start: ParagraphId,
}

#[derive(Debug)]
pub struct Parameter {
    pub item: ItemId,
    pub by_value: bool,
}

/// A program has at least one paragraph after its declaratives, and so has each section.
#[derive(Debug)]
pub struct Paragraph {
    /// `None` for statements that follow a section header or the division header directly.
    pub name: Option<String>,
    pub section: Option<SectionId>,
    pub span: Span,
    /// Whether analysis made it up, so that its name is nowhere in the source.
    pub is_made_up: bool,
    pub comments: Comments,
    pub sentences: Vec<Block>,
}

#[derive(Debug)]
pub struct Section {
    pub name: String,
    pub comments: Comments,
    pub first: ParagraphId,
    pub last: ParagraphId,
    /// The segment number, or 0.
    pub segment: u8,
}

/// `USE AFTER ERROR PROCEDURE`. Where two apply to a statement, the earlier in the list wins.
#[derive(Debug)]
pub struct Declarative {
    pub section: SectionId,
    pub applies_to: UseTarget,
}

/// `POINTER VALUE EXTERNAL name`, which starts with that program's address.
#[derive(Debug)]
pub struct EntryPointer {
    pub pointer: ItemId,
    pub name: String,
    pub span: Span,
}

impl EntryPointer {
    /// The call that sets it, given the name as the program itself spells it.
    pub fn call(&self, spelling: &str) -> Call {
        let name = Argument::Content(Expr::text(spelling));
        Call {
            program: Expr::text(""),
            arguments: vec![name, Argument::Reference(self.pointer.into())],
            returning: None,
            drops_result: true,
            routine: Some(&support::SET_TO_ENTRY),
        }
    }
}

#[derive(Debug)]
pub enum UseTarget {
    Files(Vec<FileId>),
    Mode(OpenMode),
}

/// An `ALPHABET` other than the native one.
#[derive(Debug)]
pub struct Alphabet {
    /// Empty for the order that an option gave the program.
    pub name: String,
    pub order: AlphabetOrder,
}

#[derive(Debug)]
pub enum AlphabetOrder {
    Ebcdic,
    /// The characters of each rank, lowest first; `ALSO` shares a rank. The rest follow in
    /// native order.
    Ranks(Vec<Vec<u8>>),
}

/// `CLASS name IS ...`
#[derive(Debug)]
pub struct CharacterClass {
    pub name: String,
    /// Ascending, and neither overlapping nor adjacent.
    pub ranges: Vec<std::ops::RangeInclusive<u8>>,
}

impl Program {
    pub fn range_of(&self, section: SectionId) -> ProcedureRange {
        let Section { first, last, .. } = self[section];
        ProcedureRange { first, last, section: Some(section) }
    }

    pub fn parameters(&self) -> impl Iterator<Item = &Parameter> {
        self.entries.iter().flat_map(|entry| &entry.parameters)
    }

    /// A LINKAGE record that no caller lends: a parameter BY VALUE, or the result.
    pub fn is_private_linkage(&self, record: ItemId) -> bool {
        self.entries.iter().any(|entry| entry.returning == Some(record))
            || self.parameters().any(|parameter| parameter.item == record && parameter.by_value)
    }
}

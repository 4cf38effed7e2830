//! Data items with their layout.

use super::{Comments, ConditionId, Expr, FileId, ItemId, Program};
use crate::source::Span;

#[derive(Debug)]
pub struct Item {
    /// `None` for FILLER.
    pub name: Option<String>,
    pub span: Span,
    pub comments: Comments,
    /// The entry's clauses for a doc comment, such as `PIC S9(3)V99 COMP-3 OCCURS 7`. It leaves
    /// out the level, the name and VALUE.
    pub clauses: String,
    pub parent: Option<ItemId>,
    /// In source order, with those that redefine. Level 66 entries end their record's list.
    pub children: Vec<ItemId>,
    /// The same for every item of a record.
    pub section: DataSection,
    pub kind: Kind,
    /// `GROUP-USAGE NATIONAL`: a group that is moved and compared as `PIC N` is.
    pub is_national_group: bool,
    /// Bytes from the start of the record, with every subscript at 1 and every table at its
    /// largest. SYNCHRONIZED leaves gaps.
    pub offset: usize,
    /// Bytes of one occurrence, with any table inside at its largest.
    pub size: usize,
    pub occurs: Option<Occurs>,
    /// Its fields hold an `OCCURS DEPENDING` table, so the length of one occurrence varies.
    pub varies: bool,
    /// It follows such a table within its group, and moves as the count changes.
    pub is_located: bool,
    /// `OCCURS UNBOUNDED`. Its greatest count is as much as there is room for.
    pub is_unbounded: bool,
    /// For a record: its computed subscripts and positions may reach any of its bytes.
    pub is_unfenced: bool,
    pub overlay: Option<Overlay>,
    /// For level 66: the first and the last item that it covers.
    pub renamed: Option<[ItemId; 2]>,
    /// A literal or a figurative constant.
    pub value: Option<Expr>,
    pub conditions: Vec<ConditionId>,
    /// For a record: the copybook that holds its whole description, or all but its first entry.
    pub copybook: Option<String>,
    /// That copybook's comments before its first entry, and those after its last.
    pub copybook_comments: [Comments; 2],
    /// A parameter of `ANY LENGTH`. Every reference to it has a reference modification.
    pub is_any_length: bool,
    /// For a record that other programs reach by name.
    pub sharing: Option<Sharing>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DataSection {
    File(FileId),
    /// Also registers other than RETURN-CODE, which exist only if the program names them.
    WorkingStorage,
    LocalStorage,
    Linkage,
    /// A record with the BASED clause, whatever its section.
    Based,
    /// An `INDEXED BY` name.
    Index,
    ReturnCode,
    /// A screen, with the fields that it shows and takes.
    Screen,
    /// What a report keeps, prints or works with.
    Report,
}

/// EXTERNAL and GLOBAL. A nested program has its own description of each global that it uses.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sharing {
    /// The same in every program that shares the record or file, and in no other.
    pub key: String,
    /// This program declares the GLOBAL item, and so gives it its initial value.
    pub is_owner: bool,
}

/// An item that takes no storage of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Overlay {
    /// Always names the first description of the storage. Later records of a file, and those of
    /// files in one `SAME RECORD AREA`, redefine the first.
    Redefines(ItemId),
    /// Level 66. Its kind is that of the one elementary item renamed, or else `Group`.
    Renames,
}

#[derive(Debug)]
pub struct Occurs {
    pub min: usize,
    pub max: usize,
    pub depending_on: Option<ItemId>,
    pub keys: Vec<SortKey>,
    pub indexes: Vec<ItemId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SortKey {
    pub item: ItemId,
    pub descending: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Kind {
    Group,
    /// `PIC X` or `PIC A`
    Text {
        alphabetic: bool,
        justified: bool,
    },
    /// `PIC N`, in big-endian UTF-16.
    National {
        justified: bool,
    },
    /// `PIC XXBXX`, in upper case.
    EditedText {
        picture: String,
    },
    Numeric(Numeric),
    /// `PIC ZZ9.99`, in upper case but for its currency sign; also `PIC 999 BLANK WHEN ZERO`.
    Edited {
        picture: String,
        blank_when_zero: bool,
        digits: u8,
        scale: i8,
        signed: bool,
    },
    /// COMP-1
    Float,
    /// COMP-2
    Double,
    /// An index name or `USAGE INDEX`. It holds an occurrence number in 4 bytes.
    Index,
    /// `USAGE POINTER`, in 8 bytes.
    Pointer,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Numeric {
    pub usage: Usage,
    /// The stored digits: each `9`, and no `P`.
    pub digits: u8,
    /// The value is the stored integer over ten to this power: -2 for `99PP`, 4 for `PP99`.
    pub scale: i8,
    pub signed: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Usage {
    Display(Sign),
    /// DISPLAY's characters in big-endian UTF-16. A sign is always separate.
    National(Sign),
    /// COMP-3
    Packed,
    /// COMP-6: two digits to a byte, and no sign.
    Comp6,
    /// COMP, COMP-4 and BINARY: big-endian, and held to the PICTURE.
    Binary,
    /// COMP-5 and BINARY-CHAR to BINARY-DOUBLE: the machine's byte order, and held to its bytes.
    Comp5,
    /// COMP-X: big-endian, in as few bytes as will do.
    CompX,
    /// IBM's COMP and COMP-5: big-endian, in 2, 4 or 8 bytes, and held to those.
    IbmBinary,
    /// HP's COMP of more than 18 digits.
    Octaword,
}

/// Where a signed DISPLAY item has its sign. An unsigned one says `Trailing`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sign {
    Trailing,
    Leading,
    TrailingSeparate,
    LeadingSeparate,
    /// IBM's `{`, `A` to `I`, `}`, `J` to `R`.
    TrailingOverpunch,
    LeadingOverpunch,
}

/// Level 88.
#[derive(Debug)]
pub struct ConditionName {
    pub name: String,
    pub comments: Comments,
    pub item: ItemId,
    /// Each value, with the end of its range if it has one.
    pub values: Vec<(Expr, Option<Expr>)>,
    pub when_false: Option<Expr>,
}

/// Level 78, or `01 name CONSTANT`.
#[derive(Debug)]
pub struct Constant {
    pub name: String,
    pub comments: Comments,
    /// A numeric or alphanumeric literal.
    pub value: Expr,
}

impl Program {
    /// The item, its group, that group's group, and so on up to the record.
    pub fn ancestry(&self, item: ItemId) -> impl Iterator<Item = ItemId> {
        std::iter::successors(Some(item), |&id| self[id].parent)
    }

    /// The level 01 or 77 item that holds `item`.
    pub fn record_of(&self, item: ItemId) -> ItemId {
        self.ancestry(item).last().unwrap_or(item)
    }
}

impl Item {
    /// The bytes of all its occurrences.
    pub fn extent(&self) -> usize {
        self.size * self.occurs.as_ref().map_or(1, |occurs| occurs.max)
    }
}

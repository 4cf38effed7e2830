//! Files, and the statements that work on them.

use super::{
    AlphabetId, Comments, Expr, FileId, ItemId, ProcedureRange, Reference, Relation, ReportId,
    Sharing, SortKey,
};

/// A SELECT entry together with its FD or SD.
#[derive(Debug)]
pub struct File {
    pub name: String,
    pub comments: Comments,
    pub organization: Organization,
    /// A literal, or the item that holds the name.
    pub assign: Expr,
    /// `VALUE OF ID`, which overrides it unless it is blank.
    pub id: Option<Expr>,
    pub optional: bool,
    pub access: Access,
    pub status: Option<ItemId>,
    /// At least one, unless the file has reports.
    pub records: Vec<ItemId>,
    pub min_size: usize,
    pub max_size: usize,
    /// Records are of variable length where the two sizes differ, or where this says so.
    pub is_varying: bool,
    /// `CODE-SET IS EBCDIC`
    pub is_ebcdic: bool,
    /// The items that each operation sets, besides the FILE STATUS.
    pub registers: Vec<(ItemId, FileRegister)>,
    /// `RECORD VARYING DEPENDING ON`
    pub depending_on: Option<ItemId>,
    pub linage: Option<Linage>,
    pub sharing: Option<Sharing>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FileRegister {
    /// RMS-STS
    Status,
    /// RMS-FILENAME
    Name,
}

#[derive(Debug)]
pub enum Organization {
    Sequential,
    LineSequential,
    Relative {
        key: Option<ItemId>,
    },
    /// The prime key comes first.
    Indexed {
        keys: Vec<RecordKey>,
    },
    /// An SD.
    Sort,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Access {
    Sequential,
    Random,
    Dynamic,
}

#[derive(Debug)]
pub struct RecordKey {
    pub name: String,
    /// More than one for a split key.
    pub parts: Vec<ItemId>,
    pub duplicates: bool,
    pub descending: bool,
    /// `SUPPRESS WHEN ALL character`
    pub suppressed: Option<u8>,
    pub order: KeyOrder,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum KeyOrder {
    Bytes,
    Ebcdic,
    /// By value: HP's COMP-3 and COMP keys.
    Packed,
    Signed,
    Unsigned,
}

#[derive(Debug)]
pub struct Linage {
    pub lines: Expr,
    pub footing: Option<Expr>,
    pub top: Option<Expr>,
    pub bottom: Option<Expr>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum OpenMode {
    Input,
    Output,
    InputOutput,
    Extend,
}

/// One operation on one file. `OPEN` and `CLOSE` of several files are several of these.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct FileOperation {
    pub file: FileId,
    pub verb: FileVerb,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum FileVerb {
    Open(OpenMode),
    Close(CloseOption),
    /// Also RETURN, which reads the next record of a sort file.
    Read {
        which: ReadRecord,
        into: Option<Reference>,
    },
    /// Also RELEASE.
    Write {
        record: ItemId,
        advancing: Option<Advancing>,
    },
    Rewrite {
        record: ItemId,
    },
    /// The WRITEs of the lines that a report has finished.
    Flush(ReportId),
    Delete,
    DeleteFile,
    Unlock,
    /// `START FIRST` or `START LAST`
    StartAtEnd {
        last: bool,
    },
    /// `key` counts into the file's keys, and as much of it is compared as the items `compared` take.
    /// They are 0 and empty for a relative file.
    Start {
        relation: Relation,
        key: usize,
        compared: Vec<ItemId>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum CloseOption {
    Plain,
    WithLock,
    NoRewind,
    /// `REEL` or `UNIT`, with or without `FOR REMOVAL`.
    Reel,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ReadRecord {
    Next,
    Previous,
    /// By this one of the file's keys; 0 for a relative file.
    ByKey(usize),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Advancing {
    pub before: bool,
    /// `None` for PAGE.
    pub lines: Option<Expr>,
}

/// SORT or MERGE of a file.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Sort {
    pub file: FileId,
    pub is_merge: bool,
    pub keys: Vec<SortKey>,
    /// The statement's own sequence, or else the program's.
    pub collating: Option<AlphabetId>,
    pub input: SortEnd,
    pub output: SortEnd,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum SortEnd {
    Files(Vec<FileId>),
    Procedure(ProcedureRange),
}

impl File {
    pub fn is_variable(&self) -> bool {
        self.min_size != self.max_size || self.is_varying
    }

    pub fn is_keyed(&self) -> bool {
        matches!(self.organization, Organization::Relative { .. } | Organization::Indexed { .. })
    }

    /// The RELATIVE KEY, if the operation chooses the record and so must set it.
    pub fn found_key(&self, verb: &FileVerb) -> Option<ItemId> {
        let Organization::Relative { key } = self.organization else { return None };
        match verb {
            FileVerb::Read { which: ReadRecord::Next | ReadRecord::Previous, .. } => key,
            FileVerb::Write { .. } if self.access == Access::Sequential => key,
            _ => None,
        }
    }
}

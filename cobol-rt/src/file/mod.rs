//! Files.
//!
//! A `Connector` holds what all organizations share: the open mode, and the rules on which
//! statement may follow which. Under it, an `Organization` moves the bytes.

mod budget;
mod connector;
mod disk;
mod error;
pub(crate) mod framing;
#[cfg(feature = "indexed")]
pub(crate) mod indexed;
mod key_field;
mod lock;
pub(crate) mod name;
mod position;
mod relative;
mod report_lines;
mod sequential;
mod sort;
mod status;
mod writers;

pub use connector::OpenMode;
pub use error::{FileError, FileOutcome, FileResult};
#[cfg(feature = "indexed")]
pub use indexed::{IndexedFile, RecordKey};
#[doc(hidden)]
pub use key_field::size_of_field;
pub(crate) use lock::Locks;
pub use name::file_name;
pub use position::KeyRelation;
pub use relative::RelativeFile;
pub use sequential::{Linage, LineSequentialFile, SequentialFile};
pub use sort::{SortFile, SortKey, sort_table};
pub use status::FileStatus;
pub(crate) use writers::{Writers, synced};

#[cfg(feature = "indexed")]
pub use crate::record_key;
pub use crate::{number_key, text_key};

//! Files.
//!
//! A `Connector` holds what all organizations share: the open mode, and the rules on which
//! statement may follow which. Under it, an `Organization` moves the bytes.

mod connector;
mod disk;
mod error;
mod name;
mod sequential;
mod status;

pub use connector::OpenMode;
pub use error::{FileError, FileOutcome, FileResult};
pub use sequential::{Linage, LineSequentialFile, SequentialFile};
pub use status::FileStatus;

//! Operations that fail, and the phrases that catch them.

use std::path::Path;
use std::sync::Arc;
use std::{fmt, io};

use super::FileStatus;
use crate::stop::printable;
use crate::{Fault, Result, Stop};

/// What every file operation gives: `Ok` for a status `0x`, and `Err` for any other.
pub type FileResult = Result<FileStatus, FileError>;

/// An unsuccessful file operation. Passed up with `?`, it is a run-time fault.
#[derive(Debug)]
pub struct FileError(Box<Details>);

#[derive(Debug)]
struct Details {
    operation: &'static str,
    name: &'static str,
    path: Option<Arc<Path>>,
    failure: Failure,
}

impl FileError {
    #[cold]
    pub(super) fn new(
        operation: &'static str,
        name: &'static str,
        path: Option<Arc<Path>>,
        failure: Failure,
    ) -> Self {
        Self(Box::new(Details { operation, name, path, failure }))
    }

    /// The status that the operation set.
    #[inline]
    pub fn status(&self) -> FileStatus {
        self.0.failure.status
    }

    /// `Ok(true)` if the status is the `expected` condition, and otherwise a fault.
    #[cold]
    #[track_caller]
    fn caught_by(self, expected: fn(FileStatus) -> bool) -> Result<bool> {
        if expected(self.status()) { Ok(true) } else { Err(self.into()) }
    }
}

impl fmt::Display for FileError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { operation, name, path, failure: Failure { status, cause } } = &*self.0;
        write!(f, "{operation} {name}")?;
        if let Some(path) = path {
            write!(f, " (\"{}\")", printable(&path.to_string_lossy()))?;
        }
        write!(f, " failed with file status {status}: ")?;
        f.write_str(cause.as_deref().unwrap_or(status.meaning()))
    }
}

impl std::error::Error for FileError {}

impl From<FileError> for Stop {
    #[cold]
    #[track_caller]
    fn from(error: FileError) -> Self {
        Fault::new(error.to_string()).into()
    }
}

/// The phrases of a file statement, as methods of [`FileResult`].
pub trait FileOutcome: sealed::Sealed {
    /// The status, whether or not the operation succeeded.
    fn status(&self) -> FileStatus;

    /// `AT END`. Any other failure is a fault.
    fn at_end(self) -> Result<bool>;

    /// `INVALID KEY`. Any other failure is a fault.
    fn invalid_key(self) -> Result<bool>;

    /// `AT END-OF-PAGE`. A failure is a fault.
    fn end_of_page(self) -> Result<bool>;

    /// For DELETE FILE, which need not find its file. Any other failure is a fault.
    fn unless_missing(self) -> Result<()>;
}

mod sealed {
    pub trait Sealed {}
    impl Sealed for super::FileResult {}
}

impl FileOutcome for FileResult {
    #[inline]
    fn status(&self) -> FileStatus {
        self.as_ref().map_or_else(FileError::status, |status| *status)
    }

    #[inline]
    #[track_caller]
    fn at_end(self) -> Result<bool> {
        let Err(error) = self else { return Ok(false) };
        error.caught_by(FileStatus::is_at_end)
    }

    #[inline]
    #[track_caller]
    fn invalid_key(self) -> Result<bool> {
        let Err(error) = self else { return Ok(false) };
        error.caught_by(FileStatus::is_invalid_key)
    }

    #[inline]
    #[track_caller]
    fn end_of_page(self) -> Result<bool> {
        Ok(self?.is_end_of_page())
    }

    #[track_caller]
    fn unless_missing(self) -> Result<()> {
        let Err(error) = self else { return Ok(()) };
        error.caught_by(|status| status == FileStatus::MISSING).map(drop)
    }
}

/// The result of a step that does not know which file and statement it serves.
pub(super) type Attempt<T = FileStatus> = Result<T, Failure>;

#[derive(Debug)]
pub(super) struct Failure {
    pub status: FileStatus,
    /// Says more than the meaning of the status does.
    cause: Option<Box<str>>,
}

impl Failure {
    #[cold]
    pub fn because(status: FileStatus, cause: impl fmt::Display) -> Self {
        Self { status, cause: Some(cause.to_string().into()) }
    }
}

impl From<FileStatus> for Failure {
    fn from(status: FileStatus) -> Self {
        Self { status, cause: None }
    }
}

impl From<io::Error> for Failure {
    #[cold]
    fn from(error: io::Error) -> Self {
        use io::ErrorKind::*;
        let status = match error.kind() {
            StorageFull | QuotaExceeded | FileTooLarge => FileStatus::FULL,
            PermissionDenied | IsADirectory | ReadOnlyFilesystem => FileStatus::DENIED,
            InvalidFilename => FileStatus::BAD_NAME,
            _ => FileStatus::PERMANENT_ERROR,
        };
        Self::because(status, error)
    }
}

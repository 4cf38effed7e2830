//! The library routines that programs CALL: GnuCOBOL's `CBL_` and `C$`, IBM's `CEE`, and the
//! `LIB$`, `SYS$` and `STR$` of OpenVMS.
//!
//! Each gives the status that `RETURN-CODE`, `RETURNING` or `GIVING` receives. A length that
//! reaches past its item is a run-time fault.

mod bytes;
#[cfg(feature = "clock")]
mod date_picture;
mod document;
pub(crate) mod exception;
mod files;
#[cfg(feature = "clock")]
mod lilian;
mod procedures;
mod process;
mod streams;
mod vms;

pub use bytes::*;
pub use document::*;
pub use exception::{note_exception, note_file_status};
pub use files::*;
#[cfg(feature = "clock")]
pub use lilian::*;
pub use procedures::*;
pub use process::*;
pub(crate) use streams::Streams;
pub use streams::{close_file, create_file, flush_file, open_file, read_file, write_file};
pub use vms::*;

pub use crate::call::stack::descend;
use crate::{Alphanumeric, Fault};

/// An alphanumeric item where a routine wants a number: its bytes, as `COMP-X` reads them.
pub fn binary(item: &(impl Alphanumeric + ?Sized)) -> i64 {
    item.as_bytes().iter().fold(0, |high, &byte| high << 8 | i64::from(byte))
}

/// How many bytes of an item of `size` a routine is to work on.
#[track_caller]
fn reach(routine: &str, length: i64, size: usize) -> usize {
    if length > size as i64 {
        Fault::new(format!("{routine} needs {length} bytes, but is given an item of {size}"))
            .raise();
    }
    length.max(0) as usize
}

//! The last exception. Only programs whose source asks for it take the time to note one.

use crate::{Alphanumeric, FileStatus, RunUnit, TextBuf};

#[derive(Default)]
pub(crate) struct LastException {
    name: Vec<u8>,
    /// The status of the last file statement, and then the name of its file.
    file: Vec<u8>,
}

/// Notes the exception called `name`. An empty name is `SET LAST EXCEPTION TO OFF`.
pub fn note_exception(unit: &mut RunUnit, name: &(impl Alphanumeric + ?Sized)) {
    name.as_bytes().clone_into(&mut unit.exception.name);
}

/// Notes how a statement on `file` ended.
pub fn note_file_status(unit: &mut RunUnit, file: &str, status: FileStatus) {
    unit.exception.file.clear();
    unit.exception.file.extend(status.as_bytes().iter().chain(file.as_bytes()));
    let name = match status.as_bytes()[0] {
        b'0' => return,
        b'1' => "EC-I-O-AT-END",
        b'2' => "EC-I-O-INVALID-KEY",
        b'3' => "EC-I-O-PERMANENT-ERROR",
        b'4' => "EC-I-O-LOGIC-ERROR",
        b'5' => "EC-I-O-RECORD-OPERATION",
        b'6' => "EC-I-O-FILE-SHARING",
        _ => "EC-I-O-IMP",
    };
    note_exception(unit, name);
}

/// `FUNCTION EXCEPTION-STATUS`: the name in 31 characters, or spaces.
pub fn exception_status(unit: &RunUnit) -> TextBuf {
    let mut name = unit.exception.name.clone();
    name.resize(31, b' ');
    name.into()
}

/// `FUNCTION EXCEPTION-FILE`: a status and a file's name, or `00` after another kind of exception.
pub fn exception_file(unit: &RunUnit) -> TextBuf {
    let LastException { name, file } = &unit.exception;
    TextBuf::new(if name.starts_with(b"EC-I-O") { file } else { b"00" })
}

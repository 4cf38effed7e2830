//! Files of every organization, and SORT.

mod code_set;
#[cfg(all(feature = "data", feature = "indexed"))]
mod damage;
mod dialects;
#[cfg(feature = "indexed")]
mod indexed;
mod keys;
#[cfg(unix)]
mod processes;
mod relative;
mod sequential;
mod sharing;
mod sort;

use std::fs;

use cobol_rt::prelude::*;

/// A path in a folder that goes away with it.
struct Scratch {
    path: String,
    unit: RunUnit,
    _folder: tempfile::TempDir,
}

impl Scratch {
    fn new() -> Self {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("file").to_str().unwrap().to_owned();
        Self { path, unit: RunUnit::new(), _folder: folder }
    }

    fn holding(bytes: &[u8]) -> Self {
        let scratch = Self::new();
        fs::write(&scratch.path, bytes).unwrap();
        scratch
    }

    fn with_variable(self, name: &str, value: &str) -> Self {
        Self { unit: self.unit.with_variable(name, value), ..self }
    }

    #[track_caller]
    fn assert_holds(&self, expected: &[u8]) {
        let bytes = fs::read(&self.path).unwrap();
        assert_eq!(bytes.escape_ascii().to_string(), expected.escape_ascii().to_string());
    }
}

/// Opens a file of any organization on a `Scratch`.
macro_rules! open {
    ($file:expr, $mode:ident, $scratch:expr) => {
        $file.open(&$scratch.unit, OpenMode::$mode, $scratch.path.as_str())
    };
}

use open;

#[track_caller]
fn check(result: FileResult, expected: &str) {
    let shown = format!("{result:?}");
    assert_eq!(result.status().to_string(), expected, "{shown}");
}

#[track_caller]
fn ok(result: FileResult) {
    check(result, "00");
}

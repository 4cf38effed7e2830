//! The command line and the build API, as a user meets them.

mod commands;
#[path = "../common/mod.rs"]
mod common;
mod data;
mod verify;

use std::fs;
use std::process::Output;

use tempfile::TempDir;

use common::{cobol2rs, text};

fn program(name: &str, statements: &str) -> String {
    format!(
        "IDENTIFICATION DIVISION.\nPROGRAM-ID. {name}.\nPROCEDURE DIVISION.\n    {statements}\n"
    )
}

fn folder(files: &[(&str, &str)]) -> TempDir {
    let folder = TempDir::new().unwrap();
    for (path, text) in files {
        let path = folder.path().join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    folder
}

/// Runs a command line, and gives its standard output and standard error.
#[track_caller]
fn expect(status: i32, folder: &TempDir, line: &str) -> (String, String) {
    ended(status, cobol2rs(folder.path()).args(line.split_whitespace()).output().unwrap())
}

#[track_caller]
fn ended(status: i32, output: Output) -> (String, String) {
    assert_eq!(output.status.code(), Some(status), "{}", text(&output.stderr));
    (text(&output.stdout), text(&output.stderr))
}

fn read(folder: &TempDir, path: &str) -> Vec<u8> {
    fs::read(folder.path().join(path)).unwrap()
}

fn write(folder: &TempDir, path: &str, bytes: impl AsRef<[u8]>) {
    fs::write(folder.path().join(path), bytes).unwrap();
}

#[track_caller]
fn holds(text: &str, phrases: &[&str]) {
    for phrase in phrases {
        assert!(text.contains(phrase), "{phrase:?} is not in:\n{text}");
    }
}

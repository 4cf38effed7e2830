//! The command line and the build API, as a user meets them.

mod build_script;
mod commands;
#[path = "../common/mod.rs"]
mod common;
mod data;
mod data_copybooks;
mod data_framing;
mod data_shapes;
mod diff;
mod migration;
mod steering;
mod verify;
mod warnings;

use std::fs;
use std::path::Path;
use std::process::{Command, Output};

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

/// Runs cargo on the package in `folder`, and gives its standard output. A warning is a failure.
#[track_caller]
fn cargo(folder: &Path, line: &str) -> String {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(folder).args(["--quiet", "--offline"]).args(line.split(' '));
    cargo.env("CARGO_TARGET_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).join("packages"));
    // The quickest build will do.
    cargo.env("CARGO_PROFILE_DEV_DEBUG", "false").env("CARGO_INCREMENTAL", "0");
    for package in ["cobol-rt", "memchr", "num-bigint"] {
        cargo.args(["--config", &format!("profile.dev.package.{package}.opt-level=0")]);
    }
    let (stdout, stderr) = ended(0, cargo.output().unwrap());
    assert_eq!(stderr, "");
    stdout
}

#[cfg(unix)]
fn write_script(folder: &TempDir, path: &str, lines: &str) {
    use std::os::unix::fs::PermissionsExt;

    // Another thread's child could inherit a file that is open for writing, which then cannot run.
    write(folder, "script.txt", format!("#!/bin/sh\n{lines}\n"));
    let mut copy = Command::new("cp");
    ended(0, copy.current_dir(folder).args(["script.txt", path]).output().unwrap());
    fs::set_permissions(folder.path().join(path), fs::Permissions::from_mode(0o755)).unwrap();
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

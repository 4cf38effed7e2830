//! What `docs/architecture.md` says of the stages, and of the Rust that they write.

mod boundaries;
#[path = "../common/mod.rs"]
mod common;
mod growth;
mod length;

use std::process::Command;

use common::text;

/// Gives the command's standard output.
#[track_caller]
fn succeed(command: &mut Command) -> String {
    let output = command.output().unwrap();
    assert!(output.status.success(), "{}\n{}", output.status, text(&output.stderr));
    text(&output.stdout)
}

/// A call of rustc on a translated project's `lib.rs`, with the cached runtime.
fn rustc(project: &std::path::Path, features: &[&str]) -> Command {
    let cache = cobol2rs::cli::Cache::at(&common::cache_folder()).unwrap();
    let runtime = cache.runtime_flags(features, cobol2rs::cli::Profile::Debug).unwrap();
    let mut rustc = Command::new("rustc");
    rustc.current_dir(project).args(runtime).args(["src/lib.rs", "--edition=2024", "-Dwarnings"]);
    rustc
}

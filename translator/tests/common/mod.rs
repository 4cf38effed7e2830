//! What the test programs share.

use std::path::{Path, PathBuf};
use std::process::Command;

/// A build cache that lasts from run to run, apart from the user's.
pub fn cache_folder() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("cache")
}

/// The command under test, to be run in `folder`.
pub fn cobol2rs(folder: &Path) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_cobol2rs"));
    command.current_dir(folder).env("COBOL2RS_CACHE", cache_folder()).env("NO_COLOR", "1");
    command
}

pub fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into_owned()
}

//! The Rust that each release generated still compiles on today's runtime.
//!
//! Git holds each release's `golden/`. A clone without that commit has the test ignored.

use std::fmt::Write;
use std::fs;
use std::path::Path;
use std::process::{Command, ExitCode};

use cobol2rs::cli::{Cache, Profile};
use libtest_mimic::{Arguments, Failed, Trial};
use tempfile::TempDir;

const RELEASES: [&str; 1] = ["7fef411"];
/// All that the released translations ask of `cobol-rt`.
const FEATURES: [&str; 3] = ["clock", "indexed", "screen"];

fn main() -> ExitCode {
    let trial = |release: &'static str| {
        let is_here = succeed(git().args(["cat-file", "-e", &format!("{release}:golden")])).is_ok();
        let name = match is_here {
            true => format!("the Rust of release {release} compiles"),
            false => format!("the Rust of release {release} is not checked: git lacks that commit"),
        };
        Trial::test(name, move || check(release)).with_ignored_flag(!is_here)
    };
    libtest_mimic::run(&Arguments::from_args(), RELEASES.map(trial).into()).exit_code()
}

/// Type-checks all the translations at once, each as a module of one crate.
fn check(release: &str) -> Result<(), Failed> {
    let folder = TempDir::new()?;
    let paths = succeed(git().args(["ls-tree", "-r", "--name-only", release, "golden/"]))?;
    let roots: Vec<&str> = paths.lines().filter_map(|path| path.strip_suffix("lib.rs")).collect();
    assert!(!roots.is_empty());
    let mut library = String::new();
    for (index, root) in roots.iter().enumerate() {
        writeln!(library, "#[path = \"{root}lib.rs\"]\npub mod golden_{index};")?;
        for path in paths.lines().filter(|path| path.starts_with(root) && path.ends_with(".rs")) {
            let text = succeed(git().args(["cat-file", "blob", &format!("{release}:{path}")]))?;
            let path = folder.path().join(path);
            fs::create_dir_all(path.with_file_name(""))?;
            fs::write(path, text.replace("crate::", &format!("crate::golden_{index}::")))?;
        }
    }
    fs::write(folder.path().join("lib.rs"), library)?;

    let runtime = Cache::at(&Path::new(env!("CARGO_TARGET_TMPDIR")).join("cache"))
        .and_then(|cache| cache.runtime_flags(&FEATURES, Profile::Debug))
        .map_err(|failure| format!("{failure:?}"))?;
    let mut rustc = Command::new("rustc");
    rustc.current_dir(&folder).args(["lib.rs", "--edition=2024", "--crate-type=lib"]);
    succeed(rustc.args(["--emit=metadata", "--cap-lints=allow"]).args(runtime)).map(drop)
}

fn git() -> Command {
    let mut git = Command::new("git");
    git.current_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(".."));
    git
}

/// Gives its standard output.
fn succeed(command: &mut Command) -> Result<String, Failed> {
    let output = command.output()?;
    if !output.status.success() {
        return Err(String::from_utf8_lossy(&output.stderr).into());
    }
    Ok(String::from_utf8(output.stdout)?)
}

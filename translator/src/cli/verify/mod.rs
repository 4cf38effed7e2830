//! `cobol2rs verify`: runs a program under GnuCOBOL and as Rust, and compares what the two did.

mod difference;
mod signs;
mod stage;

use std::ffi::OsString;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus};
use std::time::{Duration, Instant};
use std::{env, thread};

use clap::Args;
use hashbrown::HashSet;
use tempfile::TempDir;

use super::arguments::Input;
use super::data::Maker;
use super::failure::{Context, Failure};
use super::{compile, gnucobol, output, translation};
use signs::Signs;
use stage::Stage;

#[derive(Args)]
pub struct Verify {
    #[command(flatten)]
    input: Input,
    /// A file, or a folder of files, to copy for both runs, beside those that the program names
    #[arg(long = "input", value_name = "PATH")]
    data: Vec<PathBuf>,
    /// A variable for both runs, which see little else of the environment
    #[arg(long, value_name = "NAME=VALUE", value_parser = variable)]
    env: Vec<(String, String)>,
    /// The time on the clock of both runs
    #[arg(long, value_name = "TIME", default_value = "2024/06/28 12:34:56")]
    clock: String,
    /// How long each run may take
    #[arg(long, value_name = "SECONDS", default_value_t = 300)]
    timeout: u64,
    /// Optimise the Rust: slower to build, much faster to run
    #[arg(long)]
    release: bool,
    /// The program's own arguments
    #[arg(last = true, value_name = "ARG")]
    arguments: Vec<OsString>,
}

fn variable(text: &str) -> Result<(String, String), &'static str> {
    let (name, value) = text.split_once('=').ok_or("write NAME=VALUE")?;
    Ok((name.into(), value.into()))
}

/// What one side did.
struct Run {
    /// Holds `stdout`, `stderr`, and the working folder `work`.
    folder: PathBuf,
    /// `None` if it ran out of time.
    status: Option<ExitStatus>,
    /// Its standard error.
    said: String,
}

impl Run {
    /// Whether it ended other than by its program's choice, which may be any RETURN-CODE.
    fn has_failed(&self, other: &Run) -> bool {
        // What both sides say, the program itself has displayed.
        let shared: HashSet<&str> = other.said.lines().collect();
        let mut own = self.said.lines().filter(|line| !shared.contains(line));
        match self.status.and_then(|status| status.code()) {
            None => true,
            Some(0) => false,
            Some(code) => own.any(|line| {
                let is_gnucobols = line.contains("libcob: ") && line.contains("error: ")
                    || line.contains("(signal SIG");
                let is_fault = (code == 1 || code > 128) && line.contains("error: ");
                is_gnucobols || is_fault || line.contains(" panicked at ")
            }),
        }
    }
}

pub fn verify(arguments: &Verify) -> Result<(), Failure> {
    let given = arguments.input.read()?;
    gnucobol::require()?;
    let scratch = TempDir::with_prefix("cobol2rs-").cannot("write in", &env::temp_dir())?;
    let mut stage = Stage::new(scratch.path());
    let inputs = stage.relocate(given)?;
    let (analysis, rust) = translation(&inputs)?;
    stage.gather(&inputs, &analysis.programs, arguments)?;
    let signs = Signs::of(&analysis.programs);
    let rust = compile((analysis, rust), arguments.release)?;
    let reference = gnucobol::compile(&inputs)?;

    let reference = run(&reference.path, Maker::GnuCobol, &stage, arguments)?;
    let rust = run(&rust.path, Maker::Runtime, &stage, arguments)?;
    let (text, is_verified) = difference::report([&reference, &rust], &stage, &signs)?;
    output::print(&text)?;
    if is_verified { Ok(()) } else { Err(Failure::Shown) }
}

fn run(program: &Path, maker: Maker, stage: &Stage, arguments: &Verify) -> Result<Run, Failure> {
    let folder = stage.root.join(if maker == Maker::GnuCobol { "gnucobol" } else { "rust" });
    let work = folder.join("work");
    fs::create_dir_all(&work).cannot("write", &work)?;
    stage.furnish(&work, maker)?;

    // Any other variable could lead a file's name to the user's own data.
    let is_harmless = |name: &str| {
        ["PATH", "LD_LIBRARY_PATH", "DYLD_LIBRARY_PATH", "SYSTEMROOT"].contains(&name)
            || name.starts_with("COB_") && name != "COB_FILE_PATH"
    };
    let mut command = Command::new(program);
    command.current_dir(&work).args(&stage.arguments).env_clear();
    command.envs(env::vars_os().filter(|(name, _)| name.to_str().is_some_and(is_harmless)));
    command.env("TZ", "UTC").envs(&stage.variables);
    let fraction = if arguments.clock.contains('.') { "" } else { ".000000001" };
    command.env("COB_CURRENT_DATE", format!("{}{fraction}", arguments.clock));
    let mut finish = || {
        command.stdin(File::open(stage.root.join("stdin"))?);
        command.stdout(File::create(folder.join("stdout"))?);
        command.stderr(File::create(folder.join("stderr"))?);
        let (mut child, start) = (command.spawn()?, Instant::now());
        while start.elapsed().as_secs() < arguments.timeout {
            if let Some(status) = child.try_wait()? {
                return Ok(Some(status));
            }
            thread::sleep(Duration::from_millis(10));
        }
        child.kill().and_then(|()| child.wait()).map(|_| None)
    };
    let status = finish().cannot("run", program)?;
    let said = fs::read(folder.join("stderr")).cannot("read", &folder)?;
    Ok(Run { folder, status, said: String::from_utf8_lossy(&said).into_owned() })
}

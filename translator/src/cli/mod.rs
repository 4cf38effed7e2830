//! The `cobol2rs` command. It is public only for the binary and the tests, and may change.

mod arguments;
mod cache;
mod failure;
mod inputs;
mod project;
mod report;

use std::ffi::OsString;
use std::fs;
use std::path::Path;
use std::process::{self, ExitCode, ExitStatus};

use clap::Parser;

pub use cache::Cache;
pub use project::Profile;

use crate::diagnostic::Diagnostic;
use crate::emit::Crate;
use arguments::{Arguments, Command};
use cache::Executable;
use failure::{Context, Failure};
use inputs::Inputs;
use project::Project;

/// Does what the process's arguments say.
pub fn main() -> ExitCode {
    let (message, status) = match obey(Arguments::parse().command) {
        Ok(status) => return status,
        Err(Failure::Cobol) => return ExitCode::FAILURE,
        Err(Failure::System(message)) => (message, 1),
        Err(Failure::Usage(message)) => (message, 2),
    };
    anstream::eprintln!("error: {message}");
    ExitCode::from(status)
}

fn obey(command: Command) -> Result<ExitCode, Failure> {
    match command {
        Command::Check { input, json } => check(&Inputs::read(&input)?, json)?,
        Command::Translate { input, output } => {
            let project = Project::translated(&translate(&Inputs::read(&input)?)?);
            project.check_destination(&output)?;
            project.write(&output)?;
        }
        Command::Build { input, output, release } => {
            build(&Inputs::read(&input)?, &output, release)?
        }
        Command::Run { input, release, arguments } => {
            return run(&compile(&Inputs::read(&input)?, release)?, &arguments);
        }
    }
    Ok(ExitCode::SUCCESS)
}

fn check(inputs: &Inputs, json: bool) -> Result<(), Failure> {
    let diagnostics = inputs.pipeline().check();
    if json {
        report::json(&diagnostics, &inputs.sources)?;
    } else {
        report::draw(&diagnostics, &inputs.sources);
    }
    if diagnostics.iter().any(Diagnostic::is_error) { Err(Failure::Cobol) } else { Ok(()) }
}

fn translate(inputs: &Inputs) -> Result<Crate, Failure> {
    let (translation, diagnostics) = inputs.pipeline().translate();
    report::draw(&diagnostics, &inputs.sources);
    translation.ok_or(Failure::Cobol)
}

fn compile(inputs: &Inputs, release: bool) -> Result<Executable, Failure> {
    let translation = translate(inputs)?;
    Cache::of_user()?.compile(&translation, if release { Profile::Release } else { Profile::Debug })
}

fn build(inputs: &Inputs, output: &Path, release: bool) -> Result<(), Failure> {
    if inputs.contains(output) || output.is_dir() {
        let kind = if output.is_dir() { "a folder" } else { "a source file" };
        let message = format!("{} is {kind}; give -o the executable's name", output.display());
        return Err(Failure::Usage(message));
    }
    let executable = compile(inputs, release)?;
    let install = || {
        fs::create_dir_all(output.parent().unwrap_or(output))?;
        // An executable that is running can be removed, but not written.
        if output.is_file() {
            fs::remove_file(output)?;
        }
        fs::copy(&executable.path, output).map(drop)
    };
    install().cannot("write", output)
}

fn run(executable: &Executable, arguments: &[OsString]) -> Result<ExitCode, Failure> {
    let status = process::Command::new(&executable.path).args(arguments).status();
    Ok(ExitCode::from(exit_code(status.cannot("run", &executable.path)?) as u8))
}

/// As a shell gives it.
fn exit_code(status: ExitStatus) -> i32 {
    #[cfg(unix)]
    if let Some(signal) = std::os::unix::process::ExitStatusExt::signal(&status) {
        return 128 + signal;
    }
    status.code().unwrap_or(1)
}

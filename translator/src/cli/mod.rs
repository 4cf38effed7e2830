//! The `cobol2rs` command. It is public only for the binary and the tests, and may change.

mod arguments;
mod cache;
mod cargo;
mod data;
mod diff;
mod failure;
mod gnucobol;
mod layout;
mod lock;
mod migration;
mod output;
mod project;
mod report;
mod signals;
mod summary;
mod verify;

use std::ffi::OsString;
use std::fs::File;
use std::path::Path;
use std::process::{self, ExitCode, ExitStatus};
use std::{env, io};

use clap::{CommandFactory, Parser};

pub use cache::Cache;
pub use project::Profile;

use crate::emit::Crate;
use crate::inputs::Inputs;
use crate::pipeline::Analysis;
use crate::replace::replace_file;
use crate::threads;
use crate::visible::{is_steering, visible_lines};
use arguments::{Arguments, Command, Input};
use cache::Executable;
use failure::{Context, Failure};

/// Does what the process's arguments say.
pub fn main() -> ExitCode {
    threads::start();
    let command = Arguments::try_parse().unwrap_or_else(refuse_arguments).command;
    // Ending the thread first would give its memory back piece by piece.
    threads::deep(|| process::exit(obey(command).unwrap_or_else(explain)))
}

fn refuse_arguments(error: clap::Error) -> Arguments {
    // Clap quotes an argument as it is, and that may be a file's name.
    let mut arguments = env::args_os().map(|argument| argument.to_string_lossy().into_owned());
    if error.use_stderr() && arguments.any(|argument| argument.contains(is_steering)) {
        report::say(&visible_lines(&error.to_string()));
        process::exit(error.exit_code());
    }
    error.exit()
}

/// Gives the exit status.
fn explain(failure: Failure) -> i32 {
    let (message, status) = match failure {
        Failure::Shown => return 1,
        Failure::System(message) => (message, 1),
        Failure::Usage(message) => (message, 2),
    };
    report::error(&message);
    status
}

fn obey(command: Command) -> Result<i32, Failure> {
    match command {
        Command::Check { input, json } => check(&input, json)?,
        Command::Translate { input, output, force } => {
            migration::translate(&input.read()?, &output, force)?
        }
        Command::Diff(arguments) => diff::diff(&arguments)?,
        Command::Build { input, output, release } => build(&input.read()?, &output, release)?,
        Command::Run { input, release, arguments } => {
            let executable = compile(translation(&input.read()?)?, release)?;
            return run(&executable, &arguments);
        }
        Command::Verify(arguments) => verify::verify(&arguments)?,
        Command::Layout { copybook, json, source } => {
            let programs = layout::descriptions(&mut source.read(&[copybook])?)?;
            output::print(&if json { layout::json(&programs) } else { layout::table(&programs) })?;
        }
        Command::Data(command) => data::obey(&command)?,
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "cobol2rs", &mut script);
            output::print(&String::from_utf8_lossy(&script))?;
        }
    }
    Ok(0)
}

fn check(input: &Input, json: bool) -> Result<(), Failure> {
    let inputs = input.read()?;
    let analysis = analyze(&inputs);
    if json {
        report::json(&analysis.diagnostics, &inputs.sources)?;
    } else {
        report::draw(&analysis.diagnostics, &inputs.sources);
        if inputs.has_folder {
            report::say(if analysis.diagnostics.is_empty() { "" } else { "\n" });
            output::print(&summary::summary(&inputs, &analysis.verdicts))?;
        }
    }
    if analysis.has_error() { Err(Failure::Shown) } else { Ok(()) }
}

fn analyze(inputs: &Inputs) -> Analysis {
    let bar = report::file_bar("Reading", inputs.files.len());
    inputs.pipeline(&|| bar.inc(1)).analyze()
}

/// Shows the diagnostics, and fails if one is an error.
fn analysis(inputs: &Inputs) -> Result<Analysis, Failure> {
    let analysis = analyze(inputs);
    report::draw(&analysis.diagnostics, &inputs.sources);
    if analysis.has_error() { Err(Failure::Shown) } else { Ok(analysis) }
}

fn translation(inputs: &Inputs) -> Result<(Analysis, Crate), Failure> {
    let analysis = analysis(inputs)?;
    let bar = report::file_bar("Translating", analysis.programs.len());
    let translation = inputs.pipeline(&|| bar.inc(1)).emit(&analysis);
    Ok((analysis, translation))
}

fn compile(
    (analysis, translation): (Analysis, Crate),
    release: bool,
) -> Result<Executable, Failure> {
    if translation.main_module.is_empty() {
        let message = match analysis.programs.iter().find(|program| program.is_function) {
            Some(function) => format!(
                "{} is a function, and there is no program to run; name a program that uses it too",
                function.name
            ),
            None => "a copybook is no program, and cannot run; `cobol2rs translate` writes its \
                     record types"
                .into(),
        };
        return Err(Failure::Usage(message));
    }
    Cache::of_user()?.compile(&translation, if release { Profile::Release } else { Profile::Debug })
}

fn build(inputs: &Inputs, output: &Path, release: bool) -> Result<(), Failure> {
    let translation = translation(inputs)?;
    output::spare(output, inputs, &[])?;
    let executable = compile(translation, release)?;
    let install = |file: &mut File| {
        let mut built = File::open(&executable.path)?;
        io::copy(&mut built, file)?;
        // A device keeps its own permissions.
        if file.metadata()?.is_file() {
            file.set_permissions(built.metadata()?.permissions())?;
        }
        Ok(())
    };
    replace_file(output, install).cannot("write", output)
}

fn run(executable: &Executable, arguments: &[OsString]) -> Result<i32, Failure> {
    let child = process::Command::new(&executable.path).args(arguments).spawn();
    let status = child.and_then(signals::wait_for);
    Ok(exit_code(status.cannot("run", &executable.path)?))
}

/// As a shell gives it.
fn exit_code(status: ExitStatus) -> i32 {
    #[cfg(unix)]
    if let Some(signal) = std::os::unix::process::ExitStatusExt::signal(&status) {
        return 128 + signal;
    }
    status.code().unwrap_or(1)
}

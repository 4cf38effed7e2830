//! Translates, compiles and runs the programs of many seeds, with few calls of the compilers.

use std::collections::BTreeMap;
use std::error::Error;
use std::ffi::OsString;
use std::fmt::Write;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus, Stdio};
use std::thread;
use std::time::{Duration, Instant};

use cobol2rs::cli::{Cache, Profile};
use tempfile::TempDir;

use crate::author;

pub type Outcome<T = ()> = Result<T, Box<dyn Error + Send + Sync>>;

/// What went wrong with one seed.
#[derive(Debug)]
pub struct Failure {
    pub kind: &'static str,
    pub detail: String,
}

pub struct Tools {
    cobol2rs: PathBuf,
    flags: Vec<String>,
    /// The flags that let rustc find the runtime.
    runtime: Vec<OsString>,
}

impl Tools {
    pub fn new(cobol2rs: &Path, flags: &[String], cache: &Path) -> Outcome<Self> {
        let runtime = Cache::at(cache)
            .and_then(|cache| cache.runtime_flags(&["indexed", "decimal"], Profile::Debug))
            .map_err(|failure| format!("{failure:?}"))?;
        Ok(Self { cobol2rs: std::path::absolute(cobol2rs)?, flags: flags.to_vec(), runtime })
    }
}

/// A folder that holds the source of each seed, in a folder such as `s12`.
pub struct Batch {
    folder: TempDir,
    /// Those that have not failed.
    pub seeds: Vec<u64>,
    pub failures: BTreeMap<u64, Failure>,
}

impl Batch {
    pub fn new(seeds: impl IntoIterator<Item = u64>) -> Outcome<Self> {
        let seeds = seeds.into_iter().collect();
        let batch = Self { folder: TempDir::new()?, seeds, failures: BTreeMap::new() };
        for &seed in &batch.seeds {
            write_source(seed, &batch.path(&format!("s{seed}")))?;
        }
        Ok(batch)
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// The path of a file of `seed` from the folder, if it has that file.
    pub fn source(&self, seed: u64, name: &str) -> Option<String> {
        Some(format!("s{seed}/{name}")).filter(|path| self.path(path).exists())
    }

    pub fn fail(&mut self, seed: u64, kind: &'static str, detail: String) {
        self.seeds.retain(|&other| other != seed);
        self.failures.insert(seed, Failure { kind, detail });
    }

    /// Runs a tool in the folder, and gives what it said if it failed.
    pub fn complaint(&self, command: &mut Command) -> Outcome<Option<String>> {
        let name = command.get_program().display().to_string();
        let errors = self.path("complaint");
        command.current_dir(self.folder.path()).env("NO_COLOR", "1");
        let status = finish(command.stdout(Stdio::null()).stderr(File::create(&errors)?), 120)?;
        let said = String::from_utf8_lossy(&fs::read(errors)?).into_owned();
        Ok((!status.success()).then(|| format!("{said}{name} ended with {status}")))
    }

    /// Fails each of `seeds` whose files have an error in `complaint`.
    pub fn blame(&mut self, seeds: &[u64], kind: &'static str, complaint: &str) -> Outcome {
        let before = self.seeds.len();
        for &seed in seeds {
            let folder = format!("s{seed}/");
            let is_error = |line: &&str| line.starts_with(&folder) && line.contains(" error");
            let errors: Vec<&str> = complaint.lines().filter(is_error).collect();
            if !errors.is_empty() {
                self.fail(seed, kind, errors.join("\n"));
            }
        }
        match seeds {
            _ if self.seeds.len() < before => {}
            [only] => self.fail(*only, kind, complaint.into()),
            _ => return Err(format!("{kind} in one of the seeds {seeds:?}:\n{complaint}").into()),
        }
        Ok(())
    }

    pub fn translate(&mut self, tools: &Tools) -> Outcome {
        for seed in self.seeds.clone() {
            let mut command = Command::new(&tools.cobol2rs);
            command.args([
                "translate",
                &format!("s{seed}/main.cob"),
                "-o",
                &format!("s{seed}/rust"),
            ]);
            command.args(self.source(seed, author::APART)).args(&tools.flags);
            if let Some(complaint) = self.complaint(&mut command)? {
                let kind = if complaint.ends_with("status: 1") { "refusal" } else { "panic" };
                self.fail(seed, kind, complaint);
            }
        }
        Ok(())
    }

    /// Compiles all the translations as one library, with warnings denied. `emit` is rustc's.
    pub fn compile(&mut self, tools: &Tools, emit: &str) -> Outcome {
        loop {
            let module =
                |seed| format!("#[path = \"s{seed}/rust/src/lib.rs\"]\npub mod s{seed};\n");
            fs::write(self.path("all.rs"), self.seeds.iter().map(module).collect::<String>())?;
            let mut rustc = rustc(tools);
            rustc.args(["all.rs", "--crate-type=lib", "-Dwarnings", "--emit", emit]);
            let Some(complaint) = self.complaint(&mut rustc)? else { return Ok(()) };
            let is_error = complaint.contains("error[");
            let kind = if is_error { "rustc error" } else { "rustc warning" };
            self.blame(&self.seeds.clone(), kind, &complaint)?;
        }
    }

    /// Gives a program that runs the translation whose seed is in the variable `SEED`.
    pub fn build(&mut self, tools: &Tools) -> Outcome<PathBuf> {
        self.compile(tools, "link")?;
        let mut main = String::from("fn main() -> std::process::ExitCode {\n");
        main += "match std::env::var(\"SEED\").unwrap().as_str() {\n";
        for seed in &self.seeds {
            let module = author::main_program(*seed).to_lowercase().replace('-', "_");
            writeln!(main, "\"{seed}\" => all::s{seed}::{module}::main(),")?;
        }
        fs::write(self.path("translated.rs"), main + "_ => unreachable!(),\n}\n}\n")?;
        let mut rustc = rustc(tools);
        match self.complaint(rustc.args(["translated.rs", "--extern=all=liball.rlib"]))? {
            Some(complaint) => Err(complaint.into()),
            None => Ok(self.path("translated")),
        }
    }

    /// Runs one seed in an empty folder. Gives its output, how it ended unless that was well, and
    /// the files that it left, except indexed ones.
    pub fn run(&self, program: &Path, seed: u64) -> Outcome<Vec<u8>> {
        let folder = TempDir::new_in(self.folder.path())?;
        let [output, errors] = ["stdout", "stderr"].map(|name| folder.path().join(name));
        let mut command = Command::new(program);
        command.current_dir(folder.path()).env("SEED", seed.to_string()).stdin(Stdio::null());
        let status =
            finish(command.stdout(File::create(&output)?).stderr(File::create(&errors)?), 20)?;
        let mut result = Vec::new();
        let mut paths = fs::read_dir(folder.path())?
            .map(|entry| Ok(entry?.path()))
            .collect::<Outcome<Vec<_>>>()?;
        paths.retain(|path| path.extension().is_some_and(|end| end == "seq" || end == "rel"));
        paths.sort();
        result.extend(fs::read(output)?);
        for path in paths {
            let name = path.file_name().unwrap_or_default().display();
            result.extend(format!("{name}: {}\n", fs::read(&path)?.escape_ascii()).bytes());
        }
        if !status.success() {
            result.extend(fs::read(errors)?);
            result.extend(format!("{FAILED} {status}\n").bytes());
        }
        Ok(result)
    }
}

const FAILED: &str = "The program ended with";

/// Whether the result of [`Batch::run`] is that of a program that came to its end.
pub fn has_ended_well(result: &[u8]) -> bool {
    let result = String::from_utf8_lossy(result);
    result.contains(author::LAST_LINE) && !result.contains(FAILED)
}

pub fn write_source(seed: u64, folder: &Path) -> Outcome {
    fs::create_dir_all(folder)?;
    for (name, text) in author::files(seed) {
        fs::write(folder.join(name), text)?;
    }
    Ok(())
}

/// Runs `command`, and kills it after so many `seconds`.
fn finish(command: &mut Command, seconds: u64) -> Outcome<ExitStatus> {
    let name = command.get_program().display().to_string();
    let mut child = command.spawn().map_err(|cause| format!("{name} does not start: {cause}"))?;
    let start = Instant::now();
    while child.try_wait()?.is_none() {
        if start.elapsed().as_secs() >= seconds {
            child.kill()?;
        }
        thread::sleep(Duration::from_millis(2));
    }
    Ok(child.wait()?)
}

fn rustc(tools: &Tools) -> Command {
    let mut rustc = Command::new("rustc");
    rustc.args([
        "--edition=2024",
        "--error-format=short",
        "-Ccodegen-units=1",
        "-Cstrip=debuginfo",
    ]);
    rustc.args(&tools.runtime);
    rustc
}

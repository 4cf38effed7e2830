//! A workload: a folder with `main.cob`, the programs that it calls, and its size in `stdin`.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use crate::{FOLDER, Result, median, succeed};

pub struct Workload(PathBuf);

pub struct Cost {
    /// By the wall clock.
    pub seconds: f64,
    /// The peak of resident memory.
    pub mebibytes: f64,
}

/// Standard output and each `.txt` file, by name.
type Outputs = BTreeMap<OsString, Vec<u8>>;

impl Workload {
    pub fn find(names: &[PathBuf]) -> Result<Vec<Self>> {
        let is_workload = |folder: &PathBuf| folder.join("main.cob").exists();
        if names.is_empty() {
            return Ok(children(FOLDER.as_ref())?
                .into_iter()
                .filter(is_workload)
                .map(Self)
                .collect());
        }
        let find = |name: &PathBuf| {
            let found = [name.clone(), Path::new(FOLDER).join(name)].into_iter().find(is_workload);
            Ok(Self(
                found.ok_or(format!("there is no workload {}", name.display()))?.canonicalize()?,
            ))
        };
        names.iter().map(find).collect()
    }

    pub fn name(&self) -> String {
        self.0.file_name().unwrap_or_default().display().to_string()
    }

    /// The cost under GnuCOBOL and under cobol2rs, which run in turn.
    pub fn race(&self, translator: &Path, scale: u64, runs: u32) -> Result<[Cost; 2]> {
        let size = fs::read_to_string(self.0.join("stdin"))?.trim().parse::<u64>()? * scale;
        let mut sources = children(&self.0)?;
        sources.retain(|path| path.extension().is_some_and(|end| end == "cob"));
        sources.sort_by_key(|path| !path.ends_with("main.cob"));

        let scratch = tempfile::tempdir()?;
        let (theirs, ours) = (scratch.path().join("theirs"), scratch.path().join("ours"));
        let build = |compiler: &Path, flags: [&str; 2], program: &Path| {
            let mut command = Command::new(compiler);
            succeed(command.current_dir(&self.0).args(flags).arg("-o").arg(program).args(&sources))
        };
        build("cobc".as_ref(), ["-x", "-O2"], &theirs)?;
        build(translator, ["build", "--release"], &ours)?;

        let mut costs = Vec::new();
        for _ in 0..runs {
            let ((their_cost, wanted), (our_cost, got)) = (run(&theirs, size)?, run(&ours, size)?);
            let mut names = wanted.keys().chain(got.keys());
            if let Some(name) = names.find(|name| wanted.get(*name) != got.get(*name)) {
                return Err(format!("{} differs from GnuCOBOL's", name.display()).into());
            }
            costs.push([their_cost, our_cost]);
        }
        Ok([0, 1].map(|side| Cost {
            seconds: median(costs.iter().map(|pair| pair[side].seconds)),
            mebibytes: median(costs.iter().map(|pair| pair[side].mebibytes)),
        }))
    }
}

/// One run in an empty folder.
fn run(program: &Path, size: u64) -> Result<(Cost, Outputs)> {
    let scratch = tempfile::tempdir()?;
    let path = |name| scratch.path().join(name);
    fs::write(path("stdin"), format!("{size}\n"))?;
    let mut command = Command::new("/usr/bin/time");
    command.current_dir(&scratch).args(["-f", "%M", "-o", "peak"]).arg(program);
    command.stdin(File::open(path("stdin"))?).stdout(File::create(path("stdout.txt"))?);

    let start = Instant::now();
    succeed(&mut command)?;
    let seconds = start.elapsed().as_secs_f64();

    let mebibytes = fs::read_to_string(path("peak"))?.trim().parse::<f64>()? / 1024.0;
    let mut outputs = Outputs::new();
    for file in children(scratch.path())? {
        if file.extension().is_some_and(|end| end == "txt") {
            outputs.insert(file.file_name().unwrap_or_default().into(), trimmed(&fs::read(&file)?));
        }
    }
    Ok((Cost { seconds, mebibytes }, outputs))
}

/// Without the spaces that end a line and the blank lines that end the text, which in a report
/// are each compiler's own choice.
fn trimmed(text: &[u8]) -> Vec<u8> {
    let lines = text.trim_ascii_end().split(|&byte| byte == b'\n');
    lines.map(<[u8]>::trim_ascii_end).collect::<Vec<_>>().join(&b'\n')
}

fn children(folder: &Path) -> Result<Vec<PathBuf>> {
    let paths = fs::read_dir(folder)?.map(|entry| Ok(entry?.path()));
    let mut paths = paths.collect::<Result<Vec<_>>>()?;
    paths.sort();
    Ok(paths)
}

//! Compiles programs with GnuCOBOL.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, io};

use tempfile::TempDir;

use super::cache::{Executable, succeeded};
use super::failure::{Context, Failure};
use crate::inputs::Inputs;
use crate::options::{Dialect, Format};
use crate::source::starting_format;

const MISSING: &str = "this needs GnuCOBOL's compiler, cobc, which was not found\nInstall it with \
    `apt-get install gnucobol3`, `dnf install gnucobol` or `brew install gnucobol`, or name it in \
    the variable COBC.";

fn cobc(arguments: &[OsString]) -> Result<(), Failure> {
    let program = env::var_os("COBC").filter(|it| !it.is_empty()).unwrap_or("cobc".into());
    match Command::new(&program).args(arguments).output() {
        Err(cause) if cause.kind() == io::ErrorKind::NotFound => {
            Err(Failure::System(MISSING.into()))
        }
        output => succeeded(output.cannot("run", program.as_ref())?, "GnuCOBOL failed").map(drop),
    }
}

pub fn require() -> Result<(), Failure> {
    cobc(&["--version".into()])
}

/// The files of `inputs` must be programs, and have been analysed if they have copybooks.
pub fn compile(inputs: &Inputs) -> Result<Executable, Failure> {
    let folder = TempDir::new().cannot("write in", &env::temp_dir())?;
    let path = folder.path().join("program").with_extension(env::consts::EXE_EXTENSION);
    let mut link: Vec<OsString> = vec!["-x".into(), "-o".into(), path.clone().into()];
    // GnuCOBOL knows fewer extensions and minds the letter case, so it gets each copybook again under
    // the very name that COPY gives.
    let renamed = folder.path().join("copybooks");
    fs::create_dir(&renamed).cannot("write", &renamed)?;
    for (name, path) in inputs.copybooks.found().iter() {
        if Path::new(name).file_name().is_some_and(|last| last == name.as_str()) {
            fs::copy(path, renamed.join(name)).cannot("copy", path)?;
        }
    }
    // Each file is compiled by itself, since each has its own format.
    for (index, &file) in inputs.files.iter().enumerate() {
        let file = inputs.sources.file(file);
        let object = folder.path().join(format!("{index}.o"));
        let mut arguments: Vec<OsString> = flags(inputs).into_iter().map(OsString::from).collect();
        arguments.extend((index == 0).then_some("-x".into()));
        let is_free = starting_format(&file, &inputs.options) != Format::Fixed;
        let tab_width = inputs.options.tab_width;
        arguments.extend(tab_width.map(|width| format!("-ftab-width={width}").into()));
        arguments.extend(is_free.then_some("-free".into()));
        for folder in copy_folders(Path::new(&file.name), inputs).iter().chain([&renamed]) {
            arguments.extend(["-I".into(), folder.into()]);
        }
        let source = std::path::absolute(&file.name).cannot("read", file.name.as_ref())?;
        arguments.extend(["-c".into(), "-o".into(), object.clone().into(), source.into()]);
        cobc(&arguments)?;
        link.push(object.into());
    }
    cobc(&link)?;
    Ok(Executable { path, _folder: folder })
}

fn flags(inputs: &Inputs) -> Vec<&'static str> {
    let mut flags = match inputs.options.dialect {
        Dialect::GnuCobol => vec![],
        Dialect::Ibm => vec!["-std=ibm"],
        Dialect::Hp => {
            vec!["-fbinary-size=2-4-8", "-fbinary-byteorder=native", "-fno-binary-truncate"]
        }
    };
    if inputs.options.dialect != Dialect::GnuCobol {
        // This is the one form of DISPLAY that keeps to an item's digits. `-fnotrunc` would undo it.
        flags.extend(["-fsign=EBCDIC", "-fpretty-display"]);
    }
    flags.push("-flarger-redefines-ok");
    flags.extend(inputs.options.debugging_lines.then_some("-fdebugging-line"));
    flags
}

fn copy_folders(source: &Path, inputs: &Inputs) -> Vec<PathBuf> {
    let own = Path::new(".").join(source.parent().unwrap_or(Path::new("")));
    [own].into_iter().chain(inputs.copybooks.folders.iter().cloned()).collect()
}

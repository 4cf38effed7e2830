//! Files that appear whole or not at all, and standard output.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

use super::failure::{Context, Failure};
use crate::inputs::{Inputs, real};

pub struct Output {
    path: PathBuf,
    writer: BufWriter<Box<dyn Write>>,
    /// Beside `path`, and removed unless it is finished. A device or a pipe has none.
    draft: Option<(File, TempPath)>,
}

impl Output {
    pub fn standard() -> Output {
        Output::new("standard output".into(), Box::new(io::stdout().lock()), None)
    }

    pub fn create(path: &Path) -> Result<Output, Failure> {
        let old = path.metadata().ok();
        if path == Path::new("-") {
            return Ok(Output::standard());
        } else if old.as_ref().is_some_and(|old| !old.is_file()) || path == Path::new("/dev/stdout")
        {
            let file = File::options().append(true).open(path).cannot("write", path)?;
            return Ok(Output::new(path.to_owned(), Box::new(file), None));
        }
        let create = || {
            let folder = std::path::absolute(real(path))?.with_file_name("");
            fs::create_dir_all(&folder)?;
            let new = |path: &Path| File::create_new(path);
            let (file, draft) =
                tempfile::Builder::new().prefix(".cobol2rs-").make_in(folder, new)?.into_parts();
            old.map_or(Ok(()), |old| file.set_permissions(old.permissions()))?;
            Ok(Output::new(path.to_owned(), Box::new(file.try_clone()?), Some((file, draft))))
        };
        create().cannot("write", path)
    }

    fn new(path: PathBuf, writer: Box<dyn Write>, draft: Option<(File, TempPath)>) -> Output {
        Output { path, writer: BufWriter::with_capacity(64 << 10, writer), draft }
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Where the bytes are until they are finished.
    pub fn draft(&self) -> &Path {
        self.draft.as_ref().map_or(&self.path, |(_, path)| path)
    }

    pub fn finish(mut self) -> Result<(), Failure> {
        unless_closed(self.writer.flush()).cannot("write", &self.path)?;
        drop(self.writer);
        let persist = |(file, draft): (File, TempPath)| {
            // Some file systems tell of a full disk only when asked to sync.
            file.sync_all()?;
            drop(file);
            draft.persist(real(&self.path)).map_err(io::Error::from)
        };
        self.draft.map_or(Ok(()), persist).cannot("write", &self.path)
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }
}

/// Refuses an output that is a folder, a source file or one of `others`.
pub fn spare(output: &Path, inputs: &Inputs, others: &[&Path]) -> Result<(), Failure> {
    let sources = inputs.sources.all();
    let sources = sources.iter().map(|file| Path::new(&file.name));
    spare_all(output, sources.chain(others.iter().copied()))
}

/// Refuses an output that is a folder, or one of the files to `read`.
pub fn spare_all<'a>(
    output: &Path,
    mut read: impl Iterator<Item = &'a Path>,
) -> Result<(), Failure> {
    let target = real(output);
    let kind = if output.is_dir() {
        "a folder"
    } else if output.is_file() && read.any(|path| real(path) == target) {
        "one of the files to read"
    } else {
        return Ok(());
    };
    Err(Failure::Usage(format!("{} is {kind}; give the output another name", output.display())))
}

/// To standard output. Colours are dropped unless that is a terminal.
pub fn print(text: &str) -> Result<(), Failure> {
    let written = anstream::stdout().write_all(text.as_bytes());
    unless_closed(written).cannot("write to", Path::new("standard output"))
}

/// A reader such as `head` may leave early.
fn unless_closed(written: io::Result<()>) -> io::Result<()> {
    written.or_else(|why| if why.kind() == io::ErrorKind::BrokenPipe { Ok(()) } else { Err(why) })
}

//! Opens the files that `data` reads and writes.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

use clap::ValueEnum;
use indicatif::ProgressBar;
use tempfile::NamedTempFile;

use super::description::Description;
use super::detect::Sample;
use super::encoding::Encoding;
use super::indexed::{self, Loader, Maker};
use super::records::{Framing, Organization, Record, header_of_environment};
use crate::cli::failure::{Context, Failure};
use crate::cli::output::Output;
use crate::cli::report;

const SAMPLE_SIZE: usize = 64 << 10;

/// A file, or standard input for `-`, with a bar that follows the reading.
pub fn open(path: &Path) -> Result<(Box<dyn BufRead>, ProgressBar), Failure> {
    if path == Path::new("-") {
        return Ok((Box::new(io::stdin().lock()), ProgressBar::hidden()));
    }
    let file =
        if path.is_dir() { Err(io::ErrorKind::IsADirectory.into()) } else { File::open(path) };
    let file =
        file.map_err(|why| Failure::Usage(format!("cannot read {}: {why}", path.display())))?;
    let bar = report::byte_bar(file.metadata().map_or(0, |metadata| metadata.len()));
    Ok((Box::new(BufReader::with_capacity(SAMPLE_SIZE, bar.wrap_read(file))), bar))
}

/// The lines of UTF-8 text, or of the UTF-16 that PowerShell makes of a command's output.
pub fn lines(mut input: Box<dyn BufRead>) -> Box<dyn Iterator<Item = io::Result<String>>> {
    if !input.fill_buf().is_ok_and(|start| start.starts_with(b"\xff\xfe")) {
        return Box::new(input.lines());
    }
    Box::new(std::iter::from_fn(move || {
        let (mut units, mut unit) = (Vec::new(), [0; 2]);
        while unit != *b"\n\0" && !input.fill_buf().is_ok_and(|rest| rest.is_empty()) {
            if let Err(cause) = input.read_exact(&mut unit) {
                return Some(Err(cause));
            }
            units.push(u16::from_le_bytes(unit));
        }
        (!units.is_empty()).then(|| String::from_utf16(&units).map_err(io::Error::other))
    }))
}

/// The records of a data file.
pub struct Records<'a> {
    pub framing: Framing,
    pub record: Record,
    pub bar: ProgressBar,
    path: &'a Path,
    input: Box<dyn BufRead>,
}

impl<'a> Records<'a> {
    /// What is not given is detected.
    pub fn open(
        path: &'a Path,
        description: &Description,
        organization: Option<Organization>,
        encoding: Option<Encoding>,
    ) -> Result<Records<'a>, Failure> {
        let (mut input, mut bar) = open(path)?;
        let maker = Maker::of(path);
        let organization = organization.or(maker.map(|_| Organization::Indexed));
        if organization == Some(Organization::Indexed) {
            let no_index = || format!("{} is not an indexed file of a known kind", path.display());
            let maker = maker.ok_or_else(|| Failure::System(no_index()))?;
            (input, bar) = description.indexed().stream(path, maker)?;
        }

        let size = description.shape.size;
        let (mut bytes, wanted) = (Vec::new(), SAMPLE_SIZE.max(2 * size));
        input
            .by_ref()
            .take(wanted as u64)
            .read_to_end(&mut bytes)
            .map_err(|cause| unreadable(path, &cause))?;
        let sample = Sample { bytes: &bytes, is_whole: bytes.len() < wanted };
        let mut framing = Framing {
            organization: Organization::Sequential,
            encoding: encoding.unwrap_or(Encoding::Ascii),
            size,
            header: header_of_environment(),
        };
        framing.organization = organization.unwrap_or_else(|| sample.organization(framing));
        framing.encoding = encoding.unwrap_or_else(|| sample.encoding(framing, &description.shape));
        let input = Box::new(io::Cursor::new(bytes).chain(input));
        Ok(Records { framing, record: Record::default(), bar, path, input })
    }

    /// Says whether there was another record.
    pub fn advance(&mut self) -> Result<bool, Failure> {
        self.framing.read(&mut self.input, &mut self.record).map_err(|cause| {
            if !matches!(cause.kind(), io::ErrorKind::InvalidData | io::ErrorKind::UnexpectedEof) {
                return unreadable(self.path, &cause);
            }
            let Framing { organization, size, .. } = self.framing;
            let (path, number, name) =
                (self.path.display(), self.record.number, name(organization));
            Failure::System(format!(
                "{path}, record {number}: {cause}\nIt was read as {name}, with records of up to \
                 {size} bytes. --organization, --record-size and --dialect change that."
            ))
        })
    }
}

fn unreadable(path: &Path, cause: &io::Error) -> Failure {
    match cause.get_ref().and_then(|cause| cause.downcast_ref()) {
        Some(error) => indexed::unreadable(path, error),
        None => Failure::System(format!("cannot read {}: {cause}", path.display())),
    }
}

/// A data file that is being written. It appears only when it is whole.
pub struct Writer {
    pub framing: Framing,
    /// The number of the record written last.
    pub previous: u64,
    /// Takes the records of an indexed file.
    loader: Option<Loader>,
    output: Output,
}

impl Writer {
    pub fn create(
        path: &Path,
        framing: Framing,
        description: &Description,
    ) -> Result<Self, Failure> {
        let indexed =
            (framing.organization == Organization::Indexed).then(|| description.indexed());
        indexed.iter().try_for_each(|indexed| indexed.require_keys())?;
        let output = Output::create(path)?;
        let loader = indexed.map(|indexed| Loader::create(&indexed, &output)).transpose()?;
        Ok(Writer { framing, previous: 0, loader, output })
    }

    pub fn write(&mut self, record: &Record) -> io::Result<()> {
        let previous = std::mem::replace(&mut self.previous, record.number);
        match &mut self.loader {
            Some(loader) => loader.write(&record.bytes),
            None => self.framing.write(&mut self.output, record, previous),
        }
    }

    pub fn finish(self) -> Result<(), Failure> {
        self.loader.map_or(Ok(()), Loader::finish).cannot("write", self.output.path())?;
        self.output.finish()
    }
}

/// As a flag spells it.
pub fn name(value: impl ValueEnum) -> String {
    value.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default()
}

pub fn scratch_file() -> Result<NamedTempFile, Failure> {
    NamedTempFile::new().cannot("write in", &std::env::temp_dir())
}

//! Opens the files that `data` reads and writes.

use std::fs::File;
use std::io::{self, BufRead, BufReader};
use std::path::Path;

use indicatif::ProgressBar;
use tempfile::NamedTempFile;

use super::cut::Cutter;
use super::description::Description;
use super::flags::{Asked, doubt, flags};
use super::indexed::{self, Loader, Maker};
use super::input::Input;
use super::join::Joiner;
use super::records::{Content, Frame, Framing, Organization, Record};
use super::shape::Shape;
use super::trial::Sample;
use super::{detect, micro_focus};
use crate::cli::failure::{Context, Failure};
use crate::cli::output::Output;
use crate::cli::report;

const SAMPLE_SIZE: usize = 64 << 10;
/// If the framing breaks so near the end, the rest may be a trailer.
const LIKELY_TRAILER: u64 = 1024;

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
    /// `advance` has passed over something that `load` would not write by itself.
    pub has_dropped: bool,
    path: &'a Path,
    shape: &'a Shape,
    cutter: Cutter<'a>,
    /// Of the file, if it has one.
    length: Option<u64>,
}

impl<'a> Records<'a> {
    /// What is not asked for is detected.
    pub fn open(
        path: &'a Path,
        description: &'a Description,
        asked: &Asked,
    ) -> Result<Records<'a>, Failure> {
        let (mut input, mut bar) = open(path)?;
        let (shape, maker) = (&description.shape, Maker::of(path));
        let organization = asked.organization.or(maker.map(|_| Organization::Indexed));
        if organization == Some(Organization::Indexed) {
            let no_index = || format!("{} is not an indexed file of a known kind", path.display());
            let maker = maker.ok_or_else(|| Failure::System(no_index()))?;
            (input, bar) = description.indexed().stream(path, maker)?;
        }
        let base = asked.framing(organization.unwrap_or(Organization::Sequential), shape.size)?;

        let mut input = Input::new(input);
        input.held = base.file_trailer;
        let wanted = base.file_header + SAMPLE_SIZE.max(2 * shape.size);
        let start = input.peek(wanted).map_err(|cause| unreadable(path, &cause))?;
        let sample = Sample {
            bytes: start.get(base.file_header..).unwrap_or_default(),
            is_whole: start.len() < wanted,
            shape,
            encoding: asked.encoding,
        };
        let file = path.metadata().ok().filter(|file| file.is_file() && path != Path::new("-"));
        let whole = sample.is_whole.then_some((start.len() + base.file_trailer) as u64);
        let length = whole.or(file.map(|file| file.len()));
        let skipped = (base.file_header + base.file_trailer) as u64;
        let detected = match organization {
            None if asked.is_of_program => Ok(detect::framing_of_program(sample, base)),
            None => detect::framing(sample, base, length.map(|all| all.saturating_sub(skipped))),
            Some(named)
                if named.has_headers() && asked.header.is_none() && !asked.is_of_program =>
            {
                detect::header(sample, base)
            }
            Some(_) => Ok(base),
        };
        let mut framing = detected.map_err(|framings| doubt(path, &framings, shape))?;
        framing.encoding = asked.encoding.unwrap_or_else(|| sample.encoding(framing));
        let (record, cutter) = (Record::default(), Cutter::new(framing, shape, input));
        Ok(Records { framing, record, bar, has_dropped: false, path, shape, cutter, length })
    }

    /// Goes to the next record, without its frame, and says whether there was one.
    pub fn advance(&mut self) -> Result<bool, Failure> {
        while self.advance_to_any()? {
            let Record { content, bytes, frame, .. } = &mut self.record;
            self.has_dropped |= std::mem::take(frame) != Frame::default();
            match content {
                Content::Data => return Ok(true),
                Content::FileHeader
                    if *bytes == micro_focus::file_header(self.shape.min_size, self.shape.size) => {
                }
                _ => self.has_dropped = true,
            }
        }
        Ok(false)
    }

    /// Goes to the next record or other piece of the file, and says whether there was one.
    pub fn advance_to_any(&mut self) -> Result<bool, Failure> {
        self.cutter.read(&mut self.record).map_err(|cause| match cause.kind() {
            io::ErrorKind::InvalidData | io::ErrorKind::UnexpectedEof => self.misframed(&cause),
            _ => unreadable(self.path, &cause),
        })
    }

    fn misframed(&self, cause: &io::Error) -> Failure {
        let Records { framing, record, shape, .. } = self;
        let part = match record.content {
            Content::FileHeader => "its header".into(),
            Content::FileTrailer => "its trailer".into(),
            Content::Data => format!("record {}", record.number),
            Content::Skipped => format!("after record {}", record.number - 1),
        };
        let is_fixed = framing.organization == Organization::Sequential;
        let header = if framing.organization.has_headers() { " --record-header," } else { "" };
        let mut help = format!("--organization,{header} --record-size and --dialect change that.");
        if is_fixed {
            help += "\nIf each record is as long as its type says, pass --organization by-type.";
        }
        let rest = self.length.map(|length| length.saturating_sub(record.offset));
        if let Some(rest @ 1..=LIKELY_TRAILER) = rest
            && record.number > 1
            && framing.organization != Organization::Indexed
        {
            let or_header = if is_fixed { ", or share them with --file-header" } else { "" };
            help += &format!(
                "\nIf its last {rest} bytes are no record, pass --file-trailer {rest}{or_header}."
            );
        }
        Failure::System(format!(
            "{}, {part}, at offset {}: {cause}\nIt was read as with {}, with records of up to {} \
             bytes. {help}",
            self.path.display(),
            record.offset,
            flags(framing, shape),
            framing.size
        ))
    }
}

fn unreadable(path: &Path, cause: &io::Error) -> Failure {
    match cause.get_ref().and_then(|cause| cause.downcast_ref()) {
        Some(error) => indexed::unreadable(path, error),
        None => Failure::System(format!("cannot read {}: {cause}", path.display())),
    }
}

/// A data file that is being written. It appears only when it is whole.
pub struct Writer<'a> {
    /// The number of the record written last.
    pub previous: u64,
    /// Takes the records of an indexed file.
    loader: Option<Loader>,
    joiner: Joiner<'a>,
    output: Output,
}

impl<'a> Writer<'a> {
    pub fn create(
        path: &Path,
        framing: Framing,
        description: &'a Description,
    ) -> Result<Self, Failure> {
        let indexed =
            (framing.organization == Organization::Indexed).then(|| description.indexed());
        indexed.iter().try_for_each(|indexed| indexed.require_keys())?;
        let output = Output::create(path)?;
        let loader = indexed.map(|indexed| Loader::create(&indexed, &output)).transpose()?;
        Ok(Writer { previous: 0, loader, joiner: Joiner::new(framing, &description.shape), output })
    }

    pub fn write(&mut self, record: &Record) -> io::Result<()> {
        let previous = std::mem::replace(&mut self.previous, record.number);
        match &mut self.loader {
            Some(loader) if record.content == Content::Data => loader.write(&record.bytes),
            Some(_) => Err(io::Error::other("an indexed file holds only records")),
            None => self.joiner.write(&mut self.output, record, previous),
        }
    }

    pub fn finish(mut self) -> Result<(), Failure> {
        let ending = match self.loader {
            Some(loader) => loader.finish(),
            None => self.joiner.finish(&mut self.output),
        };
        ending.cannot("write", self.output.path())?;
        if self.joiner.has_padded {
            report::warn("spaces stand for a file header or trailer that was not given");
        }
        self.output.finish()
    }
}

pub fn scratch_file() -> Result<NamedTempFile, Failure> {
    NamedTempFile::new().cannot("write in", &std::env::temp_dir())
}

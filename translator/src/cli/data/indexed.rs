//! Indexed files: their keys, and their records as a stream.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

use cobol_rt::data::{Header, Transfer, is_indexed};
use cobol_rt::{FileError, RecordKey};
use indicatif::ProgressBar;

use super::berkeley;
use super::field::Field;
use crate::cli::failure::Failure;
use crate::cli::output::Output;
use crate::cli::report;
use crate::options::{Dialect, Options};
use crate::program::{self, ItemId, KeyOrder, Kind, Numeric, Program, Usage};

/// What comes before each record in the stream of an indexed file.
pub const STREAM_HEADER: Header = Header::Long;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Maker {
    Runtime,
    GnuCobol,
}

impl Maker {
    /// `None` unless `path` is an indexed file.
    pub fn of(path: &Path) -> Option<Maker> {
        const BERKELEY_BTREE: u32 = 0x053162;
        if is_indexed(path) {
            return Some(Maker::Runtime);
        }
        let mut start = [0; 16];
        path.is_file().then(|| File::open(path).ok()?.read_exact(&mut start).ok())??;
        (start[12..] == BERKELEY_BTREE.to_ne_bytes()).then_some(Maker::GnuCobol)
    }
}

pub struct Key {
    pub parts: Vec<KeyPart>,
    order: KeyOrder,
    pub duplicates: bool,
    pub descending: bool,
    pub suppressed: Option<u8>,
}

pub struct KeyPart {
    pub offset: usize,
    pub size: usize,
    pub field: Field,
}

impl Key {
    fn new(program: &Program, parts: &[ItemId], order: KeyOrder) -> Key {
        let part = |&part: &ItemId| {
            let item = &program[part];
            KeyPart { offset: item.offset, size: item.size, field: Field::of(&item.kind) }
        };
        Key {
            parts: parts.iter().map(part).collect(),
            order,
            duplicates: false,
            descending: false,
            suppressed: None,
        }
    }

    /// The key that `RECORD KEY IS item` would be.
    pub fn of_item(program: &Program, item: ItemId, options: &Options) -> Key {
        let is_hp = options.dialect == Dialect::Hp;
        let is_characters =
            || program.subtree(item).all(|part| Field::of(&program[part].kind).is_display());
        let order = match program[item].kind {
            Kind::Numeric(Numeric { usage, signed, .. }) if is_hp && !is_characters() => {
                match usage {
                    Usage::Packed => KeyOrder::Packed,
                    Usage::Comp6 => KeyOrder::Bytes,
                    _ if signed => KeyOrder::Signed,
                    _ => KeyOrder::Unsigned,
                }
            }
            _ if options.ebcdic_order && (is_hp || is_characters()) => KeyOrder::Ebcdic,
            _ => KeyOrder::Bytes,
        };
        Key::new(program, &[item], order)
    }

    pub fn of_file(program: &Program, keys: &[program::RecordKey]) -> Vec<Key> {
        let key = |key: &program::RecordKey| Key {
            duplicates: key.duplicates,
            descending: key.descending,
            suppressed: key.suppressed,
            ..Key::new(program, &key.parts, key.order)
        };
        keys.iter().map(key).collect()
    }

    fn for_runtime(&self) -> Option<RecordKey> {
        let parts = self.parts.iter().map(|part| RecordKey::new(part.offset, part.size));
        let key = parts.reduce(RecordKey::and)?;
        let key = match self.order {
            KeyOrder::Bytes => key,
            KeyOrder::Ebcdic => key.ebcdic(),
            KeyOrder::Packed => key.packed(),
            KeyOrder::Signed => key.signed(),
            KeyOrder::Unsigned => key.unsigned(),
        };
        let key = if self.descending { key.descending() } else { key };
        let key = self.suppressed.into_iter().fold(key, RecordKey::suppress);
        Some(if self.duplicates { key.duplicates() } else { key })
    }
}

/// What is known of an indexed file.
#[derive(Clone, Copy)]
pub struct Indexed<'a> {
    /// The prime key comes first. There may be none.
    pub keys: &'a [Key],
    pub size: usize,
    pub options: &'a Options,
}

impl Indexed<'_> {
    pub fn runtime_keys(&self) -> Vec<RecordKey> {
        self.keys.iter().filter_map(Key::for_runtime).collect()
    }

    /// Every record holds every key.
    pub fn min_size(&self) -> usize {
        let parts = self.keys.iter().flat_map(|key| &key.parts);
        parts.map(|part| part.offset + part.size).max().unwrap_or(1)
    }

    /// The records in the order of the prime key, each after a `STREAM_HEADER`.
    pub fn stream(
        &self,
        path: &Path,
        maker: Maker,
    ) -> Result<(Box<dyn BufRead>, ProgressBar), Failure> {
        let prime = Indexed { keys: self.keys.get(..1).unwrap_or_default(), ..*self };
        if maker == Maker::GnuCobol {
            prime.require_keys()?;
            return berkeley::unload(&prime, path);
        }
        let transfer = Transfer::open(path, self.size, prime.runtime_keys());
        let transfer = transfer.map_err(|error| unreadable(path, &error))?;
        let bar = report::byte_bar(transfer.count * (STREAM_HEADER.size() + self.size) as u64);
        let stream = Stream { transfer, record: io::Cursor::default() };
        Ok((Box::new(BufReader::new(bar.wrap_read(stream))), bar))
    }

    pub fn require_keys(&self) -> Result<(), Failure> {
        if self.keys.is_empty() {
            let help = "name its prime key with --key FIELD, or give its program and --file NAME";
            return Err(Failure::Usage(format!("an indexed file needs its keys: {help}")));
        }
        Ok(())
    }
}

struct Stream {
    transfer: Transfer,
    /// With its header.
    record: io::Cursor<Vec<u8>>,
}

impl Read for Stream {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        if self.record.fill_buf()?.is_empty()
            && let Some(record) = self.transfer.read().map_err(io::Error::other)?
        {
            let header = STREAM_HEADER.encode(record.len()).ok_or(io::ErrorKind::InvalidData)?;
            self.record = io::Cursor::new([&header, record].concat());
        }
        self.record.read(out)
    }
}

/// An indexed file that is being written.
pub struct Loader {
    transfer: Transfer,
    sizes: std::ops::RangeInclusive<usize>,
    count: u64,
}

impl Loader {
    pub fn create(indexed: &Indexed, output: &Output) -> Result<Loader, Failure> {
        let transfer = Transfer::create(draft(output)?, indexed.size, indexed.runtime_keys());
        let transfer =
            transfer.map_err(|error| failure(&error).after("cannot write", output.path()))?;
        Ok(Loader { transfer, sizes: indexed.min_size()..=indexed.size, count: 0 })
    }

    pub fn write(&mut self, record: &[u8]) -> io::Result<()> {
        self.count += 1;
        if !self.sizes.contains(&record.len()) {
            return Err(super::records::wrong_length(record.len()));
        }
        self.transfer.write(record).map_err(|error| match error.status() {
            status if status.is_invalid_key() => io::Error::other(format!(
                "record {} has the same key as an earlier one",
                self.count
            )),
            _ => io::Error::other(error),
        })
    }

    pub fn finish(self) -> io::Result<()> {
        self.transfer.close().map_err(io::Error::other)
    }
}

/// Where to build an indexed file that is to become `output`.
pub fn draft(output: &Output) -> Result<&Path, Failure> {
    let is_stream =
        || Failure::Usage(format!("{} cannot hold an indexed file", output.path().display()));
    Some(output.draft()).filter(|&draft| draft != output.path()).ok_or_else(is_stream)
}

pub fn unreadable(path: &Path, error: &FileError) -> Failure {
    let is_damaged = error.status().to_string() == "30";
    let help =
        if is_damaged { "\n`cobol2rs data check` finds the records that are sound." } else { "" };
    Failure::System(format!("cannot read {}: {}{help}", path.display(), cause(error)))
}

pub fn failure(error: &FileError) -> Failure {
    Failure::System(cause(error))
}

fn cause(error: &FileError) -> String {
    error.to_string().replace("the program describes", "the description makes")
}

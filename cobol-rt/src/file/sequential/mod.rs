//! `ORGANIZATION SEQUENTIAL` and `LINE SEQUENTIAL`.

mod buffer;
mod code_set;
mod foreign_text;
mod linage;
mod stream;

pub use linage::Linage;
use stream::{Advance, Advancing, Stream};

use super::connector::{Connector, Description, Verb, connector_methods};
use super::position::Direction;
use super::{FileResult, FileStatus};
use crate::{Alphanumeric, Storage};

/// `ORGANIZATION IS SEQUENTIAL`: records end to end, each behind its length if they vary.
#[derive(Default)]
pub struct SequentialFile(Connector<Stream>);

/// `ORGANIZATION IS LINE SEQUENTIAL`: a text file, with a record on each line.
#[derive(Default)]
pub struct LineSequentialFile(Connector<Stream>);

macro_rules! sequential_methods {
    ($file:ident, lines: $lines:literal) => {
        connector_methods!($file);

        impl $file {
            /// A closed file, with its COBOL name and the size of its largest record.
            pub fn new(name: &'static str, max_size: usize) -> Self {
                let description = Description {
                    sequential_access: true,
                    min_size: $lines.then_some(0),
                    ..Description::new(name, max_size)
                };
                Self(Connector::new(description, Stream::new($lines)))
            }

            /// `CLOSE WITH NO REWIND`
            pub fn close_no_rewind(&mut self) -> FileResult {
                self.close().map(|_| FileStatus::NO_REEL)
            }

            /// `CLOSE REEL` or `CLOSE UNIT`, which leave the file open.
            pub fn close_reel(&mut self) -> FileResult {
                self.0.close_reel()
            }

            /// `READ`
            #[inline]
            pub fn read(&mut self, area: &mut (impl Storage + ?Sized)) -> FileResult {
                let area = area.as_bytes_mut();
                if !$lines && self.0.organization.read_directly(area) {
                    return Ok(FileStatus::SUCCESS);
                }
                read(&mut self.0, area)
            }

            /// `WRITE`
            #[inline]
            pub fn write(&mut self, record: &(impl Alphanumeric + ?Sized)) -> FileResult {
                let record = record.as_bytes();
                if !$lines && self.0.update(|stream, _| stream.write_directly(record)) {
                    return Ok(FileStatus::SUCCESS);
                }
                write(&mut self.0, record, None, None)
            }

            /// `WRITE` of as many characters as the `DEPENDING ON` item says.
            #[inline]
            pub fn write_varying(
                &mut self,
                record: &(impl Alphanumeric + ?Sized),
                length: i64,
            ) -> FileResult {
                write(&mut self.0, record.as_bytes(), Some(length), None)
            }

            /// `WRITE AFTER ADVANCING lines`
            #[inline]
            pub fn write_after(
                &mut self,
                record: &(impl Alphanumeric + ?Sized),
                lines: i64,
            ) -> FileResult {
                self.print(record.as_bytes(), Advancing::After(Advance::Lines(lines)))
            }

            /// `WRITE BEFORE ADVANCING lines`
            #[inline]
            pub fn write_before(
                &mut self,
                record: &(impl Alphanumeric + ?Sized),
                lines: i64,
            ) -> FileResult {
                self.print(record.as_bytes(), Advancing::Before(Advance::Lines(lines)))
            }

            /// `WRITE AFTER ADVANCING PAGE`
            #[inline]
            pub fn write_after_page(
                &mut self,
                record: &(impl Alphanumeric + ?Sized),
            ) -> FileResult {
                self.print(record.as_bytes(), Advancing::After(Advance::Page))
            }

            /// `WRITE BEFORE ADVANCING PAGE`
            #[inline]
            pub fn write_before_page(
                &mut self,
                record: &(impl Alphanumeric + ?Sized),
            ) -> FileResult {
                self.print(record.as_bytes(), Advancing::Before(Advance::Page))
            }

            fn print(&mut self, record: &[u8], advancing: Advancing) -> FileResult {
                write(&mut self.0, record, None, Some(advancing))
            }

            /// `REWRITE` of the record just read, whose length cannot change.
            #[inline]
            pub fn rewrite(&mut self, record: &(impl Alphanumeric + ?Sized)) -> FileResult {
                rewrite(&mut self.0, record.as_bytes(), None)
            }

            /// `REWRITE` of as many characters as the `DEPENDING ON` item says.
            #[inline]
            pub fn rewrite_varying(
                &mut self,
                record: &(impl Alphanumeric + ?Sized),
                length: i64,
            ) -> FileResult {
                rewrite(&mut self.0, record.as_bytes(), Some(length))
            }

            /// `LINAGE`. The values take effect at the next OPEN or new page.
            pub fn set_linage(&mut self, linage: Linage) {
                self.0.update(|stream, _| stream.set_linage(linage));
            }

            /// `LINAGE-COUNTER`
            pub fn linage_counter(&self) -> i64 {
                self.0.ask(Stream::linage_counter)
            }
        }
    };
}

sequential_methods!(SequentialFile, lines: false);
sequential_methods!(LineSequentialFile, lines: true);

impl SequentialFile {
    /// Records that vary follow IBM's record descriptor word, whose length counts its own 4 bytes.
    #[must_use]
    pub fn with_rdw(mut self) -> Self {
        self.0.organization.has_rdw = true;
        self
    }

    /// `CODE-SET IS EBCDIC`. `binary` has the offset and length of each packed or binary field.
    #[must_use]
    pub fn ebcdic(mut self, binary: &[(usize, usize)]) -> Self {
        self.0.organization.code_set = Some(code_set::CodeSet::new(binary));
        self
    }
}

fn read(file: &mut Connector<Stream>, area: &mut [u8]) -> FileResult {
    file.perform(Verb::Read(Direction::Next), |stream, description| {
        let status = stream.read(description, area)?;
        if let Some(code_set) = &stream.code_set {
            code_set.decode(&mut area[..stream.record_length]);
        }
        Ok(status)
    })
}

fn write(
    file: &mut Connector<Stream>,
    record: &[u8],
    length: Option<i64>,
    advancing: Option<Advancing>,
) -> FileResult {
    if length.is_none() && file.update(|stream, _| stream.print_directly(record, advancing)) {
        return Ok(FileStatus::SUCCESS);
    }
    file.perform(Verb::Write, |stream, description| {
        stream.write(stream.written(description, record, length)?, advancing)
    })
}

fn rewrite(file: &mut Connector<Stream>, record: &[u8], length: Option<i64>) -> FileResult {
    file.perform(Verb::Rewrite, |stream, description| {
        stream.rewrite(stream.written(description, record, length)?)
    })
}

impl LineSequentialFile {
    /// Whether this has not been asked since the OPEN.
    pub(super) fn take_start(&mut self) -> bool {
        self.0.update(|stream, _| std::mem::take(&mut stream.at_start))
    }
}

//! The bytes of sequential files: how records are set apart, and what ADVANCING adds.

use std::ops::Range;

use super::buffer::Buffer;
use super::code_set::CodeSet;
use super::foreign_text::complaint;
use super::linage::{Linage, Pages};
use crate::file::connector::{Description, Opening, Organization};
use crate::file::disk::{Handle, Usage};
use crate::file::error::{Attempt, Failure};
use crate::file::framing::{BYTE_ORDER_MARK, Header};
use crate::text::unpadded;
use crate::{FileStatus, OpenMode};

#[derive(Clone, Copy)]
pub(super) enum Advancing {
    Before(Advance),
    After(Advance),
}

#[derive(Clone, Copy)]
pub(super) enum Advance {
    Lines(i64),
    Page,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Format {
    #[default]
    Fixed,
    Variable(Header),
    /// `padded` keeps trailing spaces.
    Lines {
        padded: bool,
    },
}

#[derive(Default)]
pub(super) struct Stream {
    buffer: Buffer,
    format: Format,
    /// `ORGANIZATION IS LINE SEQUENTIAL`
    has_lines: bool,
    pub has_rdw: bool,
    pub code_set: Option<CodeSet>,
    /// The record size while a READ is a plain copy that no later statement depends on.
    direct_read: Option<usize>,
    /// The same for WRITE.
    direct_write: Option<usize>,
    /// The record size while a WRITE is only a line and its line feeds.
    direct_print: Option<usize>,
    pub record_length: usize,
    /// Where in the buffer the record last read is, if all of it is there.
    last_read: Option<Range<usize>>,
    pub at_start: bool,
    /// Whether the last ADVANCING was AFTER, so that CLOSE has a line to end.
    line_is_open: bool,
    pages: Option<Pages>,
}

impl Organization for Stream {
    fn open(&mut self, &Opening { unit, path, mode, description }: &Opening<'_>) -> Attempt<()> {
        let setting = |name| unit.variable(name).unwrap_or_default().to_ascii_lowercase();
        self.format = Format::Fixed;
        if self.has_lines || self.pages.is_some() {
            let value = setting("COB_LS_FIXED");
            let padded = ["1", "y", "yes", "on", "t", "true"].iter().any(|yes| value == *yes);
            self.format = Format::Lines { padded };
        } else if description.min_size.is_some() {
            let chosen = setting("COB_VARSEQ_FORMAT").to_str().and_then(Header::of_setting);
            let usual = if self.has_rdw { Header::Rdw } else { Header::default() };
            self.format = Format::Variable(chosen.unwrap_or(usual));
        }
        let appends = mode.only_writes();
        if appends && let Some(pages) = &mut self.pages {
            pages.open()?;
        }
        if path.starts_with("/dev") {
            // This may be the console, where what was displayed before must come first.
            unit.flush().map_err(|fault| Failure::because(FileStatus::PERMANENT_ERROR, fault))?;
        }
        self.buffer = match appends && path.as_os_str() == "/dev/stdout" {
            true => Buffer::of_console(unit.standard_output()),
            false => Buffer::new(Handle::open(path, mode, Usage::Stream(unit))?, appends),
        };
        self.buffer.is_standard_error = path.as_os_str() == "/dev/stderr";
        if matches!(self.format, Format::Lines { .. })
            && let Some(complaint) = complaint(&self.buffer.peek())
        {
            unit.warn(&format!("{} (\"{}\") {complaint}", description.name, path.display()));
        }
        if description.openvms && !appends && self.holds_text(description.max_size)? {
            self.format = Format::Lines { padded: false };
        }
        let fixed_size = (self.format == Format::Fixed).then_some(description.max_size);
        let is_plain = self.code_set.is_none() && !description.openvms && !self.buffer.is_console();
        self.direct_read = fixed_size.filter(|_| is_plain && mode == OpenMode::Input);
        let is_plain = is_plain && !self.buffer.has_company();
        self.direct_write = fixed_size.filter(|_| is_plain && appends);
        let has_plain_lines =
            self.format == Format::Lines { padded: false } && self.pages.is_none();
        self.direct_print =
            (is_plain && appends && has_plain_lines).then_some(description.max_size);
        self.record_length = fixed_size.unwrap_or(0);
        self.at_start = true;
        Ok(())
    }

    fn commit(&mut self) -> Attempt<()> {
        Ok(self.buffer.commit()?)
    }

    fn share(&mut self) -> Attempt<()> {
        if self.buffer.has_company() {
            (self.direct_write, self.direct_print) = (None, None);
            self.buffer.flush()?;
        }
        Ok(())
    }

    fn close(&mut self) -> Attempt<()> {
        (self.direct_read, self.direct_write, self.direct_print) = (None, None, None);
        let mut buffer = std::mem::take(&mut self.buffer);
        buffer.new_lines(std::mem::take(&mut self.line_is_open).into())?;
        Ok(buffer.flush()?)
    }
}

impl Stream {
    pub fn new(has_lines: bool) -> Self {
        Self { has_lines, ..Self::default() }
    }

    /// On OpenVMS a file knows that it is text. Here it must start with lines that fit the record.
    fn holds_text(&mut self, max_size: usize) -> Attempt<bool> {
        self.buffer.fill(max_size + 2)?;
        let start = self.buffer.unread();
        let is_text = |byte: &u8| *byte >= b' ' || b"\t\r\x0C".contains(byte);
        let is_line =
            |line: &[u8]| line.trim_ascii_end().len() <= max_size && line.iter().all(is_text);
        Ok(start.contains(&b'\n') && start.split(|&byte| byte == b'\n').all(is_line))
    }

    pub fn set_linage(&mut self, linage: Linage) {
        self.pages.get_or_insert(Pages::new(linage)).next = linage;
    }

    pub fn linage_counter(&self) -> i64 {
        self.pages.as_ref().map_or(0, |pages| pages.counter)
    }

    #[cfg_attr(not(debug_assertions), inline)]
    pub fn read_directly(&mut self, area: &mut [u8]) -> bool {
        self.direct_read == Some(area.len())
            && !self.buffer.is_stale()
            && self.buffer.take(area.len()).map(|record| area.copy_from_slice(record)).is_some()
    }

    #[cfg_attr(not(debug_assertions), inline)]
    pub fn write_directly(&mut self, record: &[u8]) -> bool {
        self.direct_write == Some(record.len()) && self.buffer.try_append(record)
    }

    #[inline]
    pub fn print_directly(&mut self, record: &[u8], advancing: Option<Advancing>) -> bool {
        let Some(max_size) = self.direct_print else { return false };
        let (before, after) = match advancing {
            None => (0, 1),
            Some(Advancing::After(Advance::Lines(lines @ 1..100))) => (lines as usize, 0),
            Some(Advancing::Before(Advance::Lines(lines @ 1..100))) => (0, lines as usize),
            _ => return false,
        };
        let line = unpadded(&record[..record.len().min(max_size)]);
        let fits = self.buffer.try_append_line(before, line, after);
        if fits {
            self.line_is_open = after == 0;
        }
        fits
    }

    #[inline]
    pub fn read(&mut self, description: &Description, area: &mut [u8]) -> Attempt {
        if self.buffer.is_stale() {
            self.buffer.forget_unread()?;
        }
        let length = match self.format {
            Format::Lines { .. } => return self.read_line(description.max_size, area),
            _ if !self.buffer.fill(1)? => return Err(FileStatus::AT_END.into()),
            Format::Fixed => description.max_size,
            Format::Variable(header) => {
                if !self.buffer.fill(header.size())? {
                    let cause = "the file ends within the length of a record";
                    return Err(Failure::because(FileStatus::PERMANENT_ERROR, cause));
                }
                let length = header.decode(self.buffer.unread());
                self.buffer.pass(header.size());
                length
            }
        };
        self.buffer.fill(length.min(description.max_size))?;
        let unread = self.buffer.unread();
        self.record_length = description.deliver(&unread[..length.min(unread.len())], area);
        if self.record_length == length {
            self.last_read = Some(self.buffer.pass(length));
            return Ok(description.read_status(length));
        }
        self.last_read = None;
        self.buffer.skip(length)?;
        Ok(FileStatus::WRONG_LENGTH)
    }

    #[inline]
    fn read_line(&mut self, max_size: usize, area: &mut [u8]) -> Attempt {
        let size = max_size.min(area.len());
        let area = &mut area[..size];
        let unread = self.buffer.unread();
        let line = memchr::memchr2(b'\n', b'\r', unread).and_then(|end| match unread[end..] {
            [b'\n', ..] => Some((end, 1)),
            [b'\r', b'\n', ..] => Some((end, 2)),
            _ => None,
        });
        if let Some((length, ending)) = line {
            self.record_length = length.min(size);
            area[..self.record_length].copy_from_slice(&unread[..self.record_length]);
            self.last_read = Some(self.buffer.pass(length));
            self.buffer.pass(ending);
        } else {
            self.record_length = self.read_awkward_line(area)?;
        }
        area[self.record_length..].fill(b' ');
        Ok(FileStatus::SUCCESS)
    }

    /// Reads a line that is not all in the window, has no end, or holds a carriage return.
    #[cold]
    fn read_awkward_line(&mut self, area: &mut [u8]) -> Attempt<usize> {
        // No more of a line than this is held, so a file without line ends takes little memory.
        let longest = 2 * area.len() + 4096;
        let line_end = |buffer: &Buffer| memchr::memchr(b'\n', buffer.unread());
        while line_end(&self.buffer).is_none() {
            let held = self.buffer.unread().len();
            if held > longest || !self.buffer.fill(held + 1)? {
                break;
            }
        }
        if std::mem::take(&mut self.at_start) && self.buffer.unread().starts_with(BYTE_ORDER_MARK) {
            self.buffer.pass(BYTE_ORDER_MARK.len());
        }
        let (unread, end) = (self.buffer.unread(), line_end(&self.buffer));
        if unread.is_empty() {
            return Err(FileStatus::AT_END.into());
        }
        let line = &unread[..end.unwrap_or(unread.len())];
        let characters = line.iter().filter(|&&byte| byte != b'\r');
        let length = area.iter_mut().zip(characters).map(|(to, from)| *to = *from).count();
        let (held, carriage_return) = (line.len(), usize::from(line.ends_with(b"\r")));
        self.last_read = Some(self.buffer.pass(held - carriage_return));
        self.buffer.pass(carriage_return);
        if end.is_none() && held + BYTE_ORDER_MARK.len() > longest {
            self.last_read = None;
            while self.buffer.fill(1)? && line_end(&self.buffer).is_none() {
                self.buffer.pass(self.buffer.unread().len());
            }
        }
        self.buffer.pass(line_end(&self.buffer).map_or(0, |end| end + 1));
        Ok(length)
    }

    /// The part of `record` that goes to the file.
    #[inline]
    pub fn written<'a>(
        &self,
        description: &Description,
        record: &'a [u8],
        length: Option<i64>,
    ) -> Attempt<&'a [u8]> {
        let Format::Lines { padded } = self.format else {
            return description.written(record, length);
        };
        let line = match length {
            Some(_) => description.written(record, length)?,
            None => &record[..record.len().min(description.max_size)],
        };
        Ok(if padded { line } else { unpadded(line) })
    }

    #[inline]
    pub fn write(&mut self, record: &[u8], advancing: Option<Advancing>) -> Attempt {
        let status = self.append(record, advancing)?;
        if self.buffer.is_console() || self.buffer.has_company() {
            self.buffer.flush()?;
        }
        Ok(status)
    }

    #[inline]
    fn append(&mut self, record: &[u8], advancing: Option<Advancing>) -> Attempt {
        let advancing = match (advancing, self.format) {
            (Some(advancing), _) => advancing,
            (None, Format::Lines { .. }) => Advancing::Before(Advance::Lines(1)),
            (None, _) => return self.put(record).map(|()| FileStatus::SUCCESS),
        };
        match &mut self.pages {
            Some(pages) => pages.begin(&mut self.buffer)?,
            None => self.line_is_open = matches!(advancing, Advancing::After(_)),
        }
        match advancing {
            Advancing::After(advance) => {
                let status = self.advance(advance)?;
                self.put(record).map(|()| status)
            }
            Advancing::Before(advance) => self.put(record).and_then(|()| self.advance(advance)),
        }
    }

    #[inline]
    fn put(&mut self, record: &[u8]) -> Attempt<()> {
        if let Format::Variable(header) = self.format {
            let length = header.encode(record.len()).ok_or_else(|| {
                let cause = "a record over 65535 bytes needs COB_VARSEQ_FORMAT=1";
                Failure::because(FileStatus::BAD_LENGTH, cause)
            })?;
            self.buffer.append(&length[..header.size()])?;
        }
        self.buffer.append(record)?;
        if let Some(code_set) = &self.code_set {
            code_set.encode(self.buffer.last_mut(record.len()));
        }
        Ok(self.buffer.new_lines(self.pages.is_some().into())?)
    }

    #[inline]
    fn advance(&mut self, advance: Advance) -> Attempt {
        match (&mut self.pages, advance) {
            (Some(pages), _) => return pages.advance(&mut self.buffer, advance),
            (None, Advance::Page) => self.buffer.append(b"\x0C")?,
            (None, Advance::Lines(0)) => self.buffer.append(b"\r")?,
            (None, Advance::Lines(lines)) => self.buffer.new_lines(lines)?,
        }
        Ok(FileStatus::SUCCESS)
    }

    /// A line may become shorter, and is then padded with spaces.
    pub fn rewrite(&mut self, record: &[u8]) -> Attempt {
        let fits = |old: &Range<usize>| match self.format {
            Format::Lines { .. } => record.len() <= old.len(),
            _ => record.len() == old.len(),
        };
        let old = self.last_read.clone().filter(fits).ok_or(FileStatus::BAD_LENGTH)?;
        let bytes = self.buffer.change(old);
        crate::text::move_left(bytes, record);
        self.code_set.iter().for_each(|code_set| code_set.encode(bytes));
        if self.buffer.has_company() {
            self.buffer.flush()?;
        }
        Ok(FileStatus::SUCCESS)
    }
}

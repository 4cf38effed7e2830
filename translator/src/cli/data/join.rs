//! Joins records into a file.

use std::io::{self, Read, Write};

use cobol_rt::data::{BYTE_ORDER_MARK, Slot};

use super::blocks::Blocker;
use super::input::invalid;
use super::micro_focus;
use super::reading::{Reader, own_length};
use super::records::{Content, Framing, Organization, Record, wrong_length};
use super::shape::Shape;

pub struct Joiner<'a> {
    framing: Framing,
    shape: &'a Shape,
    /// What was written last.
    last: Option<Content>,
    blocker: Blocker,
    /// Of a Micro Focus record.
    header_size: usize,
    /// Spaces have stood for a file header or trailer that was not given.
    pub has_padded: bool,
}

impl<'a> Joiner<'a> {
    pub fn new(framing: Framing, shape: &'a Shape) -> Joiner<'a> {
        let blocker = Blocker::default();
        Joiner { framing, shape, last: None, blocker, header_size: 0, has_padded: false }
    }

    /// `previous` is the number of the record written last.
    pub fn write(
        &mut self,
        output: &mut dyn Write,
        record: &Record,
        previous: u64,
    ) -> io::Result<()> {
        let is_micro_focus = self.framing.organization == Organization::MicroFocus;
        if self.last.is_none() && record.content != Content::FileHeader {
            self.start(output)?;
        }
        let check_size = |flag, size| match record.bytes.len() {
            length if length == size => Ok(()),
            length => Err(invalid(format!("these {length} bytes need {flag} {length}"))),
        };
        match (self.last.replace(record.content), record.content) {
            (Some(Content::FileTrailer), _) => Err(invalid("it follows the file's trailer".into())),
            (_, Content::Data) => return self.write_data(output, record, previous),
            (Some(_), Content::FileHeader) => {
                Err(invalid("the file's header must be first".into()))
            }
            (None, Content::FileHeader) if is_micro_focus => {
                micro_focus::record_header_size(&record.bytes).map(|size| self.header_size = size)
            }
            (None, Content::FileHeader) => check_size("--file-header", self.framing.file_header),
            (_, Content::FileTrailer) => check_size("--file-trailer", self.framing.file_trailer),
            (_, Content::Skipped) if is_micro_focus => Ok(()),
            (_, Content::Skipped) => Err(invalid("it needs --organization micro-focus".into())),
        }?;
        self.blocker.flush(&self.framing, output)?;
        output.write_all(&record.bytes)
    }

    pub fn finish(&mut self, output: &mut dyn Write) -> io::Result<()> {
        if self.last.is_none() {
            self.start(output)?;
        }
        if self.last != Some(Content::FileTrailer) {
            self.pad(output, Content::FileTrailer, self.framing.file_trailer)?;
        }
        Ok(())
    }

    /// Writes the header of a file that was given none.
    fn start(&mut self, output: &mut dyn Write) -> io::Result<()> {
        if self.framing.organization != Organization::MicroFocus {
            return self.pad(output, Content::FileHeader, self.framing.file_header);
        }
        let bytes = micro_focus::file_header(self.shape.min_size, self.framing.size);
        self.write(output, &Record { content: Content::FileHeader, bytes, ..Record::default() }, 0)
    }

    fn pad(&mut self, output: &mut dyn Write, content: Content, size: usize) -> io::Result<()> {
        self.has_padded |= size > 0;
        let bytes = vec![self.framing.encoding.space(); size];
        self.write(output, &Record { content, bytes, ..Record::default() }, 0)
    }

    fn write_data(
        &mut self,
        output: &mut dyn Write,
        record: &Record,
        previous: u64,
    ) -> io::Result<()> {
        let (framing, bytes) = (&self.framing, &record.bytes);
        let length = bytes.len();
        match framing.organization {
            Organization::Sequential if length != framing.size => Err(wrong_length(length)),
            Organization::Sequential => output.write_all(bytes),
            Organization::ByType => {
                let padding = vec![framing.encoding.space(); self.own_length(bytes)? - length];
                output.write_all(bytes)?;
                output.write_all(&padding)
            }
            Organization::LineSequential => {
                if bytes.iter().any(|&byte| framing.ends_line(byte)) {
                    return Err(invalid("it holds a line end, and so cannot be a line".into()));
                }
                let end = framing.encoding.encode(record.end.as_deref().unwrap_or("\n"));
                output.write_all(if record.has_mark { BYTE_ORDER_MARK } else { b"" })?;
                output.write_all(bytes)?;
                output.write_all(&end.map_err(|_| invalid("its line end is not one".into()))?)
            }
            Organization::Relative if !(1..=framing.size).contains(&length) => {
                Err(wrong_length(length))
            }
            Organization::Relative => {
                if record.number <= previous || record.number > Slot::LAST as u64 {
                    let rule =
                        format!("slot numbers must ascend, from 1 to at most {}", Slot::LAST);
                    return Err(invalid(rule));
                }
                let vacant = (record.number - previous - 1) * (Slot::HEADER + framing.size) as u64;
                io::copy(&mut io::repeat(0).take(vacant), output)?;
                output.write_all(&Slot::header(length))?;
                output.write_all(bytes)?;
                output.write_all(&vec![0; framing.size - length])
            }
            Organization::MicroFocus => micro_focus::write(output, self.header_size, record),
            Organization::Variable
            | Organization::Rdw
            | Organization::Blocked
            | Organization::Indexed => self.blocker.write(framing, output, record),
        }
    }

    /// Nothing but the record itself will tell where the next one starts.
    fn own_length(&self, bytes: &[u8]) -> io::Result<usize> {
        let (least, own) = if self.framing.length_field.is_some() {
            let own = own_length(bytes, self.shape, &self.framing).map_err(invalid)?;
            (own, own)
        } else {
            let reading = Reader::new(self.shape, &self.framing).read(bytes);
            (reading.extent(), reading.typed_length())
        };
        match bytes.len() {
            length if (least.max(1)..=own).contains(&length) => Ok(own),
            length => Err(invalid(format!("it has {length} bytes, but would be read as {own}"))),
        }
    }
}

//! The ways in which records lie in a file.

use std::io::{self, BufRead, Read, Write};

use clap::ValueEnum;
use cobol_rt::data::{BYTE_ORDER_MARK, Header, Slot};

use super::encoding::{Encoding, hex};
use super::indexed::STREAM_HEADER;

const CTRL_Z: u8 = 0x1a;
/// How far a line may pass the record size. Past that, the file is not one of lines.
pub const MOST_EXCESS: usize = 1 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Organization {
    /// Records of one size, end to end
    #[value(alias = "fixed")]
    Sequential,
    /// Records of any size after GnuCOBOL's header, which COB_VARSEQ_FORMAT chooses
    Variable,
    /// Records of any size after IBM's record descriptor word
    Rdw,
    /// Lines of text
    LineSequential,
    /// Numbered slots
    Relative,
    /// An indexed file of a translated program; GnuCOBOL's can be read too
    Indexed,
}

/// That of `Variable` records.
pub fn header_of_environment() -> Header {
    let setting = std::env::var("COB_VARSEQ_FORMAT").unwrap_or_default();
    Header::of_setting(&setting).unwrap_or_default()
}

/// All that it takes to read or write a file's records.
#[derive(Clone, Copy)]
pub struct Framing {
    pub organization: Organization,
    pub encoding: Encoding,
    /// Of the largest record.
    pub size: usize,
    /// Of `Variable` records.
    pub header: Header,
}

#[derive(Default)]
pub struct Record {
    pub bytes: Vec<u8>,
    /// From 1. In a relative file, its slot.
    pub number: u64,
    /// A UTF-8 mark comes before this line.
    pub has_mark: bool,
    /// What ends this line, unless it is a line feed.
    pub end: Option<String>,
}

impl Framing {
    /// Whether the file keeps each record's own length.
    pub fn has_lengths(&self) -> bool {
        !matches!(self.organization, Organization::Sequential | Organization::LineSequential)
    }

    /// The length that a program would write of `area`, whose last field ends at `extent`.
    pub fn natural_length(&self, area: &[u8], extent: usize) -> usize {
        let unpadded = self.encoding.unpadded(area).len();
        match self.organization {
            Organization::Sequential => self.size.max(unpadded),
            Organization::LineSequential => unpadded,
            _ => extent.max(unpadded),
        }
    }

    fn header(&self) -> Header {
        match self.organization {
            Organization::Rdw => Header::Rdw,
            Organization::Indexed => STREAM_HEADER,
            _ => self.header,
        }
    }

    fn ends_line(&self, byte: u8) -> bool {
        if self.encoding.is_ebcdic() { matches!(byte, 0x15 | 0x25) } else { byte == b'\n' }
    }

    /// Makes `record` the next one, and says whether there was one.
    pub fn read(&self, input: &mut dyn BufRead, record: &mut Record) -> io::Result<bool> {
        loop {
            if input.fill_buf()?.is_empty() {
                return Ok(false);
            }
            record.number += 1;
            record.bytes.clear();
            match self.organization {
                Organization::Sequential => take(input, self.size, &mut record.bytes)?,
                Organization::LineSequential => self.read_line(input, record)?,
                Organization::Relative if !self.read_slot(input, &mut record.bytes)? => continue,
                Organization::Relative => {}
                Organization::Variable | Organization::Rdw | Organization::Indexed => {
                    let length = self.read_header(input)?;
                    take(input, length, &mut record.bytes)?;
                }
            }
            return Ok(true);
        }
    }

    /// Unlike a program, this takes no header that a program would not write.
    fn read_header(&self, input: &mut dyn BufRead) -> io::Result<usize> {
        let header = self.header();
        let mut bytes = Vec::new();
        take(input, header.size(), &mut bytes)?;
        let length = header.decode(&bytes);
        if !header.encode(length).is_some_and(|written| written.starts_with(&bytes)) {
            return Err(invalid(format!("X\"{}\" is no header", hex(&bytes))));
        }
        Ok(length)
    }

    fn read_slot(&self, input: &mut dyn BufRead, bytes: &mut Vec<u8>) -> io::Result<bool> {
        take(input, Slot::HEADER + self.size, bytes)?;
        let length = Slot::split(bytes).map_or(0, |(length, _)| length);
        if length > self.size {
            return Err(invalid(format!(
                "its slot of {} bytes claims to hold {length}",
                self.size
            )));
        }
        bytes.drain(..Slot::HEADER);
        bytes.truncate(length);
        Ok(length > 0)
    }

    fn read_line(&self, input: &mut dyn BufRead, record: &mut Record) -> io::Result<()> {
        let (line, mut end) = (&mut record.bytes, Vec::new());
        while end.is_empty() {
            let buffer = input.fill_buf()?;
            let length = buffer.iter().take_while(|&&byte| !self.ends_line(byte)).count();
            line.extend_from_slice(&buffer[..length]);
            end.extend(buffer.get(length));
            if buffer.is_empty() {
                break;
            } else if line.len() > self.size + MOST_EXCESS {
                return Err(invalid("the line does not end".into()));
            }
            input.consume(length + end.len());
        }
        if end.is_empty() {
            end.extend(line.pop_if(|last| *last == CTRL_Z));
        } else if input.fill_buf()? == [CTRL_Z] {
            input.consume(1);
            end.push(CTRL_Z);
        }
        end.splice(..0, line.pop_if(|last| *last == b'\r'));
        record.end = self.encoding.decode(&end).filter(|end| end != "\n");
        record.has_mark = record.number == 1 && line.starts_with(BYTE_ORDER_MARK);
        line.drain(..if record.has_mark { BYTE_ORDER_MARK.len() } else { 0 });
        Ok(())
    }

    /// `previous` is the number of the record written last.
    pub fn write(&self, output: &mut dyn Write, record: &Record, previous: u64) -> io::Result<()> {
        let (bytes, length) = (&record.bytes, record.bytes.len());
        let wrong_length = || wrong_length(length);
        match self.organization {
            Organization::Sequential if length != self.size => Err(wrong_length()),
            Organization::Sequential => output.write_all(bytes),
            Organization::LineSequential => {
                if bytes.iter().any(|&byte| self.ends_line(byte)) {
                    return Err(invalid("it holds a line end, and so cannot be a line".into()));
                }
                let end = self.encoding.encode(record.end.as_deref().unwrap_or("\n"));
                output.write_all(if record.has_mark { BYTE_ORDER_MARK } else { b"" })?;
                output.write_all(bytes)?;
                output.write_all(&end.map_err(|_| invalid("its line end is not one".into()))?)
            }
            Organization::Relative if !(1..=self.size).contains(&length) => Err(wrong_length()),
            Organization::Relative => {
                if record.number <= previous || record.number > Slot::LAST as u64 {
                    let rule =
                        format!("slot numbers must ascend, from 1 to at most {}", Slot::LAST);
                    return Err(invalid(rule));
                }
                let vacant = (record.number - previous - 1) * (Slot::HEADER + self.size) as u64;
                io::copy(&mut io::repeat(0).take(vacant), output)?;
                output.write_all(&Slot::header(length))?;
                output.write_all(bytes)?;
                output.write_all(&vec![0; self.size - length])
            }
            Organization::Variable | Organization::Rdw | Organization::Indexed => {
                let header = self.header().encode(length).ok_or_else(wrong_length)?;
                output.write_all(&header[..self.header().size()])?;
                output.write_all(bytes)
            }
        }
    }
}

fn take(input: &mut dyn BufRead, length: usize, bytes: &mut Vec<u8>) -> io::Result<()> {
    match input.take(length as u64).read_to_end(bytes)? {
        read if read == length => Ok(()),
        read => Err(io::Error::new(
            io::ErrorKind::UnexpectedEof,
            format!("the file ends after {read} of its {length} bytes"),
        )),
    }
}

pub fn wrong_length(length: usize) -> io::Error {
    invalid(format!("this file cannot hold a record of {length} bytes"))
}

fn invalid(message: String) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, message)
}

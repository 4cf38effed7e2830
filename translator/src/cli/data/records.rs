//! The ways in which records lie in a file.

use std::io::{self, BufRead, Read, Write};

use clap::ValueEnum;

use super::encoding::Encoding;

const MARK: &[u8] = b"\xef\xbb\xbf";
const CTRL_Z: u8 = 0x1a;
/// How far a line may pass the record size. Past that, the file is not one of lines.
pub const MOST_EXCESS: usize = 1 << 20;
/// The length in a relative file's slot.
const SLOT_HEADER: usize = 8;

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

/// The length before a variable record.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Header {
    /// Two bytes, greatest first, and two zeros.
    Short,
    /// The same, and the length counts these four bytes.
    Rdw,
    Long,
    Native,
    Bare,
}

impl Header {
    pub fn of_environment() -> Header {
        match std::env::var("COB_VARSEQ_FORMAT").as_deref() {
            Ok("1") => Header::Long,
            Ok("2") => Header::Native,
            Ok("3") => Header::Bare,
            _ => Header::Short,
        }
    }

    fn size(self) -> usize {
        if self == Header::Bare { 2 } else { 4 }
    }

    fn length(self, bytes: [u8; 4]) -> Option<usize> {
        let short = usize::from(u16::from_be_bytes([bytes[0], bytes[1]]));
        match self {
            Header::Long => Some(u32::from_be_bytes(bytes) as usize),
            Header::Native => Some(u32::from_ne_bytes(bytes) as usize),
            _ if bytes[2..] != [0, 0] => None,
            Header::Rdw => short.checked_sub(4),
            Header::Short | Header::Bare => Some(short),
        }
    }

    fn bytes(self, length: usize) -> Option<[u8; 4]> {
        let short =
            |length: usize| Some((u32::from(u16::try_from(length).ok()?) << 16).to_be_bytes());
        match self {
            Header::Long => Some(u32::try_from(length).ok()?.to_be_bytes()),
            Header::Native => Some(u32::try_from(length).ok()?.to_ne_bytes()),
            Header::Rdw => short(length + 4),
            Header::Short | Header::Bare => short(length),
        }
    }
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

    /// An indexed file passes through a plain one with long headers.
    fn header(&self) -> Header {
        match self.organization {
            Organization::Rdw => Header::Rdw,
            Organization::Indexed => Header::Long,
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
                    let (header, mut bytes) = (self.header(), Vec::new());
                    take(input, header.size(), &mut bytes)?;
                    let length =
                        header.length(std::array::from_fn(|at| *bytes.get(at).unwrap_or(&0)));
                    let no_length =
                        || invalid(format!("X\"{}\" is no header", super::encoding::hex(&bytes)));
                    take(input, length.ok_or_else(no_length)?, &mut record.bytes)?;
                }
            }
            return Ok(true);
        }
    }

    fn read_slot(&self, input: &mut dyn BufRead, bytes: &mut Vec<u8>) -> io::Result<bool> {
        take(input, SLOT_HEADER + self.size, bytes)?;
        let length = u64::from_le_bytes(std::array::from_fn(|at| bytes[at]));
        if length > self.size as u64 {
            return Err(invalid(format!(
                "its slot of {} bytes claims to hold {length}",
                self.size
            )));
        }
        bytes.drain(..SLOT_HEADER);
        bytes.truncate(length as usize);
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
        record.has_mark = record.number == 1 && line.starts_with(MARK);
        line.drain(..if record.has_mark { MARK.len() } else { 0 });
        Ok(())
    }

    /// `previous` is the number of the record written last.
    pub fn write(&self, output: &mut dyn Write, record: &Record, previous: u64) -> io::Result<()> {
        let (bytes, length) = (&record.bytes, record.bytes.len());
        let wrong_length = || invalid(format!("this file cannot hold a record of {length} bytes"));
        match self.organization {
            Organization::Sequential if length != self.size => Err(wrong_length()),
            Organization::Sequential => output.write_all(bytes),
            Organization::LineSequential => {
                if bytes.iter().any(|&byte| self.ends_line(byte)) {
                    return Err(invalid("it holds a line end, and so cannot be a line".into()));
                }
                let end = self.encoding.encode(record.end.as_deref().unwrap_or("\n"));
                output.write_all(if record.has_mark { MARK } else { b"" })?;
                output.write_all(bytes)?;
                output.write_all(&end.map_err(|_| invalid("its line end is not one".into()))?)
            }
            Organization::Relative | Organization::Indexed
                if !(1..=self.size).contains(&length) =>
            {
                Err(wrong_length())
            }
            Organization::Relative => {
                if record.number <= previous || record.number > i32::MAX as u64 {
                    let rule = format!("slot numbers must ascend, from 1 to at most {}", i32::MAX);
                    return Err(invalid(rule));
                }
                let vacant = (record.number - previous - 1) * (SLOT_HEADER + self.size) as u64;
                io::copy(&mut io::repeat(0).take(vacant), output)?;
                output.write_all(&(length as u64).to_le_bytes())?;
                output.write_all(bytes)?;
                output.write_all(&vec![0; self.size - length])
            }
            Organization::Variable | Organization::Rdw | Organization::Indexed => {
                let header = self.header().bytes(length).ok_or_else(wrong_length)?;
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

fn invalid(message: String) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, message)
}

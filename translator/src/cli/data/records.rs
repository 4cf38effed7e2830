//! The ways in which records lie in a file.

use std::io;

use clap::ValueEnum;

use super::blocks::USUAL_BLOCK_SIZE;
use super::encoding::Encoding;
use super::header::RecordHeader;
use super::indexed::STREAM_HEADER;
use super::input::invalid;
use super::shape::LengthField;

/// How far a record may pass the record size. Past that, the file is framed in another way.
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
    /// The same in blocks, each after a block descriptor word
    Blocked,
    /// Records end to end, each as long as its type, its tables or its --length-field says
    ByType,
    /// A Micro Focus file of variable records
    MicroFocus,
    /// Lines of text
    LineSequential,
    /// Numbered slots
    Relative,
    /// An indexed file of a translated program; GnuCOBOL's can be read too
    Indexed,
}

impl Organization {
    /// Whether `--record-header` applies.
    pub fn has_headers(self) -> bool {
        matches!(self, Organization::Variable | Organization::Rdw | Organization::Blocked)
    }
}

/// All that it takes to read or write a file's records, besides their shape.
#[derive(Clone, Copy)]
pub struct Framing {
    pub organization: Organization,
    pub encoding: Encoding,
    /// Of the largest record.
    pub size: usize,
    pub header: RecordHeader,
    pub length_field: Option<LengthField>,
    /// The most bytes of a block that is written.
    pub block_size: usize,
    /// The bytes before the first record.
    pub file_header: usize,
    /// The bytes after the last record.
    pub file_trailer: usize,
}

#[derive(Default)]
pub struct Record {
    pub content: Content,
    pub bytes: Vec<u8>,
    /// From 1. In a relative file, its slot.
    pub number: u64,
    /// In the file, of the record or of its part that was read last.
    pub offset: u64,
    /// A UTF-8 mark comes before this line.
    pub has_mark: bool,
    /// What ends this line, unless it is a line feed.
    pub end: Option<String>,
    pub frame: Frame,
}

/// Bytes of a file that belong to no record travel as if they were one.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Content {
    #[default]
    Data,
    FileHeader,
    /// A deleted record or a system's, with its header and padding.
    Skipped,
    FileTrailer,
}

/// What lies around a record, and does not follow from it.
#[derive(Default, PartialEq, Eq)]
pub struct Frame {
    /// The descriptor of each block that starts at the record, or within it.
    pub blocks: Vec<Vec<u8>>,
    /// The length of each segment but the last.
    pub segments: Vec<usize>,
    /// Its header, if that holds more than its length.
    pub header: Vec<u8>,
    /// Unless it is spaces.
    pub padding: Vec<u8>,
}

impl Content {
    /// Each but `Data`, with its name in JSON.
    pub const KEYS: [(Content, &str); 3] = [
        (Content::FileHeader, "@file-header"),
        (Content::Skipped, "@skipped"),
        (Content::FileTrailer, "@file-trailer"),
    ];
}

impl Framing {
    /// With the organization's own header, and nothing to skip.
    pub fn new(organization: Organization, encoding: Encoding, size: usize) -> Framing {
        Framing {
            organization,
            encoding,
            size,
            header: match organization {
                Organization::Variable => RecordHeader::of_environment(),
                Organization::Indexed => STREAM_HEADER.into(),
                _ => RecordHeader::RDW,
            },
            length_field: None,
            block_size: USUAL_BLOCK_SIZE as usize,
            file_header: 0,
            file_trailer: 0,
        }
    }

    /// The same, but for the organization and what goes with it.
    pub fn with(self, organization: Organization) -> Framing {
        let Framing { header, length_field, .. } = Framing::new(organization, self.encoding, 0);
        Framing { organization, header, length_field, ..self }
    }

    pub fn has_own_header(&self) -> bool {
        self.header == self.with(self.organization).header
    }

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

    pub fn check_length(&self, length: usize) -> io::Result<()> {
        if length > self.size + MOST_EXCESS {
            return Err(invalid(format!("a record of {length} bytes passes the limit")));
        }
        Ok(())
    }

    pub fn ends_line(&self, byte: u8) -> bool {
        if self.encoding.is_ebcdic() { matches!(byte, 0x15 | 0x25) } else { byte == b'\n' }
    }
}

pub fn wrong_length(length: usize) -> io::Error {
    invalid(format!("this file cannot hold a record of {length} bytes"))
}

//! Records after headers, which IBM also gathers into blocks and cuts into segments.
//!
//! A block starts with a block descriptor word (BDW), which gives its length as a record's header
//! does. In an *extended* BDW the first bit is set, and the other 31 are the length. A *spanned*
//! record comes in segments, each in a new block, whose headers say in their third byte whether
//! a segment comes before and whether one follows. See z/OS DFSMS Using Data Sets.

use std::io::{self, Write};

use super::encoding::hex;
use super::header::{LONGEST, RecordHeader};
use super::input::{Input, cut, invalid};
use super::records::{Frame, Framing, Organization, Record, wrong_length};

/// Half a track, as z/OS chooses for a disk.
pub const USUAL_BLOCK_SIZE: u32 = 27_998;
/// A larger block needs an extended BDW.
const LARGEST_PLAIN_BLOCK: usize = 32_760;
const EXTENDED: u32 = 1 << 31;
const GOES_ON: u8 = 1;
const CONTINUES: u8 = 2;

/// Reads the record at `input`. `left` is what remains of the block, in a file that has blocks.
pub fn read(
    framing: &Framing,
    input: &mut Input,
    left: &mut usize,
    record: &mut Record,
) -> io::Result<()> {
    let is_blocked = framing.organization == Organization::Blocked;
    let mut header = [0; LONGEST];
    let header = &mut header[..framing.header.size];
    loop {
        let is_first = record.frame.segments.is_empty();
        if is_blocked && *left == 0 {
            record.offset = input.offset;
            let word = input.take(header.len(), "its block descriptor's")?;
            *left = block_length(framing, word).ok_or_else(|| {
                invalid(format!("X\"{}\" is no block descriptor word", hex(word)))
            })?;
            record.frame.blocks.push(word.to_vec());
        } else if is_blocked && !is_first {
            return Err(invalid("its next segment is in the same block".into()));
        }
        record.offset = input.offset;
        header.copy_from_slice(input.take(header.len(), "its header's")?);
        let may_span = framing.header == RecordHeader::RDW && header[2] <= GOES_ON | CONTINUES;
        let code = if may_span { std::mem::take(&mut header[2]) } else { 0 };
        let length = framing.header.decode(header, framing.encoding)?;
        if is_first == (code & CONTINUES != 0) {
            let part = if is_first { "first" } else { "last" };
            return Err(invalid(format!("its {part} segment is missing")));
        } else if is_blocked {
            let needed = header.len() + length;
            *left = left.checked_sub(needed).ok_or_else(|| {
                invalid(format!("it needs {needed} bytes, but its block has {left} left"))
            })?;
        }
        framing.check_length(record.bytes.len() + length)?;
        record.bytes.extend_from_slice(input.take(length, "its")?);
        if framing.header.has_other_data() {
            record.frame.header = header.to_vec();
        }
        if code & GOES_ON == 0 {
            return Ok(());
        }
        record.frame.segments.push(length);
        framing.check_length(record.frame.segments.len())?;
    }
}

/// At the end of the file.
pub fn check_end(left: usize) -> io::Result<()> {
    match left {
        0 => Ok(()),
        _ => Err(cut(format!("the file ends {left} bytes before its last block does"))),
    }
}

/// Without its descriptor.
fn block_length(framing: &Framing, word: &[u8]) -> Option<usize> {
    let is_ibms = framing.header == RecordHeader::RDW;
    let length = match extended_length(framing, word) {
        Some(length) => length.checked_sub(word.len())?,
        None => (framing.header.decode(word, framing.encoding).ok())
            .filter(|length| !is_ibms || length + word.len() <= LARGEST_PLAIN_BLOCK)?,
    };
    (length >= word.len()).then_some(length)
}

/// With its descriptor, if that is an extended one.
fn extended_length(framing: &Framing, word: &[u8]) -> Option<usize> {
    let word = u32::from_be_bytes(word.try_into().ok()?);
    (framing.header == RecordHeader::RDW && word >= EXTENDED).then(|| (word - EXTENDED) as usize)
}

/// Writes records with their headers. Unless they say where blocks start, each block takes as many
/// as fit, and only a record that no block could hold is spanned.
#[derive(Default)]
pub struct Blocker {
    /// The block so far, without its descriptor.
    block: Vec<u8>,
    /// The descriptor that this block had when it was dumped.
    kept: Vec<u8>,
    /// Of the block, with its descriptor.
    capacity: usize,
}

impl Blocker {
    pub fn write(
        &mut self,
        framing: &Framing,
        output: &mut dyn Write,
        record: &Record,
    ) -> io::Result<()> {
        let is_blocked = framing.organization == Organization::Blocked;
        let segments = self.segments(framing, record)?;
        let words = &record.frame.blocks;
        // The last segment has the last descriptor, and the first may have none.
        let lacking = segments.len().saturating_sub(words.len());
        for (index, segment) in segments.iter().enumerate() {
            let header =
                framing.header.encode(segment.len(), &record.frame.header, framing.encoding);
            let mut header = header.ok_or_else(|| wrong_length(record.bytes.len()))?;
            if segments.len() > 1 {
                header[2] = if index > 0 { CONTINUES } else { 0 }
                    | if index + 1 < segments.len() { GOES_ON } else { 0 };
            }
            if !is_blocked {
                output.write_all(&header)?;
                output.write_all(segment)?;
                continue;
            }
            let kept = index.checked_sub(lacking).map(|index| &words[index]);
            let needed = 2 * header.len() + segment.len();
            if index > 0 || kept.is_some() || self.block.len() + needed > self.capacity {
                self.flush(framing, output)?;
                self.kept = kept.cloned().unwrap_or_default();
                let is_word = self.kept.len() == header.len();
                let length = is_word.then(|| block_length(framing, &self.kept)).flatten();
                self.capacity = framing.block_size.max(length.unwrap_or(0) + header.len());
            }
            if needed > self.capacity {
                let why = format!("it needs a block of {needed} bytes; pass --block-size");
                return Err(invalid(why));
            }
            self.block.extend(header.iter().chain(*segment));
        }
        Ok(())
    }

    pub fn flush(&mut self, framing: &Framing, output: &mut dyn Write) -> io::Result<()> {
        if self.block.is_empty() {
            return Ok(());
        }
        let length = framing.header.size + self.block.len();
        let is_large = framing.header == RecordHeader::RDW && length > LARGEST_PLAIN_BLOCK;
        let word = if is_large || extended_length(framing, &self.kept).is_some() {
            (EXTENDED | length as u32).to_be_bytes().to_vec()
        } else {
            let word = framing.header.encode(self.block.len(), &self.kept, framing.encoding);
            word.ok_or_else(|| invalid(format!("no header can give a block of {length} bytes")))?
        };
        output.write_all(&word)?;
        output.write_all(&self.block)?;
        self.block.clear();
        Ok(())
    }

    /// There is at least one.
    fn segments<'a>(&self, framing: &Framing, record: &'a Record) -> io::Result<Vec<&'a [u8]>> {
        let (mut rest, mut segments) = (&record.bytes[..], Vec::new());
        if framing.header != RecordHeader::RDW {
            return Ok(vec![rest]);
        }
        let headers = 2 * framing.header.size;
        let room = framing.block_size.min(LARGEST_PLAIN_BLOCK) - headers;
        let is_placed = record.frame != Frame::default()
            || !self.kept.is_empty() && self.block.len() + headers + rest.len() <= self.capacity;
        if framing.organization == Organization::Blocked && !is_placed && rest.len() > room {
            return Ok(rest.chunks(room).collect());
        }
        for &length in &record.frame.segments {
            let too_long = || invalid("@segments has more bytes than the record".into());
            let (segment, after) = rest.split_at_checked(length).ok_or_else(too_long)?;
            segments.push(segment);
            rest = after;
        }
        segments.push(rest);
        Ok(segments)
    }
}

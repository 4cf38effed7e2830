//! Cuts a file into its records.

use std::io;

use cobol_rt::data::{BYTE_ORDER_MARK, Slot};

use super::input::{Input, invalid};
use super::reading::own_length;
use super::records::{Content, Frame, Framing, MOST_EXCESS, Organization, Record};
use super::shape::Shape;
use super::{blocks, micro_focus};

const CTRL_Z: u8 = 0x1a;

pub struct Cutter<'a> {
    framing: Framing,
    shape: &'a Shape,
    input: Input<'a>,
    has_started: bool,
    /// The unread bytes of the current block.
    block_left: usize,
    /// Of a Micro Focus record.
    header_size: usize,
}

impl<'a> Cutter<'a> {
    pub fn new(framing: Framing, shape: &'a Shape, mut input: Input<'a>) -> Cutter<'a> {
        input.held = framing.file_trailer;
        Cutter { framing, shape, input, has_started: false, block_left: 0, header_size: 0 }
    }

    /// Makes `record` the next piece of the file, and says whether there was one. After an error,
    /// `record` tells where it lies.
    pub fn read(&mut self, record: &mut Record) -> io::Result<bool> {
        let Cutter { framing, shape, input, .. } = self;
        (record.content, record.offset, record.frame) =
            (Content::Data, input.offset, Frame::default());
        record.bytes.clear();
        let is_micro_focus = framing.organization == Organization::MicroFocus;
        let header =
            if is_micro_focus { micro_focus::FILE_HEADER_SIZE } else { framing.file_header };
        if !std::mem::replace(&mut self.has_started, true) && header > 0 {
            record.content = Content::FileHeader;
            record.bytes.extend_from_slice(input.take(header, "its")?);
            if is_micro_focus {
                self.header_size = micro_focus::record_header_size(&record.bytes)?;
            }
            return Ok(true);
        }
        while !input.is_at_end()? {
            record.number += 1;
            record.offset = input.offset;
            match framing.organization {
                Organization::Sequential => take(input, framing.size, record)?,
                Organization::ByType => {
                    let length = own_length(input.peek(framing.size)?, shape, framing);
                    take(input, length.map_err(invalid)?, record)?;
                }
                Organization::LineSequential => read_line(framing, input, record)?,
                Organization::Relative if !read_slot(framing.size, input, record)? => continue,
                Organization::Relative => {}
                Organization::MicroFocus => {
                    micro_focus::read(framing, input, self.header_size, record)?;
                    record.number -= u64::from(record.content != Content::Data);
                }
                Organization::Variable
                | Organization::Rdw
                | Organization::Blocked
                | Organization::Indexed => {
                    blocks::read(framing, input, &mut self.block_left, record)?;
                }
            }
            return Ok(true);
        }
        record.offset = input.offset;
        record.number += u64::from(self.block_left > 0);
        blocks::check_end(self.block_left)?;
        let trailer = std::mem::take(&mut input.held);
        if trailer > 0 {
            record.content = Content::FileTrailer;
            take(input, trailer, record)?;
        }
        Ok(trailer > 0)
    }
}

fn take(input: &mut Input, length: usize, record: &mut Record) -> io::Result<()> {
    record.bytes.extend_from_slice(input.take(length, "its")?);
    Ok(())
}

/// Says whether the slot holds a record.
fn read_slot(size: usize, input: &mut Input, record: &mut Record) -> io::Result<bool> {
    let slot = input.take(Slot::HEADER + size, "its")?;
    let Some((length, room)) = Slot::split(slot) else { return Ok(false) };
    let too_long = || invalid(format!("its slot of {size} bytes claims to hold {length}"));
    record.bytes.extend_from_slice(room.get(..length).ok_or_else(too_long)?);
    Ok(true)
}

fn read_line(framing: &Framing, input: &mut Input, record: &mut Record) -> io::Result<()> {
    let (line, mut end) = (&mut record.bytes, Vec::new());
    while end.is_empty() && !input.is_at_end()? {
        let ahead = input.peek(256)?;
        let length = ahead.iter().take_while(|&&byte| !framing.ends_line(byte)).count();
        line.extend_from_slice(&ahead[..length]);
        end.extend(ahead.get(length));
        if line.len() > framing.size + MOST_EXCESS {
            return Err(invalid("the line does not end".into()));
        }
        input.take(length + end.len(), "its")?;
    }
    if end.is_empty() {
        end.extend(line.pop_if(|last| *last == CTRL_Z));
    } else if input.peek(2)? == [CTRL_Z] {
        end.extend(input.take(1, "its")?);
    }
    end.splice(..0, line.pop_if(|last| *last == b'\r'));
    record.end = framing.encoding.decode(&end).filter(|end| end != "\n");
    record.has_mark = record.number == 1 && line.starts_with(BYTE_ORDER_MARK);
    line.drain(..if record.has_mark { BYTE_ORDER_MARK.len() } else { 0 });
    Ok(())
}

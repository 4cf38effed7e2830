//! Micro Focus's files of variable structure.
//!
//! The file starts with a header of 128 bytes. Each record follows four bits of type and its
//! length, which have two bytes together, or four if records may have 4,095 bytes or more. It is
//! padded to a multiple of four. See Micro Focus's File Handling manual, "File Structures".

use std::io::{self, Write};

use super::encoding::hex;
use super::input::{Input, invalid};
use super::records::{Content, Framing, Record, wrong_length};

pub const FILE_HEADER_SIZE: usize = 128;
/// How the file starts if its records' headers have two bytes, and if they have four.
const NARROW_START: &[u8] = b"\x30\x7e\0\0";
const WIDE_START: &[u8] = b"\x30\0\0\x7c";
const FIRST_WIDE_SIZE: usize = 4095;
const ALIGNMENT: usize = 4;

// Offsets in the file's header.
const SIGNATURE: usize = 37;
const ORGANIZATION: usize = 39;
const COMPRESSION: usize = 41;
const RECORDING_MODE: usize = 48;
const MAX_SIZE: usize = 54;
const MIN_SIZE: usize = 58;

const SEQUENTIAL: u8 = 1;
const RELATIVE: u8 = 3;
const DATA_RECORD: u8 = 4;

pub fn starts_file(bytes: &[u8]) -> bool {
    (bytes.starts_with(NARROW_START) || bytes.starts_with(WIDE_START))
        && bytes.get(SIGNATURE - 1..=SIGNATURE) == Some(b"\0\x3e")
}

/// Of a sequential file with records of these sizes.
pub fn file_header(min_size: usize, max_size: usize) -> Vec<u8> {
    let mut header = (if max_size < FIRST_WIDE_SIZE { NARROW_START } else { WIDE_START }).to_vec();
    header.resize(FILE_HEADER_SIZE, 0);
    (header[SIGNATURE], header[ORGANIZATION], header[RECORDING_MODE]) = (0x3e, SEQUENTIAL, 1);
    header[MAX_SIZE..][..4].copy_from_slice(&(max_size as u32).to_be_bytes());
    header[MIN_SIZE..][..4].copy_from_slice(&(min_size as u32).to_be_bytes());
    header
}

/// The size of the headers of the file's records.
pub fn record_header_size(file_header: &[u8]) -> io::Result<usize> {
    let kind = if !starts_file(file_header) || file_header.len() != FILE_HEADER_SIZE {
        return Err(invalid("it does not start as a Micro Focus file does".into()));
    } else if file_header[COMPRESSION] != 0 {
        "compressed"
    } else if file_header[ORGANIZATION] == RELATIVE {
        "relative"
    } else {
        return Ok(if file_header.starts_with(NARROW_START) { 2 } else { 4 });
    };
    Err(invalid(format!("the file is {kind}; copy it to a plain sequential one with REBUILD")))
}

pub fn read(
    framing: &Framing,
    input: &mut Input,
    header_size: usize,
    record: &mut Record,
) -> io::Result<()> {
    let header = input.take(header_size, "its header's")?.to_vec();
    let high = usize::from(header[0] & 15);
    let length = header[1..].iter().fold(high, |length, &byte| length << 8 | usize::from(byte));
    let padding = padding(header_size + length);
    framing.check_length(length)?;
    match header[0] >> 4 {
        // Deleted records, and the system's own.
        1..=3 => {
            record.content = Content::Skipped;
            record.bytes = [&header, input.take(length + padding, "its")?].concat();
        }
        DATA_RECORD => {
            record.bytes.extend_from_slice(input.take(length, "its")?);
            let padding = input.take(padding, "its padding's")?;
            if padding.iter().any(|&byte| byte != b' ') {
                record.frame.padding = padding.to_vec();
            }
        }
        _ => {
            return Err(invalid(format!(
                "X\"{}\" is no header of a sequential file",
                hex(&header)
            )));
        }
    }
    Ok(())
}

pub fn write(output: &mut dyn Write, header_size: usize, record: &Record) -> io::Result<()> {
    let (length, length_bits) = (record.bytes.len(), 8 * header_size - 4);
    if length >> length_bits != 0 {
        return Err(wrong_length(length));
    }
    let header = u32::from(DATA_RECORD) << length_bits | length as u32;
    let mut padding = record.frame.padding.clone();
    padding.resize(self::padding(header_size + length), b' ');
    output.write_all(&header.to_be_bytes()[4 - header_size..])?;
    output.write_all(&record.bytes)?;
    output.write_all(&padding)
}

fn padding(length: usize) -> usize {
    length.next_multiple_of(ALIGNMENT) - length
}

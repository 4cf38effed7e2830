//! Finds a file's encoding and decodes it.

use std::borrow::Cow;

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

const CARD_WIDTH: usize = 80;
const CTRL_Z: char = '\x1a';

/// How characters become the bytes of a literal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Encoding {
    /// Also for files saved as UTF-16.
    Utf8,
    /// Windows-1252, which gives back every byte of any single-byte file. Also for EBCDIC files.
    SingleByte,
}

impl Encoding {
    pub fn encode(self, text: &str) -> Cow<'_, [u8]> {
        match self {
            Encoding::Utf8 => text.as_bytes().into(),
            Encoding::SingleByte => WINDOWS_1252.encode(text).0,
        }
    }
}

pub(super) fn decode(bytes: &[u8]) -> (String, Encoding) {
    let (mut text, encoding) = characters(bytes);
    text.truncate(text.trim_end_matches([CTRL_Z, '\0', '\r', '\n']).len());
    if text.contains('\r') {
        let lone_return = if text.contains('\n') { "\r" } else { "\n" };
        text = text.replace("\r\n", "\n").replace('\r', lone_return);
    }
    (text, encoding)
}

fn characters(bytes: &[u8]) -> (String, Encoding) {
    let (marked, bytes) = match encoding_rs::Encoding::for_bom(bytes) {
        Some((encoding, length)) => (Some(encoding), &bytes[length..]),
        None => (None, bytes),
    };
    let single_byte = |bytes: &[u8]| {
        (WINDOWS_1252.decode_without_bom_handling(bytes).0.into_owned(), Encoding::SingleByte)
    };
    if let Some(wide) = marked.filter(|&marked| marked != UTF_8).or_else(|| unmarked_utf16(bytes)) {
        (wide.decode_without_bom_handling(bytes).0.into_owned(), Encoding::Utf8)
    } else if let Ok(text) = str::from_utf8(bytes) {
        (text.to_owned(), Encoding::Utf8)
    } else if is_ebcdic(bytes) {
        single_byte(&ebcdic_lines(bytes))
    } else {
        single_byte(bytes)
    }
}

/// COBOL is mostly ASCII, so in UTF-16 nearly every other byte is zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static encoding_rs::Encoding> {
    let sample = &bytes[..bytes.len().min(1024)];
    let mostly_zero = |first| {
        sample.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count() > sample.len() / 4
    };
    match (mostly_zero(0), mostly_zero(1)) {
        (true, false) => Some(UTF_16BE),
        (false, true) => Some(UTF_16LE),
        _ => None,
    }
}

/// The commonest character of COBOL is the space.
fn is_ebcdic(bytes: &[u8]) -> bool {
    let count = |space| bytes.iter().filter(|&&byte| byte == space).count();
    count(0x40) > count(b' ')
}

/// Latin-1 lines from EBCDIC lines, or from cards that have no line ends.
fn ebcdic_lines(bytes: &[u8]) -> Vec<u8> {
    const NEXT_LINE: u8 = 0x85;
    let mut text: Vec<u8> = bytes.iter().map(|&byte| CODE_PAGE_037[usize::from(byte)]).collect();
    let is_line_end = |byte: &u8| matches!(*byte, b'\n' | NEXT_LINE);
    // One line end in a literal does not make a deck of cards a file of lines.
    if text.iter().filter(|byte| is_line_end(byte)).count() * 4 * CARD_WIDTH < text.len() {
        return text.chunks(CARD_WIDTH).collect::<Vec<_>>().join(&b'\n');
    }
    text.iter_mut().filter(|byte| is_line_end(byte)).for_each(|byte| *byte = b'\n');
    text
}

/// The Latin-1 byte of each EBCDIC byte.
pub const CODE_PAGE_037: &[u8; 256] = b"\
    \x00\x01\x02\x03\x9c\x09\x86\x7f\x97\x8d\x8e\x0b\x0c\x0d\x0e\x0f\
    \x10\x11\x12\x13\x9d\x85\x08\x87\x18\x19\x92\x8f\x1c\x1d\x1e\x1f\
    \x80\x81\x82\x83\x84\x0a\x17\x1b\x88\x89\x8a\x8b\x8c\x05\x06\x07\
    \x90\x91\x16\x93\x94\x95\x96\x04\x98\x99\x9a\x9b\x14\x15\x9e\x1a\
    \x20\xa0\xe2\xe4\xe0\xe1\xe3\xe5\xe7\xf1\xa2\x2e\x3c\x28\x2b\x7c\
    \x26\xe9\xea\xeb\xe8\xed\xee\xef\xec\xdf\x21\x24\x2a\x29\x3b\xac\
    \x2d\x2f\xc2\xc4\xc0\xc1\xc3\xc5\xc7\xd1\xa6\x2c\x25\x5f\x3e\x3f\
    \xf8\xc9\xca\xcb\xc8\xcd\xce\xcf\xcc\x60\x3a\x23\x40\x27\x3d\x22\
    \xd8\x61\x62\x63\x64\x65\x66\x67\x68\x69\xab\xbb\xf0\xfd\xfe\xb1\
    \xb0\x6a\x6b\x6c\x6d\x6e\x6f\x70\x71\x72\xaa\xba\xe6\xb8\xc6\xa4\
    \xb5\x7e\x73\x74\x75\x76\x77\x78\x79\x7a\xa1\xbf\xd0\xdd\xde\xae\
    \x5e\xa3\xa5\xb7\xa9\xa7\xb6\xbc\xbd\xbe\x5b\x5d\xaf\xa8\xb4\xd7\
    \x7b\x41\x42\x43\x44\x45\x46\x47\x48\x49\xad\xf4\xf6\xf2\xf3\xf5\
    \x7d\x4a\x4b\x4c\x4d\x4e\x4f\x50\x51\x52\xb9\xfb\xfc\xf9\xfa\xff\
    \x5c\xf7\x53\x54\x55\x56\x57\x58\x59\x5a\xb2\xd4\xd6\xd2\xd3\xd5\
    \x30\x31\x32\x33\x34\x35\x36\x37\x38\x39\xb3\xdb\xdc\xd9\xda\x9f\
";

//! Finds a file's encoding and decodes it.

use std::borrow::Cow;
use std::ops::Range;

use encoding_rs::{ISO_8859_15, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::code_page::{CODE_PAGES, CodePage};

const CARD_WIDTH: usize = 80;
const CTRL_Z: char = '\x1a';

/// What the user says of the files that are not in Unicode.
#[derive(Clone, Copy, Debug)]
pub enum SourceEncoding {
    Ebcdic(&'static CodePage),
    Legacy(&'static encoding_rs::Encoding),
}

impl std::str::FromStr for SourceEncoding {
    type Err = &'static str;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        let name = name.to_ascii_lowercase();
        let number = if name == "ebcdic" { Some("37") } else { name.strip_prefix("ebcdic-") };
        let page =
            CODE_PAGES.iter().find(|page| number.is_some_and(|it| it.parse() == Ok(page.number)));
        let legacy = encoding_rs::Encoding::for_label(name.as_bytes());
        let legacy = legacy.filter(|&it| it.is_ascii_compatible() && it != UTF_8);
        page.map(Self::Ebcdic).or(legacy.map(Self::Legacy)).ok_or(
            "name one such as windows-1251, shift_jis, ebcdic-273, ebcdic-1047 or ebcdic-1141; \
             Unicode is always detected",
        )
    }
}

/// How characters become the bytes of a literal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Encoding {
    /// Also for files saved as UTF-16.
    Utf8,
    /// One that gives back every byte of the file, as Windows-1252 does of any. Also for EBCDIC.
    Legacy(&'static encoding_rs::Encoding),
}

impl Encoding {
    pub fn encode(self, text: &str) -> Cow<'_, [u8]> {
        match self {
            Encoding::Utf8 => text.as_bytes().into(),
            Encoding::Legacy(encoding) => encoding.encode(text).0,
        }
    }
}

pub(super) fn decode(bytes: &[u8], given: Option<SourceEncoding>) -> (String, Encoding) {
    let (mut text, encoding) = characters(bytes, given);
    text.truncate(text.trim_end_matches([CTRL_Z, '\0', '\r', '\n']).len());
    if text.contains('\r') {
        let lone_return = if text.contains('\n') { "\r" } else { "\n" };
        text = text.replace("\r\n", "\n").replace('\r', lone_return);
    }
    (text, encoding)
}

/// Where text that was taken for Windows-1252 has its first byte that is not UTF-8, if it has at
/// least as many characters that are. Those seldom come about by chance.
pub(super) fn stray_byte(text: &str, encoding: Encoding) -> Option<Range<usize>> {
    if encoding != Encoding::Legacy(WINDOWS_1252) {
        return None;
    }
    let bytes = encoding.encode(text);
    let chunks = || bytes.utf8_chunks();
    let sound =
        chunks().flat_map(|chunk| chunk.valid().chars()).filter(|it| !it.is_ascii()).count();
    let strays = chunks().filter(|chunk| !chunk.invalid().is_empty()).count();
    // Each byte became one character.
    let (start, stray) = text.char_indices().nth(chunks().next()?.valid().len())?;
    (sound >= strays).then(|| start..start + stray.len_utf8())
}

/// Where text that was taken for Windows-1252 reads like no language of it: three accented letters
/// or signs in a row, and not a border of one.
pub(super) fn garbled(text: &str, encoding: Encoding) -> Option<Range<usize>> {
    if encoding != Encoding::Legacy(WINDOWS_1252) {
        return None;
    }
    let mut runs = text.split(|character: char| character.is_ascii());
    let is_garbled =
        |run: &&str| run.chars().count() > 2 && run.chars().any(|it| !run.starts_with(it));
    let run = runs.find(is_garbled)?;
    text.find(run).map(|start| start..start + run.len())
}

fn characters(bytes: &[u8], given: Option<SourceEncoding>) -> (String, Encoding) {
    let (marked, bytes) = match encoding_rs::Encoding::for_bom(bytes) {
        Some((encoding, length)) => (Some(encoding), &bytes[length..]),
        None => (None, bytes),
    };
    let legacy = |encoding: &'static encoding_rs::Encoding, bytes: &[u8]| {
        (encoding.decode_without_bom_handling(bytes).0.into_owned(), Encoding::Legacy(encoding))
    };
    if let Some(wide) = marked.filter(|&marked| marked != UTF_8).or_else(|| unmarked_utf16(bytes)) {
        return (wide.decode_without_bom_handling(bytes).0.into_owned(), Encoding::Utf8);
    } else if let Ok(text) = str::from_utf8(bytes) {
        return (text.to_owned(), Encoding::Utf8);
    }
    match given {
        Some(SourceEncoding::Ebcdic(page)) if is_ebcdic(bytes) => {
            // Latin-9 has the euro at the byte that `data convert` gives it.
            let has_euro = page.byte_of('€').is_some_and(|euro| bytes.contains(&euro));
            legacy(if has_euro { ISO_8859_15 } else { WINDOWS_1252 }, &ebcdic_lines(bytes, page))
        }
        _ if is_ebcdic(bytes) => legacy(WINDOWS_1252, &ebcdic_lines(bytes, &CODE_PAGES[0])),
        // A literal must get its bytes back.
        Some(SourceEncoding::Legacy(it)) if it.encode(&legacy(it, bytes).0).0 == bytes => {
            legacy(it, bytes)
        }
        _ => legacy(WINDOWS_1252, bytes),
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
fn ebcdic_lines(bytes: &[u8], page: &CodePage) -> Vec<u8> {
    const NEXT_LINE: u8 = 0x85;
    let mut text: Vec<u8> = bytes.iter().map(|&byte| page.to_latin1[usize::from(byte)]).collect();
    let is_line_end = |byte: &u8| matches!(*byte, b'\n' | NEXT_LINE);
    // One line end in a literal does not make a deck of cards a file of lines.
    if text.iter().filter(|byte| is_line_end(byte)).count() * 4 * CARD_WIDTH < text.len() {
        return text.chunks(CARD_WIDTH).collect::<Vec<_>>().join(&b'\n');
    }
    text.iter_mut().filter(|byte| is_line_end(byte)).for_each(|byte| *byte = b'\n');
    text
}

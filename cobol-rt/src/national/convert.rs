//! Between national characters and the bytes of a code page.

use super::Unit;
use crate::code_page::CODE_PAGES;
use crate::{Fault, Storage, TextBuf};

/// What IBM puts in place of a character that the other side lacks.
const SUBSTITUTE: u8 = 0x1A;

/// Half of a surrogate pair gives U+FFFD.
pub(crate) fn characters(units: &[Unit]) -> impl Iterator<Item = char> + Clone {
    let decoded = char::decode_utf16(units.iter().copied().map(u16::from_be_bytes));
    decoded.map(|character| character.unwrap_or(char::REPLACEMENT_CHARACTER))
}

pub(crate) fn to_string(units: &[Unit]) -> Option<String> {
    char::decode_utf16(units.iter().copied().map(u16::from_be_bytes)).collect::<Result<_, _>>().ok()
}

fn encoded(characters: impl Iterator<Item = char> + Clone) -> TextBuf {
    let mut national = TextBuf::spaces(2 * characters.clone().map(char::len_utf16).sum::<usize>());
    let mut room = national.as_bytes_mut().as_chunks_mut().0.iter_mut();
    for character in characters {
        for (half, unit) in character.encode_utf16(&mut [0; 2]).iter().zip(&mut room) {
            *unit = half.to_be_bytes();
        }
    }
    national
}

/// Literals are mostly UTF-8 and converted data is Latin-1, so what is not the first is the second.
pub(crate) fn from_native(bytes: &[u8]) -> TextBuf {
    let chunks = bytes.utf8_chunks();
    encoded(chunks.flat_map(|chunk| {
        chunk.valid().chars().chain(chunk.invalid().iter().copied().map(char::from))
    }))
}

pub(crate) fn to_native(units: &[Unit]) -> TextBuf {
    let mut text = TextBuf::spaces(characters(units).map(char::len_utf8).sum());
    let mut at = 0;
    for character in characters(units) {
        at += character.encode_utf8(&mut text.as_bytes_mut()[at..]).len();
    }
    text
}

#[track_caller]
pub(crate) fn from_code_page(bytes: &[u8], number: i64) -> TextBuf {
    match number {
        1200 => TextBuf::new(bytes.as_chunks::<2>().0.as_flattened()),
        1208 => encoded(String::from_utf8_lossy(bytes).chars()),
        _ => {
            let page = single_bytes(number);
            encoded(bytes.iter().map(|&byte| page[usize::from(byte)]))
        }
    }
}

#[track_caller]
pub(crate) fn to_code_page(units: &[Unit], number: i64) -> TextBuf {
    match number {
        1200 => TextBuf::new(units.as_flattened()),
        1208 => to_native(units),
        _ => {
            let page = single_bytes(number);
            let byte_of = |wanted: char| page.iter().position(|&character| character == wanted);
            let bytes =
                characters(units).filter_map(|each| byte_of(each).or(byte_of(SUBSTITUTE.into())));
            bytes.map(|byte| byte as u8).collect::<Vec<u8>>().into()
        }
    }
}

/// The character of each byte.
#[track_caller]
fn single_bytes(number: i64) -> [char; 256] {
    const WINDOWS_FROM_128: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8D}Ž\u{8F}\u{90}‘’“”•–—˜™š›œ\u{9D}žŸ";
    let mut page: [char; 256] = std::array::from_fn(|byte| char::from(byte as u8));
    match (number, CODE_PAGES.iter().find(|page| i64::from(page.number) == number)) {
        (367, _) => page[128..].fill(SUBSTITUTE.into()),
        (819, _) => {}
        (1252, _) => {
            page[128..].iter_mut().zip(WINDOWS_FROM_128.chars()).for_each(|(at, own)| *at = own)
        }
        (1140..=1149, Some(euro)) => {
            page =
                euro.to_latin1.map(|byte| if char::from(byte) == '¤' { '€' } else { byte.into() });
        }
        (_, Some(ebcdic)) => page = ebcdic.to_latin1.map(char::from),
        (_, None) => Fault::new(format!("code page {number} is not supported")).raise(),
    }
    page
}

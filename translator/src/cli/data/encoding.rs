//! The character sets of data files.

use clap::ValueEnum;
use cobol_rt::data::{CODE_PAGES, CodePage};

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Encoding {
    /// One byte a character, with Latin-1 above 127
    #[value(alias = "latin1")]
    Ascii,
    /// UTF-8
    #[value(alias = "utf-8")]
    Utf8,
    /// Code page 037: United States and Canada
    #[value(alias = "ebcdic-037", alias = "cp037")]
    Ebcdic,
    /// Germany and Austria
    #[value(name = "ebcdic-273", alias = "cp273")]
    Ebcdic273,
    /// International
    #[value(name = "ebcdic-500", alias = "cp500")]
    Ebcdic500,
    /// z/OS UNIX
    #[value(name = "ebcdic-1047", alias = "cp1047")]
    Ebcdic1047,
}

impl Encoding {
    pub fn code_page(self) -> Option<&'static CodePage> {
        let number = match self {
            Encoding::Ascii | Encoding::Utf8 => return None,
            Encoding::Ebcdic => 37,
            Encoding::Ebcdic273 => 273,
            Encoding::Ebcdic500 => 500,
            Encoding::Ebcdic1047 => 1047,
        };
        CODE_PAGES.iter().find(|page| page.number == number)
    }

    pub fn is_ebcdic(self) -> bool {
        !matches!(self, Encoding::Ascii | Encoding::Utf8)
    }

    pub fn space(self) -> u8 {
        self.byte_of(b' ')
    }

    pub fn latin1_of(self, byte: u8) -> u8 {
        self.code_page().map_or(byte, |page| page.to_latin1[usize::from(byte)])
    }

    pub fn byte_of(self, latin1: u8) -> u8 {
        self.code_page().map_or(latin1, |page| page.from_latin1[usize::from(latin1)])
    }

    pub fn unpadded(self, bytes: &[u8]) -> &[u8] {
        let space = self.space();
        &bytes[..bytes.iter().rposition(|&byte| byte != space).map_or(0, |last| last + 1)]
    }

    pub fn is_blank(self, bytes: &[u8]) -> bool {
        self.unpadded(bytes).is_empty()
    }

    pub fn decode(self, bytes: &[u8]) -> Option<String> {
        match self {
            Encoding::Utf8 => str::from_utf8(bytes).ok().map(str::to_owned),
            _ => Some(bytes.iter().map(|&byte| char::from(self.latin1_of(byte))).collect()),
        }
    }

    /// The error is the first character that this encoding lacks.
    pub fn encode(self, text: &str) -> Result<Vec<u8>, char> {
        let byte = |each: char| u8::try_from(each).map(|it| self.byte_of(it)).map_err(|_| each);
        match self {
            Encoding::Utf8 => Ok(text.into()),
            _ => text.chars().map(byte).collect(),
        }
    }
}

pub fn hex(bytes: &[u8]) -> String {
    let digit = |nibble: u8| char::from(b"0123456789ABCDEF"[usize::from(nibble)]);
    bytes.iter().flat_map(|byte| [digit(byte >> 4), digit(byte & 15)]).collect()
}

pub fn from_hex(text: &str) -> Option<Vec<u8>> {
    let digit = |byte: &u8| char::from(*byte).to_digit(16).map(|digit| digit as u8);
    let byte = |pair: &[u8]| Some(digit(&pair[0])? << 4 | digit(pair.get(1)?)?);
    text.as_bytes().chunks(2).map(byte).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_code_page_has_every_byte_once() {
        for &encoding in Encoding::value_variants() {
            assert_eq!(encoding.code_page().is_some(), encoding.is_ebcdic());
            assert!((0..=255).all(|byte| encoding.byte_of(encoding.latin1_of(byte)) == byte));
        }
        assert_eq!(Encoding::Ebcdic273.decode(b"\xd4\xd0\x93\x93").unwrap(), "Müll");
        assert_eq!(Encoding::Ebcdic1047.encode("[1]").unwrap(), b"\xad\xf1\xbd");
    }
}

//! The character sets of data files.

use std::sync::LazyLock;

use clap::ValueEnum;
use clap::builder::PossibleValue;
use cobol_rt::data::{CODE_PAGES, CodePage};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    Ascii,
    Utf8,
    Ebcdic(&'static CodePage),
}

impl ValueEnum for Encoding {
    fn value_variants<'a>() -> &'a [Self] {
        static ALL: LazyLock<Vec<Encoding>> = LazyLock::new(|| {
            let pages = CODE_PAGES.iter().map(Encoding::Ebcdic);
            [Encoding::Ascii, Encoding::Utf8].into_iter().chain(pages).collect()
        });
        &ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        static NAMES: LazyLock<[[String; 2]; CODE_PAGES.len()]> = LazyLock::new(|| {
            let names = |number| ["ebcdic-", "cp"].map(|prefix| format!("{prefix}{number:03}"));
            CODE_PAGES.each_ref().map(|page| names(page.number))
        });
        Some(match self {
            Encoding::Ascii => PossibleValue::new("ascii").alias("latin1"),
            Encoding::Utf8 => PossibleValue::new("utf8").alias("utf-8"),
            Encoding::Ebcdic(page) => {
                let index = CODE_PAGES.iter().position(|other| other == *page)?;
                let [name, short] = NAMES[index].each_ref().map(String::as_str);
                PossibleValue::new(if index == 0 { "ebcdic" } else { name }).aliases([name, short])
            }
        })
    }
}

impl Encoding {
    /// Code page 037.
    pub const EBCDIC: Encoding = Encoding::Ebcdic(&CODE_PAGES[0]);

    pub fn code_page(self) -> Option<&'static CodePage> {
        match self {
            Encoding::Ascii | Encoding::Utf8 => None,
            Encoding::Ebcdic(page) => Some(page),
        }
    }

    pub fn is_ebcdic(self) -> bool {
        self.code_page().is_some()
    }

    /// What it has for Latin-1's `¤`.
    pub fn currency_sign(self) -> char {
        self.code_page().map_or('¤', CodePage::currency_sign)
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
            Encoding::Ascii => Some(bytes.iter().copied().map(char::from).collect()),
            Encoding::Ebcdic(page) => {
                Some(bytes.iter().map(|&byte| page.character_of(byte)).collect())
            }
        }
    }

    /// The error is the first character that this encoding lacks.
    pub fn encode(self, text: &str) -> Result<Vec<u8>, char> {
        let characters = text.chars();
        match self {
            Encoding::Utf8 => Ok(text.into()),
            Encoding::Ascii => characters.map(|each| u8::try_from(each).or(Err(each))).collect(),
            Encoding::Ebcdic(page) => {
                characters.map(|each| page.byte_of(each).ok_or(each)).collect()
            }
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
    fn each_name_gives_its_code_page() {
        let named = |name| Encoding::from_str(name, false).unwrap();
        assert_eq!(["ebcdic", "ebcdic-037", "cp037"].map(named), [Encoding::EBCDIC; 3]);
        assert_eq!(named("ebcdic-273").decode(b"\xd4\xd0\x93\x93").unwrap(), "Müll");
        assert_eq!(named("cp1047").encode("[1]").unwrap(), b"\xad\xf1\xbd");
        assert_eq!(named("ebcdic-1142").encode("€¤"), Err('¤'));
    }
}

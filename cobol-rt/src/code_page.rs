//! The code pages of EBCDIC.
//!
//! The translator compiles this file too, to read source in EBCDIC, so it names nothing else here.

/// A code page that has just the characters of Latin-1, or those with `€` in place of `¤`.
#[derive(Debug, PartialEq, Eq)]
pub struct CodePage {
    pub number: u16,
    pub to_latin1: [u8; 256],
    pub from_latin1: [u8; 256],
}

/// Every page. The first, 037, is the default. To carry only one, use [`CodePage::numbered`].
pub static CODE_PAGES: [CodePage; 21] = {
    let mut pages = [const { CodePage::new(37, b"") }; 21];
    let mut index = 0;
    while index < pages.len() {
        let number = match index.checked_sub(NATIONAL_PAGES.len()) {
            None => NATIONAL_PAGES[index].0,
            Some(euro) => FIRST_EURO_PAGE + euro as u16,
        };
        pages[index] = CodePage::numbered(number).unwrap();
        index += 1;
    }
    pages
};

/// From this number on come the euro forms of the first ten national pages, in their order.
const FIRST_EURO_PAGE: u16 = 1140;

/// Each page's number, and how it differs from 037.
#[rustfmt::skip]
const NATIONAL_PAGES: [(u16, &[u8]); 11] = [
    (37, b""),
    (273, b"\x43\x7b\x4a\xc4\x4f\x21\x59\x7e\x5a\xdc\x5f\x5e\x63\x5b\x6a\xf6\x7c\xa7\xa1\xdf\
        \xb0\xa2\xb5\x40\xba\xac\xbb\x7c\xc0\xe4\xcc\xa6\xd0\xfc\xdc\x7d\xe0\xd6\xec\x5c\
        \xfc\x5d"),
    (277, b"\x47\x7d\x4a\x23\x4f\x21\x5a\xa4\x5b\xc5\x5f\x5e\x67\x24\x6a\xf8\x70\xa6\x7b\xc6\
        \x7c\xd8\x80\x40\x9c\x7b\x9e\x5b\x9f\x5d\xa1\xfc\xb0\xa2\xba\xac\xbb\x7c\xc0\xe6\
        \xd0\xe5\xdc\x7e"),
    (278, b"\x43\x7b\x47\x7d\x4a\xa7\x4f\x21\x51\x60\x5a\xa4\x5b\xc5\x5f\x5e\x63\x23\x67\x24\
        \x6a\xf6\x71\x5c\x79\xe9\x7b\xc4\x7c\xd6\x9f\x5d\xa1\xfc\xb0\xa2\xb5\x5b\xba\xac\
        \xbb\x7c\xc0\xe4\xcc\xa6\xd0\xe5\xdc\x7e\xe0\xc9\xec\x40"),
    (280, b"\x44\x7b\x48\x5c\x4a\xb0\x4f\x21\x51\x5d\x54\x7d\x58\x7e\x5a\xe9\x5f\x5e\x6a\xf2\
        \x79\xf9\x7b\xa3\x7c\xa7\x90\x5b\xa1\xec\xb0\xa2\xb1\x23\xb5\x40\xba\xac\xbb\x7c\
        \xc0\xe0\xcd\xa6\xd0\xe8\xdd\x60\xe0\xe7"),
    (284, b"\x49\xa6\x4a\x5b\x5a\x5d\x69\x23\x6a\xf1\x7b\xd1\xa1\xa8\xb0\xa2\xba\x5e\xbb\x21\
        \xbd\x7e"),
    (285, b"\x4a\x24\x5b\xa3\xa1\xaf\xb0\xa2\xb1\x5b\xba\x5e\xbc\x7e"),
    (297, b"\x44\x40\x48\x5c\x4a\xb0\x4f\x21\x51\x7b\x54\x7d\x5a\xa7\x5f\x5e\x6a\xf9\x79\xb5\
        \x7b\xa3\x7c\xe0\x90\x5b\xa0\x60\xa1\xa8\xb0\xa2\xb1\x23\xb5\x5d\xba\xac\xbb\x7c\
        \xbd\x7e\xc0\xe9\xd0\xe8\xdd\xa6\xe0\xe7"),
    (500, b"\x4a\x5b\x4f\x21\x5a\x5d\x5f\x5e\xb0\xa2\xba\xac\xbb\x7c"),
    (871, b"\x4a\xde\x4f\x21\x5a\xc6\x5f\xd6\x79\xf0\x7c\xd0\x8c\x60\x8e\x7b\x9c\x7d\x9e\x5d\
        \xa1\xf6\xac\x40\xae\x5b\xb0\xa2\xba\xac\xbb\x7c\xbe\x5c\xc0\xfe\xcc\x7e\xd0\xe6\
        \xe0\xb4\xec\x5e"),
    (1047, b"\x5f\x5e\xad\x5b\xb0\xac\xba\xdd\xbb\xa8\xbd\x5d"),
];

impl CodePage {
    /// As a constant, it adds only this page to a program.
    pub const fn numbered(number: u16) -> Option<Self> {
        let mut index = 0;
        while index < NATIONAL_PAGES.len() {
            let (national, changes) = NATIONAL_PAGES[index];
            if number == national || index < 10 && number == FIRST_EURO_PAGE + index as u16 {
                return Some(Self::new(number, changes));
            }
            index += 1;
        }
        None
    }

    /// `changes` has pairs of an EBCDIC byte and its Latin-1 byte, where the page differs from 037.
    pub(crate) const fn new(number: u16, mut changes: &[u8]) -> Self {
        let mut page = Self { number, to_latin1: *LATIN1_OF_037, from_latin1: [0; 256] };
        while let [byte, latin1, rest @ ..] = changes {
            page.to_latin1[*byte as usize] = *latin1;
            changes = rest;
        }
        let mut byte = 0;
        while byte < 256 {
            page.from_latin1[page.to_latin1[byte] as usize] = byte as u8;
            byte += 1;
        }
        page
    }

    /// The page's `€` or `¤`. Its Latin-1 byte is that of `¤`, which is `€` in Latin-9.
    pub const fn currency_sign(&self) -> char {
        if self.number >= FIRST_EURO_PAGE { '€' } else { '¤' }
    }

    pub fn character_of(&self, byte: u8) -> char {
        match char::from(self.to_latin1[usize::from(byte)]) {
            '¤' => self.currency_sign(),
            character => character,
        }
    }

    /// `None` if the page lacks the character.
    pub fn byte_of(&self, character: char) -> Option<u8> {
        let latin1 = u8::try_from(if character == '€' { '¤' } else { character }).ok()?;
        let byte = self.from_latin1[usize::from(latin1)];
        (self.character_of(byte) == character).then_some(byte)
    }
}

/// The Latin-1 byte of each EBCDIC byte.
const LATIN1_OF_037: &[u8; 256] = b"\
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

#[cfg(test)]
mod tests {
    use super::*;

    /// The characters and sums are those of ICU's `uconv`. GNU iconv agrees, but for two bytes each
    /// of 278 and 871 and one of 285, where it also disagrees with its own euro forms.
    #[test]
    fn each_page_has_ibms_characters() {
        let national_bytes = b"\x4a\x4f\x5a\x5b\x5f\x6a\x79\x7b\x7c\x9f\xa1\xc0\xd0\xe0";
        let expected: [(u16, &str, u64); 21] = [
            (37, r"¢|!$¬¦`#@¤~{}\", 783_542_958),
            (273, r"Ä!Ü$^ö`#§¤ßäüÖ", 780_466_317),
            (277, r"#!¤Å^ø`ÆØ]üæå\", 788_517_614),
            (278, r"§!¤Å^öéÄÖ]üäåÉ", 786_838_903),
            (280, r"°!é$^òù£§¤ìàèç", 791_292_421),
            (284, r"[|]$¬ñ`Ñ@¤¨{}\", 784_509_465),
            (285, r"$|!£¬¦`#@¤¯{}\", 783_398_794),
            (297, r"°!§$^ùµ£à¤¨éèç", 793_963_438),
            (500, r"[!]$^¦`#@¤~{}\", 788_397_720),
            (871, r"Þ!Æ$Ö¦ð#Ð¤öþæ´", 778_474_128),
            (1047, r"¢|!$^¦`#@¤~{}\", 785_821_162),
            (1140, r"¢|!$¬¦`#@€~{}\", 993_462_958),
            (1141, r"Ä!Ü$^ö`#§€ßäüÖ", 990_386_317),
            (1142, r"#!€Å^ø`ÆØ]üæå\", 856_421_814),
            (1143, r"§!€Å^öéÄÖ]üäåÉ", 854_743_103),
            (1144, r"°!é$^òù£§€ìàèç", 1_001_212_421),
            (1145, r"[|]$¬ñ`Ñ@€¨{}\", 994_429_465),
            (1146, r"$|!£¬¦`#@€¯{}\", 993_318_794),
            (1147, r"°!§$^ùµ£à€¨éèç", 1_003_883_438),
            (1148, r"[!]$^¦`#@€~{}\", 998_317_720),
            (1149, r"Þ!Æ$Ö¦ð#Ð€öþæ´", 988_394_128),
        ];
        for (page, (number, national, sum)) in CODE_PAGES.iter().zip(expected) {
            let characters = String::from_iter(national_bytes.map(|byte| page.character_of(byte)));
            let weighed = |byte| (u64::from(byte) + 1).pow(2) * u64::from(page.character_of(byte));
            assert_eq!((page.number, &*characters), (number, national));
            assert_eq!((0..=255).map(weighed).sum::<u64>(), sum, "{number}");
            assert!((0..=255).all(|byte| page.byte_of(page.character_of(byte)) == Some(byte)));
            assert_eq!(page.byte_of('€').is_some(), page.byte_of('¤').is_none());
        }
        assert_eq!(CodePage::numbered(1150), None);
    }
}

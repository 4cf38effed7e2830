//! The bytes that a Unix terminal sends, as keys.
//!
//! Crossterm's reader takes Shift-F3 for a report of the cursor, misnumbers F15 to F20, and drops
//! text that is not UTF-8. This one knows xterm, the VT220, rxvt and the Linux console.

use super::Key;

const ESCAPE: u8 = 0x1B;
/// A VT220 may send these in place of `ESC [` and `ESC O`.
const CSI: u8 = 0x9B;
const SS3: u8 = 0x8F;

/// As xterm numbers them, less one.
const SHIFT: u8 = 1;
const ALT: u8 = 2;
const CONTROL: u8 = 4;

#[derive(Default)]
pub(super) struct Keyboard {
    pub is_latin1: bool,
    /// There, what a VT220 sends for F13 to F20 is Shift with F3 to F10.
    pub is_rxvt: bool,
}

/// What some bytes start with.
#[derive(Debug, PartialEq)]
pub(super) enum Reading {
    /// This many bytes are a key, or with none, something that no screen uses.
    Whole(usize, Option<Key>),
    /// More must follow. If nothing does, this many bytes are this key.
    Partial(usize, Option<Key>),
}

impl Keyboard {
    pub fn read(&self, bytes: &[u8]) -> Reading {
        use Reading::{Partial, Whole};
        let key = match *bytes {
            [] => return Partial(0, None),
            [ESCAPE] | [ESCAPE, ESCAPE] => return Partial(1, Some(Key::Escape)),
            [ESCAPE, kind @ (b'[' | b'O'), ..] => return self.sequence(bytes, 2, kind == b'O', 0),
            [kind @ (CSI | SS3), ..] => return self.sequence(bytes, 1, kind == SS3, 0),
            [ESCAPE, ESCAPE, kind @ (b'[' | b'O'), ..] => {
                // Rxvt and the Linux console put an ESC before a key for Alt.
                return match self.sequence(bytes, 3, kind == b'O', ALT) {
                    function @ Whole(_, Some(Key::Function(_))) => function,
                    Whole(..) => Whole(1, Some(Key::Escape)),
                    Partial(..) => Partial(1, Some(Key::Escape)),
                };
            }
            [ESCAPE, b'\t', ..] => return Whole(2, Some(Key::BackTab)),
            // Alt with a character.
            [ESCAPE, b' '..=b'~', ..] => return Whole(2, None),
            [ESCAPE, ..] => Key::Escape,
            [b'\r' | b'\n', ..] => Key::Return,
            [b'\t', ..] => Key::Tab,
            [0x08 | 0x7F, ..] => Key::Backspace,
            [byte @ ..b' ', ..] => Key::Control(char::from(byte | 0x40).to_ascii_lowercase()),
            [byte @ ..0x80, ..] => Key::Character(byte.into()),
            [byte, ..] if self.is_latin1 => Key::Latin1(byte),
            [byte, ..] => {
                let start = &bytes[..bytes.len().min(4)];
                match start.utf8_chunks().next().and_then(|chunk| chunk.valid().chars().next()) {
                    Some(character) => {
                        return Whole(character.len_utf8(), Some(Key::Character(character)));
                    }
                    None if str::from_utf8(start).is_err_and(|end| end.error_len().is_none()) => {
                        return Partial(1, Some(Key::Latin1(byte)));
                    }
                    None => Key::Latin1(byte),
                }
            }
        };
        Whole(1, Some(key))
    }

    /// Numbers from `start`, and then a last character.
    fn sequence(&self, bytes: &[u8], start: usize, is_ss3: bool, held: u8) -> Reading {
        let count = bytes[start..].iter().take_while(|byte| (b'0'..=b'?').contains(byte)).count();
        let (numbers, rest) = bytes[start..].split_at(count);
        let mut numbers = numbers
            .split(|&byte| byte == b';')
            .map(|digits| str::from_utf8(digits).ok()?.parse::<u8>().ok());
        let first = numbers.next().flatten();
        // Konsole gives the modifiers of F1 to F4 as the only number.
        let modifiers = numbers.next().flatten().or(first.filter(|_| is_ss3));
        let held = held | modifiers.map_or(0, |number| number.saturating_sub(1));
        let length = start + count + 1;
        let key = match *rest {
            [] | [b'['] => return Reading::Partial(bytes.len(), None),
            [b'[', letter @ b'A'..=b'E', ..] => {
                return Reading::Whole(length + 1, Some(function(letter - b'@', held)));
            }
            [letter @ b'P'..=b'S', ..] if is_ss3 || first.is_none_or(|number| number == 1) => {
                Some(function(letter - b'O', held))
            }
            [b'~', ..] => self.numbered(first, held),
            [b'$', ..] => self.numbered(first, held | SHIFT),
            [b'^', ..] => self.numbered(first, held | CONTROL),
            [b'@', ..] => self.numbered(first, held | CONTROL | SHIFT),
            [b'A' | b'a', ..] => Some(Key::Up),
            [b'B' | b'b', ..] => Some(Key::Down),
            [b'C' | b'c', ..] => Some(Key::Right),
            [b'D' | b'd', ..] => Some(Key::Left),
            [b'H', ..] => Some(Key::Home),
            [b'F', ..] => Some(Key::End),
            [b'Z', ..] => Some(Key::BackTab),
            [b'M', ..] if is_ss3 => Some(Key::Return),
            [b' '..=b'~', ..] => None,
            // The sequence is broken off, and this byte starts the next key.
            _ => return Reading::Whole(length - 1, None),
        };
        Reading::Whole(length, key)
    }

    fn numbered(&self, number: Option<u8>, held: u8) -> Option<Key> {
        Some(match number? {
            1 | 7 => Key::Home,
            2 => Key::Insert,
            3 => Key::Delete,
            4 | 8 => Key::End,
            5 => Key::PageUp,
            6 => Key::PageDown,
            number => {
                let index = Key::FUNCTION_NUMBERS.iter().position(|&known| known == number)?;
                match index as u8 + 1 {
                    key @ 13.. if self.is_rxvt => function(key - 10, held | SHIFT),
                    key => function(key, held),
                }
            }
        })
    }
}

fn function(number: u8, held: u8) -> Key {
    Key::function(number, [SHIFT, CONTROL, ALT].map(|modifier| held & modifier != 0))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn keys(keyboard: &Keyboard, mut bytes: &[u8]) -> Vec<Key> {
        let mut keys = Vec::new();
        while !bytes.is_empty() {
            let (Reading::Whole(length, key) | Reading::Partial(length, key)) =
                keyboard.read(bytes);
            keys.extend(key);
            bytes = &bytes[length..];
        }
        keys
    }

    /// Each word of `sequences` follows an ESC.
    #[track_caller]
    fn assert_functions(
        keyboard: &Keyboard,
        sequences: &str,
        numbers: impl IntoIterator<Item = u8>,
    ) {
        let sequences = Vec::from_iter(sequences.split(' ').map(|word| format!("\x1B{word}")));
        let expected = Vec::from_iter(numbers.into_iter().map(Key::Function));
        assert_eq!(keys(keyboard, sequences.concat().as_bytes()), expected);
        for sequence in sequences {
            for cut in 0..sequence.len() {
                let reading = keyboard.read(&sequence.as_bytes()[..cut]);
                assert!(matches!(reading, Reading::Partial(..)), "{sequence:?} at {cut}");
            }
        }
    }

    #[test]
    fn function_keys_of_each_terminal() {
        let usual = &Keyboard::default();
        let xterm =
            "[1;mP [1;mQ [1;mR [1;mS [15;m~ [17;m~ [18;m~ [19;m~ [20;m~ [21;m~ [23;m~ [24;m~";
        for (modifiers, base) in [("1", 0), ("2", 12), ("5", 24), ("6", 36), ("3", 48), ("4", 60)] {
            assert_functions(usual, &xterm.replace('m', modifiers), base + 1..=base + 12);
        }
        assert_functions(usual, "OP OQ OR OS O2R O1;5R", [1, 2, 3, 4, 15, 27]);
        let upper = "[25~ [26~ [28~ [29~ [31~ [32~ [33~ [34~";
        assert_functions(usual, upper, 13..=20);
        assert_functions(usual, "[[A [[B [[C [[D [[E", 1..=5);
        assert_eq!(keys(usual, b"\x8FP\x9B34~"), [1, 20].map(Key::Function));

        let rxvt = &Keyboard { is_rxvt: true, is_latin1: false };
        assert_functions(rxvt, "[11~ [12~ [13~ [14~ [15~", 1..=5);
        assert_functions(rxvt, &format!("{upper} [23$ [24$"), 15..=24);
        assert_functions(rxvt, "[11^ [13^ [24^ [25^ [24@ \x1B[13~", [25, 27, 36, 39, 48, 51]);
    }

    #[test]
    fn other_keys() {
        use Key::*;
        let usual = &Keyboard::default();
        let moves =
            keys(usual, b"\x1B[A\x1BOB\x1B[1;5C\x1B[d\x1B[7~\x1B[F\x1B[3~\x1B[Z\x1B\t\x1BOM");
        assert_eq!(moves, [Up, Down, Right, Left, Home, End, Delete, BackTab, BackTab, Return]);
        // Alt-X, a report of the cursor, and a sequence that is broken off are no keys.
        let odd = keys(usual, b"\x1Bx\x1B[12;40R\x1B[1\r\x1B\x1B[A\x0B\x7F\x1B");
        assert_eq!(odd, [Return, Escape, Up, Control('k'), Backspace, Escape]);
    }

    #[test]
    fn text_is_utf8_where_it_is_valid_and_otherwise_latin1() {
        use Key::*;
        let typed = keys(&Keyboard::default(), b"\xC3\xA9\xE9e\xFC\xE9");
        assert_eq!(
            typed,
            [Character('é'), Latin1(0xE9), Character('e'), Latin1(0xFC), Latin1(0xE9)]
        );
        let latin1 = Keyboard { is_latin1: true, is_rxvt: false };
        assert_eq!(keys(&latin1, b"\xC3\xA9"), [Latin1(0xC3), Latin1(0xA9)]);
    }
}

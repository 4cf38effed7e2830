//! Keys, and how each dialect reports the one that ended an ACCEPT.

use crossterm::event::{KeyCode, KeyEvent, KeyEventKind, KeyModifiers};

use super::canvas::Point;
use crate::{Storage, Text, TextBuf};

/// A key, or another reason for an ACCEPT to end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Key {
    Character(char),
    /// A character beyond ASCII, from a terminal that sends it as one byte. It is stored as that.
    Latin1(u8),
    /// Ctrl with a lower-case letter.
    Control(char),
    Function(u8),
    Return,
    Tab,
    BackTab,
    Up,
    Down,
    Left,
    Right,
    Home,
    End,
    PageUp,
    PageDown,
    Insert,
    Delete,
    Backspace,
    Escape,
    /// The last field was filled, and is AUTO.
    Auto,
    TimeOut,
    /// The screen has no input field.
    NoField,
}

impl Key {
    /// The number in the sequence of each of F1 to F20. A VT220 has other sequences for the first four.
    pub(super) const FUNCTION_NUMBERS: [u8; 20] =
        [11, 12, 13, 14, 15, 17, 18, 19, 20, 21, 23, 24, 25, 26, 28, 29, 31, 32, 33, 34];

    /// A function key with modifiers, numbered as terminfo numbers xterm's.
    pub(super) fn function(number: u8, [shift, control, alt]: [bool; 3]) -> Self {
        let bank = u8::from(shift) + if alt { 4 } else { 2 * u8::from(control) };
        Self::Function(number.saturating_add(12 * bank))
    }

    /// The key of a terminal event, if it is a press that a screen can use.
    pub fn of(event: KeyEvent) -> Option<Self> {
        let has = |modifier| event.modifiers.contains(modifier);
        let (control, alt) = (has(KeyModifiers::CONTROL), has(KeyModifiers::ALT));
        Some(match event.code {
            _ if event.kind == KeyEventKind::Release => return None,
            // Both together are AltGr.
            KeyCode::Char(character) if control == alt => Self::Character(character),
            KeyCode::Char(_) if alt => return None,
            KeyCode::Char('j' | 'm') | KeyCode::Enter => Self::Return,
            KeyCode::Char('h') | KeyCode::Backspace => Self::Backspace,
            KeyCode::Char(letter) => Self::Control(letter.to_ascii_lowercase()),
            KeyCode::F(number) => Self::function(number, [has(KeyModifiers::SHIFT), control, alt]),
            KeyCode::Tab => Self::Tab,
            KeyCode::BackTab => Self::BackTab,
            KeyCode::Up => Self::Up,
            KeyCode::Down => Self::Down,
            KeyCode::Left => Self::Left,
            KeyCode::Right => Self::Right,
            KeyCode::Home => Self::Home,
            KeyCode::End => Self::End,
            KeyCode::PageUp => Self::PageUp,
            KeyCode::PageDown => Self::PageDown,
            KeyCode::Insert => Self::Insert,
            KeyCode::Delete => Self::Delete,
            KeyCode::Esc => Self::Escape,
            _ => return None,
        })
    }

    /// The character that it types.
    pub(super) fn character(self) -> Option<char> {
        match self {
            Self::Character(character) => Some(character),
            Self::Latin1(byte) => Some(byte.into()),
            _ => None,
        }
    }

    /// Its value in `screenio.cpy`.
    pub(super) fn code(self) -> i64 {
        match self {
            Self::Return | Self::Auto | Self::Character(_) | Self::Latin1(_) | Self::Control(_) => {
                0
            }
            Self::Function(number) => 1000 + i64::from(number),
            Self::PageUp => 2001,
            Self::PageDown => 2002,
            Self::Up => 2003,
            Self::Down => 2004,
            Self::Escape => 2005,
            Self::Tab => 2007,
            Self::BackTab => 2008,
            Self::Left => 2009,
            Self::Right => 2010,
            Self::Insert => 2011,
            Self::Delete => 2012,
            Self::Backspace => 2013,
            Self::Home => 2014,
            Self::End => 2015,
            Self::NoField => 8000,
            Self::TimeOut => 8001,
        }
    }

    /// What a VT220 sends for it.
    pub(super) fn sequence(self) -> Vec<u8> {
        let numbered = |number: u8| [&b"\x9B"[..], format!("{number}~").as_bytes()].concat();
        match self {
            Self::Character(character) => character.to_string().into_bytes(),
            Self::Latin1(byte) => vec![byte],
            Self::Control(letter) => vec![letter as u8 & 0x1F],
            Self::Return => vec![b'\r'],
            Self::Tab => vec![b'\t'],
            Self::Escape => vec![0x1B],
            Self::Backspace => vec![0x7F],
            Self::Up => vec![0x9B, b'A'],
            Self::Down => vec![0x9B, b'B'],
            Self::Right => vec![0x9B, b'C'],
            Self::Left => vec![0x9B, b'D'],
            Self::BackTab => vec![0x9B, b'Z'],
            Self::Home => numbered(1),
            Self::Insert => numbered(2),
            Self::Delete => numbered(3),
            Self::End => numbered(4),
            Self::PageUp => numbered(5),
            Self::PageDown => numbered(6),
            Self::Function(number @ 1..=4) => vec![0x8F, b'O' + number],
            Self::Function(number @ 5..=20) => {
                numbered(Self::FUNCTION_NUMBERS[usize::from(number) - 1])
            }
            Self::Function(_) | Self::Auto | Self::TimeOut | Self::NoField => Vec::new(),
        }
    }
}

/// How an ACCEPT ended.
#[derive(Clone, Copy, Debug)]
pub struct Accepted {
    pub(super) key: Key,
    pub(super) cursor: Point,
    pub(super) is_exception: bool,
}

impl Accepted {
    pub(super) fn new(key: Key, cursor: Point) -> Self {
        Self { key, cursor, is_exception: key.code() != 0 }
    }

    /// What ended it.
    pub fn key(self) -> Key {
        self.key
    }

    /// Whether `ON EXCEPTION`, or HP's `AT END`, runs.
    pub fn is_exception(self) -> bool {
        self.is_exception
    }

    /// GnuCOBOL's `CRT STATUS`, as a number.
    pub fn status(self) -> i64 {
        self.key.code()
    }

    /// GnuCOBOL's `CRT STATUS`, for an alphanumeric item.
    pub fn status_text(self) -> Text<4> {
        Text::new(format!("{:04}", self.status()).as_str())
    }

    /// HP's `CRT STATUS` of three characters.
    pub fn hp_status(self) -> Text<3> {
        Text::new(match self.key {
            Key::Auto => b"01\0",
            Key::Function(number) => return Text::new(&[b'1', number, 0]),
            Key::NoField => b"9\0\0",
            Key::TimeOut => b"9\x01\0",
            _ => b"00\0",
        })
    }

    /// HP's `CONTROL KEY`
    pub fn control_key(self) -> TextBuf {
        self.key.sequence().into()
    }

    /// Puts the cursor's place into the `CURSOR` item, as `llcc` or `lllccc`.
    pub fn store_cursor(self, digits: &mut (impl Storage + ?Sized)) {
        let half = digits.as_bytes().len() / 2;
        let largest = 10i64.pow(half.min(3) as u32) - 1;
        let [line, column] = [self.cursor.line, self.cursor.column].map(|place| place.min(largest));
        digits.set(format!("{line:0half$}{column:0half$}").as_str());
    }
}

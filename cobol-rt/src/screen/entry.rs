//! One input field during an ACCEPT.
//!
//! A field is *closed*, and shows its item as the PICTURE edits it, until a key *opens* it. Then
//! it shows what is typed, from the left. Leaving closes it, which aligns and edits the value.

use super::canvas::{self, Canvas, Point};
use super::field::Category;
use super::item::{Role, fitted};
use super::typed::Typed;
use super::{Item, Key};
use crate::Alphanumeric;

pub(super) struct Entry {
    pub start: Point,
    pub item: Item,
    /// Whether a number shows as DISPLAY prints it, rather than as it is stored.
    is_displayed: bool,
    open: Option<Typed>,
    /// A number with nothing typed shows no zero.
    is_empty: bool,
    /// A key has changed it or moved in it.
    pub is_touched: bool,
}

/// What came of a key.
pub(super) enum Response {
    Taken,
    Refused,
    /// It filled the last place.
    Filled,
    /// An arrow went past either end.
    Left,
}

impl Entry {
    pub fn new(start: Point, item: Item, is_displayed: bool) -> Self {
        let mut entry =
            Self { start, item, is_displayed, open: None, is_empty: false, is_touched: false };
        if entry.item.role == Role::To {
            entry.set(b"");
        }
        entry
    }

    /// Stores `text` as if it had been typed, and gives whether the picture can take it.
    pub fn set(&mut self, text: &[u8]) -> bool {
        let item = &mut self.item;
        let Some(mut bytes) = item.category.store(text, item.bytes.len(), item.point()) else {
            return false;
        };
        if item.clauses.zero_fill && matches!(item.category, Category::Text) && !text.is_empty() {
            let typed = trimmed(&bytes).len();
            bytes[typed..].fill(b'0');
        }
        (item.bytes, self.is_empty) = (bytes, text.is_empty());
        true
    }

    /// Gives whether the picture could take what was typed. If not, the field stays open.
    pub fn close(&mut self) -> bool {
        let is_stored = self.typed().is_none_or(|text| self.set(&text));
        self.open.take_if(|_| is_stored);
        is_stored
    }

    fn typed(&self) -> Option<Vec<u8>> {
        let typed = self.open.as_ref()?;
        Some([if typed.is_negative { &b"-"[..] } else { b"" }, &typed.bytes()].concat())
    }

    /// Whether REQUIRED and FULL let the field be left.
    pub fn is_acceptable(&self) -> bool {
        let text = self.typed().unwrap_or_else(|| self.item.category.data(&self.item.bytes));
        let (is_blank, is_full) = match (self.item.number(), &self.open) {
            (Some(_), None) => (self.item.is_zero(), true),
            (Some(picture), Some(typed)) => (
                !text.iter().any(|byte| matches!(byte, b'1'..=b'9')),
                typed.digit_counts().0 == picture.integer,
            ),
            (None, _) => (
                text.iter().all(|byte| matches!(byte, b' ' | 0)),
                !text.starts_with(b" ") && text[..].unpadded().len() >= self.capacity(),
            ),
        };
        if is_blank { !self.item.clauses.required } else { is_full || !self.item.clauses.full }
    }

    pub fn press(&mut self, key: Key, inserts: bool) -> Response {
        let (number, capacity, point) = (self.item.number(), self.capacity(), self.item.point());
        let clauses = self.item.clauses;
        let was_closed = self.open.is_none();
        let mut typed = match self.open.take() {
            Some(typed) => typed,
            // The first character of a number replaces the old value.
            None if number.is_some() && key.character().is_some() => Typed::default(),
            None => self.opened(),
        };
        let response = match key.character() {
            Some(character) if character.is_control() => Response::Refused,
            Some(character) => {
                let character = match character {
                    _ if clauses.upper => character.to_uppercase().next().unwrap_or(character),
                    _ if clauses.lower => character.to_lowercase().next().unwrap_or(character),
                    _ => character,
                };
                if capacity == 1 && number.is_none() && !clauses.protected {
                    typed = Typed::default();
                }
                let is_taken = match number {
                    Some(picture) => typed.type_number(character, inserts, picture, point),
                    None => {
                        let bytes = match key {
                            // The capital of a Latin-1 letter may lie outside Latin-1.
                            Key::Latin1(byte) => vec![u8::try_from(character).unwrap_or(byte)],
                            _ => character.to_string().into_bytes(),
                        };
                        typed.type_text(bytes, inserts, capacity)
                    }
                };
                let is_filled = match (number, typed.digit_counts()) {
                    (None, _) => typed.before_cursor().len() >= capacity,
                    (Some(_), _) if typed.cursor < typed.len() => false,
                    (Some(picture), (_, Some(fraction))) => fraction == picture.fraction,
                    (Some(picture), (integer, None)) => {
                        picture.fraction == 0 && integer == picture.integer
                    }
                };
                match (is_taken, is_filled) {
                    (false, _) => Response::Refused,
                    (true, true) => Response::Filled,
                    (true, false) => Response::Taken,
                }
            }
            None if key == Key::Backspace && was_closed && number.is_some() => {
                typed.cursor = typed.len();
                edit(&mut typed, key, 0)
            }
            None => {
                let spare = capacity.saturating_sub(typed.bytes().len());
                let places = typed.len() + if number.is_some() { 0 } else { spare };
                edit(&mut typed, key, places)
            }
        };
        if !was_closed || matches!(response, Response::Taken | Response::Filled) {
            (self.open, self.is_touched) = (Some(typed), true);
        }
        response
    }

    fn opened(&self) -> Typed {
        let item = &self.item;
        match item.category {
            _ if self.is_empty => Typed::default(),
            Category::Number(picture) => {
                let (mut digits, is_negative) = picture.spell(&item.bytes, item.point());
                // Zeros that show are kept, so that the cursor moves over the same digits.
                if item.bytes.starts_with(b"0") {
                    let integer = digits.find(item.point()).unwrap_or(digits.len());
                    digits.insert_str(0, &"0".repeat(picture.integer.saturating_sub(integer)));
                }
                let mut typed = Typed::new(digits.as_bytes());
                typed.is_negative = is_negative;
                typed
            }
            Category::Justified => Typed::new(item.bytes.trim_ascii()),
            category => Typed::new(trimmed(&category.data(&item.bytes))),
        }
    }

    /// How many bytes can be typed into a text field.
    fn capacity(&self) -> usize {
        self.item.category.data(&self.item.bytes).len().min(self.item.width())
    }

    pub fn width(&self) -> usize {
        match self.item.size {
            None if self.is_displayed => self.value().len(),
            _ => self.item.width(),
        }
    }

    fn value(&self) -> Vec<u8> {
        match self.item.number().and_then(|picture| picture.display) {
            Some(display) if self.is_displayed => {
                let point = |byte| if byte == b'.' { self.item.point() as u8 } else { byte };
                display(&self.item.bytes).into_iter().map(point).collect()
            }
            _ => self.item.bytes.clone(),
        }
    }

    /// What the field shows, and how many columns of that lie before the cursor.
    fn text(&self) -> (String, usize) {
        let Some(typed) = &self.open else {
            let value = if self.is_empty { Vec::new() } else { self.value() };
            return (canvas::visible(trimmed(&value)), 0);
        };
        let mut text = canvas::visible(&typed.bytes());
        let mut cursor = canvas::width(&canvas::visible(&typed.before_cursor()));
        // A picture with V or S has no column for the point or for the sign.
        if self.item.number().is_some()
            && text.len() + usize::from(typed.is_negative) > self.width()
            && let Some(point) = text.find(self.item.point())
        {
            text.remove(point);
            cursor -= usize::from(cursor > point);
        }
        if typed.is_negative && text.len() < self.width() {
            text.insert(0, '-');
            cursor += 1;
        }
        (text, cursor)
    }

    /// A hidden character shows `mask`, if there is one.
    fn masked(&self, mask: Option<char>) -> String {
        let clauses = self.item.clauses;
        let (text, _) = self.text();
        if !clauses.secure && !clauses.no_echo {
            return text;
        }
        let mask = mask.filter(|_| !clauses.no_echo);
        text.chars().filter_map(|_| mask).collect()
    }

    /// Draws it without its empty places.
    pub fn draw_text(&self, canvas: &mut Canvas, mask: Option<char>) {
        let text = self.masked(mask);
        let width = canvas::width(&text).min(self.width());
        canvas.write(self.start, &fitted(text, width, ' '), self.item.style);
    }

    /// Whether an item that starts at `start` shares a column with it.
    pub fn overlaps(&self, start: Point, item: &Item) -> bool {
        let end = |start: Point, width: usize| start.column.saturating_add(width as i64);
        start.line == self.start.line
            && start.column < end(self.start, self.width())
            && self.start.column < end(start, item.width())
    }

    /// Empty places show `prompt`.
    pub fn draw(&self, canvas: &mut Canvas, prompt: Option<u8>, mask: Option<char>) {
        let clauses = self.item.clauses;
        let text = self.masked(mask);
        let is_closed_number =
            self.item.number().is_some() && self.open.is_none() && !self.is_empty;
        let padding = prompt.filter(|_| !is_closed_number).map(|byte| canvas::visible(&[byte]));
        let padding = padding.and_then(|text| text.chars().next()).unwrap_or(' ');
        let width = if clauses.no_blank { canvas::width(&text) } else { self.width() };
        canvas.write(self.start, &fitted(text, width, padding), self.item.style);
    }

    /// In a full field it rests on the last place.
    pub fn cursor(&self, columns: i64) -> Point {
        let offset = if self.item.clauses.no_echo { 0 } else { self.text().1 };
        self.point_at(offset.min(self.width().saturating_sub(1)), columns)
    }

    pub fn contains(&self, point: Point, columns: i64) -> bool {
        (0..self.width()).any(|offset| self.point_at(offset, columns) == point)
    }

    /// A long field goes on in the next line of a screen of `columns`.
    fn point_at(&self, offset: usize, columns: i64) -> Point {
        let Point { line, column } = self.start;
        let index = (column - 1).saturating_add(offset as i64);
        if column > columns {
            return Point { line, column: index.saturating_add(1) };
        }
        Point { line: line.saturating_add(index / columns), column: index % columns + 1 }
    }
}

/// The keys that move and delete, in a field with this many `places`.
fn edit(typed: &mut Typed, key: Key, places: usize) -> Response {
    match key {
        Key::Left if typed.cursor == 0 => return Response::Left,
        Key::Right if typed.cursor + 1 >= places && typed.cursor >= typed.len() => {
            return Response::Left;
        }
        Key::Left => typed.cursor -= 1,
        Key::Right => typed.cursor += 1,
        Key::Home => typed.cursor = 0,
        Key::End | Key::Control('e') => typed.cursor = typed.len(),
        Key::Backspace if typed.cursor == 0 => typed.is_negative = false,
        Key::Backspace => {
            typed.cursor -= 1;
            typed.delete();
        }
        Key::Delete => typed.delete(),
        Key::Control('k') => typed.delete_to_end(),
        Key::Control('u') => *typed = Typed::default(),
        _ => return Response::Refused,
    }
    Response::Taken
}

/// Without the spaces, or the LOW-VALUES, that pad it.
fn trimmed(bytes: &[u8]) -> &[u8] {
    &bytes[..bytes.iter().rposition(|byte| !matches!(byte, b' ' | 0)).map_or(0, |last| last + 1)]
}

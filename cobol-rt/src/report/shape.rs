//! The parts of a report PICTURE that ordinary editing lacks: `<`, `>`, quoted text and signs.
//!
//! A value is first edited at full width by the rest of the picture. Each edited character is then
//! paired with its symbol, quoted text is spliced in, and each *variable part*, from a `<` to the
//! next `<` or `>`, drops its padding.
//!
//! ```text
//! $<9,999.99" NET"     $0,012.50     $12.50 NET
//! ```

use crate::{Alphanumeric, TextBuf};

pub(super) struct Shape {
    /// With `.` for the decimal point and `$` for the currency sign.
    pub picture: &'static str,
    /// What to show instead of the value.
    pub replacement: Option<TextBuf>,
    /// What goes before and after a negative value, whose edited form ends in a sign.
    pub signs: Option<(&'static [u8], &'static [u8])>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Text,
    Integer,
    Point,
    Fraction,
    Inserted,
}

#[derive(Clone, Copy)]
struct Cell {
    byte: u8,
    role: Role,
    /// Counts the variable parts from 1. It is 0 outside them.
    part: usize,
    is_dropped: bool,
}

impl Shape {
    pub fn apply(&self, edited: &[u8]) -> Vec<u8> {
        let (edited, sign) = edited.split_at(edited.len() - usize::from(self.signs.is_some()));
        let mut cells = cells(self.picture.as_bytes(), edited);
        let (leading, trailing) = self.signs.unwrap_or_default();
        if let Some(replacement) = &self.replacement {
            let mut text = vec![b' '; leading.len() + cells.len() + trailing.len()];
            crate::text::move_left(&mut text, replacement.as_bytes());
            if cells.iter().any(|cell| cell.part > 0) {
                text.truncate(text.trim_ascii_end().len());
            }
            return text;
        }
        trim(&mut cells);
        let kept = cells.iter().filter(|cell| !cell.is_dropped).map(|cell| cell.byte);
        let mut text: Vec<u8> = kept.collect();
        if self.signs.is_some() {
            let mark = |&byte: &u8| if sign == b"-" { byte } else { b' ' };
            let first = text.len() - text.trim_ascii_start().len();
            text.splice(first..first, leading.iter().map(mark));
            text.extend(trailing.iter().map(mark));
        }
        text
    }
}

fn cells(mut picture: &[u8], edited: &[u8]) -> Vec<Cell> {
    let mut cells = Vec::with_capacity(edited.len() + picture.len());
    let mut edited = edited.iter().copied();
    let (mut parts, mut part, mut digit) = (0, 0, Role::Integer);
    while let Some(&symbol) = picture.split_off_first() {
        let cell = move |role, byte| Cell { byte, role, part, is_dropped: false };
        let role = match symbol {
            b'<' | b'>' => {
                parts += 1;
                part = if symbol == b'<' { parts } else { 0 };
                continue;
            }
            b'"' | b'\'' => {
                let text = take_until(&mut picture, symbol);
                cells.extend(text.iter().map(|&byte| cell(Role::Inserted, byte)));
                // A doubled quotation mark stands for itself.
                if picture.first() == Some(&symbol) {
                    cells.push(cell(Role::Inserted, symbol));
                }
                continue;
            }
            b'V' => {
                digit = Role::Fraction;
                continue;
            }
            b'.' => {
                digit = Role::Fraction;
                Role::Point
            }
            b'X' | b'A' => Role::Text,
            b'9' | b'Z' | b'*' | b'+' | b'-' | b'$' | b',' => digit,
            _ => Role::Inserted,
        };
        let mut count = 1;
        if let Some(rest) = picture.strip_prefix(b"(") {
            picture = rest;
            let digits = take_until(&mut picture, b')').iter();
            count = digits.fold(0, |count, digit| count * 10 + usize::from(digit & 0xF));
        }
        if !matches!(symbol, b'S' | b'P') {
            cells.extend(edited.by_ref().take(count).map(|byte| cell(role, byte)));
        }
    }
    cells.extend(edited.map(|byte| Cell { byte, role: Role::Inserted, part, is_dropped: false }));
    cells
}

/// Takes what comes before `end`, and `end` itself.
fn take_until<'a>(text: &mut &'a [u8], end: u8) -> &'a [u8] {
    let (front, rest) = text.split_at(text.iter().position(|&it| it == end).unwrap_or(text.len()));
    *text = rest.get(1..).unwrap_or_default();
    front
}

fn trim(cells: &mut [Cell]) {
    let mut before: Option<&mut Cell> = None;
    for part in cells.chunk_by_mut(|one, next| one.part == next.part) {
        if part[0].part > 0 {
            let follows_point = part[0].role == Role::Fraction
                && before.as_ref().is_none_or(|cell| cell.role != Role::Fraction);
            trim_part(part, follows_point);
            if let Some(point) = before.filter(|cell| cell.role == Role::Point) {
                point.is_dropped |= part[0].is_dropped;
            }
        }
        before = part.last_mut();
    }
}

fn trim_part(part: &mut [Cell], follows_point: bool) {
    let is_zero = |cell: &Cell| match cell.role {
        Role::Text => false,
        Role::Integer | Role::Fraction => b"0 ,$+-*".contains(&cell.byte),
        Role::Point | Role::Inserted => true,
    };
    if part.iter().all(is_zero) {
        return drop_while(part.iter_mut(), |_| true);
    }
    for run in part.chunk_by_mut(|one, next| one.role == next.role) {
        match run[0].role {
            Role::Text => drop_while(run.iter_mut().rev(), |byte| byte == b' '),
            Role::Integer => drop_while(run.iter_mut(), |byte| b"0 ,".contains(&byte)),
            Role::Fraction if follows_point => drop_while(run.iter_mut().rev(), |it| it == b'0'),
            _ => {}
        }
    }
}

fn drop_while<'a>(cells: impl Iterator<Item = &'a mut Cell>, is_padding: impl Fn(u8) -> bool) {
    cells.take_while(|cell| is_padding(cell.byte)).for_each(|cell| cell.is_dropped = true);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn variable_parts_drop_their_padding() {
        for (picture, edited, printed) in [
            ("<X(8)", "OAK     ", "OAK"),
            ("<9(4)", "0070", "70"),
            ("<9(4)", "0000", ""),
            ("$<9,999.99", "$0,012.50", "$12.50"),
            ("<99>9", "000", "0"),
            ("<--,--9", "   -12", "-12"),
            ("99\"h\"99", "0930", "09h30"),
            ("9' o''clock'", "9", "9 o'clock"),
            ("<99BX(9)B<9999", "05 MAY       1997", "5 MAY 1997"),
            ("Z9.<999", " 1.250", " 1.25"),
            ("Z9.<999", " 1.000", " 1"),
            ("<99V99", "0150", "150"),
        ] {
            let shape = Shape { picture, replacement: None, signs: None };
            assert_eq!(shape.apply(edited.as_bytes()), printed.as_bytes(), "{picture}");
        }
    }

    #[test]
    fn signs_take_a_column_each() {
        let shape = Shape { picture: "ZZ9", replacement: None, signs: Some((b"(", b")")) };
        assert_eq!(shape.apply(b" 42-"), b" (42)");
        assert_eq!(shape.apply(b" 42 "), b"  42 ");
    }
}

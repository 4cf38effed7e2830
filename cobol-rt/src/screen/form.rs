//! An ACCEPT in progress: its fields, and which of them has the cursor.

use ratatui_core::buffer::Buffer;
use ratatui_core::layout::{Position, Rect};
use ratatui_core::widgets::Widget;

use super::canvas::{Canvas, Point};
use super::entry::{Entry, Response};
use super::{Dialect, Item, Key, Layout, Screen};
use crate::RunUnit;

/// A screen that is being filled in, for an application that reads the keys itself.
///
/// Give it each key, render it as a widget, and [`store`](Self::store) it once a key ends it.
pub struct Form {
    /// What is not an input field, if the form draws that too.
    labels: Vec<(Point, Item)>,
    pub(super) entries: Vec<Entry>,
    /// The items that are written over part of an earlier input field.
    covers: Vec<(Point, Item)>,
    current: usize,
    pub(super) rules: Rules,
    is_ended: bool,
    /// A key was refused.
    pub(super) rings: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Rules {
    pub dialect: Dialect,
    /// An ACCEPT at a position, which the keys for other fields end.
    pub is_single: bool,
    pub inserts: bool,
    pub ends_on_paging: bool,
    pub ends_on_escape: bool,
}

impl Rules {
    pub fn new(dialect: Dialect) -> Self {
        let ends = dialect == Dialect::GnuCobol;
        Self {
            dialect,
            is_single: false,
            inserts: false,
            ends_on_paging: ends,
            ends_on_escape: ends,
        }
    }

    /// With GnuCOBOL's settings, which a program may change between statements.
    pub fn of(dialect: Dialect, unit: &RunUnit) -> Self {
        let is_on = |name| dialect == Dialect::GnuCobol && unit.is_set(name);
        Self {
            inserts: is_on("COB_INSERT_MODE"),
            ends_on_paging: is_on("COB_SCREEN_EXCEPTIONS"),
            ends_on_escape: is_on("COB_SCREEN_EXCEPTIONS") && is_on("COB_SCREEN_ESC"),
            ..Self::new(dialect)
        }
    }

    /// Whether the key ends an ACCEPT whatever its fields hold.
    pub fn ends_on(self, key: Key) -> bool {
        match key {
            Key::Function(_) | Key::TimeOut => true,
            Key::PageUp | Key::PageDown => self.ends_on_paging,
            Key::Escape => self.ends_on_escape,
            _ => false,
        }
    }
}

impl Form {
    /// Starts on the first input field of `screen`.
    pub fn new<S: Screen>(screen: &mut S) -> Self {
        let items = Layout::of(&mut |layout| screen.lay_out(layout), None, Point::HOME);
        let labels = items.iter().filter(|(_, item)| !item.is_input()).cloned().collect();
        Self { labels, ..Self::of(items, Rules::new(S::DIALECT)) }
    }

    pub(super) fn of(items: Vec<(Point, Item)>, rules: Rules) -> Self {
        let mut entries: Vec<Entry> = Vec::new();
        let mut covers = Vec::new();
        for (start, item) in items {
            if item.is_input() {
                entries.push(Entry::new(start, item, rules.is_single));
            } else if rules.dialect == Dialect::GnuCobol
                && entries.iter().any(|entry| entry.overlaps(start, &item))
            {
                covers.push((start, item));
            }
        }
        let current = entries.iter().position(|entry| entry.item.clauses.initial).unwrap_or(0);
        Self { labels: Vec::new(), entries, covers, current, rules, is_ended: false, rings: false }
    }

    /// Acts on a key. It gives the reason if the ACCEPT ends.
    pub fn press(&mut self, key: Key) -> Option<Key> {
        let ending = self.respond(key);
        self.is_ended = ending.is_some();
        if self.is_ended {
            self.entries.iter_mut().for_each(|entry| _ = entry.close());
        }
        ending
    }

    /// Where the terminal's cursor belongs when the form is rendered in `area`.
    pub fn cursor(&self, area: Rect) -> Option<Position> {
        let Position { x, y } = self.entries.get(self.current)?.cursor(i64::MAX).position()?;
        let position = Position::new(area.x.checked_add(x)?, area.y.checked_add(y)?);
        area.contains(position).then_some(position)
    }

    /// Puts what was typed into the screen that the form was made from.
    pub fn store(self, screen: &mut impl Screen) {
        Layout::store(&mut |layout| screen.lay_out(layout), None, self.values());
    }

    pub(super) fn values(self) -> Vec<Vec<u8>> {
        let value = |mut entry: Entry| {
            entry.close();
            entry.item.bytes
        };
        self.entries.into_iter().map(value).collect()
    }

    /// `CURSOR`
    pub(super) fn start_at(&mut self, point: Point, columns: i64) {
        let found = self.entries.iter().position(|entry| entry.contains(point, columns));
        self.current = found.unwrap_or(self.current);
    }

    /// Draws the input fields, and leaves the cursor in the current one.
    pub(super) fn draw(&self, canvas: &mut Canvas) {
        let is_gnucobol = self.rules.dialect == Dialect::GnuCobol;
        let mask = is_gnucobol.then_some('*');
        for entry in &self.entries {
            let usual = (is_gnucobol && !self.rules.is_single).then_some(b'_');
            let prompt = entry.item.prompt.or(usual).filter(|_| !self.is_ended);
            entry.draw(canvas, prompt, mask);
        }
        if !self.covers.is_empty() {
            let cursor = canvas.cursor;
            self.covers.iter().for_each(|(start, item)| item.show(*start, canvas));
            let touched = self.entries.iter().filter(|entry| entry.is_touched);
            touched.for_each(|entry| entry.draw_text(canvas, mask));
            canvas.cursor = cursor;
        }
        if let Some(entry) = self.entries.get(self.current).filter(|_| !self.is_ended) {
            canvas.cursor = entry.cursor(canvas.columns());
        }
    }

    fn respond(&mut self, key: Key) -> Option<Key> {
        let count = self.entries.len();
        let Some(entry) = self.entries.get_mut(self.current) else { return Some(Key::NoField) };
        let (rules, clauses) = (self.rules, entry.item.clauses);
        let (next, previous) = ((self.current + 1) % count, (self.current + count - 1) % count);
        if rules.is_single && rules.dialect == Dialect::Hp {
            match key {
                Key::Return | Key::Tab | Key::TimeOut | Key::Control('z' | 'd') => {
                    return Some(key);
                }
                Key::Character(_) | Key::Latin1(_) | Key::Backspace | Key::Control('u') => {}
                Key::Left
                | Key::Right
                | Key::Home
                | Key::End
                | Key::Insert
                | Key::Delete
                | Key::Control('a' | 'e' | 'k')
                    if clauses.editing => {}
                _ => return clauses.control_key.then_some(key),
            }
        }
        match key {
            _ if rules.ends_on(key) => return Some(key),
            Key::Return => return self.finish(key),
            Key::Up | Key::Down if rules.is_single && !rules.ends_on_paging => {}
            Key::Tab | Key::BackTab | Key::Up | Key::Down if rules.is_single => {
                return self.finish(key);
            }
            Key::Tab | Key::Down => self.move_to(next),
            Key::BackTab | Key::Up => self.move_to(previous),
            Key::Insert | Key::Control('a') => self.rules.inserts = !rules.inserts,
            Key::Escape | Key::PageUp | Key::PageDown => {}
            _ => match entry.press(key, rules.inserts) {
                Response::Filled if clauses.auto && next == 0 => return self.finish(Key::Auto),
                Response::Filled if clauses.auto => self.move_to(next),
                Response::Left if count > 1 => {
                    self.move_to(if key == Key::Left { previous } else { next })
                }
                Response::Refused => self.rings = true,
                Response::Taken | Response::Filled | Response::Left => {}
            },
        }
        None
    }

    fn can_leave(&mut self) -> bool {
        let entry = &mut self.entries[self.current];
        let can_leave = entry.is_acceptable() && entry.close();
        self.rings |= !can_leave;
        can_leave
    }

    fn move_to(&mut self, field: usize) {
        if self.can_leave() {
            self.current = field;
        }
    }

    /// Ends, unless a field breaks REQUIRED or FULL. The cursor goes to that field.
    fn finish(&mut self, key: Key) -> Option<Key> {
        if !self.can_leave() {
            return None;
        }
        let Some(faulty) = self.entries.iter().position(|entry| !entry.is_acceptable()) else {
            return Some(key);
        };
        (self.current, self.rings) = (faulty, true);
        None
    }
}

impl Widget for &Form {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        Canvas::over(area, buffer, |canvas| {
            super::layout::display(&self.labels, canvas);
            self.draw(canvas);
        });
    }
}

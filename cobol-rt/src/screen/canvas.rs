//! What the terminal should show, as cells. No control character gets into one.

use ratatui_core::buffer::{Buffer, Cell};
use ratatui_core::layout::{Position, Rect};
use ratatui_core::style::Style;
use ratatui_core::text::Span;

use crate::stop::is_steering;

/// How far a canvas grows, in lines or in columns, to hold an item beyond the terminal's edge.
const LIMIT: i64 = 255;

/// A place on the screen. Both count from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Point {
    pub line: i64,
    pub column: i64,
}

impl Point {
    pub const HOME: Self = Self { line: 1, column: 1 };

    pub fn position(self) -> Option<Position> {
        let index = |place: i64| u16::try_from(place.checked_sub(1)?).ok();
        Some(Position::new(index(self.column)?, index(self.line)?))
    }
}

#[derive(Clone)]
pub(super) struct Canvas {
    pub buffer: Buffer,
    pub cursor: Point,
    /// The colours that came with the last BLANK SCREEN.
    pub colors: Style,
    pub rings: bool,
    pub hides_cursor: bool,
    /// A widget's text is cut at the edge. Otherwise it goes on to the next line.
    is_widget: bool,
}

impl Canvas {
    pub fn new(columns: u16, lines: u16) -> Self {
        let buffer = Buffer::empty(Rect::new(0, 0, columns, lines));
        Self {
            buffer,
            cursor: Point::HOME,
            colors: Style::new(),
            rings: false,
            hides_cursor: false,
            is_widget: false,
        }
    }

    /// Lets `draw` work on `area` of another buffer.
    pub fn over(area: Rect, buffer: &mut Buffer, draw: impl FnOnce(&mut Self)) {
        let area = area.intersection(buffer.area);
        let mut canvas = Self { is_widget: true, ..Self::new(area.width, area.height) };
        for (cell, position) in canvas.buffer.content.iter_mut().zip(area.positions()) {
            cell.clone_from(&buffer[position]);
        }
        draw(&mut canvas);
        for (cell, position) in canvas.buffer.content.into_iter().zip(area.positions()) {
            buffer[position] = cell;
        }
    }

    /// It never shrinks, so that what a small terminal hides comes back in a larger one.
    pub fn grow(&mut self, columns: u16, lines: u16) {
        let area = self.buffer.area.union(Rect::new(0, 0, columns, lines));
        if area != self.buffer.area && !self.is_widget {
            let mut larger = Buffer::filled(area, self.blank(Style::new()));
            for position in self.buffer.area.positions() {
                larger[position].clone_from(&self.buffer[position]);
            }
            self.buffer = larger;
        }
    }

    fn blank(&self, style: Style) -> Cell {
        let mut cell = Cell::EMPTY;
        cell.set_style(self.colors.patch(style));
        cell
    }

    /// Blanks from `start` to the end of its line, or of the screen.
    pub fn erase(&mut self, start: Point, to_bottom: bool, colors: Style) {
        let (blank, Some(start)) = (self.blank(colors), start.position()) else { return };
        for position in self.buffer.area.positions() {
            if position.y == start.y && position.x >= start.x || to_bottom && position.y > start.y {
                self.buffer[position].clone_from(&blank);
            }
        }
    }

    /// Writes `text` from `start`, and leaves the cursor after it.
    pub fn write(&mut self, start: Point, text: &str, style: Style) {
        self.cursor = start;
        if start.column > self.columns() || start.line > i64::from(self.buffer.area.height) {
            let end = start.column.saturating_add(width(text) as i64 - 1);
            let columns = if start.column > self.columns() { end.min(LIMIT) } else { 0 };
            self.grow(columns as u16, start.line.clamp(0, LIMIT) as u16);
        }
        for grapheme in Span::raw(text).styled_graphemes(Style::new()) {
            let width = width(grapheme.symbol) as i64;
            if self.overflows(width) && !self.is_widget && start.column <= self.columns() {
                self.cursor = Point { line: self.cursor.line.saturating_add(1), column: 1 };
            }
            self.put(grapheme.symbol, width, style);
        }
    }

    /// Writes as a line terminal of `lines` lines would.
    pub fn print(&mut self, bytes: &[u8], lines: u16) {
        for (index, line) in bytes.split(|&byte| byte == b'\n').enumerate() {
            if index > 0 {
                self.new_line(lines);
            }
            for grapheme in Span::raw(visible(line)).styled_graphemes(Style::new()) {
                let width = width(grapheme.symbol) as i64;
                if self.overflows(width) {
                    self.new_line(lines);
                }
                self.put(grapheme.symbol, width, Style::new());
            }
        }
    }

    pub fn new_line(&mut self, lines: u16) {
        self.cursor =
            Point { line: self.scroll_to(self.cursor.line.saturating_add(1), lines), column: 1 };
    }

    /// Scrolls until `line` is on a terminal of `lines` lines, and gives where it is then.
    pub fn scroll_to(&mut self, line: i64, lines: u16) -> i64 {
        let excess = line.saturating_sub(lines.into()).clamp(0, self.buffer.area.height.into());
        let (blank, count) = (self.blank(Style::new()), self.buffer.content.len());
        self.buffer.content.drain(..(excess * self.columns()) as usize);
        self.buffer.content.resize(count, blank);
        line.min(lines.into())
    }

    /// Moves all text up by `count` lines, or down if that is negative.
    pub fn scroll(&mut self, count: i64) {
        let blank = self.blank(Style::new());
        let moved = count.saturating_abs().min(self.buffer.area.height.into()) * self.columns();
        let cells = &mut self.buffer.content;
        let kept = cells.len() - moved as usize;
        if count > 0 {
            cells.rotate_right(kept);
            cells[kept..].fill(blank);
        } else {
            cells.rotate_left(kept);
            cells[..moved as usize].fill(blank);
        }
    }

    pub fn columns(&self) -> i64 {
        self.buffer.area.width.into()
    }

    fn overflows(&self, width: i64) -> bool {
        self.cursor.column.saturating_add(width - 1) > self.columns()
    }

    fn put(&mut self, symbol: &str, width: i64, style: Style) {
        let position = self.cursor.position().filter(|&each| self.buffer.area.contains(each));
        if let Some(Position { x, y }) = position.filter(|_| width > 0 && !self.overflows(width)) {
            if x > 0 && self::width(self.buffer[(x - 1, y)].symbol()) > 1 {
                self.buffer[(x - 1, y)].set_symbol(" ");
            }
            for covered in x..x + width as u16 {
                self.buffer[(covered, y)] = self.blank(style);
            }
            self.buffer[(x, y)].set_symbol(symbol);
        }
        self.cursor.column = self.cursor.column.saturating_add(width);
    }

    /// Each line's text, without the spaces at its end.
    pub fn lines(&self) -> impl Iterator<Item = String> {
        self.buffer.content.chunks(self.buffer.area.width.max(1).into()).map(|cells| {
            let (mut line, mut column) = (String::new(), 0);
            while let Some(cell) = cells.get(column) {
                line.push_str(cell.symbol());
                column += width(cell.symbol()).max(1);
            }
            line.trim_end().to_owned()
        })
    }
}

/// How many columns `text` takes.
pub(super) fn width(text: &str) -> usize {
    if text.is_ascii() { text.len() } else { Span::raw(text).width() }
}

/// Data as text: UTF-8 where it is valid, or else Latin-1, with a picture for a control character
/// and a stand-in for one that would reorder the line.
pub(super) fn visible(bytes: &[u8]) -> String {
    let characters = bytes.utf8_chunks().flat_map(|chunk| {
        chunk.valid().chars().chain(chunk.invalid().iter().map(|&byte| char::from(byte)))
    });
    let shown = characters.map(|character| match character {
        '\0' => ' ',
        '\x01'..='\x1F' => char::from_u32(0x2400 + u32::from(character)).unwrap_or('?'),
        '\x7F' => '␡',
        _ if is_steering(character) => char::REPLACEMENT_CHARACTER,
        _ => character,
    });
    shown.collect()
}

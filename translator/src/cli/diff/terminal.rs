//! Draws two columns of text.

use std::fmt::Write;
use std::{env, io};

use anstream::{AutoStream, ColorChoice};
use unicode_width::UnicodeWidthChar;

use super::highlight::{Class, pieces};
use super::{Panel, Row, ShownLine};
use crate::visible::visible;

/// For a pipe or a file.
const USUAL_WIDTH: usize = 180;
const WIDTHS: (usize, usize) = (30, 1000);
const DIM: &str = "2";

/// A character, its colour, and whether it is part of a changed word.
type Cell = (char, &'static str, bool);

pub fn draw(panels: &[Panel]) -> String {
    let given = env::var("COLUMNS").ok().and_then(|text| text.parse().ok()).filter(|&it| it > 0);
    let own = || console::Term::stdout().size_checked().map(|(_, columns)| usize::from(columns));
    let width = given.or_else(own).unwrap_or(USUAL_WIDTH).clamp(WIDTHS.0, WIDTHS.1);
    let has_colour = AutoStream::choice(&io::stdout()) != ColorChoice::Never;
    let drawn = |panel| Columns::new(panel, width, has_colour).panel(panel);
    panels.iter().map(drawn).collect::<Vec<_>>().join("\n")
}

struct Columns {
    /// Of the line numbers.
    digits: usize,
    /// Of the text of each side.
    widths: [usize; 2],
    /// The spaces that start every line of each side.
    margins: [usize; 2],
    has_colour: bool,
    text: String,
}

impl Columns {
    fn new(panel: &Panel, width: usize, has_colour: bool) -> Columns {
        let lines = |side: usize| panel.rows.iter().filter_map(move |row| row.sides[side].as_ref());
        let digits =
            lines(0).chain(lines(1)).map(|it| it.number).max().unwrap_or(0).to_string().len();
        let indent = |line: &ShownLine| line.text.find(|it| it != ' ');
        let margins = [0, 1].map(|side| lines(side).filter_map(indent).min().unwrap_or(0));
        let longest = |side: usize| {
            let lengths =
                lines(side).map(|it| it.text.chars().count().saturating_sub(margins[side]));
            lengths.fold(visible(&panel.titles[side]).chars().count(), usize::max)
        };
        // A side that needs less than its half leaves the rest to the other.
        let room = width.saturating_sub(2 * (digits + 1) + 3).max(8);
        let left =
            longest(0).min((room / 2).max(room.saturating_sub(longest(1)))).max(4).min(room - 4);
        Columns { digits, widths: [left, room - left], margins, has_colour, text: String::new() }
    }

    fn panel(mut self, panel: &Panel) -> String {
        let title = |title: &String| {
            Vec::from_iter(visible(title).chars().map(|character| (character, "1", false)))
        };
        self.rows([None, None], panel.titles.each_ref().map(title), ('│', DIM));
        let [left, right] = self.widths.map(|width| "─".repeat(width + self.digits + 2));
        self.paint(&format!("{left}┼{right}"), DIM);
        self.text.push('\n');
        panel.rows.iter().for_each(|row| self.row(row));
        self.text
    }

    fn row(&mut self, row: &Row) {
        let cells = [0, 1].map(|side| {
            let Some(line) = &row.sides[side] else { return Vec::new() };
            let is_whole = row.is_changed && row.sides[1 - side].is_none();
            let cells = pieces(line).into_iter().flat_map(|piece| {
                let style = match piece.class {
                    _ if piece.is_marked => ["1;4;31", "1;4;32"][side],
                    _ if is_whole => ["31", "32"][side],
                    _ if row.is_changed => "",
                    Class::Plain => "",
                    Class::Keyword => "35",
                    Class::Type => "36",
                    Class::Text => "33",
                    Class::Number => "34",
                    Class::Comment => DIM,
                };
                piece.text.chars().map(move |character| (character, style, piece.is_marked))
            });
            cells.skip(self.margins[side]).collect()
        });
        let divider = match &row.sides {
            [None, None] => ('⋮', DIM),
            _ if !row.is_changed => ('│', DIM),
            [Some(_), Some(_)] => ('|', "1;33"),
            [Some(_), None] => ('<', "1;31"),
            [None, Some(_)] => ('>', "1;32"),
        };
        self.rows(
            row.sides.each_ref().map(|line| line.as_ref().map(|it| it.number)),
            cells,
            divider,
        );
    }

    /// One row, on as many lines as its longer side takes.
    fn rows(
        &mut self,
        mut numbers: [Option<usize>; 2],
        cells: [Vec<Cell>; 2],
        divider: (char, &str),
    ) {
        let folded = [0, 1].map(|side| fold(&cells[side], self.widths[side]));
        for index in 0..folded[0].len().max(folded[1].len()).max(1) {
            let cells = folded.each_ref().map(|lines| lines.get(index).map_or(&[][..], |it| it));
            self.line(std::mem::take(&mut numbers), cells, divider);
            if !self.has_colour && cells.concat().iter().any(|cell| cell.2) {
                let caret = |&(character, _, is_marked): &Cell| {
                    std::iter::repeat_n(
                        (if is_marked { '^' } else { ' ' }, "", false),
                        width_of(character),
                    )
                };
                let [left, right] = cells.map(|cells| Vec::from_iter(cells.iter().flat_map(caret)));
                self.line([None, None], [&left, &right], divider);
            }
        }
    }

    fn line(&mut self, numbers: [Option<usize>; 2], cells: [&[Cell]; 2], divider: (char, &str)) {
        for side in [0, 1] {
            match numbers[side].filter(|&number| number > 0) {
                Some(number) => self.paint(&format!("{number:0$} ", self.digits), DIM),
                None => self.paint(&" ".repeat(self.digits + 1), ""),
            }
            for run in cells[side].chunk_by(|one, other| one.1 == other.1) {
                self.paint(&String::from_iter(run.iter().map(|cell| cell.0)), run[0].1);
            }
            if side == 0 {
                let used: usize = cells[0].iter().map(|cell| width_of(cell.0)).sum();
                self.paint(&" ".repeat(self.widths[0] + 1 - used), "");
                self.paint(&format!("{} ", divider.0), divider.1);
            }
        }
        self.text.truncate(self.text.trim_end_matches(' ').len());
        self.text.push('\n');
    }

    fn paint(&mut self, text: &str, style: &str) {
        if self.has_colour && !style.is_empty() {
            _ = write!(self.text, "\x1b[{style}m{text}\x1b[0m");
        } else {
            self.text += text;
        }
    }
}

/// Breaks a long line, at a space if it can, and indents the rest.
fn fold(mut cells: &[Cell], width: usize) -> Vec<Vec<Cell>> {
    let spaces = |cells: &[Cell]| cells.iter().take_while(|cell| cell.0 == ' ').count();
    // Deep indentation gives way before the code does.
    cells = &cells[spaces(cells)
        .min(cells.len().saturating_sub(width))
        .min(spaces(cells).saturating_sub(width / 2))..];
    let (indent, mut lines) = ((spaces(cells) + 2).min(width / 2), Vec::new());
    while !cells.is_empty() {
        let mut line = vec![(' ', "", false); if lines.is_empty() { 0 } else { indent }];
        let mut used = line.len();
        let fits = |cell: &&Cell| {
            used += width_of(cell.0);
            used <= width
        };
        let mut length = cells.iter().take_while(fits).count().max(1);
        if length < cells.len() {
            let start = spaces(cells);
            let at_space = (start + 1..=length).rfind(|&at| cells[at].0 == ' ');
            let at_sign =
                (start + 1..length).rfind(|&at| cells[at].0 == '.' || cells[at - 1].0 == '(');
            length =
                at_space.filter(|&at| at >= length / 2).or(at_space.max(at_sign)).unwrap_or(length);
        }
        line.extend(&cells[..length]);
        lines.push(line);
        cells = &cells[length..];
        cells = &cells[spaces(cells)..];
    }
    lines
}

fn width_of(character: char) -> usize {
    character.width().unwrap_or(0)
}

//! The reference formats: which one a file is in, and where the text of a line lies.

use std::ops::Range;

use super::encoding::Encoding;
use super::{cbl, directive, librarian, loose};
use crate::options::{Format, Options};

/// Columns count from 0 here.
const INDICATOR: usize = 6;
const AREA_A: usize = 7;
const MARGIN: usize = 72;
const CARD_WIDTH: usize = 80;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Layout {
    Fixed,
    /// Fixed, with no right margin.
    Variable,
    /// Fixed, though some code passes the margin. A shorter line still ends there.
    Overlong,
    Free,
    Terminal,
    /// Each line in its own way.
    Loose,
}

/// One physical line, cut into its areas.
pub(super) struct Card {
    pub indicator: char,
    /// Bytes of the line, from after the indicator to the margin.
    pub text: Range<usize>,
    /// The column where `text` starts.
    pub column: usize,
    /// The spaces between the end of `text` and the margin, which a continued literal holds.
    pub padding: usize,
}

impl Layout {
    /// The layout in which a file starts. `includer` is the one in force at its COPY.
    pub fn of(text: &str, options: &Options, includer: Option<Layout>) -> Layout {
        match options.format {
            Format::Auto if options.is_lenient => Layout::Loose,
            Format::Auto => Evidence::gather(text, options.tab_width()).verdict(includer),
            Format::Fixed => includer.unwrap_or(Layout::Fixed),
            Format::Free => includer.unwrap_or(Layout::Free),
            Format::Terminal => includer.unwrap_or(Layout::Terminal),
        }
    }

    pub fn card(self, line: &str, encoding: Encoding, tab_width: usize) -> Card {
        let from = |start, indicator| Card {
            indicator,
            text: start..line.len(),
            column: start,
            padding: 0,
        };
        let whole = || after_sequence_area(line, tab_width);
        let to_margin = || with_margin(whole(), line, encoding, tab_width);
        match (self, line.as_bytes()) {
            (Layout::Loose, _) => loose::card(line),
            (Layout::Fixed, _) => to_margin(),
            (Layout::Variable, _) => whole(),
            (Layout::Overlong, _) => Card { padding: to_margin().padding, ..whole() },
            (Layout::Terminal, [b'*', b'>', ..]) => from(0, ' '),
            (Layout::Terminal, [first @ (b'*' | b'/' | b'-'), ..]) => from(1, char::from(*first)),
            (Layout::Terminal, [b'\\', b'A'..=b'Z' | b'a'..=b'z', ..]) => from(2, 'D'),
            (Layout::Terminal | Layout::Free, _) => from(0, ' '),
        }
    }

    /// The first column of area B. Free format has no areas.
    pub fn area_b(self) -> Option<usize> {
        match self {
            Layout::Fixed | Layout::Variable | Layout::Overlong => Some(AREA_A + 4),
            Layout::Terminal => Some(4),
            Layout::Free | Layout::Loose => None,
        }
    }
}

/// The column after `text`, if it starts in `column`.
pub(super) fn advance(column: usize, text: &str, tab_width: usize) -> usize {
    if is_plain(text.as_bytes()) {
        return column + text.len();
    }
    text.chars().fold(column, |column, character| step(column, character, tab_width))
}

/// Whether each byte takes one column.
fn is_plain(text: &[u8]) -> bool {
    text.iter().fold(true, |all, byte| all & matches!(byte, b' '..=b'~'))
}

fn step(column: usize, character: char, tab_width: usize) -> usize {
    if character == '\t' { (column / tab_width + 1) * tab_width } else { column + 1 }
}

fn after_sequence_area(line: &str, tab_width: usize) -> Card {
    if let Some(head) = line.as_bytes().first_chunk::<AREA_A>().filter(|head| is_plain(*head)) {
        let indicator = head[INDICATOR].into();
        return Card { indicator, text: AREA_A..line.len(), column: AREA_A, padding: 0 };
    }
    let mut card = Card { indicator: ' ', text: line.len()..line.len(), column: 0, padding: 0 };
    for (at, character) in line.char_indices() {
        card.column = step(card.column, character, tab_width);
        if card.column > INDICATOR {
            card.indicator = if character.is_whitespace() { ' ' } else { character };
            card.text.start = at + character.len_utf8();
            break;
        }
    }
    card
}

fn with_margin(mut card: Card, line: &str, encoding: Encoding, tab_width: usize) -> Card {
    if is_plain(line.as_bytes()) {
        card.text.end = line.len().min(MARGIN);
        card.padding = MARGIN - card.text.end;
        return card;
    }
    // GnuCOBOL counts bytes. An editor counts characters, which shows where they fit the card and
    // the bytes do not.
    let characters = line.chars().count();
    let count_bytes = encoding != Encoding::Utf8
        || line.len() <= MARGIN
        || line.len() == CARD_WIDTH
        || (characters > MARGIN && characters != CARD_WIDTH);
    let cut = |tab_width| {
        let mut column = 0;
        for (at, character) in line.char_indices() {
            let bytes = || encoding.encode(&line[at..at + character.len_utf8()]).len();
            let extra = if count_bytes && !character.is_ascii() { bytes() - 1 } else { 0 };
            let next = step(column, character, tab_width) + extra;
            if next > MARGIN {
                return (at, MARGIN - column);
            }
            column = next;
        }
        (line.len(), MARGIN - column)
    };
    // Code that passes the margin only by its tabs was written with narrower ones.
    let loses_no_code = |&(end, _): &(usize, usize)| {
        let rest = line[end..].trim_end();
        let stands_apart = line[..end].ends_with([' ', '\t', '.']);
        rest.is_empty() || (stands_apart && is_tag(rest))
    };
    let widths = [tab_width, tab_width.min(4), 1];
    let (end, padding) = widths.into_iter().map(cut).find(loses_no_code).unwrap_or(cut(tab_width));
    card.text.end = end.max(card.text.start);
    card.padding = padding;
    card
}

/// Whether this could be the identification area.
fn is_tag(text: &str) -> bool {
    text.len() <= CARD_WIDTH - MARGIN
        && !text.ends_with(['.', ')', '"', '\''])
        && !text.contains(' ')
}

/// How many lines speak for each layout.
#[derive(Default)]
struct Evidence {
    /// A sequence number, or an indicator in column 7.
    fixed: usize,
    /// Text that starts in column 8.
    area_a: usize,
    /// Text that runs through column 7.
    columnless: usize,
    /// A data entry whose level number would be a sequence number.
    early_entries: usize,
    /// Code that the margin would cut.
    overlong: usize,
    /// An indicator in column 1.
    terminal: usize,
}

impl Evidence {
    fn gather(text: &str, tab_width: usize) -> Evidence {
        const ENOUGH_LINES: usize = 5000;
        const CONCLUSIVE: usize = 200;
        let mut evidence = Evidence::default();
        for line in text.lines().take(ENOUGH_LINES) {
            match directive::find(line) {
                _ if evidence.fixed >= CONCLUSIVE && evidence.columnless == 0 => break,
                Some(at) if line[at..].to_ascii_uppercase().contains("SOURCE") => break,
                None if cbl::options(line).is_none() && librarian::operands(line).is_none() => {
                    evidence.weigh(line, tab_width);
                }
                _ => {}
            }
        }
        evidence
    }

    fn weigh(&mut self, line: &str, tab_width: usize) {
        let card = after_sequence_area(line, tab_width);
        let (head, text) = line.split_at(card.text.start);
        let sequence = head.strip_suffix(card.indicator).unwrap_or(head);
        let is_numbered =
            sequence.len() == INDICATOR && sequence.bytes().all(|byte| byte.is_ascii_digit());
        if line.starts_with(['*', '/', '-', '\\']) && !line.starts_with("*>") {
            self.terminal += 1;
        }
        match card.indicator {
            _ if sequence.trim_start().starts_with("*>") => self.columnless += 1,
            ' ' | '*' | '/' | '-' | 'D' | 'd' if is_numbered => self.fixed += 1,
            '*' if text.starts_with('>') => {}
            '*' | '/' | '-' if sequence.trim().is_empty() => self.fixed += 1,
            'D' | 'd' if sequence.trim().is_empty() && text.starts_with(' ') => self.fixed += 1,
            '*' | '/' => {}
            ' ' => self.weigh_code(line, sequence, text),
            _ => self.columnless += 1,
        }
    }

    fn weigh_code(&mut self, line: &str, sequence: &str, text: &str) {
        let is_level = |word: &str| word.len() <= 2 && word.bytes().all(|b| b.is_ascii_digit());
        let mut words = line.split_whitespace();
        if sequence.trim().is_empty() {
            let starts_area_a =
                sequence.len() == INDICATOR && text.starts_with(char::is_alphanumeric);
            self.area_a += usize::from(starts_area_a && !sequence.contains('\t'));
        } else if words.next().is_some_and(is_level) && !words.next().is_some_and(is_level) {
            self.early_entries += 1;
        }
        // Overlong lines matter only where none is clearly in fixed format.
        if self.fixed > 0 || line.len() <= MARGIN {
            return;
        }
        let code = line.split("*>").next().unwrap_or(line).trim_end();
        if let Some((kept, lost)) = code.split_at_checked(MARGIN) {
            let cuts_word = !kept.ends_with([' ', '.']) && lost.starts_with(|next| next != ' ');
            let is_cut = (cuts_word && code.len() != CARD_WIDTH) || lost.ends_with('.');
            self.overlong += usize::from(is_cut && code.is_ascii());
        }
    }

    fn verdict(&self, includer: Option<Layout>) -> Layout {
        let for_fixed = self.fixed + self.area_a;
        let is_columnless = self.columnless > for_fixed
            || (self.fixed == 0 && self.overlong > 0)
            || (self.fixed == 0 && self.early_entries > self.area_a);
        match includer {
            _ if is_columnless && self.terminal > 0 => Layout::Terminal,
            Some(Layout::Terminal) if is_columnless => Layout::Terminal,
            _ if is_columnless => Layout::Free,
            Some(Layout::Variable) => Layout::Variable,
            Some(Layout::Overlong) => Layout::Fixed,
            Some(layout) if for_fixed == 0 => layout,
            _ => Layout::Fixed,
        }
    }
}

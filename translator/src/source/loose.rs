//! The lines of a copybook that keeps to no format. Each is read as it was most likely meant.

use super::format::Card;
use super::{FileId, Span};
use crate::diagnostic::Diagnostic;

/// Columns count from 0 here.
const INDICATOR: usize = 6;
const MARGIN: usize = 72;
const TAG_WIDTH: usize = 8;

pub(super) fn card(line: &str) -> Card {
    let start = after_sequence_area(line);
    let code = line[start..].trim_start();
    let at = line.len() - code.len();
    let (indicator, text) = match code.as_bytes() {
        [b'*' | b'/', ..] => ('*', at + 1..line.len()),
        [b'-', ..] if at == INDICATOR => ('-', at + 1..end_of_code(line, at + 1)),
        [b'D' | b'd', b' ', ..] if at == INDICATOR => ('D', at + 1..end_of_code(line, at + 1)),
        _ => (' ', at..end_of_code(line, at)),
    };
    Card { indicator, column: text.start, text, padding: 0 }
}

/// One for the first line of each kind that a compiler would read in another way.
pub(super) fn warnings(file: FileId, text: &str) -> Vec<Diagnostic> {
    let mut warnings: Vec<Diagnostic> = Vec::new();
    let mut offset = 0;
    for line in text.split('\n') {
        let Card { indicator, text: code, .. } = card(line);
        let end = code.start + line[code.clone()].trim_end().len();
        let after = line[code.end..].trim();
        let found = match indicator {
            '*' if code.start == INDICATOR + 1 || line[code.clone()].starts_with('>') => None,
            '*' => Some((code.start - 1..code.start, "this comment does not start in column 7")),
            _ if code.is_empty() => None,
            ' ' if code.start == INDICATOR => {
                Some((code.start..end, "this code starts in column 7"))
            }
            _ if line[..end].chars().count() > MARGIN => {
                Some((code.start..end, "this code goes past column 72"))
            }
            _ if !after.is_empty()
                && !after.starts_with("*>")
                && line.len() - after.len() < MARGIN =>
            {
                Some((
                    code.end..line.len(),
                    "this text follows the entry, and is taken for a comment",
                ))
            }
            _ => None,
        };
        if let Some((range, message)) = found
            && warnings.iter().all(|warning| warning.message != message)
        {
            let [start, end] = [range.start, range.end].map(|at| (offset + at) as u32);
            let help = "such lines are read as they seem to be meant; check the layout";
            warnings.push(Diagnostic::warning(Span { file, start, end }, message, help));
        }
        offset += line.len() + 1;
    }
    warnings
}

fn starts_entry(text: &str) -> bool {
    let is_level = |word: &str| word.len() <= 2 && word.bytes().all(|byte| byte.is_ascii_digit());
    text.split_whitespace().next().is_some_and(is_level)
}

fn starts_clause(text: &str) -> bool {
    let clauses = "PIC COMP BINARY PACKED OCCURS REDEFINES SIGN SYNC USAGE VALUE TIMES";
    let word = text.split([' ', '-', '.']).find(|word| !word.is_empty()).unwrap_or_default();
    clauses.split(' ').any(|clause| word == clause)
}

/// Whether the text after a period is more than a remark.
fn is_code(text: &str) -> bool {
    let text = text.trim_start();
    starts_clause(text)
        || text.starts_with("COPY ")
        || starts_entry(text) && text.contains('.')
        || !text.starts_with('*') && text.contains(" PIC ")
}

/// 0 if the line has none.
fn after_sequence_area(line: &str) -> usize {
    let Some((head, rest)) = line.split_at_checked(INDICATOR.min(line.len())) else { return 0 };
    let tag = head.trim();
    let is_number = head.len() == INDICATOR && head.bytes().all(|byte| byte.is_ascii_digit());
    let is_tag = (rest.is_empty() || rest.starts_with([' ', '*', '/']))
        && !tag.starts_with(['*', '/'])
        && (starts_entry(rest) && !tag.contains(' ') && !tag.ends_with('.')
            || rest.starts_with(['*', '/'])
            || tag.len() > 2
                && tag.contains(|letter: char| letter.is_ascii_digit())
                && tag.chars().all(char::is_alphanumeric));
    if is_number || is_tag { head.len() } else { 0 }
}

/// Code ends at the period of the line's last entry, or before a card's tag.
fn end_of_code(line: &str, start: usize) -> usize {
    let margin = line.char_indices().nth(MARGIN).map(|(at, _)| at);
    let end = margin.filter(|&at| at >= start && is_tag(&line[..at], &line[at..]));
    let line = &line[..end.unwrap_or(line.len())];
    let mut quote = None;
    for (at, character) in line[start..].char_indices() {
        let after = start + at + character.len_utf8();
        let rest = &line[after..];
        match (quote, character) {
            (None, '"' | '\'') => quote = Some(character),
            (Some(open), _) if open == character => quote = None,
            (None, '*') if rest.starts_with('>') => break,
            (None, '.') if rest.starts_with([' ', '\t']) && !is_code(rest) => return after,
            _ => {}
        }
    }
    line.len()
}

fn is_tag(before: &str, past_margin: &str) -> bool {
    let tag = past_margin.trim_end();
    let is_number = tag.len() == TAG_WIDTH && tag.bytes().all(|byte| byte.is_ascii_digit());
    let is_word =
        tag.len() <= TAG_WIDTH && !tag.ends_with(['.', ')', '"', '\'']) && !starts_clause(tag);
    is_number
        || before.trim().is_empty() && !tag.ends_with('.')
        || is_word && before.ends_with([' ', '.'])
}

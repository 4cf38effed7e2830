//! Joins lines that prettyplease broke too soon.
//!
//! Its margin is fixed at 89 columns, and past it every field of a path gets a line of its own.
//! COBOL's long names and deep records would make a column of most statements.

use super::{INDENT, MARGIN};

#[derive(Debug)]
pub struct Line {
    pub indent: usize,
    pub text: String,
    /// The number of the marker that this line is, in place of any text.
    pub marker: Option<usize>,
}

pub fn refill(lines: Vec<Line>) -> Vec<Line> {
    let mut filled: Vec<Line> = Vec::with_capacity(lines.len());
    // For each bracket whose opening line moved left: where that line stood, and how far it moved.
    let mut shifts: Vec<(usize, usize)> = Vec::new();
    // Where each method call that was joined to the last line starts in it.
    let mut calls: Vec<usize> = Vec::new();
    let mut lines = lines.into_iter().peekable();
    while let Some(mut line) = lines.next() {
        let stood = line.indent;
        line.indent = stood.saturating_sub(shifts.iter().map(|(_, shift)| shift).sum());
        shifts.pop_if(|(opened, _)| !line.text.is_empty() && stood <= *opened);
        match filled.last_mut() {
            Some(last)
                if line.text.starts_with('.')
                    && last.is_code()
                    && !last.is_call_in_column()
                    && last.has_room(line.text.len()) =>
            {
                calls.extend(line.text.ends_with(')').then_some(last.text.len()));
                last.text.push_str(&line.text);
                if line.text.ends_with(['(', '[', '{']) {
                    shifts.push((stood, line.indent.saturating_sub(last.indent)));
                }
            }
            Some(last) if line.text.starts_with('.') && last.is_code() => {
                let rest = break_chain(last, line, &std::mem::take(&mut calls));
                filled.extend(rest);
            }
            _ if line.text.starts_with(">(") => {
                calls.clear();
                let is_open = line.text.ends_with('(');
                let indent = join_turbofish(&mut filled, line);
                shifts.extend(is_open.then(|| (stood, stood.saturating_sub(indent))));
            }
            _ => {
                calls.clear();
                filled.push(line);
            }
        }
        join_brackets(&mut filled);
        if !lines.peek().is_some_and(|next| next.continues() || next.text.starts_with('.')) {
            join_operators(&mut filled);
        }
    }
    filled
}

/// The lines that follow `last`, when `link` does not fit on it: each call of the chain gets one.
fn break_chain(last: &mut Line, link: Line, calls: &[usize]) -> Vec<Line> {
    let mut split =
        |&at: &usize| Line { indent: link.indent, text: last.text.split_off(at), marker: None };
    let mut lines: Vec<Line> = calls.iter().rev().map(&mut split).collect();
    lines.reverse();
    lines.push(link);
    lines
}

/// Mends `f::<`, `T,` and `>(x)` on three lines, and breaks the arguments off instead if they are
/// too long. Gives the indentation of the call.
fn join_turbofish(lines: &mut Vec<Line>, close: Line) -> usize {
    let Some(mut call) = lines
        .len()
        .checked_sub(2)
        .filter(|&at| lines[at].text.ends_with("::<"))
        .map(|at| lines.remove(at))
    else {
        let indent = close.indent;
        lines.push(close);
        return indent;
    };
    call.text.extend(lines.pop().map(|argument| argument.text.trim_end_matches(',').to_owned()));
    let indent = call.indent;
    let line = |indent, text: &str| Line { indent, text: text.to_owned(), marker: None };
    let arguments = close.text[2..].strip_suffix(");").filter(|_| !call.has_room(close.text.len()));
    let rest = arguments.map(|it| [line(indent + INDENT, &format!("{it},")), line(indent, ");")]);
    call.text.push_str(if rest.is_some() { ">(" } else { &close.text });
    lines.push(call);
    lines.extend(rest.into_iter().flatten());
    indent
}

/// Puts a list that has just been closed on one line, if it fits.
fn join_brackets(lines: &mut Vec<Line>) {
    let Some((close, before)) =
        lines.split_last().filter(|(last, _)| last.text.starts_with([')', ']']))
    else {
        return;
    };
    let items = before
        .iter()
        .rev()
        .take_while(|line| line.indent == close.indent + INDENT && line.is_code())
        .count();
    let Some(open) =
        before.len().checked_sub(items + 1).filter(|&open| before[open].text.ends_with(['(', '[']))
    else {
        return;
    };
    let list: Vec<&str> = before[open + 1..].iter().map(|line| line.text.as_str()).collect();
    let rest = format!("{}{}", list.join(" ").trim_end_matches(','), close.text);
    if before[open].is_code() && before[open].has_room(rest.len()) {
        lines.truncate(open + 1);
        lines[open].text.push_str(&rest);
    }
}

/// The same for an expression that has just ended, and for the brace after a condition.
fn join_operators(lines: &mut Vec<Line>) {
    let continued = lines.iter().rev().take_while(|line| line.continues()).count();
    let Some(first) = lines.len().checked_sub(continued + 1).filter(|_| continued > 0) else {
        return;
    };
    let rest: String = lines[first + 1..].iter().flat_map(|line| [" ", &line.text]).collect();
    let is_whole = !lines[first].text.starts_with(['.', ')', ']', '}']);
    if is_whole && lines[first].is_code() && lines[first].has_room(rest.len()) {
        lines.truncate(first + 1);
        lines[first].text.push_str(&rest);
    }
}

impl Line {
    fn is_code(&self) -> bool {
        self.marker.is_none()
    }

    fn is_call_in_column(&self) -> bool {
        self.text.starts_with('.') && self.text.ends_with(')')
    }

    fn has_room(&self, columns: usize) -> bool {
        self.indent + self.text.len() + columns <= MARGIN
    }

    fn continues(&self) -> bool {
        const OPERATORS: [&str; 15] =
            ["&&", "||", "+", "-", "*", "/", "==", "!=", "<", "<=", ">", ">=", "+=", "-=", "|"];
        self.text == "{"
            || self.text.split_once(' ').is_some_and(|(first, _)| OPERATORS.contains(&first))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn refilled(text: &str) -> String {
        let line = |line: &str| Line {
            indent: line.len() - line.trim_start().len(),
            text: line.trim_start().to_owned(),
            marker: None,
        };
        let lines = refill(text.lines().map(line).collect());
        lines.iter().map(|line| format!("{}{}\n", " ".repeat(line.indent), line.text)).collect()
    }

    #[test]
    fn a_path_stays_together_and_its_arguments_move_with_it() {
        let long = "x".repeat(95);
        let broken = format!("self.a\n    .b\n    .set(\n        {long},\n    );\nnext();\n");
        assert_eq!(refilled(&broken), format!("self.a.b.set(\n    {long},\n);\nnext();\n"));
    }

    #[test]
    fn what_fits_goes_on_one_line() {
        assert_eq!(
            refilled("if a\n    && b\n{\n    f(\n        1,\n        2,\n    );\n}\n"),
            "if a && b {\n    f(1, 2);\n}\n"
        );
    }
}

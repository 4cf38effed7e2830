//! The REPLACE statement, and the matching that it shares with COPY's REPLACING phrase.
//!
//! At each text-word the rules are tried in order. The first that matches is applied, and the
//! search goes on after the matched words, so a rule never sees its own replacement. Comments,
//! spacing and separator commas do not count.

use super::directive::unquoted;
use super::word::{Arena, Kind, Word};
use super::{Context, Limit, Span};
use crate::diagnostic::Diagnostic;

const SYNTAX: &str = "write `==old text== BY ==new text==`";

pub(super) struct Rule {
    extent: Extent,
    pattern: Vec<Word>,
    replacement: Vec<Word>,
}

#[derive(Clone, Copy, PartialEq)]
enum Extent {
    Whole,
    /// `LEADING ==WS-== BY ==LK-==`
    Leading,
    /// `TRAILING ==-IN== BY ==-OUT==`
    Trailing,
}

/// Obeys and removes each REPLACE statement.
pub(super) fn run_statements(words: Vec<Word>, context: &mut Context) -> Result<Vec<Word>, Limit> {
    let Some(mut start) = next_statement(&words, &context.text) else { return Ok(words) };
    let mut output = Vec::with_capacity(words.len());
    let mut in_force: Vec<Vec<Rule>> = Vec::new();
    let mut rest = &words[..];
    loop {
        let rules: Vec<&Rule> = in_force.iter().rev().flatten().collect();
        apply(&rules, &rest[..start], &mut output, &mut context.text)?;
        let Some((keyword, after)) = rest[start..].split_first() else { return Ok(output) };
        let mut in_pseudo_text = false;
        let period = after.iter().position(|word| {
            in_pseudo_text ^= word.kind == Kind::PseudoText;
            word.kind == Kind::Period && !in_pseudo_text
        });
        let statement;
        (statement, rest) = after.split_at(period.map_or(after.len(), |at| at + 1));
        let (trivia, operands): (Vec<_>, Vec<_>) = statement.iter().partition(|w| w.is_trivia());
        output.extend(trivia);
        let obeyed = obey(&mut Cursor::new(&operands, &context.text, keyword.span), &mut in_force);
        context.diagnostics.extend(obeyed.err());
        start = next_statement(rest, &context.text).unwrap_or(rest.len());
    }
}

fn next_statement(words: &[Word], text: &Arena) -> Option<usize> {
    (0..words.len()).find(|&at| {
        text.is(&words[at], "REPLACE")
            && !words[at].is_debugging
            && words[at + 1..].iter().find(|word| !word.is_trivia()).is_some_and(|next| {
                next.kind == Kind::PseudoText
                    || text.is_any(next, &["ALSO", "LAST", "OFF", "LEADING", "TRAILING"])
            })
    })
}

/// `REPLACE [ALSO] rule... .` or `REPLACE [LAST] OFF.`
fn obey(cursor: &mut Cursor, in_force: &mut Vec<Vec<Rule>>) -> Result<(), Diagnostic> {
    if cursor.eat("LAST") {
        cursor.eat("OFF");
        in_force.pop();
    } else {
        if !cursor.eat("ALSO") {
            in_force.clear();
        }
        if !cursor.eat("OFF") {
            in_force.push(rules(cursor)?);
        }
    }
    cursor.period("REPLACE")
}

/// `{[LEADING | TRAILING] operand BY operand}...`
pub(super) fn rules(cursor: &mut Cursor) -> Result<Vec<Rule>, Diagnostic> {
    let mut rules = Vec::new();
    while rules.is_empty() || cursor.words.first().is_some_and(|word| word.kind != Kind::Period) {
        let extent = if cursor.eat("LEADING") {
            Extent::Leading
        } else if cursor.eat("TRAILING") {
            Extent::Trailing
        } else {
            Extent::Whole
        };
        let pattern = operand(cursor)?;
        if pattern.is_empty() {
            return Err(Diagnostic::error(cursor.last, "the text to replace is empty", SYNTAX));
        }
        if !cursor.eat("BY") {
            return Err(cursor.expected("BY", SYNTAX));
        }
        rules.push(Rule { extent, pattern, replacement: operand(cursor)? });
    }
    Ok(rules)
}

/// Pseudo-text, a literal, or a word with its qualifiers and subscripts.
fn operand(cursor: &mut Cursor) -> Result<Vec<Word>, Diagnostic> {
    let text = cursor.text;
    let is_delimiter = |word: &Word| word.kind == Kind::PseudoText;
    if let Some(opening) = cursor.take_if(is_delimiter) {
        let words = std::iter::from_fn(|| cursor.take_if(|word| !is_delimiter(word))).collect();
        return cursor.take_if(is_delimiter).map(|_| words).ok_or_else(|| {
            Diagnostic::error(opening.span, "this pseudo-text never ends", "close it with `==`")
        });
    }
    let mut words = vec![cursor.operand().ok_or_else(|| cursor.expected("an operand", SYNTAX))?];
    let mut depth = usize::from(text.is(&words[0], "("));
    let is_qualifier = |word: &Word| text.is_any(word, &["OF", "IN"]);
    while let Some(word) = cursor.take_if(|word| {
        !matches!(word.kind, Kind::Period | Kind::PseudoText)
            && (depth > 0
                || !word.after_space
                || text.is(word, "(")
                || is_qualifier(word)
                || words.last().is_some_and(is_qualifier))
    }) {
        depth += usize::from(text.is(&word, "("));
        depth = depth.saturating_sub(usize::from(text.is(&word, ")")));
        words.push(word);
    }
    Ok(words)
}

/// Appends `words` to `output`, with replacements.
pub(super) fn apply(
    rules: &[&Rule],
    mut words: &[Word],
    output: &mut Vec<Word>,
    text: &mut Arena,
) -> Result<(), Limit> {
    // A word that was replaced by nothing leaves the space before it.
    let mut owes_space = false;
    while let Some(&first) = words.first() {
        let first = Word { after_space: first.after_space || owes_space, ..first };
        let matched = rules.iter().find_map(|rule| Some((rule, rule.matches(words, text)?)));
        let Some((rule, length)) = matched else {
            output.push(first);
            (words, owes_space) = (&words[1..], false);
            continue;
        };
        output.extend(words[..length].iter().filter(|word| word.is_trivia()));
        let start = output.len();
        if rule.extent == Extent::Whole {
            let span = first.span.to(words[length - 1].span);
            output.extend(rule.replacement.iter().enumerate().map(|(index, word)| match index {
                0 => Word { kind: word.kind, text: word.text, span, ..first },
                _ => Word { span, is_debugging: first.is_debugging, ..*word },
            }));
        } else {
            let spliced = rule.splice(text.of(&first), text);
            output
                .extend((!spliced.is_empty()).then(|| Word { text: text.add(&spliced), ..first }));
        }
        Limit::check_size(output.len(), text, first.span)?;
        (words, owes_space) = (&words[length..], first.after_space && output.len() == start);
    }
    Ok(())
}

impl Rule {
    /// How many of `words` the rule covers, if it matches at their start.
    fn matches(&self, words: &[Word], text: &Arena) -> Option<usize> {
        if self.extent != Extent::Whole {
            let (word, part) = (text.of(&words[0]), unquoted(text.of(&self.pattern[0])));
            let start = match self.extent {
                Extent::Trailing => word.len().checked_sub(part.len())?,
                _ => 0,
            };
            let is_match = word.get(start..start + part.len())?.eq_ignore_ascii_case(part);
            return (is_match && words[0].kind == Kind::Plain).then_some(1);
        }
        if !is_same(&self.pattern[0], &words[0], text) {
            return None;
        }
        let mut candidates = words.iter().enumerate().filter(|(_, word)| !word.is_trivia());
        self.pattern.iter().try_fold(0, |_, wanted| {
            candidates.next().filter(|(_, word)| is_same(wanted, word, text)).map(|(at, _)| at + 1)
        })
    }

    /// `word` with its leading or trailing part replaced.
    fn splice(&self, word: &str, text: &Arena) -> String {
        let length = unquoted(text.of(&self.pattern[0])).len();
        let new: String = self.replacement.iter().map(|word| unquoted(text.of(word))).collect();
        match self.extent {
            Extent::Trailing => format!("{}{new}", &word[..word.len() - length]),
            _ => format!("{new}{}", &word[length..]),
        }
    }
}

fn is_same(left: &Word, right: &Word, text: &Arena) -> bool {
    let inside = |word| text.of(word).strip_prefix(['"', '\''])?.strip_suffix(['"', '\'']);
    match (left.kind, right.kind) {
        (Kind::Literal(_), Kind::Literal(_)) => match (inside(left), inside(right)) {
            (None, None) => text.of(left).eq_ignore_ascii_case(text.of(right)),
            (left, right) => left == right,
        },
        _ => left.kind == right.kind && text.of(left).eq_ignore_ascii_case(text.of(right)),
    }
}

/// The words of a COPY or REPLACE statement that are still to be parsed.
pub(super) struct Cursor<'a> {
    words: &'a [Word],
    pub text: &'a Arena,
    last: Span,
}

impl<'a> Cursor<'a> {
    pub fn new(words: &'a [Word], text: &'a Arena, keyword: Span) -> Self {
        Cursor { words, text, last: keyword }
    }

    pub fn take_if(&mut self, wanted: impl FnOnce(&Word) -> bool) -> Option<Word> {
        let (word, rest) = self.words.split_first().filter(|(word, _)| wanted(word))?;
        (self.words, self.last) = (rest, word.span);
        Some(*word)
    }

    pub fn eat(&mut self, keyword: &str) -> bool {
        let text = self.text;
        self.take_if(|word| text.is(word, keyword)).is_some()
    }

    pub fn operand(&mut self) -> Option<Word> {
        self.take_if(|word| matches!(word.kind, Kind::Plain | Kind::Literal(_)))
    }

    pub fn period(&mut self, statement: &str) -> Result<(), Diagnostic> {
        self.take_if(|word| word.kind == Kind::Period).map(drop).ok_or_else(|| {
            let message = format!("this {statement} statement does not end with a period");
            Diagnostic::error(self.last, message, "add `.` after this word")
        })
    }

    pub fn expected(&self, what: &str, help: &str) -> Diagnostic {
        let span = self.words.first().map_or(self.last, |word| word.span);
        Diagnostic::error(span, format!("expected {what}"), help)
    }
}

//! Mends the tokens of a copybook that no compiler has checked, so that it can describe data.
//!
//! Only what can hardly have been meant otherwise is mended, and each change gets a warning. A
//! name that is a reserved word is put in lower case, in which no word is reserved.

use hashbrown::HashSet;

use super::input::spelling;
use super::survey::Survey;
use crate::diagnostic::Diagnostic;
use crate::source::{self, Span, Symbol, Token, TokenKind, Tokenized};

const PERIOD: TokenKind = TokenKind::Symbol(Symbol::Period);

/// Its level number and what follows, without the period.
type Entry = Vec<Token>;

/// Takes the place of `wrap_copybook`.
pub fn mend_copybook(source: &mut Tokenized) -> Vec<Diagnostic> {
    let mut mender = Mender::default();
    let mut entries = mender.entries(&source.tokens);
    for entry in &mut entries {
        mender.join_name(entry);
        mender.join_picture(entry);
        mender.reconcile_clauses(entry);
    }
    mender.free_reserved_names(&mut entries);
    mender.order_levels(&mut entries);
    let counts = mender.missing_counts(&mut entries);

    source.tokens = with_periods(entries);
    source.comments.clear();
    source.copies.clear();
    source::wrap_copybook(source);
    // These are outside the copybook, and so are none of its records.
    source.tokens.extend(with_periods(counts));
    mender.warnings
}

fn with_periods(entries: Vec<Entry>) -> Vec<Token> {
    let with_period = |mut entry: Entry| {
        entry.extend(entry.last().map(|last| Token { kind: PERIOD, ..last.clone() }));
        entry
    };
    entries.into_iter().flat_map(with_period).collect()
}

fn level(token: &Token) -> Option<u8> {
    match &token.kind {
        TokenKind::Number(digits) if digits.len() <= 2 => digits.parse().ok(),
        _ => None,
    }
}

fn word_at(tokens: &[Token], at: usize) -> &str {
    tokens.get(at).map_or("", Token::word)
}

fn is_any(word: &str, words: &str) -> bool {
    words.split(' ').any(|listed| listed == word)
}

fn position(entry: &Entry, word: &str) -> Option<usize> {
    entry.iter().position(|token| token.word() == word)
}

fn picture_at(entry: &Entry) -> Option<usize> {
    entry.iter().position(|token| matches!(token.kind, TokenKind::Picture(_)))
}

/// Whether the word at `at` starts a clause, though it could be meant as a name.
fn starts_clause(tokens: &[Token], at: usize) -> bool {
    let word = word_at(tokens, at);
    let next_is_clause =
        is_any(word_at(tokens, at + 1), "PIC PICTURE OCCURS REDEFINES USAGE VALUE");
    let has_operand = !next_is_clause && tokens.get(at + 1).is_some_and(|next| next.kind != PERIOD);
    word.starts_with("COMP-")
        || word.starts_with("COMPUTATIONAL")
        || word.starts_with("BINARY")
        || is_any(word, "PIC PICTURE COMP PACKED-DECIMAL SYNC SYNCHRONIZED JUST JUSTIFIED")
        || has_operand && is_any(word, "BLANK OCCURS REDEFINES SIGN USAGE VALUE VALUES")
}

#[derive(Default)]
struct Mender {
    warnings: Vec<Diagnostic>,
}

impl Mender {
    fn warn(&mut self, span: Span, message: impl Into<String>) {
        let help = "a compiler would refuse this; check the layout";
        self.warnings.push(Diagnostic::warning(span, message, help));
    }

    /// Leaves out what describes no data: headers, an FD, and the SQL that DCLGEN writes.
    fn entries(&mut self, tokens: &[Token]) -> Vec<Entry> {
        let mut entries: Vec<Entry> = Vec::new();
        for sentence in tokens.split_inclusive(|token| token.kind == PERIOD) {
            let is_kept = |token: &&Token| !matches!(token.kind, TokenKind::Exec(_) | PERIOD);
            let words: Entry = sentence.iter().filter(is_kept).cloned().collect();
            let Some(first) = words.first() else { continue };
            if is_any(first.word(), "FD SD")
                || is_any(word_at(&words, 1), "SECTION DIVISION") && level(first).is_none()
            {
                continue;
            } else if level(first).is_none()
                && let Some(last) = entries.last()
            {
                if starts_clause(&words, 0) {
                    self.warn(last[last.len() - 1].span, "the period after this comes too early");
                } else {
                    entries.push(Vec::new());
                }
            } else {
                entries.push(Vec::new());
            }
            for (at, token) in words.iter().enumerate() {
                let takes_number = |before: &Token| {
                    matches!(before.kind, TokenKind::Symbol(symbol) if symbol != Symbol::RightParen)
                        || is_any(before.word(), "OCCURS TO VALUE VALUES IS ARE THRU THROUGH")
                };
                let next = word_at(&words, at + 1);
                if at > 1
                    && level(token).is_some()
                    && !takes_number(&words[at - 1])
                    && !next.is_empty()
                    && !is_any(next, "THRU THROUGH WHEN FALSE")
                {
                    self.warn(words[at - 1].span, "a period is missing after this");
                    entries.push(Vec::new());
                }
                entries.last_mut().into_iter().for_each(|entry| entry.push(token.clone()));
            }
            if let Some(last) = sentence.last().filter(|last| last.kind != PERIOD) {
                self.warn(last.span, "a period is missing after this");
            }
        }
        entries
    }

    /// With no REPLACING, `(TAG)-NAME` and `'TAG'-NAME` are read as `TAG-NAME`.
    fn join_name(&mut self, entry: &mut Entry) {
        for at in (1..entry.len()).rev() {
            let names = at == 1 || is_any(entry[at - 1].word(), "REDEFINES DEPENDING ON");
            let end = at + 1 + entry[at + 1..].iter().take_while(|next| !next.after_space).count();
            if names && end > at + 1 {
                let written =
                    String::from_iter(entry[at..end].iter().map(|part| spelling(&part.kind)));
                let name = written.replace(['(', ')', '"', '<', '>'], "").to_uppercase();
                let span = entry[at].span.to(entry[end - 1].span);
                self.warn(span, format!("this name is read as {name}"));
                entry[at] = Token { kind: TokenKind::Word(name.into()), span, ..entry[at].clone() };
                entry.drain(at + 1..end);
            }
        }
    }

    /// `PIC X (10)`, `PIC S9(5) V99` and `PIC S9(5)COMP-3`.
    fn join_picture(&mut self, entry: &mut Entry) {
        let Some(at) = picture_at(entry) else { return };
        let written = spelling(&entry[at].kind);
        let mut picture = written.clone();
        while let Some(next) = entry.get(at + 1) {
            let part = spelling(&next.kind);
            let is_open = picture.matches('(').count() > picture.matches(')').count();
            let is_symbols = part.chars().all(|symbol| matches!(symbol, '(' | '9' | 'V'));
            if !is_open && !is_symbols && next.after_space {
                break;
            }
            picture += &part;
            entry.remove(at + 1);
        }
        if let Some(start) = picture.to_ascii_uppercase().find("COMP").filter(|&start| start > 0) {
            let usage = TokenKind::Word(picture.split_off(start).to_uppercase().into());
            entry.insert(at + 1, Token { kind: usage, ..entry[at].clone() });
        }
        if picture.contains(['X', 'x']) {
            picture.truncate(picture.trim_end_matches('.').len());
        }
        let has_sign_clause =
            entry[2..].iter().any(|token| is_any(token.word(), "LEADING TRAILING"));
        if has_sign_clause && picture.starts_with(['9', 'V', 'v']) {
            picture.insert(0, 'S');
        }
        if picture != written {
            self.warn(entry[at].span, format!("this PICTURE is read as {picture}"));
            entry[at].kind = TokenKind::Picture(picture.into());
        }
    }

    fn reconcile_clauses(&mut self, entry: &mut Entry) {
        let is_float =
            |token: &Token| is_any(token.word(), "COMP-1 COMP-2 COMPUTATIONAL-1 COMPUTATIONAL-2");
        if let Some(at) = picture_at(entry).filter(|_| entry.iter().any(is_float)) {
            self.warn(entry[at].span, "a floating-point item has no PICTURE, so this is ignored");
            entry.drain(at - 1 - usize::from(entry[at - 1].word() == "IS")..=at);
        }
    }

    fn free_reserved_names(&mut self, entries: &mut [Entry]) {
        let mut freed = HashSet::new();
        for entry in entries.iter_mut().filter(|entry| level(&entry[0]).is_some()) {
            let name = word_at(entry, 1).to_owned();
            // A word that only some compilers reserve is a name where an entry declares it.
            let declared = [Token { kind: PERIOD, ..entry[0].clone() }].into_iter();
            let declared = Vec::from_iter(declared.chain(entry.iter().take(2).cloned()));
            let is_usage = is_any(&name, "INDEX POINTER") && picture_at(entry).is_none();
            let is_name = Survey::of(&declared).is_name(2) || is_any(&name, " FILLER");
            if !is_name && !is_usage && !starts_clause(entry, 1) {
                self.warn(
                    entry[1].span,
                    format!("{name} is a reserved word, and is taken for a name"),
                );
                freed.insert(name);
            }
        }
        for entry in entries {
            for at in 1..entry.len() {
                let before = entry[at - 1].word();
                let names = at == 1 && !starts_clause(entry, 1)
                    || is_any(before, "REDEFINES RENAMES ON OF IN KEY")
                    || before == "DEPENDING" && entry[at].word() != "ON"
                    || before == "IS" && word_at(entry, at.wrapping_sub(2)) == "KEY"
                    || is_any(before, "THRU THROUGH") && level(&entry[0]) == Some(66);
                if names && freed.contains(entry[at].word()) {
                    entry[at].kind = TokenKind::Word(entry[at].word().to_ascii_lowercase().into());
                }
            }
        }
    }

    /// Numbers the levels anew by their depth, and leaves out groups that hold nothing.
    fn order_levels(&mut self, entries: &mut Vec<Entry>) {
        let mut open: Vec<Open> = Vec::new();
        let mut depths = Vec::new();
        for entry in entries.iter() {
            let Some(level @ 1..=49) = level(&entry[0]) else {
                depths.push(None);
                continue;
            };
            if open.is_empty() && level > 1 {
                open.push(Open { level: 1, ..Open::default() });
            }
            let by_level = open.iter().take_while(|group| group.level < level).count();
            let subject = position(entry, "REDEFINES").map(|at| word_at(entry, at + 1));
            let by_subject =
                open.iter().rposition(|item| item.names.iter().any(|&name| Some(name) == subject));
            let depth = match (by_subject, open.last()) {
                (Some(depth), _) => depth,
                (None, Some(last)) if by_level == open.len() && last.is_stray => by_level - 1,
                (None, _) => by_level,
            };
            if depth != by_level {
                self.warn(entry[0].span, format!("this level is read as {:02}", open[depth].level));
            }
            let sibling = open.drain(depth..).next();
            let is_stray =
                sibling.as_ref().is_some_and(|sibling| sibling.is_stray || sibling.level > level);
            let is_stray = is_stray && picture_at(entry).is_some();
            // Its own items may be numbered from either level.
            let level = sibling.as_ref().map_or(level, |sibling| sibling.level.min(level));
            let mut names = sibling.filter(|_| by_subject.is_some()).unwrap_or_default().names;
            names.push(word_at(entry, 1));
            open.push(Open { level, names, is_stray });
            depths.push(Some(depth));
        }

        let mut next_depth = 0;
        for (entry, depth) in entries.iter_mut().zip(depths).rev() {
            let Some(depth) = depth else { continue };
            if depth >= next_depth && entry.len() <= 2 && !starts_clause(entry, 1) {
                self.warn(entry[0].span, "this group holds nothing, and is left out");
                entry.clear();
            } else {
                entry[0].kind = TokenKind::Number(format!("{:02}", depth + 1).into());
                next_depth = depth;
            }
        }
        entries.retain(|entry| !entry.is_empty());
    }

    /// An entry for each DEPENDING ON item that the copybook leaves to its programs.
    fn missing_counts(&mut self, entries: &mut [Entry]) -> Vec<Entry> {
        let declared: HashSet<String> =
            entries.iter().map(|entry| word_at(entry, 1).into()).collect();
        let mut counts: Vec<Entry> = Vec::new();
        for entry in entries {
            let Some(at) = position(entry, "DEPENDING") else { continue };
            let at = at + 1 + usize::from(word_at(entry, at + 1) == "ON");
            let name = entry.get(at).filter(|name| !declared.contains(name.word())).cloned();
            let Some(name) = name else { continue };
            while is_any(word_at(entry, at + 1), "OF IN") {
                entry.drain(at + 1..entry.len().min(at + 3));
            }
            let message =
                format!("{} is not here, so the record's length gives the count", name.word());
            self.warn(name.span, message);
            if counts.iter().all(|count| count[1].kind != name.kind) {
                let kinds = [
                    TokenKind::Number("77".into()),
                    name.kind.clone(),
                    TokenKind::Word("PIC".into()),
                    TokenKind::Picture("9(9)".into()),
                ];
                counts.push(kinds.map(|kind| Token { kind, ..name.clone() }).into());
            }
        }
        counts
    }
}

/// An item that later entries may belong to, or redefine.
#[derive(Default)]
struct Open<'a> {
    level: u8,
    /// Its own, and those of the earlier descriptions of its bytes.
    names: Vec<&'a str>,
    /// It has a PICTURE, and the level numbers in its group have gone down.
    is_stray: bool,
}

//! A copybook that is read on its own, with no program around it.

use super::word::{Arena, Kind, Word};
use super::{Copied, Span, Symbol, Token, TokenKind, Tokenized};

/// Stands for the name of a record that the copybook leaves to its programs. No word is spelled so.
pub const UNNAMED_RECORD: &str = "THE RECORD";

/// Whether the text starts with a data or file description, and names no program.
pub(super) fn describes_data(words: &[Word], text: &Arena) -> bool {
    let first = words.iter().find(|word| !word.is_trivia() && !word.is_debugging);
    let is_level = |word: &Word| text.of(word).len() <= 2 && text.of(word).parse::<u8>().is_ok();
    first.is_some_and(|word| is_level(word) || text.is_any(word, &["FD", "SD"]))
        && !words.iter().any(|word| text.is_any(word, &["PROGRAM-ID", "FUNCTION-ID"]))
}

/// Tells a program from a copybook, and from an executable that mentions COBOL's words.
pub fn names_a_program(text: &str) -> bool {
    let mut lines =
        text.lines().take_while(|line| !line.contains("\0\0")).map(str::to_ascii_uppercase);
    lines.any(|line| {
        let at = line.find("PROGRAM-ID").or_else(|| line.find("FUNCTION-ID"));
        at.is_some_and(|at| {
            !line[..at].contains(['*', '/', '"', '\'']) && !line[..at].ends_with('-')
        })
    })
}

/// With no REPLACING to give it a value, `:TAG:-NAME` is read as `TAG-NAME`.
pub(super) fn drop_colons(words: &mut Vec<Word>, text: &Arena) {
    let mut after_space = false;
    words.retain_mut(|word| {
        word.after_space |= std::mem::take(&mut after_space);
        let is_colon = word.kind == Kind::Plain && text.of(word) == ":";
        after_space = is_colon && word.after_space;
        !is_colon
    });
}

/// Makes a copybook's tokens those of a program that copies it, and holds nothing else.
pub fn wrap_copybook(source: &mut Tokenized) {
    let Some(name) = source.copybook.clone() else { return };
    let tokens = &source.tokens;
    let period = TokenKind::Symbol(Symbol::Period);
    let word = |text: &str| TokenKind::Word(text.into());
    // An FD says nothing of its records' layout, and would want a SELECT.
    let dropped = match tokens.first().map(|token| &token.kind) {
        Some(TokenKind::Word(_)) => tokens.iter().take_while(|it| it.kind != period).count() + 1,
        _ => 0,
    }
    .min(tokens.len());

    let mut header = vec![word("PROGRAM-ID"), period.clone(), word("COPYBOOK"), period.clone()];
    let first = tokens.get(dropped).or(tokens.first());
    let level = first.and_then(|token| match &token.kind {
        TokenKind::Number(level) => level.parse::<u8>().ok(),
        _ => None,
    });
    let program_length = header.len();
    if matches!(level, Some(2..=49)) {
        header.extend([TokenKind::Number("01".into()), word(UNNAMED_RECORD), period]);
    }
    let span = first.map(|token| Span { end: token.span.start, ..token.span }).unwrap_or_default();
    let token = |kind| Token { kind, span, in_area_a: true, after_space: true, after_comma: false };

    let added = header.len();
    let moved = |index: usize| index.saturating_sub(dropped) + added;
    source.tokens.splice(..dropped, header.into_iter().map(token));
    for comment in &mut source.comments {
        comment.before = moved(comment.before);
    }
    for copied in &mut source.copies {
        copied.tokens = moved(copied.tokens.start)..moved(copied.tokens.end);
    }
    let whole = Copied { name, tokens: program_length..source.tokens.len() };
    source.copies.insert(0, whole);
}

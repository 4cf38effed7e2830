//! Parsers of single tokens and of fixed runs of words.

use nom::Parser;
use nom::combinator::opt;
use nom::sequence::preceded;

use super::input::{Mismatch, Parsed, Tokens, symbol_text};
use crate::source::{Symbol, TokenKind};
use crate::syntax::Name;

/// A parser of tokens.
pub trait Production<'a, T>: Parser<Tokens<'a>, Output = T, Error = Mismatch> {}

impl<'a, T, P: Parser<Tokens<'a>, Output = T, Error = Mismatch>> Production<'a, T> for P {}

impl<'a> Tokens<'a> {
    /// Reads words and symbols in the notation of the manuals: `"[ON] SIZE ERROR"`, `"THRU|THROUGH"`.
    pub fn words(mut self, pattern: &'static str) -> Parsed<'a, ()> {
        let mut rest = pattern;
        while !rest.is_empty() {
            let next = match self.kind() {
                Some(TokenKind::Symbol(symbol)) => symbol_text(*symbol),
                _ => self.word(),
            };
            let (length, is_there) = first_part(rest.as_bytes(), next.as_bytes());
            if is_there {
                self = self.next();
            } else if !rest.starts_with('[') {
                return self.expected(if &rest[..length] == "." {
                    "a period"
                } else {
                    &rest[..length]
                });
            }
            rest = rest.get(length + 1..).unwrap_or_default();
        }
        Ok((self, ()))
    }

    /// Reads the words if they are there, and says whether they were.
    pub fn accept(&mut self, pattern: &'static str) -> bool {
        self.words(pattern).map(|(rest, ())| *self = rest).is_ok()
    }

    /// Reads one production and moves past it.
    pub fn read<T>(&mut self, mut parser: impl Production<'a, T>) -> Result<T, nom::Err<Mismatch>> {
        let (rest, value) = parser.parse(*self)?;
        *self = rest;
        Ok(value)
    }
}

/// The length of a pattern's first part, and whether `word` is among its choices. Several patterns
/// are tried at each token, so this makes one pass.
fn first_part(pattern: &[u8], word: &[u8]) -> (usize, bool) {
    let (mut start, mut is_there) = (usize::from(pattern[0] == b'['), false);
    for (at, &byte) in pattern.iter().enumerate() {
        if matches!(byte, b' ' | b'|' | b']') {
            is_there |= at > start && &pattern[start..at] == word;
            if byte == b' ' {
                return (at, is_there);
            }
            start = at + 1;
        }
    }
    (pattern.len(), is_there || start < pattern.len() && &pattern[start..] == word)
}

/// See [`Tokens::words`].
pub fn words<'a>(pattern: &'static str) -> impl Production<'a, ()> {
    move |input: Tokens<'a>| input.words(pattern)
}

/// `[words]`, and whether they were there.
pub fn flag<'a>(pattern: &'static str) -> impl Production<'a, bool> {
    move |mut input: Tokens<'a>| {
        let found = input.accept(pattern);
        Ok((input, found))
    }
}

/// `words production`
pub fn after<'a, T>(
    pattern: &'static str,
    parser: impl Production<'a, T>,
) -> impl Production<'a, T> {
    preceded(words(pattern), parser)
}

/// `[words production]`
pub fn phrase<'a, T>(
    pattern: &'static str,
    parser: impl Production<'a, T>,
) -> impl Production<'a, Option<T>> {
    opt(after(pattern, parser))
}

/// The value of the first of several runs of words that is there.
pub fn one_of<'a, T: Clone>(
    wanted: &'static str,
    choices: &'static [(&'static str, T)],
) -> impl Production<'a, T> {
    move |mut input: Tokens<'a>| match choices.iter().find(|(pattern, _)| input.accept(pattern)) {
        Some((_, value)) => Ok((input, value.clone())),
        None => input.expected(wanted),
    }
}

/// A user-defined word.
pub fn name(input: Tokens<'_>) -> Parsed<'_, Name> {
    if input.is_name() { any_word(input) } else { input.expected("a name") }
}

/// A word, reserved or not.
pub fn any_word(input: Tokens<'_>) -> Parsed<'_, Name> {
    match input.word() {
        "" => input.expected("a name"),
        word => Ok(named(input, word)),
    }
}

/// The name of a paragraph or section, which may be all digits.
pub fn procedure_word(input: Tokens<'_>) -> Parsed<'_, Name> {
    match input.kind() {
        Some(TokenKind::Number(digits)) if digits.bytes().all(|it| it.is_ascii_digit()) => {
            Ok(named(input, digits))
        }
        _ => name(input),
    }
}

/// An alphanumeric literal that serves as a name.
pub fn quoted_name(input: Tokens<'_>) -> Parsed<'_, Name> {
    match input.kind() {
        Some(TokenKind::Text(bytes)) if !bytes.trim_ascii().is_empty() => {
            Ok(named(input, String::from_utf8_lossy(bytes).trim()))
        }
        _ => input.expected("a name in quotes"),
    }
}

pub fn picture_string(input: Tokens<'_>) -> Parsed<'_, Name> {
    match input.kind() {
        Some(TokenKind::Picture(text)) => Ok(named(input, text)),
        _ => input.expected("a PICTURE string"),
    }
}

fn named<'a>(input: Tokens<'a>, text: &str) -> (Tokens<'a>, Name) {
    (input.next(), Name { text: text.to_owned(), span: input.span() })
}

/// A level or segment number.
pub fn small_number(input: Tokens<'_>) -> Parsed<'_, u8> {
    match input.kind() {
        Some(TokenKind::Number(digits)) => match digits.parse() {
            Ok(number @ 0..100) => Ok((input.next(), number)),
            _ => input.expected("a number from 0 to 99"),
        },
        _ => input.expected("a number"),
    }
}

/// The period that ends an entry or a header, and any spare ones after it.
pub fn period(input: Tokens<'_>) -> Parsed<'_, ()> {
    let (input, ()) = input.words(".")?;
    Ok((input.skip_until(|input| !input.is(Symbol::Period)), ()))
}

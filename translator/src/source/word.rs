//! Text-words: the units that COPY and REPLACE match.

use std::ops::Range;

use super::{FileId, Span};

/// Text that is pasted from a page has these for spaces.
const NO_BREAK_SPACE: &[u8] = "\u{a0}".as_bytes();

#[derive(Clone, Copy, Debug)]
pub(super) struct Word {
    pub kind: Kind,
    pub text: Text,
    pub span: Span,
    pub in_area_a: bool,
    pub after_space: bool,
    pub after_comma: bool,
    /// It stands on a debugging line. Once COPY is done: on one that is not compiled, which still
    /// takes part in matching.
    pub is_debugging: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// A name, a number, an operator or a piece of a picture.
    Plain,
    /// With its prefix and quotes, and the file whose encoding gives its bytes.
    Literal(FileId),
    UnclosedLiteral,
    /// A separator period.
    Period,
    /// `==`
    PseudoText,
    Comment,
    /// The text is the copybook's name.
    CopyStart,
    CopyEnd,
}

impl Word {
    pub fn new(kind: Kind, text: Text, span: Span) -> Word {
        let (in_area_a, after_comma, is_debugging) = (false, false, false);
        Word { kind, text, span, in_area_a, after_space: true, after_comma, is_debugging }
    }

    /// Whether it is only carried along, and never matched.
    pub fn is_trivia(&self) -> bool {
        matches!(self.kind, Kind::Comment | Kind::CopyStart | Kind::CopyEnd)
    }
}

/// A place in the [`Arena`].
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Text {
    start: u32,
    end: u32,
}

impl Text {
    pub fn part(self, range: Range<usize>) -> Text {
        Text { start: self.start + range.start as u32, end: self.start + range.end as u32 }
    }
}

/// The text of all words, so that a word is a small `Copy` value.
#[derive(Default)]
pub(super) struct Arena(String);

impl Arena {
    pub fn add(&mut self, text: &str) -> Text {
        let start = self.0.len() as u32;
        self.0.push_str(text);
        Text { start, end: self.0.len() as u32 }
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn of(&self, word: &Word) -> &str {
        &self.0[word.text.start as usize..word.text.end as usize]
    }

    pub fn is(&self, word: &Word, keyword: &str) -> bool {
        word.kind == Kind::Plain
            && (word.text.end - word.text.start) as usize == keyword.len()
            && self.of(word).eq_ignore_ascii_case(keyword)
    }

    pub fn is_any(&self, word: &Word, keywords: &[&str]) -> bool {
        keywords.iter().any(|keyword| self.is(word, keyword))
    }
}

/// A text-word within a line.
pub(super) struct Piece {
    pub kind: Kind,
    pub range: Range<usize>,
    pub after_space: bool,
    pub after_comma: bool,
}

/// Cuts a line of `file` whose continuations are joined and whose comment is gone.
pub(super) fn pieces(line: &str, file: FileId) -> impl Iterator<Item = Piece> {
    let line = line.as_bytes();
    let mut at = 0;
    let mut picture = Picture::Outside;
    std::iter::from_fn(move || {
        let (previous_end, mut after_comma) = (at, false);
        loop {
            match *line.get(at)? {
                b';' => after_comma = true,
                b',' if ends_word(&line[at + 1..]) => after_comma = true,
                byte if byte.is_ascii_whitespace() => {}
                _ if line[at..].starts_with(NO_BREAK_SPACE) => at += 1,
                _ => break,
            }
            at += 1;
        }
        let start = at;
        let (mut kind, length) = first_piece(&line[start..], file);
        picture = picture.then(&line[start..start + length], start > previous_end);
        if picture == Picture::Inside && matches!(kind, Kind::Literal(_)) {
            kind = Kind::Plain;
        }
        at += length;
        let after_space = start == 0 || start > previous_end;
        Some(Piece { kind, range: start..at, after_space, after_comma })
    })
}

/// Where a piece stands to a PICTURE string, which in a report may hold quoted text.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Picture {
    Outside,
    Announced,
    Inside,
}

impl Picture {
    fn then(self, piece: &[u8], after_space: bool) -> Self {
        let is = |word: &str| piece.eq_ignore_ascii_case(word.as_bytes());
        match self {
            _ if is("PIC") || is("PICTURE") => Self::Announced,
            Self::Announced if is("IS") => Self::Announced,
            _ if is("==") || is("SYMBOL") => Self::Outside,
            Self::Announced => Self::Inside,
            Self::Inside if !after_space => Self::Inside,
            _ => Self::Outside,
        }
    }
}

/// Whether punctuation before `rest` is a separator.
fn ends_word(rest: &[u8]) -> bool {
    rest.first().is_none_or(u8::is_ascii_whitespace)
        || rest.starts_with(b"==")
        || rest.starts_with(NO_BREAK_SPACE)
}

fn first_piece(text: &[u8], file: FileId) -> (Kind, usize) {
    match text {
        [b'=', b'=', ..] => return (Kind::PseudoText, 2),
        [b'.', rest @ ..] if ends_word(rest) => return (Kind::Period, 1),
        [b'"' | b'\'', ..] => return literal(text, 0, file),
        [b'<' | b'>', b'=', rest @ ..] if !rest.starts_with(b"=") => return (Kind::Plain, 2),
        [b'*', b'*', ..] => return (Kind::Plain, 2),
        [b'(' | b')' | b':' | b'=' | b'<' | b'>' | b'&' | b'*' | b'/' | b',', ..] => {
            return (Kind::Plain, 1);
        }
        _ => {}
    }
    let ends_at = |&at: &usize| match text[at] {
        b'(' | b')' | b':' | b'=' | b'<' | b'>' | b'&' | b'*' | b';' | b'+' | b'"' | b'\'' => true,
        b'.' => ends_word(&text[at + 1..]),
        b',' | b'/' => !text.get(at + 1).is_some_and(u8::is_ascii_digit),
        byte => byte.is_ascii_whitespace() || text[at..].starts_with(NO_BREAK_SPACE),
    };
    let length = (1..text.len()).find(ends_at).unwrap_or(text.len());
    let is_prefix = |prefix: &&str| text[..length].eq_ignore_ascii_case(prefix.as_bytes());
    if matches!(text.get(length), Some(b'"' | b'\''))
        && ["X", "Z", "H", "N", "NX", "G", "B", "BX", "U"].iter().any(is_prefix)
    {
        return literal(text, length, file);
    }
    (Kind::Plain, length)
}

fn literal(text: &[u8], prefix: usize, file: FileId) -> (Kind, usize) {
    let quote = text[prefix];
    let mut at = prefix + 1;
    while let Some(distance) = text[at..].iter().position(|&byte| byte == quote) {
        at += distance + 1;
        if text.get(at) != Some(&quote) {
            return (Kind::Literal(file), at);
        }
        at += 1;
    }
    (Kind::UnclosedLiteral, text.trim_ascii_end().len())
}

//! What the source stage hands to the parser.

use std::ops::Range;

use super::guess::Doubts;

/// A source file or copybook.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FileId(pub u32);

/// Bytes of a file's decoded text. Text from a copybook has its span in that copybook.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub file: FileId,
    pub start: u32,
    pub end: u32,
}

impl Span {
    /// From this span to the end of `last`, or this span alone if `last` lies elsewhere.
    pub fn to(self, last: Span) -> Span {
        if last.file == self.file && last.end >= self.end {
            Span { end: last.end, ..self }
        } else {
            self
        }
    }
}

/// One source file after COPY and REPLACE.
#[derive(Debug, Default)]
pub struct Tokenized {
    pub tokens: Vec<Token>,
    /// In source order. Comment entries such as `AUTHOR.` are here whole, and not in `tokens`.
    pub comments: Vec<Comment>,
    /// Each COPY that was expanded, outer ones first.
    pub copies: Vec<Copied>,
    /// If the file is a copybook and not a program, its name.
    pub copybook: Option<String>,
    /// A CBL or PROCESS line says `TRUNC(STD)`.
    pub truncates_binary: bool,
    pub doubts: Doubts,
}

/// Separator commas and semicolons are not tokens.
#[derive(Clone, Debug, PartialEq)]
pub struct Token {
    pub kind: TokenKind,
    pub span: Span,
    /// It starts its line in area A. In free format: it starts its line.
    pub in_area_a: bool,
    /// A space, a line break or a separator comes before it.
    pub after_space: bool,
    /// A separator comma or semicolon comes before it, as in `MAX (A, -1)`.
    pub after_comma: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub enum TokenKind {
    /// A reserved or user-defined word, in upper case.
    Word(Box<str>),
    /// A numeric literal or an all-digit name as written, sign and exponent included. Its
    /// decimal point is always `.`.
    Number(Box<str>),
    /// The bytes of an alphanumeric literal, with `X`, `Z` and `&` already worked out.
    Text(Box<[u8]>),
    /// The characters of an `N` or `NX` literal, in UTF-16.
    National(Box<[u16]>),
    /// The character string after `PIC` or `PICTURE [IS]`, as written.
    Picture(Box<str>),
    /// A whole `EXEC language ... END-EXEC`, by the name of its language.
    Exec(Box<str>),
    Symbol(Symbol),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbol {
    Period,
    LeftParen,
    RightParen,
    Colon,
    Plus,
    Minus,
    Star,
    Slash,
    Power,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

/// One comment line, without its indicator or `*>` and without trailing spaces.
#[derive(Clone, Debug, PartialEq)]
pub struct Comment {
    pub text: String,
    pub file: FileId,
    /// The index of the token that it stands before. A comment at the end of a line counts as
    /// standing before that line's first token.
    pub before: usize,
}

/// The tokens that one COPY statement brought in.
#[derive(Clone, Debug, PartialEq)]
pub struct Copied {
    /// The copybook's name without folder or extension, in upper case.
    pub name: String,
    pub tokens: Range<usize>,
}

//! The parser's input, and what it notes on the way: errors, and which comments have a home.
//!
//! A production that does not match returns `Err::Error`, and notes what it wanted if no other
//! has come further. Whoever then gives up reports that furthest point, so optional phrases need
//! no care to give a good message. `Err::Failure` means that the error is already reported.

use std::cell::{Cell, RefCell};

use hashbrown::{HashMap, HashSet};
use nom::{Err, IResult, Needed};

use super::survey::Survey;
use crate::diagnostic::Diagnostic;
use crate::program::{Comments, Rounding};
use crate::source::{Span, Symbol, Token, TokenKind, Tokenized};
use crate::syntax::LockPhrase;

pub type Parsed<'a, T> = IResult<Tokens<'a>, T, Mismatch>;

#[derive(Debug)]
pub struct Mismatch;

impl nom::error::ParseError<Tokens<'_>> for Mismatch {
    fn from_error_kind(_: Tokens<'_>, _: nom::error::ErrorKind) -> Self {
        Self
    }

    fn append(_: Tokens<'_>, _: nom::error::ErrorKind, other: Self) -> Self {
        other
    }
}

pub struct Context<'a> {
    source: &'a Tokenized,
    pub survey: Survey<'a>,
    pub diagnostics: RefCell<Vec<Diagnostic>>,
    furthest: Cell<(usize, &'static str)>,
    comments_taken: Cell<usize>,
    /// The comments of each statement that is being read, outermost first.
    pub open_statements: RefCell<Vec<Comments>>,
    /// An error in this sentence may have left its ELSE, WHEN and END- words unmatched.
    pub recovering: Cell<bool>,
    pub parentheses: Cell<usize>,
    pub operators: Cell<usize>,
    /// NEXT and START OF are operands only in the value of a constant.
    pub in_constant: Cell<bool>,
    /// The functions that REPOSITORY lets stand without the word FUNCTION.
    pub functions: RefCell<HashSet<String>>,
    /// The names that REPOSITORY gives to programs and functions, with their own.
    pub aliases: RefCell<HashMap<String, String>>,
    /// What ROUNDED without MODE means, if OPTIONS says.
    pub rounding: Cell<Option<Rounding>>,
    /// The names of the screen entries so far.
    pub screens: RefCell<HashSet<String>>,
    /// Those of the program that is being read.
    pub locks: RefCell<Vec<LockPhrase>>,
}

impl<'a> Context<'a> {
    pub fn new(source: &'a Tokenized) -> Self {
        Self {
            source,
            survey: Survey::of(&source.tokens),
            diagnostics: RefCell::default(),
            furthest: Cell::default(),
            comments_taken: Cell::default(),
            open_statements: RefCell::default(),
            recovering: Cell::default(),
            parentheses: Cell::default(),
            operators: Cell::default(),
            in_constant: Cell::default(),
            functions: RefCell::default(),
            aliases: RefCell::default(),
            rounding: Cell::default(),
            screens: RefCell::default(),
            locks: RefCell::default(),
        }
    }

    pub fn start(&'a self) -> Tokens<'a> {
        Tokens { rest: &self.source.tokens, context: self }
    }
}

/// The tokens that are still to be read.
#[derive(Clone, Copy)]
pub struct Tokens<'a> {
    pub rest: &'a [Token],
    pub context: &'a Context<'a>,
}

impl<'a> Tokens<'a> {
    /// How many tokens have been read.
    pub fn at(self) -> usize {
        self.context.source.tokens.len() - self.rest.len()
    }

    pub fn kind(self) -> Option<&'a TokenKind> {
        self.rest.first().map(|token| &token.kind)
    }

    /// The next token if it is a word, or else the empty string.
    pub fn word(self) -> &'a str {
        self.rest.first().map_or("", Token::word)
    }

    pub fn is(self, symbol: Symbol) -> bool {
        matches!(self.kind(), Some(TokenKind::Symbol(next)) if *next == symbol)
    }

    pub fn is_name(self) -> bool {
        self.context.survey.is_name(self.at())
    }

    pub fn next(self) -> Self {
        Self { rest: self.rest.get(1..).unwrap_or_default(), ..self }
    }

    /// Skips to the first token at which `stop` holds, or to the end.
    pub fn skip_until(mut self, stop: impl Fn(Self) -> bool) -> Self {
        while !self.rest.is_empty() && !stop(self) {
            self = self.next();
        }
        self
    }

    pub fn past_period(self) -> Self {
        self.skip_until(|input| input.is(Symbol::Period)).next()
    }

    /// Of the next token, or of the last if there is none.
    pub fn span(self) -> Span {
        let token = self.rest.first().or(self.context.source.tokens.last());
        token.map(|token| token.span).unwrap_or_default()
    }

    /// The tokens from here up to `end`.
    pub fn until(self, end: Self) -> &'a [Token] {
        &self.rest[..end.at() - self.at()]
    }

    pub fn span_until(self, end: Self) -> Span {
        self.until(end).last().map_or(self.span(), |last| self.span().to(last.span))
    }

    /// Takes the comments that have no home yet, up to those before the next token.
    pub fn comments(self) -> Comments {
        self.comments_below(self.at() + 1)
    }

    /// Takes the comments that stand among the tokens already read.
    pub fn passed_comments(self) -> Comments {
        self.comments_below(self.at())
    }

    fn comments_below(self, limit: usize) -> Comments {
        let taken = &self.context.comments_taken;
        let waiting = self.context.source.comments[taken.get()..].iter();
        let comments: Comments =
            waiting.take_while(|it| it.before < limit).map(|it| it.text.clone()).collect();
        taken.set(taken.get() + comments.len());
        comments
    }

    /// Does not match. `wanted` is a description, or words with `|` between them.
    pub fn expected<T>(self, wanted: &'static str) -> Parsed<'a, T> {
        if self.at() >= self.context.furthest.get().0 {
            self.context.furthest.set((self.at(), wanted));
        }
        Err(Err::Error(Mismatch))
    }

    /// Reports an error at the next token, and ends the entry or statement.
    pub fn refuse<T>(self, message: impl Into<String>, help: &str) -> Parsed<'a, T> {
        self.context.diagnostics.borrow_mut().push(Diagnostic::error(self.span(), message, help));
        Err(Err::Failure(Mismatch))
    }

    /// Warns that `what`, which starts at the next token, is read and then dropped.
    pub fn ignore(self, what: &str, outcome: &str, help: &str) {
        self.warn(format!("{what} has no effect: {outcome}"), help);
    }

    pub fn warn(self, message: impl Into<String>, help: &str) {
        self.context.diagnostics.borrow_mut().push(Diagnostic::warning(self.span(), message, help));
    }

    pub fn unsupported<T>(self, what: &str) -> Parsed<'a, T> {
        self.refuse(format!("{what} is not supported"), "rewrite this part without it")
    }

    /// Reports why a production that started here failed, and gives the place of the error.
    pub fn report(self, error: &Err<Mismatch>) -> Self {
        let (at, wanted) = self.context.furthest.take();
        let place = Self { rest: &self.context.source.tokens[at.max(self.at())..], ..self };
        if matches!(error, Err::Error(_)) {
            self.context.diagnostics.borrow_mut().push(place.mismatch(wanted));
        }
        place
    }

    fn mismatch(self, wanted: &str) -> Diagnostic {
        let found = match self.kind() {
            Some(TokenKind::Exec(language)) => {
                let help = "replace the block with a CALL of a program or a Rust function";
                let message = format!("EXEC {language} is not supported");
                return Diagnostic::error(self.span(), message, help);
            }
            Some(TokenKind::Symbol(Symbol::Period)) => "a period".to_owned(),
            Some(kind) => format!("`{}`", spelling(kind)),
            None => "the end of the file".to_owned(),
        };
        let wants_name = wanted.ends_with("name") || wanted.ends_with("literal");
        let help = if wants_name && !self.word().is_empty() && !self.is_name() {
            format!("{found} is a reserved word: add what is missing, or choose another name")
        } else {
            "look for a missing or misspelt word or period, here or just before".to_owned()
        };
        let message = format!("expected {}, found {found}", wanted.replace('|', " or "));
        Diagnostic::error(self.span(), message, help)
    }
}

impl Token {
    /// Its text if it is a word, or else the empty string.
    pub fn word(&self) -> &str {
        match &self.kind {
            TokenKind::Word(word) => word,
            _ => "",
        }
    }
}

/// A token as it could have been written.
pub fn spelling(kind: &TokenKind) -> String {
    match kind {
        TokenKind::Word(text) | TokenKind::Number(text) | TokenKind::Picture(text) => {
            text.to_string()
        }
        TokenKind::National(units) => format!("N\"{}\"", String::from_utf16_lossy(units)),
        TokenKind::Text(bytes) => format!("\"{}\"", String::from_utf8_lossy(bytes)),
        TokenKind::Exec(language) => format!("EXEC {language}"),
        TokenKind::Symbol(symbol) => symbol_text(*symbol).to_owned(),
    }
}

pub fn symbol_text(symbol: Symbol) -> &'static str {
    match symbol {
        Symbol::Period => ".",
        Symbol::LeftParen => "(",
        Symbol::RightParen => ")",
        Symbol::Colon => ":",
        Symbol::Plus => "+",
        Symbol::Minus => "-",
        Symbol::Star => "*",
        Symbol::Slash => "/",
        Symbol::Power => "**",
        Symbol::Equal => "=",
        Symbol::NotEqual => "<>",
        Symbol::Less => "<",
        Symbol::LessOrEqual => "<=",
        Symbol::Greater => ">",
        Symbol::GreaterOrEqual => ">=",
    }
}

impl<'a> nom::Input for Tokens<'a> {
    type Item = &'a Token;
    type Iter = std::slice::Iter<'a, Token>;
    type IterIndices = std::iter::Enumerate<Self::Iter>;

    fn input_len(&self) -> usize {
        self.rest.len()
    }

    fn take(&self, index: usize) -> Self {
        Self { rest: &self.rest[..index], ..*self }
    }

    fn take_from(&self, index: usize) -> Self {
        Self { rest: &self.rest[index..], ..*self }
    }

    fn take_split(&self, index: usize) -> (Self, Self) {
        (self.take_from(index), self.take(index))
    }

    fn position<P: Fn(Self::Item) -> bool>(&self, predicate: P) -> Option<usize> {
        self.rest.iter().position(predicate)
    }

    fn iter_elements(&self) -> Self::Iter {
        self.rest.iter()
    }

    fn iter_indices(&self) -> Self::IterIndices {
        self.rest.iter().enumerate()
    }

    fn slice_index(&self, count: usize) -> Result<usize, Needed> {
        if count <= self.rest.len() { Ok(count) } else { Err(Needed::new(count - self.rest.len())) }
    }
}

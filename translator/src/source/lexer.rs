//! From text-words to tokens.
//!
//! Plain text-words with no space between them form a *run*, which is cut afresh. That is what
//! makes one name of `:TAG:-TOTAL` after replacement, and one picture of `S9(5)V99`.

use hashbrown::HashMap;

use super::encoding::Encoding;
use super::word::{Arena, Kind, Word};
use super::{Comment, Copied, SourceMap, Span, Symbol, Token, TokenKind, Tokenized, literal};
use crate::diagnostic::Diagnostic;

pub(super) fn lex(
    words: &[Word],
    sources: &SourceMap,
    text: &Arena,
    diagnostics: &mut Vec<Diagnostic>,
) -> Tokenized {
    let mut lexer = Lexer {
        sources,
        text,
        diagnostics,
        output: Tokenized { tokens: Vec::with_capacity(words.len()), ..Tokenized::default() },
        open_copies: Vec::new(),
        run: String::new(),
        decimal_comma: false,
        open_programs: 0,
        ampersand: None,
        constants: HashMap::new(),
    };
    let mut rest = words;
    while !rest.is_empty() {
        rest = &rest[lexer.step(rest)..];
    }
    if let Some(span) = lexer.ampersand {
        lexer.diagnostics.push(bad_concatenation(span));
    }
    lexer.output
}

struct Lexer<'a> {
    sources: &'a SourceMap,
    text: &'a Arena,
    diagnostics: &'a mut Vec<Diagnostic>,
    output: Tokenized,
    open_copies: Vec<usize>,
    /// A buffer for the text of a run.
    run: String,
    decimal_comma: bool,
    /// DECIMAL-POINT holds until the end of the outermost program.
    open_programs: usize,
    /// The `&` that waits for its right operand.
    ampersand: Option<Span>,
    /// The alphanumeric constants so far, which `&` may join.
    constants: HashMap<Box<str>, Box<[u8]>>,
}

impl Lexer<'_> {
    /// Reads from the start of `words`, and returns how many it took.
    fn step(&mut self, words: &[Word]) -> usize {
        let word = &words[0];
        let text = self.text.of(word);
        let position = self.output.tokens.len();
        match word.kind {
            Kind::Comment => {
                self.output.comments.push(Comment {
                    text: text.to_owned(),
                    file: word.span.file,
                    before: position,
                });
            }
            Kind::CopyStart => {
                self.open_copies.push(self.output.copies.len());
                self.output
                    .copies
                    .push(Copied { name: text.to_owned(), tokens: position..position });
            }
            Kind::CopyEnd => {
                if let Some(copy) = self.open_copies.pop() {
                    self.output.copies[copy].tokens.end = position;
                }
            }
            _ if word.is_debugging => {}
            Kind::Period => self.push(token(TokenKind::Symbol(Symbol::Period), word)),
            Kind::PseudoText => self.diagnostics.push(Diagnostic::error(
                word.span,
                "`==` stands outside COPY and REPLACE",
                "to compare two values, write `=`",
            )),
            Kind::UnclosedLiteral => self.diagnostics.push(Diagnostic::error(
                word.span,
                "this literal has no closing quotation mark",
                "close it, or continue it with `-` in column 7 of the next line; in fixed format, \
                 text after column 72 is not read",
            )),
            Kind::Literal(file) => {
                let encoding =
                    if text.is_ascii() { Encoding::Utf8 } else { self.sources.file(file).encoding };
                match literal::value(text, encoding, word.span) {
                    Ok(kind) => self.push(token(kind, word)),
                    Err(diagnostic) => self.diagnostics.push(diagnostic),
                }
            }
            Kind::Plain => return self.exec(words).unwrap_or_else(|| self.run(words)),
        }
        1
    }

    /// `EXEC language ... END-EXEC`
    fn exec(&mut self, words: &[Word]) -> Option<usize> {
        const LANGUAGES: [&str; 8] =
            ["SQL", "CICS", "DLI", "SQLIMS", "ADO", "HTML", "ORACLE", "IDMS"];
        let text = self.text;
        if !text.is(&words[0], "EXEC") {
            return None;
        }
        let language = words[1..].iter().find(|word| !word.is_trivia())?;
        if !text.is_any(language, &LANGUAGES) {
            return None;
        }
        let Some(end) = words.iter().position(|word| text.is(word, "END-EXEC")) else {
            let (message, help) = ("this EXEC block never ends", "close it with END-EXEC");
            self.diagnostics.push(Diagnostic::error(words[0].span, message, help));
            return Some(words.len());
        };
        for trivia in words[..end].chunks(1).filter(|words| words[0].is_trivia()) {
            self.step(trivia);
        }
        let kind = TokenKind::Exec(text.of(language).to_ascii_uppercase().into());
        self.push(Token { span: words[0].span.to(words[end].span), ..token(kind, &words[0]) });
        Some(end + 1)
    }

    fn run(&mut self, words: &[Word]) -> usize {
        let touches = |word: &&Word| word.kind == Kind::Plain && !word.after_space;
        let words = &words[..1 + words[1..].iter().take_while(touches).count()];
        let text = self.text.of(&words[0]);
        // Most runs are one word, which needs no cutting.
        if words.len() == 1 && is_plain_name(text.as_bytes()) && !self.wants_picture() {
            self.push(token(TokenKind::Word(text.to_ascii_uppercase().into()), &words[0]));
            return 1;
        }
        let mut run = std::mem::take(&mut self.run);
        run.clear();
        run.extend(words.iter().map(|word| self.text.of(word)));
        if self.wants_picture() && !["IS", "SYMBOL"].iter().any(|w| run.eq_ignore_ascii_case(w)) {
            let span = words[0].span.to(words[words.len() - 1].span);
            self.push(Token { span, ..token(TokenKind::Picture(run.as_str().into()), &words[0]) });
        } else {
            self.cut(&run, words);
        }
        self.run = run;
        words.len()
    }

    fn wants_picture(&self) -> bool {
        let before = usize::from(self.word_back(0) == Some("IS"));
        matches!(self.word_back(before), Some("PIC" | "PICTURE"))
    }

    /// The word that stands `distance` tokens before the last.
    fn word_back(&self, distance: usize) -> Option<&str> {
        match &self.output.tokens.iter().nth_back(distance)?.kind {
            TokenKind::Word(word) => Some(word),
            _ => None,
        }
    }

    fn cut(&mut self, run: &str, words: &[Word]) {
        let mut places = Places { words, text: self.text, start: 0 };
        let Word { mut in_area_a, mut after_space, mut after_comma, .. } = words[0];
        let mut after_operand = false;
        let mut at = 0;
        while let Some(first) = run[at..].chars().next() {
            let rest = &run[at..];
            let point = if self.decimal_comma { b',' } else { b'.' };
            let found = (number(rest, point).filter(|_| !after_operand))
                .or_else(|| name(rest))
                .or_else(|| symbol(rest));
            let length = found.as_ref().map_or(first.len_utf8(), |&(_, length)| length);
            let span = places.span(at).to(places.span(at + length - 1));
            at += length;
            after_operand = matches!(
                found,
                Some((TokenKind::Word(_) | TokenKind::Number(_), _))
                    | Some((TokenKind::Symbol(Symbol::RightParen), _))
            );
            match found {
                Some((kind, _)) => {
                    self.push(Token { kind, span, in_area_a, after_space, after_comma })
                }
                None if first == '&' => self.ampersand = Some(span),
                None if first == ',' || first.is_whitespace() => {}
                None => self.diagnostics.push(Diagnostic::error(
                    span,
                    format!("`{}` is not a character of COBOL", first.escape_debug()),
                    "remove it, or put it in a literal or a comment",
                )),
            }
            (in_area_a, after_comma) = (false, first == ',' && length == 1);
            after_space = after_comma || first.is_whitespace();
        }
    }

    fn push(&mut self, token: Token) {
        if let Some(ampersand) = self.ampersand.take() {
            if self.concatenate(&token).is_some() {
                return;
            }
            self.diagnostics.push(bad_concatenation(ampersand));
        }
        match &token.kind {
            TokenKind::Word(word) => self.follow_program(word),
            TokenKind::Symbol(Symbol::Period) => self.note_constant(),
            _ => {}
        }
        self.output.tokens.push(token);
    }

    fn follow_program(&mut self, word: &str) {
        match word {
            "PROGRAM-ID" | "FUNCTION-ID" => self.open_programs += 1,
            "PROGRAM" | "FUNCTION" if self.word_back(0) == Some("END") => {
                self.open_programs = self.open_programs.saturating_sub(1);
                self.decimal_comma &= self.open_programs > 0;
            }
            "COMMA" => {
                self.decimal_comma |= (0..2).any(|n| self.word_back(n) == Some("DECIMAL-POINT"))
            }
            _ => {}
        }
    }

    /// Remembers `78 name VALUE "text"` or `01 name CONSTANT AS "text"`, if the tokens end in one.
    fn note_constant(&mut self) {
        let tokens = &self.output.tokens;
        let Some(TokenKind::Text(value)) = tokens.last().map(|token| &token.kind) else { return };
        let is_filler = |&distance: &usize| {
            matches!(self.word_back(distance), Some("VALUE" | "IS" | "AS" | "GLOBAL" | "CONSTANT"))
        };
        let name = 1 + (1..).take_while(is_filler).count();
        let level = tokens.iter().nth_back(name + 1).map(|token| &token.kind);
        let is_constant = matches!(level, Some(TokenKind::Number(level)) if &**level == "78")
            || self.word_back(name - 1) == Some("CONSTANT");
        if is_constant && let Some(name) = self.word_back(name) {
            self.constants.insert(name.into(), value.clone());
        }
    }

    fn concatenate(&mut self, right: &Token) -> Option<()> {
        let bytes = |kind: &TokenKind| match kind {
            TokenKind::Text(bytes) => Some(bytes.to_vec()),
            TokenKind::Word(word) => literal::figurative(word)
                .or_else(|| self.constants.get(word).map(|bytes| &**bytes))
                .map(<[u8]>::to_vec),
            _ => None,
        };
        let left = self.output.tokens.last_mut()?;
        if let (TokenKind::National(first), TokenKind::National(second)) = (&left.kind, &right.kind)
            && first.len() + second.len() <= MAX_JOINED
        {
            left.kind = TokenKind::National([&first[..], second].concat().into());
            left.span = left.span.to(right.span);
            return Some(());
        }
        let joined = [bytes(&left.kind)?, bytes(&right.kind)?].concat();
        if joined.len() > MAX_JOINED {
            let message = format!("this literal passes the limit of {MAX_JOINED} bytes");
            self.diagnostics.push(Diagnostic::error(
                right.span,
                message,
                "split it over several items",
            ));
        } else {
            left.kind = TokenKind::Text(joined.into());
        }
        left.span = left.span.to(right.span);
        Some(())
    }
}

/// Constants that join each other could double a literal with every line.
const MAX_JOINED: usize = 65_535;

fn bad_concatenation(span: Span) -> Diagnostic {
    let help = "put an alphanumeric literal on each side; to join items, use STRING";
    Diagnostic::error(span, "`&` joins only alphanumeric literals and constants", help)
}

fn token(kind: TokenKind, word: &Word) -> Token {
    let Word { span, in_area_a, after_space, after_comma, .. } = *word;
    Token { kind, span, in_area_a, after_space, after_comma }
}

/// Finds the bytes of a run in the source, from left to right.
struct Places<'a> {
    words: &'a [Word],
    text: &'a Arena,
    /// Where in the run the first of `words` starts.
    start: usize,
}

impl Places<'_> {
    fn span(&mut self, at: usize) -> Span {
        loop {
            let (span, length) = (self.words[0].span, self.text.of(&self.words[0]).len());
            if at >= self.start + length {
                (self.words, self.start) = (&self.words[1..], self.start + length);
            } else if (span.end - span.start) as usize == length {
                let start = span.start + (at - self.start) as u32;
                return Span { start, end: start + 1, ..span };
            } else {
                // A replaced or continued word has no place for each of its bytes.
                return span;
            }
        }
    }
}

fn is_name_character(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '-' | '_' | '$' | '#' | '@')
}

/// Letters, digits and hyphens, from a letter to anything but a hyphen.
fn is_plain_name(text: &[u8]) -> bool {
    text.first().is_some_and(u8::is_ascii_alphabetic)
        && text.iter().all(|&byte| matches!(byte, b'A'..=b'Z' | b'a'..=b'z' | b'0'..=b'9' | b'-'))
        && !text.ends_with(b"-")
}

fn name(text: &str) -> Option<(TokenKind, usize)> {
    if text.starts_with('-') {
        return None;
    }
    let end = text.find(|character| !is_name_character(character)).unwrap_or(text.len());
    let name = text[..end].trim_end_matches('-');
    let word = || if name.is_ascii() { name.to_ascii_uppercase() } else { name.to_uppercase() };
    (!name.is_empty()).then(|| (TokenKind::Word(word().into()), name.len()))
}

/// `[sign] [digits] [point digits [E [sign] digits]]`, unless a name starts that way.
fn number(text: &str, point: u8) -> Option<(TokenKind, usize)> {
    let bytes = text.as_bytes();
    let after_sign = |at: usize| at + usize::from(matches!(bytes.get(at), Some(b'+' | b'-')));
    let after_digits =
        |at: usize| at + bytes[at..].iter().take_while(|b| b.is_ascii_digit()).count();
    let digits_at = |at: usize| bytes.get(at).is_some_and(u8::is_ascii_digit);
    let start = after_sign(0);
    if !digits_at(start) && bytes.get(start) != Some(&point) {
        return None;
    }
    let mut end = after_digits(start);
    let has_exponent =
        |at: usize| matches!(bytes.get(at), Some(b'E' | b'e')) && digits_at(after_sign(at + 1));
    if bytes.get(end) == Some(&point)
        && (digits_at(end + 1) || end > start && has_exponent(end + 1))
    {
        end = after_digits(end + 1);
        if has_exponent(end) {
            end = after_digits(after_sign(end + 1));
        }
    } else if end == start || text[end..].trim_start_matches('-').starts_with(is_name_character) {
        return None;
    }
    Some((TokenKind::Number(text[..end].replace(',', ".").to_ascii_uppercase().into()), end))
}

fn symbol(text: &str) -> Option<(TokenKind, usize)> {
    let (symbol, length) = match text.as_bytes() {
        [b'*', b'*', ..] => (Symbol::Power, 2),
        [b'<', b'=', ..] => (Symbol::LessOrEqual, 2),
        [b'>', b'=', ..] => (Symbol::GreaterOrEqual, 2),
        [b'<', b'>', ..] => (Symbol::NotEqual, 2),
        [b'^', ..] => (Symbol::Power, 1),
        [b'.', ..] => (Symbol::Period, 1),
        [b'(', ..] => (Symbol::LeftParen, 1),
        [b')', ..] => (Symbol::RightParen, 1),
        [b':', ..] => (Symbol::Colon, 1),
        [b'+', ..] => (Symbol::Plus, 1),
        [b'-', ..] => (Symbol::Minus, 1),
        [b'*', ..] => (Symbol::Star, 1),
        [b'/', ..] => (Symbol::Slash, 1),
        [b'=', ..] => (Symbol::Equal, 1),
        [b'<', ..] => (Symbol::Less, 1),
        [b'>', ..] => (Symbol::Greater, 1),
        _ => return None,
    };
    Some((TokenKind::Symbol(symbol), length))
}

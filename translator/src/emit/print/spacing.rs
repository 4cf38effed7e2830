//! Tokens on one line, spaced as rustfmt spaces them.
//!
//! The token before decides. After an operand, `-` subtracts and `(` calls; anywhere else they
//! negate and enclose. `<` opens arguments after `::` or a name in camel case, and compares elsewhere.

use std::fmt::Write;
use std::iter::Peekable;

use proc_macro2::{Delimiter, Group, Ident, Punct, Spacing, TokenStream, TokenTree, token_stream};

use super::{BANG, MARK};

pub(super) type Tokens = Peekable<token_stream::IntoIter>;

#[derive(Default)]
pub(super) struct Line {
    pub text: String,
    /// It holds braces, and so may want several lines however short it is.
    pub has_block: bool,
    /// Where the operator ends, if the line is an assignment.
    pub assignment: Option<usize>,
    last: Last,
    /// How many `<` are open.
    angles: usize,
    in_closure_parameters: bool,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Last {
    /// An opening bracket, `.`, `::` or a prefix operator.
    #[default]
    Tight,
    /// A keyword, a separator or an infix operator.
    Spaced,
    Operand,
    Type,
}

impl Line {
    pub fn clear(&mut self) {
        let mut text = std::mem::take(&mut self.text);
        text.clear();
        *self = Line { text, ..Line::default() };
    }

    pub fn ends_in_operand(&self) -> bool {
        matches!(self.last, Last::Operand | Last::Type)
    }

    pub fn is_in_angles(&self) -> bool {
        self.angles > 0
    }

    /// Adds `token`, and takes the rest of an operator or a marker from `rest`.
    pub fn push(&mut self, token: TokenTree, rest: &mut Tokens) {
        match token {
            TokenTree::Ident(word) => _ = self.word(&word),
            TokenTree::Punct(punct) => self.punct(&punct, rest),
            TokenTree::Group(group) => self.group(group),
            TokenTree::Literal(literal) => {
                self.space();
                _ = write!(self.text, "{literal}");
                self.last = Last::Operand;
            }
        }
    }

    /// Adds a word, and gives it back as text.
    pub fn word(&mut self, word: &Ident) -> &str {
        self.space();
        let start = self.text.len();
        _ = write!(self.text, "{word}");
        let word = &self.text[start..];
        self.last = match word {
            "as" | "break" | "const" | "else" | "for" | "if" | "in" | "let" | "loop" | "match"
            | "mut" | "return" | "while" => Last::Spaced,
            _ if word.starts_with(char::is_uppercase) && word.contains(char::is_lowercase) => {
                Last::Type
            }
            _ => Last::Operand,
        };
        word
    }

    /// Adds text that ends an operand.
    pub fn close(&mut self, text: &str) {
        self.text.push_str(text);
        self.last = Last::Operand;
    }

    fn space(&mut self) {
        if self.last != Last::Tight {
            self.text.push(' ');
        }
    }

    fn group(&mut self, group: Group) {
        let (open, close) = match group.delimiter() {
            Delimiter::Parenthesis => ("(", ")"),
            Delimiter::Bracket => ("[", "]"),
            Delimiter::Brace | Delimiter::None => ("{ ", " }"),
        };
        self.has_block |= open == "{ ";
        if open == "{ " || !self.ends_in_operand() {
            self.space();
        }
        self.text.push_str(open);
        self.last = Last::Tight;
        let outer =
            (std::mem::take(&mut self.angles), std::mem::take(&mut self.in_closure_parameters));
        let (assignment, mut tokens) = (self.assignment, inside(group).into_iter().peekable());
        while let Some(token) = tokens.next() {
            self.push(token, &mut tokens);
        }
        (self.angles, self.in_closure_parameters) = outer;
        self.assignment = assignment;
        self.close(close);
    }

    fn punct(&mut self, first: &Punct, rest: &mut Tokens) {
        let operator = operator(first, rest);
        let is_infix = self.ends_in_operand();
        let (is_spaced, last) = match &operator {
            b".\0\0" | b"::\0" => (false, Last::Tight),
            b",\0\0" | b";\0\0" | b":\0\0" => (false, Last::Spaced),
            b"?\0\0" => (false, Last::Operand),
            b"..\0" | b"..=" | b"!\0\0" | b"#\0\0" => (!is_infix, Last::Tight),
            b"'\0\0" => (true, Last::Tight),
            b"<\0\0" if self.last == Last::Type || self.text.ends_with("::") => {
                self.angles += 1;
                (false, Last::Tight)
            }
            b">\0\0" | b">>\0" if self.angles > 0 => {
                self.angles = self.angles.saturating_sub(1 + usize::from(operator[1] != 0));
                (false, Last::Operand)
            }
            b"|\0\0" if self.in_closure_parameters || !is_infix => {
                self.in_closure_parameters ^= true;
                if self.in_closure_parameters { (true, Last::Tight) } else { (false, Last::Spaced) }
            }
            b"&\0\0" | b"*\0\0" | b"-\0\0" if !is_infix => (true, Last::Tight),
            _ if first.as_char() == MARK => return self.marker(rest),
            _ => (true, Last::Spaced),
        };
        if is_spaced {
            self.space();
        }
        operator
            .iter()
            .take_while(|&&byte| byte != 0)
            .for_each(|&byte| self.text.push(byte.into()));
        if matches!(operator, [b'=', 0, 0] | [b'+' | b'-' | b'*' | b'|', b'=', 0]) {
            self.assignment.get_or_insert(self.text.len());
        }
        self.last = last;
    }

    /// Inside an expression, a marker is disguised as a statement.
    fn marker(&mut self, rest: &mut Tokens) {
        self.space();
        rest.next().into_iter().for_each(|number| _ = write!(self.text, "{BANG}{number};"));
        self.last = Last::Spaced;
    }
}

/// The operator that starts with `first`, padded with zeros. Its other characters leave `rest`.
fn operator(first: &Punct, rest: &mut Tokens) -> [u8; 3] {
    let (mut operator, mut spacing) = ([first.as_char() as u8, 0, 0], first.spacing());
    for at in 1..operator.len() {
        let Some(TokenTree::Punct(next)) = rest.peek().filter(|_| spacing == Spacing::Joint) else {
            break;
        };
        let (last, byte) = (operator[at - 1], next.as_char() as u8);
        if !(byte == b'=' || byte == last && at == 1 || matches!([last, byte], [b'-' | b'=', b'>']))
        {
            break;
        }
        (operator[at], spacing) = (byte, next.spacing());
        rest.next();
    }
    operator
}

/// A group's tokens. With the group gone, they can be taken without a copy.
pub(super) fn inside(group: Group) -> TokenStream {
    group.stream()
}

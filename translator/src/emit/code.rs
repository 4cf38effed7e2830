//! Pieces of Rust that know when they need parentheses, a `&` or a `*`.

use std::fmt::{self, Write};

use proc_macro2::{Delimiter, Group, Ident, Literal, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::{ToTokens, TokenStreamExt, quote};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Precedence {
    Or,
    And,
    Comparison,
    Sum,
    Product,
    Prefix,
    Atom,
}

/// An expression.
#[derive(Clone)]
pub struct Code {
    pub tokens: TokenStream,
    pub precedence: Precedence,
}

impl Code {
    pub fn atom(tokens: TokenStream) -> Self {
        Self { tokens, precedence: Precedence::Atom }
    }

    pub fn prefix(operator: TokenStream, operand: &Code) -> Self {
        let operand = operand.at_least(Precedence::Atom);
        Self { tokens: quote!(#operator #operand), precedence: Precedence::Prefix }
    }

    pub fn infix(left: Code, operator: TokenStream, right: &Code, precedence: Precedence) -> Self {
        // A long sum grows on the left, which therefore is not copied.
        let mut tokens =
            if left.precedence < precedence { left.wrapped(true) } else { left.tokens };
        tokens.extend([operator, right.wrapped(right.precedence <= precedence)]);
        Self { tokens, precedence }
    }

    pub fn not(&self) -> Self {
        Self::prefix(quote!(!), self)
    }

    /// `self.tail`, where `tail` is a field or a method call.
    pub fn dot(&self, tail: TokenStream) -> Self {
        let receiver = self.at_least(Precedence::Atom);
        Self::atom(quote!(#receiver.#tail))
    }

    pub fn at_least(&self, precedence: Precedence) -> TokenStream {
        self.wrapped(self.precedence < precedence)
    }

    fn wrapped(&self, parenthesize: bool) -> TokenStream {
        let tokens = &self.tokens;
        if parenthesize { quote!((#tokens)) } else { tokens.clone() }
    }
}

impl ToTokens for Code {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.tokens.to_tokens(tokens);
    }

    fn into_token_stream(self) -> TokenStream {
        self.tokens
    }
}

/// An expression that stands for an item. As tokens it can take a field or a method.
#[derive(Clone)]
pub struct ItemCode {
    pub tokens: TokenStream,
    pub form: Form,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Owned,
    Reference,
    /// A `Large`.
    Boxed,
}

impl ItemCode {
    pub fn owned(tokens: TokenStream) -> Self {
        Self { tokens, form: Form::Owned }
    }

    pub fn reference(tokens: TokenStream) -> Self {
        Self { tokens, form: Form::Reference }
    }

    /// The item itself, to copy, compare or assign to.
    pub fn value(&self) -> Code {
        let code = Code::atom(self.tokens.clone());
        if self.form == Form::Owned { code } else { Code::prefix(quote!(*), &code) }
    }

    /// Whether it is a `&mut` that a struct holds, such as `linkage.customer`. A `let` would move it.
    pub fn is_lent_record(&self) -> bool {
        self.form == Form::Reference
            && matches!(self.tokens.clone().into_iter().last(), Some(TokenTree::Ident(_)))
    }

    pub fn borrowed(&self) -> TokenStream {
        if self.form == Form::Reference { self.tokens.clone() } else { quote!(&#self) }
    }

    pub fn borrowed_mut(&self) -> TokenStream {
        if self.form == Form::Reference { self.tokens.clone() } else { quote!(&mut #self) }
    }
}

impl ToTokens for ItemCode {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.tokens.to_tokens(tokens);
    }

    fn into_token_stream(self) -> TokenStream {
        self.tokens
    }
}

pub fn ident(name: &str) -> Ident {
    match name.strip_prefix("r#") {
        Some(keyword) => Ident::new_raw(keyword, Span::call_site()),
        None => Ident::new(name, Span::call_site()),
    }
}

/// `name` with `prefix` and `suffix`, which make a keyword an ordinary word.
pub fn affixed(prefix: &str, name: &str, suffix: &str) -> Ident {
    let stem = name.trim_start_matches("r#").trim_end_matches('_');
    let stem = if prefix.is_empty() { stem } else { stem.trim_start_matches('_') };
    ident(&format!("{prefix}{stem}{suffix}"))
}

pub fn size(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

pub fn integer(value: i64) -> Code {
    let digits = value.unsigned_abs().to_string();
    let mut grouped = String::new();
    for (at, digit) in digits.chars().enumerate() {
        if digits.len() > 5 && at > 0 && (digits.len() - at).is_multiple_of(3) {
            grouped.push('_');
        }
        grouped.push(digit);
    }
    // Clippy takes a last group such as `_128` for a mistyped suffix.
    let magnitude =
        Code::atom(number_token(if grouped.ends_with("_128") { &digits } else { &grouped }));
    if value < 0 { Code::prefix(quote!(-), &magnitude) } else { magnitude }
}

/// Digits, with a point or underscores, as one literal token.
pub fn number_token(digits: &str) -> TokenStream {
    digits.parse::<Literal>().expect("digits are a literal").into_token_stream()
}

/// A string literal where the bytes are printable text, and a byte string otherwise.
pub fn text_literal(bytes: &[u8]) -> Literal {
    match std::str::from_utf8(bytes) {
        Ok(text) if is_printable(text) => Literal::string(text),
        _ => Literal::byte_string(bytes),
    }
}

pub fn is_printable(text: &str) -> bool {
    !text.contains(|character: char| character.is_control() || character == super::print::BANG)
}

pub fn byte(value: u8) -> TokenStream {
    match value {
        0x00 => quote!(LOW_VALUE),
        0xFF => quote!(HIGH_VALUE),
        _ => Literal::byte_character(value).into_token_stream(),
    }
}

// `quote!` copies all that it is given. These move it, for the code that is most of a program.

/// `{ statements }`
pub fn braced(statements: TokenStream) -> Group {
    Group::new(Delimiter::Brace, statements)
}

/// `tokens?` and the like.
pub fn followed_by(mut tokens: TokenStream, punctuation: char) -> TokenStream {
    tokens.append(Punct::new(punctuation, Spacing::Alone));
    tokens
}

/// `owner.name`
pub fn member(owner: TokenStream, name: Ident) -> TokenStream {
    let mut tokens = followed_by(owner, '.');
    tokens.append(name);
    tokens
}

/// `function(arguments)`
pub fn called(mut function: TokenStream, arguments: TokenStream) -> TokenStream {
    function.append(Group::new(Delimiter::Parenthesis, arguments));
    function
}

/// About how many columns the tokens take on one line.
pub fn columns(tokens: &TokenStream) -> usize {
    struct Columns(usize);
    impl Write for Columns {
        fn write_str(&mut self, piece: &str) -> fmt::Result {
            self.0 += match piece {
                " " => 0,
                "+" | "-" | "*" | "/" => 3,
                "," => 2,
                _ => piece.len(),
            };
            Ok(())
        }
    }
    let mut columns = Columns(0);
    _ = write!(columns, "{tokens}");
    columns.0
}

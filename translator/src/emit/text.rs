//! Operands as characters.

use quote::{ToTokens, quote};

use super::code::{Code, Form, ItemCode, ident, size, text_literal};
use super::coder::Coder;
use super::place::{Borrow, Conflict};
use crate::lower::area::fits_stack;
use crate::program::*;

/// Something `Alphanumeric`.
#[derive(Clone)]
pub struct Text {
    pub place: ItemCode,
    pub class: Class,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Class {
    Literal,
    /// A `&Chars`.
    Chars,
    /// The same, borrowed from a value that lasts only to the end of the Rust statement.
    Fleeting,
    /// A `Text` item, which compares and displays as it is.
    Field {
        is_small: bool,
    },
    /// A `TextBuf`: the same, and it borrows nothing.
    Buffer,
    /// A number's digits, which borrow nothing.
    Digits,
    /// A record, or an item of another kind.
    Other {
        is_small: bool,
    },
}

impl Text {
    pub fn literal(bytes: &[u8]) -> Self {
        Self {
            place: ItemCode::reference(text_literal(bytes).into_token_stream()),
            class: Class::Literal,
        }
    }

    pub fn chars(code: impl ToTokens) -> Self {
        Self { place: ItemCode::reference(code.into_token_stream()), class: Class::Chars }
    }

    pub fn buffer(code: impl ToTokens) -> Self {
        Self { place: ItemCode::owned(code.into_token_stream()), class: Class::Buffer }
    }

    /// As a `&Chars`.
    pub fn characters(&self) -> Code {
        let place = &self.place;
        Code::atom(if matches!(self.class, Class::Chars | Class::Fleeting) {
            quote!(#place)
        } else {
            quote!(#place.text())
        })
    }

    /// As something that compares and displays as characters.
    pub fn operand(&self) -> Code {
        match self.class {
            Class::Literal => Code::atom(self.place.tokens.clone()),
            Class::Field { .. } | Class::Buffer => self.place.value(),
            _ => self.characters(),
        }
    }
}

impl Coder<'_> {
    /// What a MOVE to an alphanumeric item sends: of a number, its digits without a sign.
    pub fn text(&mut self, expr: &Expr) -> Text {
        match expr {
            Expr::Item(reference) if self.program.shape_of(reference) == Shape::Number => {
                let is_digits =
                    self.program.numeric(reference).is_some_and(Numeric::is_plain_digits);
                if is_digits && !self.cx.storage.is_native(reference.item) {
                    return self.stored_text(expr);
                }
                let field = self.field(reference);
                Text { place: ItemCode::owned(quote!(#field.digits())), class: Class::Digits }
            }
            _ if self.program.is_national(expr) => self.converted(expr),
            _ => self.stored_text(expr),
        }
    }

    /// An operand's own bytes, sign and all. A figurative constant is one repetition.
    pub fn stored_text(&mut self, expr: &Expr) -> Text {
        if let Some((_, name)) = self.held.iter().find(|(held, _)| held == expr)
            && self.program.shape(expr) == Shape::Text
        {
            return Text::buffer(name);
        }
        match expr {
            Expr::Item(reference) if self.has_no_bytes(reference.item) => {
                let field = self.field(reference);
                Text { place: ItemCode::owned(quote!(#field.digits())), class: Class::Digits }
            }
            Expr::Item(reference) => {
                let (place, is_characters) = self.place(reference, Borrow::Shared);
                let item = &self.program[reference.item];
                let class = match item.kind {
                    _ if is_characters && self.strays(reference) => Class::Buffer,
                    _ if is_characters => Class::Chars,
                    Kind::Text { .. } => Class::Field { is_small: fits_stack(item) },
                    _ => Class::Other { is_small: fits_stack(item) },
                };
                Text { place, class }
            }
            Expr::Text(TextLiteral { constant: Some(constant), .. }) if !self.in_copybook => {
                let name = ident(&self.cx.names.constants[constant.0]);
                Text { place: ItemCode::reference(quote!(#name)), class: Class::Literal }
            }
            Expr::Function(call) if call.gives_text() => {
                let code = self.function(call, &[]);
                let is_new = call.signature().result == ValueType::NewText;
                let text = if is_new { Text::buffer(code) } else { Text::chars(code) };
                let lasts = !is_new && call.arguments.iter().all(|argument| self.lasts(argument));
                let class = if lasts { Class::Chars } else { Class::Fleeting };
                match &call.modification {
                    Some(part) => {
                        Text { place: self.modified(&text.place, part, Borrow::Shared), class }
                    }
                    None if is_new => text,
                    None => Text { class, ..text },
                }
            }
            Expr::Function(call) if self.gives_an_argument(call) => match self
                .result_as_field(call, expr)
            {
                Some(field) => {
                    Text { place: ItemCode::owned(quote!(#field.digits())), class: Class::Digits }
                }
                None => self
                    .chosen_argument(call, |coder, argument| coder.text(argument).operand().tokens),
            },
            _ if expr.is_length_of() => {
                let length = self.integer(expr);
                Text::buffer(quote!(TextBuf::of_integer(#length)))
            }
            Expr::AddressOf(_) | Expr::Null => {
                Text { place: ItemCode::owned(self.pointer(expr).tokens), class: Class::Digits }
            }
            _ => match literal_bytes(expr) {
                Some(bytes) => Text::literal(&bytes),
                None => match (self.number(expr), fixed_digits(expr)) {
                    (value, Some(digits)) => Text {
                        place: ItemCode::owned(quote!(Zoned::<#digits>::new(#value))),
                        class: Class::Digits,
                    },
                    (value, None) => Text::buffer(quote!(function::digits(#value))),
                },
            },
        }
    }

    /// Whether the operand's characters outlast the Rust statement that names them.
    fn lasts(&self, operand: &Expr) -> bool {
        matches!(operand, Expr::Text(_))
            || matches!(operand, Expr::Item(reference)
                if !self.has_no_bytes(reference.item) && !self.strays(reference))
    }

    fn has_no_bytes(&self, item: ItemId) -> bool {
        self.cx.storage.is_native(item) || self.is_index_name(item)
    }

    pub fn pointer(&mut self, expr: &Expr) -> Code {
        match expr {
            Expr::AddressOf(reference) => self.address(reference),
            Expr::Item(reference) => self.place(reference, Borrow::Shared).0.value(),
            _ => Code::atom(quote!(Pointer::NULL)),
        }
    }

    /// `text`, or a copy of it where it cannot be lent beside the target.
    pub fn lendable(&mut self, text: Text, conflict: Conflict, word: &str) -> Text {
        let place = &text.place;
        let copy = match text.class {
            _ if conflict == Conflict::None => return text,
            Class::Literal => return text,
            Class::Buffer | Class::Digits => quote!(#place),
            Class::Field { is_small: true } | Class::Other { is_small: true } => {
                place.value().tokens
            }
            _ => return Text::buffer(self.bind(word, quote!(#place.to_buf()))),
        };
        let name = self.bind(word, copy);
        Text { place: ItemCode { tokens: quote!(#name), form: Form::Owned }, class: text.class }
    }

    /// An operand of a statement that stores into `target`, in characters of the target's kind.
    pub fn text_beside(&mut self, expr: &Expr, target: &Reference) -> Text {
        let expr = &self.in_form(expr, self.program[target.item].is_national());
        let text = self.stored_text(expr);
        self.lendable(text, self.conflict(target, expr), self.word_for(expr))
    }
}

/// The characters of a literal or figurative constant.
pub fn literal_bytes(expr: &Expr) -> Option<Vec<u8>> {
    Some(match expr {
        Expr::Text(text) => text.bytes.clone(),
        Expr::All(pattern) => pattern.clone(),
        Expr::Zero => b"0".to_vec(),
        Expr::Number(number) => {
            format!("{:0width$}", number.units.unsigned_abs(), width = number.digits.into())
                .into_bytes()
        }
        _ => return None,
    })
}

/// The digits of an integer function's result, where they are not the usual nine.
pub fn fixed_digits(expr: &Expr) -> Option<proc_macro2::Literal> {
    match expr {
        Expr::Function(call) => match call.signature().result {
            ValueType::Integer(digits) if digits != 9 => Some(size(digits.into())),
            _ => None,
        },
        _ => None,
    }
}

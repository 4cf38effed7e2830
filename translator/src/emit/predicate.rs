//! What a branch or a loop tests, and what a `match` matches.

use proc_macro2::{Literal, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use super::code::{Code, ItemCode, Precedence, integer};
use super::coder::Coder;
use super::file::open_mode;
use super::place::Borrow;
use crate::lower::node::*;
use crate::program::*;

impl Coder<'_> {
    pub fn test(&mut self, test: &Test) -> Code {
        match test {
            Test::Condition(Condition::After(steps, inner)) => self.condition_after(steps, inner),
            Test::Condition(condition) => self.condition(condition),
            Test::Action(action) => self.watched_action(action),
            Test::File(operation, phrase) => self.file_test(operation, *phrase),
            Test::Status(phrase) => self.status_test(*phrase),
            Test::OpenIn(file, mode) => {
                let (file, mode) = (self.file(*file, Borrow::Shared), open_mode(*mode));
                Code {
                    tokens: quote!(#file.mode() == Some(#mode)),
                    precedence: Precedence::Comparison,
                }
            }
            Test::SearchAll { table, index, keys } => self.search_all(table, *index, keys),
            Test::IsCalled => {
                let unit = self.unit();
                Code::atom(quote!(#unit.is_in_call()))
            }
            Test::Not(inner) => match &**inner {
                Test::OpenIn(file, mode) => {
                    let (file, mode) = (self.file(*file, Borrow::Shared), open_mode(*mode));
                    Code {
                        tokens: quote!(#file.mode() != Some(#mode)),
                        precedence: Precedence::Comparison,
                    }
                }
                inner => negation(self.test(inner)),
            },
            Test::And(first, second) => {
                let (first, second) = (self.test(first), self.test_expression(second));
                let (first, second) =
                    (first.at_least(Precedence::And), second.at_least(Precedence::And));
                Code { tokens: quote!(#first && #second), precedence: Precedence::And }
            }
        }
    }

    /// A test in a place where no statement can come before it.
    pub fn test_expression(&mut self, test: &Test) -> Code {
        match self.apart(|coder| coder.test(test)) {
            (before, code) if before.is_empty() => code,
            (before, code) => Code::atom(quote!({ #before #code })),
        }
    }

    fn search_all(&mut self, table: &Reference, index: ItemId, keys: &[(SortKey, Expr)]) -> Code {
        let place = self.whole_place(table.item, &table.subscripts, Borrow::Shared);
        let count = self.integer(&self.program.live_count(table.item));
        let (method, count) = match self.program[table.item].varies {
            true => {
                let length = self.live_length(table.item);
                (quote!(search_all_spaced), quote!(#count, #length))
            }
            false => (quote!(search_all), count.tokens),
        };
        let stored = self.whole_place(index, &[], Borrow::Mutable);
        // An index in the run unit's memory cannot be lent while anything else there is read.
        let copy = self.needs_unit(&Expr::item(index)).then(|| self.variable(self.word_of(index)));
        copy.iter().for_each(|copy| self.say(quote!(let mut #copy = #stored)));
        let index = copy.as_ref().map_or(stored.tokens.clone(), ToTokens::to_token_stream);
        let entry = self.variable(self.word_of(table.item));
        self.bases.push((table.item, ItemCode::reference(quote!(#entry))));
        let orders: Vec<Code> = keys
            .iter()
            .map(|(key, wanted)| {
                let order = self.order(&Expr::item(key.item), wanted);
                if key.descending { order.dot(quote!(reverse())) } else { order }
            })
            .collect();
        self.bases.pop();
        let order = orders.into_iter().reduce(|first, next| first.dot(quote!(then_with(|| #next))));
        let mut closure = quote!(|#entry| #order);
        if self.is_too_long(&quote!(#place.#method(&mut #index, #count)), &closure) {
            let entry_type = self.type_of(table.item);
            closure = self.bind("order", quote!(|#entry: &#entry_type| #order)).into_token_stream();
        }
        let search = quote!(#place.#method(&mut #index, #count, #closure));
        let Some(copy) = copy else { return Code::atom(search) };
        let found = self.bind("found", search);
        self.say(quote!(#stored = #copy));
        Code::atom(quote!(#found))
    }

    pub fn matched(&mut self, subject: &Subject) -> TokenStream {
        match subject {
            Subject::Integer(value) => self.integer(value).tokens,
            Subject::Text(value) => {
                let text = self.text(value).place;
                quote!(#text.unpadded())
            }
            Subject::Nothing => quote!(()),
            Subject::Altered(_) | Subject::Next => TokenStream::new(),
        }
    }
}

/// The opposite of a test, without `!!` or `!x.is_err()`.
fn negation(code: Code) -> Code {
    let mut trees: Vec<_> = code.tokens.clone().into_iter().collect();
    match &trees[..] {
        [TokenTree::Punct(not), ..]
            if not.as_char() == '!' && code.precedence == Precedence::Prefix =>
        {
            Code::atom(trees.into_iter().skip(1).collect())
        }
        [.., TokenTree::Ident(method), _] if method == "is_err" => {
            trees.truncate(trees.len() - 2);
            Code::atom(quote!(#(#trees)* is_ok()))
        }
        _ => code.not(),
    }
}

pub fn value_pattern(pattern: &Pattern) -> TokenStream {
    match pattern {
        Pattern::Integers(low, high) if low == high => integer(*low).tokens,
        Pattern::Integers(low, high) => {
            let (low, high) = (integer(*low), integer(*high));
            quote!(#low..=#high)
        }
        Pattern::Text(text) => {
            let text = Literal::byte_string(text);
            quote!(#text)
        }
        Pattern::Any => quote!(_),
        Pattern::Paragraph(_) => TokenStream::new(),
    }
}

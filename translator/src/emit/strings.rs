//! STRING and UNSTRING.

use quote::{ToTokens, quote};

use super::code::{Code, size};
use super::coder::Coder;
use super::layout::Bytes;
use super::place::{Borrow, Conflict};
use super::print::macro_name;
use super::text::Text;
use crate::program::*;

impl Coder<'_> {
    /// The statement, as an expression that knows whether it overflowed.
    pub fn string(
        &mut self,
        sources: &[StringSource],
        into: &Reference,
        pointer: Option<&Reference>,
    ) -> Code {
        let national = self.program[into.item].is_national().then(|| self.unreserved("national"));
        let mut parts = Vec::new();
        for StringSource { value, delimiter } in sources {
            let text = self.text_beside(value, into).place;
            parts.push(match delimiter {
                Some(delimiter) => {
                    let delimiter = self.text_beside(delimiter, into).place.borrowed();
                    match (&national, text.borrowed()) {
                        (Some(module), text) => quote!(#module::before(#text, #delimiter)),
                        (None, _) => quote!(#text.before(#delimiter)),
                    }
                }
                None => text.tokens,
            });
        }
        let target = self.target(into, &[]).place;
        let name = macro_name(if pointer.is_some() { "string_at" } else { "string" });
        let pointer = pointer.map(|pointer| self.target(pointer, &[]).place).into_iter().map(
            |pointer| match (&national, pointer.borrowed_mut()) {
                (Some(module), pointer) => quote!(#module::position(#pointer)),
                (None, _) => pointer.tokens,
            },
        );
        Code::atom(quote!(#name(#target #(, #pointer)*, #(#parts),*)))
    }

    /// Leaves the statement's progress in the variable `fields`.
    pub fn unstring(&mut self, statement: &Unstring) {
        let receivers = statement
            .into
            .iter()
            .flat_map(|each| [&each.target].into_iter().chain(&each.delimiter).chain(&each.count));
        let targets: Vec<&Reference> =
            receivers.chain(&statement.pointer).chain(&statement.tallying).collect();
        let is_national = self.program.is_national(&statement.source);
        let source = self.text_for_all(&statement.source, &targets).place;
        let mut delimiters = Vec::new();
        for UnstringDelimiter { value, all } in &statement.delimiters {
            let text =
                self.text_for_all(&self.in_form(value, is_national), &targets).place.borrowed();
            delimiters.push(if *all {
                quote!(Delimiter::all(#text))
            } else {
                quote!(Delimiter::one(#text))
            });
        }
        let by_size = delimiters.is_empty();
        let fields = if is_national {
            let (module, source) = (self.unreserved("national"), source.borrowed());
            quote!(#module::unstring(#source, [#(#delimiters),*]))
        } else if by_size {
            quote!(#source.unstring_by_size())
        } else {
            quote!(#source.unstring([#(#delimiters),*]))
        };
        let start = statement
            .pointer
            .iter()
            .map(|pointer| self.integer(&Expr::Item(pointer.clone())))
            .collect::<Vec<_>>();
        self.say(quote!(let mut fields = #fields #(.starting_at(#start))*));
        for receiver in &statement.into {
            self.scoped(|coder| coder.unstring_field(receiver, by_size, is_national));
        }
        if let Some(pointer) = &statement.pointer {
            self.set_count(pointer, quote!(fields.pointer()));
        }
        if let Some(tally) = &statement.tallying {
            self.add_count(tally, quote!(fields.filled()));
        }
    }

    /// An operand that stays borrowed while all the targets are stored into.
    fn text_for_all(&mut self, expr: &Expr, targets: &[&Reference]) -> Text {
        let is_temporary = match expr {
            Expr::Item(reference) => {
                self.cx.storage.is_native(reference.item) || self.strays(reference)
            }
            _ => matches!(expr, Expr::Function(_)),
        };
        let conflicts = targets.iter().any(|target| self.conflict(target, expr) != Conflict::None);
        let text = self.stored_text(expr);
        self.lendable(
            text,
            if conflicts || is_temporary { Conflict::Reading } else { Conflict::None },
            self.word_for(expr),
        )
    }

    fn unstring_field(&mut self, receiver: &UnstringReceiver, by_size: bool, is_national: bool) {
        let item = &self.program[receiver.target.item];
        let is_plain = receiver.target.modification.is_some()
            || matches!(item.kind, Kind::Group | Kind::Text { justified: false, .. });
        let converts = is_national || item.is_national();
        if is_plain && !converts && receiver.delimiter.is_none() && receiver.count.is_none() {
            let target = self.target(&receiver.target, &[]).place.borrowed_mut();
            return self.say(quote!(fields.next_into(#target)));
        }
        let next = match (
            self.program.fixed_size(&receiver.target),
            self.program.numeric(&receiver.target),
        ) {
            _ if !by_size => quote!(next_field()),
            (_, Some(numeric)) => {
                let digits = size(numeric.digits.into());
                quote!(next_sized(#digits))
            }
            _ if item.is_national() => {
                let place = self.place(&receiver.target, Borrow::Shared).0;
                quote!(next_sized(#place.as_bytes().len() / 2))
            }
            (Some(_), _) if receiver.target.modification.is_none() => {
                let length = self.size_of(receiver.target.item, Bytes::Usize);
                quote!(next_sized(#length))
            }
            (Some(length), _) => {
                let length = size(length);
                quote!(next_sized(#length))
            }
            (None, _) => {
                let place = self.place(&receiver.target, Borrow::Shared).0;
                quote!(next_sized(#place.as_bytes().len()))
            }
        };
        let body = self.block(|coder| {
            let texts = [
                (Some(&receiver.target), quote!(field.text())),
                (receiver.delimiter.as_ref(), quote!(field.delimiter())),
            ];
            for (reference, text) in texts {
                if let Some(reference) = reference {
                    let target = coder.target(reference, &[]);
                    match is_national {
                        true => coder.receive_national(&text, &target),
                        false => coder.receive_text(Text::chars(text), &target),
                    }
                }
            }
            receiver.count.iter().for_each(|count| coder.set_count(count, quote!(field.count())));
        });
        self.out.extend(quote!(if let Some(field) = fields.#next { #body }));
    }

    /// Stores an `i64` that reads no item.
    pub fn set_count(&mut self, reference: &Reference, count: impl ToTokens) {
        let place = self.target(reference, &[]).place;
        self.say(match self.program.shape_of(reference) {
            _ if self.is_index_name(reference.item) => quote!(#place = #count),
            Shape::Number | Shape::Edited => quote!(#place.set(#count)),
            _ => quote!(#place.set(&function::digits(#count))),
        });
    }

    pub fn add_count(&mut self, reference: &Reference, count: impl ToTokens) {
        let place = self.target(reference, &[]).place.value();
        self.say(quote!(#place += #count));
    }
}

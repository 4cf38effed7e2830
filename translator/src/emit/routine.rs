//! CALL of a library routine.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

use super::code::{ItemCode, ident};
use super::coder::Coder;
use super::place::{Borrow, Conflict};
use super::text::Text;
use crate::program::*;

/// An item that could not be lent, with the variable that stands in for it during the call.
type StandIn = (Reference, Role, Ident);

impl Coder<'_> {
    pub fn routine(&mut self, routine: &Routine, call: &Call) {
        let features = [(routine.needs_clock, "clock"), (routine.is_on_screen, "screen")];
        self.cx.features.borrow_mut().extend(features.into_iter().filter(|it| it.0).map(|it| it.1));
        let unit = routine.needs_unit.then(|| self.unit());
        let given = call.arguments.iter().map(Some).chain(std::iter::repeat(None));
        let mut pairs: Vec<(Role, Option<&Argument>)> =
            routine.parameters.iter().copied().zip(given).collect();
        let has_rest = pairs.pop_if(|(role, _)| *role == Role::Rest).is_some();
        let rest = call.arguments.get(pairs.len()..).filter(|_| has_rest).unwrap_or_default();
        pairs.extend(rest.iter().map(|argument| match argument {
            Argument::Value(_) | Argument::Omitted => (Role::Integer, Some(argument)),
            Argument::Reference(_) | Argument::Content(_) => (Role::Read, Some(argument)),
        }));
        let first_of_rest = pairs.len() - rest.len();
        let changed = pairs.iter().map(|pair| match pair {
            (role, Some(Argument::Reference(item))) if is_changed(*role) => Some(item),
            _ => None,
        });
        let changed: Vec<Option<&Reference>> = changed.collect();
        let (mut arguments, mut stand_ins) = (Vec::from_iter(unit), Vec::new());
        for (at, &(role, argument)) in pairs.iter().enumerate() {
            let value = argument.and_then(|argument| role.given(self.program, argument));
            let mut others =
                changed.iter().enumerate().filter(|&(other, _)| other != at).filter_map(|it| *it.1);
            let is_apart = value.as_ref().is_none_or(|value| {
                !self.needs_unit(value)
                    && others.all(|other| self.conflict(other, value) == Conflict::None)
            });
            let mut pass = |role, value| match changed[at] {
                Some(item) if is_apart => self.lent(role, item),
                _ => self.routine_argument(role, value, is_apart, changed[at], &mut stand_ins),
            };
            arguments.push(match (role, &value) {
                (Role::Ignored | Role::Absent, _) => continue,
                (_, None) if at >= first_of_rest => quote!(system::Passed::Value(0)),
                (_, Some(value)) if at >= first_of_rest => match (role, pass(role, value)) {
                    (Role::Read, item) => quote!(system::Passed::Item(#item.text())),
                    (_, number) => quote!(system::Passed::Value(#number)),
                },
                (_, None) => quote!(None),
                (Role::Optional(&role), Some(value)) => {
                    let passed = pass(role, value);
                    let passed = match role {
                        Role::Read => quote!(#passed.text()),
                        Role::Changed => quote!(#passed.text_mut()),
                        _ => borrowed(role, &passed),
                    };
                    quote!(Some(#passed))
                }
                (_, Some(value)) => borrowed(role, &pass(role, value)),
            });
        }
        if has_rest {
            let rest = arguments.split_off(arguments.len() - rest.len());
            arguments.push(quote!(&[#(#rest),*]));
        }
        let name = ident(routine.rust_name);
        let module = ident(if routine.is_on_screen { "screen" } else { "system" });
        let mut outcome = quote!(#module::#name(#(#arguments),*));
        if routine.ending != Ending::Plain {
            outcome = self.tried(outcome).tokens;
        }
        if routine.ending == Ending::Stops {
            return self.say(outcome);
        }
        let code = if call.drops_result {
            self.say(outcome);
            None
        } else {
            Some(self.bind("return_code", outcome))
        };
        for (item, role, copy) in stand_ins {
            let target = self.target(&item, &[]);
            if role == Role::Changed {
                self.set_bytes(Text::buffer(copy), "copy", &target);
            } else {
                let place = target.place.value();
                self.say(quote!(#place = #copy));
            }
        }
        match (code, &call.returning) {
            (None, _) => {}
            (Some(code), Some(item)) => self.set_count(item, code),
            (Some(code), None) => {
                let unit = self.unit();
                self.say(quote!(#unit.return_code.set(#code)));
            }
        }
    }

    fn lent(&mut self, role: Role, item: &Reference) -> ItemCode {
        match role {
            Role::Changed => self.target(item, &[]).place,
            _ => self.item_place(item.item, &item.subscripts, Borrow::Mutable),
        }
    }

    /// A value, or a copy of an item. `changed` is the item that the copy goes back to.
    fn routine_argument(
        &mut self,
        role: Role,
        value: &Expr,
        is_apart: bool,
        changed: Option<&Reference>,
        stand_ins: &mut Vec<StandIn>,
    ) -> ItemCode {
        let word = self.word_for(value);
        let is_number = self.program.shape(value) == Shape::Number || *value == Expr::Zero;
        let code = match (role, value) {
            (Role::Read, _) => {
                let text = self.stored_text(value);
                let conflict = if is_apart { Conflict::None } else { Conflict::Reading };
                return self.lendable(text, conflict, word).place;
            }
            (Role::Changed, _) => {
                let text = self.stored_text(value).place;
                quote!(#text.to_buf())
            }
            (Role::Count | Role::Double, Expr::Item(item)) => {
                self.place(item, Borrow::Shared).0.value().tokens
            }
            (Role::Number, _) => self.number(value).tokens,
            _ if is_number => self.integer(value).tokens,
            _ => {
                let bytes = self.stored_text(value).place.borrowed();
                quote!(system::binary(#bytes))
            }
        };
        if !is_changed(role) {
            return ItemCode::owned(if is_apart {
                code
            } else {
                self.bind(word, code).into_token_stream()
            });
        }
        let copy = self.variable(word);
        self.say(quote!(let mut #copy = #code));
        stand_ins.extend(changed.map(|item| (item.clone(), role, copy.clone())));
        ItemCode::owned(copy.into_token_stream())
    }
}

fn is_changed(role: Role) -> bool {
    match role {
        Role::Optional(&role) => is_changed(role),
        _ => matches!(role, Role::Changed | Role::Count | Role::Double),
    }
}

fn borrowed(role: Role, argument: &ItemCode) -> TokenStream {
    match role {
        Role::Read => argument.borrowed(),
        _ if is_changed(role) => argument.borrowed_mut(),
        _ => argument.tokens.clone(),
    }
}

//! DISPLAY and ACCEPT of a screen, or at a position.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::part_names;
use crate::emit::code::{Code, ItemCode, ident, integer};
use crate::emit::coder::Coder;
use crate::emit::place::{Borrow, Conflict};
use crate::emit::print::macro_name;
use crate::emit::text::{Class, Text};
use crate::options::Dialect;
use crate::program::*;

type Attributes = [(Attribute, Option<Expr>)];

impl Coder<'_> {
    /// With `watched`, gives whether an ACCEPT ended with an exception.
    pub fn screen_action(&mut self, action: &ScreenAction, watched: bool) -> Option<Code> {
        self.cx.features.borrow_mut().insert("screen");
        let (unit, attributes) = (self.unit(), &action.attributes[..]);
        let is_hp = self.program.dialect == Dialect::Hp;
        let mut stand_in = None;
        let call = match (&action.subject, &action.results) {
            (subject @ (ScreenSubject::Lines(target) | ScreenSubject::Columns(target)), _) => {
                let axis =
                    if matches!(subject, ScreenSubject::Lines(_)) { "lines" } else { "columns" };
                let function = ident(axis);
                let count = self.bind(axis, quote!(screen::#function(#unit)));
                self.set_count(target, count);
                return None;
            }
            (&ScreenSubject::Screen(screen, part), results) => {
                let chain = self.screen_chain(screen, part, attributes, results.as_ref());
                if results.is_some() {
                    quote!(#chain.accept(#unit))
                } else {
                    quote!(#chain.display(#unit))
                }
            }
            (ScreenSubject::PlainOperand(value), _) => {
                let advances = attributes.iter().all(|it| it.0 != Attribute::NoAdvancing);
                let name = macro_name(if advances { "display" } else { "display_no_advancing" });
                let value = self.screen_operand(value, attributes);
                quote!(#name(#unit, #value))
            }
            (ScreenSubject::Operand(Expr::Item(target)), Some(_)) => {
                let chain = self.field_chain(attributes, Some(target));
                let (place, is_copy) = self.entered(target);
                stand_in = is_copy.then(|| (target, place.clone()));
                let (method, place) =
                    (ident(if is_hp { "hp_accept" } else { "accept" }), place.borrowed_mut());
                quote!(#chain.#method(#unit, #place))
            }
            (ScreenSubject::Operand(value), _) => {
                let others: Vec<_> =
                    attributes.iter().filter(|it| it.0 != Attribute::Conversion).cloned().collect();
                let (chain, shown) =
                    (self.field_chain(&others, None), self.screen_operand(value, attributes));
                let is_reference = matches!(value, Expr::Text(_)) || self.is_reference(value);
                let shown = if is_reference { shown } else { quote!(&#shown) };
                quote!(#chain.display(#unit, #shown))
            }
            (ScreenSubject::Key, Some(results))
                if !is_hp
                    && !watched
                    && attributes.is_empty()
                    && *results == AcceptResults::default() =>
            {
                quote!(screen::pause(#unit))
            }
            (ScreenSubject::Key, _) => {
                let method = ident(if is_hp { "hp_accept_key" } else { "accept_omitted" });
                let chain = self.field_chain(attributes, None);
                quote!(#chain.#method(#unit))
            }
        };
        let outcome = self.tried(call);
        let results =
            action.results.as_ref().filter(|it| watched || **it != AcceptResults::default());
        let accepted = match results {
            Some(_) => Some(self.bind("accepted", outcome)),
            None => {
                self.say(outcome);
                None
            }
        };
        if let Some((target, copy)) = stand_in {
            let target = self.target(target, &[]);
            self.set_bytes(Text::buffer(copy), "entered", &target);
        }
        let (results, accepted) = results.zip(accepted)?;
        self.store_results(results, &accepted.to_token_stream());
        watched.then(|| Code::atom(quote!(#accepted.is_exception())))
    }

    fn screen_chain(
        &mut self,
        id: ScreenId,
        part: Option<usize>,
        attributes: &Attributes,
        results: Option<&AcceptResults>,
    ) -> TokenStream {
        let screen = &self.program[id];
        let mut options = TokenStream::new();
        let given = |wanted| attributes.iter().rfind(|it| it.0 == wanted)?.1.as_ref();
        if attributes.iter().any(|it| it.0.is_position()) {
            let position = self.absolute_position(attributes).unwrap_or_else(|| {
                let [line, column] = [Attribute::Line, Attribute::Column]
                    .map(|axis| given(axis).map_or(integer(1), |number| self.integer(number)));
                quote!(#line, #column)
            });
            options.extend(quote!(.at(#position)));
        }
        if let Some(cursor) = results.and_then(|it| it.cursor) {
            let cursor = self.text_beside_unit(&Expr::item(cursor)).place.borrowed();
            options.extend(quote!(.cursor(#cursor)));
        }
        if let Some(timeout) = given(Attribute::Timeout).filter(|_| results.is_some()) {
            let timeout = self.integer(timeout);
            options.extend(quote!(.timeout(#timeout)));
        }
        let place = self.whole_place(screen.record, &[], Borrow::Mutable);
        match part.map(|part| part_names(screen).swap_remove(part)) {
            Some(part) => {
                let name = self.type_of(screen.record);
                quote!(#place.only(#name::#part) #options)
            }
            None if options.is_empty() => place.tokens,
            None => quote!(#place.whole() #options),
        }
    }

    fn field_chain(&mut self, attributes: &Attributes, target: Option<&Reference>) -> TokenStream {
        let is_hp = self.program.dialect == Dialect::Hp;
        let is_used = |it: &&(Attribute, _)| {
            is_hp || !matches!(it.0, Attribute::OnException | Attribute::AtEnd)
        };
        let attributes: Vec<_> = attributes.iter().filter(is_used).cloned().collect();
        target.into_iter().for_each(|target| {
            self.hold_address_parts(target, |coder, part| {
                coder.needs_unit(part) || coder.conflict(target, part) != Conflict::None
            })
        });
        let position = self.absolute_position(&attributes);
        let others = self.attributes_beside(&attributes, position.is_some());
        match position {
            Some(position) => quote!(screen::at(#position) #others),
            None => quote!(screen::at_cursor() #others),
        }
    }

    fn screen_operand(&mut self, value: &Expr, attributes: &Attributes) -> TokenStream {
        match value {
            Expr::Item(item) if attributes.iter().any(|it| it.0 == Attribute::Conversion) => {
                let item = self.place(item, Borrow::Shared).0.borrowed();
                quote!(screen::converted(#item))
            }
            _ => self.shown(value),
        }
    }

    /// Whether DISPLAY's form of the operand is a reference already.
    fn is_reference(&mut self, value: &Expr) -> bool {
        match (value, self.program.shape(value)) {
            (Expr::Number(_) | Expr::Zero, _) => true,
            (_, Shape::Text | Shape::Group) => {
                !matches!(self.text(value).class, Class::Field { .. } | Class::Buffer)
            }
            _ => false,
        }
    }

    /// The item as a field of the screen, and whether that is a copy of it.
    fn entered(&mut self, target: &Reference) -> (ItemCode, bool) {
        let is_group = self.program[target.item].kind == Kind::Group;
        let whole = if is_group { target.clone().into_characters() } else { target.clone() };
        if !self.needs_unit(&Expr::item(target.item)) {
            return (self.target(&whole, &[]).place, false);
        }
        let (place, is_characters) = self.place(&whole, Borrow::Shared);
        let (name, value) = (self.variable("entered"), place.value());
        if is_characters {
            self.say(quote!(let mut #name = #place.to_buf()));
            return (ItemCode::reference(quote!(#name.text_mut())), true);
        }
        self.say(quote!(let mut #name = #value));
        (ItemCode::owned(quote!(#name)), true)
    }

    fn store_results(&mut self, results: &AcceptResults, accepted: &TokenStream) {
        for &status in &results.statuses {
            let item = &self.program[status];
            if matches!(item.kind, Kind::Numeric(_)) {
                self.set_count(&status.into(), quote!(#accepted.status()));
                continue;
            }
            let is_hp = item.size == 3 || self.program.dialect == Dialect::Hp;
            let (method, target) = (
                ident(if is_hp { "hp_status" } else { "status_text" }),
                self.target(&status.into(), &[]),
            );
            self.set_bytes(Text::buffer(quote!(#accepted.#method())), "status", &target);
        }
        if let Some(cursor) = results.cursor {
            let cursor = self.target(&cursor.into(), &[]).place.borrowed_mut();
            self.say(quote!(#accepted.store_cursor(#cursor)));
        }
        match &results.control_key {
            Some(key) if self.program.numeric(key).is_some() => {
                self.set_count(key, quote!(#accepted.status()))
            }
            Some(key) => {
                let target = self.target(key, &[]);
                self.set_bytes(Text::buffer(quote!(#accepted.control_key())), "key", &target);
            }
            None => {}
        }
    }
}

//! MOVE, and the stores that follow its rules.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

use super::code::{Code, affixed, byte, called, integer, text_literal};
use super::coder::{Coder, UNNAMED};
use super::place::{Borrow, Conflict, Target};
use super::text::{Class, Text, literal_bytes};
use crate::program::*;

impl Coder<'_> {
    pub fn move_statement(&mut self, source: &Expr, targets: &[Reference]) {
        // The source is found once, before any target changes.
        if let [earlier @ .., _] = targets
            && !earlier.is_empty()
        {
            match source {
                Expr::Item(reference) => self.hold_address_parts(reference, |coder, part| {
                    earlier.iter().any(|target| coder.conflict(target, part) != Conflict::None)
                }),
                Expr::Function(call)
                    if call.gives_text() && source.national_literal().is_none() =>
                {
                    let text = self.stored_text(source);
                    let text = self.lendable(text, Conflict::Reading, call.signature().name).place;
                    self.held.extend(syn::parse2(text.tokens).map(|name| (source.clone(), name)));
                }
                Expr::Function(_)
                    if targets.iter().all(|each| self.program.numeric(each).is_some()) =>
                {
                    let receiver = |target: &Reference| Receiver {
                        target: target.clone(),
                        rounding: Rounding::Truncation,
                    };
                    let receivers = targets.iter().map(receiver).collect();
                    return self.arithmetic(&[Computation {
                        value: source.clone(),
                        operator: None,
                        receivers,
                    }]);
                }
                _ => {}
            }
        }
        for target in targets.iter().filter(|&target| *source != Expr::Item(target.clone())) {
            self.scoped(|coder| {
                let target = coder.target(target, &[source]);
                coder.store(source, &target);
            });
        }
    }

    pub fn set_condition(&mut self, name: ConditionId, subscripts: &[Expr], to: bool) {
        let item = Reference { subscripts: subscripts.to_vec(), ..self.program[name].item.into() };
        self.hold_address_parts(&item, |coder, part| coder.conflict(&item, part) != Conflict::None);
        let method =
            affixed(if to { "set_" } else { "unset_" }, &self.cx.names.conditions[name.0].1, "");
        let (owner, arguments) = self.condition_owner(name, subscripts, Borrow::Mutable);
        self.say(quote!(#owner.#method(#(#arguments),*)));
    }

    /// One MOVE.
    pub fn store(&mut self, source: &Expr, target: &Target) {
        if self.stores_national(source, target) {
            return self.store_national(source, target);
        }
        let kind = target.item.map(|item| &self.program[item].kind);
        match (kind, self.program.shape(source)) {
            (Some(Kind::Pointer), _) => {
                let (place, pointer) = (target.place.value(), self.pointer(source));
                self.say(quote!(#place = #pointer));
            }
            (Some(Kind::Text { .. }) | None, Shape::Group) if self.is_justified(target) => {
                self.store_text(source, target)
            }
            (_, Shape::Group) => self.store_bytes(source, target),
            _ if target.is_group => self.store_bytes(source, target),
            (Some(Kind::EditedText { .. }), Shape::Figurative)
                if *source == Expr::Zero || literal_bytes(source).is_some_and(|p| p.len() == 1) =>
            {
                let length = target.item.map_or(0, |item| self.program[item].size);
                let (place, each) = (&target.place, literal_bytes(source).unwrap_or_default());
                let text =
                    text_literal(&if each == b" " { Vec::new() } else { each.repeat(length) });
                self.say(quote!(#place.set(#text)));
            }
            (Some(Kind::Text { .. } | Kind::EditedText { .. }) | None, Shape::Figurative) => {
                self.store_bytes(source, target)
            }
            (Some(Kind::Text { .. } | Kind::EditedText { .. }) | None, _) => {
                self.store_text(source, target)
            }
            (Some(_), _) => self.store_number(source, target),
        }
    }

    fn is_justified(&self, target: &Target) -> bool {
        target.item.is_some_and(|item| {
            matches!(self.program[item].kind, Kind::Text { justified: true, .. })
        })
    }

    fn store_text(&mut self, source: &Expr, target: &Target) {
        let text = self.text(source);
        self.set_text(text, self.word_for(source), target, quote!(set));
    }

    /// A move with no conversion, whatever the two descriptions.
    pub fn store_bytes(&mut self, source: &Expr, target: &Target) {
        let place = &target.place;
        match (self.program.shape(source), literal_bytes(source).as_deref()) {
            (Shape::Figurative, Some([each])) => {
                let each = byte(*each);
                self.say(quote!(#place.fill(#each)));
            }
            (Shape::Figurative, Some(pattern)) => {
                let pattern = text_literal(pattern);
                self.say(quote!(#place.fill_all(#pattern)));
            }
            _ => {
                let text = self.stored_text(source);
                self.set_bytes(text, self.word_for(source), target);
            }
        }
    }

    pub fn set_bytes(&mut self, text: Text, word: &str, target: &Target) {
        let is_plain = target.item.is_none_or(|item| {
            matches!(self.program[item].kind, Kind::Group | Kind::Text { justified: false, .. })
        });
        self.set_text(
            text,
            word,
            target,
            if is_plain { quote!(set) } else { quote!(text_mut().set) },
        );
    }

    /// A group move of a record that was read. Of all conversions, it does only JUSTIFIED.
    pub fn receive_record(&mut self, record: Text, target: &Target) {
        match self.is_justified(target) {
            true => self.set_text(record, "record", target, quote!(set)),
            false => self.set_bytes(record, "record", target),
        }
    }

    /// Moves characters that are no operand of the program's: a line read, a field unstrung.
    pub fn receive_text(&mut self, text: Text, target: &Target) {
        let is_number = target.item.is_some_and(|item| {
            matches!(self.program.shape_of(&item.into()), Shape::Number | Shape::Edited)
        });
        match is_number {
            true => self.set_from_text(text, "text", target),
            false if target.is_national => self.set_national(text, "text", target, quote!(set)),
            false => self.set_text(text, "text", target, quote!(set)),
        }
    }

    fn set_from_text(&mut self, mut text: Text, word: &str, target: &Target) {
        if self.program.decimal_comma {
            let written = text.place.borrowed();
            text = Text::buffer(quote!(TextBuf::with_decimal_point(#written)));
        }
        self.set_text(text, word, target, quote!(set_from_text));
    }

    pub fn set_text(&mut self, text: Text, word: &str, target: &Target, method: TokenStream) {
        let place = &target.place;
        // A value without a name of its own takes its target's.
        let word = target.item.filter(|_| word == UNNAMED).map_or(word, |item| self.word_of(item));
        let text = self.lendable(text, target.conflict, word);
        let mut source = text.place.borrowed();
        let may_wait =
            !matches!(text.class, Class::Literal | Class::Fleeting) && !text.place.is_lent_record();
        if may_wait && self.is_too_long(&place.tokens, &source) {
            source = self.bind(word, source).into_token_stream();
        }
        self.say(called(quote!(#place.#method), source));
    }

    /// A literal or an edited item as a zoned one, if a MOVE could leave only its minus sign.
    fn lost_negative(&self, source: &Expr, to: Numeric) -> Option<Numeric> {
        let zoned = |digits, scale| Numeric {
            usage: Usage::Display(Sign::Trailing),
            digits,
            scale,
            signed: true,
        };
        match source {
            Expr::Number(literal) if to.makes_negative_zero(literal) => {
                Some(zoned(literal.digits, literal.scale.try_into().ok()?))
            }
            Expr::Item(item) if self.program.shape(source) == Shape::Edited => {
                match self.program[item.item].kind {
                    Kind::Edited { digits, scale, signed: true, .. } => {
                        Some(zoned(digits, scale)).filter(|&from| to.may_get_negative_zero(from))
                    }
                    _ => None,
                }
            }
            _ => None,
        }
    }

    fn store_number(&mut self, source: &Expr, target: &Target) {
        let place = &target.place;
        let to = target.item.and_then(|item| self.program.numeric(&item.into()));
        let has_bytes = target.item.is_some_and(|item| !self.cx.storage.is_native(item));
        if let Some(from) = to.filter(|_| has_bytes).and_then(|to| self.lost_negative(source, to)) {
            let digits = Literal::u8_unsuffixed(from.digits);
            let (scale, value) = (integer(from.scale.into()), self.number(source));
            return self
                .say(quote!(#place.move_from(&SignedZoned::<#digits, #scale>::new(#value))));
        }
        match source {
            Expr::All(pattern) if is_digits(pattern) => {
                self.store_number(&self.repeated_digits(pattern, target), target)
            }
            Expr::All(_) => self.store_bytes(source, target),
            Expr::Text(TextLiteral { bytes, .. }) => match digits_literal(bytes) {
                Some(number) => self.store_number(&number, target),
                None if target
                    .item
                    .is_some_and(|item| self.program.takes_raw_literal(bytes, item)) =>
                {
                    self.store_bytes(source, target)
                }
                None => self.receive_text(Text::literal(bytes), target),
            },
            _ if self.program.shape(source) == Shape::Text => {
                let text = self.text(source);
                self.set_from_text(text, self.word_for(source), target);
            }
            Expr::Item(reference)
                if self.is_field(source) && self.has_same_type(reference.item, target) =>
            {
                let (place, value) =
                    (place.value(), self.place(reference, Borrow::Shared).0.value());
                self.say(quote!(#place = #value));
            }
            Expr::Item(reference)
                if self.is_field(source)
                    && has_bytes
                    && to.zip(self.program.numeric(reference)).is_some_and(|(to, from)| {
                        to.copies_sign_of(from) && to.may_get_negative_zero(from)
                    }) =>
            {
                let field = Text {
                    place: self.place(reference, Borrow::Shared).0,
                    class: Class::Other { is_small: true },
                };
                self.set_text(field, self.word_for(source), target, quote!(move_from));
            }
            _ if target.item.is_some_and(|item| self.is_index_name(item)) => {
                let value = self.integer(source);
                self.say(quote!(#place = #value));
            }
            _ => {
                let value = self.number(source);
                let value = self.passable(value, target);
                self.say(quote!(#place.set(#value)));
            }
        }
    }

    fn has_same_type(&self, source: ItemId, target: &Target) -> bool {
        let description =
            |item: ItemId| (&self.program[item].kind, self.cx.storage.is_native(item));
        target.item.is_some_and(|item| description(item) == description(source))
    }

    /// `ALL "12"` as a number that fills the target's integer places.
    fn repeated_digits(&self, pattern: &[u8], target: &Target) -> Expr {
        let (digits, scale) = match target.item.map(|item| &self.program[item].kind) {
            Some(&Kind::Numeric(Numeric { digits, scale, .. })) => (digits, scale.max(0) as u8),
            Some(Kind::Edited { .. }) => {
                (target.item.map_or(0, |item| self.program[item].size.min(38) as u8), 0)
            }
            _ => (18, 0),
        };
        let units = pattern
            .iter()
            .cycle()
            .take(digits.into())
            .fold(0, |units, digit| units * 10 + i128::from(digit - b'0'));
        Expr::Number(NumberLiteral {
            units,
            scale,
            digits,
            signed: false,
            constant: None,
            length_of: None,
        })
    }

    /// `value`, or a variable for it where it cannot or should not stand in the target's call.
    pub fn passable(&mut self, value: Code, target: &Target) -> Code {
        if target.conflict == Conflict::Reading
            || self.is_too_long(&target.place.tokens, &value.tokens)
        {
            let name = self.bind(target.word, value);
            return Code::atom(quote!(#name));
        }
        value
    }
}

fn digits_literal(bytes: &[u8]) -> Option<Expr> {
    let units = std::str::from_utf8(bytes)
        .ok()
        .filter(|_| is_digits(bytes) && bytes.len() <= 38)?
        .parse()
        .ok()?;
    Some(Expr::Number(NumberLiteral {
        units,
        scale: 0,
        digits: bytes.len() as u8,
        signed: false,
        constant: None,
        length_of: None,
    }))
}

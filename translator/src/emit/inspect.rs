//! INSPECT.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::code::{Code, byte};
use super::coder::Coder;
use super::text::literal_bytes;
use crate::program::*;

const LOWER_CASE: &[u8] = b"abcdefghijklmnopqrstuvwxyz";
const UPPER_CASE: &[u8] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZ";

/// What a statement does with its subject.
#[derive(Clone, Copy)]
enum Inspected<'r> {
    Read { is_national: bool },
    Changed(&'r Reference),
}

impl Coder<'_> {
    pub fn tally(&mut self, subject: &Expr, phrases: &[(Reference, InspectPhrase)]) {
        let is_national = self.program.is_national(subject);
        let text = if self.is_signed_zoned(subject) {
            self.text(subject)
        } else {
            self.stored_text(subject)
        }
        .place;
        if let [(counter, phrase)] = phrases
            && phrase.bounds == InspectBounds::default()
            && !is_national
        {
            let count = Code::atom(match phrase.pattern.operand() {
                None => quote!(#text.length()),
                Some(pattern) => {
                    let method = format_ident!("count_{}", pattern_word(&phrase.pattern));
                    let pattern = self.stored_text(&self.in_form(pattern, false)).place.borrowed();
                    quote!(#text.#method(#pattern))
                }
            });
            let operands: Vec<&Expr> = phrase.operands().chain([subject]).collect();
            let target = self.target(counter, &operands);
            let count = self.passable(count, &target);
            return self.add_count(counter, count);
        }
        let built: Vec<TokenStream> = phrases
            .iter()
            .map(|(_, phrase)| self.phrase(phrase, Inspected::Read { is_national }))
            .collect();
        let counts = match (is_national.then(|| self.unreserved("national")), text.borrowed()) {
            (Some(module), text) => quote!(#module::tally(#text, [#(#built),*])),
            (None, _) => quote!(#text.tally([#(#built),*])),
        };
        let counts = self.bind("counts", counts);
        if phrases.len() > 1 && phrases.iter().all(|(counter, _)| *counter == phrases[0].0) {
            return self.add_count(&phrases[0].0, quote!(#counts.iter().sum::<i64>()));
        }
        for (at, (counter, _)) in phrases.iter().enumerate() {
            let at = Literal::usize_unsuffixed(at);
            self.add_count(counter, quote!(#counts[#at]));
        }
    }

    pub fn replace(&mut self, subject: &Reference, phrases: &[(InspectPhrase, Expr)]) {
        if self.program[subject.item].is_national() {
            let replacements = self.replacements(subject, phrases);
            return self.change_national(subject, quote!(replace), replacements);
        }
        let call = match phrases {
            [(phrase, by)]
                if phrase.bounds == InspectBounds::default()
                    && phrase.pattern.operand().is_some() =>
            {
                let method = format_ident!("replace_{}", pattern_word(&phrase.pattern));
                let operands = phrase
                    .operands()
                    .chain([by])
                    .map(|each| self.text_beside(each, subject).place.borrowed());
                quote!(#method(#(#operands),*))
            }
            [(InspectPhrase { pattern: InspectPattern::Characters, bounds }, by)]
                if literal_bytes(by).is_some_and(|by| by.len() == 1) =>
            {
                let (within, each) =
                    (self.within(bounds, subject), literal_bytes(by).map(|by| byte(by[0])));
                quote!(#within fill(#each))
            }
            _ => {
                let replacements = self.replacements(subject, phrases);
                quote!(replacing(#replacements))
            }
        };
        self.change(subject, call);
    }

    fn replacements(
        &mut self,
        subject: &Reference,
        phrases: &[(InspectPhrase, Expr)],
    ) -> TokenStream {
        let replacements = phrases.iter().map(|(phrase, by)| {
            let phrase = self.phrase(phrase, Inspected::Changed(subject));
            let by = self.text_beside(by, subject).place.borrowed();
            quote!(#phrase.by(#by))
        });
        quote!([#(#replacements),*])
    }

    fn change_national(
        &mut self,
        subject: &Reference,
        function: TokenStream,
        operands: TokenStream,
    ) {
        let (module, place) =
            (self.unreserved("national"), self.target(subject, &[]).place.borrowed_mut());
        self.say(quote!(#module::#function(#place, #operands)));
    }

    pub fn convert(&mut self, subject: &Reference, from: &Expr, to: &Expr, bounds: &InspectBounds) {
        if self.program[subject.item].is_national() {
            let [from, to] =
                [from, to].map(|each| self.text_beside(each, subject).place.borrowed());
            let bounds = self.bounds(bounds, Inspected::Changed(subject));
            return self.change_national(
                subject,
                quote!(convert),
                quote!(#from, #to, Bounds::new() #bounds),
            );
        }
        let call = match (literal_bytes(from).as_deref(), literal_bytes(to).as_deref()) {
            (Some(LOWER_CASE), Some(UPPER_CASE)) => quote!(make_uppercase()),
            (Some(UPPER_CASE), Some(LOWER_CASE)) => quote!(make_lowercase()),
            (Some(from), Some(to)) => {
                let (from, to) = (Literal::byte_string(from), Literal::byte_string(to));
                let name = self.variable("conversion");
                self.say(quote!(let #name = &const { Conversion::new(#from, #to) }));
                quote!(convert_with(#name))
            }
            _ => {
                let [from, to] =
                    [from, to].map(|each| self.text_beside(each, subject).place.borrowed());
                quote!(convert(#from, #to))
            }
        };
        let within = self.within(bounds, subject);
        self.change(subject, quote!(#within #call));
    }

    /// INSPECT sees a signed item's digits without the sign.
    fn change(&mut self, subject: &Reference, call: TokenStream) {
        let place = self.target(subject, &[]).place;
        self.say(match self.is_signed_zoned(&Expr::Item(subject.clone())) {
            true => quote!(#place.with_digits(|digits| digits.#call)),
            false => quote!(#place.#call),
        });
    }

    fn is_signed_zoned(&self, subject: &Expr) -> bool {
        matches!(subject, Expr::Item(item) if matches!(
            self.program.numeric(item),
            Some(Numeric { usage: Usage::Display(_), signed: true, .. })
        ))
    }

    /// `within(...).`, or nothing.
    fn within(&mut self, bounds: &InspectBounds, subject: &Reference) -> TokenStream {
        match self.bounds(bounds, Inspected::Changed(subject)) {
            bounds if bounds.is_empty() => bounds,
            bounds => quote!(within(Bounds::new() #bounds).),
        }
    }

    fn phrase(&mut self, phrase: &InspectPhrase, inspected: Inspected) -> TokenStream {
        let kind = format_ident!("{}", pattern_word(&phrase.pattern));
        let pattern =
            phrase.pattern.operand().map(|pattern| self.inspect_operand(pattern, inspected));
        let bounds = self.bounds(&phrase.bounds, inspected);
        quote!(Phrase::#kind(#pattern) #bounds)
    }

    fn bounds(&mut self, bounds: &InspectBounds, inspected: Inspected) -> TokenStream {
        let [after, before] = [&bounds.after, &bounds.before].map(|bound| {
            bound.as_ref().map(|bound| self.inspect_operand(bound, inspected)).into_iter()
        });
        quote!(#(.after(#after))* #(.before(#before))*)
    }

    fn inspect_operand(&mut self, operand: &Expr, inspected: Inspected) -> TokenStream {
        let text = match inspected {
            Inspected::Changed(subject) => self.text_beside(operand, subject),
            Inspected::Read { is_national } => {
                self.stored_text(&self.in_form(operand, is_national))
            }
        };
        text.place.borrowed()
    }
}

fn pattern_word(pattern: &InspectPattern) -> &'static str {
    match pattern {
        InspectPattern::Characters => "characters",
        InspectPattern::All(_) => "all",
        InspectPattern::Leading(_) => "leading",
        InspectPattern::Trailing(_) => "trailing",
        InspectPattern::First(_) => "first",
    }
}

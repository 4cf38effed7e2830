//! Moves and comparisons of national characters, and their conversion.

use proc_macro2::TokenStream;
use quote::quote;

use super::code::{Code, ItemCode, text_literal};
use super::coder::Coder;
use super::place::{Conflict, Target};
use super::text::{Text, literal_bytes};
use crate::program::*;

impl Coder<'_> {
    /// An operand of STRING, UNSTRING or INSPECT, in the statement's kind of characters.
    pub fn in_form(&self, operand: &Expr, is_national: bool) -> Expr {
        if is_national {
            self.program.as_national(operand)
        } else {
            self.program.as_alphanumeric(operand)
        }
    }

    /// A national operand as alphanumeric characters.
    pub fn converted(&mut self, national: &Expr) -> Text {
        self.stored_text(&self.program.as_alphanumeric(national))
    }

    /// Any operand's characters as national ones. Those of a number are its digits.
    fn national_text(&mut self, operand: &Expr) -> Text {
        if self.program.shape(operand) != Shape::Number {
            return self.stored_text(&self.program.as_national(operand));
        }
        let digits = self.text(operand).place.borrowed();
        Text::buffer(quote!(function::national_of(#digits)))
    }

    /// Whether the MOVE stores national characters. One from an alphanumeric group only copies bytes.
    pub fn stores_national(&self, source: &Expr, target: &Target) -> bool {
        let is_number =
            target.item.is_some_and(|item| self.program.numeric(&item.into()).is_some());
        let is_filled = matches!(source, Expr::All(pattern) if !is_digits(pattern));
        target.is_national
            && self.program.shape(source) != Shape::Group
            && (!is_number || is_filled)
    }

    pub fn store_national(&mut self, source: &Expr, target: &Target) {
        let word = self.word_for(source);
        match (self.program.shape(source), literal_bytes(source).as_deref()) {
            (Shape::Figurative, Some([0x00 | 0xFF])) => self.store_bytes(source, target),
            (Shape::Figurative, Some(b" ")) => {
                self.set_national(Text::literal(b""), word, target, quote!(set))
            }
            (Shape::Figurative, _) => {
                let (place, pattern) = (&target.place, self.national_text(source).place.borrowed());
                self.say(quote!(#place.fill_all(#pattern)));
            }
            _ => {
                let is_held = self.held.iter().any(|(held, _)| held == source);
                let (text, method) = match source.converted_text().filter(|_| !is_held) {
                    Some(text) => (self.stored_text(text), quote!(set)),
                    None if self.program.is_national_text(source) => {
                        (self.stored_text(source), quote!(set_national))
                    }
                    None => (self.text(source), quote!(set)),
                };
                self.set_national(text, word, target, method);
            }
        }
    }

    /// `method` is `set` for alphanumeric `text`, and `set_national` for national.
    pub fn set_national(&mut self, text: Text, word: &str, target: &Target, method: TokenStream) {
        let mut target = target.clone();
        if !target.item.is_some_and(|item| matches!(self.program[item].kind, Kind::National { .. }))
        {
            let (module, bytes) = (self.unreserved("national"), target.place.borrowed_mut());
            target.place = ItemCode::reference(quote!(#module::chars_mut(#bytes)));
            // An argument can read the receiver of a method, but not the argument of a function.
            if target.conflict != Conflict::None {
                target.conflict = Conflict::Reading;
            }
        }
        self.set_text(text, word, &target, method);
    }

    /// Moves national characters that are no operand of the program's.
    pub fn receive_national(&mut self, characters: &TokenStream, target: &Target) {
        let is_number =
            target.item.is_some_and(|item| self.program.numeric(&item.into()).is_some());
        match target.is_national && !is_number {
            true => {
                self.set_national(Text::chars(characters), "text", target, quote!(set_national))
            }
            false => {
                self.receive_text(Text::buffer(quote!(function::display_of(#characters))), target)
            }
        }
    }

    /// How the operands stand, as an `Ordering`, if one is national. Only `right` may be figurative.
    pub fn national_order(&mut self, left: &Expr, right: &Expr) -> Option<Code> {
        let (program, sides) = (self.program, [left, right]);
        if !sides.iter().any(|side| program.is_national_text(side)) {
            return None;
        }
        // An alphanumeric group is compared by its bytes.
        if sides.iter().any(|side| program.shape(side) == Shape::Group) {
            let (left, right) =
                (self.stored_text(left).characters(), self.stored_text(right).place.borrowed());
            return Some(left.dot(quote!(compare(#right))));
        }
        let (module, left) = (self.unreserved("national"), self.national_text(left).place);
        let is_figurative = program.shape(right) == Shape::Figurative;
        let right = match literal_bytes(right).as_deref() {
            Some(&[extreme @ (0x00 | 0xFF)]) if is_figurative => {
                let pattern = text_literal(&[extreme]);
                quote!(#pattern)
            }
            _ => self.national_text(right).place.borrowed(),
        };
        Some(Code::atom(match (is_figurative, left.borrowed()) {
            (true, _) => quote!(#left.compare_all(#right)),
            (false, left) => quote!(#module::compare(#left, #right)),
        }))
    }
}

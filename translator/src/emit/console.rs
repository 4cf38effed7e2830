//! DISPLAY and ACCEPT.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::code::{Code, ItemCode, ident, text_literal};
use super::coder::Coder;
use super::layout::Bytes;
use super::place::Conflict;
use super::print::macro_name;
use super::text::{Text, fixed_digits};
use crate::options::Dialect;
use crate::program::*;

impl Coder<'_> {
    pub fn display(&mut self, operands: &[Expr], upon: DisplayDevice, advancing: bool) {
        let unit = self.unit();
        match upon {
            DisplayDevice::Output | DisplayDevice::Error => {
                let call = self.display_call(operands, upon, advancing);
                self.say(quote!(#call?));
            }
            DisplayDevice::EnvironmentName => self.tell_unit("set_environment_name", operands),
            DisplayDevice::EnvironmentValue => self.tell_unit("set_environment_value", operands),
            DisplayDevice::CommandLine => self.tell_unit("set_command_line", operands),
            DisplayDevice::ArgumentNumber => {
                let number = operands.last().map(|operand| self.integer(operand));
                self.say(quote!(#unit.set_argument_number(#number)));
            }
        }
    }

    /// A DISPLAY on the console, as a `Result`.
    pub fn display_call(
        &mut self,
        operands: &[Expr],
        upon: DisplayDevice,
        advancing: bool,
    ) -> TokenStream {
        self.used.fallible = true;
        let stream = if upon == DisplayDevice::Error { "_error" } else { "" };
        let name =
            macro_name(&format!("display{stream}{}", if advancing { "" } else { "_no_advancing" }));
        let unit = self.unit();
        let operands = operands.iter().map(|operand| self.shown(operand));
        quote!(#name(#unit #(, #operands)*))
    }

    fn tell_unit(&mut self, method: &str, operands: &[Expr]) {
        for operand in operands {
            let (method, text) = (ident(method), self.text_beside_unit(operand).place.borrowed());
            self.say(quote!(unit.#method(#text)));
        }
    }

    /// An operand of a call that borrows the whole run unit.
    pub fn text_beside_unit(&mut self, operand: &Expr) -> Text {
        let conflict = if self.needs_unit(operand) { Conflict::Reading } else { Conflict::None };
        let text = self.text(operand);
        self.lendable(text, conflict, self.word_for(operand))
    }

    pub fn shown(&mut self, operand: &Expr) -> TokenStream {
        match (operand, self.program.shape(operand)) {
            _ if operand.is_length_of() => self.text(operand).operand().tokens,
            (Expr::Number(number), _) => {
                text_literal(shown_literal(number, self.program.decimal_comma).as_bytes())
                    .into_token_stream()
            }
            (Expr::Item(item), _) if self.program[item.item].section == DataSection::ReturnCode => {
                let code = self.integer(operand);
                quote!(Signed::<9>::new(#code))
            }
            (Expr::Item(reference), Shape::Number) => {
                let field = self.field(reference);
                self.shown_field(&field, self.program.numeric(reference))
            }
            (Expr::Item(reference), Shape::Edited) => self.field(reference).value().tokens,
            (_, Shape::Pointer) => self.pointer(operand).tokens,
            (Expr::Function(call), _) if self.gives_an_argument(call) => {
                match self.result_as_field(call, operand) {
                    Some(field) => {
                        let first = call.arguments[0].as_item();
                        self.shown_field(
                            &field,
                            first.and_then(|item| self.program.numeric(&item.into())),
                        )
                    }
                    None => self.chosen_argument(call, Self::shown).place.tokens,
                }
            }
            (_, Shape::Number) => match (self.number(operand), fixed_digits(operand)) {
                (value, Some(digits)) => quote!(Zoned::<#digits>::new(#value)),
                (value, None) => quote!(function::displayed(#value)),
            },
            _ => self.text(operand).operand().tokens,
        }
    }

    /// `numeric` is `None` for a floating-point item or an index.
    fn shown_field(&self, field: &ItemCode, numeric: Option<Numeric>) -> TokenStream {
        let has_point = numeric.is_none_or(|numeric| numeric.scale > 0);
        let is_overpunched = numeric.is_some_and(|numeric| numeric.signed || numeric.scale != 0);
        if self.program.dialect == Dialect::Ibm && is_overpunched {
            quote!(#field.shown_overpunched())
        } else if self.program.decimal_comma && has_point {
            quote!(#field.shown_with_comma())
        } else {
            field.value().tokens
        }
    }

    /// With `watched`, gives whether there was nothing to accept.
    pub fn accept(
        &mut self,
        target: &Reference,
        from: &AcceptSource,
        watched: bool,
    ) -> Option<Code> {
        let unit = self.unit();
        let clock = |method: &str| {
            self.cx.features.borrow_mut().insert("clock");
            let method = ident(method);
            quote!(#unit.#method())
        };
        let text = match from {
            AcceptSource::Date => clock("date"),
            AcceptSource::DateYyyymmdd => clock("date_yyyymmdd"),
            AcceptSource::Day => clock("day"),
            AcceptSource::DayYyyyddd => clock("day_yyyyddd"),
            AcceptSource::DayOfWeek => clock("day_of_week"),
            AcceptSource::Time => clock("time"),
            AcceptSource::Input => {
                // A DISPLAY number takes the leftmost characters, as text does.
                let is_zoned = self
                    .program
                    .numeric(target)
                    .is_some_and(|it| matches!(it.usage, Usage::Display(_)));
                let length = is_zoned.then(|| self.size_of(target.item, Bytes::Usize)).into_iter();
                let line = self.tried(quote!(#unit.accept()));
                quote!(#line #(.cut_to(#length))*)
            }
            AcceptSource::CommandLine => quote!(#unit.command_line()),
            AcceptSource::ArgumentNumber => {
                let count = self.bind("count", quote!(#unit.argument_count()));
                self.set_count(target, count);
                return None;
            }
            AcceptSource::ArgumentValue => {
                return self.accept_if_there(target, quote!(#unit.next_argument()), false, watched);
            }
            AcceptSource::EnvironmentValue => {
                return self.accept_if_there(
                    target,
                    quote!(#unit.environment_value()),
                    true,
                    watched,
                );
            }
            AcceptSource::Environment(name) => {
                let name = self.text(name).place.borrowed();
                return self.accept_if_there(
                    target,
                    quote!(#unit.environment(#name)),
                    true,
                    watched,
                );
            }
        };
        let target = self.target_beside_unit(target);
        self.receive_text(Text::buffer(text), &target);
        None
    }

    /// A missing environment variable reads as spaces. A missing argument changes nothing.
    fn accept_if_there(
        &mut self,
        target: &Reference,
        found: TokenStream,
        clears: bool,
        watched: bool,
    ) -> Option<Code> {
        let name = self.bind("found", found);
        let missing = watched.then(|| self.bind("is_missing", quote!(#name.is_none())));
        let receive = |coder: &mut Self, text: TokenStream| {
            let target = coder.target(target, &[]);
            coder.receive_text(Text::buffer(text), &target);
        };
        if clears {
            receive(self, quote!(#name.unwrap_or_default()));
        } else {
            let body = self.block(|coder| receive(coder, quote!(#name)));
            self.out.extend(quote!(if let Some(#name) = #name { #body }));
        }
        missing.map(|missing| Code::atom(quote!(#missing)))
    }
}

/// A numeric literal is displayed as it was written.
fn shown_literal(number: &NumberLiteral, decimal_comma: bool) -> String {
    let digits = format!(
        "{:0width$}",
        number.units.unsigned_abs(),
        width = number.digits.max(number.scale).into()
    );
    let (whole, fraction) = digits.split_at(digits.len() - usize::from(number.scale));
    let sign = if number.units < 0 {
        "-"
    } else if number.signed {
        "+"
    } else {
        ""
    };
    let point = if fraction.is_empty() {
        ""
    } else if decimal_comma {
        ","
    } else {
        "."
    };
    format!("{sign}{whole}{point}{fraction}")
}

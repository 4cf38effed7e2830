//! Operands and expressions as numbers.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::code::{Code, ItemCode, Precedence, ident, integer, number_token};
use super::coder::Coder;
use super::place::Borrow;
use super::variable::argument_list;
use crate::lower::arithmetic::{Operation, Plan, Width, integer_plan, plan};
use crate::program::*;

impl Coder<'_> {
    pub fn number(&mut self, expr: &Expr) -> Code {
        self.planned(&plan(self.program, expr))
    }

    /// As an `i64`, without any decimal places.
    pub fn integer(&mut self, expr: &Expr) -> Code {
        if let Some((_, name)) = self.held.iter().find(|(held, _)| held == expr) {
            return Code::atom(quote!(#name));
        }
        match (integer_plan(self.program, expr), self.numeric_field(expr)) {
            (Some(plan), _) => self.planned(&plan),
            (None, true) => self.operand(expr, Width::Integer),
            (None, false) => self.number(expr).dot(quote!(int())),
        }
    }

    pub fn subscript(&mut self, expr: &Expr) -> Code {
        match expr {
            Expr::Item(reference)
                if self.is_field(expr) && !self.held.iter().any(|(held, _)| held == expr) =>
            {
                self.place(reference, Borrow::Shared).0.value()
            }
            _ => self.integer(expr),
        }
    }

    /// Whether the operand is a fixed-point field, which compares and subscripts as it is.
    pub fn is_field(&self, expr: &Expr) -> bool {
        matches!(expr, Expr::Item(reference)
            if self.program.numeric(reference).is_some() && !self.is_counter(reference.item))
    }

    fn numeric_field(&self, expr: &Expr) -> bool {
        matches!(expr, Expr::Item(reference) if reference.modification.is_none()
            && matches!(self.program[reference.item].kind, Kind::Numeric(_) | Kind::Float | Kind::Double))
    }

    pub fn is_counter(&self, item: ItemId) -> bool {
        self.counters.iter().any(|local| local.item == item)
    }

    /// The `i64` that holds a `for` loop's counter or an index.
    pub fn plain_integer(&mut self, reference: &Reference) -> Option<Code> {
        if let Some(local) = self.counters.iter_mut().rfind(|local| local.item == reference.item) {
            local.is_used = true;
            let name = &local.name;
            return Some(Code::atom(quote!(#name)));
        }
        self.is_index_name(reference.item).then(|| self.place(reference, Borrow::Shared).0.value())
    }

    /// A numeric item as a field, even if it is held in a plain integer.
    pub fn field(&mut self, reference: &Reference) -> ItemCode {
        let Some(value) = self.plain_integer(reference) else {
            return self.place(reference, Borrow::Shared).0;
        };
        let field_type = match self.is_index_name(reference.item) {
            true => quote!(Signed::<9>),
            false => self.type_path(reference.item),
        };
        ItemCode::owned(quote!(#field_type::new(#value)))
    }

    pub fn planned(&mut self, plan: &Plan) -> Code {
        match &plan.operation {
            Operation::Operand(expr) => self.operand(expr, plan.width),
            Operation::Named { name, is_last_use } => {
                let name = Code::atom(ident(name).into_token_stream());
                if plan.width == Width::Big && !is_last_use {
                    name.dot(quote!(clone()))
                } else {
                    name
                }
            }
            Operation::Widen(inner) => widened(self.planned(inner), inner.width, plan.width),
            Operation::Negate(inner) => match &inner.operation {
                Operation::Negate(twice) => self.planned(twice),
                _ => Code::prefix(quote!(-), &self.planned(inner)),
            },
            Operation::Binary(left, operator, right) => {
                let (left, right) = (self.planned(left), self.planned(right));
                let (symbol, precedence) = match operator {
                    Operator::Add => (quote!(+), Precedence::Sum),
                    Operator::Subtract => (quote!(-), Precedence::Sum),
                    Operator::Multiply => (quote!(*), Precedence::Product),
                    Operator::Divide => (quote!(/), Precedence::Product),
                    Operator::Power => return left.dot(quote!(pow(#right))),
                };
                Code::infix(left, symbol, &right, precedence)
            }
            Operation::Function(call, scaled) => Code::atom(self.function(call, scaled)),
        }
    }

    fn operand(&mut self, expr: &Expr, width: Width) -> Code {
        let whole = match expr {
            Expr::Number(literal) => return self.number_literal(literal, width),
            Expr::Zero if width == Width::Num => return Code::atom(quote!(num!(0))),
            Expr::Zero => integer(0),
            Expr::Length(text) => {
                let text = self.stored_text(text).place;
                Code::atom(quote!(#text.length()))
            }
            Expr::LiveLength(group) => self.live_length(*group),
            Expr::LinageCounter(file) => {
                let file = self.file(*file, Borrow::Shared);
                Code::atom(quote!(#file.linage_counter()))
            }
            Expr::Item(reference)
                if matches!(self.program.shape_of(reference), Shape::Number | Shape::Edited) =>
            {
                let Some(whole) = self.plain_integer(reference) else {
                    let place = self.place(reference, Borrow::Shared).0;
                    return Code::atom(match width {
                        Width::Integer => quote!(#place.int()),
                        Width::Num => quote!(#place.get()),
                        Width::Wide => quote!(#place.wide()),
                        Width::Ratio | Width::Big => quote!(#place.big()),
                    });
                };
                whole
            }
            text => {
                let text = self.text(text).place.borrowed();
                return Code::atom(quote!(function::numval(#text)));
            }
        };
        widened(whole, Width::Integer, width)
    }

    pub fn number_literal(&self, literal: &NumberLiteral, width: Width) -> Code {
        let natural = plan(self.program, &Expr::Number(literal.clone())).width;
        if let Some(constant) = literal.constant.filter(|_| !self.in_copybook) {
            let name = ident(&self.cx.names.constants[constant.0]);
            return widened(Code::atom(quote!(#name)), natural, width);
        }
        if let Some(item) = literal.length_of.filter(|_| !self.in_copybook) {
            return widened(self.length_of(item, literal.units as i64), natural, width);
        }
        if natural == Width::Integer && width != Width::Num && width != Width::Wide {
            return widened(integer(literal.units as i64), natural, width);
        }
        let digits = number_token(&decimal_text(literal.units.unsigned_abs(), literal.scale));
        let magnitude = match width {
            Width::Num => Code::atom(quote!(num!(#digits))),
            Width::Wide => Code::atom(quote!(wide!(#digits))),
            _ if natural == Width::Num => Code::atom(quote!(num!(#digits).big())),
            _ => Code::atom(quote!(wide!(#digits).big())),
        };
        if literal.units < 0 { Code::prefix(quote!(-), &magnitude) } else { magnitude }
    }

    /// A literal as the value of a `const`, in which `-` cannot stand before a decimal.
    pub fn constant_literal(&self, literal: &NumberLiteral, width: Width) -> TokenStream {
        if literal.units >= 0 || width == Width::Integer {
            return self.number_literal(literal, width).tokens;
        }
        let magnitude =
            self.number_literal(&NumberLiteral { units: -literal.units, ..*literal }, width);
        quote!(#magnitude.negated())
    }

    /// A call of an intrinsic function. `scaled` are the plans of its `Scaled` arguments.
    pub fn function(&mut self, call: &FunctionCall, scaled: &[Plan]) -> TokenStream {
        let signature = call.signature();
        let mut scaled = scaled.iter();
        let mut arguments = Vec::new();
        for (at, (argument, passed_as)) in call.typed_arguments().enumerate() {
            let write = |coder: &mut Self| match passed_as {
                ValueType::Integer(_) => coder.integer(argument).tokens,
                ValueType::Scaled if scaled.len() > 0 => {
                    scaled.next().map(|plan| coder.planned(plan).tokens).unwrap_or_default()
                }
                ValueType::Decimal | ValueType::Scaled => {
                    coder.planned(&plan(coder.program, argument).widened(Width::Big)).tokens
                }
                _ if at < signature.parameters.len() => {
                    coder.stored_text(argument).place.borrowed()
                }
                _ => coder.stored_text(argument).characters().tokens,
            };
            arguments.push(self.over_occurrences(argument, write));
        }
        if signature.repeated.is_some() {
            let repeated = arguments.split_off(signature.parameters.len());
            arguments.push(argument_list(&call.arguments[signature.parameters.len()..], &repeated));
        }
        if let (Some(alphabet), "ORD" | "CHAR") = (self.program.collating, signature.name) {
            let (alphabet, method) =
                (self.alphabet(alphabet), ident(&signature.name.to_lowercase()));
            return quote!(#alphabet.#method(#(#arguments),*));
        }
        if signature.needs_unit {
            arguments.insert(0, self.unit());
        }
        if signature.needs_clock {
            self.cx.features.borrow_mut().insert("clock");
        }
        let mut name = signature.rust_name.to_owned();
        if let Some(notation) = self.notation().filter(|_| signature.takes_notation) {
            name.push_str("_in");
            arguments.push(notation);
        }
        let name = ident(&name);
        quote!(function::#name(#(#arguments),*))
    }

    fn notation(&self) -> Option<TokenStream> {
        let point = if self.program.decimal_comma {
            quote!(Notation::COMMA)
        } else {
            quote!(Notation::POINT)
        };
        match self.program.currency {
            Some(sign) => {
                let sign = proc_macro2::Literal::byte_character(sign);
                Some(quote!(#point.currency(#sign)))
            }
            None => self.program.decimal_comma.then_some(point),
        }
    }
}

fn widened(code: Code, from: Width, to: Width) -> Code {
    match (from, to) {
        _ if from >= to => code,
        (Width::Integer, Width::Num) => Code::atom(quote!(Num::from(#code))),
        (Width::Integer, Width::Wide) => Code::atom(quote!(Wide::from(#code))),
        (Width::Integer, _) => Code::atom(quote!(Big::from(#code))),
        (_, Width::Wide) => code.dot(quote!(wide())),
        _ => code.dot(quote!(big())),
    }
}

fn decimal_text(units: u128, scale: u8) -> String {
    let digits = format!("{units:0width$}", width = usize::from(scale) + 1);
    let (whole, fraction) = digits.split_at(digits.len() - usize::from(scale));
    if fraction.is_empty() { digits } else { format!("{whole}.{fraction}") }
}

//! Conditions.

use proc_macro2::TokenStream;
use quote::quote;

use super::code::{Code, Precedence, byte, ident, integer};
use super::coder::Coder;
use super::place::Borrow;
use super::text::{self, literal_bytes};
use crate::lower::arithmetic::{Width, integer_plan, plan};
use crate::lower::storage::Home;
use crate::program::*;

/// More terms than this go in parentheses, since rustc takes a level of its stack for each.
const LONGEST_RUN: usize = 100;

impl Coder<'_> {
    pub fn condition(&mut self, condition: &Condition) -> Code {
        match condition {
            Condition::Compare(left, relation, right) => self.comparison(left, *relation, right),
            Condition::Class(subject, class) => self.class_test(subject, *class),
            Condition::Name(name, subscripts) => self.condition_name(*name, subscripts),
            Condition::Switch(DEBUGGING_SWITCH) => {
                let unit = self.unit();
                Code::atom(quote!(#unit.is_debugging()))
            }
            Condition::Switch(number) => {
                let (unit, number) = (self.unit(), integer((*number).into()));
                Code::atom(quote!(#unit.switch(#number)))
            }
            Condition::Omitted(item) => self.address(&(*item).into()).dot(quote!(is_null())),
            Condition::Report(report, test) => self.report_test(*report, test),
            Condition::Not(inner) => self.condition(inner).not(),
            Condition::After(steps, inner) => {
                let (steps, test) = self.apart(|coder| coder.condition_after(steps, inner));
                Code::atom(quote!({ #steps #test }))
            }
            Condition::And(parts) => self.joined(parts, true),
            Condition::Or(parts) => self.joined(parts, false),
            Condition::Constant(holds) => Code::atom(quote!(#holds)),
        }
    }

    pub fn condition_after(&mut self, steps: &[Action], condition: &Condition) -> Code {
        steps.iter().for_each(|step| self.scoped(|coder| coder.action(step)));
        self.condition(condition)
    }

    fn joined(&mut self, parts: &[Condition], both: bool) -> Code {
        let (symbol, precedence) =
            if both { (quote!(&&), Precedence::And) } else { (quote!(||), Precedence::Or) };
        let mut codes = Vec::new();
        let mut rest = parts;
        while let [part, others @ ..] = rest {
            let range = others.first().and_then(|second| self.range_test(part, second, both));
            rest = if range.is_some() { &others[1..] } else { others };
            let code = range.unwrap_or_else(|| self.condition(part));
            // `a && b || c` is clearer with parentheses that Rust does not need.
            codes.push(code.at_least(Precedence::Comparison));
        }
        let precedence = if codes.len() > 1 { precedence } else { Precedence::Prefix };
        let join = |codes: &[TokenStream]| {
            let (first, others) = codes.split_at(1.min(codes.len()));
            quote!(#(#first)* #(#symbol #others)*)
        };
        while codes.len() > LONGEST_RUN {
            let group = |run: &[TokenStream]| {
                let terms = join(run);
                if run.len() > 1 { quote!((#terms)) } else { terms }
            };
            codes = codes.chunks(LONGEST_RUN).map(group).collect();
        }
        Code { tokens: join(&codes), precedence }
    }

    /// Two bounds on a loop's counter, as a range.
    fn range_test(&mut self, one: &Condition, other: &Condition, inside: bool) -> Option<Code> {
        let bound = |condition: &Condition| {
            let Condition::Compare(subject, relation, value) = condition else { return None };
            let item = subject.as_plain_item().filter(|&item| self.is_counter(item))?;
            Some((
                item,
                if inside { *relation } else { relation.negated() },
                value.as_written_integer()?,
            ))
        };
        let mut bounds = [bound(one)?, bound(other)?];
        bounds.sort_by_key(|(_, relation, _)| *relation != Relation::GreaterOrEqual);
        let [(item, Relation::GreaterOrEqual, low), (same, upper, high)] = bounds else {
            return None;
        };
        let dots = match upper {
            Relation::Less if item == same && low < high => quote!(..),
            Relation::LessOrEqual if item == same && low <= high => quote!(..=),
            _ => return None,
        };
        let (low, high, counter) = (integer(low), integer(high), self.plain_integer(&item.into())?);
        let test = Code::atom(quote!((#low #dots #high).contains(&#counter)));
        Some(if inside { test } else { test.not() })
    }

    fn comparison(&mut self, left: &Expr, relation: Relation, right: &Expr) -> Code {
        let (left, right) = match self.compared_as(left, right) {
            Shape::Number => return self.number_comparison(left, relation, right),
            Shape::Pointer => (self.pointer(left), self.pointer(right)),
            _ => return self.text_comparison(left, relation, right),
        };
        compared(&left, relation, &right)
    }

    fn compared_as(&self, left: &Expr, right: &Expr) -> Shape {
        let shape = |expr: &Expr| {
            if *expr == Expr::Zero { Shape::Number } else { self.program.shape(expr) }
        };
        match (shape(left), shape(right)) {
            (Shape::Number, Shape::Number) => Shape::Number,
            (Shape::Pointer, _) | (_, Shape::Pointer) => Shape::Pointer,
            _ => Shape::Text,
        }
    }

    /// Clippy refuses `n >= m + 1` and its kin, whatever their types. Between integers that is
    /// `n > m`. Between decimals it is not, so the 1 is written as a decimal.
    fn number_comparison(&mut self, left: &Expr, relation: Relation, right: &Expr) -> Code {
        let (strict, step) = match relation {
            Relation::GreaterOrEqual => (Relation::Greater, 1),
            Relation::LessOrEqual => (Relation::Less, -1),
            _ => (relation, 0),
        };
        let shorter = (without_step(left, -step).map(|left| (left, right)))
            .or(without_step(right, step).map(|right| (left, right)));
        let is_integer = |side| integer_plan(self.program, side).is_some();
        let (relation, (left, right)) = match shorter {
            Some((left, right)) if is_integer(left) && is_integer(right) => {
                (strict, self.numbers(left, right, Width::Integer))
            }
            Some(_) => (relation, self.numbers(left, right, Width::Num)),
            None => (relation, self.numbers(left, right, Width::Integer)),
        };
        compared(&left, relation, &right)
    }

    /// `one` is the least width for a 1 that either side ends by adding or subtracting.
    fn numbers(&mut self, left: &Expr, right: &Expr, one: Width) -> (Code, Code) {
        let comparable = |coder: &mut Self, side| {
            coder.planned(&plan(coder.program, side).comparable().with_one_as(one))
        };
        let is_float = |expr: &Expr| {
            expr.as_item()
                .is_some_and(|it| matches!(self.program[it].kind, Kind::Float | Kind::Double))
        };
        if is_float(left) || is_float(right) {
            // The field itself compares within a tolerance, as in GnuCOBOL.
            let [left, right] =
                [left, right].map(|side| (side, is_float(side))).map(|side| match side {
                    (Expr::Item(item), true) => self.place(item, Borrow::Shared).0.value(),
                    (side, _) => comparable(self, side),
                });
            return (left, right);
        }
        if self.is_field(left) {
            let right =
                if self.is_field(right) { self.subscript(right) } else { comparable(self, right) };
            return (self.subscript(left), right);
        }
        match (integer_plan(self.program, left), integer_plan(self.program, right)) {
            (Some(left), Some(right)) => (self.planned(&left), self.planned(&right)),
            _ => (comparable(self, left), comparable(self, right)),
        }
    }

    fn comparable(&mut self, expr: &Expr) -> Code {
        self.planned(&plan(self.program, expr).comparable())
    }

    fn text_comparison(&mut self, left: &Expr, relation: Relation, right: &Expr) -> Code {
        if self.program.shape(left) == Shape::Figurative
            && self.program.shape(right) != Shape::Figurative
        {
            return self.text_comparison(right, relation.mirrored(), left);
        }
        if let Some(order) = self.national_order(left, right) {
            return order.dot(order_test(relation));
        }
        let is_equality = matches!(relation, Relation::Equal | Relation::NotEqual);
        if !self.uses_alphabet(is_equality)
            && is_equality
            && let (Shape::Figurative, Some([each])) =
                (self.program.shape(right), literal_bytes(right).as_deref())
        {
            let (text, value) = (self.text(left).place, byte(*each));
            let test = Code::atom(if *each == b' ' {
                quote!(#text.is_spaces())
            } else {
                quote!(#text.is_all(#value))
            });
            return if relation == Relation::Equal { test } else { test.not() };
        }
        if self.uses_alphabet(is_equality) || self.program.shape(right) == Shape::Figurative {
            return self.text_order(left, right).dot(order_test(relation));
        }
        let (left, right) = (self.text(left), self.text(right));
        match left.class {
            text::Class::Field { .. } | text::Class::Buffer => {
                compared(&left.operand(), relation, &right.operand())
            }
            _ if right.class == text::Class::Literal => {
                compared(&left.characters(), relation, &right.operand())
            }
            _ => compared(&left.characters(), relation, &right.characters()),
        }
    }

    fn uses_alphabet(&self, is_equality: bool) -> bool {
        if is_equality { self.program.has_equal_ranks() } else { self.program.collating.is_some() }
    }

    fn text_order(&mut self, left: &Expr, right: &Expr) -> Code {
        let is_figurative = self.program.shape(right) == Shape::Figurative;
        let method = if is_figurative { quote!(compare_all) } else { quote!(compare) };
        let (left, right) = (self.text(left), self.text(right).place.borrowed());
        if let Some(alphabet) = self.program.collating {
            let (alphabet, left) = (self.alphabet(alphabet), left.place.borrowed());
            return Code::atom(quote!(#alphabet.#method(#left, #right)));
        }
        let is_text = is_figurative || matches!(left.class, text::Class::Field { .. });
        let left = if is_text { left.place.tokens } else { left.characters().tokens };
        Code::atom(quote!(#left.#method(#right)))
    }

    /// How a table's key stands to the wanted value, as an `Ordering`.
    pub fn order(&mut self, key: &Expr, wanted: &Expr) -> Code {
        if self.compared_as(key, wanted) != Shape::Number {
            return self
                .national_order(key, wanted)
                .unwrap_or_else(|| self.text_order(key, wanted));
        }
        match key {
            Expr::Item(reference) if self.is_field(key) => {
                let wanted = match wanted {
                    Expr::Item(field) if self.is_field(wanted) => {
                        self.place(field, Borrow::Shared).0.borrowed()
                    }
                    _ => Code::prefix(quote!(&), &self.comparable(wanted)).tokens,
                };
                let key = self.place(reference, Borrow::Shared).0;
                Code::atom(quote!(#key.compare(#wanted)))
            }
            _ => {
                let [key, wanted] = [key, wanted]
                    .map(|side| self.planned(&plan(self.program, side).widened(Width::Big)));
                let wanted = Code::prefix(quote!(&), &wanted);
                key.dot(quote!(partial_cmp(#wanted).unwrap_or(std::cmp::Ordering::Less)))
            }
        }
    }

    pub fn alphabet(&self, alphabet: AlphabetId) -> TokenStream {
        if self.program[alphabet].name.is_empty() {
            return quote!(Alphabet::EBCDIC);
        }
        let name = ident(&self.cx.names.alphabets[alphabet.0]);
        quote!(#name)
    }

    fn class_test(&mut self, subject: &Expr, class: Class) -> Code {
        let is_national = self.program.is_national_text(subject);
        let text = if is_national { self.text(subject) } else { self.stored_text(subject) }.place;
        Code::atom(match class {
            Class::Numeric => quote!(#text.is_numeric()),
            Class::Alphabetic => quote!(#text.is_alphabetic()),
            Class::AlphabeticUpper => quote!(#text.is_alphabetic_upper()),
            Class::AlphabeticLower => quote!(#text.is_alphabetic_lower()),
            Class::User(class) => {
                let function = ident(&self.cx.names.classes[class.0]);
                quote!(#function(#text.as_bytes()))
            }
        })
    }

    fn condition_name(&mut self, name: ConditionId, subscripts: &[Expr]) -> Code {
        let test = ident(&self.cx.names.conditions[name.0].0);
        let (owner, arguments) = self.condition_owner(name, subscripts, Borrow::Shared);
        Code::atom(quote!(#owner.#test(#(#arguments),*)))
    }

    /// What has the methods of a level 88 name, and the arguments that they take.
    pub fn condition_owner(
        &mut self,
        name: ConditionId,
        subscripts: &[Expr],
        borrow: Borrow,
    ) -> (TokenStream, Vec<TokenStream>) {
        let item = self.program[name].item;
        if self.program[item].kind == Kind::Group {
            return (self.item_place(item, subscripts, borrow).tokens, Vec::new());
        }
        let own = usize::from(self.program[item].occurs.is_some());
        let (outer, own) = subscripts.split_at(subscripts.len().saturating_sub(own));
        let mut arguments: Vec<TokenStream> =
            own.iter().map(|subscript| self.integer(subscript).tokens).collect();
        let owner =
            match (self.program[item].parent, self.cx.storage.home(self.cx.storage.holder(item))) {
                (Some(parent), _) => self.item_place(parent, outer, borrow).tokens,
                (None, Home::Linkage) => {
                    self.used.linkage = true;
                    quote!(linkage)
                }
                (None, Home::Memory(_)) => {
                    arguments.insert(0, self.unit());
                    quote!(self)
                }
                (None, _) => quote!(self),
            };
        (owner, arguments)
    }
}

/// The switch that stands for the run-time debugging switch.
const DEBUGGING_SWITCH: u8 = 255;

/// `n`, if the expression is `n` with a literal `step` of 1 or -1 added.
fn without_step(expr: &Expr, step: i64) -> Option<&Expr> {
    let is = |expr: &Expr, value| step != 0 && expr.as_written_integer() == Some(value);
    match expr {
        Expr::Binary(rest, Operator::Add, one) if step > 0 && is(one, 1) => Some(rest),
        Expr::Binary(rest, Operator::Subtract, one) if step < 0 && is(one, 1) => Some(rest),
        Expr::Binary(one, Operator::Add, rest) if is(one, step) => Some(rest),
        _ => None,
    }
}

fn compared(left: &Code, relation: Relation, right: &Code) -> Code {
    let symbol = match relation {
        Relation::Equal => quote!(==),
        Relation::NotEqual => quote!(!=),
        Relation::Less => quote!(<),
        Relation::LessOrEqual => quote!(<=),
        Relation::Greater => quote!(>),
        Relation::GreaterOrEqual => quote!(>=),
    };
    Code::infix(left.clone(), symbol, right, Precedence::Comparison)
}

fn order_test(relation: Relation) -> TokenStream {
    match relation {
        Relation::Equal => quote!(is_eq()),
        Relation::NotEqual => quote!(is_ne()),
        Relation::Less => quote!(is_lt()),
        Relation::LessOrEqual => quote!(is_le()),
        Relation::Greater => quote!(is_gt()),
        Relation::GreaterOrEqual => quote!(is_ge()),
    }
}

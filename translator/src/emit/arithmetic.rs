//! ADD, SUBTRACT, MULTIPLY, DIVIDE and COMPUTE.

use quote::{format_ident, quote};

use super::code::{Code, Precedence, ident};
use super::coder::Coder;
use super::place::{Conflict, Target};
use crate::lower::arithmetic::{Plan, Width, combine, plan, remainder};
use crate::program::*;

/// Whether ON SIZE ERROR is watching.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Check {
    Unchecked,
    Checked,
}

impl Coder<'_> {
    pub fn arithmetic(&mut self, computations: &[Computation]) {
        for computation in computations {
            self.computation(computation, Check::Unchecked, &mut |coder, store| coder.say(store));
        }
    }

    /// Does the arithmetic, and gives whether there was a size error.
    pub fn checked_arithmetic(&mut self, computations: &[Computation]) -> Code {
        let count: usize = computations.iter().map(|computation| computation.receivers.len()).sum();
        let mut outcome = None;
        for computation in computations {
            self.computation(computation, Check::Checked, &mut |coder, store| {
                let failed = store.dot(quote!(is_err()));
                match outcome {
                    _ if count == 1 => return outcome = Some(failed),
                    None => coder.say(quote!(let mut size_error = #failed)),
                    Some(_) => coder.say(quote!(size_error |= #failed)),
                }
                outcome = Some(Code::atom(quote!(size_error)));
            });
        }
        outcome.unwrap_or_else(|| Code::atom(quote!(false)))
    }

    fn computation(
        &mut self,
        computation: &Computation,
        check: Check,
        stored: &mut dyn FnMut(&mut Self, Code),
    ) {
        let Computation { value, operator, receivers } = computation;
        let earlier = &receivers[..receivers.len().saturating_sub(1)];
        let is_stable = match value {
            Expr::Number(_) | Expr::Zero => true,
            Expr::Item(_) => {
                earlier.iter().all(|each| self.conflict(&each.target, value) == Conflict::None)
            }
            _ => earlier.is_empty(),
        };
        let first_plan = plan(self.program, value);
        let name = (!is_stable).then(|| {
            let code = self.planned(&first_plan);
            self.bind(self.word_for(value), code).to_string()
        });
        for (at, receiver) in receivers.iter().enumerate() {
            let is_last = at + 1 == receivers.len();
            let value_plan = match &name {
                Some(name) => first_plan.named(name.clone(), is_last),
                None => plan(self.program, value),
            };
            let reads = name.is_none().then_some(value);
            let store = self.receive(receiver, *operator, value_plan, reads, check);
            stored(self, store);
        }
    }

    /// `reads` is the expression of `value`, unless that is in a variable already.
    fn receive(
        &mut self,
        receiver: &Receiver,
        operator: Option<Operator>,
        value: Plan,
        reads: Option<&Expr>,
        check: Check,
    ) -> Code {
        let kind = &self.program[receiver.target.item].kind;
        let is_integer = self.is_index_name(receiver.target.item) || *kind == Kind::Pointer;
        // `+=` lets an unsigned COMP-5 item wrap below zero. GnuCOBOL does so only with one integer
        // operand, and otherwise keeps the magnitude.
        let is_one_integer = |value: &Expr| match value {
            Expr::Item(item) => self.program.numeric(item).is_some_and(|it| it.scale <= 0),
            value => value.as_integer().is_some(),
        };
        let keeps_magnitude = |to: &Numeric| {
            let wraps = matches!(to.usage, Usage::Comp5 | Usage::CompX | Usage::IbmBinary);
            wraps && !to.signed && (to.scale != 0 || !reads.is_none_or(is_one_integer))
        };
        let is_plain = matches!(kind, Kind::Numeric(to) if !keeps_magnitude(to))
            && value.width <= Width::Wide
            && check == Check::Unchecked
            && receiver.rounding == Rounding::Truncation;
        let symbol = match operator {
            Some(Operator::Add) => Some(quote!(+=)),
            Some(Operator::Subtract) => Some(quote!(-=)),
            _ => None,
        };
        if let Some(symbol) = symbol.filter(|_| is_plain || is_integer) {
            let target = self.target(&receiver.target, reads.as_slice());
            let value = if is_integer { self.whole(&value, reads) } else { self.planned(&value) };
            // Clippy suspects a slip in `a += a + b`.
            let value = match target.conflict {
                Conflict::Lending if value.precedence < Precedence::Atom => {
                    self.passable(value, &Target { conflict: Conflict::Reading, ..target.clone() })
                }
                Conflict::Reading => self.passable(value, &target),
                _ => value,
            };
            let place = target.place.value();
            return Code::atom(quote!(#place #symbol #value));
        }
        let own = Expr::Item(receiver.target.clone());
        let operands: Vec<&Expr> = reads.into_iter().chain(operator.map(|_| &own)).collect();
        let target = self.target(&receiver.target, &operands);
        let value = match operator {
            Some(operator) => combine(plan(self.program, &own), operator, value),
            None => value,
        };
        if is_integer {
            let (place, value) = (target.place.value(), self.whole(&value, None));
            return Code::atom(quote!(#place = #value));
        }
        let value = self.planned(&value);
        self.set_number(&target, value, receiver.rounding, check)
    }

    fn whole(&mut self, value: &Plan, expr: Option<&Expr>) -> Code {
        match expr {
            Some(expr) => self.integer(expr),
            None if value.width == Width::Integer => self.planned(value),
            None => self.planned(value).dot(quote!(int())),
        }
    }

    fn set_number(
        &mut self,
        target: &Target,
        value: Code,
        rounding: Rounding,
        check: Check,
    ) -> Code {
        let value = self.passable(value, target);
        let (suffix, mode) = match rounding {
            Rounding::Truncation => ("", None),
            Rounding::NearestAwayFromZero => ("_rounded", None),
            mode => ("_with", Some(ident(&format!("{mode:?}")))),
        };
        let method =
            format_ident!("{}set{suffix}", if check == Check::Checked { "checked_" } else { "" });
        let (place, mode) = (&target.place, mode.into_iter());
        Code::atom(quote!(#place.#method(#value #(, Rounding::#mode)*)))
    }

    /// `DIVIDE ... REMAINDER`. Under ON SIZE ERROR it gives whether there was one.
    pub fn divide(
        &mut self,
        [dividend, divisor]: [&Expr; 2],
        quotient: &Receiver,
        rest: &Reference,
        checked: bool,
    ) -> Option<Code> {
        let check = if checked { Check::Checked } else { Check::Unchecked };
        let remainder = remainder(self.program, dividend, divisor, quotient.target.item);
        let remainder_plan = plan(self.program, &remainder);
        // The remainder needs both operands as they were before the quotient was stored.
        let is_changed = [dividend, divisor]
            .iter()
            .any(|operand| self.conflict(&quotient.target, operand) != Conflict::None);
        let (remainder_plan, reads) = if is_changed {
            let code = self.planned(&remainder_plan);
            (remainder_plan.named(self.bind("remainder", code).to_string(), true), None)
        } else {
            (remainder_plan, Some(&remainder))
        };
        let division = Expr::binary(dividend.clone(), Operator::Divide, divisor.clone());
        let first =
            self.receive(quotient, None, plan(self.program, &division), Some(&division), check);
        self.say(if checked { quote!(let size_error = #first.is_err()) } else { first.tokens });
        let rest = Receiver { target: rest.clone(), rounding: Rounding::Truncation };
        let second = self.receive(&rest, None, remainder_plan, reads, check);
        self.say(if checked {
            quote!(let size_error = size_error || #second.is_err())
        } else {
            second.tokens
        });
        checked.then(|| Code::atom(quote!(size_error)))
    }
}

//! Sends each straight-line statement to the code that writes it.

use quote::quote;

use super::code::{Code, integer};
use super::coder::Coder;
use crate::program::*;

impl Coder<'_> {
    pub fn action(&mut self, action: &Action) {
        match action {
            Action::Move { source, targets } => self.move_statement(source, targets),
            Action::Arithmetic(computations) => self.arithmetic(computations),
            Action::DivideRemainder { dividend, divisor, quotient, remainder } => {
                self.divide([dividend, divisor], quotient, remainder, false);
            }
            Action::Initialize(statement) => self.initialize(statement),
            Action::SetCondition { condition, subscripts, to } => {
                self.set_condition(*condition, subscripts, *to)
            }
            Action::SetSwitch { switch, on } => {
                let (unit, switch) = (self.unit(), integer((*switch).into()));
                self.say(quote!(#unit.set_switch(#switch, #on)));
            }
            Action::Display { operands, upon, advancing } => {
                self.display(operands, *upon, *advancing)
            }
            Action::Accept { target, from } => {
                self.accept(target, from, false);
            }
            Action::String { sources, into, pointer } => {
                let statement = self.string(sources, into, pointer.as_ref());
                self.say(statement);
            }
            Action::Unstring(statement) => self.unstring(statement),
            Action::Tally { subject, phrases } => self.tally(subject, phrases),
            Action::Replace { subject, phrases } => self.replace(subject, phrases),
            Action::Convert { subject, from, to, bounds } => {
                self.convert(subject, from, to, bounds)
            }
            Action::SortTable { table, keys, collating } => {
                self.sort_table(table, keys, *collating)
            }
            Action::Call(call) => {
                self.call(call, false);
            }
            Action::Screen(action) => {
                self.screen_action(action, false);
            }
            Action::Cancel(name) => self.cancel(name),
            Action::SetAddress { record, to } => self.set_address(*record, to),
            Action::Allocate { what, initialized, returning } => {
                self.allocate(what, *initialized, returning.as_ref())
            }
            Action::Free(address) => self.free(address),
            Action::Pause => {
                let unit = self.unit();
                let line = self.tried(quote!(#unit.accept()));
                self.say(line);
            }
            Action::Report(report, action) => self.report_action(*report, action),
            Action::Commit => {
                let unit = self.unit();
                let call = self.tried(quote!(#unit.commit()));
                self.say(call);
            }
        }
    }

    /// Does the action, and gives whether its conditional phrase applies.
    pub fn watched_action(&mut self, action: &Action) -> Code {
        let applies = match action {
            Action::Arithmetic(computations) => Some(self.checked_arithmetic(computations)),
            Action::DivideRemainder { dividend, divisor, quotient, remainder } => {
                self.divide([dividend, divisor], quotient, remainder, true)
            }
            Action::Accept { target, from } => self.accept(target, from, true),
            Action::String { sources, into, pointer } => {
                let statement = self.string(sources, into, pointer.as_ref());
                let outcome = self.bind("strung", statement);
                Some(Code::atom(quote!(#outcome.overflowed())))
            }
            Action::Unstring(statement) => {
                self.unstring(statement);
                Some(Code::atom(quote!(fields.overflowed())))
            }
            Action::Call(call) => self.call(call, true),
            Action::Screen(action) => self.screen_action(action, true),
            _ => None,
        };
        applies.expect("lowering tests only the actions that have a conditional phrase")
    }
}

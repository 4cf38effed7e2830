//! The arithmetic statements, and CORRESPONDING.

use hashbrown::HashMap;

use super::Analyzer;
use super::category::Nature;
use super::statement::{Steps, action, move_to};
use crate::program::{
    Action, Computation, Expr, ItemId, Kind, Operator, Receiver, Reference, StatementKind,
};
use crate::syntax::{self, Identifier};

impl Analyzer<'_> {
    pub(super) fn compute(
        &mut self,
        value: &syntax::Expr,
        operator: Option<Operator>,
        receivers: &[syntax::Receiver],
    ) -> Steps {
        let value = self.number(value);
        let receivers = self.each(receivers, |this, it| this.receiver(it, operator.is_none()))?;
        Some(vec![action(Action::Arithmetic(vec![Computation {
            value: value?,
            operator,
            receivers,
        }]))])
    }

    pub(super) fn divide_remainder(
        &mut self,
        dividend: &syntax::Expr,
        divisor: &syntax::Expr,
        quotient: &syntax::Receiver,
        remainder: &Identifier,
    ) -> Steps {
        let (dividend, divisor) = (self.number_or_digits(dividend), self.number_or_digits(divisor));
        let (quotient, remainder) = (self.receiver(quotient, true), self.result(remainder, true)?);
        let (dividend, divisor, quotient) = (dividend?, divisor?, quotient?);
        let (quotient, remainder) = (Box::new(quotient), Box::new(remainder));
        Some(vec![action(Action::DivideRemainder { dividend, divisor, quotient, remainder })])
    }

    fn receiver(&mut self, written: &syntax::Receiver, may_edit: bool) -> Option<Receiver> {
        Some(Receiver {
            target: self.result(&written.target, may_edit)?,
            rounding: written.rounding,
        })
    }

    /// An item that is only stored into may be edited.
    fn result(&mut self, name: &Identifier, may_edit: bool) -> Option<Reference> {
        self.target_of(name, |it| it.is_number() || may_edit && it == Nature::Edited, "a number")
    }

    pub(super) fn corresponding(
        &mut self,
        operator: Option<Operator>,
        source: &Identifier,
        targets: &[syntax::Receiver],
    ) -> Steps {
        let from = self.item(source).and_then(|item| self.reference_to(item, source))?;
        let is_group = |nature| nature == Nature::Group;
        self.check_nature(self.nature_of(&from), is_group, source.span, "a group")?;
        let (mut steps, mut computations) = (Vec::new(), Vec::new());
        for syntax::Receiver { target: name, rounding } in targets {
            let to = self.target_of(name, is_group, "a group")?;
            let mut pairs = Vec::new();
            self.pairs(from.item, to.item, &mut pairs);
            for (source, target) in pairs {
                let value = Expr::Item(Reference { item: source, ..from.clone() });
                let target = Reference { item: target, ..to.clone() };
                if operator.is_none() {
                    self.check_move(&value, &target, name.span)?;
                    steps.push(move_to(value, target));
                } else if self.nature(&value).is_number() && self.nature_of(&target).is_number() {
                    let receivers = vec![Receiver { target, rounding: *rounding }];
                    computations.push(Computation { value, operator, receivers });
                }
            }
        }
        if !computations.is_empty() {
            steps.push(action(Action::Arithmetic(computations)));
        } else if steps.is_empty() {
            self.warn(
                source.span,
                "no items correspond",
                "give the items the same names in both groups",
            );
            steps.push(StatementKind::Continue);
        }
        Some(steps)
    }

    /// Adds the items under the two groups that have the same names all the way down.
    fn pairs(&self, source: ItemId, target: ItemId, pairs: &mut Vec<(ItemId, ItemId)>) {
        let parts = |group: ItemId| {
            self.program[group].children.iter().filter_map(|&id| {
                let item = &self.program[id];
                let takes_part = item.overlay.is_none()
                    && item.occurs.is_none()
                    && !matches!(item.kind, Kind::Index | Kind::Pointer)
                    && !self.names.faulty.contains(&id);
                Some((item.name.as_ref().filter(|_| takes_part)?, id))
            })
        };
        let targets: HashMap<_, _> = parts(target).collect();
        for (from, to) in parts(source).filter_map(|(name, from)| Some((from, *targets.get(name)?)))
        {
            if self.program[from].kind == Kind::Group && self.program[to].kind == Kind::Group {
                self.pairs(from, to, pairs);
            } else {
                pairs.push((from, to));
            }
        }
    }
}

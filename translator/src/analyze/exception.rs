//! Notes of the last exception, which are made only in a source file that asks for it.

use super::Analyzer;
use super::routine::support_call;
use super::statement::statements;
use crate::program::*;
use crate::source::{Span, Tokenized};

pub fn asks_for_exceptions(source: &Tokenized) -> bool {
    source.tokens.iter().any(|token| matches!(token.word(), "EXCEPTION-STATUS" | "EXCEPTION-FILE"))
}

/// An empty `name` clears it.
pub fn note(name: &str) -> StatementKind {
    support_call(&support::NOTE_EXCEPTION, vec![Argument::Content(Expr::text(name))])
}

impl Analyzer<'_> {
    /// Has the last of `steps` note the exception that it may raise. Files note their own.
    pub(super) fn note_exceptions(&self, steps: &mut Vec<StatementKind>, span: Span) {
        let Some(StatementKind::Action(action, handlers)) = steps.last_mut() else { return };
        let mut divisors = Vec::new();
        let name = match action {
            _ if !self.program.notes_exceptions => return,
            Action::Arithmetic(computations) => {
                for Computation { value, operator, .. } in computations {
                    divisors.extend((*operator == Some(Operator::Divide)).then(|| value.clone()));
                    find_divisors(value, &mut divisors);
                }
                "EC-SIZE-OVERFLOW"
            }
            Action::DivideRemainder { divisor, .. } => {
                divisors.push(divisor.clone());
                "EC-SIZE-OVERFLOW"
            }
            Action::String { .. } => "EC-OVERFLOW-STRING",
            Action::Unstring(_) => "EC-OVERFLOW-UNSTRING",
            Action::Call(_) if handlers.on.is_some() => "EC-PROGRAM-NOT-FOUND",
            Action::Accept { from, .. } if from.may_be_absent() => "EC-IMP-ACCEPT",
            _ => return,
        };
        let is_zero = |divisor| Condition::Compare(divisor, Relation::Equal, Expr::Zero);
        let by_zero = (!divisors.is_empty()).then(|| divisors.into_iter().map(is_zero).collect());
        let either = |condition, otherwise| StatementKind::If {
            condition: Condition::Or(condition),
            then: statements([note("EC-SIZE-ZERO-DIVIDE")], span),
            otherwise,
        };
        // SIZE ERROR changes what is stored, so a statement without the phrase cannot be given one.
        if name == "EC-SIZE-OVERFLOW" && handlers.on.is_none() && handlers.not_on.is_none() {
            let before = steps.len() - 1;
            steps.splice(before..before, by_zero.map(|condition| either(condition, Vec::new())));
            return;
        }
        let noting = match by_zero {
            Some(condition) => either(condition, statements([note(name)], span)),
            None => note(name),
        };
        handlers.on.get_or_insert_default().splice(0..0, statements([noting], span));
    }
}

fn find_divisors(value: &Expr, divisors: &mut Vec<Expr>) {
    if let Expr::Negate(inner) = value {
        find_divisors(inner, divisors);
    } else if let Expr::Binary(left, operator, right) = value {
        find_divisors(left, divisors);
        find_divisors(right, divisors);
        divisors.extend((*operator == Operator::Divide).then(|| (**right).clone()));
    }
}

//! EVALUATE, PERFORM, GO TO, ALTER and the ways out of a program.

use super::Analyzer;
use super::category::Nature;
use super::literal::whole_number;
use super::statement::{Steps, move_to};
use crate::program::{Condition, Expr, PerformBody, Repeat, StatementKind, Varying, When};
use crate::source::Span;
use crate::syntax::{self, Identifier, Name};

impl Analyzer<'_> {
    pub(super) fn evaluate(&mut self, written: &syntax::Evaluate) -> Steps {
        let subjects = self.each(&written.subjects, Self::selection_subject);
        let arms = self.each(&written.arms, |this, (stacked, body)| {
            let conditions = subjects.as_ref().and_then(|subjects| {
                this.each(stacked, |this, objects| this.selection(subjects, objects))
            });
            let body = this.block(body);
            let mut conditions = conditions?;
            let condition = if conditions.len() == 1 {
                conditions.remove(0)
            } else {
                Condition::Or(conditions)
            };
            Some(When { condition, body })
        });
        let other = self.block(&written.other);
        Some(vec![StatementKind::Evaluate { arms: subjects.and(arms)?, other }])
    }

    pub(super) fn perform(&mut self, body: &syntax::PerformBody, repeat: &syntax::Repeat) -> Steps {
        let repeat = self.repeat(repeat);
        let body = match body {
            syntax::PerformBody::Procedure(range) => {
                PerformBody::Procedure(self.procedure_range(range)?)
            }
            syntax::PerformBody::Inline(statements) => {
                self.procedures.loops += 1;
                let block = self.block(statements);
                self.procedures.loops -= 1;
                PerformBody::Inline(block)
            }
        };
        Some(vec![StatementKind::Perform { body, repeat: repeat? }])
    }

    fn repeat(&mut self, written: &syntax::Repeat) -> Option<Repeat> {
        Some(match written {
            syntax::Repeat::Once => Repeat::Once,
            syntax::Repeat::Forever => Repeat::Forever,
            syntax::Repeat::Times(count) => Repeat::Times(self.integer(count)?),
            syntax::Repeat::Until(condition, test) => {
                Repeat::Until { condition: self.condition(condition)?, test: *test }
            }
            syntax::Repeat::Varying(levels, test) => {
                Repeat::Varying { levels: self.each(levels, Self::varying)?, test: *test }
            }
        })
    }

    fn varying(&mut self, written: &syntax::Varying) -> Option<Varying> {
        let counter = self.target_of(&written.counter, Nature::is_number, "a number");
        let from = self.number(&written.from);
        let by = self.optional(&written.by, |this, written| {
            let step = this.number(written)?;
            let moves = whole_number(&step) != Some(0);
            this.require(
                moves,
                written.span,
                "the step of a PERFORM is zero",
                "give another step",
            )?;
            Some(step)
        });
        let until = self.condition(&written.until);
        Some(Varying {
            counter: counter?,
            from: from?,
            by: by?.unwrap_or(Expr::integer(1)),
            until: until?,
        })
    }

    pub(super) fn go_to(
        &mut self,
        targets: &[Identifier],
        depending_on: &Option<syntax::Expr>,
        span: Span,
    ) -> Steps {
        let targets = self.each(targets, |this, name| Some(this.procedure(name)?.first))?;
        Some(vec![match (self.optional(depending_on, Self::integer)?, targets.len()) {
            (None, 0 | 1) => StatementKind::GoTo(targets.first().copied()),
            (Some(selector), 1..) => StatementKind::GoToDepending { targets, selector },
            _ => {
                let message = "GO TO needs one procedure, or a list of them and DEPENDING ON";
                return self.refuse(
                    span,
                    message,
                    "look for a missing period after the first name",
                );
            }
        }])
    }

    pub(super) fn alter(
        &mut self,
        (name, target): &(Identifier, Identifier),
    ) -> Option<StatementKind> {
        let (altered, target) = (self.procedure(name)?, self.procedure(target)?.first);
        let paragraph = altered.last;
        let is_alterable =
            altered.section.is_none() && self.procedures.alterable.contains(&paragraph);
        let message = format!("{} cannot be altered", name.name);
        self.require(
            is_alterable,
            name.span,
            &message,
            "name a paragraph that holds only a GO TO",
        )?;
        self.procedures.altered.insert(paragraph);
        Some(StatementKind::Alter { paragraph, target })
    }

    /// STOP RUN, GOBACK or EXIT, after a move to RETURN-CODE if it has a value.
    pub(super) fn leave(&mut self, how: StatementKind, returning: &Option<syntax::Expr>) -> Steps {
        let Some(written) = returning else { return Some(vec![how]) };
        let register =
            self.register(&Name { text: "RETURN-CODE".to_owned(), span: written.span })?;
        Some(vec![move_to(self.number(written)?, register), how])
    }
}

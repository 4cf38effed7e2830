//! Where each kind of statement sets off its triggers.

use std::slice;

use crate::analyze::Analyzer;
use crate::analyze::statement::{action, move_to, statements};
use crate::program::{
    Action, Block, Computation, Condition, Exit, Expr, FileOperation, FileVerb, Handlers, Kind,
    LoopTest, Modification, Operator, ParagraphId, PerformBody, Receiver, Reference, Repeat,
    Rounding, SortEnd, StatementKind, Varying,
};
use crate::source::Span;

impl Analyzer<'_> {
    /// Adds triggers to the steps of one statement. `around` is what its outer statement touched.
    pub(in crate::analyze) fn debug_statement(
        &mut self,
        steps: Vec<StatementKind>,
        around: Vec<Reference>,
        span: Span,
    ) -> Vec<StatementKind> {
        let touched = std::mem::replace(&mut self.debugging.touched, around);
        if !self.debugging.is_active {
            return steps;
        }
        let count = steps.len();
        let debugged = steps.into_iter().enumerate().flat_map(|(index, step)| {
            self.debug_step(step, if index + 1 == count { &touched } else { &[] }, span)
        });
        debugged.collect()
    }

    #[deny(clippy::wildcard_enum_match_arm)]
    fn debug_step(
        &mut self,
        step: StatementKind,
        touched: &[Reference],
        span: Span,
    ) -> Vec<StatementKind> {
        let mut steps = self.item_triggers(touched, span);
        match step {
            StatementKind::Perform { body, repeat } => {
                return self.debug_perform(body, repeat, touched, span);
            }
            StatementKind::File(operation, handlers) => {
                if matches!(operation.verb, FileVerb::Write { .. } | FileVerb::Rewrite { .. }) {
                    steps.push(StatementKind::File(operation, handlers));
                } else {
                    steps.splice(..0, self.debug_file(operation, handlers, span));
                }
            }
            StatementKind::Action(..) => steps.insert(0, step),
            StatementKind::Alter { paragraph, target } => {
                steps.push(step);
                // The trigger's paragraph, which has the name, comes just before the GO TO's.
                let named = ParagraphId(paragraph.0.saturating_sub(1));
                steps.extend(self.debugging.procedures.get(&named).and_then(|&section| {
                    let contents = Some(Expr::text(self.procedure_name(target)));
                    self.trigger(
                        section,
                        self.line(span),
                        &self.procedure_name(named),
                        contents,
                        &[],
                    )
                }));
            }
            StatementKind::GoTo(_) | StatementKind::GoToDepending { .. } => {
                steps.extend(self.cause(" ", span).into_iter().chain([step]));
            }
            StatementKind::Sort(ref sort) => {
                let cause = match &sort.input {
                    SortEnd::Procedure(input) => {
                        self.debugging.sort_inputs.push(input.last);
                        "SORT INPUT"
                    }
                    SortEnd::Files(_) if sort.is_merge => "MERGE OUTPUT",
                    SortEnd::Files(_) => "SORT OUTPUT",
                };
                steps.extend(self.cause(cause, span).into_iter().chain([step]));
            }
            StatementKind::Continue
            | StatementKind::If { .. }
            | StatementKind::Evaluate { .. }
            | StatementKind::NextSentence
            | StatementKind::Exit(_)
            | StatementKind::StopRun
            | StatementKind::GoBack
            | StatementKind::Search(_)
            | StatementKind::SearchAll(_) => steps.push(step),
        }
        steps
    }

    fn item_triggers(&self, touched: &[Reference], span: Span) -> Vec<StatementKind> {
        let trigger = |reference: &Reference| {
            let watched = self.debugging.items.get(&reference.item)?;
            // The contents are the item's bytes, whatever its usage.
            let bytes = Modification { start: Expr::integer(1), length: None };
            let contents = match self.program[reference.item].kind {
                Kind::Index | Kind::Pointer => None,
                _ => Some(Expr::Item(Reference {
                    modification: Some(bytes.into()),
                    ..reference.clone()
                })),
            };
            self.trigger(
                watched.section,
                self.line(span),
                &watched.name,
                contents,
                &reference.subscripts,
            )
        };
        touched.iter().filter_map(trigger).collect()
    }

    /// A READ sets off its file's trigger only if it succeeds, and the other verbs in any case.
    fn debug_file(
        &self,
        operation: FileOperation,
        mut handlers: Handlers,
        span: Span,
    ) -> Vec<StatementKind> {
        let file = &self.program[operation.file];
        let trigger = |contents| {
            let section = *self.debugging.files.get(&operation.file)?;
            self.trigger(section, self.line(span), &file.name, contents, &[])
        };
        let prepend = |block: &mut Block, trigger| _ = block.splice(..0, statements(trigger, span));
        let mut after = None;
        if let FileVerb::Read { .. } = operation.verb {
            let record =
                file.records.iter().copied().max_by_key(|&record| self.program[record].size);
            if let Some(trigger) = trigger(record.map(Expr::item)) {
                prepend(handlers.not_on.get_or_insert_default(), Some(trigger));
            }
        } else if let Some(on) = &mut handlers.on {
            prepend(on, trigger(None));
            prepend(handlers.not_on.get_or_insert_default(), trigger(None));
        } else if let Some(not_on) = &mut handlers.not_on {
            prepend(not_on, trigger(None));
        } else {
            after = trigger(None);
        }
        [StatementKind::File(operation, handlers)].into_iter().chain(after).collect()
    }

    fn debug_perform(
        &self,
        body: PerformBody,
        repeat: Repeat,
        touched: &[Reference],
        span: Span,
    ) -> Vec<StatementKind> {
        let is_procedure = matches!(body, PerformBody::Procedure(_));
        let body = match body {
            PerformBody::Inline(block) => block,
            procedure => {
                let once = StatementKind::Perform { body: procedure, repeat: Repeat::Once };
                statements(self.cause("PERFORM LOOP", span).into_iter().chain([once]), span)
            }
        };
        let (mut steps, repeat) = match repeat {
            // An inline body may hold an EXIT PERFORM, so its loop must stay as it is.
            Repeat::Varying { levels, test: LoopTest::Before } if is_procedure => {
                let mut steps: Vec<_> =
                    levels.iter().flat_map(|level| self.restart(level, span)).collect();
                steps.extend(self.spelled_out(&levels, body, span).into_iter().map(|it| it.kind));
                return steps;
            }
            Repeat::Until { condition, test: LoopTest::Before } if is_procedure => {
                return vec![self.until(&condition, body, span)];
            }
            Repeat::Once if is_procedure => return body.into_iter().map(|it| it.kind).collect(),
            repeat => (self.item_triggers(touched, span), repeat),
        };
        steps.push(StatementKind::Perform { body: PerformBody::Inline(body), repeat });
        steps
    }

    /// PERFORM VARYING as plain loops, with a trigger at each change and each test.
    fn spelled_out(&self, levels: &[Varying], body: Block, span: Span) -> Block {
        let [level, inner @ ..] = levels else { return body };
        let mut body = self.spelled_out(inner, body, span);
        let receivers =
            vec![Receiver { target: level.counter.clone(), rounding: Rounding::Truncation }];
        let step =
            Computation { value: level.by.clone(), operator: Some(Operator::Add), receivers };
        let mut steps = vec![action(Action::Arithmetic(vec![step]))];
        steps.extend(self.item_triggers(slice::from_ref(&level.counter), span));
        steps.extend(inner.first().into_iter().flat_map(|inner| self.restart(inner, span)));
        body.extend(statements(steps, span));
        statements([self.until(&level.until, body, span)], span)
    }

    fn restart(&self, level: &Varying, span: Span) -> Vec<StatementKind> {
        let mut steps = vec![move_to(level.from.clone(), level.counter.clone())];
        steps.extend(self.item_triggers(slice::from_ref(&level.counter), span));
        steps
    }

    fn until(&self, condition: &Condition, body: Block, span: Span) -> StatementKind {
        let mut tested = Vec::new();
        items_in_condition(condition, &mut tested);
        let mut steps = self.item_triggers(&tested, span);
        let then = statements([StatementKind::Exit(Exit::Perform)], span);
        steps.push(StatementKind::If { condition: condition.clone(), then, otherwise: Vec::new() });
        let body = statements(steps, span).into_iter().chain(body).collect();
        StatementKind::Perform { body: PerformBody::Inline(body), repeat: Repeat::Forever }
    }
}

#[deny(clippy::wildcard_enum_match_arm)]
fn items_in_condition(condition: &Condition, found: &mut Vec<Reference>) {
    match condition {
        Condition::Compare(left, _, right) => {
            [left, right].into_iter().for_each(|it| items_in(it, found))
        }
        Condition::Class(value, _) => items_in(value, found),
        Condition::Not(_) | Condition::And(_) | Condition::Or(_) | Condition::After(..) => {
            condition.parts().iter().for_each(|part| items_in_condition(part, found));
        }
        Condition::Name(..)
        | Condition::Switch(_)
        | Condition::Omitted(_)
        | Condition::Report(..)
        | Condition::Constant(_) => {}
    }
}

/// The items whose values it takes, without their subscripts.
fn items_in(value: &Expr, found: &mut Vec<Reference>) {
    let Expr::Item(reference) = value else {
        return value.parts().for_each(|part| items_in(part, found));
    };
    if !found.contains(reference) {
        found.push(reference.clone());
    }
}

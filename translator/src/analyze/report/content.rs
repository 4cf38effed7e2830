//! What a field shows: SOURCE, VALUE, a total, or what the program stored.

use super::Rd;
use super::build::{Say, linear};
use super::form::{Form, TEXT};
use super::tree::{Advance, Field, Node};
use crate::analyze::Analyzer;
use crate::analyze::category::Nature;
use crate::analyze::data::new_item;
use crate::analyze::statement::move_to;
use crate::program::logic::{any, simplified};
use crate::program::{
    self, Action, Block, Column, Computation, Condition, DataSection, Expr, Handlers, ItemId, Kind,
    Receiver, Reference, ReportAction, ReportTest, Rounding, StatementKind, When,
};
use crate::source::Span;
use crate::syntax::{self, Anchor, Content, Overflow, ReportEntry};

/// One appearance of a printable field.
#[derive(Clone)]
pub struct Target<'f> {
    pub say: Say,
    pub column: Column,
    pub form: &'f Form,
    /// What its picture is named after.
    pub word: String,
}

impl<'a> Analyzer<'a> {
    pub(super) fn print_field(
        &mut self,
        rd: &Rd<'a>,
        node: &Node<'a>,
        field: &Field,
    ) -> Option<Block> {
        let (entry, say, group) = (node.entry, self.say(node.entry.span), self.scope().group);
        let column = field.columns.get(self.repetition_place(node, field.columns.len()));
        let column = column.map(|column| match (*column, field.anchor) {
            (Advance::Plus(distance), _) => Column::Plus(distance),
            (Advance::At(column), Anchor::Left) => {
                Column::Left(self.scope().shifted(column, false))
            }
            (Advance::At(column), Anchor::Right) => {
                Column::Right(self.scope().shifted(column, false))
            }
            (Advance::At(column), Anchor::Center) => {
                Column::Center(self.scope().shifted(column, false))
            }
        });
        let target = |word: &str| {
            let word = entry.name.as_ref().map_or(word, |name| &name.text).to_owned();
            Some(Target { say, column: column.clone()?, form: field.form.as_ref()?, word })
        };
        let put =
            |text| {
                Vec::from_iter(column.clone().map(|column| {
                    say.action(ReportAction::Put { column, text, is_trimmed: false })
                }))
            };
        if let Some(counter) = self.counter_at(group, node.id) {
            let word = self.program[self.reports.counters[counter].item].name.clone()?;
            return self.show_total(rd, entry, counter, &target(&word)?);
        }
        if node.is_filled_by_program() {
            return Some(vec![say.action(ReportAction::Keep(column?, self.filled_field(node)?))]);
        }
        if entry.alternatives.is_empty() {
            return Some(put(Expr::text(" ")));
        }
        self.choose(rd, entry, &mut |this, content| match content {
            Content::Function { name, parameters } => {
                let target = target(&name.text);
                let blank = if target.is_none() { put(Expr::text(" ")) } else { Vec::new() };
                let mut block = this.function_clause(say, name, parameters, target.as_ref())?;
                block.extend(blank);
                Some(block)
            }
            Content::Value(values) => {
                let written = &values[this.scope().operand_place(values.len())];
                let value = this.literal(written)?;
                match target("VALUE") {
                    Some(target) => this.show_value(value, written.span, &target),
                    None => Some(put(value)),
                }
            }
            Content::Source(sources) => {
                let written = &sources[this.scope().operand_place(sources.len())];
                let (value, terms) = this.source(written)?;
                let names = super::storage::parts(written)
                    .into_iter()
                    .find_map(syntax::Expr::as_identifier);
                let Some(target) = target(names.map_or("RESULT", |it| &it.name.text)) else {
                    return Some(Vec::new());
                };
                let mut block = this.show_source(rd, entry, (value, written.span), &target)?;
                block.extend(this.if_overflowed(rd, &terms, &target));
                Some(block)
            }
        })
    }

    /// What `each` makes of the entry's SOURCE, VALUE or FUNCTION, or of the one that is chosen.
    pub(super) fn choose(
        &mut self,
        rd: &Rd<'a>,
        entry: &'a ReportEntry,
        each: &mut dyn FnMut(&mut Self, &'a Content) -> Option<Block>,
    ) -> Option<Block> {
        let choices = self.each(&entry.alternatives, |this, it| {
            let condition =
                this.optional(&it.presence, |this, presence| this.presence(rd, presence));
            Some((
                each(this, &it.content)?,
                simplified(&condition?.unwrap_or(Condition::Constant(true))),
            ))
        })?;
        let (mut arms, mut other) = (Vec::new(), Vec::new());
        for (body, condition) in choices {
            match condition {
                Condition::Constant(false) => {}
                Condition::Constant(true) => {
                    other = body;
                    break;
                }
                condition => arms.push(When { condition, body }),
            }
        }
        while other.is_empty() && arms.pop_if(|arm| arm.body.is_empty()).is_some() {}
        Some(if arms.is_empty() {
            other
        } else {
            vec![self.say(entry.span).statement(StatementKind::Evaluate { arms, other })]
        })
    }

    /// A SOURCE operand, and the counters of its terms.
    pub(super) fn source(&mut self, written: &syntax::Expr) -> Option<(Expr, Vec<usize>)> {
        let scope = self.scope();
        (scope.terms, scope.may_read_column) = (Some(Vec::new()), true);
        let value = self.operand(written);
        self.scope().may_read_column = false;
        let terms = self.scope().terms.take();
        value.zip(terms)
    }

    /// A SUM or COUNT term.
    pub(in crate::analyze) fn term(&mut self, span: Span) -> Option<Expr> {
        let group = self.reports.scope.as_ref().filter(|it| it.terms.is_some()).map(|it| it.group);
        let is_here =
            |it: &super::total::Counter| it.is_term && Some(it.group) == group && it.span == span;
        let Some(counter) = self.reports.counters.iter().position(is_here) else {
            let message = "SUM and COUNT can be terms only of a SOURCE";
            return self.refuse(
                span,
                message,
                "give the total an entry with a name, and use that name",
            );
        };
        self.scope().terms.as_mut()?.push(counter);
        Some(self.total_value(counter))
    }

    pub(super) fn filled_field(&mut self, node: &Node) -> Option<Reference> {
        let item = *self.reports.filled.get(&node.id)?;
        let (axes, occurrences): (Vec<_>, _) =
            self.scope().axes.iter().map(|it| (it.axis, it.occurrence.clone())).unzip();
        Some(Reference { subscripts: linear(&axes, occurrences), ..item.into() })
    }

    /// An item that lies in the target's columns. Without `is_new` it is the field placed last.
    fn field_item(&mut self, target: &Target, kind: Kind, is_new: bool) -> ItemId {
        let Target { say, column, form, word } = target;
        let item = self.add_item(new_item(
            Some(word.clone()),
            say.span,
            DataSection::Report,
            kind,
            form.size,
        ));
        let field =
            program::Field { column: is_new.then(|| column.clone()), shape: form.shape.clone() };
        self.program.reports[say.report.0].fields.insert(item, field);
        item
    }

    fn with_marks(target: &Target, kind: StatementKind) -> Block {
        let marks = target
            .form
            .marks
            .clone()
            .map(|(leading, trailing)| ReportAction::MarkSign { leading, trailing });
        [target.say.statement(kind)]
            .into_iter()
            .chain(marks.map(|it| target.say.action(it)))
            .collect()
    }

    /// A MOVE to the field.
    pub(super) fn show(&mut self, value: Expr, span: Span, target: &Target) -> Option<Block> {
        let Target { say, column, form, .. } = target;
        let is_trimmed_text =
            form.shape.as_ref().is_some_and(|shape| *shape == format!("<X({})", form.size))
                && form.kind == TEXT
                && matches!(
                    self.nature(&value),
                    Nature::Alphanumeric | Nature::Alphabetic | Nature::Group
                )
                && self.fixed_length(&value).is_some_and(|length| length <= form.size);
        if is_trimmed_text {
            return Some(vec![say.action(ReportAction::Put {
                column: column.clone(),
                text: value,
                is_trimmed: true,
            })]);
        }
        let item = self.field_item(target, form.kind.clone(), true);
        self.check_move(&value, &item.into(), span)?;
        Some(Self::with_marks(target, move_to(value, item)))
    }

    /// Characters are not edited, as in any VALUE clause.
    pub(super) fn show_value(&mut self, value: Expr, span: Span, target: &Target) -> Option<Block> {
        let Target { say, column, form, .. } = target;
        if form.shape.is_none() && self.fixed_length(&value) == Some(form.size) {
            return Some(vec![say.action(ReportAction::Put {
                column: column.clone(),
                text: value,
                is_trimmed: false,
            })]);
        }
        if matches!(form.kind, Kind::Text { .. }) || !matches!(value, Expr::Text(_) | Expr::All(_))
        {
            return self.show(value, span, target);
        }
        let item = self.field_item(target, TEXT, true);
        Some(Self::with_marks(target, move_to(value, item)))
    }

    fn show_source(
        &mut self,
        rd: &Rd,
        entry: &ReportEntry,
        (value, span): (Expr, Span),
        target: &Target,
    ) -> Option<Block> {
        let say = target.say;
        if !matches!(value, Expr::Binary(..) | Expr::Negate(_)) && entry.rounded.is_none() {
            return self.show(value, span, target);
        }
        self.check_nature(self.nature(&value), Nature::is_number, span, "a number")?;
        let message = "a SOURCE that is an arithmetic expression needs a numeric PICTURE";
        self.require(
            target.form.precision().is_some(),
            span,
            message,
            "use a PICTURE such as ZZ9.99",
        )?;
        let on = match &rd.written.overflow {
            Some(Overflow::Omitted) => None,
            Some(Overflow::Stop) => {
                let (word, report) = (&target.word, &rd.written.name);
                let fault = format!("OVERFLOW STOP ends the run: field {word} of report {report}");
                Some(vec![self.flush(say), say.action(ReportAction::Stop(fault))])
            }
            Some(Overflow::Replace(_)) => Some(self.overflow_text(&rd.written.overflow, target)?),
            _ => Some(vec![say.action(ReportAction::Overflow(target.word.clone()))]),
        };
        Some(self.compute_into(value, entry, on, target))
    }

    fn compute_into(
        &mut self,
        value: Expr,
        entry: &ReportEntry,
        on: Option<Block>,
        target: &Target,
    ) -> Block {
        let rounding = if entry.rounded.is_some() {
            Rounding::NearestAwayFromZero
        } else {
            Rounding::Truncation
        };
        let item = self.field_item(target, target.form.kind.clone(), true);
        let computation = Computation {
            value,
            operator: None,
            receivers: vec![Receiver { target: item.into(), rounding }],
        };
        Self::with_marks(
            target,
            StatementKind::Action(
                Action::Arithmetic(vec![computation]),
                Handlers { on, not_on: None },
            ),
        )
    }

    /// Overwrites the field with the literal of REPLACE BY, or else with spaces.
    fn overflow_text(&mut self, overflow: &Option<Overflow>, target: &Target) -> Option<Block> {
        let value = match overflow {
            Some(Overflow::Replace(literal)) => self.literal(literal)?,
            _ => Expr::text(""),
        };
        let text = match value {
            Expr::Text(_) => value,
            Expr::All(pattern) => {
                Expr::text(pattern.into_iter().cycle().take(target.form.width).collect::<Vec<_>>())
            }
            number => {
                let item = self.field_item(target, target.form.kind.clone(), false);
                return Some(vec![target.say.statement(move_to(number, item))]);
            }
        };
        Some(vec![target.say.action(ReportAction::Replace(text))])
    }

    fn show_total(
        &mut self,
        rd: &Rd,
        entry: &ReportEntry,
        counter: usize,
        target: &Target,
    ) -> Option<Block> {
        let is_replaced = matches!(rd.written.sum_overflow, Some(Overflow::Replace(_)));
        if target.form.shape.is_none() && entry.rounded.is_none() && !is_replaced {
            let (field, total) =
                (self.field_item(target, target.form.kind.clone(), true), self.own_total(counter));
            return Some(vec![target.say.action(ReportAction::ShowTotal { field, total })]);
        }
        let value = self.total_value(counter);
        let mut block = self.compute_into(value, entry, None, target);
        block.extend(self.if_overflowed(rd, &[counter], target));
        Some(block)
    }

    fn if_overflowed(&mut self, rd: &Rd, counters: &[usize], target: &Target) -> Block {
        let (say, overflow) = (target.say, &rd.written.sum_overflow);
        if counters.is_empty() || matches!(overflow, Some(Overflow::Omitted | Overflow::Stop)) {
            return Vec::new();
        }
        let tests: Vec<_> = counters
            .iter()
            .map(|&it| say.test(ReportTest::Overflowed(self.own_total(it))))
            .collect();
        let replacement = self.overflow_text(overflow, target).unwrap_or_default();
        say.when(&any(tests), replacement)
    }
}

//! Uses of items whose place only the run can tell, as plainer statements and conditions.

use super::Analyzer;
use super::data::new_item;
use super::statement::{action, move_to, statements};
use crate::options::Bounds;
use crate::program::logic::meaning_of;
use crate::program::*;
use crate::source::Span;

impl Analyzer<'_> {
    /// A level 88 name, or the comparisons that it stands for.
    pub(super) fn condition_name(&mut self, name: ConditionId, subscripts: Vec<Expr>) -> Condition {
        let item = Reference { subscripts, ..self.program[name].item.into() };
        match self.has_methods(&item) {
            true => Condition::Name(name, item.subscripts),
            false => meaning_of(&self.program[name], &Expr::Item(item)),
        }
    }

    /// `SET name TO TRUE` or `FALSE`, or the MOVE that it stands for.
    pub(super) fn setting(
        &mut self,
        condition: ConditionId,
        subscripts: Vec<Expr>,
        to: bool,
    ) -> Option<StatementKind> {
        let item = Reference { subscripts, ..self.program[condition].item.into() };
        if self.has_methods(&item) {
            return Some(action(Action::SetCondition {
                condition,
                subscripts: item.subscripts,
                to,
            }));
        }
        let name = &self.program[condition];
        let value = if to { &name.values.first()?.0 } else { name.when_false.as_ref()? };
        // A VALUE neither edits nor justifies characters.
        let is_raw = match self.program[name.item].kind {
            Kind::Text { justified: true, .. } | Kind::EditedText { .. } => true,
            Kind::Edited { .. } => matches!(value, Expr::Text(_) | Expr::All(_)),
            _ => false,
        };
        Some(move_to(value.clone(), if is_raw { item.into_characters() } else { item }))
    }

    fn has_methods(&mut self, item: &Reference) -> bool {
        self.note_reach(item);
        self.program.has_condition_methods(item.item) && !self.program.may_stray(item)
    }

    /// Under `--bounds record`, opens the whole record to a reference that may stray.
    pub(super) fn note_reach(&mut self, reference: &Reference) {
        use DataSection::{Based, File, Linkage, LocalStorage, WorkingStorage};
        if self.input.options.bounds == Bounds::Record && reference.is_computed() {
            let record = self.program.record_of(reference.item);
            let record = &mut self.program.items[record.0];
            record.is_unfenced = !record.is_any_length
                && matches!(
                    record.section,
                    File(_) | WorkingStorage | LocalStorage | Linkage | Based
                );
        }
    }

    /// An INITIALIZE, part by part where the parts move or others lie in their spare bytes.
    pub(super) fn initialization(
        &mut self,
        statement: Initialize,
        span: Span,
    ) -> Vec<StatementKind> {
        let target = &statement.target;
        if target.modification.is_some() {
            return vec![action(Action::Initialize(statement))];
        }
        // A level 66 group has no fields, so GnuCOBOL takes it for one alphanumeric item.
        let item = &self.program[target.item];
        let has_phrases = statement.to_value || !statement.replacing.is_empty();
        if has_phrases && item.overlay == Some(Overlay::Renames) && item.kind == Kind::Group {
            let phrase = statement.replacing.iter().find(|(of, _)| *of == Category::Alphanumeric);
            let spaces = statement.to_default.then(|| Expr::All(b" ".to_vec()));
            let value = phrase.map(|(_, value)| value.clone()).or(spaces);
            let moved = value.map(|value| move_to(value, target.clone().into_characters()));
            return vec![moved.unwrap_or(StatementKind::Continue)];
        }
        self.initialize_part(&statement, target.clone(), span)
    }

    fn initialize_part(
        &mut self,
        whole: &Initialize,
        target: Reference,
        span: Span,
    ) -> Vec<StatementKind> {
        let (program, item) = (&self.program, target.item);
        let is_settled = !program[item].varies
            || program.ending_table(item).is_some_and(|table| self.is_set_whole(whole, table));
        if is_settled {
            return vec![action(Action::Initialize(Initialize { target, ..whole.clone() }))];
        }
        let gives_value = whole.to_value && whole.valued_category.is_none();
        if let Some(value) = program[item].value.as_ref().filter(|_| gives_value) {
            return vec![move_to(value.clone(), target)];
        }
        let is_filler =
            |field: ItemId| program[field].name.is_none() && program[field].kind != Kind::Group;
        let fields = program.fields(item).filter(|&field| whole.with_filler || !is_filler(field));
        let mut steps = Vec::new();
        for field in fields.collect::<Vec<_>>() {
            let part = Reference { item: field, ..target.clone() };
            match self.program[field].occurs.is_some() {
                true => steps.push(self.initialize_table(whole, part, span)),
                false => steps.extend(self.initialize_part(whole, part, span)),
            }
        }
        if steps.is_empty() { vec![StatementKind::Continue] } else { steps }
    }

    fn initialize_table(
        &mut self,
        whole: &Initialize,
        mut table: Reference,
        span: Span,
    ) -> StatementKind {
        let limit = match &self.program[table.item].occurs {
            Some(occurs) if self.is_set_whole(whole, table.item) => {
                Expr::integer(occurs.max as i64)
            }
            _ => self.program.live_count(table.item),
        };
        let name =
            Some(format!("{}-AT", self.program[table.item].name.as_deref().unwrap_or("ENTRY")));
        let index = self.add_record(new_item(name, span, DataSection::Index, Kind::Index, 4));
        table.subscripts.push(Expr::item(index));
        let body = statements(self.initialize_part(whole, table, span), span);
        let until = Condition::Compare(Expr::item(index), Relation::Greater, limit);
        let level =
            Varying { counter: index.into(), from: Expr::integer(1), by: Expr::integer(1), until };
        let repeat = Repeat::Varying { levels: vec![level], test: LoopTest::Before };
        StatementKind::Perform { body: PerformBody::Inline(body), repeat }
    }

    /// Whether the table's spare occurrences are set too. They are if they hold nothing else, or
    /// only what the statement displaces anyway by clearing the count.
    fn is_set_whole(&self, whole: &Initialize, table: ItemId) -> bool {
        let (program, target) = (&self.program, whole.target.item);
        let clears =
            |count| whole.replacing.is_empty() && !whole.to_value && self.is_within(count, target);
        !program[table].is_unbounded
            && (!program.is_followed(table)
                || program.count_of(table).is_some_and(clears) && program.receives_whole(target))
    }
}

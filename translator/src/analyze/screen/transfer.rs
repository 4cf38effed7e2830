//! The MOVEs between a screen's fields and the program's data.

use crate::analyze::Analyzer;
use crate::analyze::data::new_item;
use crate::analyze::statement::{move_to, statements};
use crate::program::*;
use crate::source::Span;
use crate::syntax::{self, ExprKind, Identifier, Name};

#[derive(Clone)]
pub enum Transfer {
    Move(Expr, Reference, Span),
    /// For each occurrence, with this counter.
    Repeat(ItemId, usize, Vec<Transfer>, Span),
    Perform(ParagraphId, Span),
}

pub type Transfers = Vec<Transfer>;

pub fn steps(transfers: &[Transfer]) -> Vec<StatementKind> {
    transfers.iter().map(step).map(|(kind, _)| kind).collect()
}

fn block(transfers: &[Transfer]) -> Block {
    transfers.iter().map(step).flat_map(|(kind, span)| statements([kind], span)).collect()
}

fn step(transfer: &Transfer) -> (StatementKind, Span) {
    match transfer {
        Transfer::Move(source, target, span) => (move_to(source.clone(), target.clone()), *span),
        &Transfer::Repeat(counter, count, ref body, span) => {
            let until = Condition::Compare(
                Expr::item(counter),
                Relation::Greater,
                Expr::integer(count as i64),
            );
            let level = Varying {
                counter: counter.into(),
                from: Expr::integer(1),
                by: Expr::integer(1),
                until,
            };
            let repeat = Repeat::Varying { levels: vec![level], test: LoopTest::Before };
            (StatementKind::Perform { body: PerformBody::Inline(block(body)), repeat }, span)
        }
        &Transfer::Perform(first, span) => {
            let body = PerformBody::Procedure(ProcedureRange { first, last: first, section: None });
            (StatementKind::Perform { body, repeat: Repeat::Once }, span)
        }
    }
}

impl Analyzer<'_> {
    /// More than one MOVE go into a paragraph of their own.
    pub(super) fn gathered(
        &mut self,
        transfers: &[Transfer],
        name: Name,
        comment: String,
    ) -> Transfers {
        if matches!(transfers, [] | [Transfer::Move(..)]) {
            return transfers.to_vec();
        }
        let id = self.add_paragraph(Some(&name), None, name.span);
        let paragraph = &mut self.program.paragraphs[id.0];
        paragraph.is_made_up = true;
        (paragraph.comments, paragraph.sentences) = (vec![comment], vec![block(transfers)]);
        vec![Transfer::Perform(id, name.span)]
    }

    /// The counters of the outermost `depth` levels of OCCURS.
    pub(super) fn screen_counters(&mut self, depth: usize, span: Span) -> Vec<Expr> {
        while self.screens.counters.len() < depth {
            let name =
                if self.screens.counters.is_empty() { "OCCURRENCE" } else { "INNER-OCCURRENCE" };
            let counter = new_item(Some(name.to_owned()), span, DataSection::Index, Kind::Index, 4);
            let counter = self.add_record(counter);
            self.screens.counters.push(counter);
        }
        self.screens.counters[..depth].iter().copied().map(Expr::item).collect()
    }

    /// A table item without its last subscripts follows the occurrences of the screen entry.
    pub(super) fn bound_item(&mut self, name: &Identifier, depth: usize) -> Option<Reference> {
        let item = self.item(name)?;
        let missing = self.dimensions(item).len().saturating_sub(name.subscripts.len()).min(depth);
        let first = syntax::Expr::new(ExprKind::Number("1".to_owned()), name.span);
        let mut completed = name.clone();
        completed.subscripts.extend(vec![first; missing]);
        let mut reference = self.reference_to(item, &completed)?;
        reference.subscripts.truncate(name.subscripts.len());
        reference
            .subscripts
            .extend(self.screen_counters(depth, name.span).split_off(depth - missing));
        Some(reference)
    }
}

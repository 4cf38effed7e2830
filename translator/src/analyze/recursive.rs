//! BASED records in the WORKING-STORAGE of a recursive program.
//!
//! Each call of such a program has addresses of its own, yet WORKING-STORAGE is shared. So a hidden
//! pointer there keeps the address: it is stored at each change, and taken again at each entry and
//! after each CALL, which may have come back to the program.

use super::Analyzer;
use super::data::new_item;
use super::statement::{action, statements};
use crate::program::*;

/// A BASED record, and the pointer that keeps its address.
#[derive(Clone, Copy)]
struct Kept {
    record: ItemId,
    pointer: ItemId,
}

impl Analyzer<'_> {
    pub(super) fn share_based_addresses(&mut self) {
        if !self.program.is_recursive {
            return;
        }
        let entries = &self.syntax.data.working_storage;
        let mut records = self.program.records.clone();
        records.retain(|&record| {
            let Item { section, overlay, span, .. } = &self.program[record];
            *section == DataSection::Based
                && overlay.is_none()
                && entries.iter().any(|entry| entry.span == *span)
        });
        let kept: Vec<Kept> = records.into_iter().map(|record| self.keep_address(record)).collect();
        if kept.is_empty() {
            return;
        }
        let Program { paragraphs, entries, .. } = &mut self.program;
        for sentence in paragraphs.iter_mut().flat_map(|paragraph| &mut paragraph.sentences) {
            follow_addresses(sentence, &kept);
        }
        for entry in entries {
            let Some(paragraph) = paragraphs.get_mut(entry.start.0) else { continue };
            paragraph
                .sentences
                .insert(0, statements(taken_again(&kept).map(action), paragraph.span));
        }
    }

    fn keep_address(&mut self, record: ItemId) -> Kept {
        let Item { name, span, .. } = &self.program[record];
        let name = format!("{}-ADDRESS", name.as_deref().unwrap_or("FILLER"));
        let pointer = new_item(Some(name), *span, DataSection::WorkingStorage, Kind::Pointer, 8);
        Kept { record, pointer: self.add_record(pointer) }
    }
}

fn taken_again(kept: &[Kept]) -> impl Iterator<Item = Action> {
    kept.iter().map(|kept| Action::SetAddress { record: kept.record, to: Expr::item(kept.pointer) })
}

fn follow_addresses(block: &mut Block, kept: &[Kept]) {
    for mut statement in std::mem::take(block) {
        statement.blocks_mut().for_each(|inner| follow_addresses(inner, kept));
        statement
            .conditions_mut()
            .into_iter()
            .for_each(|condition| follow_functions(condition, kept));
        let mut after = Block::new();
        if let StatementKind::Action(done, handlers) = &mut statement.kind {
            after = statements(sequel(done, kept).into_iter().map(action), statement.span);
            if let Some(not_on) = &mut handlers.not_on {
                not_on.splice(..0, std::mem::take(&mut after));
            }
        }
        block.push(statement);
        block.append(&mut after);
    }
}

/// What must follow an action that succeeds.
fn sequel(done: &Action, kept: &[Kept]) -> Vec<Action> {
    if let Action::Call(Call { routine: None, .. }) = done {
        return taken_again(kept).collect();
    }
    let (Action::SetAddress { record, .. }
    | Action::Allocate { what: Allocation::Record(record), .. }
    | Action::Free(Expr::AddressOf(Reference { item: record, .. }))) = done
    else {
        return Vec::new();
    };
    let store = |kept: &Kept| Action::Move {
        source: Expr::AddressOf(kept.record.into()),
        targets: vec![kept.pointer.into()],
    };
    kept.iter().filter(|kept| kept.record == *record).map(store).collect()
}

fn follow_functions(condition: &mut Condition, kept: &[Kept]) {
    if let Condition::After(steps, _) = condition {
        for step in std::mem::take(steps) {
            let after = sequel(&step, kept);
            steps.extend([step].into_iter().chain(after));
        }
    }
    condition.parts_mut().iter_mut().for_each(|part| follow_functions(part, kept));
}

//! Gives each copybook's records one set of types, which every program that copies it shares.

use std::collections::BTreeMap;
use std::fmt::Write;

use hashbrown::HashMap;

use super::case::Scope;
use super::reserved::RESERVED_TYPES;
use super::{module_name, type_names};
use crate::program::*;

/// A record whose types are in a copybook's module.
#[derive(Clone)]
pub struct Shared {
    pub module: String,
    /// This is the first such record, from which the types are generated.
    pub defines: bool,
}

pub struct Copybooks {
    /// The names of all modules, those of programs included.
    pub module_scope: Scope,
    pub by_name: BTreeMap<String, Copybook>,
}

pub struct Copybook {
    pub module: String,
    scope: Scope,
    /// REPLACING can make one copybook describe several records.
    types_by_description: HashMap<String, Vec<String>>,
}

impl Copybooks {
    /// The module of a record that comes from a copybook, and the type name of each of its items.
    pub fn share(&mut self, program: &Program, record: ItemId) -> Option<(Shared, Vec<String>)> {
        let name = program[record].copybook.as_ref()?;
        let description = description(program, record)?;
        let copybook = self.by_name.entry(name.clone()).or_insert_with(|| Copybook {
            module: module_name(&mut self.module_scope, name, "copybook"),
            scope: Scope::reserving(RESERVED_TYPES),
            types_by_description: HashMap::new(),
        });
        let defines = !copybook.types_by_description.contains_key(&description);
        let types = copybook.types_by_description.entry(description).or_insert_with(|| {
            let word = (!holds_first_entry(program, record)).then_some(name.as_str());
            type_names(program, record, word, &mut copybook.scope)
        });
        Some((Shared { module: copybook.module.clone(), defines }, types.clone()))
    }
}

/// Whether the level 01 entry is in the copybook too, rather than just before the COPY.
pub fn holds_first_entry(program: &Program, record: ItemId) -> bool {
    let first_child = program[record].children.first();
    first_child.is_some_and(|&child| program[child].span.file == program[record].span.file)
}

/// All that goes into a record's types, as text. `None` if they cannot leave the program.
fn description(program: &Program, record: ItemId) -> Option<String> {
    let has_conditions = program.subtree(record).any(|item| !program[item].conditions.is_empty());
    let is_record = program[record].kind == Kind::Group || program.is_copybook;
    if !is_record
        || has_conditions && program.collating.is_some_and(|it| !program[it].name.is_empty())
    {
        return None;
    }
    let mut text = format!(
        "{} {:?} {}",
        program.decimal_comma,
        program.currency,
        has_conditions && program.collating.is_some()
    );
    let has_moving_parts = program.has_moving_parts(record);
    for id in program.subtree(record) {
        let item = &program[id];
        if let Some(count) = program.count_of(id).filter(|_| has_moving_parts) {
            let place = (program.record_of(count) == record).then_some(program[count].offset);
            write!(text, "{:?} {place:?}", program[count].name).ok()?;
        }
        let is_own = id != record || holds_first_entry(program, record);
        let inner = (id != record).then(|| (&item.comments, item.overlay.is_some(), item.extent()));
        text.extend(item.is_national_group.then_some('N'));
        let value = item.value.as_ref().map(Expr::unnamed);
        let name = is_own.then_some(&item.name);
        write!(text, "{name:?} {inner:?} {:?} {} {} {value:?}", item.kind, item.offset, item.size)
            .ok()?;
        for ConditionName { name, comments, values, when_false, .. } in
            item.conditions.iter().map(|&each| &program[each])
        {
            let values: Vec<_> = values
                .iter()
                .map(|(from, to)| (from.unnamed(), to.as_ref().map(Expr::unnamed)))
                .collect();
            write!(
                text,
                "{name} {comments:?} {values:?} {:?}",
                when_false.as_ref().map(Expr::unnamed)
            )
            .ok()?;
        }
    }
    Some(text)
}

//! SEARCH, SEARCH ALL and the SORT of a table.

use super::Analyzer;
use super::statement::{Steps, action};
use crate::program::uses::Uses;
use crate::program::{
    Action, AlphabetId, Block, Condition, Expr, ItemId, Reference, Relation, Search, SearchAll,
    StatementKind, When,
};
use crate::source::Span;
use crate::syntax::{self, Identifier};

impl Analyzer<'_> {
    pub(super) fn search(&mut self, written: &syntax::Search) -> Steps {
        let table = self.table(&written.table);
        let varying = self.optional(&written.varying, Self::integer_target);
        let at_end = self.block(&written.at_end);
        let arms = self.each(&written.arms, |this, (condition, body)| {
            let (condition, body) = (this.condition(condition), this.block(body));
            Some(When { condition: condition?, body })
        });
        let (table, varying, mut arms) = (table?, varying?, arms?);
        let indexes = &self.program[table].occurs.as_ref()?.indexes;
        let span = written.table.span;
        let Some(&first) = indexes.first() else {
            let message = format!("{} has no index to search with", written.table.name);
            return self.refuse(span, message, "add INDEXED BY to its OCCURS clause");
        };
        if written.all {
            let message = "SEARCH ALL has one WHEN, and no VARYING";
            self.require(
                arms.len() == 1 && varying.is_none(),
                span,
                message,
                "use a plain SEARCH",
            )?;
            return self.search_all(table, first, arms.pop()?, at_end, span);
        }
        let (index, also) = match varying {
            Some(own) if indexes.contains(&own.item) => (own.item, None),
            other => (first, other),
        };
        Some(vec![StatementKind::Search(Search { table, index, also, at_end, arms })])
    }

    fn table(&mut self, name: &Identifier) -> Option<ItemId> {
        let item = self.item(name)?;
        let message = format!("{} is not a table", name.name);
        let is_table = self.program[item].occurs.is_some();
        self.require(is_table, name.span, &message, "name the item that has the OCCURS clause")?;
        Some(item)
    }

    fn search_all(
        &mut self,
        table: ItemId,
        index: ItemId,
        when: When,
        at_end: Block,
        span: Span,
    ) -> Steps {
        let mut tests = Vec::new();
        let message = "SEARCH ALL can only test that keys of its table are equal to values";
        let help = "join such tests with AND, and name each key in the table's KEY phrase";
        let is_sound = self.key_tests(table, when.condition, &mut tests).is_some();
        self.require(is_sound, span, message, help)?;
        let mut reads_index = false;
        for (.., wanted) in &tests {
            Uses::new(&self.program, |usage| reads_index |= usage.item == index).value(wanted);
        }
        let message = "the value that SEARCH ALL looks for cannot use the table's index";
        self.require(!reads_index, span, message, "use SEARCH, which tries each element in turn")?;
        tests.sort_by_key(|(rank, ..)| *rank);
        let mut subscripts = tests.first()?.1.subscripts.clone();
        subscripts.pop();
        let declared = &self.program[table].occurs.as_ref()?.keys;
        let keys = tests.into_iter().map(|(rank, _, value)| (declared[rank], value)).collect();
        let table = Reference { subscripts, ..table.into() };
        Some(vec![StatementKind::SearchAll(SearchAll {
            table,
            index,
            keys,
            at_end,
            found: when.body,
        })])
    }

    /// Adds the rank of each key that `condition` tests, the key, and the value wanted.
    fn key_tests(
        &self,
        table: ItemId,
        condition: Condition,
        tests: &mut Vec<(usize, Reference, Expr)>,
    ) -> Option<()> {
        let (left, right) = match condition {
            Condition::And(parts) => {
                return parts.into_iter().try_for_each(|part| self.key_tests(table, part, tests));
            }
            Condition::Compare(left, Relation::Equal, right) => (left, right),
            Condition::Name(name, subscripts) => {
                let name = &self.program[name];
                let [(value, None)] = &name.values[..] else { return None };
                (Expr::Item(Reference { subscripts, ..name.item.into() }), value.clone())
            }
            _ => return None,
        };
        let keys = &self.program[table].occurs.as_ref()?.keys;
        tests.push([(&left, &right), (&right, &left)].into_iter().find_map(
            |(key, value)| match key {
                Expr::Item(key) if key.modification.is_none() => Some((
                    keys.iter().position(|it| it.item == key.item)?,
                    key.clone(),
                    value.clone(),
                )),
                _ => None,
            },
        )?);
        Some(())
    }

    /// The subscripts ALL of an argument, where the count of one of their tables varies.
    pub(super) fn over_live_occurrences(
        &self,
        first: &Reference,
        name: &Identifier,
    ) -> Option<Expr> {
        let mut argument = first.clone();
        let mut varies = false;
        for (place, table) in self.dimensions(first.item).into_iter().enumerate() {
            if matches!(*name.subscripts[place].kind, syntax::ExprKind::EveryOccurrence) {
                argument.subscripts[place] = Expr::Occurrence(table);
                varies |= self.program.count_of(table).is_some();
            }
        }
        varies.then_some(Expr::Item(argument))
    }

    pub(super) fn sort_table(
        &mut self,
        written: &syntax::Sort,
        collating: Option<AlphabetId>,
    ) -> Steps {
        let span = written.subject.span;
        let table = self.table(&written.subject)?;
        let is_plain = !written.is_merge && written.input.is_none() && written.output.is_none();
        self.require(
            is_plain,
            span,
            "a table is only sorted in place",
            "name a file that has an SD",
        )?;
        let message = "a table whose entries vary in length cannot be sorted";
        let help = "give the tables inside it a fixed length";
        self.require(!self.program[table].varies, span, message, help)?;
        let mut around = self.dimensions(table);
        // The table's own subscript may be written, and means nothing.
        let mut name = written.subject.clone();
        if name.subscripts.len() == around.len() {
            name.subscripts.pop();
        }
        around.pop();
        let subscripts = self.subscripts(&around, &name)?;
        let mut keys = self.each(&written.keys, |this, key| this.table_key(table, key))?;
        if keys.is_empty() {
            keys.clone_from(&self.program[table].occurs.as_ref()?.keys);
        }
        self.require(!keys.is_empty(), span, "this SORT has no key", "add ON ASCENDING KEY")?;
        let table = Reference { subscripts, ..table.into() };
        Some(vec![action(Action::SortTable { table, keys, collating })])
    }
}

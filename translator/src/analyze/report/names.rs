//! What names mean in and around a report.

use super::GroupId;
use super::build::linear;
use super::storage::Named;
use super::total::matched_axes;
use crate::analyze::Analyzer;
use crate::analyze::names::Symbol;
use crate::program::{Expr, ItemId, Reference, ReportId};
use crate::syntax::{Identifier, Name};

impl Named {
    pub fn answers_to(&self, wanted: &Identifier) -> bool {
        self.name == wanted.name.text && is_within(&self.qualifiers, &wanted.qualifiers)
    }
}

fn is_within(groups: &[String], qualifiers: &[Name]) -> bool {
    let mut groups = groups.iter();
    qualifiers.iter().all(|qualifier| groups.any(|group| *group == qualifier.text))
}

impl Analyzer<'_> {
    /// Whether the qualifiers suit `item`, if that is a report's entry.
    pub(in crate::analyze) fn qualifies_report_item(
        &self,
        item: ItemId,
        by: &[Name],
    ) -> Option<bool> {
        self.reports.stored.get(&item).map(|stored| is_within(&stored.qualifiers, by))
    }

    /// Adds what only a report gives a meaning to what `wanted` was `found` to mean elsewhere.
    pub(in crate::analyze) fn among_reports(
        &mut self,
        wanted: &Identifier,
        mut found: Vec<Symbol>,
    ) -> Vec<Symbol> {
        let name = &*wanted.name.text;
        if self.syntax.data.reports.is_empty() {
            return found;
        }
        let is_declared_in = |report: &&crate::syntax::Report| {
            report.entries.iter().any(|entry| entry.name.as_ref().is_some_and(|it| it.text == name))
        };
        if !self.reports.faulty.is_empty()
            && (self.reports.faulty.iter().any(is_declared_in)
                || name.ends_with("-COUNTER")
                || name == "CODE-VALUE")
        {
            return vec![Symbol::Faulty];
        }
        let current = self.current_report();
        if name == "CODE-VALUE" && found.is_empty() {
            let reports =
                (0..self.reports.declared.len()).map(ReportId).filter(|&id| {
                    match &wanted.qualifiers[..] {
                        [] => current.is_none_or(|current| current == id),
                        [report, ..] => self.program[id].name == report.text,
                    }
                });
            return reports
                .collect::<Vec<_>>()
                .into_iter()
                .filter_map(|id| self.code_value(id))
                .collect();
        }
        let is_own = |symbol: &Symbol| match (symbol, current) {
            (Symbol::Item(item), Some(id)) => {
                self.program.record_of(*item) == self.program[id].record
            }
            _ => false,
        };
        if found.iter().any(is_own) {
            found.retain(is_own);
        }
        self.in_scope(name, &found).map_or(found, |symbol| vec![symbol])
    }

    /// A VARYING counter, COLUMN-COUNTER, or the copy of an item that a condition tests.
    fn in_scope(&mut self, name: &str, found: &[Symbol]) -> Option<Symbol> {
        let scope = self.reports.scope.as_ref()?;
        if let Some((_, value)) = scope.counters.iter().rfind(|(counter, _)| counter == name) {
            return Some(Symbol::Literal(value.clone()));
        }
        match found {
            [] if name == "COLUMN-COUNTER" => self.column_counter().map(Symbol::Literal),
            [Symbol::Item(item)] if scope.is_testing => {
                scope.copies.iter().find(|it| it.0 == *item).map(|it| Symbol::Item(it.1))
            }
            _ => None,
        }
    }

    /// The report whose entries, or whose USE procedure, is being analysed.
    fn current_report(&self) -> Option<ReportId> {
        let in_use = || self.reports.uses.iter().find(|it| Some(*it.1) == self.procedures.section);
        self.reports.scope.as_ref().map(|it| it.group.report).or_else(|| Some(in_use()?.0.report))
    }

    /// Explains a name that a report declares, but that is no data item. Gives whether it was one.
    pub(in crate::analyze) fn explain_report_name(&mut self, wanted: &Identifier) -> bool {
        let (name, reports) = (&wanted.name, &self.syntax.data.reports);
        let mut counters =
            reports.iter().flat_map(|it| &it.entries).filter_map(|it| it.varying.as_ref());
        let (message, help) = if name.text == "COLUMN-COUNTER" && !reports.is_empty() {
            (
                "COLUMN-COUNTER cannot be used here, nor anywhere in the PROCEDURE DIVISION"
                    .to_owned(),
                "use it in a report's PRESENT WHEN, SOURCE or FUNCTION; FUNCTION MOVE can save it",
            )
        } else if reports.iter().any(|report| report.name.text == name.text) {
            (format!("{name} is a report, not a data item"), "name a data item here")
        } else if self.reports.named.iter().any(|named| named.answers_to(wanted)) {
            (
                format!("{name} is a report entry that holds no value of its own"),
                "name a total, a field that the program fills, or the entry's SOURCE",
            )
        } else if counters.any(|(_, counters)| counters.iter().any(|it| it.name.text == name.text))
        {
            (
                format!("the VARYING counter {name} is not known here"),
                "use it in its own entry or one below it; in its own clause only BY can use it",
            )
        } else {
            return false;
        };
        self.error(wanted.span, message, help);
        true
    }

    /// A use of a total or of a field that the program fills, unless it is an ordinary one.
    ///
    /// Within a report, a name without subscripts means the repetition that matches the current
    /// one, and in a multiple footing the total of the current level.
    pub(in crate::analyze) fn report_reference(
        &mut self,
        item: ItemId,
        name: &Identifier,
    ) -> Option<Option<Reference>> {
        let axes =
            self.reports.stored.get(&item).filter(|_| name.modification.is_none())?.axes.clone();
        let (mut item, mut occurrences) = (item, None);
        if let Some(scope) = &self.reports.scope {
            item = self.at_level(item, scope.group);
            let around: Vec<_> = scope.axes.iter().map(|it| it.axis).collect();
            let matched = matched_axes(&axes, &around).ok().filter(|_| name.subscripts.is_empty());
            let occurrence = |at: Option<usize>| Some(scope.axes[at?].occurrence.clone());
            occurrences = matched
                .and_then(|it| it.into_iter().map(occurrence).collect::<Option<Vec<Expr>>>());
        }
        if occurrences.is_none() && name.subscripts.len() != axes.len() {
            let message = format!(
                "{} needs {} subscripts, but has {}",
                name.name,
                axes.len(),
                name.subscripts.len()
            );
            return Some(self.refuse(
                name.span,
                message,
                "give one for each way in which it repeats",
            ));
        }
        let occurrences = occurrences.or_else(|| self.each(&name.subscripts, Self::integer));
        Some(occurrences.map(|it| Reference { subscripts: linear(&axes, it), ..item.into() }))
    }

    /// The value of the same total in `group`, if that is another level of its multiple footing.
    pub(super) fn at_level(&self, value: ItemId, group: GroupId) -> ItemId {
        let counters = &self.reports.counters;
        let node = counters.iter().find(|it| it.value == value).map(|it| it.node);
        node.and_then(|node| self.counter_at(group, node)).map_or(value, |at| counters[at].value)
    }
}

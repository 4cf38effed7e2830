//! SUM and COUNT: what is added to which counter, and when.
//!
//! An operand that is a report entry is added as that entry's group is processed: *cross-footing*
//! within one group, and *rolling forward* between two. Any other operand is added at GENERATE,
//! which is *subtotalling*.

use super::group::GroupKind;
use super::storage::{Axis, counter_kind, parts};
use super::tree::{Node, operands};
use super::{GroupId, Level, Rd};
use crate::analyze::Analyzer;
use crate::analyze::names::Symbol;
use crate::program::{ItemId, Kind, Numeric, Operator};
use crate::source::Span;
use crate::syntax::{self, Content, ExprKind, Identifier};

/// The decimal places kept of a quotient that a term adds up.
const QUOTIENT_PLACES: i32 = 9;

pub struct Counter<'a> {
    pub group: GroupId,
    pub node: usize,
    pub span: Span,
    pub written: &'a syntax::Total,
    /// It is part of an expression, and has no PICTURE of its own.
    pub is_term: bool,
    pub is_rounded: bool,
    pub is_conditional: bool,
    /// The group that holds `value`.
    pub item: ItemId,
    pub value: ItemId,
    pub axes: Vec<Axis>,
    /// The level after whose footing it is reset, if not after its own group.
    pub reset: Option<Level>,
}

/// A report entry that goes into a counter.
#[derive(Clone, Copy)]
pub struct Addition {
    pub counter: usize,
    pub group: GroupId,
    pub node: usize,
}

#[derive(Clone)]
pub struct Subtotal<'a> {
    pub counter: usize,
    pub operand: &'a syntax::Expr,
    /// The details whose GENERATE adds it, or none for all of the report's.
    pub upon: Vec<GroupId>,
    /// Those details are the ones that have it as a SOURCE.
    pub is_correlated: bool,
}

/// For each of a total's axes, the place of the one among `source` that it is matched with.
/// `Err` has the counts of two that run the same way but differ.
pub fn matched_axes(total: &[Axis], source: &[Axis]) -> Result<Vec<Option<usize>>, (i64, i64)> {
    let mut matched = vec![None; total.len()];
    // The closest likeness is tried first.
    let tests: [fn(&Axis, &Axis) -> bool; 4] = [
        |one, other| one.node == other.node,
        |one, other| {
            (one.is_down, one.count, one.is_single) == (other.is_down, other.count, other.is_single)
        },
        |one, other| (one.is_down, one.count) == (other.is_down, other.count),
        |one, other| one.is_down == other.is_down,
    ];
    for test in tests {
        for (at, axis) in total.iter().enumerate().rev() {
            let is_free = |place: &usize| !matched.contains(&Some(*place));
            let found =
                (0..source.len()).filter(is_free).rfind(|&place| test(axis, &source[place]));
            match found.filter(|_| matched[at].is_none()) {
                Some(place) if source[place].count != axis.count => {
                    return Err((axis.count, source[place].count));
                }
                Some(place) => matched[at] = Some(place),
                None => {}
            }
        }
    }
    Ok(matched)
}

impl<'a> Rd<'a> {
    pub(super) fn node(&self, group: usize, id: usize) -> Option<&Node<'a>> {
        self.groups[group].root.all().find(|node| node.id == id)
    }
}

impl<'a> Analyzer<'a> {
    pub(super) fn reset_level(
        &mut self,
        rd: &Rd,
        id: GroupId,
        control: &syntax::Control,
    ) -> Option<Level> {
        let (level, group) = (self.level(rd, control)?, &rd.groups[id.index]);
        let GroupKind::ControlFooting(own) = group.kind else { return Some(level) };
        let message = "RESET names a lower control than that of its CONTROL FOOTING";
        let is_sound = level <= own || group.lower.is_some();
        self.require(is_sound, control.span, message, "name a higher control, or remove RESET")?;
        (level < own).then_some(level)
    }

    /// Finds the operands of every counter, and gives each counter the digits that they need.
    pub(super) fn connect_totals(&mut self) {
        for at in 0..self.reports.counters.len() {
            let Counter { group, written, span, .. } = self.reports.counters[at];
            let rd = self.rd(group.report);
            let is_footing = matches!(rd.groups[group.index].kind, GroupKind::ControlFooting(_));
            if self.is_hp() && !is_footing && !written.is_count {
                self.error(span, "SUM can stand only in a CONTROL FOOTING", "move it to one");
            }
            if rd.groups[group.index].lower.is_none() {
                written.operands.iter().for_each(|(it, upon)| _ = self.connect(&rd, at, it, upon));
            }
        }
        // Each round carries digits one step further along a chain of totals.
        while (0..self.reports.counters.len()).fold(false, |any, at| self.widen_counter(at) | any) {
        }
    }

    fn connect(
        &mut self,
        rd: &Rd,
        counter: usize,
        operand: &'a syntax::Expr,
        upon: &[Identifier],
    ) -> Option<()> {
        let Counter { written, is_term, is_rounded, .. } = self.reports.counters[counter];
        let entries = match operand.as_identifier() {
            Some(name) => self.entries_named(counter, name)?,
            None => Vec::new(),
        };
        if !entries.is_empty() {
            let message = "UPON goes only with a SUM of data from outside the REPORT SECTION";
            self.require(upon.is_empty(), operand.span, message, "remove the UPON phrase")?;
            // Each level of a multiple footing holds the same sum in the end.
            let count = if written.is_count { entries.len() } else { 1 };
            return self
                .each(&entries[..count], |this, &it| this.add_entry_to(counter, it, operand))
                .map(drop);
        }
        let message = "COUNT needs the data-name of an entry in the REPORT SECTION";
        self.require(!written.is_count, operand.span, message, "name a group, a line or a field")?;
        for name in parts(operand).into_iter().filter_map(syntax::Expr::as_identifier) {
            let is_outside = self.entries_named(counter, name)?.is_empty();
            let message = "the SUM of a report entry cannot have arithmetic";
            self.require(is_outside, name.span, message, "write SOURCE (SUM entry) * 2, say")?;
        }
        if let Some((item, _)) = self.source_key(operand) {
            let (file, record) = (self.program[rd.id].file, self.program.area_of(item));
            let is_apart =
                self.program[file].sharing.is_some() && self.program[record].sharing.is_none();
            let message = "this SUM operand is not EXTERNAL, but the report's file is";
            let help = "make its record EXTERNAL in every program";
            self.require(!(is_apart && self.is_hp()), operand.span, message, help)?;
        }
        let mut upon = self.each(upon, |this, name| this.detail(name, Some(rd.id)))?;
        let is_on = rd.written.correlation.unwrap_or(self.input.options.osvs);
        let is_correlated = upon.is_empty() && is_on;
        if is_correlated {
            upon = self.details_with_source(rd, operand);
        }
        if is_term || is_rounded {
            let scale = self.decimal_places(operand);
            self.widen(counter, i32::MIN, scale);
        }
        self.reports.subtotals.push(Subtotal { counter, operand, upon, is_correlated });
        Some(())
    }

    /// The places in `named` of the entry that a counter's operand names, lowest level first.
    fn entries_named(&mut self, counter: usize, name: &Identifier) -> Option<Vec<usize>> {
        let Counter { group, node, written, .. } = self.reports.counters[counter];
        let named = &self.reports.named;
        let mut found: Vec<usize> =
            (0..named.len()).filter(|&at| named[at].answers_to(name)).collect();
        let is_outside = |this: &mut Self| {
            let is_data = |it: &Symbol| !matches!(it, Symbol::Item(it) if this.reports.stored.contains_key(it));
            this.candidates(name).iter().any(is_data)
        };
        let names_report = |at: usize| {
            let report = &self.program[named[at].group.report].name;
            name.qualifiers.last().is_some_and(|last| last.text == *report)
        };
        let elsewhere = found
            .extract_if(.., |&mut at| named[at].group.report != group.report && !names_report(at));
        let is_elsewhere = elsewhere.count() > 0;
        if found.iter().any(|&at| named[at].node != node) {
            found.retain(|&at| named[at].node != node);
        }
        if found.iter().any(|&at| named[at].group == group) {
            found.retain(|&at| named[at].group == group);
        }
        let nodes: Vec<usize> = found.iter().map(|&at| named[at].node).collect();
        if (nodes.is_empty() || nodes[0] == node) && !written.is_count && is_outside(self) {
            return Some(Vec::new());
        }
        let message = format!("{} belongs to another report", name.name);
        self.require(
            !nodes.is_empty() || !is_elsewhere,
            name.span,
            &message,
            "qualify it with that report",
        )?;
        let message = format!("{} is ambiguous: several report entries have this name", name.name);
        self.require(
            nodes.iter().all(|&it| it == nodes[0]),
            name.span,
            &message,
            "qualify it with OF",
        )?;
        let is_bare = name.subscripts.is_empty() && name.modification.is_none();
        let message = "a report entry in SUM or COUNT has no subscripts";
        self.require(is_bare || nodes.is_empty(), name.span, message, "remove the parentheses")?;
        Some(found)
    }

    fn add_entry_to(&mut self, counter: usize, entry: usize, operand: &syntax::Expr) -> Option<()> {
        let (total, named) = (&self.reports.counters[counter], &self.reports.named[entry]);
        let (group, node, name, span) = (named.group, named.node, named.name.clone(), operand.span);
        let (is_count, own, matched) =
            (total.written.is_count, total.group, matched_axes(&total.axes, &named.axes));
        let rd = self.rd(group.report);
        let source = rd.node(group.index, node)?;
        if let Err((own, other)) = matched {
            let message =
                format!("this total repeats {own} times, but {name} repeats {other} times");
            return self.refuse(span, message, "give both the same count, or the total none");
        }
        let is_numeric = source.field().and_then(|it| it.form.as_ref()?.precision()).is_some();
        let is_function = source
            .entry
            .alternatives
            .iter()
            .any(|it| matches!(it.content, Content::Function { .. }));
        let message = format!("SUM needs a numeric entry without FUNCTION, and {name} is not one");
        self.require(
            is_count || is_numeric && !is_function,
            span,
            &message,
            "use COUNT, or give it a numeric PICTURE",
        )?;
        if self.is_hp() && !is_count {
            let level = |this: &Self, id: GroupId| this.rd(id.report).groups[id.index].kind.level();
            let is_sound = source.entry.total.is_some() && level(self, group) >= level(self, own);
            let message = format!("{name} is not a sum counter of this or a lower CONTROL FOOTING");
            self.require(is_sound, span, &message, "SUM the data item that it shows")?;
        }
        self.reports.additions.push(Addition { counter, group, node });
        Some(())
    }

    fn details_with_source(&mut self, rd: &Rd, operand: &syntax::Expr) -> Vec<GroupId> {
        let Some(wanted) = self.source_key(operand) else { return Vec::new() };
        let mut details = Vec::new();
        for (index, group) in
            rd.groups.iter().enumerate().filter(|it| it.1.kind == GroupKind::Detail)
        {
            let contents = group.root.all().flat_map(|node| &node.entry.alternatives);
            let mut sources = contents.flat_map(|it| operands(&it.content));
            if sources.any(|source| self.source_key(source).as_ref() == Some(&wanted)) {
                details.push(GroupId { report: rd.id, index });
            }
        }
        details
    }

    /// What tells whether two operands are the same item: it, and its literal subscripts.
    fn source_key(&mut self, operand: &syntax::Expr) -> Option<(ItemId, Vec<Option<i64>>)> {
        let name = operand.as_identifier()?;
        let literal = |it: &syntax::Expr| match &*it.kind {
            ExprKind::Number(digits) => digits.parse().ok(),
            _ => None,
        };
        match self.lookup(name)[..] {
            [Symbol::Item(item)] => Some((item, name.subscripts.iter().map(literal).collect())),
            _ => None,
        }
    }

    fn decimal_places(&mut self, written: &syntax::Expr) -> i32 {
        match &*written.kind {
            ExprKind::Number(digits) => digits.split_once('.').map_or(0, |it| it.1.len() as i32),
            ExprKind::Identifier(name) => match self.lookup(name).pop() {
                Some(Symbol::Item(item)) => self.precision(item).map_or(QUOTIENT_PLACES, |it| it.1),
                Some(Symbol::Literal(crate::program::Expr::Number(number))) => number.scale.into(),
                _ => 0,
            },
            ExprKind::Negate(inner) => self.decimal_places(inner),
            ExprKind::Binary(left, Operator::Add | Operator::Subtract, right) => {
                self.decimal_places(left).max(self.decimal_places(right))
            }
            ExprKind::Binary(left, Operator::Multiply, right) => {
                (self.decimal_places(left) + self.decimal_places(right)).min(2 * QUOTIENT_PLACES)
            }
            _ => QUOTIENT_PLACES,
        }
    }

    /// The digits before and after the point.
    fn precision(&self, item: ItemId) -> Option<(i32, i32)> {
        match self.program[item].kind {
            Kind::Numeric(Numeric { digits, scale, .. }) | Kind::Edited { digits, scale, .. } => {
                Some((i32::from(digits) - i32::from(scale), scale.into()))
            }
            _ => None,
        }
    }

    /// Gives whether the counter had to grow.
    fn widen(&mut self, counter: usize, whole: i32, scale: i32) -> bool {
        let value = self.reports.counters[counter].value;
        let own = self.precision(value).unwrap_or_default();
        let scale = own.1.max(scale.min(18));
        let (kind, size) = counter_kind(own.0.max(whole).min(36 - scale), scale);
        let item = &mut self.program.items[value.0];
        item.size = size;
        std::mem::replace(&mut item.kind, kind) != item.kind
    }

    fn widen_counter(&mut self, at: usize) -> bool {
        let counters = &self.reports.counters;
        let mut needed = Vec::from_iter(
            self.lower_counter(at).and_then(|it| self.precision(counters[it].value)),
        );
        let additions = self.reports.additions.iter().filter(|it| it.counter == at);
        for Addition { group, node, .. } in additions.filter(|_| !counters[at].written.is_count) {
            let rd = self.rd(group.report);
            let form =
                rd.node(group.index, *node).and_then(|it| it.field()?.form.as_ref()?.precision());
            needed.extend(
                form.map(|(digits, scale)| (i32::from(digits) - i32::from(scale), scale.into())),
            );
            needed.extend(
                self.counter_at(*group, *node).and_then(|it| self.precision(counters[it].value)),
            );
        }
        needed.into_iter().fold(false, |any, (whole, scale)| self.widen(at, whole, scale) | any)
    }

    /// The counter of an entry's own SUM or COUNT clause.
    pub(super) fn counter_at(&self, group: GroupId, node: usize) -> Option<usize> {
        self.reports
            .counters
            .iter()
            .position(|it| it.group == group && it.node == node && !it.is_term)
    }

    /// The same counter at the next lower level of a multiple footing.
    pub(super) fn lower_counter(&self, at: usize) -> Option<usize> {
        let Counter { group, span, .. } = self.reports.counters[at];
        let lower = GroupId { index: self.rd(group.report).groups[group.index].lower?, ..group };
        self.reports.counters.iter().position(|it| it.group == lower && it.span == span)
    }

    /// The counters that a group cross-foots, each after those that it needs.
    pub(super) fn cross_footing_order(&mut self, group: GroupId) -> Vec<usize> {
        let mut order = Vec::new();
        for counter in 0..self.reports.counters.len() {
            if self.reports.counters[counter].group == group {
                self.order_after_needs(counter, &mut Vec::new(), &mut order);
            }
        }
        order
    }

    fn order_after_needs(&mut self, counter: usize, open: &mut Vec<usize>, order: &mut Vec<usize>) {
        let Counter { group, span, written, .. } = self.reports.counters[counter];
        if open.contains(&counter) {
            let message = "this SUM is circular: it needs its own total";
            return self.error(span, message, "remove one of the operands that lead back to it");
        }
        if order.contains(&counter) {
            return;
        }
        let (rd, reports) = (self.rd(group.report), &self.reports);
        let additions =
            reports.additions.iter().filter(|it| it.counter == counter && it.group == group);
        let mut nodes: Vec<usize> =
            additions.filter(|_| !written.is_count).map(|it| it.node).collect();
        for node in nodes.clone().into_iter().filter_map(|node| rd.node(group.index, node)) {
            let sources = node.entry.alternatives.iter().flat_map(|it| operands(&it.content));
            for name in sources.flat_map(parts).filter_map(syntax::Expr::as_identifier) {
                let named =
                    reports.named.iter().filter(|it| it.group == group && it.answers_to(name));
                nodes.extend(named.map(|it| it.node));
            }
        }
        let is_needed = |it: &Counter| it.group == group && nodes.contains(&it.node);
        let needs: Vec<usize> =
            (0..reports.counters.len()).filter(|&it| is_needed(&reports.counters[it])).collect();
        open.push(counter);
        needs.into_iter().for_each(|need| self.order_after_needs(need, open, order));
        open.pop();
        order.push(counter);
    }
}

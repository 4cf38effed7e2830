//! The paragraphs of a report: INITIATE, GENERATE, and the order of work for each group.

use hashbrown::HashSet;

use super::build::{Say, has_code};
use super::group::GroupKind;
use super::total::{Addition, Subtotal};
use super::walk::{Fitting, Pass};
use super::{GroupId, Rd};
use crate::analyze::Analyzer;
use crate::analyze::statement::move_to;
use crate::program::{
    Action, Addend, Block, Condition, Definition, Expr, FlagId, ItemId, ParagraphId, ReportAction,
    ReportTest, StatementKind,
};
use crate::syntax::Presence;

impl<'a> Analyzer<'a> {
    /// Gives the paragraphs of each report their statements.
    pub(in crate::analyze) fn build_reports(&mut self) {
        if !self.reports.faulty.is_empty() {
            return;
        }
        self.procedures.section = None;
        for rd in self.reports.declared.clone() {
            // The groups come first, since they tell what else is needed.
            for index in 0..rd.groups.len() {
                let id = GroupId { report: rd.id, index };
                self.in_group(id, |this| this.build_group(&rd, id));
            }
            let say = Say { report: rd.id, span: rd.written.name.span };
            if self.reports.states[rd.id.0].has_summary {
                let mut block = vec![say.perform(rd.paragraphs.breaks)];
                block.extend(self.subtotals(&rd, None, |_| true));
                block.push(self.flush(say));
                self.fill(rd.paragraphs.summary, block);
            }
            let (breaks, terminate) = (self.breaks(&rd, say), self.terminate(&rd, say));
            self.fill(rd.paragraphs.breaks, breaks);
            self.fill(rd.paragraphs.terminate, terminate);
            self.swap_controls(&rd, say);
            if self.reports.states[rd.id.0].turns_pages {
                let new_page = self.new_page(&rd, say);
                self.fill(rd.paragraphs.new_page, new_page);
            }
            let initiate = self.initiate(&rd, say);
            self.fill(rd.paragraphs.initiate, initiate);
            self.drop_unused_locals(&rd);
        }
        self.complete_copies();
    }

    pub(super) fn fill(&mut self, paragraph: ParagraphId, block: Block) {
        self.program.paragraphs[paragraph.0].sentences = vec![block];
    }

    /// A walk makes locals before it knows that it needs them, and each would hold on to its name.
    fn drop_unused_locals(&mut self, rd: &Rd) {
        let mut defined = HashSet::new();
        self.program.each_statement(|statement| {
            if let StatementKind::Action(Action::Report(_, ReportAction::Define(local, _)), _) =
                statement.kind
            {
                defined.insert(local);
            }
        });
        self.program.reports[rd.id.0].locals.retain(|local| defined.contains(local));
    }

    fn initiate(&mut self, rd: &Rd, say: Say) -> Block {
        let state = &self.reports.states[rd.id.0];
        let mut block = vec![say.action(ReportAction::Initiate)];
        block.extend(state.reads_clock.then(|| say.action(ReportAction::StartClock)));
        block
            .extend(rd.usable_width.clone().map(|it| say.action(ReportAction::SetUsableWidth(it))));
        let counters = self.reports.counters.iter().filter(|it| it.group.report == rd.id);
        block.extend(counters.map(|it| say.action(ReportAction::NewTotal(it.item))));
        block.extend(state.triggers.iter().map(|trigger| say.set(trigger.flag, true)));
        block
    }

    pub(super) fn print_kind(&mut self, rd: &Rd, kind: GroupKind, say: Say) -> Block {
        rd.groups.iter().filter(|it| it.kind == kind).map(|it| say.perform(it.print)).collect()
    }

    fn build_group(&mut self, rd: &Rd<'a>, id: GroupId) {
        let group = &rd.groups[id.index];
        let say = self.say(group.root.entry.span);
        let mut totals = Vec::new();
        for counter in self.cross_footing_order(id) {
            totals.extend(self.additions(id, |it, _| it.counter == counter));
        }
        if group.kind == GroupKind::Detail {
            totals.extend(self.subtotals(rd, Some(id), |is_late| !is_late));
        }
        totals.extend(self.roll_forward(rd, id, false));
        if let Some(generate) = group.generate {
            let mut block = vec![say.perform(rd.paragraphs.breaks)];
            block.append(&mut totals);
            block.extend([say.perform(group.print), self.flush(say)]);
            self.fill(generate, block);
        }

        let (mut before, is_wanted) = self.use_procedure(rd, id, say);
        before.extend(self.walk_group(id, Pass::Expire));
        let printed = self.print_group(rd, id, is_wanted);
        let counters =
            self.reports.counters.iter().filter(|it| it.group == id && it.reset.is_none());
        let reset = |it: &super::total::Counter| match it.is_conditional {
            true => say.action(ReportAction::ResetIfExpired(it.item.into())),
            false => say.action(ReportAction::Reset(it.item.into())),
        };
        let resets = counters.map(reset).collect();
        self.fill(group.print, say.paragraphs([totals, before, printed, resets]));
        self.build_reprint(rd, id, say);
        self.build_row(rd, id, say);
    }

    /// Whether additions to a counter wait for the page-fit test of a group of `rd`.
    fn is_late(&self, rd: &Rd, counter: usize) -> bool {
        let group = self.reports.counters[counter].group;
        group.report == rd.id
            && rd.groups[group.index].kind.is_of_page()
            && !self.input.options.osvs
    }

    /// Adds those of a group's entries that `is_wanted` picks, given each counter's group.
    fn additions(&mut self, id: GroupId, is_wanted: impl Fn(&Addition, GroupId) -> bool) -> Block {
        let reports = &self.reports;
        let wanted = reports
            .additions
            .iter()
            .filter(|it| it.group == id && is_wanted(it, reports.counters[it.counter].group));
        let wanted: Vec<Addition> = wanted.copied().collect();
        if wanted.is_empty() { Vec::new() } else { self.walk_group(id, Pass::Add(&wanted)) }
    }

    fn roll_forward(&mut self, rd: &Rd, id: GroupId, is_late: bool) -> Block {
        let is_body = rd.groups[id.index].kind.is_body();
        let late: Vec<bool> =
            (0..self.reports.counters.len()).map(|it| is_body && self.is_late(rd, it)).collect();
        let mut block =
            self.additions(id, |it, target| target != id && late[it.counter] == is_late);
        for counter in (0..self.reports.counters.len()).filter(|_| !is_late) {
            let lower = self.lower_counter(counter).map(|lower| &self.reports.counters[lower]);
            if let Some((item, span)) =
                lower.filter(|it| it.group == id).map(|it| (it.item, it.span))
            {
                block.extend(self.add(counter, Addend::Rolled(item.into()), span));
            }
        }
        block
    }

    /// What the GENERATE of a detail, or of the report, adds. `when` is told if a total is late.
    fn subtotals(
        &mut self,
        rd: &Rd<'a>,
        detail: Option<GroupId>,
        when: impl Fn(bool) -> bool,
    ) -> Block {
        let details = rd.groups.iter().filter(|it| it.kind == GroupKind::Detail).count();
        let mut block = Vec::new();
        for index in 0..rd.groups.len() {
            let group = GroupId { report: rd.id, index };
            let mut due: Vec<Subtotal> = Vec::new();
            for it in &self.reports.subtotals {
                let times = match detail {
                    _ if self.reports.counters[it.counter].group != group
                        || !when(self.is_late(rd, it.counter)) =>
                    {
                        0
                    }
                    _ if it.upon.is_empty() => 1,
                    Some(detail) => it.upon.iter().filter(|&&upon| upon == detail).count(),
                    // A summary stands for the only detail, as in COBOL-85.
                    None if it.is_correlated || details == 1 => it.upon.len(),
                    None => 0,
                };
                due.extend(std::iter::repeat_n(it.clone(), times));
            }
            if !due.is_empty() {
                block.extend(self.walk_group(group, Pass::Subtotal(&due)));
            }
        }
        block
    }

    /// Runs the group's USE procedure, and gives the condition that it did not SUPPRESS.
    fn use_procedure(&mut self, rd: &Rd, id: GroupId, say: Say) -> (Block, Condition) {
        let Some(&section) = self.reports.uses.get(&id) else {
            return (Vec::new(), Condition::Constant(true));
        };
        let flag = self.reports.suppressing.contains(&section).then(|| self.suppress_flag(rd.id));
        let mut block = vec![self.flush(say)];
        block.extend(flag.map(|flag| say.set(flag, false)));
        // The procedure knows a multiple footing's totals by the names of the lowest level's.
        let mut named: Vec<ItemId> = self.reports.stored.keys().copied().collect();
        named.retain(|&it| self.at_level(it, id) != it && self.dimensions(it).is_empty());
        named.sort();
        let mut after = Vec::new();
        for lowest in named {
            let word = self.program[lowest].parent.and_then(|it| self.program[it].name.clone());
            let (own, copy) = (self.at_level(lowest, id), self.copy_of(lowest));
            let kept = self.local(say, &word.unwrap_or_default(), copy);
            let moved = |from, to: ItemId| say.statement(move_to(Expr::item(from), to));
            block.push(say.action(ReportAction::Define(kept, Definition::Copy(lowest))));
            block.push(moved(own, lowest));
            after.extend([moved(lowest, own), moved(kept, lowest)]);
        }
        block.push(say.perform_range(self.program.range_of(section)));
        block.extend(after);
        let is_wanted = |flag| Condition::Not(Box::new(say.test(ReportTest::Flag(flag))));
        (block, flag.map_or(Condition::Constant(true), is_wanted))
    }

    /// The page-fit test, the lines and NEXT GROUP.
    fn print_group(&mut self, rd: &Rd<'a>, id: GroupId, is_wanted: Condition) -> Block {
        let group = &rd.groups[id.index];
        let (root, say) = (&*group.root, self.say(group.root.entry.span));
        let late = |this: &mut Self| {
            let mut block = this.roll_forward(rd, id, true);
            if group.kind == GroupKind::Detail {
                block.extend(this.subtotals(rd, Some(id), |is_late| is_late));
            }
            block
        };
        let copies = self.copies_for_conditions(root, say);
        let mut block = self.note_first_on_page(rd, id, say);
        let is_present = self.presence_of(rd, root).unwrap_or(Condition::Constant(true));

        let mut body = if group.kind.is_body() {
            Self::finish_rows(rd, say, Some(id.index))
        } else {
            Vec::new()
        };
        body.extend(self.set_code(rd, say));
        let mut once_fitted = late(self);
        let is_kept_whole = group.kind.is_body() || group.kind == GroupKind::ReportFooting;
        if let Some(row) = group.row {
            once_fitted.extend(self.held_lines(rd, root, row.every));
            once_fitted.push(say.set(self.row_flag(rd, id), true));
            let is_full = match row.times {
                Some(times) => say.test(ReportTest::Holds(times)),
                None => Condition::Not(Box::new(say.test(ReportTest::FitsBeside(row.end)))),
            };
            body.extend(
                say.paragraphs([once_fitted, say.when(&is_full, vec![say.perform(row.finish)])]),
            );
        } else if rd.page.is_some() && is_kept_whole && !group.is_multiple_page() {
            body.extend(self.fitted(rd, root, once_fitted));
        } else {
            let fitting = if rd.page.is_some() && group.is_multiple_page() {
                Fitting::EachLine
            } else {
                Fitting::Done
            };
            self.scope().has_turned = group.kind == GroupKind::ReportHeading;
            body.extend(say.paragraphs([once_fitted, self.visit(rd, root, Pass::Print(fitting))]));
        }
        let mut after =
            if group.row.is_none() { self.space_after(rd, id, say) } else { Vec::new() };

        // A group that is absent until the next break must not wait for its own printing.
        let waits =
            root.presences.iter().any(|it| matches!(it.1, Presence::After { is_absent: true, .. }));
        let (inside, outside) = if waits {
            (Vec::new(), self.clear_triggers(rd, id, say))
        } else {
            (self.clear_triggers(rd, id, say), Vec::new())
        };
        after.extend(inside);
        let body = say.paragraphs([body, after]);
        let otherwise = late(self);
        block.extend(say.either(
            &Condition::And(vec![is_wanted.clone(), is_present]),
            body,
            otherwise,
        ));
        block.extend(say.when(&is_wanted, outside));
        self.defining(say, copies, block)
    }

    /// Conditions are settled before the first line, so they must not see what a FUNCTION changes,
    /// nor the number of the page that the group starts.
    fn copies_for_conditions(
        &mut self,
        root: &super::tree::Node,
        say: Say,
    ) -> Vec<(ItemId, Definition)> {
        let mut definitions = Vec::new();
        let mut changed = self.changed_by_functions(root);
        let group = self.scope().group.index;
        let rd = self.rd(say.report);
        if rd.page.is_some() && rd.groups[group].kind.is_body() {
            changed.extend(self.program[self.program[rd.id].writer].children.last());
        }
        for item in changed {
            let (name, description) = (
                self.program[item].name.clone(),
                (self.program[item].kind.clone(), self.program[item].size),
            );
            let copy =
                self.local(say, &format!("EARLIER-{}", name.unwrap_or_default()), description);
            self.scope().copies.push((item, copy));
            definitions.push((copy, Definition::Copy(item)));
        }
        definitions
    }

    fn set_code(&mut self, rd: &Rd, say: Say) -> Block {
        let code = self.reports.states[rd.id.0].code.clone();
        code.map(|code| say.action(ReportAction::SetCode(code))).into_iter().collect()
    }

    fn clear_triggers(&mut self, rd: &Rd, id: GroupId, say: Say) -> Block {
        let triggers = self.reports.states[rd.id.0].triggers.iter();
        triggers.filter(|it| it.group == id.index).map(|it| say.set(it.flag, false)).collect()
    }

    /// NEXT GROUP
    fn space_after(&mut self, rd: &Rd, id: GroupId, say: Say) -> Block {
        let spacing = rd.groups[id.index].next_group.clone();
        let block = spacing.map(|it| say.action(ReportAction::NextGroup(it))).into_iter().collect();
        match self.highest_flag(rd, id.index) {
            Some(flag) => say.when(&say.test(ReportTest::Flag(flag)), block),
            None => block,
        }
    }

    fn build_reprint(&mut self, rd: &Rd<'a>, id: GroupId, say: Say) {
        let Some(reprint) = rd.groups[id.index].reprint else { return };
        self.scope().copies.clear();
        let mut block = self.note_first_on_page(rd, id, say);
        block.extend(self.walk(rd, &rd.groups[id.index].root, Pass::Print(Fitting::Done)));
        if has_code(&block) {
            block.extend(self.space_after(rd, id, say).into_iter().filter(|_| {
                matches!(rd.groups[id.index].next_group, Some(crate::program::Spacing::Plus(_)))
            }));
        }
        block.extend(self.clear_triggers(rd, id, say));
        self.fill(reprint, block);
    }

    fn row_flag(&mut self, rd: &Rd, id: GroupId) -> FlagId {
        let word = &rd.groups[id.index].word;
        self.flag(
            rd.id,
            format!("{word}-IS-HELD"),
            format!("A row of `{word}` waits to be printed."),
        )
    }

    fn build_row(&mut self, rd: &Rd<'a>, id: GroupId, say: Say) {
        let Some(row) = rd.groups[id.index].row else { return };
        self.scope().copies.clear();
        let flag = self.row_flag(rd, id);
        let mut body = vec![say.set(flag, false)];
        if rd.page.is_some() {
            let room = self.held_room(rd, &rd.groups[id.index].root);
            body.extend(self.make_room(rd, say, room, Vec::new()));
        }
        body.push(say.action(ReportAction::PrintHeld));
        body.extend(self.space_after(rd, id, say));
        self.fill(row.finish, say.when(&say.test(ReportTest::Flag(flag)), body));
    }
}

//! Control breaks: which footings and headings are due, and what the controls hold meanwhile.

use super::build::Say;
use super::group::{Group, GroupKind};
use super::{Level, Rd};
use crate::analyze::Analyzer;
use crate::analyze::statement::move_to;
use crate::program::{
    Block, Condition, Expr, FlagId, Kind, Modification, Reference, Relation, ReportAction,
    ReportTest, StatementKind, When,
};

impl Analyzer<'_> {
    pub(super) fn breaks(&mut self, rd: &Rd, say: Say) -> Block {
        let set_last_detail =
            |(line, footing)| say.action(ReportAction::SetLastDetail { line, footing });
        let mut block = Vec::from_iter(rd.last_detail.clone().map(set_last_detail));
        let mut first = self.save_controls(rd, say, 1);
        first.extend(self.print_kind(rd, GroupKind::ReportHeading, say));
        first.extend(self.top_of_page(rd, say));
        first.extend(self.headings(rd, say, 0));
        if first.is_empty() {
            block.push(say.action(ReportAction::Generate));
            return block;
        }
        let mut arms = vec![When { condition: say.test(ReportTest::IsFirstGenerate), body: first }];
        for (level, control) in (1..).zip(&rd.controls) {
            let footings = self.footings(rd, say, level);
            let mut body = self.with_prior_controls(rd, say, footings);
            body.extend(self.save_controls(rd, say, level));
            let triggers = self.reports.states[rd.id.0].triggers.iter();
            body.extend(
                triggers.filter(|it| it.level >= Some(level)).map(|it| say.set(it.flag, true)),
            );
            body.extend(self.headings(rd, say, level));
            let (now, prior) = (Expr::item(control.item), Expr::item(control.prior));
            arms.push(When { condition: Condition::Compare(now, Relation::NotEqual, prior), body });
        }
        block.push(say.statement(StatementKind::Evaluate { arms, other: Vec::new() }));
        block
    }

    /// Saves the controls of `level` and below.
    fn save_controls(&mut self, rd: &Rd, say: Say, level: Level) -> Block {
        rd.controls[level - 1..]
            .iter()
            .map(|it| say.statement(move_to(Expr::item(it.item), it.prior)))
            .collect()
    }

    fn has_footings(rd: &Rd) -> bool {
        let is_footing = |it: &Group| {
            it.row.is_some()
                || matches!(
                    it.kind,
                    GroupKind::ControlFooting(_)
                        | GroupKind::PageFooting
                        | GroupKind::ReportFooting
                )
        };
        !rd.controls.is_empty() && rd.groups.iter().any(is_footing)
    }

    fn with_prior_controls(&mut self, rd: &Rd, say: Say, mut footings: Block) -> Block {
        let prints = footings.iter().any(|it| matches!(it.kind, StatementKind::Perform { .. }));
        if prints && Self::has_footings(rd) {
            footings.insert(0, say.perform(rd.paragraphs.use_prior));
            footings.push(say.perform(rd.paragraphs.use_current));
        }
        footings
    }

    pub(super) fn swap_controls(&mut self, rd: &Rd, say: Say) {
        if !Self::has_footings(rd) {
            return;
        }
        let (mut keep, mut use_prior, mut use_current) = (Vec::new(), Vec::new(), Vec::new());
        for control in &rd.controls {
            let (name, item) = (&control.name, control.item);
            let about = format!("`{name}`, while the footings see its prior value.");
            let (record, copy) = (self.program[rd.id].record, self.copy_of(item));
            let current = self.member(record, &format!("CURRENT-{name}"), &about, copy, say.span);
            // A MOVE to an edited item would edit the characters again.
            let whole = Box::new(Modification { start: Expr::integer(1), length: None });
            let is_edited =
                matches!(self.program[item].kind, Kind::Edited { .. } | Kind::EditedText { .. });
            let target = Reference { modification: is_edited.then_some(whole), ..item.into() };
            keep.push(say.statement(move_to(Expr::item(item), current)));
            use_prior.push(say.statement(move_to(Expr::item(control.prior), target.clone())));
            use_current.push(say.statement(move_to(Expr::item(current), target)));
        }
        keep.extend(use_prior);
        self.fill(rd.paragraphs.use_prior, keep);
        self.fill(rd.paragraphs.use_current, use_current);
    }

    fn headings(&mut self, rd: &Rd, say: Say, highest: Level) -> Block {
        let mut block = Vec::new();
        for level in highest..=rd.controls.len() {
            block.extend(self.print_kind(rd, GroupKind::ControlHeading(level), say));
            block.extend(self.set_open(rd, say, level, true));
        }
        block
    }

    fn set_open(&mut self, rd: &Rd, say: Say, level: Level, is_open: bool) -> Block {
        let is_due =
            |it: &Group| it.kind == GroupKind::ControlHeading(level) && it.reprint.is_some();
        let heading = rd.groups.iter().position(is_due);
        heading.map(|index| say.set(self.open_flag(rd, index), is_open)).into_iter().collect()
    }

    /// The footing stage of each level up to `highest`.
    fn footings(&mut self, rd: &Rd, say: Say, highest: Level) -> Block {
        let mut block = Self::finish_rows(rd, say, None);
        let has_final = rd.written.controls.iter().flatten().any(|it| it.item.is_none())
            || rd.groups.iter().any(|it| it.kind.level() == Some(0));
        for level in (highest..=rd.controls.len()).rev() {
            let footing =
                rd.groups.iter().position(|it| it.kind == GroupKind::ControlFooting(level));
            if let Some(index) = footing {
                let is_highest = level == highest || level == 1 && !has_final;
                let flag = self.highest_flag(rd, index);
                block.extend(flag.map(|flag| say.set(flag, is_highest)));
                block.push(say.perform(rd.groups[index].print));
            }
            block.extend(self.set_open(rd, say, level, false));
            let counters = self
                .reports
                .counters
                .iter()
                .filter(|it| it.group.report == rd.id && it.reset == Some(level));
            block.extend(
                counters
                    .filter(|_| level > 0)
                    .map(|it| say.action(ReportAction::Reset(it.item.into()))),
            );
        }
        if rd
            .groups
            .iter()
            .any(|it| it.row.is_some() && matches!(it.kind, GroupKind::ControlFooting(_)))
            && highest == 0
        {
            block.extend(Self::finish_rows(rd, say, None));
        }
        block
    }

    /// A footing's NEXT GROUP applies only if no higher footing is due.
    pub(super) fn highest_flag(&mut self, rd: &Rd, index: usize) -> Option<FlagId> {
        let Group { kind, next_group, word, .. } = &rd.groups[index];
        let is_needed = matches!(kind, GroupKind::ControlFooting(1..)) && next_group.is_some();
        let meaning =
            format!("No higher control has broken, so the NEXT GROUP of `{word}` applies.");
        is_needed.then(|| self.flag(rd.id, format!("{word}-IS-HIGHEST"), meaning))
    }

    pub(super) fn finish_rows(rd: &Rd, say: Say, except: Option<usize>) -> Block {
        let others = rd.groups.iter().enumerate().filter(|(index, _)| Some(*index) != except);
        others.filter_map(|(_, group)| Some(say.perform(group.row?.finish))).collect()
    }

    pub(super) fn terminate(&mut self, rd: &Rd, say: Say) -> Block {
        let mut footings = self.footings(rd, say, 0);
        footings.extend(self.foot_of_page(rd, say, true));
        footings.extend(self.print_kind(rd, GroupKind::ReportFooting, say));
        let counters = self
            .reports
            .counters
            .iter()
            .filter(|it| it.group.report == rd.id && it.reset == Some(0));
        let resets: Block =
            counters.map(|it| say.action(ReportAction::Reset(it.item.into()))).collect();
        let mut footings = self.with_prior_controls(rd, say, footings);
        footings.extend(resets);
        let mut block = say.when(&say.test(ReportTest::HasGenerated), footings);
        block.extend([say.action(ReportAction::Terminate), self.flush(say)]);
        block
    }
}

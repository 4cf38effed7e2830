//! PRESENT, ABSENT and GROUP INDICATE as conditions.

use super::build::Say;
use super::group::GroupKind;
use super::tree::Node;
use super::walk::Repeating;
use super::{Level, Rd, Trigger};
use crate::analyze::Analyzer;
use crate::analyze::condition::negated;
use crate::program::{Condition, Expr, Relation, ReportTest};
use crate::source::Span;
use crate::syntax::{self, Presence};

impl Analyzer<'_> {
    /// The condition under which a node is present, if what holds it is.
    pub(super) fn presence_of(&mut self, rd: &Rd, node: &Node) -> Option<Condition> {
        self.scope().has_read_column = false;
        self.each(node.presences, |this, it| this.presence(rd, it)).map(Condition::And)
    }

    pub(super) fn presence(
        &mut self,
        rd: &Rd,
        (span, presence): &(Span, Presence),
    ) -> Option<Condition> {
        let (say, id) = (self.say(*span), self.scope().group);
        let (group, span) = (&rd.groups[id.index], *span);
        let (is_absent, condition) = match presence {
            Presence::Other => (false, Condition::Constant(true)),
            Presence::When(condition) => (false, self.tested(condition)?),
            Presence::GroupIndicate => {
                let is_allowed = group.kind == GroupKind::Detail || !self.is_hp();
                self.require(
                    is_allowed,
                    span,
                    "GROUP INDICATE can stand only in a DETAIL",
                    "remove it",
                )?;
                let level = Some(rd.controls.len()).filter(|&level| level > 0);
                let first = |it: &Repeating| {
                    Condition::Compare(it.occurrence.clone(), Relation::Equal, Expr::integer(1))
                };
                let mut parts = vec![self.after_test(rd, say, level, rd.page.is_some())];
                parts.extend(self.scope().axes.iter().map(first));
                (false, Condition::And(parts))
            }
            Presence::After { is_absent, control, page } => {
                let level = self.optional(control, |this, it| this.level(rd, it))?;
                self.check_after(rd, group.kind, level, *page, span)?;
                (*is_absent, self.after_test(rd, say, level, *page))
            }
            Presence::JustAfterPage { is_absent } => {
                let message = "JUST AFTER PAGE can stand only in a body group";
                self.require(group.kind.is_body(), span, message, "remove JUST")?;
                self.check_after(rd, group.kind, None, true, span)?;
                (*is_absent, say.test(ReportTest::Flag(self.first_on_page_flag(rd, id))))
            }
        };
        Some(if is_absent { negated(condition) } else { condition })
    }

    /// A condition that was written in an entry.
    pub(super) fn tested(&mut self, written: &syntax::Condition) -> Option<Condition> {
        let scope = self.scope();
        (scope.is_testing, scope.may_read_column) = (true, true);
        let condition = self.condition(written);
        let scope = self.scope();
        (scope.is_testing, scope.may_read_column) = (false, false);
        condition
    }

    fn check_after(
        &mut self,
        rd: &Rd,
        kind: GroupKind,
        level: Option<Level>,
        page: bool,
        span: Span,
    ) -> Option<()> {
        self.require(
            !page || rd.page.is_some(),
            span,
            "AFTER NEW PAGE needs a PAGE LIMIT",
            "add one to the RD",
        )?;
        let message = "in a PAGE HEADING or PAGE FOOTING, AFTER can name only a control";
        self.require(!page || !kind.is_of_page(), span, message, "remove PAGE")?;
        let is_multiple = {
            let group = self.scope().group.index;
            rd.groups[group].lower.is_some()
        };
        let is_higher =
            is_multiple || level.zip(kind.level()).is_none_or(|(named, own)| named < own);
        let message = "AFTER must name a higher control than that of its own group";
        self.require(is_higher, span, message, "name a control that comes earlier in the RD")
    }

    /// Whether there has been such a break or a new page since the group was last printed.
    fn after_test(&mut self, rd: &Rd, say: Say, level: Option<Level>, page: bool) -> Condition {
        let group = self.scope().group.index;
        let events: Vec<&str> =
            level.map(|it| rd.level_name(it)).into_iter().chain(page.then_some("PAGE")).collect();
        let word = &rd.groups[group].word;
        let (name, meaning) = match &events[..] {
            [] => (format!("{word}-IS-FIRST"), format!("`{word}` has not been printed yet.")),
            _ => (
                format!("{word}-AFTER-NEW-{}", events.join("-OR-")),
                format!(
                    "There has been a new `{}` since `{word}` was last printed.",
                    events.join("` or `")
                ),
            ),
        };
        let flag = self.flag(rd.id, name, meaning);
        let triggers = &mut self.reports.states[rd.id.0].triggers;
        if triggers.iter().all(|trigger| trigger.flag != flag) {
            triggers.push(Trigger { group, level, page, flag });
        }
        say.test(ReportTest::Flag(flag))
    }

    /// `CONTROL IS control`
    pub(in crate::analyze) fn control_condition(
        &mut self,
        control: &syntax::Control,
    ) -> Option<Condition> {
        let id = self.reports.scope.as_ref()?.group;
        let rd = self.rd(id.report);
        let group = &rd.groups[id.index];
        let message = "CONTROL IS can be tested only in a multiple CONTROL FOOTING";
        self.require(
            group.is_multiple,
            control.span,
            message,
            "name several controls in its TYPE",
        )?;
        Some(Condition::Constant(self.level(&rd, control)? == group.kind.level()?))
    }
}

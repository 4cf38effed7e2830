//! INITIATE, GENERATE, TERMINATE, SUPPRESS, SET and USE BEFORE REPORTING.

use super::GroupId;
use super::build::Say;
use super::group::GroupKind;
use crate::analyze::Analyzer;
use crate::analyze::statement::Steps;
use crate::program::{Expr, FlagId, ReportAction, ReportId, SectionId, Statement, StatementKind};
use crate::source::Span;
use crate::syntax::{Identifier, Name, PageSetting, ReportStatement};

fn steps(block: impl IntoIterator<Item = Statement>) -> Vec<StatementKind> {
    block.into_iter().map(|statement| statement.kind).collect()
}

impl Analyzer<'_> {
    pub(in crate::analyze) fn report_statement(
        &mut self,
        written: &ReportStatement,
        span: Span,
    ) -> Steps {
        if !self.reports.faulty.is_empty() {
            return None;
        }
        let section = self.procedures.section;
        let in_use: Vec<GroupId> =
            self.reports.uses.iter().filter(|it| Some(*it.1) == section).map(|it| *it.0).collect();
        match written {
            &ReportStatement::Suppress(suppresses) => {
                let message = "SUPPRESS can stand only in a USE BEFORE REPORTING section";
                self.require(!in_use.is_empty(), span, message, "move it to the DECLARATIVES")?;
                self.reports.suppressing.extend(section);
                let mut reports: Vec<ReportId> = in_use.iter().map(|group| group.report).collect();
                reports.dedup();
                Some(
                    reports
                        .into_iter()
                        .map(|report| {
                            Say { report, span }.set(self.suppress_flag(report), suppresses).kind
                        })
                        .collect(),
                )
            }
            ReportStatement::Set { report, setting } => {
                Some(vec![self.set_position(report, setting, span)?])
            }
            _ if !in_use.is_empty() => {
                let message = "USE BEFORE REPORTING cannot INITIATE, GENERATE or TERMINATE";
                self.refuse(span, message, "move the statement out of the DECLARATIVES")
            }
            ReportStatement::Initiate(names, upon) => {
                let each = self.each(names, |this, name| {
                    let say = Say { report: this.report(name)?, span };
                    let mut block = this.choose_file(say, upon)?;
                    block.extend(this.on_copies(say, this.rd(say.report).paragraphs.initiate));
                    Some(block)
                })?;
                Some(steps(each.into_iter().flatten()))
            }
            ReportStatement::Terminate(names) => {
                let each = self.each(names, |this, name| {
                    let say = Say { report: this.report(name)?, span };
                    Some(this.on_copies(say, this.rd(say.report).paragraphs.terminate))
                })?;
                Some(steps(each.into_iter().flatten()))
            }
            ReportStatement::Generate(name) => {
                let whole = self.report_named(&name.name).filter(|_| name.qualifiers.is_empty());
                let (report, paragraph) = match whole {
                    Some(id) => {
                        self.check_summary(id, name.span)?;
                        self.reports.states[id.0].has_summary = true;
                        (id, self.rd(id).paragraphs.summary)
                    }
                    None => {
                        let id = self.detail(name, None)?;
                        (id.report, self.rd(id.report).groups[id.index].generate?)
                    }
                };
                Some(steps(self.on_copy(Say { report, span }, paragraph)))
            }
        }
    }

    fn check_summary(&mut self, id: ReportId, span: Span) -> Option<()> {
        let rd = self.rd(id);
        let details = rd.groups.iter().filter(|group| group.kind == GroupKind::Detail).count();
        let is_sound = !self.is_hp() || rd.written.controls.is_some() && details < 2;
        let message = "GENERATE of a report needs a CONTROL clause, and at most one DETAIL";
        self.require(is_sound, span, message, "GENERATE one of its details")
    }

    pub(super) fn suppress_flag(&mut self, report: ReportId) -> FlagId {
        let meaning = "The USE BEFORE REPORTING procedure has said SUPPRESS.";
        self.flag(report, "IS-SUPPRESSED".to_owned(), meaning.to_owned())
    }

    fn report_named(&self, name: &Name) -> Option<ReportId> {
        self.program.reports.iter().position(|report| report.name == name.text).map(ReportId)
    }

    fn report(&mut self, name: &Name) -> Option<ReportId> {
        self.report_named(name).or_else(|| {
            let help = self.suggestion(name, self.program.reports.iter().map(|it| &it.name));
            self.not_in_reports(name, "report", help)
        })
    }

    fn not_in_reports<T>(&mut self, name: &Name, wanted: &str, help: Option<String>) -> Option<T> {
        if self.outer.iter().any(|outer| !outer.syntax.data.reports.is_empty()) && help.is_none() {
            let message = "a nested program's use of a GLOBAL report is not supported";
            return self.refuse(
                name.span,
                message,
                "move the statement to the program that has the RD",
            );
        }
        let help = help.unwrap_or("describe it in the REPORT SECTION".to_owned());
        self.refuse(name.span, format!("{name} is not a {wanted}"), help)
    }

    /// The group that `name` names, at each of its levels. One of report `near` is preferred.
    fn report_group(&mut self, name: &Identifier, near: Option<ReportId>) -> Option<Vec<GroupId>> {
        let report = self.optional(&name.qualifiers.first(), |this, it| this.report(it))?.or(near);
        let mut found = Vec::new();
        for rd in self.reports.declared.iter().filter(|rd| report.is_none_or(|id| id == rd.id)) {
            let named = (0..rd.groups.len()).filter(|&at| rd.groups[at].is_named(&name.name));
            found.extend(named.map(|index| GroupId { report: rd.id, index }));
        }
        let Some(first) = found.first() else {
            let groups = self.reports.declared.iter().flat_map(|rd| &rd.groups);
            let help = self.suggestion(
                &name.name,
                groups.filter_map(|it| Some(&it.root.entry.name.as_ref()?.text)),
            );
            return self.not_in_reports(&name.name, "report group", help);
        };
        let is_clear = found.iter().all(|it| it.report == first.report);
        let message = format!("{} is ambiguous: several reports have this group", name.name);
        self.require(is_clear, name.span, &message, "qualify it with its report")?;
        Some(found)
    }

    pub(super) fn detail(&mut self, name: &Identifier, near: Option<ReportId>) -> Option<GroupId> {
        let id = self.report_group(name, near)?[0];
        let is_detail = self.rd(id.report).groups[id.index].kind == GroupKind::Detail
            && near.is_none_or(|near| near == id.report);
        let message = format!("{} is not a DETAIL group of its report", name.name);
        self.require(
            is_detail,
            name.span,
            &message,
            "name a DETAIL; the other groups print by themselves",
        )?;
        Some(id)
    }

    pub(in crate::analyze) fn use_before_reporting(
        &mut self,
        section: SectionId,
        names: &[Identifier],
    ) -> Option<()> {
        if !self.reports.faulty.is_empty() || self.globals.viewpoint.is_some() {
            return None;
        }
        for name in names {
            for group in self.report_group(name, None)? {
                let is_first = self.reports.uses.insert(group, section).is_none();
                let message = format!("{} has two USE BEFORE REPORTING procedures", name.name);
                self.require(is_first, name.span, &message, "merge them")?;
            }
        }
        Some(())
    }

    fn set_position(
        &mut self,
        name: &Option<Name>,
        setting: &PageSetting,
        span: Span,
    ) -> Option<StatementKind> {
        let is_clear = name.is_some() || self.program.reports.len() == 1;
        let message = "this SET must name its report, unless the program has exactly one";
        self.require(is_clear, span, message, "write SET LINE OF the report")?;
        let report = self.optional(name, Self::report)?.unwrap_or(ReportId(0));
        let rd = self.rd(report);
        let (printer, help) = (&rd.file.printer, "add WITH PAGE BUFFER to the file's SELECT");
        if matches!(setting, PageSetting::Hold | PageSetting::Release) {
            self.require(printer.has_page_buffer, span, "SET PAGE needs WITH PAGE BUFFER", help)?;
            self.require(
                rd.page.is_some(),
                span,
                "SET PAGE needs a PAGE LIMIT",
                "add one to the RD",
            )?;
        }
        let message = "SET LINE and SET COLUMN need WITH PAGE BUFFER or WITH RANDOM PAGE";
        self.require(printer.has_page_buffer || printer.has_random_page, span, message, help)?;
        self.reports.states[report.0].sets_position = true;
        let mut by = |written, is_back: bool| {
            let distance = self.integer(written)?;
            Some(if is_back { Expr::Negate(Box::new(distance)) } else { distance })
        };
        let action = match setting {
            PageSetting::Hold => ReportAction::HoldPage,
            PageSetting::Release => ReportAction::ReleasePage,
            PageSetting::Line(None) => ReportAction::SetLine(None),
            PageSetting::Line(Some(line)) => ReportAction::SetLine(Some(by(line, false)?)),
            PageSetting::LineBy { lines, is_up } => ReportAction::MoveLine(by(lines, *is_up)?),
            PageSetting::Column(column) => ReportAction::SetColumn(by(column, false)?),
            PageSetting::ColumnBy { columns, is_left } => {
                ReportAction::MoveColumn(by(columns, *is_left)?)
            }
        };
        Some(Say { report, span }.action(action).kind)
    }
}

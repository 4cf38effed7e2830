//! The rules for a group's place on the page.

use super::Rd;
use super::geometry::{PlacedLine, Reach, last_line, lines_of};
use super::group::{Group, GroupKind, Row};
use super::tree::Advance;
use crate::analyze::Analyzer;
use crate::program::{Expr, Limit, Spacing};

impl<'a> Analyzer<'a> {
    /// The rules that need the regions of the page.
    pub(super) fn check_groups(&mut self, rd: &mut Rd<'a>) {
        let mut groups = std::mem::take(&mut rd.groups);
        for group in &mut groups {
            let (root, lines) = (group.root.clone(), lines_of(&group.root));
            let mut reach = Reach { first: i64::MAX, last: 0, least_last: 0 };
            self.check_columns(rd, &root, 0, &mut reach);
            root.all().for_each(|node| self.check_style(rd, &node.entry.style, true));
            self.check_group_clauses(rd, group, &lines);
            if self.check_lines(rd, group, &lines).is_some() {
                self.group_limit(rd, group, &lines);
                self.check_region(rd, group, &lines);
            }
            group.next_group = self.next_group(rd, group, &lines);
            group.row = self.row(rd, group, reach);
            let first =
                lines.iter().position(|line| !line.is_conditional).map_or(lines.len(), |it| it + 1);
            self.program.reports[rd.id.0].layout.overprints |=
                lines[..first].iter().any(|line| line.advance == Advance::Plus(0));
        }
        rd.groups = groups;
    }

    fn check_group_clauses(&mut self, rd: &Rd, group: &Group, lines: &[PlacedLine]) {
        let (entry, is_paged) = (group.root.entry, rd.page.is_some());
        let type_span = entry.group_type.as_ref().map(|(span, _)| *span);
        let multiple_page = entry.multiple_page.filter(|it| it.1).map(|it| it.0);
        let is_relative =
            lines.iter().all(|it| matches!(it.advance, Advance::Plus(_)) && !it.next_page);
        let rules = [
            (
                type_span
                    .filter(|_| !is_paged && (group.kind.is_of_page() || group.reprint.is_some())),
                "a PAGE HEADING, a PAGE FOOTING and OR PAGE need a PAGE LIMIT",
                "add one to the RD",
            ),
            (
                type_span.filter(|_| group.reprint.is_some() && !is_relative),
                "every LINE of a heading with OR PAGE must be relative",
                "write LINE + n",
            ),
            (
                multiple_page.filter(|_| !is_paged),
                "MULTIPLE PAGE needs a PAGE LIMIT",
                "add one to the RD",
            ),
            (
                multiple_page.filter(|_| group.kind.is_of_page() || group.row.is_some()),
                "MULTIPLE PAGE cannot go with REPEATED, a PAGE HEADING or a PAGE FOOTING",
                "remove the clause",
            ),
        ];
        self.check_rules(rules);
    }

    fn check_lines(&mut self, rd: &Rd, group: &Group, lines: &[PlacedLine]) -> Option<()> {
        let mut is_relative = false;
        // The last line that is surely used, and the last that may be.
        let (mut sure, mut possible) = (0, 0);
        for (at, line) in lines.iter().enumerate() {
            let span = line.span;
            if line.next_page {
                let message = "LINE NEXT PAGE needs a PAGE LIMIT";
                self.require(rd.page.is_some(), span, message, "add one to the RD")?;
                let message = "LINE NEXT PAGE cannot stand in a PAGE HEADING or a PAGE FOOTING";
                self.require(!group.kind.is_of_page(), span, message, "remove NEXT PAGE")?;
                (is_relative, sure, possible) = (false, 0, 0);
            }
            let number = match line.advance {
                Advance::Plus(lines) => {
                    is_relative |= at == 0 && !line.next_page;
                    sure += if line.is_conditional { 0 } else { lines };
                    possible += lines;
                    continue;
                }
                Advance::At(number) => number,
            };
            let Some(page) = rd.page else {
                let help = "add one to the RD, or write LINE + n";
                return self.refuse(span, "an absolute LINE needs a PAGE LIMIT", help);
            };
            let message = format!("LINE {number} is past the PAGE LIMIT of {}", page.limit);
            self.require(number <= page.limit, span, &message, "lower it, or raise the limit")?;
            let message = "this LINE is absolute, but the group's first LINE is relative";
            self.require(
                !is_relative,
                span,
                message,
                "make them all relative, or the first absolute",
            )?;
            let passed = if line.is_conditional { sure } else { possible.max(sure) };
            let message = format!("LINE {number} does not come after line {passed} of its group");
            let help = "put the lines in increasing order; only LINE + 0 may overlap another";
            let is_open = !line.is_conditional && lines[at.max(1) - 1].is_conditional;
            self.require(number > passed || is_open && number > sure, span, &message, help)?;
            possible = number;
            sure = if line.is_conditional { sure } else { number };
        }
        Some(())
    }

    /// The first and last lines of the part of the page that the group belongs in.
    fn region(rd: &Rd, group: &Group) -> Option<(i64, i64)> {
        let page = rd.page?;
        Some(match (group.kind, group.limit) {
            (_, Limit::Group(line)) => (page.first_detail, line),
            (GroupKind::ControlHeading(_), _) => (page.first_detail, page.last_control_heading),
            (GroupKind::Detail, _) => (page.first_detail, page.last_detail),
            (GroupKind::ControlFooting(_), _) => (page.first_detail, page.footing),
            (GroupKind::PageHeading, _) => (page.heading, page.first_detail - 1),
            (GroupKind::PageFooting, _) => (page.footing + 1, page.limit),
            _ => (page.heading, page.limit),
        })
    }

    fn check_region(&mut self, rd: &Rd, group: &Group, lines: &[PlacedLine]) -> Option<()> {
        let (top, bottom) = Self::region(rd, group)?;
        let mut number = top - 1;
        for (at, line) in lines.iter().filter(|line| !line.is_conditional).enumerate() {
            number = match line.advance {
                Advance::At(number) => number,
                _ if group.is_multiple_page() => top,
                _ if line.next_page || at == 0 && group.kind.is_body() => top,
                Advance::Plus(lines) => top.max(number + lines),
            };
            if !(top..=bottom).contains(&number) {
                let message = format!(
                    "this LINE falls on line {number}, outside the region of a {}",
                    group.kind.words()
                );
                self.tolerate(line.span, message, "move it, or change the regions in the RD");
                return None;
            }
        }
        Some(())
    }

    fn group_limit(&mut self, rd: &Rd, group: &mut Group, lines: &[PlacedLine]) -> Option<()> {
        let (span, written) = group.root.entry.group_limit.as_ref()?;
        let limit = self.small_count(written, 1, "GROUP LIMIT")?;
        let message =
            "GROUP LIMIT needs a body group: a DETAIL, CONTROL HEADING or CONTROL FOOTING";
        self.require(group.kind.is_body(), *span, message, "remove the clause")?;
        self.require(
            rd.page.is_some(),
            *span,
            "GROUP LIMIT needs a PAGE LIMIT",
            "add one to the RD",
        )?;
        let is_relative =
            matches!(lines.first(), Some(PlacedLine { advance: Advance::Plus(_), .. }));
        let message = "GROUP LIMIT needs a group whose first LINE is relative";
        self.require(is_relative, *span, message, "write LINE + n")?;
        let (top, bottom) = Self::region(rd, group)?;
        let message = format!("GROUP LIMIT {limit} is outside the group's usual lines");
        let help =
            format!("keep it from FIRST DETAIL to the group's lower limit: {top} to {bottom}");
        self.require((top..=bottom).contains(&limit), *span, &message, &help)?;
        group.limit = Limit::Group(limit);
        Some(())
    }

    fn next_group(&mut self, rd: &Rd, group: &Group, lines: &[PlacedLine]) -> Option<Spacing> {
        let (span, position) = group.root.entry.next_group.as_ref()?;
        let is_allowed = match group.kind {
            GroupKind::ReportFooting => false,
            GroupKind::PageHeading | GroupKind::PageFooting => position.is_some(),
            _ => true,
        };
        let message = format!("this NEXT GROUP cannot stand in a {}", group.kind.words());
        self.require(is_allowed, *span, &message, "remove the clause")?;
        if let Some(position) = position.as_ref().filter(|it| it.is_relative) {
            return self.small_count(&position.number, 0, "NEXT GROUP").map(Spacing::Plus);
        }
        let message = "an absolute NEXT GROUP, or NEXT GROUP NEXT PAGE, needs a PAGE LIMIT";
        self.require(
            rd.page.is_some(),
            *span,
            message,
            "add one to the RD, or write NEXT GROUP + n",
        )?;
        let Some(position) = position else { return Some(Spacing::NextPage) };
        let (line, limit) = (self.small_count(&position.number, 1, "NEXT GROUP")?, rd.page?.limit);
        let message = format!("NEXT GROUP {line} is past the PAGE LIMIT of {limit}");
        self.require(line <= limit, *span, &message, "lower it, or raise the limit")?;
        if !group.kind.is_body() && line < last_line(lines, 0) {
            self.warn(*span, "this NEXT GROUP is above the group's last line", "remove it");
        }
        Some(Spacing::At(Expr::integer(line)))
    }

    fn row(&mut self, rd: &Rd, group: &Group, reach: Reach) -> Option<Row> {
        let (span, written) = group.root.entry.repeated.as_ref()?;
        let message = "REPEATED needs a body group: a DETAIL, CONTROL HEADING or CONTROL FOOTING";
        self.require(group.kind.is_body(), *span, message, "remove the clause")?;
        let times =
            self.optional(&written.times, |this, it| this.small_count(it, 1, "REPEATED"))?;
        let every = self.optional(&written.every, |this, it| this.small_count(it, 1, "EVERY"))?;
        let (is_fixed, spare) = (rd.usable_width.is_none(), rd.line_limit - reach.last);
        let (times, every) = match (times, every) {
            (None, Some(every)) => (is_fixed.then_some(1 + spare / every), every),
            (times, Some(every)) => (times, every),
            (Some(1), None) => (times, rd.line_limit),
            (Some(count), None) if is_fixed => (times, spare / (count - 1)),
            _ => {
                let message =
                    "REPEATED needs EVERY, or else TIMES and a LINE LIMIT that is a literal";
                return self.refuse(*span, message, "write REPEATED n TIMES EVERY m COLUMNS");
            }
        };
        let width = (reach.least_last + 1).saturating_sub(reach.first);
        let message = format!("this REPEATED group is {width} columns wide, but has only {every}");
        self.require(width <= every, *span, &message, "raise EVERY, or repeat it fewer times")?;
        let end = (times.unwrap_or(1) - 1) * every + reach.least_last;
        let message = format!(
            "this REPEATED group reaches column {end}, past the LINE LIMIT of {}",
            rd.line_limit
        );
        self.require(end <= rd.line_limit, *span, &message, "repeat it fewer times")?;
        Some(Row { times, every, end: reach.last, ..group.row? })
    }
}

//! The clauses of an RD, and those of its FD.

use super::geometry::{last_line, lines_of};
use super::group::GroupKind;
use super::tree::Advance;
use super::{Level, Rd};
use crate::analyze::Analyzer;
use crate::analyze::category::Nature;
use crate::analyze::file::DeclaredFile;
use crate::analyze::names::Symbol;
use crate::program::{DataSection, Expr, ItemId, Kind, Regions, ReportId};
use crate::syntax::{self, Clause, Organization, Overflow, Style};

const DEFAULT_LINE_LIMIT: i64 = 256;

pub struct Control {
    pub name: String,
    pub item: ItemId,
    /// Its value at the last GENERATE.
    pub prior: ItemId,
}

impl Rd<'_> {
    pub(super) fn level_name(&self, level: Level) -> &str {
        level.checked_sub(1).map_or("FINAL", |at| &self.controls[at].name)
    }
}

impl<'a> Analyzer<'a> {
    pub(super) fn check_report_files(&mut self, files: &[DeclaredFile<'a>]) {
        let reports = &self.syntax.data.reports;
        for DeclaredFile { select, description, .. } in files {
            let mut coded = Vec::new();
            for name in &description.reports {
                match reports.iter().find(|report| report.name.text == name.text) {
                    Some(report) => coded.push((report.code.is_some(), &report.name)),
                    None => {
                        let help = self.suggestion(name, reports.iter().map(|it| &it.name.text));
                        let help = help.unwrap_or("describe it in the REPORT SECTION".to_owned());
                        self.error(name.span, format!("report {name} has no RD"), help);
                    }
                }
            }
            let is_keyed =
                matches!(select.organization, Organization::Relative | Organization::Indexed);
            if let Some(name) = description.reports.first()
                && (is_keyed || description.is_sort || description.linage.is_some())
            {
                let message = "a REPORT needs a sequential file without LINAGE";
                self.error(name.span, message, "correct the SELECT and the FD");
            }
            if self.is_hp() && coded.iter().any(|(has_code, _)| *has_code) {
                for (_, name) in coded.into_iter().filter(|(has_code, _)| !has_code) {
                    let message = format!("{name} has no CODE, but another report of its file has");
                    self.error(name.span, message, "give a CODE to all of them, or to none");
                }
            }
        }
    }

    pub(super) fn controls(
        &mut self,
        id: ReportId,
        written: &syntax::Report,
        file: &DeclaredFile<'_>,
    ) -> Option<Vec<Control>> {
        let listed = written.controls.as_deref().unwrap_or_default();
        let listed = listed.iter().enumerate().filter(|(at, it)| *at > 0 || it.item.is_some());
        let mut seen = Vec::new();
        self.each(listed, |this, (_, control)| {
            let (span, message) = (control.span, "FINAL must be the first CONTROL");
            this.require(control.item.is_some(), span, message, "move it to the front")?;
            let item = this.item(control.item.as_ref()?)?;
            let (name, record) = (&control.item.as_ref()?.name, this.program.area_of(item));
            let (section, is_pointer) =
                (this.program[item].section, this.program[item].kind == Kind::Pointer);
            let varies = |it: ItemId| this.program[it].occurs.as_ref()?.depending_on;
            let is_variable = this.program.subtree(item).find_map(varies).is_some();
            for (is_broken, fault, help) in [
                (seen.contains(&item), "is named twice", "name a different item for each level"),
                (
                    is_variable,
                    "has variable length, through OCCURS DEPENDING",
                    "name an item of fixed length",
                ),
                (!this.dimensions(item).is_empty(), "is in a table", "name an item without OCCURS"),
                (
                    section == DataSection::Report || is_pointer,
                    "is a pointer or part of a report",
                    "name data from the FILE, WORKING-STORAGE or LINKAGE SECTION",
                ),
            ] {
                this.require(!is_broken, span, &format!("CONTROL {name} {fault}"), help)?;
            }
            seen.push(item);
            if file.description.is_external && this.program[record].sharing.is_none() {
                let message = format!("CONTROL {name} is not EXTERNAL, but the report's file is");
                this.tolerate(span, message, "make its record EXTERNAL in every program");
            }
            let (about, copy) = (format!("`{name}` at the last GENERATE."), this.copy_of(item));
            let prior = format!("PRIOR-{name}");
            let prior = this.member(this.program[id].record, &prior, &about, copy, span);
            Some(Control { name: name.text.clone(), item, prior })
        })
    }

    /// The description of an item that can hold the value of `item` unchanged.
    pub(super) fn copy_of(&self, item: ItemId) -> (Kind, usize) {
        let item = &self.program[item];
        match item.kind {
            Kind::Numeric(_) | Kind::Float | Kind::Double | Kind::Index => {
                (item.kind.clone(), item.size)
            }
            _ if item.is_national() => (Kind::National { justified: false }, item.size),
            _ => (Kind::Text { alphabetic: false, justified: false }, item.size),
        }
    }

    /// The level that a clause names.
    pub(super) fn level(&mut self, rd: &Rd, control: &syntax::Control) -> Option<Level> {
        let Some(name) = &control.item else { return Some(0) };
        let place = |item| rd.controls.iter().position(|control| control.item == item);
        let item = self.item_preferring(name, |_, item| place(item).is_some())?;
        place(item).map(|at| at + 1).or_else(|| {
            let message = format!("{} is not a CONTROL of report {}", name.name, rd.written.name);
            self.refuse(control.span, message, "add it to the RD's CONTROL clause")
        })
    }

    /// The LINE LIMIT, and the item that narrows it. It also settles the size of the file's records.
    pub(super) fn line_width(
        &mut self,
        id: ReportId,
        written: &syntax::Report,
        file: &DeclaredFile<'_>,
    ) -> Option<(i64, Option<Expr>)> {
        let code = self.optional(&written.code, |this, it| this.code(id, it, file))?.unwrap_or(0);
        let record = self.optional(&file.description.max_size, Self::count)?.filter(|&it| it > 0);
        let room = record.map(|size| size.min(1 << 20) as i64 - code);
        let given = self.optional(&written.line_limit, |this, it| this.size(it, "LINE LIMIT"))?;
        let limit =
            given.as_ref().and_then(Expr::as_integer).or(room).unwrap_or(DEFAULT_LINE_LIMIT);
        if room.is_some_and(|room| room < limit.max(1)) {
            let span = written.line_limit.as_ref().map_or(written.name.span, |it| it.span);
            let message = "the file's RECORD size cannot hold the LINE LIMIT and the CODE";
            return self.refuse(span, message, "raise RECORD CONTAINS, or lower the limit");
        }
        let max_size = &mut self.program.files[file.id.0].max_size;
        *max_size = (*max_size).max((limit + code) as usize);
        self.program.reports[id.0].layout.line_limit =
            Some(limit).filter(|&limit| limit != DEFAULT_LINE_LIMIT);
        Some((limit, given.filter(|it| it.as_integer().is_none())))
    }

    /// A literal from 1 to 9999, or an integer item.
    pub(super) fn size(&mut self, written: &syntax::Expr, what: &str) -> Option<Expr> {
        match self.integer(written)? {
            item @ Expr::Item(_) => Some(item),
            _ => self.small_count(written, 1, what).map(Expr::integer),
        }
    }

    /// Gives the length of the CODE.
    fn code(
        &mut self,
        id: ReportId,
        written: &syntax::Expr,
        file: &DeclaredFile<'_>,
    ) -> Option<i64> {
        let (code, span, description) = (self.operand(written)?, written.span, file.description);
        let is_text =
            matches!(self.nature(&code), Nature::Group | Nature::Alphanumeric | Nature::Alphabetic);
        let length = self.fixed_length(&code).filter(|_| is_text);
        let is_literal = matches!(code, Expr::Text(_));
        for (is_broken, message, help) in [
            (
                self.is_hp() && !(is_literal && length == Some(2)),
                "CODE must be a nonnumeric literal of two characters",
                "write it as CODE \"AA\"",
            ),
            (
                length.is_none(),
                "CODE must be a nonnumeric literal or an alphanumeric item",
                "write it in quotation marks",
            ),
            (
                !description.entries.is_empty(),
                "a file whose report has a CODE cannot have a record description",
                "remove the level 01 entries from the FD",
            ),
            (
                !is_literal && description.max_size.is_none() && !description.has_block_size,
                "CODE from a data item needs the file's record size",
                "add RECORD CONTAINS to the FD",
            ),
        ] {
            self.require(!is_broken, span, message, help)?;
        }
        match code {
            Expr::Text(text) => self.program.reports[id.0].layout.code = text.bytes,
            item => self.reports.states[id.0].code = Some(item),
        }
        length.map(|length| length as i64)
    }

    /// The register CODE-VALUE. That of a literal exists once it is named.
    pub(super) fn code_value(&mut self, id: ReportId) -> Option<Symbol> {
        let report = &self.program[id];
        if self.reports.states[id.0].code.is_none() && !report.layout.code.is_empty() {
            let (code, record) = (report.layout.code.clone(), report.record);
            let text = (Kind::Text { alphabetic: false, justified: false }, code.len());
            let span = self.program[record].span;
            let item = self.member(record, "CODE-VALUE", "`CODE-VALUE`", text, span);
            self.program.items[item.0].value = Some(Expr::text(code));
            self.reports.states[id.0].code = Some(Expr::item(item));
        }
        let code = self.reports.states[id.0].code.clone()?;
        Some(code.as_plain_item().map_or(Symbol::Literal(code), Symbol::Item))
    }

    pub(super) fn check_overflow_clauses(&mut self, written: &syntax::Report) {
        for overflow in [&written.overflow, &written.sum_overflow] {
            if let Some(Overflow::Replace(literal)) = overflow {
                self.literal(literal);
            }
        }
    }

    /// A text file has no printer effects, so a STYLE is only checked.
    pub(super) fn check_style(&mut self, rd: &Rd, style: &Clause<Style>, may_depend: bool) {
        let Some((span, style)) = style else { return };
        let is_normal = style.names.iter().any(|name| name.text == "NORMAL");
        for (is_broken, message, help) in [
            (rd.file.printer.is_plain, "STYLE needs a device whose TYPE is not NONE", "remove it"),
            (
                is_normal && (style.names.len() > 1 || style.condition.is_some()),
                "STYLE NORMAL stands alone",
                "remove the rest of the clause",
            ),
            (
                !may_depend && style.condition.is_some(),
                "the STYLE of an FD or RD cannot have WHEN",
                "move the clause to a report group",
            ),
        ] {
            self.require(!is_broken, *span, message, help);
        }
    }

    pub(super) fn page_regions(&mut self, rd: &mut Rd) -> Option<()> {
        let written = rd.written;
        let footing = written.footing.as_ref().map(|it| &it.number);
        let phrases = [
            ("HEADING", written.heading.as_ref()),
            ("FIRST DETAIL", written.first_detail.as_ref()),
            ("LAST CONTROL HEADING", written.last_control_heading.as_ref()),
            ("LAST DETAIL", written.last_detail.as_ref()),
            ("FOOTING", footing),
        ];
        let Some(written_limit) = &written.page_limit else {
            let Some((name, Some(first))) = phrases.iter().find(|it| it.1.is_some()) else {
                return Some(());
            };
            return self.refuse(first.span, format!("{name} needs a PAGE LIMIT"), "add one");
        };
        let limit = self.small_count(written_limit, 1, "PAGE LIMIT")?;
        let last_detail =
            self.optional(&written.last_detail, |this, it| this.size(it, "LAST DETAIL"))?;
        let is_relative = written.footing.as_ref().is_some_and(|it| it.is_relative);
        let mut line = |at: usize, least| {
            self.optional(&phrases[at].1, |this, it| this.small_count(it, least, phrases[at].0))
        };
        let (heading, first_detail, last_heading) =
            (line(0, 1)?.unwrap_or(1), line(1, 1)?, line(2, 1)?);
        let footing = line(4, i64::from(!is_relative))?;

        let lines = |kind| rd.groups.iter().find(|it| it.kind == kind).map(|it| lines_of(&it.root));
        let below_heading = lines(GroupKind::PageHeading).map(|it| last_line(&it, heading - 1) + 1);
        let above_footing = lines(GroupKind::PageFooting).map_or(limit, |lines| {
            let absolute = lines.iter().filter_map(|line| match line.advance {
                Advance::At(line) => Some(line - 1),
                Advance::Plus(_) => None,
            });
            absolute.min().unwrap_or(limit - last_line(&lines, 0))
        });
        let below = if is_relative { footing } else { footing.is_none().then_some(0) };
        let fixed = last_detail.as_ref().and_then(Expr::as_integer);
        let (last, footing) = match below {
            Some(below) => {
                let last = fixed.unwrap_or(above_footing - below);
                (last, last + below)
            }
            None => (fixed.or(footing)?, footing?),
        };
        rd.last_detail = last_detail.filter(|_| fixed.is_none()).map(|item| (item, below));
        if footing > limit {
            let message = format!("PAGE LIMIT {limit} is above the last line of the body");
            self.tolerate(written_limit.span, message, &format!("make it at least {footing}"));
        }
        let first_detail = first_detail.or(below_heading).unwrap_or(heading);
        let last_control_heading = last_heading.unwrap_or(last);
        let in_order =
            [(0, heading), (1, first_detail), (2, last_control_heading), (3, last), (4, footing)];
        let in_order: Vec<_> =
            in_order.into_iter().filter(|it| it.0 != 2 || last_heading.is_some()).collect();
        for pair in in_order.windows(2).filter(|pair| pair[0].1 > pair[1].1) {
            let [(upper, upper_line), (lower, lower_line)] =
                [pair[0], pair[1]].map(|it| (phrases[it.0], it.1));
            let span = lower.1.or(upper.1).unwrap_or(written_limit).span;
            let message = format!("{} {upper_line} is below {} {lower_line}", upper.0, lower.0);
            let help = "keep HEADING, FIRST DETAIL, LAST DETAIL, FOOTING and PAGE LIMIT in order";
            self.error(span, message, help);
        }
        let limit = limit.max(footing);
        rd.page = Some(Regions {
            heading,
            first_detail,
            last_control_heading,
            last_detail: last,
            footing,
            limit,
        });
        self.program.reports[rd.id.0].layout.page = rd.page;
        Some(())
    }
}

//! Report groups: their types, and the rules for a group as a whole.

use std::rc::Rc;

use super::tree::{Node, descriptions};
use super::{Level, Rd};
use crate::analyze::Analyzer;
use crate::program::{Limit, ParagraphId, Spacing};
use crate::syntax::{self, GroupType, ReportEntry};

/// A multiple CONTROL FOOTING is a group for each of its levels, the lowest first.
pub struct Group<'a> {
    pub kind: GroupKind,
    pub root: Rc<Node<'a>>,
    /// What the names of its flags and totals start with.
    pub word: String,
    /// The same footing at its next lower level.
    pub lower: Option<usize>,
    pub is_multiple: bool,
    pub print: ParagraphId,
    /// The GENERATE of a detail.
    pub generate: Option<ParagraphId>,
    /// Prints a heading that has OR PAGE once more.
    pub reprint: Option<ParagraphId>,
    pub row: Option<Row>,
    pub limit: Limit,
    pub next_group: Option<Spacing>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum GroupKind {
    ReportHeading,
    PageHeading,
    ControlHeading(Level),
    Detail,
    ControlFooting(Level),
    PageFooting,
    ReportFooting,
}

/// REPEATED
#[derive(Clone, Copy)]
pub struct Row {
    /// Prints the instances that are held.
    pub finish: ParagraphId,
    /// `None` where it depends on a LINE LIMIT that is an item.
    pub times: Option<i64>,
    pub every: i64,
    /// The last column of the first instance.
    pub end: i64,
}

impl GroupKind {
    pub fn is_body(self) -> bool {
        matches!(self, Self::ControlHeading(_) | Self::Detail | Self::ControlFooting(_))
    }

    pub fn is_of_page(self) -> bool {
        matches!(self, Self::PageHeading | Self::PageFooting)
    }

    pub fn level(self) -> Option<Level> {
        match self {
            Self::ControlHeading(level) | Self::ControlFooting(level) => Some(level),
            _ => None,
        }
    }

    pub fn words(self) -> &'static str {
        match self {
            Self::ReportHeading => "REPORT HEADING",
            Self::PageHeading => "PAGE HEADING",
            Self::ControlHeading(_) => "CONTROL HEADING",
            Self::Detail => "DETAIL",
            Self::ControlFooting(_) => "CONTROL FOOTING",
            Self::PageFooting => "PAGE FOOTING",
            Self::ReportFooting => "REPORT FOOTING",
        }
    }
}

impl Group<'_> {
    pub fn is_named(&self, name: &syntax::Name) -> bool {
        self.root.entry.name.as_ref().is_some_and(|own| own.text == name.text)
    }

    /// Whether each of its lines has a page-fit test of its own.
    pub fn is_multiple_page(&self) -> bool {
        let is_usual = matches!(self.kind, GroupKind::ReportHeading | GroupKind::ReportFooting);
        self.root.entry.multiple_page.map_or(is_usual, |(_, is_multiple)| is_multiple)
    }
}

impl<'a> Analyzer<'a> {
    pub(super) fn groups(&mut self, rd: &mut Rd<'a>) -> Option<()> {
        let written = rd.written;
        self.each(descriptions(&written.entries), |this, group| this.add_group(rd, group))?;
        let has_body = rd.groups.iter().any(|group| group.kind.is_body());
        let message = format!("report {} has no body group", written.name);
        let help = "add a DETAIL, a CONTROL HEADING or a CONTROL FOOTING";
        self.require(has_body, written.name.span, &message, help)
    }

    fn add_group(&mut self, rd: &mut Rd<'a>, entries: &'a [ReportEntry]) -> Option<()> {
        let entry = &entries[0];
        let message = format!("level {:02} is under no report group", entry.level);
        self.require(entry.level == 1, entry.span, &message, "start the group with level 01")?;
        let span = entry.group_type.as_ref().map_or(entry.span, |(span, _)| *span);
        let kinds = self.kinds(rd, entry);
        let is_footing = matches!(
            entry.group_type,
            Some((
                _,
                GroupType::ControlFooting { .. }
                    | GroupType::PageFooting
                    | GroupType::ReportFooting
            ))
        );
        let root = Rc::new(self.tree(entries, is_footing && self.is_hp()));
        if let Some(name) = &entry.name {
            let is_new = !rd.groups.iter().any(|group| group.is_named(name));
            let message = format!("report {} has two groups named {name}", rd.written.name);
            self.require(is_new, name.span, &message, "rename one of them")?;
        }
        if self.is_hp() {
            self.check_depth(entries, 1);
        }
        let kinds = kinds?;
        for (at, &kind) in kinds.iter().enumerate() {
            let title = match kind.level() {
                Some(level) => format!("{} {}", kind.words(), rd.level_name(level)),
                None => kind.words().to_owned(),
            };
            let is_new = kind == GroupKind::Detail || rd.groups.iter().all(|it| it.kind != kind);
            let message = format!("the report has more than one {title}");
            self.require(is_new, span, &message, "merge the two groups")?;
            let lower = (at > 0).then(|| rd.groups.len() - 1);
            let group = self.new_group(rd, kind, root.clone(), &title, kinds.len() > 1);
            if lower.is_none() {
                self.program.paragraphs[group.print.0].comments = entry.comments.clone();
            }
            rd.groups.push(Group { lower, ..group });
        }
        Some(())
    }

    fn check_depth(&mut self, description: &[ReportEntry], depth: usize) {
        if depth > 3 {
            let message = "a report group has at most three levels";
            return self.error(description[0].span, message, "remove a level");
        }
        descriptions(&description[1..]).for_each(|under| self.check_depth(under, depth + 1));
    }

    fn kinds(&mut self, rd: &Rd, entry: &ReportEntry) -> Option<Vec<GroupKind>> {
        let Some((span, group_type)) = &entry.group_type else {
            return Some(vec![GroupKind::Detail]);
        };
        let only_level = |this: &mut Self| {
            let is_clear = rd.written.controls.as_ref().is_none_or(|controls| controls.len() < 2);
            let message = "this TYPE must name its CONTROL, since the report has several";
            this.require(is_clear, *span, message, "add the control's name, or FINAL")?;
            Some(rd.controls.len())
        };
        Some(vec![match group_type {
            GroupType::ReportHeading => GroupKind::ReportHeading,
            GroupType::PageHeading => GroupKind::PageHeading,
            GroupType::Detail => GroupKind::Detail,
            GroupType::PageFooting => GroupKind::PageFooting,
            GroupType::ReportFooting => GroupKind::ReportFooting,
            GroupType::ControlHeading { control: Some(control), .. } => {
                GroupKind::ControlHeading(self.level(rd, control)?)
            }
            GroupType::ControlHeading { .. } => GroupKind::ControlHeading(only_level(self)?),
            GroupType::ControlFooting { controls, all } => {
                let mut levels = match (all, &controls[..]) {
                    (true, _) => (0..=rd.controls.len()).collect(),
                    (false, []) => vec![only_level(self)?],
                    (false, _) => self.each(controls, |this, it| this.level(rd, it))?,
                };
                levels.sort_unstable();
                return Some(levels.into_iter().rev().map(GroupKind::ControlFooting).collect());
            }
        }])
    }

    fn new_group(
        &mut self,
        rd: &Rd,
        kind: GroupKind,
        root: Rc<Node<'a>>,
        title: &str,
        is_multiple: bool,
    ) -> Group<'a> {
        let entry = root.entry;
        let level = kind.level().map(|level| rd.level_name(level));
        let word = match (&entry.name, level) {
            (Some(name), Some(level)) if is_multiple => format!("{name}-FOR-{level}"),
            (Some(name), _) => name.text.clone(),
            (None, Some(level)) => kind.words().replace("CONTROL ", &format!("{level}-")),
            (None, None) => kind.words().replace(' ', "-"),
        };
        let namesakes = self.syntax.data.reports.iter().flat_map(|report| &report.entries);
        let namesakes =
            namesakes.filter_map(|other| other.name.as_ref().filter(|_| other.level == 1));
        let is_unique = namesakes.filter(|name| name.text == word).count() == 1;
        let full = if is_unique { word.clone() } else { self.report_prefix(rd.id) + &word };
        let mut reserve = |name: String, summary: String, is_public| {
            let paragraph = self.reserve(rd.id, name, summary, is_public);
            self.program.paragraphs[paragraph.0].span = entry.span;
            paragraph
        };
        let name = entry.name.as_ref().map_or(String::new(), |name| format!("{name} "));
        let generate = (kind == GroupKind::Detail && entry.name.is_some())
            .then(|| reserve(format!("GENERATE-{full}"), format!("`GENERATE {word}`"), true));
        let print = reserve(format!("PRINT-{full}"), format!("`01 {name}TYPE {title}`"), false);
        let or_page =
            matches!(entry.group_type, Some((_, GroupType::ControlHeading { or_page: true, .. })));
        let reprint = or_page.then(|| {
            reserve(format!("REPRINT-{full}"), format!("`{title} OR PAGE`, on a new page."), false)
        });
        let row = entry.repeated.as_ref().map(|_| {
            let summary = format!("Prints the instances of `{word}` that stand side by side.");
            let finish = reserve(format!("FINISH-{full}-ROW"), summary, false);
            Row { finish, times: None, every: 0, end: 0 }
        });
        let limit = match kind {
            GroupKind::ControlHeading(_) => Limit::LastControlHeading,
            GroupKind::Detail => Limit::LastDetail,
            GroupKind::ControlFooting(_) => Limit::Footing,
            _ => Limit::Page,
        };
        Group {
            kind,
            root,
            word,
            lower: None,
            is_multiple,
            print,
            generate,
            reprint,
            row,
            limit,
            next_group: None,
        }
    }
}

//! The REPORT SECTION: its rules, and the paragraphs that spell each report out.
//!
//! Before the PROCEDURE DIVISION is analysed, each RD is *declared*: its entries become trees, its
//! totals become items, and its paragraphs get their numbers. Afterwards, when the USE procedures
//! are known, the paragraphs are *built* by walking those trees.

mod breaks;
mod build;
mod content;
mod description;
mod entry;
mod files;
mod form;
mod function;
mod geometry;
mod group;
mod names;
mod paging;
mod placement;
mod presence;
mod print;
mod procedure;
mod statement;
mod storage;
mod total;
mod tree;
mod walk;

use std::collections::BTreeMap;
use std::rc::Rc;

use hashbrown::HashMap;

use super::Analyzer;
use super::data::new_item;
use super::file::DeclaredFile;
use crate::diagnostic::Diagnostic;
use crate::program::{
    DataSection, Expr, FileId, FlagId, ItemId, Kind, Numeric, PageLayout, ParagraphId, Regions,
    Report, ReportId, ReportMethod, SectionId, Usage,
};
use crate::source::Span;
use crate::syntax;
use description::Control;
use group::Group;

/// FINAL is 0, and the controls count from 1 in the order written.
type Level = usize;

#[derive(Default)]
pub struct Reports<'a> {
    declared: Vec<Rc<Rd<'a>>>,
    /// Those that had an error, and whose uses are therefore not checked.
    faulty: Vec<&'a syntax::Report>,
    states: Vec<State>,
    nodes: usize,
    named: Vec<storage::Named>,
    counters: Vec<total::Counter<'a>>,
    additions: Vec<total::Addition>,
    subtotals: Vec<total::Subtotal<'a>>,
    /// What the program can name: the value of a total, or a field that it fills.
    stored: HashMap<ItemId, storage::Stored>,
    /// The item of each node that the program fills.
    filled: HashMap<usize, ItemId>,
    /// The USE BEFORE REPORTING section of each group that has one.
    uses: BTreeMap<GroupId, SectionId>,
    suppressing: Vec<SectionId>,
    /// The copies of each DUPLICATED file.
    copies: BTreeMap<FileId, files::Choice>,
    /// Set while a group's entries are walked.
    scope: Option<walk::Scope>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct GroupId {
    report: ReportId,
    index: usize,
}

/// An RD whose clauses and entries have been checked.
struct Rd<'a> {
    id: ReportId,
    written: &'a syntax::Report,
    file: &'a syntax::Select,
    controls: Vec<Control>,
    page: Option<Regions>,
    /// `LAST DETAIL` as a data item, and how far below it the FOOTING line follows.
    last_detail: Option<(Expr, Option<i64>)>,
    line_limit: i64,
    /// `LINE LIMIT` as a data item.
    usable_width: Option<Expr>,
    groups: Vec<Group<'a>>,
    paragraphs: Paragraphs,
}

/// The paragraphs of a report as a whole. One that is never performed stays empty.
#[derive(Clone, Copy)]
struct Paragraphs {
    initiate: ParagraphId,
    summary: ParagraphId,
    terminate: ParagraphId,
    breaks: ParagraphId,
    use_prior: ParagraphId,
    use_current: ParagraphId,
    new_page: ParagraphId,
}

/// What is learnt about a report from its uses.
#[derive(Default)]
struct State {
    /// The item that holds its CODE.
    code: Option<Expr>,
    /// If two FDs name it.
    files: Option<files::Choice>,
    /// The paragraph that chooses a copy, if its file is DUPLICATED.
    choose_copy: Option<ParagraphId>,
    has_summary: bool,
    sets_position: bool,
    reads_clock: bool,
    turns_pages: bool,
    triggers: Vec<Trigger>,
}

/// The flag behind one kind of PRESENT AFTER in one group.
#[derive(Clone, Copy)]
struct Trigger {
    group: usize,
    level: Option<Level>,
    page: bool,
    flag: FlagId,
}

impl<'a> Analyzer<'a> {
    pub(super) fn declare_reports(&mut self, files: &[DeclaredFile<'a>]) {
        let reports = &self.syntax.data.reports;
        self.check_report_files(files);
        // A report may show it.
        if let Some(count) = files.iter().find_map(|file| file.select.printer.copies.as_ref()) {
            let register = self.report_number(count.span);
            self.names.declare_data("REPORT-NUMBER", register, None);
        }
        for (at, written) in reports.iter().enumerate() {
            let name = &written.name;
            let is_listed = |file: &&DeclaredFile| {
                file.description.reports.iter().any(|it| it.text == name.text)
            };
            let owners: Vec<_> = files.iter().filter(is_listed).collect();
            let declared = match owners[..] {
                _ if reports[..at].iter().any(|earlier| earlier.name.text == name.text) => {
                    self.refuse(name.span, format!("{name} has two RD entries"), "rename one")
                }
                _ if self.program.is_recursive => {
                    let message = "a report in a RECURSIVE program is not supported";
                    self.refuse(name.span, message, "move it to a program of its own")
                }
                [file] => self.declare_report(written, file),
                [file, second] => {
                    self.declare_report(written, file).map(|()| _ = self.add_second_file(second))
                }
                _ => {
                    let message = format!("report {name} must be named in one FD, or in two");
                    self.refuse(name.span, message, format!("write REPORT IS {name} in its FD"))
                }
            };
            self.reports.faulty.extend(declared.is_none().then_some(written));
        }
        files.iter().for_each(|file| _ = self.duplicate_file(file));
        if self.reports.faulty.is_empty() {
            self.connect_totals();
        }
    }

    fn declare_report(
        &mut self,
        written: &'a syntax::Report,
        file: &DeclaredFile<'a>,
    ) -> Option<()> {
        let id = ReportId(self.program.reports.len());
        let errors = self.error_count();
        self.new_report(written, file);
        let declared = self.describe_report(id, written, file);
        let Some(rd) = declared.filter(|_| self.error_count() == errors) else {
            self.program.reports.pop();
            self.reports.states.pop();
            return None;
        };
        let rd = Rc::new(rd);
        self.reports.declared.push(rd.clone());
        self.declare_storage(&rd);
        Some(())
    }

    fn describe_report(
        &mut self,
        id: ReportId,
        written: &'a syntax::Report,
        file: &DeclaredFile<'a>,
    ) -> Option<Rd<'a>> {
        let controls = self.controls(id, written, file);
        let (line_limit, usable_width) = self.line_width(id, written, file)?;
        let name = &written.name;
        let initiate = format!("INITIATE-{name}");
        let initiate = self.reserve(id, initiate, format!("`INITIATE {name}`"), true);
        let paragraphs = self.reserve_paragraphs(id, initiate);
        let mut rd = Rd {
            id,
            written,
            file: file.select,
            controls: controls?,
            page: None,
            last_detail: None,
            line_limit,
            usable_width,
            groups: Vec::new(),
            paragraphs,
        };
        self.check_overflow_clauses(written);
        self.check_style(&rd, &written.style, false);
        self.check_style(&rd, &file.description.style, false);
        self.groups(&mut rd)?;
        self.page_regions(&mut rd)?;
        self.check_groups(&mut rd);
        Some(rd)
    }

    fn new_report(&mut self, written: &syntax::Report, file: &DeclaredFile<'_>) {
        let syntax::Name { text: name, span } = &written.name;
        let mut record = new_item(Some(name.clone()), *span, DataSection::Report, Kind::Group, 0);
        record.comments = written.comments.clone();
        let record = self.add_record(record);
        let about = "`LINE-COUNTER`, `PAGE-COUNTER`, and the lines that are not in the file yet.";
        let writer = self.member(record, "WRITER", about, (Kind::Group, 0), *span);
        let counter = Numeric { usage: Usage::Comp5, digits: 9, scale: 0, signed: false };
        for name in ["LINE-COUNTER", "PAGE-COUNTER"] {
            let item = self.member(writer, name, "", (Kind::Numeric(counter), 4), *span);
            self.names.declare_data(name, item, None);
        }
        let form_feeds = self.input.options.form_feeds && written.page_limit.is_some();
        let omits_first_feed = form_feeds && file.select.printer.omits_first_advance;
        self.reports.states.push(State::default());
        self.program.reports.push(Report {
            name: name.clone(),
            file: file.id,
            record,
            writer,
            layout: PageLayout { form_feeds, omits_first_feed, ..PageLayout::default() },
            flags: Vec::new(),
            fields: BTreeMap::new(),
            locals: Vec::new(),
            methods: BTreeMap::new(),
        });
    }

    fn reserve_paragraphs(&mut self, id: ReportId, initiate: ParagraphId) -> Paragraphs {
        let (name, own) = (self.program[id].name.clone(), self.report_prefix(id));
        let mut public = |verb: &str| {
            self.reserve(id, format!("{verb}-{name}"), format!("`{verb} {name}`"), true)
        };
        let (summary, terminate) = (public("GENERATE"), public("TERMINATE"));
        let mut private =
            |name: String, summary: &str| self.reserve(id, name, summary.into(), false);
        Paragraphs {
            initiate,
            summary,
            terminate,
            breaks: private(
                format!("HANDLE-{own}BREAKS"),
                "Prints the first headings, or the footings and headings of a control break.",
            ),
            use_prior: private(
                format!("USE-PRIOR-{own}CONTROLS"),
                "Footings see the controls as they were before the break.",
            ),
            use_current: private(
                format!("USE-CURRENT-{own}CONTROLS"),
                "Gives the controls their new values back.",
            ),
            new_page: private(format!("START-NEW-{own}PAGE"), "Ends the page and starts the next."),
        }
    }

    /// What tells a report's paragraphs from those of the program's other reports.
    fn report_prefix(&self, id: ReportId) -> String {
        match self.syntax.data.reports.len() {
            1 => String::new(),
            _ => format!("{}-", self.program[id].name),
        }
    }

    /// A new paragraph of the report, without statements.
    fn reserve(
        &mut self,
        id: ReportId,
        text: String,
        summary: String,
        is_public: bool,
    ) -> ParagraphId {
        let span = self.program[self.program[id].record].span;
        let paragraph = self.add_paragraph(Some(&syntax::Name { text, span }), None, span);
        self.program.reports[id.0].methods.insert(paragraph, ReportMethod { summary, is_public });
        paragraph
    }

    /// A new item under `parent`, which `about` describes to the reader.
    fn member(
        &mut self,
        parent: ItemId,
        name: &str,
        about: &str,
        (kind, size): (Kind, usize),
        span: Span,
    ) -> ItemId {
        let mut item = new_item(Some(name.to_owned()), span, DataSection::Report, kind, size);
        (item.parent, item.clauses) = (Some(parent), about.to_owned());
        self.add_item(item)
    }

    fn rd(&self, id: ReportId) -> Rc<Rd<'a>> {
        self.reports.declared[id.0].clone()
    }

    fn error_count(&self) -> usize {
        self.diagnostics.iter().filter(|it| it.is_error()).count()
    }

    /// Reports what the extended language diagnoses but allows, and HP COBOL refuses.
    fn tolerate(&mut self, span: Span, message: impl Into<String>, help: &str) {
        if self.is_hp() { self.error(span, message, help) } else { self.warn(span, message, help) }
    }

    /// Reports each rule that has the place where it is broken.
    fn check_rules<const N: usize>(&mut self, rules: [(Option<Span>, &str, &str); N]) {
        for (span, message, help) in rules {
            self.diagnostics.extend(span.map(|span| Diagnostic::error(span, message, help)));
        }
    }

    /// A literal from `least` to 9999.
    fn small_count(&mut self, written: &syntax::Expr, least: i64, what: &str) -> Option<i64> {
        let value = self.literal(written)?.as_integer().filter(|it| (least..=9999).contains(it));
        value.or_else(|| {
            let message = format!("{what} must be an integer from {least} to 9999");
            self.refuse(written.span, message, "correct the number")
        })
    }
}

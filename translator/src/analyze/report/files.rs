//! A report's files, where there are several: two FDs name it, or its file is DUPLICATED.

use super::build::Say;
use crate::analyze::Analyzer;
use crate::analyze::data::new_item;
use crate::analyze::file::DeclaredFile;
use crate::analyze::statement::{move_to, statements};
use crate::program::*;
use crate::source::Span;
use crate::syntax::Name;

const REGISTER: &str = "REPORT-NUMBER";
const MAX_COPIES: i64 = 99;
const NUMBER: (Kind, usize) =
    (Kind::Numeric(Numeric { usage: Usage::Comp5, digits: 4, scale: 0, signed: true }), 2);

/// Files of which a number chooses one, from 1. Zero means all.
#[derive(Clone)]
pub struct Choice {
    number: ItemId,
    files: Vec<FileId>,
}

impl Choice {
    fn compare(&self, relation: Relation, value: usize) -> Condition {
        Condition::Compare(Expr::item(self.number), relation, Expr::integer(value as i64))
    }

    fn is_all_or(&self, place: usize) -> Condition {
        let [all, own] = [0, place].map(|value| self.compare(Relation::Equal, value));
        Condition::Or(vec![all, own])
    }
}

fn operation(file: FileId, verb: FileVerb) -> StatementKind {
    StatementKind::File(FileOperation { file, verb }, Handlers::default())
}

impl<'a> Analyzer<'a> {
    /// Makes the further copies of a DUPLICATED file, once its reports have given it a size.
    pub(super) fn duplicate_file(&mut self, declared: &DeclaredFile<'a>) -> Option<()> {
        let written = declared.select.printer.copies.as_ref()?;
        let count = self.small_count(written, 1, "DUPLICATED")?;
        let (first, description) = (&self.program[declared.id], declared.description);
        let is_sound = count <= MAX_COPIES
            && matches!(first.assign, Expr::Text(_))
            && first.id.is_none()
            && !description.reports.is_empty()
            && description.entries.is_empty()
            && !description.is_external
            && !description.is_global;
        let message = format!(
            "a file can be DUPLICATED up to {MAX_COPIES} times, if it has only reports and a fixed name"
        );
        let help = "remove its records, EXTERNAL and GLOBAL, and ASSIGN it to a literal";
        self.require(is_sound, written.span, &message, help)?;

        let Expr::Text(assigned) = self.program[declared.id].assign.clone() else { return None };
        let mut files = vec![declared.id];
        self.program.files[declared.id.0].assign = numbered(&assigned.bytes, 1);
        for number in 2..=count {
            let first = &self.program[declared.id];
            let copy = File {
                organization: Organization::LineSequential,
                assign: numbered(&assigned.bytes, number),
                optional: first.optional,
                status: first.status,
                min_size: first.min_size,
                max_size: first.max_size,
                is_ebcdic: first.is_ebcdic,
                ..crate::analyze::file::new_file(&format!("{}-{number}", first.name))
            };
            files.push(FileId(self.program.files.len()));
            self.program.files.push(copy);
        }
        let number = self.report_number(written.span);
        for report in (0..self.program.reports.len()).map(ReportId) {
            if self.program[report].file == declared.id {
                let name = format!("CHOOSE-{}-COPY", self.program[report].name);
                let summary = "Turns to the copy that `REPORT-NUMBER` names.".to_owned();
                let paragraph = self.reserve(report, name, summary, true);
                let choose = ReportAction::ChooseCopy(Expr::item(number), count);
                self.fill(paragraph, vec![Say { report, span: written.span }.action(choose)]);
                self.reports.states[report.0].choose_copy = Some(paragraph);
            }
        }
        self.reports.copies.insert(declared.id, Choice { number, files });
        Some(())
    }

    /// The register, which a program has if it has a DUPLICATED file.
    pub(super) fn report_number(&mut self, span: Span) -> ItemId {
        if let Some(&item) = self.descriptions.registers.get(REGISTER) {
            return item;
        }
        let (name, section) = (Some(REGISTER.to_owned()), DataSection::WorkingStorage);
        let item = self.add_record(new_item(name, span, section, NUMBER.0, NUMBER.1));
        self.descriptions.registers.insert(REGISTER.to_owned(), item);
        item
    }

    /// The report that was declared last is in a second FD too.
    pub(super) fn add_second_file(&mut self, second: &DeclaredFile<'a>) -> Option<()> {
        let rd = self.reports.declared.last()?.clone();
        let is_duplicated =
            rd.file.printer.copies.is_some() || second.select.printer.copies.is_some();
        let message = "the report of a DUPLICATED file can be in no other FD";
        self.require(!is_duplicated, rd.written.name.span, message, "describe it twice")?;
        self.line_width(rd.id, rd.written, second)?;
        let about = "Which of its two files `INITIATE` has named, or 0 for both.";
        let record = self.program[rd.id].record;
        let number = self.member(record, "FILE-NUMBER", about, NUMBER, rd.written.name.span);
        let files = vec![self.program[rd.id].file, second.id];
        self.reports.states[rd.id.0].files = Some(Choice { number, files });
        Some(())
    }

    /// What was learnt from the PROCEDURE DIVISION of a DUPLICATED file holds for each copy.
    pub(super) fn complete_copies(&mut self) {
        for (&first, Choice { files, .. }) in &self.reports.copies {
            for declarative in &mut self.program.declaratives {
                if let UseTarget::Files(named) = &mut declarative.applies_to
                    && named.contains(&first)
                {
                    named.extend(&files[1..]);
                }
            }
        }
        let own = self.reports.filled.values().copied();
        let codes =
            self.reports.states.iter().filter_map(|state| state.code.as_ref()?.as_plain_item());
        let is_copied = |item: &ItemId| {
            let record = self.program.record_of(*item);
            let mut reports = self.program.reports.iter();
            reports.any(|report| {
                report.record == record && self.reports.copies.contains_key(&report.file)
            })
        };
        if let Some(item) = own.chain(codes).filter(is_copied).min() {
            let message = "the program cannot fill a field or the CODE of a DUPLICATED report";
            self.error(
                self.program[item].span,
                message,
                "name an item in SOURCE or CODE, and fill that",
            );
        }
    }

    /// The steps of an OPEN or a CLOSE, for each copy that REPORT-NUMBER means.
    pub(in crate::analyze) fn on_each_copy(
        &self,
        steps: Vec<StatementKind>,
        span: Span,
    ) -> Vec<StatementKind> {
        let spread = |step: StatementKind| {
            let StatementKind::File(FileOperation { file, verb }, _) = &step else {
                return vec![step];
            };
            let Some(choice) = self.reports.copies.get(file) else { return vec![step] };
            let each = (1..).zip(&choice.files).map(|(place, &file)| StatementKind::If {
                condition: choice.is_all_or(place),
                then: statements([operation(file, verb.clone())], span),
                otherwise: Vec::new(),
            });
            each.collect()
        };
        steps.into_iter().flat_map(spread).collect()
    }

    /// Performs one of a report's paragraphs, for the copy that REPORT-NUMBER means.
    pub(super) fn on_copy(&self, say: Say, paragraph: ParagraphId) -> Block {
        let choose = self.reports.states[say.report.0].choose_copy;
        choose.into_iter().chain([paragraph]).map(|paragraph| say.perform(paragraph)).collect()
    }

    /// The same where 0 means every copy.
    pub(super) fn on_copies(&self, say: Say, paragraph: ParagraphId) -> Block {
        let one = || self.on_copy(say, paragraph);
        let Some(choice) = self.reports.copies.get(&self.program[say.report].file) else {
            return one();
        };
        let level = Varying {
            counter: choice.number.into(),
            from: Expr::integer(1),
            by: Expr::integer(1),
            until: choice.compare(Relation::Greater, choice.files.len()),
        };
        let repeat = Repeat::Varying { levels: vec![level], test: LoopTest::Before };
        let each = StatementKind::Perform { body: PerformBody::Inline(one()), repeat };
        let all = statements([each, move_to(Expr::integer(0), choice.number)], say.span);
        say.either(&choice.compare(Relation::Equal, 0), all, one())
    }

    /// `INITIATE ... UPON file`
    pub(super) fn choose_file(&mut self, say: Say, upon: &Option<Name>) -> Option<Block> {
        let choice = self.reports.states[say.report.0].files.clone();
        let place = self.optional(upon, |this, name| {
            let file = this.file(name)?;
            let report = &this.program[say.report];
            let files =
                choice.as_ref().map_or(std::slice::from_ref(&report.file), |choice| &choice.files);
            let message = format!("the FD of {name} does not name report {}", report.name);
            let place = files.iter().position(|&own| own == file);
            place.or_else(|| this.refuse(name.span, message, "add it to the REPORT clause"))
        })?;
        let number = Expr::integer(place.map_or(0, |place| place as i64 + 1));
        Some(statements(choice.map(|choice| move_to(number, choice.number)), say.span))
    }

    /// Writes the lines that are finished.
    pub(super) fn flush(&self, say: Say) -> Statement {
        let flush = |file| say.statement(operation(file, FileVerb::Flush(say.report)));
        let first = self.program[say.report].file;
        let both = self.reports.states[say.report.0].files.as_ref();
        let Some(choice) = both.or(self.reports.copies.get(&first)) else { return flush(first) };
        let arm = |(place, &file)| When {
            condition: choice.compare(Relation::Equal, place),
            body: vec![flush(file)],
        };
        let other = both.map(|both| {
            vec![say.action(ReportAction::KeepLines), flush(first), flush(both.files[1])]
        });
        let arms = (1..).zip(&choice.files).map(arm).collect();
        say.statement(StatementKind::Evaluate { arms, other: other.unwrap_or_default() })
    }
}

/// The name of a copy: two digits before the type, as in `stubs02.txt`.
fn numbered(name: &[u8], number: i64) -> Expr {
    let name = name.trim_ascii_end();
    let last = name.iter().rposition(|byte| b"./\\".contains(byte));
    let (stem, kind) = name.split_at(last.filter(|&at| name[at] == b'.').unwrap_or(name.len()));
    Expr::text([stem, format!("{number:02}").as_bytes(), kind].concat())
}

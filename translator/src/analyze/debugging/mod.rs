//! USE FOR DEBUGGING, turned into ordinary statements.
//!
//! Wherever a watched procedure, item or file is met, a *trigger* fills DEBUG-ITEM and performs
//! the debugging section, if the run-time switch is on. A procedure's trigger stands in a paragraph
//! of its own before its statements. It cannot know how control came there, so each GO TO, PERFORM
//! and SORT, and the end of each paragraph, leaves its line and its *cause* in two hidden items.

mod places;

use hashbrown::HashMap;

use super::Analyzer;
use super::data::new_item;
use super::names::Symbol;
use super::statement::{move_to, statements};
use crate::program::{
    Condition, DataSection, Expr, FileId, Item, ItemId, Kind, Numeric, ParagraphId, PerformBody,
    ProcedureRange, Reference, Repeat, SectionId, Sign, StatementKind, Usage,
};
use crate::source::Span;
use crate::syntax::{self, Identifier, Use, Watched};

/// The switch that stands for the run-time debugging switch.
const SWITCH: u8 = 255;
const NAME_SIZE: usize = 30;

#[derive(Default)]
pub struct Debugging {
    /// `None` unless the program has debugging sections that count.
    registers: Option<Registers>,
    /// The named procedures outside the debugging sections.
    pub traced: Vec<ProcedureRange>,
    /// By the first paragraph of each procedure.
    procedures: HashMap<ParagraphId, SectionId>,
    items: HashMap<ItemId, WatchedItem>,
    files: HashMap<FileId, SectionId>,
    /// Whether the statements being analysed can set off a trigger.
    is_active: bool,
    /// The watched items that the statement being analysed sets off.
    touched: Vec<Reference>,
    /// The last paragraph of each input procedure that an output procedure follows.
    sort_inputs: Vec<ParagraphId>,
}

#[derive(Clone, Copy)]
struct Registers {
    item: ItemId,
    line: ItemId,
    name: ItemId,
    subscripts: [ItemId; 3],
    contents: ItemId,
    origin: ItemId,
    cause: ItemId,
}

struct WatchedItem {
    section: SectionId,
    name: String,
    on_every_use: bool,
}

fn is_debugging(section: &syntax::ProcedureSection) -> bool {
    matches!(section.purpose, Some(Use::Debugging(_)))
}

impl Debugging {
    /// Whether each procedure of `section` needs a paragraph for its trigger.
    pub fn traces(&self, section: &syntax::ProcedureSection) -> bool {
        self.registers.is_some() && !is_debugging(section)
    }

    pub fn enter(&mut self, section: &syntax::ProcedureSection, is_own: bool) {
        self.is_active = is_own && self.traces(section);
    }

    pub fn note_use(&mut self, reference: &Reference) {
        if self.items.get(&reference.item).is_some_and(|watched| watched.on_every_use) {
            self.note_change(reference);
        }
    }

    pub fn note_change(&mut self, reference: &Reference) {
        if self.is_active
            && self.items.contains_key(&reference.item)
            && !self.touched.contains(reference)
        {
            self.touched.push(reference.clone());
        }
    }

    /// Sets aside what the statement around this one has touched.
    pub fn start_statement(&mut self) -> Vec<Reference> {
        std::mem::take(&mut self.touched)
    }
}

impl<'a> Analyzer<'a> {
    /// Gives the declaratives that count. Without DEBUGGING MODE a debugging section is a comment.
    pub(super) fn start_debugging(
        &mut self,
        all: &'a [syntax::ProcedureSection],
    ) -> Vec<&'a syntax::ProcedureSection> {
        let mut programs = self.outer.iter().map(|outer| outer.syntax).chain([self.syntax]);
        let is_on = programs.any(|program| program.configuration.debugging_mode);
        let (kept, dropped): (Vec<_>, Vec<_>) =
            all.iter().partition(|it| is_on || !is_debugging(it));
        for section in dropped {
            let comments = &self.input.source.comments;
            let [start, end] = [section.tokens.start, section.tokens.end]
                .map(|token| comments.partition_point(|comment| comment.before < token));
            let texts = comments[start..end].iter().map(|comment| comment.text.clone());
            self.program.closing_comments.extend(section.comments.iter().cloned().chain(texts));
        }
        if kept.iter().any(|section| is_debugging(section)) {
            self.debugging.registers = Some(self.declare_debug_item());
        }
        kept
    }

    fn declare_debug_item(&mut self) -> Registers {
        let span = self.program.span;
        let new = |name: &str, kind, size| {
            new_item(Some(name.to_owned()), span, DataSection::WorkingStorage, kind, size)
        };
        let text = || Kind::Text { alphabetic: false, justified: false };
        let item = self.add_record(Item {
            value: Some(Expr::All(vec![b' '])),
            ..new("DEBUG-ITEM", Kind::Group, 0)
        });
        self.names.declare_data("DEBUG-ITEM", item, None);
        let mut field = |name: &str, kind, size| {
            let mut offset = self.program[item].size;
            if offset > 0 {
                self.add_item(Item {
                    name: None,
                    parent: Some(item),
                    offset,
                    ..new("", text(), 1)
                });
                offset += 1;
            }
            let field = self.add_item(Item { parent: Some(item), offset, ..new(name, kind, size) });
            self.program.items[item.0].size = offset + size;
            self.names.declare_data(name, field, None);
            field
        };
        let (line, name) = (field("DEBUG-LINE", text(), 6), field("DEBUG-NAME", text(), NAME_SIZE));
        let usage = Usage::Display(Sign::LeadingSeparate);
        let subscript = Kind::Numeric(Numeric { usage, digits: 4, scale: 0, signed: true });
        let subscripts =
            ["DEBUG-SUB-1", "DEBUG-SUB-2", "DEBUG-SUB-3"].map(|it| field(it, subscript.clone(), 5));
        let contents = field("DEBUG-CONTENTS", text(), NAME_SIZE);
        let origin = self.add_record(new("DEBUG-ORIGIN", text(), 6));
        let value = Some(Expr::text("START PROGRAM"));
        let cause = self.add_record(Item { value, ..new("DEBUG-CAUSE", text(), 13) });
        Registers { item, line, name, subscripts, contents, origin, cause }
    }

    /// `USE FOR DEBUGGING ON ...`
    pub(super) fn watch(&mut self, section: SectionId, all: &[Watched]) -> Option<()> {
        for watched in all {
            match watched {
                Watched::AllProcedures => {
                    let traced = self.debugging.traced.iter().map(|range| (range.first, section));
                    self.debugging.procedures.extend(traced);
                }
                Watched::Named(name) if !self.procedure_candidates(name).is_empty() => {
                    let first = self.procedure(name)?.first;
                    self.debugging.procedures.insert(first, section);
                }
                Watched::Named(name) => self.watch_data(section, name, false)?,
                Watched::AllReferences(name) => self.watch_data(section, name, true)?,
            }
        }
        Some(())
    }

    fn watch_data(
        &mut self,
        section: SectionId,
        name: &Identifier,
        on_every_use: bool,
    ) -> Option<()> {
        let size = match self.resolve(name)? {
            Symbol::File(file) => {
                self.debugging.files.insert(file, section);
                self.program[file].max_size
            }
            Symbol::Item(item) => {
                let names: Vec<_> =
                    [&name.name].into_iter().chain(&name.qualifiers).map(|it| &*it.text).collect();
                self.debugging
                    .items
                    .insert(item, WatchedItem { section, name: names.join(" OF "), on_every_use });
                self.program[item].size
            }
            other => {
                return self.wrong_symbol(&name.name, &other, "a procedure, a file or a data item");
            }
        };
        let Registers { item, contents, .. } = self.debugging.registers?;
        let growth = size.saturating_sub(self.program[contents].size);
        self.program.items[contents.0].size += growth;
        self.program.items[item.0].size += growth;
        Some(())
    }

    /// Gives each watched procedure its trigger, and each paragraph its last word.
    pub(super) fn finish_debugging(&mut self) -> Option<()> {
        let registers = self.debugging.registers?;
        for range in std::mem::take(&mut self.debugging.traced) {
            let span = self.program[range.first].span;
            if let Some(&section) = self.debugging.procedures.get(&range.first) {
                let is_use =
                    self.program.declaratives.iter().any(|it| Some(it.section) == range.section);
                let cause =
                    if is_use { Expr::text("USE PROCEDURE") } else { Expr::item(registers.cause) };
                let name = self.procedure_name(range.first);
                let trigger =
                    self.trigger(section, Expr::item(registers.origin), &name, Some(cause), &[]);
                self.program.paragraphs[range.first.0].sentences.push(statements(trigger, span));
            }
            if self.procedures.altered.contains(&range.last) && range.section.is_none() {
                // An altered paragraph holds only its GO TO, so the cause is set just before it.
                let sentence = self.program.paragraphs[range.last.0].sentences.first_mut()?;
                let jump =
                    sentence.iter().position(|it| matches!(it.kind, StatementKind::GoTo(_)))?;
                let cause = sentence.drain(..jump).collect();
                self.program.paragraphs[range.first.0].sentences.push(cause);
            } else if range.section.is_none() {
                let ends_input = self.debugging.sort_inputs.contains(&range.last);
                let last = self.program[range.last].sentences.iter().flatten().last();
                let span = last.map_or(span, |statement| statement.span);
                let cause =
                    self.cause(if ends_input { "SORT OUTPUT" } else { "FALL THROUGH" }, span);
                self.program.paragraphs[range.last.0].sentences.push(statements(cause, span));
            }
        }
        Some(())
    }

    /// The name of the procedure that starts with `first`.
    fn procedure_name(&self, first: ParagraphId) -> String {
        let paragraph = &self.program[first];
        let section = paragraph.section.map(|section| &self.program[section].name);
        paragraph.name.as_ref().or(section).cloned().unwrap_or_default()
    }

    fn line(&self, span: Span) -> Expr {
        let line = self.input.sources.file(span.file).locate(span.start).line;
        Expr::text(format!("{line:6}"))
    }

    /// Notes how, and from where, control is about to reach a procedure.
    fn cause(&self, cause: &str, span: Span) -> Vec<StatementKind> {
        let registers = self.debugging.registers.filter(|_| !self.debugging.procedures.is_empty());
        let moves = registers
            .map(|it| [move_to(self.line(span), it.origin), move_to(Expr::text(cause), it.cause)]);
        moves.into_iter().flatten().collect()
    }

    fn trigger(
        &self,
        section: SectionId,
        line: Expr,
        name: &str,
        contents: Option<Expr>,
        subscripts: &[Expr],
    ) -> Option<StatementKind> {
        let registers = self.debugging.registers?;
        let mut steps = vec![
            move_to(Expr::All(vec![b' ']), registers.item),
            move_to(line, registers.line),
            move_to(Expr::text(name), registers.name),
        ];
        steps.extend(contents.map(|contents| move_to(contents, registers.contents)));
        steps.extend(
            subscripts.iter().zip(registers.subscripts).map(|(it, to)| move_to(it.clone(), to)),
        );
        let (first, last) = (self.program[section].first, self.program[section].last);
        let body = PerformBody::Procedure(ProcedureRange { first, last, section: Some(section) });
        steps.push(StatementKind::Perform { body, repeat: Repeat::Once });
        let then = statements(steps, self.program[first].span);
        Some(StatementKind::If {
            condition: Condition::Switch(SWITCH),
            then,
            otherwise: Vec::new(),
        })
    }
}

//! Sections, paragraphs, declaratives and entry points.
//!
//! First every paragraph gets its number and its name, and only then are statements analysed.
//! A procedure name stands for a range, since one written paragraph may become several: an ENTRY
//! statement starts a new one, and so does the code that debugging puts before it.

use hashbrown::{HashMap, HashSet};

use super::Analyzer;
use super::global::Depth;
use super::names::Symbol;
use crate::program::{
    Comments, DataSection, Declarative, Entry, ItemId, Paragraph, ParagraphId, Parameter,
    ProcedureRange, Section, SectionId, UseTarget,
};
use crate::source::Span;
use crate::syntax::{self, Identifier, Name, StatementKind, Use};

#[derive(Default)]
pub struct Procedures {
    /// By the program that wrote them: `None` for this one.
    names: HashMap<Option<Depth>, ProcedureNames>,
    /// The program that wrote each declarative.
    owners: HashMap<SectionId, Option<Depth>>,
    /// The section whose statements are being analysed.
    pub section: Option<SectionId>,
    /// How many inline PERFORMs lie around the statement being analysed.
    pub loops: usize,
    /// The paragraphs that hold only a GO TO.
    pub alterable: HashSet<ParagraphId>,
    pub altered: HashSet<ParagraphId>,
    /// The paragraphs through which control falls into each independent segment.
    pub resets: Vec<(ParagraphId, u8)>,
}

#[derive(Default)]
struct ProcedureNames {
    anywhere: HashMap<String, Vec<ProcedureRange>>,
    in_section: HashMap<(Option<SectionId>, String), Vec<ProcedureRange>>,
}

/// A written section with the numbers of its paragraphs.
struct Outline<'a> {
    written: &'a syntax::ProcedureSection,
    owner: Option<Depth>,
    id: Option<SectionId>,
    paragraphs: Vec<ParagraphId>,
}

impl<'a> Analyzer<'a> {
    pub(super) fn procedure_division(&mut self) {
        let procedure = &self.syntax.procedure;
        let (declaratives, body) = procedure.sections.split_at(procedure.declaratives);
        let declaratives = self.start_debugging(declaratives);
        let mut outlines: Vec<_> =
            declaratives.into_iter().map(|it| self.outline(it, None)).collect();
        for (depth, section) in self.global_declaratives() {
            outlines.push(self.outline(section, Some(depth)));
        }
        self.screen_section();
        let start = ParagraphId(self.program.paragraphs.len());
        for section in body {
            self.make_room_for_reset(section);
            outlines.push(self.outline(section, None));
            if let (Some(_), Some(name)) = (&section.purpose, &section.name) {
                let message = "USE stands only in the DECLARATIVES";
                self.error(name.span, message, "move this section there");
            }
        }
        self.main_entry(start);
        for outline in &outlines {
            self.globals.viewpoint = outline.owner;
            self.use_statement(outline);
        }
        for outline in &outlines {
            self.globals.viewpoint = outline.owner;
            self.section_body(outline);
        }
        self.finish_debugging();
        self.tidy_altered_paragraphs();
        self.reset_independent_segments();
        self.share_based_addresses();
    }

    /// The comments, unless they are an outer program's.
    pub(super) fn own_comments(&self, comments: &Comments) -> Comments {
        if self.globals.viewpoint.is_none() { comments.clone() } else { Vec::new() }
    }

    fn outline(
        &mut self,
        written: &'a syntax::ProcedureSection,
        owner: Option<Depth>,
    ) -> Outline<'a> {
        self.globals.viewpoint = owner;
        let id = written.name.as_ref().map(|_| SectionId(self.program.sections.len()));
        let first = ParagraphId(self.program.paragraphs.len());
        let is_traced = self.debugging.traces(written) && owner.is_none();
        if let Some(name) = written.name.as_ref().filter(|_| is_traced) {
            self.add_paragraph(None, id, name.span);
        }
        let mut paragraphs = Vec::new();
        let mut named: Vec<(&Name, ProcedureRange)> = Vec::new();
        for paragraph in &written.paragraphs {
            let first = self.add_paragraph(paragraph.name.as_ref(), id, paragraph.span);
            self.program.paragraphs[first.0].comments = self.own_comments(&paragraph.comments);
            let is_split = is_traced && paragraph.name.is_some();
            let last = if is_split { self.add_paragraph(None, id, paragraph.span) } else { first };
            match (&paragraph.name, named.last_mut()) {
                (Some(name), _) => {
                    named.push((name, ProcedureRange { first, last, section: None }))
                }
                (None, Some((_, range))) => range.last = last,
                (None, None) => {}
            }
            if is_lone_go_to(paragraph) {
                self.procedures.alterable.insert(last);
            }
            paragraphs.push(last);
        }
        let last = ParagraphId(self.program.paragraphs.len() - 1);
        if let Some(name) = &written.name {
            let (comments, segment) = (self.own_comments(&written.comments), written.segment);
            self.program.sections.push(Section {
                name: name.text.clone(),
                comments,
                first,
                last,
                segment,
            });
            named.push((name, ProcedureRange { first, last, section: id }));
        }
        let names = self.procedures.names.entry(owner).or_default();
        for (name, range) in named {
            names.anywhere.entry(name.text.clone()).or_default().push(range);
            if range.section.is_none() {
                names.in_section.entry((id, name.text.clone())).or_default().push(range);
            }
            if is_traced {
                self.debugging.traced.push(range);
            }
        }
        self.globals.viewpoint = None;
        Outline { written, owner, id, paragraphs }
    }

    pub(super) fn add_paragraph(
        &mut self,
        name: Option<&Name>,
        section: Option<SectionId>,
        span: Span,
    ) -> ParagraphId {
        let name = name.map(|name| name.text.clone());
        let paragraph = Paragraph {
            name,
            section,
            span,
            is_made_up: false,
            comments: Vec::new(),
            sentences: Vec::new(),
        };
        self.program.paragraphs.push(paragraph);
        ParagraphId(self.program.paragraphs.len() - 1)
    }

    fn section_body(&mut self, outline: &Outline<'_>) {
        self.procedures.section = outline.id;
        self.debugging.enter(outline.written, outline.owner.is_none());
        for (paragraph, &id) in outline.written.paragraphs.iter().zip(&outline.paragraphs) {
            if let Some((name, parameters)) = &paragraph.entry {
                self.entry(name, parameters, id);
            }
            let sentences = paragraph.sentences.iter().map(|it| self.block(it)).collect();
            self.program.paragraphs[id.0].sentences = sentences;
        }
    }

    /// The procedures that `wanted` could mean. One in the current section hides the others.
    pub(super) fn procedure_candidates(&self, wanted: &Identifier) -> &[ProcedureRange] {
        let Some(names) = self.procedures.names.get(&self.globals.viewpoint) else { return &[] };
        let within = |section| names.in_section.get(&(section, wanted.name.text.clone()));
        let found = match &wanted.qualifiers[..] {
            [] => within(self.procedures.section).or_else(|| names.anywhere.get(&wanted.name.text)),
            [section] => {
                let ranges = names.anywhere.get(&section.text).into_iter().flatten();
                ranges
                    .filter(|range| range.section.is_some())
                    .find_map(|range| within(range.section))
            }
            _ => None,
        };
        found.map_or(&[], Vec::as_slice)
    }

    pub(super) fn procedure(&mut self, wanted: &Identifier) -> Option<ProcedureRange> {
        let name = &wanted.name;
        let (message, help) = match (self.procedure_candidates(wanted), wanted.qualifiers.first()) {
            ([range], _) => return Some(*range),
            ([], Some(section)) => (format!("there is no paragraph {name} in {section}"), None),
            ([], None) => {
                let names = self.procedures.names.get(&self.globals.viewpoint);
                let help = names.and_then(|names| self.suggestion(name, names.anywhere.keys()));
                (format!("there is no paragraph or section {name}"), help)
            }
            _ => {
                let help = "qualify it with its section, or rename one of them".to_owned();
                (format!("{name} is ambiguous: several procedures have this name"), Some(help))
            }
        };
        let help =
            help.unwrap_or_else(|| "add it, or look for a missing period before it".to_owned());
        self.refuse(wanted.span, message, help)
    }

    pub(super) fn procedure_range(
        &mut self,
        written: &syntax::ProcedureRange,
    ) -> Option<ProcedureRange> {
        let (first, last) =
            (self.procedure(&written.first), self.optional(&written.last, Self::procedure));
        Some(ProcedureRange { last: last?.or(first)?.last, ..first? })
    }

    fn use_statement(&mut self, outline: &Outline<'_>) -> Option<()> {
        let section = outline.id?;
        let applies_to = match outline.written.purpose.as_ref()? {
            Use::BeforeReporting(groups) => return self.use_before_reporting(section, groups),
            Use::Debugging(watched) => return self.watch(section, watched),
            Use::Error { target: syntax::UseTarget::Mode(mode), .. } => UseTarget::Mode(*mode),
            Use::Error { target: syntax::UseTarget::Files(names), .. } => {
                UseTarget::Files(self.each(names, Self::file)?)
            }
        };
        // A program's own come first, and of each program's those that name a file.
        let is_outranked = |earlier: &Declarative| {
            matches!((&earlier.applies_to, &applies_to), (UseTarget::Mode(_), UseTarget::Files(_)))
                && self.procedures.owners.get(&earlier.section) == Some(&outline.owner)
        };
        let declaratives = &self.program.declaratives;
        let place = declaratives.len()
            - declaratives.iter().rev().take_while(|it| is_outranked(it)).count();
        let is_global = matches!(outline.written.purpose, Some(Use::Error { is_global: true, .. }));
        if outline.owner.is_none() || is_global {
            self.procedures.owners.insert(section, outline.owner);
            self.program.declaratives.insert(place, Declarative { section, applies_to });
        }
        Some(())
    }

    /// The outer programs' USE GLOBAL sections that can apply here, nearest first, each with the
    /// other declaratives that it performs.
    fn global_declaratives(&self) -> Vec<(Depth, &'a syntax::ProcedureSection)> {
        let mut found = Vec::new();
        if self.outer.iter().all(|outer| outer.syntax.procedure.declaratives == 0) {
            return found;
        }
        let tokens = &self.input.source.tokens;
        let words_of =
            |range: &std::ops::Range<usize>| tokens[range.clone()].iter().map(|it| it.word());
        let words: HashSet<_> = words_of(&self.syntax.procedure.tokens).collect();
        for (depth, outer) in self.outer.iter().enumerate().rev() {
            let procedure = &outer.syntax.procedure;
            let mut waiting: Vec<_> = procedure.sections[..procedure.declaratives].iter().collect();
            let mut taken: Vec<_> =
                waiting.extract_if(.., |it| outer.reaches(it, &words)).collect();
            let mut read = 0;
            while let Some(section) = taken.get(read) {
                let words: HashSet<_> = words_of(&section.tokens).collect();
                taken.extend(waiting.extract_if(.., |other| {
                    let names = other.paragraphs.iter().map(|it| &it.name).chain([&other.name]);
                    names.flatten().any(|name| words.contains(&*name.text))
                }));
                read += 1;
            }
            taken.sort_by_key(|section| section.tokens.start);
            found.extend(taken.into_iter().map(|section| (depth, section)));
        }
        found
    }

    /// Whether a declarative of this program can apply in a nested one that holds `words`.
    fn reaches(&self, section: &syntax::ProcedureSection, words: &HashSet<&str>) -> bool {
        let Some(Use::Error { is_global: true, target }) = &section.purpose else { return false };
        let syntax::UseTarget::Files(files) = target else {
            let verbs =
                ["OPEN", "CLOSE", "READ", "WRITE", "REWRITE", "DELETE", "START", "SORT", "MERGE"];
            return verbs.iter().any(|verb| words.contains(verb));
        };
        files.iter().any(|name| {
            let records = match self.names.others.get(&name.text) {
                Some(Symbol::File(file)) => &self.program[*file].records[..],
                _ => &[],
            };
            let records = records.iter().filter_map(|&record| self.program[record].name.as_ref());
            records.chain([&name.text]).any(|name| words.contains(&**name))
        })
    }

    fn main_entry(&mut self, start: ParagraphId) {
        let procedure = &self.syntax.procedure;
        let parameters = self.parameters(&procedure.parameters).unwrap_or_default();
        let returning = self.optional(&procedure.returning, Self::whole_record).flatten();
        self.program.entries.push(Entry { name: None, parameters, returning, start });
        if self.program.is_function {
            self.declare_function();
        }
    }

    fn entry(
        &mut self,
        name: &Name,
        parameters: &[syntax::Parameter],
        start: ParagraphId,
    ) -> Option<()> {
        let entries = &self.program.entries;
        let is_new = name.text != self.program.name
            && entries.iter().all(|entry| entry.name.as_ref() != Some(&name.text));
        let is_allowed = self.outer.is_empty() && start >= entries[0].start;
        self.require(is_new, name.span, "this entry name is already in use", "choose another")?;
        let message = "ENTRY cannot stand in a nested program or in the DECLARATIVES";
        self.require(is_allowed, name.span, message, "make it a program of its own")?;
        let parameters = self.parameters(parameters)?;
        let name = Some(name.text.clone());
        self.program.entries.push(Entry { name, parameters, returning: None, start });
        Some(())
    }

    fn parameters(&mut self, written: &[syntax::Parameter]) -> Option<Vec<Parameter>> {
        let mut seen = HashSet::new();
        self.each(written, |this, syntax::Parameter { name, by_value }| {
            let item = this.whole_record(name)?;
            let record = &this.program[item];
            let fits = record.section == DataSection::Linkage && record.overlay.is_none();
            let message = format!("{} cannot be a parameter", name.name);
            let help =
                "name a record of the LINKAGE SECTION without REDEFINES or BASED, and only once";
            this.require(fits && seen.insert(item), name.span, &message, help)?;
            Some(Parameter {
                item,
                by_value: *by_value || this.program.any_numeric.contains(&item),
            })
        })
    }

    /// An item of level 01 or 77.
    pub(super) fn whole_record(&mut self, name: &Identifier) -> Option<ItemId> {
        let item = self.item(name)?;
        let is_whole = self.program[item].parent.is_none()
            && name.subscripts.is_empty()
            && name.modification.is_none();
        let message = format!("{} is not a whole record", name.name);
        self.require(is_whole, name.span, &message, "name an item of level 01 or 77")?;
        Some(item)
    }

    /// Leaves an altered paragraph with nothing but its GO TO, which takes any comments after it.
    fn tidy_altered_paragraphs(&mut self) {
        for &id in &self.procedures.altered {
            let sentences = &mut self.program.paragraphs[id.0].sentences;
            let mut statements = std::mem::take(sentences).into_iter().flatten();
            if let Some(mut go_to) = statements.next() {
                go_to.comments.extend(statements.flat_map(|statement| statement.comments));
                sentences.push(vec![go_to]);
            }
        }
    }
}

fn is_lone_go_to(paragraph: &syntax::Paragraph) -> bool {
    let mut kinds = paragraph.sentences.iter().flatten().map(|statement| &statement.kind);
    matches!(kinds.next(), Some(StatementKind::GoTo { depending_on: None, .. }))
        && kinds.all(|kind| matches!(kind, StatementKind::Continue))
}

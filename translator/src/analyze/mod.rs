//! A syntax tree to typed programs: names resolved, storage laid out, and every rule checked.
//!
//! A check that fails reports itself and gives `None`, and the entry or statement around it is
//! left out without a further word. So each mistake is reported once, and the programs are fit
//! for use only if there was none.

mod arithmetic;
mod call;
mod category;
mod condition;
mod control;
mod data;
mod debugging;
mod document;
mod exception;
mod external;
mod file;
mod file_rules;
mod function;
mod global;
mod input_output;
mod layout;
mod literal;
mod names;
mod national;
mod openvms;
mod operand;
mod picture;
mod procedure;
mod recursive;
mod report;
mod routine;
mod screen;
mod segment;
mod special_names;
mod spelt_out;
mod statement;
mod strings;
mod table;
mod transfer;
mod user_function;
mod warnings;

#[cfg(test)]
mod tests;

use std::cell::RefCell;

use hashbrown::HashSet;

use crate::diagnostic::Diagnostic;
use crate::options::{Dialect, Options};
use crate::program::{FileId, ItemId, Program};
use crate::source::{SourceMap, Span, Tokenized};
use crate::syntax;
pub use user_function::Signature;
pub use warnings::failing_calls;

/// The rules that only all the programs of a run unit together can break.
pub fn check_run_unit(programs: &[Program]) -> Vec<Diagnostic> {
    [
        routine::check_calls(programs),
        screen::check_fields(programs),
        external::check_agreement(programs),
    ]
    .concat()
}

/// Gives each program before those that it contains. `functions` are those of other files.
pub fn analyze(
    file: &syntax::SourceFile,
    source: &Tokenized,
    sources: &SourceMap,
    options: &Options,
    functions: &[Signature],
) -> (Vec<Program>, Vec<Diagnostic>) {
    let (copybooks, functions) = (data::copybook_of_each_token(source), functions.to_vec().into());
    let asks_for_exceptions = exception::asks_for_exceptions(source);
    let routines = std::cell::OnceCell::new();
    let input =
        Input { source, sources, options, copybooks, functions, asks_for_exceptions, routines };
    let (mut programs, mut diagnostics) = (Vec::new(), Vec::new());
    analyze_all(&file.programs, &input, Vec::new(), &mut programs, &mut diagnostics);
    // A description that is used twice, as a type or from a nested program, has one mistake.
    let mut seen = HashSet::new();
    diagnostics.retain(|it| seen.insert((it.span, it.message.clone())));
    (programs, diagnostics)
}

/// Analyses the programs that `outer` directly contains, and hands `outer` back.
fn analyze_all<'a>(
    siblings: &'a [syntax::Program],
    input: &'a Input<'a>,
    mut outer: Vec<Analyzer<'a>>,
    programs: &mut Vec<Program>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<Analyzer<'a>> {
    let mut names = HashSet::new();
    for syntax in siblings {
        let mut analyzer = Analyzer::new(input, syntax, outer);
        analyzer.analyze_program();
        if !names.insert(analyzer.program.name.clone()) {
            let message = format!("there is already a program named {}", syntax.name);
            analyzer.error(syntax.name.span, message, "rename one of them");
        }
        diagnostics.append(&mut analyzer.diagnostics);
        // The programs inside may yet mark its records as shared.
        let place = programs.len();
        programs.push(Program::default());
        outer = std::mem::take(&mut analyzer.outer);
        outer.push(analyzer);
        outer = analyze_all(&syntax.nested, input, outer, programs, diagnostics);
        programs[place] = outer.pop().map(|analyzer| analyzer.program).unwrap_or_default();
    }
    outer
}

struct Input<'a> {
    source: &'a Tokenized,
    /// For the line numbers of DEBUG-LINE.
    sources: &'a SourceMap,
    options: &'a Options,
    /// For each token, the innermost of `source.copies` that holds it.
    copybooks: Vec<Option<u32>>,
    /// The user-defined functions that are known so far.
    functions: RefCell<Vec<Signature>>,
    asks_for_exceptions: bool,
    /// The names of library routines that stand in the source as literals.
    routines: std::cell::OnceCell<Vec<Vec<u8>>>,
}

impl Input<'_> {
    /// The name in the letter case that was written, which counts outside the program.
    fn spelling(&self, name: &syntax::Name) -> String {
        let file = self.sources.file(name.span.file);
        let written = file.text.get(name.span.start as usize..name.span.end as usize);
        let is_it = |written: &&str| {
            written.replace('_', "-").eq_ignore_ascii_case(&name.text.replace('_', "-"))
        };
        written.filter(is_it).unwrap_or(&name.text).to_owned()
    }
}

/// The analysis of one program.
struct Analyzer<'a> {
    input: &'a Input<'a>,
    syntax: &'a syntax::Program,
    /// The programs around this one, outermost first.
    outer: Vec<Analyzer<'a>>,
    program: Program,
    diagnostics: Vec<Diagnostic>,
    names: names::Names,
    descriptions: data::Descriptions<'a>,
    globals: global::Globals,
    procedures: procedure::Procedures,
    debugging: debugging::Debugging,
    functions: user_function::Uses,
    /// Each key that is described outside its file: the file, the key there, and the item named.
    outside_keys: Vec<(FileId, ItemId, ItemId)>,
    screens: screen::Screens,
    reports: report::Reports<'a>,
}

impl<'a> Analyzer<'a> {
    fn new(input: &'a Input<'a>, syntax: &'a syntax::Program, outer: Vec<Self>) -> Self {
        let program = Program {
            name: input.spelling(syntax.external_name.as_ref().unwrap_or(&syntax.name)),
            span: syntax.name.span,
            dialect: input.options.dialect,
            comments: syntax.comments.clone(),
            closing_comments: syntax.closing_comments.clone(),
            parent: outer.last().map(|parent| parent.program.name.clone()),
            is_initial: syntax.is_initial,
            is_recursive: syntax.is_recursive,
            is_common: syntax.is_common,
            is_function: syntax.is_function,
            notes_exceptions: input.asks_for_exceptions,
            ..Program::default()
        };
        Self {
            input,
            syntax,
            outer,
            program,
            diagnostics: Vec::new(),
            names: Default::default(),
            descriptions: Default::default(),
            globals: Default::default(),
            procedures: Default::default(),
            debugging: Default::default(),
            functions: Default::default(),
            outside_keys: Vec::new(),
            screens: Default::default(),
            reports: Default::default(),
        }
    }

    fn analyze_program(&mut self) {
        self.configuration();
        let files = self.declare_files();
        self.data_division(&files);
        self.complete_files(&files);
        self.declare_reports(&files);
        self.procedure_division();
        self.build_reports();
        self.check_national_uses();
        self.warn_of_unmet_requests();
    }

    fn is_hp(&self) -> bool {
        self.program.dialect == Dialect::Hp
    }

    fn error(&mut self, span: Span, message: impl Into<String>, help: impl Into<String>) {
        self.diagnostics.push(Diagnostic::error(span, message, help));
    }

    fn warn(&mut self, span: Span, message: impl Into<String>, help: &str) {
        self.diagnostics.push(Diagnostic::warning(span, message, help));
    }

    fn refuse<T>(
        &mut self,
        span: Span,
        message: impl Into<String>,
        help: impl Into<String>,
    ) -> Option<T> {
        self.error(span, message, help);
        None
    }

    /// Reports `message` unless `rule` holds.
    fn require(&mut self, rule: bool, span: Span, message: &str, help: &str) -> Option<()> {
        if rule { Some(()) } else { self.refuse(span, message, help) }
    }

    /// Checks every one of `list`, even after one has failed.
    fn each<S, T>(
        &mut self,
        list: impl IntoIterator<Item = S>,
        mut check: impl FnMut(&mut Self, S) -> Option<T>,
    ) -> Option<Vec<T>> {
        let checked: Vec<_> = list.into_iter().map(|it| check(self, it)).collect();
        checked.into_iter().collect()
    }

    /// Checks a part that may be absent.
    fn optional<S, T>(
        &mut self,
        part: &Option<S>,
        check: impl FnOnce(&mut Self, &S) -> Option<T>,
    ) -> Option<Option<T>> {
        part.as_ref().map_or(Some(None), |part| check(self, part).map(Some))
    }
}

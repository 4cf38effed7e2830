//! The stages in a row, from decoded files to Rust modules. Nothing here does I/O.

use std::collections::BTreeSet;

use hashbrown::HashMap;
use hashbrown::hash_map::Entry;

use crate::analyze::Signature;
use crate::diagnostic::{self, Diagnostic};
use crate::emit::{self, Crate};
use crate::options::Options;
use crate::program::Program;
use crate::reading::Reader;
use crate::source::{self, Copybooks, FileId, SourceMap, Token, TokenKind};
use crate::{analyze, lower, threads};

/// The programs to translate together.
pub struct Pipeline<'a> {
    pub sources: &'a SourceMap,
    /// Programs, of which the first is the main one, and copybooks to translate on their own.
    pub files: &'a [FileId],
    /// The files are all that there are, so a CALL of any other program will fail.
    pub is_whole: bool,
    pub copybooks: &'a dyn Copybooks,
    pub options: &'a Options,
    /// Is called as each file has been analysed, and as each program has been emitted.
    pub progress: &'a (dyn Fn() + Sync),
}

/// What the stages before lowering make of all the files.
#[derive(Default)]
pub struct Analysis {
    /// Fit for use only if there is no error. The copybooks that were given on their own come last.
    pub programs: Vec<Program>,
    /// Sorted.
    pub diagnostics: Vec<Diagnostic>,
    /// One for each file, in their order.
    pub verdicts: Vec<Verdict>,
}

/// How one file fared, with its copybooks.
#[derive(Default)]
pub struct Verdict {
    pub is_copybook: bool,
    pub diagnostics: Vec<Diagnostic>,
    /// The language of each kind of EXEC block, even if an earlier error hid them.
    pub embedded: BTreeSet<Box<str>>,
    /// The names that a CALL could reach in it, if an error hid its programs.
    unread: Vec<String>,
}

impl Analysis {
    pub fn has_error(&self) -> bool {
        has_error(&self.diagnostics)
    }
}

impl Pipeline<'_> {
    pub fn analyze(&self) -> Analysis {
        threads::deep(|| self.analyze_files())
    }

    /// The Rust for an analysis without errors.
    pub fn emit(&self, analysis: &Analysis) -> Crate {
        threads::deep(|| emit::emit(lower::lower(&analysis.programs), self.progress))
    }

    fn analyze_files(&self) -> Analysis {
        let analyze = |file: FileId, functions: &[Signature]| {
            let mut verdict = Verdict::default();
            (self.front_end(file, functions, &mut verdict).unwrap_or_default(), verdict)
        };
        let mut results = threads::map(self.files.len(), |index| {
            let result = analyze(self.files[index], &[]);
            (self.progress)();
            result
        });
        // A file may have failed only for want of a function that another file defines.
        let functions: Vec<_> =
            results.iter().flat_map(|it| &it.0).filter_map(Signature::of).collect();
        for (result, &file) in results.iter_mut().zip(self.files) {
            if !functions.is_empty() && has_error(&result.1.diagnostics) {
                *result = analyze(file, &functions);
            }
        }
        let (mut all, mut copybooks) = (Analysis::default(), Vec::new());
        for (programs, verdict) in results {
            if verdict.is_copybook { &mut copybooks } else { &mut all.programs }.extend(programs);
            all.diagnostics.extend_from_slice(&verdict.diagnostics);
            all.verdicts.push(verdict);
        }
        for between in self.check_together(&all) {
            if let Some(index) = self.files.iter().position(|&file| file == between.span.file) {
                all.verdicts[index].diagnostics.push(between.clone());
            }
            all.diagnostics.push(between);
        }
        all.programs.extend(copybooks);
        diagnostic::sort(&mut all.diagnostics, self.sources);
        all
    }

    fn check_together(&self, Analysis { programs, verdicts, .. }: &Analysis) -> Vec<Diagnostic> {
        let mut found =
            [self.duplicate_names(programs), analyze::check_run_unit(programs)].concat();
        let unread = Vec::from_iter(verdicts.iter().flat_map(|verdict| verdict.unread.clone()));
        let mut calls = analyze::failing_calls(programs, &unread, self.is_whole);
        calls.retain(|call| found.iter().all(|other| other.span != call.span));
        found.extend(calls);
        found
    }

    /// A stage with errors is the file's last, since text that was lost would only cause more.
    fn front_end(
        &self,
        file: FileId,
        functions: &[Signature],
        verdict: &mut Verdict,
    ) -> Option<Vec<Program>> {
        let Pipeline { sources, copybooks, options, .. } = *self;
        let reading = Reader { sources, copybooks, options, file }.read();
        let source = &reading.source;
        verdict.is_copybook = source.copybook.is_some();
        verdict.diagnostics.extend_from_slice(&reading.diagnostics);
        for token in &source.tokens {
            if let TokenKind::Exec(language) = &token.kind {
                verdict.embedded.insert(language.clone());
            }
        }
        let Some(tree) = reading.tree() else {
            verdict.unread = callable_names(&source.tokens);
            return None;
        };
        let (mut programs, more) = analyze::analyze(tree, source, sources, options, functions);
        verdict.diagnostics.extend(more);
        if let (Some(name), [program]) = (&source.copybook, &mut programs[..]) {
            mark_as_copybook(program, name);
        }
        Some(programs)
    }

    fn duplicate_names(&self, programs: &[Program]) -> Vec<Diagnostic> {
        let mut seen = HashMap::new();
        let outermost = programs.iter().filter(|program| program.parent.is_none());
        let duplicate = |program: &'_ Program| match seen.entry(program.name.clone()) {
            Entry::Vacant(entry) => {
                entry.insert(program.span);
                None
            }
            Entry::Occupied(first) => {
                let file = self.sources.file(first.get().file);
                let line = file.locate(first.get().start).line;
                Some(Diagnostic::error(
                    program.span,
                    format!("there are two programs named `{}`", program.name),
                    format!("rename one, or leave it out; the other is at {}:{line}", file.name),
                ))
            }
        };
        outermost.filter_map(duplicate).collect()
    }
}

/// Each word or literal after PROGRAM-ID, its AS, or ENTRY.
fn callable_names(tokens: &[Token]) -> Vec<String> {
    let is_start = |&at: &usize| matches!(tokens[at].word(), "PROGRAM-ID" | "ENTRY");
    let name = |token: &Token| match &token.kind {
        TokenKind::Word(word) | TokenKind::Number(word) => Some(word.to_string()),
        TokenKind::Text(bytes) => Some(String::from_utf8_lossy(bytes).into_owned()),
        _ => None,
    };
    let names_after = |at: usize| {
        let words = Vec::from_iter(tokens[at + 1..].iter().take(4).filter_map(name));
        let count = if words.get(1).is_some_and(|word| word == "AS") { 3 } else { 1 };
        words.into_iter().take(count)
    };
    (0..tokens.len()).filter(is_start).flat_map(names_after).collect()
}

/// The program was made up around the copybook `name`.
fn mark_as_copybook(program: &mut Program, name: &str) {
    (program.name, program.is_copybook) = (name.to_owned(), true);
    // Indexes and registers are storage of a program, and no part of the copybook's records.
    program.records.retain(|record| program.items[record.0].copybook.is_some());
    let names = program.items.iter_mut().filter_map(|item| item.name.as_mut());
    names.filter(|it| *it == source::UNNAMED_RECORD).for_each(|it| *it = name.to_owned());
}

fn has_error(diagnostics: &[Diagnostic]) -> bool {
    diagnostics.iter().any(Diagnostic::is_error)
}

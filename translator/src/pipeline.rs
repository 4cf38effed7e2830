//! The stages in a row, from decoded files to Rust modules. Nothing here does I/O.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use crate::diagnostic::{self, Diagnostic};
use crate::emit::{self, Crate};
use crate::options::Options;
use crate::program::Program;
use crate::source::{self, Copybooks, FileId, SourceMap, Span};
use crate::{analyze, parse, threads};

/// The programs to translate together.
pub struct Pipeline<'a> {
    pub sources: &'a SourceMap,
    /// The first program of the first file is the main one.
    pub files: &'a [FileId],
    pub copybooks: &'a dyn Copybooks,
    pub options: &'a Options,
}

impl Pipeline<'_> {
    /// Every diagnostic, sorted.
    pub fn check(&self) -> Vec<Diagnostic> {
        threads::deep(|| self.programs().1)
    }

    /// The Rust, unless one of the diagnostics is an error.
    pub fn translate(&self) -> (Option<Crate>, Vec<Diagnostic>) {
        let translate = || {
            let (programs, diagnostics) = self.programs();
            ((!has_error(&diagnostics)).then(|| emit::emit(&programs, &|| {})), diagnostics)
        };
        threads::deep(translate)
    }

    fn programs(&self) -> (Vec<Program>, Vec<Diagnostic>) {
        let results = threads::map(self.files.len(), |index| self.front_end(self.files[index]));
        let (mut programs, mut diagnostics) = (Vec::new(), Vec::new());
        for (more_programs, more_diagnostics) in results {
            programs.extend(more_programs);
            diagnostics.extend(more_diagnostics);
        }
        diagnostics.extend(self.duplicate_names(&programs));
        diagnostic::sort(&mut diagnostics, self.sources);
        (programs, diagnostics)
    }

    /// A stage with errors is the file's last, since text that was lost would only cause more.
    fn front_end(&self, file: FileId) -> (Vec<Program>, Vec<Diagnostic>) {
        let (tokenized, mut diagnostics) =
            source::tokenize(self.sources, file, self.copybooks, self.options);
        if tokenized.tokens.is_empty() && !has_error(&diagnostics) {
            diagnostics.push(Diagnostic::error(
                Span { file, start: 0, end: 0 },
                "this file holds no program",
                "if its code was taken for comments, name its format with `--format`",
            ));
        }
        if has_error(&diagnostics) {
            return (Vec::new(), diagnostics);
        }
        let (tree, more) = parse::parse(&tokenized, self.options);
        diagnostics.extend(more);
        if has_error(&diagnostics) {
            return (Vec::new(), diagnostics);
        }
        let (programs, more) = analyze::analyze(&tree, &tokenized, self.sources, self.options);
        diagnostics.extend(more);
        (programs, diagnostics)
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

fn has_error(diagnostics: &[Diagnostic]) -> bool {
    diagnostics.iter().any(Diagnostic::is_error)
}

//! USE FOR DEBUGGING.

use super::Analyzer;
use crate::program::{ProcedureRange, Reference, SectionId, StatementKind};
use crate::source::Span;
use crate::syntax::{self, Watched};

#[derive(Default)]
pub struct Debugging {
    pub traced: Vec<ProcedureRange>,
}

impl Debugging {
    pub fn traces(&self, _: &syntax::Section) -> bool {
        false
    }
    pub fn enter(&mut self, _: &syntax::Section) {}
    pub fn note_use(&mut self, _: &Reference) {}
    pub fn note_change(&mut self, _: &Reference) {}
    pub fn start_statement(&mut self) -> usize {
        0
    }
}

impl<'a> Analyzer<'a> {
    pub(super) fn start_debugging(
        &mut self,
        all: &'a [syntax::Section],
    ) -> Vec<&'a syntax::Section> {
        let is_on = self.syntax.configuration.debugging_mode;
        all.iter()
            .filter(|it| is_on || !matches!(it.purpose, Some(syntax::Use::Debugging(_))))
            .collect()
    }
    pub(super) fn watch(&mut self, _: SectionId, _: &[Watched]) -> Option<()> {
        self.refuse(
            self.program.span,
            "USE FOR DEBUGGING is not supported",
            "remove WITH DEBUGGING MODE",
        )
    }
    pub(super) fn debug_statement(
        &mut self,
        steps: Vec<StatementKind>,
        _: usize,
        _: Span,
    ) -> Vec<StatementKind> {
        steps
    }
    pub(super) fn finish_debugging(&mut self) {}
}

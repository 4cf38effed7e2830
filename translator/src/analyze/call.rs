//! CALL, ALLOCATE and FREE.

use super::Analyzer;
use super::category::Nature;
use super::names::Symbol;
use super::statement::{Steps, action};
use crate::program::{
    Action, Allocation, Argument, Call, DataSection, Expr, ItemId, Overlay, Reference,
    StatementKind,
};
use crate::syntax::{self, ExprKind, Identifier, Passing};

impl Analyzer<'_> {
    pub(super) fn call(
        &mut self,
        program: &syntax::Expr,
        arguments: &[syntax::Argument],
        returning: &Option<Identifier>,
        drops_result: bool,
    ) -> Steps {
        let (program, arguments) =
            (self.name_operand(program), self.each(arguments, Self::argument));
        let returning = self.optional(returning, Self::target)?;
        let (program, arguments) = (program?, arguments?);
        let routine = super::routine::routine(&self.program, &program, &arguments);
        Some(vec![action(Action::Call(Call {
            program,
            arguments,
            returning,
            drops_result,
            routine,
        }))])
    }

    fn argument(&mut self, written: &syntax::Argument) -> Option<Argument> {
        let Some(value) = &written.value else { return Some(Argument::Omitted) };
        let is_file = |symbol: &Symbol| matches!(symbol, Symbol::File(_));
        if value.as_identifier().is_some_and(|name| self.lookup(name).iter().any(is_file)) {
            return self.refuse(value.span, "passing a file is not supported", "make it EXTERNAL");
        }
        Some(match (written.passing, self.operand(value)?) {
            (Passing::Reference, Expr::Item(reference)) => Argument::Reference(reference),
            (Passing::Value, value) => Argument::Value(value),
            (_, value) => Argument::Content(value),
        })
    }

    pub(super) fn allocate(&mut self, written: &syntax::Allocate) -> Steps {
        let span = written.what.span;
        let what = match written.what.as_identifier() {
            Some(name) if !written.characters => Allocation::Record(self.based_record(name)?),
            _ => {
                let is_whole = written.characters && written.returning.is_some();
                let message = "ALLOCATE needs a BASED record, or CHARACTERS and RETURNING";
                self.require(
                    is_whole,
                    span,
                    message,
                    "write ALLOCATE n CHARACTERS RETURNING a pointer",
                )?;
                Allocation::Characters(self.integer(&written.what)?)
            }
        };
        let returning = self.optional(&written.returning, Self::pointer_target)?;
        Some(vec![action(Action::Allocate { what, initialized: written.initialized, returning })])
    }

    pub(super) fn free(&mut self, written: &syntax::Expr) -> Option<StatementKind> {
        let name = match &*written.kind {
            ExprKind::AddressOf(name) => name,
            ExprKind::Identifier(name) => {
                let target = self.target(name)?;
                if self.nature_of(&target) == Nature::Pointer {
                    return Some(action(Action::Free(Expr::Item(target))));
                }
                name
            }
            _ => {
                return self.refuse(
                    written.span,
                    "this cannot be freed",
                    "name a pointer or a BASED record",
                );
            }
        };
        Some(action(Action::Free(Expr::AddressOf(self.based_record(name)?.into()))))
    }

    pub(super) fn pointer_target(&mut self, name: &Identifier) -> Option<Reference> {
        self.target_of(name, |nature| nature == Nature::Pointer, "a pointer")
    }

    /// A record whose address can be set: the first description of its storage.
    pub(super) fn based_record(&mut self, name: &Identifier) -> Option<ItemId> {
        let record = self.whole_record(name)?;
        let is_based =
            matches!(self.program[record].section, DataSection::Based | DataSection::Linkage);
        let message = format!("{} has storage of its own", name.name);
        self.require(is_based, name.span, &message, "declare it BASED, or in the LINKAGE SECTION")?;
        Some(match self.program[record].overlay {
            Some(Overlay::Redefines(first)) => first,
            _ => record,
        })
    }
}

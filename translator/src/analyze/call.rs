//! CALL, ALLOCATE and FREE, and the parameters that take special care.

use super::Analyzer;
use super::category::Nature;
use super::function::call_of;
use super::names::Symbol;
use super::routine::support_call;
use super::statement::{Steps, action, move_to};
use crate::program::*;
use crate::source::Span;
use crate::syntax::{self, ExprKind, Identifier, Passing};

impl Analyzer<'_> {
    pub(super) fn call(
        &mut self,
        program: &syntax::Expr,
        arguments: &[syntax::Argument],
        returning: &Option<Identifier>,
        drops_result: bool,
    ) -> Steps {
        let (program, arguments) = (self.callee(program), self.each(arguments, Self::argument));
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

    /// A name, or the name of what a program pointer points at.
    fn callee(&mut self, written: &syntax::Expr) -> Option<Expr> {
        match written.as_identifier().map(|name| self.lookup(name)).as_deref() {
            Some(&[Symbol::Item(item)]) if self.program[item].kind == Kind::Pointer => {
                call_of("ENTRY NAME", vec![self.operand(written)?], None)
            }
            _ => self.name_operand(written),
        }
    }

    /// `SET pointer TO ENTRY name`
    pub(super) fn set_to_entry(
        &mut self,
        target: &Identifier,
        name: Expr,
    ) -> Option<StatementKind> {
        let arguments =
            vec![Argument::Content(name), Argument::Reference(self.pointer_target(target)?)];
        Some(support_call(&support::SET_TO_ENTRY, arguments))
    }

    /// `SET ADDRESS OF record UP BY step`, by way of a pointer.
    pub(super) fn step_address(
        &mut self,
        name: &Identifier,
        operator: Operator,
        step: Expr,
    ) -> Steps {
        let record = self.based_record(name)?;
        let pointer = self.spare_pointer(name.span);
        let receivers = vec![Receiver { target: pointer.into(), rounding: Rounding::Truncation }];
        let computation = Computation { value: step, operator: Some(operator), receivers };
        Some(vec![
            move_to(Expr::AddressOf(record.into()), pointer),
            action(Action::Arithmetic(vec![computation])),
            action(Action::SetAddress { record, to: Expr::item(pointer) }),
        ])
    }

    fn spare_pointer(&mut self, span: Span) -> ItemId {
        self.spare_item("NEXT-ADDRESS".to_owned(), Kind::Pointer, 8, span)
    }

    pub(super) fn chain(&mut self, items: &[Identifier]) -> Steps {
        self.each((1..).zip(items), |this, (number, name)| {
            let item = Argument::Reference(this.whole_record(name)?.into());
            Some(support_call(&support::CHAIN, vec![Argument::Value(Expr::integer(number)), item]))
        })
    }

    pub(super) fn make_any_numeric(&mut self, record: ItemId, entry: &syntax::DataEntry) {
        let item = &mut self.program.items[record.0];
        let is_number = matches!(item.kind, Kind::Numeric(_)) && item.occurs.is_none();
        if !is_number || item.section != DataSection::Linkage || item.overlay.is_some() {
            let help = "write PIC 9 ANY NUMERIC, in the LINKAGE SECTION";
            return self.error(
                entry.span,
                "ANY NUMERIC needs a numeric parameter of level 01",
                help,
            );
        }
        let wide = Numeric { usage: Usage::Packed, digits: 37, scale: 17, signed: true };
        (item.kind, item.size) = (Kind::Numeric(wide), 19);
        self.program.any_numeric.push(record);
    }

    /// What DISPLAY shows of a parameter of ANY NUMERIC.
    pub(super) fn shown_as_argument(&self, item: ItemId) -> Option<Expr> {
        self.program.any_numeric.contains(&item).then_some(())?;
        let place = |entry: &Entry| entry.parameters.iter().position(|each| each.item == item);
        let place = Expr::integer(self.program.entries.iter().find_map(place)? as i64);
        call_of("SHOWN AS ARGUMENT", vec![place, Expr::item(item)], None)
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
        let address = match &what {
            Allocation::Record(record) => Expr::AddressOf((*record).into()),
            Allocation::Characters(_) => Expr::Item(returning.clone()?),
        };
        let initialized = written.initialized;
        let mut steps = vec![action(Action::Allocate { what, initialized, returning })];
        if let Some(value) = self.optional(&written.value, Self::text)? {
            let repeats = Expr::integer(matches!(value, Expr::All(_) | Expr::Zero).into());
            let arguments = vec![
                Argument::Content(address),
                Argument::Content(value),
                Argument::Value(repeats),
            ];
            steps.push(support_call(&support::INITIALIZE_AT, arguments));
        }
        Some(steps)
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

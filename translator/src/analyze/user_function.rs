//! User-defined functions.
//!
//! A function is a program whose last parameter is its result. Where an expression uses one, the
//! call comes first and stores into an item of the caller's, which then stands in the expression.

use hashbrown::HashMap;

use super::Analyzer;
use super::data::new_item;
use super::statement::action;
use crate::program::*;
use crate::source::Span;
use crate::syntax;

/// What a caller must know of a function.
#[derive(Clone, Debug)]
pub struct Signature {
    name: String,
    /// The kind and size of each parameter and then of the result; `None` for ANY LENGTH.
    records: Vec<Option<(Kind, usize)>>,
}

impl Signature {
    pub fn of(function: &Program) -> Option<Self> {
        let parameters = &function.entries.first().filter(|_| function.is_function)?.parameters;
        let describe = |item: &Item| match &item.kind {
            _ if item.is_any_length => None,
            Kind::Group => Some((Kind::Text { alphabetic: false, justified: false }, item.size)),
            kind => Some((kind.clone(), item.size)),
        };
        let records = parameters.iter().map(|it| describe(&function[it.item])).collect();
        Some(Self { name: function.name.clone(), records })
    }
}

/// The uses of functions in the statement that is being analysed.
#[derive(Default)]
pub struct Uses {
    /// What must be done before it. `None` outside any statement.
    pub pending: Option<Vec<Action>>,
    /// The items that hold results and converted arguments, by their names.
    items: HashMap<String, Vec<ItemId>>,
    /// Those that this statement, or one around it, still needs.
    pub taken: Vec<ItemId>,
}

impl Analyzer<'_> {
    /// Makes the RETURNING item the last parameter, and the function known to those after it.
    pub(super) fn declare_function(&mut self) {
        let entry = &mut self.program.entries[0];
        let result = entry.returning.take().filter(|&result| {
            let item = &self.program.items[result.0];
            item.section == DataSection::Linkage && !item.is_any_length
        });
        let Some(item) = result else {
            let message = "a function needs RETURNING, with a LINKAGE record of fixed length";
            return self.error(
                self.program.span,
                message,
                "add it to the PROCEDURE DIVISION header",
            );
        };
        entry.parameters.push(Parameter { item, by_value: false });
        self.input.functions.borrow_mut().extend(Signature::of(&self.program));
    }

    pub(super) fn signature(&self, name: &str) -> Option<Signature> {
        let functions = self.input.functions.borrow();
        functions
            .iter()
            .rfind(|function| {
                function.name.replace('_', "-").eq_ignore_ascii_case(&name.replace('_', "-"))
            })
            .cloned()
    }

    pub(super) fn user_function(
        &mut self,
        call: &syntax::FunctionCall,
        signature: &Signature,
    ) -> Option<Expr> {
        let (name, span) = (&call.name, call.name.span);
        let message = "a user-defined function stands only in a statement";
        self.require(
            self.functions.pending.is_some(),
            span,
            message,
            "MOVE its result to an item",
        )?;
        let (result, parameters) = signature.records.split_last()?;
        let message = format!("FUNCTION {name} takes {} arguments", parameters.len());
        let help = "give one for each item after its USING";
        self.require(parameters.len() == call.arguments.len(), span, &message, help)?;
        let mut arguments = self
            .each(call.arguments.iter().zip(parameters), |this, (it, wanted)| {
                this.function_argument(it, wanted, &format!("{name}-ARGUMENT"))
            })?;
        let (kind, size) = result.clone()?;
        let result = self.spare_item(format!("{name}-RESULT"), kind, size, span);
        arguments.push(Argument::Reference(result.into()));
        let program = Expr::text(signature.name.clone());
        self.before_statement(Action::Call(Call {
            program,
            arguments,
            returning: None,
            drops_result: false,
            routine: None,
        }));
        self.program.is_recursive |= self.program.is_function;
        let modification = self.optional(&call.modification, |this, written| {
            this.modification(written, Some(size)).map(Box::new)
        })?;
        Some(Expr::Item(Reference { modification, ..result.into() }))
    }

    /// An item that is described like its parameter is lent. Any other value is converted.
    fn function_argument(
        &mut self,
        written: &syntax::Expr,
        wanted: &Option<(Kind, usize)>,
        name: &str,
    ) -> Option<Argument> {
        let value = self.operand(written)?;
        let is_alike = |(kind, size): &(Kind, usize)| match (&value, kind) {
            (_, Kind::Text { .. }) => {
                self.nature(&value).is_text() && self.fixed_length(&value) >= Some(*size)
            }
            (Expr::Item(it), _) => it.modification.is_none() && self.program[it.item].kind == *kind,
            _ => false,
        };
        let Some((kind, size)) = wanted.clone().filter(|wanted| !is_alike(wanted)) else {
            return Some(match value {
                Expr::Item(reference) => Argument::Reference(reference),
                value => Argument::Content(value),
            });
        };
        let target: Reference = self.spare_item(name.to_owned(), kind, size, written.span).into();
        self.check_move(&value, &target, written.span)?;
        self.before_statement(match value {
            Expr::Binary(..) | Expr::Negate(_) if self.nature_of(&target).is_number() => {
                let receivers =
                    vec![Receiver { target: target.clone(), rounding: Rounding::Truncation }];
                Action::Arithmetic(vec![Computation { value, operator: None, receivers }])
            }
            source => Action::Move { source, targets: vec![target.clone()] },
        });
        Some(Argument::Reference(target))
    }

    fn before_statement(&mut self, step: Action) {
        self.functions.pending.get_or_insert_default().push(step);
    }

    pub(super) fn spare_item(
        &mut self,
        name: String,
        kind: Kind,
        size: usize,
        span: Span,
    ) -> ItemId {
        let mut known = self.functions.items.get(&name).into_iter().flatten().copied();
        let free = known.find(|&item| {
            let has_shape = (&self.program[item].kind, self.program[item].size) == (&kind, size);
            has_shape && !self.functions.taken.contains(&item)
        });
        let item = free.unwrap_or_else(|| {
            let is_reentered = self.program.is_function || self.program.is_recursive;
            let section =
                if is_reentered { DataSection::LocalStorage } else { DataSection::WorkingStorage };
            let item = self.add_record(new_item(Some(name.clone()), span, section, kind, size));
            self.functions.items.entry(name).or_default().push(item);
            item
        });
        self.functions.taken.push(item);
        item
    }

    /// Analyses a statement, and puts the calls that its operands need before it.
    pub(super) fn with_calls(
        &mut self,
        statement: impl FnOnce(&mut Self) -> Vec<StatementKind>,
    ) -> Vec<StatementKind> {
        let (outer, taken) =
            (self.functions.pending.replace(Vec::new()), self.functions.taken.len());
        let steps = statement(self);
        let calls = std::mem::replace(&mut self.functions.pending, outer).unwrap_or_default();
        // A loop may read its operands again after other paragraphs have run.
        if calls.is_empty() || !matches!(steps.last(), Some(StatementKind::Perform { .. })) {
            self.functions.taken.truncate(taken);
        }
        if calls.is_empty() { steps } else { calls.into_iter().map(action).chain(steps).collect() }
    }

    /// The same for a simple condition, whose calls are made each time that it is tested.
    pub(super) fn tested_after_calls(
        &mut self,
        condition: impl FnOnce(&mut Self) -> Option<Condition>,
    ) -> Option<Condition> {
        let earlier = self.functions.pending.as_ref().map_or(0, Vec::len);
        let condition = condition(self)?;
        let steps =
            self.functions.pending.as_mut().map(|all| all.split_off(earlier)).unwrap_or_default();
        for step in &steps {
            if let Action::Call(call) = step {
                self.program.inner_calls.push(call.clone());
            }
        }
        Some(if steps.is_empty() {
            condition
        } else {
            Condition::After(steps, Box::new(condition))
        })
    }
}

//! Every use that a statement makes of a data item.
//!
//! An item whose bytes no use can see becomes a native integer, so a use that was missed would
//! give wrong results. Every variant and every field is therefore named here.

#![deny(clippy::wildcard_enum_match_arm)]

mod report;
mod screen;

use super::*;

#[derive(Clone, Copy, Debug)]
pub struct Use {
    pub item: ItemId,
    pub way: Way,
    pub writes: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Way {
    /// As a number, or field by field as INITIALIZE does.
    Value,
    /// As the characters of its value: `DISPLAY N`, `MOVE N TO TEXT`.
    Characters,
    /// As storage: `N (1:2)`, `CALL USING N`, any use of a group.
    Bytes,
    /// `ADDRESS OF N`
    Address,
}

/// What a walk meets, at any depth of a statement's own operands.
pub trait Observer {
    fn item(&mut self, usage: Use);

    fn action(&mut self, _: &Action) {}

    fn condition(&mut self, _: &Condition) {}

    fn function(&mut self, _: &FunctionCall) {}
}

impl<F: FnMut(Use)> Observer for F {
    fn item(&mut self, usage: Use) {
        self(usage);
    }
}

pub struct Uses<'a, O> {
    program: &'a Program,
    pub observer: O,
}

impl<'a, F: FnMut(Use)> Uses<'a, F> {
    /// Reports uses to a function.
    pub fn new(program: &'a Program, report: F) -> Self {
        Self::observed(program, report)
    }
}

impl<'a, O: Observer> Uses<'a, O> {
    pub fn observed(program: &'a Program, observer: O) -> Self {
        Self { program, observer }
    }

    /// The statement's own operands, without those of the statements inside it.
    pub fn statement(&mut self, statement: &Statement) {
        match &statement.kind {
            StatementKind::Action(action, _) => self.action(action),
            StatementKind::File(operation, _) => self.file_operation(operation),
            StatementKind::If { condition, then: _, otherwise: _ } => self.condition(condition),
            StatementKind::Evaluate { arms, other: _ } => self.arms(arms),
            StatementKind::Perform { body: _, repeat } => self.repeat(repeat),
            StatementKind::GoToDepending { targets: _, selector } => self.value(selector),
            StatementKind::Search(Search { table, index, also, at_end: _, arms }) => {
                self.item(*index, Way::Value, true);
                self.value(&self.program.live_count(*table));
                also.iter().for_each(|also| self.write(also));
                self.arms(arms);
            }
            StatementKind::SearchAll(SearchAll { table, index, keys, at_end: _, found: _ }) => {
                self.search_all(table, *index, keys);
            }
            // The keys lie in the file's records.
            StatementKind::Sort(Sort {
                file,
                is_merge: _,
                keys: _,
                collating: _,
                input,
                output,
            }) => {
                self.file(*file);
                for end in [input, output] {
                    match end {
                        SortEnd::Files(files) => files.iter().for_each(|&file| self.file(file)),
                        SortEnd::Procedure(_) => {}
                    }
                }
            }
            StatementKind::Continue
            | StatementKind::GoTo(_)
            | StatementKind::Alter { paragraph: _, target: _ }
            | StatementKind::NextSentence
            | StatementKind::Exit(_)
            | StatementKind::StopRun
            | StatementKind::GoBack => {}
        }
    }

    pub fn search_all(&mut self, table: &Reference, index: ItemId, keys: &[(SortKey, Expr)]) {
        self.item(index, Way::Value, true);
        self.value(&self.program.live_count(table.item));
        self.address_parts(table);
        for (key, wanted) in keys {
            self.comparison(&Expr::item(key.item), wanted);
        }
    }

    fn arms(&mut self, arms: &[When]) {
        arms.iter().for_each(|When { condition, body: _ }| self.condition(condition));
    }

    fn repeat(&mut self, repeat: &Repeat) {
        match repeat {
            Repeat::Once | Repeat::Forever => {}
            Repeat::Times(count) | Repeat::Counted(_, count) => self.value(count),
            Repeat::Until { condition, test: _ } => self.condition(condition),
            Repeat::Varying { levels, test: _ } => {
                for Varying { counter, from, by, until } in levels {
                    self.write(counter);
                    self.value(from);
                    self.value(by);
                    self.condition(until);
                }
            }
        }
    }

    pub fn action(&mut self, action: &Action) {
        self.observer.action(action);
        match action {
            Action::Move { source, targets } => {
                targets.iter().for_each(|target| self.moved(source, target));
            }
            Action::Arithmetic(computations) => {
                for Computation { value, operator: _, receivers } in computations {
                    self.value(value);
                    receivers.iter().for_each(|receiver| self.receiver(receiver));
                }
            }
            Action::DivideRemainder { dividend, divisor, quotient, remainder } => {
                self.value(dividend);
                self.value(divisor);
                self.receiver(quotient);
                self.write(remainder);
            }
            Action::Initialize(Initialize {
                target,
                replacing,
                with_filler: _,
                to_value: _,
                valued_category: _,
                to_default: _,
            }) => {
                self.field_by_field(target);
                replacing.iter().for_each(|(_, value)| self.characters(value));
            }
            Action::SetCondition { condition, subscripts, to } => {
                let name = &self.program[*condition];
                let value =
                    if *to { name.values.first().map(|v| &v.0) } else { name.when_false.as_ref() };
                let target = Reference { subscripts: subscripts.clone(), ..name.item.into() };
                value.into_iter().for_each(|value| self.moved(value, &target));
            }
            Action::Display { operands, upon: _, advancing: _ } => {
                operands.iter().for_each(|operand| self.characters(operand));
            }
            Action::Accept { target, from } => {
                self.write(target);
                self.accept_source(from);
            }
            Action::String { sources, into, pointer } => {
                for StringSource { value, delimiter } in sources {
                    self.stored(value);
                    delimiter.iter().for_each(|delimiter| self.stored(delimiter));
                }
                self.reference(into, Way::Bytes, true);
                pointer.iter().for_each(|pointer| self.write(pointer));
            }
            Action::Unstring(unstring) => {
                let Unstring { source, delimiters, into, pointer, tallying } = &**unstring;
                self.stored(source);
                delimiters
                    .iter()
                    .for_each(|UnstringDelimiter { value, all: _ }| self.stored(value));
                for UnstringReceiver { target, delimiter, count } in into {
                    self.write(target);
                    delimiter.iter().chain(count).for_each(|target| self.write(target));
                }
                pointer.iter().chain(tallying).for_each(|target| self.write(target));
            }
            Action::Tally { subject, phrases } => {
                self.expr(subject, Way::Bytes);
                for (counter, phrase) in phrases {
                    self.write(counter);
                    phrase.operands().for_each(|operand| self.stored(operand));
                }
            }
            Action::Replace { subject, phrases } => {
                self.reference(subject, Way::Bytes, true);
                for (phrase, by) in phrases {
                    phrase.operands().chain([by]).for_each(|operand| self.stored(operand));
                }
            }
            Action::Convert { subject, from, to, bounds } => {
                self.reference(subject, Way::Bytes, true);
                bounds.operands().chain([from, to]).for_each(|operand| self.stored(operand));
            }
            // The keys lie in the table.
            Action::SortTable { table, keys: _, collating: _ } => {
                self.reference(table, Way::Bytes, true);
                self.value(&self.program.live_count(table.item));
            }
            Action::Call(Call { program, arguments, returning, drops_result: _, routine: _ }) => {
                self.characters(program);
                returning.iter().for_each(|target| self.write(target));
                for argument in arguments {
                    match argument {
                        Argument::Reference(item) => self.reference(item, Way::Bytes, true),
                        Argument::Content(value) => self.expr(value, Way::Bytes),
                        Argument::Value(value) => self.value(value),
                        Argument::Omitted => {}
                    }
                }
            }
            Action::Screen(action) => self.screen_action(action),
            Action::Cancel(name) => self.characters(name),
            Action::SetAddress { record, to } => {
                self.item(*record, Way::Address, true);
                self.value(to);
            }
            Action::Allocate { what, initialized: _, returning } => {
                match what {
                    Allocation::Record(record) => self.item(*record, Way::Address, true),
                    Allocation::Characters(count) => self.value(count),
                }
                returning.iter().for_each(|target| self.write(target));
            }
            Action::Free(Expr::Item(pointer)) => self.write(pointer),
            Action::Free(address) => self.value(address),
            Action::Report(_, action) => self.report_action(action),
            Action::SetSwitch { switch: _, on: _ } | Action::Commit | Action::Pause => {}
        }
    }

    fn receiver(&mut self, Receiver { target, rounding: _ }: &Receiver) {
        self.write(target);
    }

    fn accept_source(&mut self, source: &AcceptSource) {
        use AcceptSource::*;
        match source {
            Environment(name) => self.characters(name),
            Input | Date | DateYyyymmdd | Day | DayYyyyddd | DayOfWeek | Time => {}
            CommandLine | ArgumentNumber | ArgumentValue | EnvironmentValue => {}
        }
    }

    fn moved(&mut self, source: &Expr, target: &Reference) {
        let (from, to) = (self.program.shape(source), self.program.shape_of(target));
        match to {
            Shape::Group => self.stored(source),
            Shape::Text => self.characters(source),
            Shape::Number | Shape::Edited | Shape::Figurative | Shape::Pointer => {
                self.value(source)
            }
        }
        let is_raw = from == Shape::Group
            || matches!(source, Expr::All(pattern) if !is_digits(pattern))
            || matches!(source, Expr::Text(text) if self.program.takes_raw_literal(&text.bytes, target.item));
        self.reference(target, if is_raw { Way::Bytes } else { Way::Value }, true);
    }

    fn file_operation(&mut self, FileOperation { file, verb }: &FileOperation) {
        self.file(*file);
        match verb {
            FileVerb::Read { which: _, into } => {
                into.iter().for_each(|target| self.reference(target, Way::Bytes, true));
            }
            FileVerb::Write { record: _, advancing } => {
                let lines = advancing.iter().flat_map(|Advancing { before: _, lines }| lines);
                lines.for_each(|lines| self.value(lines));
            }
            FileVerb::Open(_)
            | FileVerb::Close(_)
            | FileVerb::Rewrite { record: _ }
            | FileVerb::Flush(_)
            | FileVerb::Delete
            | FileVerb::DeleteFile
            | FileVerb::Unlock
            | FileVerb::StartAtEnd { last: _ }
            | FileVerb::Start { relation: _, key: _, compared: _ } => {}
        }
    }

    /// The items that any operation on the file may read or set.
    fn file(&mut self, file: FileId) {
        let file = &self.program[file];
        [&file.assign].into_iter().chain(&file.id).for_each(|name| self.characters(name));
        file.registers.iter().for_each(|&(item, _)| self.item(item, Way::Value, true));
        for &item in file.records.iter().chain(&file.status) {
            self.reference(&item.into(), Way::Bytes, true);
        }
        file.depending_on.iter().for_each(|&length| self.item(length, Way::Value, true));
        if let Organization::Relative { key: Some(key) } = file.organization {
            self.item(key, Way::Value, true);
        }
        file.linage.iter().flat_map(Linage::operands).for_each(|size| self.value(size));
    }

    pub fn condition(&mut self, condition: &Condition) {
        self.observer.condition(condition);
        match condition {
            Condition::Compare(left, _, right) => self.comparison(left, right),
            Condition::Class(subject, _) => self.expr(subject, Way::Bytes),
            Condition::Name(name, subscripts) => {
                self.value(&Expr::Item(Reference {
                    subscripts: subscripts.clone(),
                    ..self.program[*name].item.into()
                }));
            }
            Condition::Omitted(item) => self.item(*item, Way::Address, false),
            Condition::Report(_, test) => self.report_test(test),
            Condition::Not(inner) => self.condition(inner),
            Condition::After(steps, inner) => {
                steps.iter().for_each(|step| self.action(step));
                self.condition(inner);
            }
            Condition::And(parts) | Condition::Or(parts) => {
                parts.iter().for_each(|part| self.condition(part));
            }
            Condition::Switch(_) | Condition::Constant(_) => {}
        }
    }

    fn comparison(&mut self, left: &Expr, right: &Expr) {
        for (one, other) in [(left, right), (right, left)] {
            let is_number = self.program.shape(other) == Shape::Number || *other == Expr::Zero;
            self.expr(one, if is_number { Way::Value } else { Way::Characters });
        }
    }

    pub fn value(&mut self, expr: &Expr) {
        self.expr(expr, Way::Value);
    }

    fn characters(&mut self, expr: &Expr) {
        self.expr(expr, Way::Characters);
    }

    /// An operand whose storage is read as it is, sign and all.
    fn stored(&mut self, expr: &Expr) {
        let is_digits = matches!(expr, Expr::Item(item)
            if self.program.numeric(item).is_some_and(Numeric::is_plain_digits));
        self.expr(expr, if is_digits { Way::Characters } else { Way::Bytes });
    }

    fn expr(&mut self, expr: &Expr, way: Way) {
        match expr {
            Expr::Item(reference) => self.reference(reference, way, false),
            Expr::AddressOf(reference) => self.reference(reference, Way::Address, false),
            Expr::Negate(inner) => self.value(inner),
            Expr::Length(inner) => self.stored(inner),
            Expr::LiveLength(group) => {
                let counts = self.program.counts_of(*group);
                counts.into_iter().for_each(|count| self.value(&Expr::item(count)));
            }
            Expr::Occurrence(table) => self.value(&self.program.live_count(*table)),
            Expr::Binary(left, _, right) => {
                self.value(left);
                self.value(right);
            }
            Expr::Function(call) => {
                self.observer.function(call);
                for (argument, passed_as) in call.typed_arguments() {
                    match passed_as {
                        ValueType::Text | ValueType::NewText => self.stored(argument),
                        ValueType::Integer(_) | ValueType::Decimal | ValueType::Scaled => {
                            self.value(argument)
                        }
                    }
                }
                call.modification.iter().for_each(|part| self.modification(part));
            }
            Expr::Number(_)
            | Expr::Text(_)
            | Expr::Zero
            | Expr::All(_)
            | Expr::LinageCounter(_)
            | Expr::Null => {}
        }
    }

    fn write(&mut self, reference: &Reference) {
        self.reference(reference, Way::Value, true);
    }

    fn field_by_field(&mut self, reference: &Reference) {
        if reference.modification.is_some() {
            return self.write(reference);
        }
        self.address_parts(reference);
        for item in self.program.subtree(reference.item) {
            self.item(item, Way::Value, true);
        }
    }

    fn reference(&mut self, reference: &Reference, way: Way, writes: bool) {
        let is_storage =
            reference.modification.is_some() || self.program[reference.item].kind == Kind::Group;
        let way = if is_storage && way != Way::Address { Way::Bytes } else { way };
        self.item(reference.item, way, writes);
        self.address_parts(reference);
    }

    /// What is read to find a reference's place and length.
    pub fn address_parts(&mut self, reference: &Reference) {
        let Reference { item, subscripts, modification } = reference;
        subscripts.iter().for_each(|subscript| self.value(subscript));
        modification.iter().for_each(|part| self.modification(part));
        for count in
            [self.program.counts_of(*item), self.program.placing_counts(reference)].concat()
        {
            self.value(&Expr::item(count));
        }
        self.report_field(*item);
    }

    fn modification(&mut self, part: &Modification) {
        part.operands().for_each(|position| self.value(position));
    }

    fn item(&mut self, item: ItemId, way: Way, writes: bool) {
        self.observer.item(Use { item, way, writes });
    }
}

impl Program {
    /// Whether some statement of `block` uses `item`.
    pub fn block_uses(&self, block: &Block, item: ItemId) -> bool {
        let mut is_used = false;
        each_statement_of(block, &mut |statement| {
            Uses::new(self, |each| is_used |= each.item == item).statement(statement);
        });
        is_used
    }
}

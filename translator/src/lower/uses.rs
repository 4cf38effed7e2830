//! Every use that a statement makes of a data item.

use super::operand::Shape;
use crate::program::*;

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

/// Reports uses to a function.
pub struct Uses<'a, F> {
    program: &'a Program,
    report: F,
}

impl<'a, F: FnMut(Use)> Uses<'a, F> {
    pub fn new(program: &'a Program, report: F) -> Self {
        Self { program, report }
    }

    /// The statement's own operands, without those of the statements inside it.
    pub fn statement(&mut self, statement: &Statement) {
        match &statement.kind {
            StatementKind::Action(action, _) => self.action(action),
            StatementKind::File(operation, _) => self.file_operation(operation),
            StatementKind::If { condition, .. } => self.condition(condition),
            StatementKind::Evaluate { arms, .. } => self.arms(arms),
            StatementKind::Perform { repeat, .. } => self.repeat(repeat),
            StatementKind::GoToDepending { selector, .. } => self.value(selector),
            StatementKind::Search(search) => {
                self.item(search.index, Way::Value, true);
                self.value(&self.program.live_count(search.table));
                search.also.iter().for_each(|also| self.write(also));
                self.arms(&search.arms);
            }
            StatementKind::SearchAll(search) => {
                self.item(search.index, Way::Value, true);
                self.value(&self.program.live_count(search.table.item));
                search.table.subscripts.iter().for_each(|subscript| self.value(subscript));
                for (key, wanted) in &search.keys {
                    self.comparison(&Expr::item(key.item), wanted);
                }
            }
            StatementKind::Sort(sort) => {
                self.file(sort.file);
                for end in [&sort.input, &sort.output] {
                    if let SortEnd::Files(files) = end {
                        files.iter().for_each(|&file| self.file(file));
                    }
                }
            }
            _ => {}
        }
    }

    fn arms(&mut self, arms: &[When]) {
        arms.iter().for_each(|arm| self.condition(&arm.condition));
    }

    fn repeat(&mut self, repeat: &Repeat) {
        match repeat {
            Repeat::Once | Repeat::Forever => {}
            Repeat::Times(count) | Repeat::Counted(_, count) => self.value(count),
            Repeat::Until { condition, .. } => self.condition(condition),
            Repeat::Varying { levels, .. } => {
                for level in levels {
                    self.write(&level.counter);
                    self.value(&level.from);
                    self.value(&level.by);
                    self.condition(&level.until);
                }
            }
        }
    }

    fn action(&mut self, action: &Action) {
        match action {
            Action::Move { source, targets } => {
                targets.iter().for_each(|target| self.moved(source, target));
            }
            Action::Arithmetic(computations) => {
                for computation in computations {
                    self.value(&computation.value);
                    computation.receivers.iter().for_each(|each| self.write(&each.target));
                }
            }
            Action::DivideRemainder { dividend, divisor, quotient, remainder } => {
                self.value(dividend);
                self.value(divisor);
                self.write(&quotient.target);
                self.write(remainder);
            }
            Action::Initialize(initialize) => {
                self.field_by_field(&initialize.target);
                initialize.replacing.iter().for_each(|(_, value)| self.characters(value));
            }
            Action::SetCondition { condition, subscripts, to } => {
                let name = &self.program[*condition];
                let value =
                    if *to { name.values.first().map(|v| &v.0) } else { name.when_false.as_ref() };
                let target = Reference { subscripts: subscripts.clone(), ..name.item.into() };
                value.into_iter().for_each(|value| self.moved(value, &target));
            }
            Action::Display { operands, .. } => operands.iter().for_each(|e| self.characters(e)),
            Action::Accept { target, from } => {
                self.write(target);
                if let AcceptSource::Environment(name) = from {
                    self.characters(name);
                }
            }
            Action::String { sources, into, pointer } => {
                for source in sources {
                    self.stored(&source.value);
                    source.delimiter.iter().for_each(|delimiter| self.stored(delimiter));
                }
                self.reference(into, Way::Bytes, true);
                pointer.iter().for_each(|pointer| self.write(pointer));
            }
            Action::Unstring(unstring) => {
                self.stored(&unstring.source);
                unstring.delimiters.iter().for_each(|delimiter| self.stored(&delimiter.value));
                for receiver in &unstring.into {
                    self.write(&receiver.target);
                    receiver.delimiter.iter().chain(&receiver.count).for_each(|r| self.write(r));
                }
                unstring.pointer.iter().chain(&unstring.tallying).for_each(|r| self.write(r));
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
            Action::SortTable { table, .. } => {
                self.reference(table, Way::Bytes, true);
                self.value(&self.program.live_count(table.item));
            }
            Action::Call(call) => {
                self.characters(&call.program);
                call.returning.iter().for_each(|target| self.write(target));
                for argument in &call.arguments {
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
            Action::Allocate { what, returning, .. } => {
                match what {
                    Allocation::Record(record) => self.item(*record, Way::Address, true),
                    Allocation::Characters(count) => self.value(count),
                }
                returning.iter().for_each(|target| self.write(target));
            }
            Action::Free(Expr::Item(pointer)) => self.write(pointer),
            Action::Free(address) => self.value(address),
            Action::Report(_, action) => self.report_action(action),
            Action::SetSwitch { .. } | Action::Commit | Action::Pause => {}
        }
    }

    fn moved(&mut self, source: &Expr, target: &Reference) {
        let (from, to) = (self.program.shape(source), self.program.shape_of(target));
        match to {
            Shape::Group => self.stored(source),
            Shape::Text => self.characters(source),
            _ => self.value(source),
        }
        let is_raw = match source {
            Expr::All(pattern) => !is_digits(pattern),
            Expr::Text(literal) => self.program.takes_raw_literal(&literal.bytes, target.item),
            _ => from == Shape::Group,
        };
        self.reference(target, if is_raw { Way::Bytes } else { Way::Value }, true);
    }

    fn file_operation(&mut self, operation: &FileOperation) {
        self.file(operation.file);
        match &operation.verb {
            FileVerb::Read { into: Some(target), .. } => self.reference(target, Way::Bytes, true),
            FileVerb::Write { advancing: Some(Advancing { lines: Some(lines), .. }), .. } => {
                self.value(lines);
            }
            _ => {}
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

    pub fn comparison(&mut self, left: &Expr, right: &Expr) {
        for (one, other) in [(left, right), (right, left)] {
            match self.program.shape(other) {
                Shape::Number => self.value(one),
                _ if *other == Expr::Zero => self.value(one),
                _ => self.characters(one),
            }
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
        match expr {
            Expr::Item(item)
                if self.program.numeric(item).is_some_and(Numeric::is_plain_digits) =>
            {
                self.characters(expr);
            }
            _ => self.expr(expr, Way::Bytes),
        }
    }

    pub(super) fn expr(&mut self, expr: &Expr, way: Way) {
        match expr {
            Expr::Item(reference) => self.reference(reference, way, false),
            Expr::AddressOf(reference) => self.reference(reference, Way::Address, false),
            Expr::Negate(inner) => self.value(inner),
            Expr::Length(inner) => self.stored(inner),
            Expr::Binary(left, _, right) => {
                self.value(left);
                self.value(right);
            }
            Expr::Function(call) => {
                for (argument, passed_as) in call.typed_arguments() {
                    match passed_as {
                        ValueType::Text => self.stored(argument),
                        _ => self.value(argument),
                    }
                }
                call.modification.iter().for_each(|part| self.modification(part));
            }
            _ => {}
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

    pub(super) fn reference(&mut self, reference: &Reference, way: Way, writes: bool) {
        let is_storage =
            reference.modification.is_some() || self.program[reference.item].kind == Kind::Group;
        let way = if is_storage && way != Way::Address { Way::Bytes } else { way };
        self.item(reference.item, way, writes);
        self.address_parts(reference);
    }

    /// What is read to find a reference's place and length.
    pub fn address_parts(&mut self, reference: &Reference) {
        reference.subscripts.iter().for_each(|subscript| self.value(subscript));
        reference.modification.iter().for_each(|part| self.modification(part));
        if let Some(table) = self.program.variable_table(reference.item) {
            self.value(&self.program.live_count(table));
        }
    }

    fn modification(&mut self, part: &Modification) {
        self.value(&part.start);
        part.length.iter().for_each(|length| self.value(length));
    }

    fn item(&mut self, item: ItemId, way: Way, writes: bool) {
        (self.report)(Use { item, way, writes });
    }
}

pub fn is_digits(text: &[u8]) -> bool {
    !text.is_empty() && text.iter().all(u8::is_ascii_digit)
}

impl Program {
    /// Visits every statement, each before those inside it.
    pub fn each_statement<'p>(&'p self, mut visit: impl FnMut(&'p Statement)) {
        for sentence in self.paragraphs.iter().flat_map(|paragraph| &paragraph.sentences) {
            each_statement_of(sentence, &mut visit);
        }
    }
}

pub fn each_statement_of<'p>(block: &'p Block, visit: &mut impl FnMut(&'p Statement)) {
    for statement in block {
        visit(statement);
        statement.blocks().for_each(|inner| each_statement_of(inner, visit));
    }
}

impl Statement {
    pub fn blocks(&self) -> impl Iterator<Item = &Block> {
        let (arms, first, second): (&[When], _, _) = match &self.kind {
            StatementKind::Action(_, handlers) | StatementKind::File(_, handlers) => {
                (&[], handlers.on.as_ref(), handlers.not_on.as_ref())
            }
            StatementKind::If { then, otherwise, .. } => (&[], Some(then), Some(otherwise)),
            StatementKind::Evaluate { arms, other } => (arms, Some(other), None),
            StatementKind::Perform { body: PerformBody::Inline(body), .. } => {
                (&[], Some(body), None)
            }
            StatementKind::Search(search) => (&search.arms, Some(&search.at_end), None),
            StatementKind::SearchAll(search) => (&[], Some(&search.at_end), Some(&search.found)),
            _ => (&[], None, None),
        };
        arms.iter().map(|arm| &arm.body).chain(first).chain(second)
    }
}

impl InspectPhrase {
    pub fn operands(&self) -> impl Iterator<Item = &Expr> {
        self.pattern.operand().into_iter().chain(self.bounds.operands())
    }
}

impl InspectPattern {
    pub fn operand(&self) -> Option<&Expr> {
        match self {
            Self::Characters => None,
            Self::All(text) | Self::Leading(text) | Self::Trailing(text) | Self::First(text) => {
                Some(text)
            }
        }
    }
}

impl InspectBounds {
    pub fn operands(&self) -> impl Iterator<Item = &Expr> {
        self.before.iter().chain(&self.after)
    }
}

impl Linage {
    pub fn operands(&self) -> impl Iterator<Item = &Expr> {
        [&self.lines].into_iter().chain(&self.footing).chain(&self.top).chain(&self.bottom)
    }
}

//! MOVE, INITIALIZE, SET, ACCEPT and DISPLAY.

use super::Analyzer;
use super::category::Nature;
use super::names::Symbol;
use super::special_names::Device;
use super::statement::{Steps, action};
use crate::options::Dialect;
use crate::program::*;
use crate::syntax::{self, ExprKind, Identifier, Name, SetTo};

impl Analyzer<'_> {
    pub(super) fn move_statement(
        &mut self,
        source: &syntax::Expr,
        targets: &[Identifier],
    ) -> Steps {
        let source = self.operand(source);
        let targets = self.each(targets, |this, name| {
            let target = this.target(name)?;
            this.check_move(source.as_ref()?, &target, name.span)?;
            Some(target)
        })?;
        Some(vec![action(Action::Move { source: source?, targets })])
    }

    pub(super) fn initialize(&mut self, written: &syntax::Initialize) -> Steps {
        let replacing = self.each(&written.replacing, |this, (category, written)| {
            let value = this.operand(written)?;
            let target = match category {
                Category::Alphabetic => Nature::Alphabetic,
                Category::Alphanumeric | Category::National => Nature::Alphanumeric,
                Category::AlphanumericEdited => Nature::EditedText,
                Category::Numeric => Nature::Fraction,
                Category::NumericEdited => Nature::Edited,
            };
            this.check_move_to(&value, target, written.span)?;
            Some((*category, value))
        });
        let &syntax::Initialize { with_filler, to_value, valued_category, to_default, .. } =
            written;
        let steps = self.each(&written.targets, |this, name| {
            let target = this.initialized_screen(name).or_else(|| this.target(name))?;
            let replacing = replacing.clone()?;
            let statement = Initialize {
                target,
                with_filler,
                to_value,
                valued_category,
                replacing,
                to_default,
            };
            Some(this.initialization(statement, name.span))
        })?;
        Some(steps.into_iter().flatten().collect())
    }

    pub(super) fn set(&mut self, settings: &[(Vec<syntax::Expr>, SetTo)]) -> Steps {
        let steps = self.each(settings, |this, (targets, to)| match to {
            SetTo::Value(value) => this.set_to(targets, value),
            SetTo::Step(operator, step) => this.set_by(targets, *operator, step),
            SetTo::Entry(name) => {
                let name = this.name_operand(name)?;
                this.each(targets, |this, target| {
                    let target = this.settable(target)?;
                    this.set_to_entry(target, name.clone())
                })
            }
            SetTo::Truth(truth) => this.each(targets, |this, it| this.set_condition(it, *truth)),
            SetTo::Switch(on) => this.each(targets, |this, target| {
                let name = this.settable(target)?;
                match this.resolve(name)? {
                    Symbol::Switch(switch) => Some(action(Action::SetSwitch { switch, on: *on })),
                    other => this.wrong_symbol(&name.name, &other, "a switch"),
                }
            }),
        })?;
        Some(steps.into_iter().flatten().collect())
    }

    fn settable<'e>(&mut self, target: &'e syntax::Expr) -> Option<&'e Identifier> {
        let name = target.as_identifier();
        name.or_else(|| {
            self.refuse(target.span, "this cannot be set in this way", "name a data item")
        })
    }

    fn set_to(&mut self, targets: &[syntax::Expr], written: &syntax::Expr) -> Steps {
        let source = self.operand(written)?;
        let is_pointer = self.nature(&source) == Nature::Pointer;
        let source = if is_pointer { source } else { self.number_or_digits(written)? };
        let mut steps = Vec::new();
        for target in targets {
            if let ExprKind::AddressOf(name) = &*target.kind {
                self.check_nature(self.nature(&source), |_| is_pointer, written.span, "a pointer")?;
                let record = self.based_record(name)?;
                steps.push(action(Action::SetAddress { record, to: source.clone() }));
                continue;
            }
            let name = self.settable(target)?;
            let target = if is_pointer {
                self.pointer_target(name)?
            } else {
                self.target_of(name, Nature::is_number, "an index or a number")?
            };
            match steps.last_mut() {
                Some(StatementKind::Action(Action::Move { targets, .. }, _)) => {
                    targets.push(target)
                }
                _ => steps
                    .push(action(Action::Move { source: source.clone(), targets: vec![target] })),
            }
        }
        Some(steps)
    }

    fn set_by(
        &mut self,
        targets: &[syntax::Expr],
        operator: Operator,
        step: &syntax::Expr,
    ) -> Steps {
        let value = self.integer_or_digits(step);
        if let [ExprKind::AddressOf(name)] = Vec::from_iter(targets.iter().map(|it| &*it.kind))[..]
        {
            return self.step_address(name, operator, value?);
        }
        let receivers = self.each(targets, |this, target| {
            let name = this.settable(target)?;
            let fits = |nature: Nature| nature.is_number() || nature == Nature::Pointer;
            let target = this.target_of(name, fits, "an index, a number or a pointer")?;
            Some(Receiver { target, rounding: Rounding::Truncation })
        })?;
        let computation = Computation { value: value?, operator: Some(operator), receivers };
        Some(vec![action(Action::Arithmetic(vec![computation]))])
    }

    fn set_condition(&mut self, target: &syntax::Expr, to: bool) -> Option<StatementKind> {
        let name = self.settable(target)?;
        let condition = match self.resolve(name)? {
            Symbol::Condition(condition) => condition,
            other => return self.wrong_symbol(&name.name, &other, "a level 88 name"),
        };
        let has_value = to || self.program[condition].when_false.is_some();
        let message = format!("{} has no value for FALSE", name.name);
        self.require(has_value, name.span, &message, "add WHEN SET TO FALSE IS to its entry")?;
        let subscripts = self.subscripts(&self.dimensions(self.program[condition].item), name)?;
        self.setting(condition, subscripts, to)
    }

    pub(super) fn set_environment(&mut self, name: &syntax::Expr, value: &syntax::Expr) -> Steps {
        let parts = [
            (self.name_operand(name)?, DisplayDevice::EnvironmentName),
            (self.text(value)?, DisplayDevice::EnvironmentValue),
        ];
        let display = |(operand, upon)| {
            action(Action::Display { operands: vec![operand], upon, advancing: true })
        };
        Some(parts.map(display).into())
    }

    pub(super) fn display(
        &mut self,
        written: &[syntax::Expr],
        upon: &Option<Name>,
        advancing: bool,
    ) -> Steps {
        let operands =
            self.each(written, |this, it| this.operand(it).map(|it| this.as_displayed(it)))?;
        let upon = match self.optional(upon, Self::device)? {
            None | Some(Device::Console) => DisplayDevice::Output,
            Some(Device::Display(device)) => device,
            Some(_) => {
                return self.refuse(
                    upon.as_ref()?.span,
                    "this is not an output device",
                    "use SYSOUT",
                );
            }
        };
        let is_stream = matches!(upon, DisplayDevice::Output | DisplayDevice::Error);
        let message = "this device takes one operand";
        self.require(
            is_stream || operands.len() == 1,
            written.first()?.span,
            message,
            "STRING them first",
        )?;
        Some(vec![action(Action::Display { operands, upon, advancing })])
    }

    /// HP displays a number's bytes as they are, and so does IBM where they are characters.
    pub(super) fn as_displayed(&self, operand: Expr) -> Expr {
        let Expr::Item(reference) = operand else { return operand };
        if let Some(shown) = self.shown_as_argument(reference.item) {
            return shown;
        }
        let item = &self.program[reference.item];
        let is_raw = match (self.program.dialect, &item.kind) {
            _ if item.section == DataSection::ReturnCode => false,
            (_, Kind::Numeric(numeric)) if numeric.is_plain_digits() && numeric.scale == 0 => false,
            (Dialect::Hp, kind) => matches!(kind, Kind::Numeric(_) | Kind::Float | Kind::Double),
            (Dialect::Ibm, Kind::Numeric(numeric)) => matches!(numeric.usage, Usage::Display(_)),
            _ => false,
        };
        Expr::Item(if is_raw { reference.into_characters() } else { reference })
    }

    pub(super) fn accept(&mut self, name: &Identifier, from: &syntax::AcceptSource) -> Steps {
        let fits = |nature| !matches!(nature, Nature::Pointer | Nature::Index);
        let target = self.target_of(name, fits, "characters or a number")?;
        let from = match from {
            syntax::AcceptSource::Fixed(source) => source.clone(),
            syntax::AcceptSource::Environment(name) => {
                AcceptSource::Environment(self.name_operand(name)?)
            }
            syntax::AcceptSource::Device(name) => match self.device(name)? {
                Device::Input | Device::Console => AcceptSource::Input,
                Device::ArgumentValue => AcceptSource::ArgumentValue,
                Device::Display(DisplayDevice::CommandLine) => AcceptSource::CommandLine,
                Device::Display(DisplayDevice::ArgumentNumber) => AcceptSource::ArgumentNumber,
                Device::Display(DisplayDevice::EnvironmentValue) => AcceptSource::EnvironmentValue,
                _ => return self.refuse(name.span, "this is not an input device", "use SYSIN"),
            },
        };
        // HP copies what was typed without converting it.
        let has_bytes = self.program[target.item].section != DataSection::ReturnCode;
        let is_number =
            self.nature_of(&target).is_number() || self.nature_of(&target) == Nature::Edited;
        let is_raw = self.is_hp() && from == AcceptSource::Input && has_bytes && is_number;
        let target = if is_raw { target.into_characters() } else { target };
        Some(vec![action(Action::Accept { target, from })])
    }
}

//! The FUNCTION clause: built-in routines, and those that the user wrote.

use super::build::Say;
use super::content::Target;
use super::form::TEXT;
use super::storage::parts;
use super::tree::Node;
use crate::analyze::Analyzer;
use crate::analyze::names::Symbol;
use crate::analyze::statement::{action, move_to};
use crate::program::{
    Action, Argument, BUILTINS, Block, Builtin, BuiltinArgument, BuiltinCall, Call, Clock,
    DataSection, Definition, Expr, ItemId, Kind, Numeric, ReportAction, Takes, Usage,
};
use crate::syntax::{self, Content, ExprKind, Name};

/// How a parameter is held, which tells a routine what it means.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Held {
    Packed(u8),
    Display(u8),
    /// In so many bytes. A literal or an expression is a fullword.
    Binary(usize),
    Text(usize),
    Other,
}

fn builtin(name: &Name) -> Option<Builtin> {
    BUILTINS.iter().find(|(word, _)| *word == name.text).map(|(_, builtin)| *builtin)
}

fn binary(digits: u8, size: usize) -> (Kind, usize) {
    (Kind::Numeric(Numeric { usage: Usage::Binary, digits, scale: 0, signed: true }), size)
}

impl Analyzer<'_> {
    /// `target` is `None` for a dummy.
    pub(super) fn function_clause(
        &mut self,
        say: Say,
        name: &Name,
        written: &[syntax::Expr],
        target: Option<&Target>,
    ) -> Option<Block> {
        self.scope().may_read_column = true;
        let parameters = self.each(written, Self::function_parameter);
        self.scope().may_read_column = false;
        let (parameters, mut block) = (parameters?, Vec::new());
        let unedited = target.map(|target| target.form.unedited.clone());
        let result = match builtin(name) {
            Some(Builtin::Move) => {
                block.push(say.statement(self.save_register(name, written, parameters)?));
                let Some(Target { column, form, .. }) = target else { return Some(block) };
                let (column, text) = (
                    column.clone(),
                    Expr::text(" ".repeat(if form.is_variable { 0 } else { form.width })),
                );
                block.push(say.action(ReportAction::Put { column, text, is_trimmed: false }));
                return Some(block);
            }
            Some(builtin) => {
                let argument = self.builtin_argument(say, builtin, name, parameters)?;
                let Some(unedited) = unedited else { return Some(block) };
                let is_wide = !matches!(builtin, Builtin::State { .. }) || unedited.1 >= 14;
                let message = format!("FUNCTION {name} needs a field of at least 14 characters");
                self.require(is_wide, name.span, &message, "write PIC X(14) or longer")?;
                let (result, call) =
                    (self.local(say, "RESULT", unedited), BuiltinCall { builtin, argument });
                block.push(say.action(ReportAction::Define(result, Definition::Builtin(call))));
                result
            }
            None => self.call_routine(say, name, parameters, unedited, &mut block),
        };
        if let Some(target) = target {
            block.extend(self.show(Expr::item(result), name.span, target)?);
        }
        Some(block)
    }

    fn function_parameter(&mut self, written: &syntax::Expr) -> Option<Expr> {
        let is_special =
            |it: &&syntax::Expr| matches!(*it.kind, ExprKind::LengthOf(_) | ExprKind::AddressOf(_));
        if let Some(part) = parts(written).into_iter().find(is_special) {
            let message = "LENGTH OF and ADDRESS OF cannot be part of a FUNCTION parameter";
            return self.refuse(part.span, message, "store the value in an item, and pass that");
        }
        self.operand(written)
    }

    fn held(&self, value: &Expr) -> Held {
        let Expr::Item(reference) = value else {
            return if self.nature(value).is_number() {
                Held::Binary(4)
            } else {
                self.fixed_length(value).map_or(Held::Other, Held::Text)
            };
        };
        match self.program.numeric(reference) {
            Some(Numeric { scale: 0, usage, digits, .. }) => match usage {
                Usage::Packed => Held::Packed(digits),
                Usage::Display(_) => Held::Display(digits),
                Usage::Comp6 => Held::Other,
                _ => Held::Binary(self.program[reference.item].size),
            },
            _ if self.program[reference.item].kind == Kind::Index => Held::Binary(4),
            _ if self.nature(value).is_text() => {
                self.fixed_length(value).map_or(Held::Other, Held::Text)
            }
            _ => Held::Other,
        }
    }

    fn builtin_argument(
        &mut self,
        say: Say,
        builtin: Builtin,
        name: &Name,
        mut parameters: Vec<Expr>,
    ) -> Option<BuiltinArgument> {
        use Builtin::{Date, Day, Month, State, Time, TwelveHourTime, Zip};
        use BuiltinArgument as Argument;
        let given = parameters.pop().map(|value| (self.held(&value), value));
        let takes_date = matches!(builtin, Date(_, Takes::OptionalDate) | Day | Month);
        let argument = match (builtin, given) {
            _ if !parameters.is_empty() => None,
            (_, None) if takes_date => Some(Argument::Clock(Clock::Started)),
            (Time(clock), None) => Some(Argument::Clock(clock)),
            (Date(_, Takes::Nothing) | TwelveHourTime, None) => Some(Argument::Clock(Clock::Now)),
            (_, Some((Held::Packed(7), date))) if takes_date => Some(Argument::Ccyyddd(date)),
            (_, Some((Held::Packed(5), date))) if takes_date => Some(Argument::Yyddd(date)),
            (Date(_, Takes::Days), Some((Held::Binary(4), days))) => Some(Argument::Days(days)),
            (Day, Some((Held::Binary(2 | 4) | Held::Display(1), number)))
            | (Month, Some((Held::Binary(2 | 4) | Held::Display(2), number)))
            | (Zip, Some((Held::Packed(9), number))) => Some(Argument::Number(number)),
            (
                State { .. },
                Some((Held::Display(2) | Held::Text(2), key) | (_, key @ Expr::Number(_))),
            ) => Some(Argument::Text(key)),
            _ => None,
        };
        if matches!(argument, Some(Argument::Clock(Clock::Started) | Argument::Yyddd(_))) {
            self.reports.states[say.report.0].reads_clock = true;
        }
        argument.or_else(|| {
            let date = "a date as PIC S9(7) COMP-3 or PIC S9(5) COMP-3";
            let wanted = match builtin {
                Date(_, Takes::OptionalDate) => format!("no parameter, or {date}"),
                Day => format!("no parameter, {date}, or a weekday as PIC 9 or COMP"),
                Month => format!("no parameter, {date}, or a month as PIC 99 or COMP"),
                Date(_, Takes::Days) => {
                    "one parameter: a number of days as PIC S9(9) COMP".to_owned()
                }
                State { .. } => "one parameter: PIC 99 or PIC XX".to_owned(),
                Zip => "one parameter: PIC S9(9) COMP-3".to_owned(),
                _ => "no parameter".to_owned(),
            };
            self.refuse(
                name.span,
                format!("FUNCTION {name} takes {wanted}"),
                "correct its parameters",
            )
        })
    }

    /// `FUNCTION MOVE (register item)`
    fn save_register(
        &mut self,
        name: &Name,
        written: &[syntax::Expr],
        parameters: Vec<Expr>,
    ) -> Option<crate::program::StatementKind> {
        let Ok([register, Expr::Item(target)]) = <[Expr; 2]>::try_from(parameters) else {
            let message = "FUNCTION MOVE takes two parameters: a register and a data item";
            return self.refuse(name.span, message, "write FUNCTION MOVE (LINE-COUNTER item)");
        };
        let is_register = written[0].as_identifier().is_some_and(|it| {
            let is_counter = self.scope().counters.iter().any(|counter| counter.0 == it.name.text);
            let is_own = matches!(&register, Expr::Item(it) if self.program[it.item].section == DataSection::Report);
            is_counter || is_own || matches!(&*it.name.text, "COLUMN-COUNTER" | "TALLY" | "RETURN-CODE" | "SORT-RETURN")
        });
        let message =
            "the first parameter of FUNCTION MOVE must be a register or a VARYING counter";
        self.require(
            is_register && self.nature(&register).is_number(),
            written[0].span,
            message,
            "name LINE-COUNTER, say",
        )?;
        let is_halfword = self.held(&Expr::Item(target.clone())) == Held::Binary(2);
        let message = "the second parameter of FUNCTION MOVE must be a halfword binary item";
        self.require(is_halfword, written[1].span, message, "declare it as PIC S9(4) COMP")?;
        Some(move_to(register, target))
    }

    /// `CALL name USING size field parameter...`. Gives the field.
    fn call_routine(
        &mut self,
        say: Say,
        name: &Name,
        parameters: Vec<Expr>,
        unedited: Option<(Kind, usize)>,
        block: &mut Block,
    ) -> ItemId {
        let mut pass = |this: &mut Self, word: &str, description, value| {
            let local = this.local(say, word, description);
            block.push(say.action(ReportAction::Define(local, Definition::Blank)));
            block.push(say.statement(move_to(value, local)));
            local
        };
        let size = Expr::integer(unedited.as_ref().map_or(0, |it| it.1 as i64));
        let size = pass(self, "SIZE", binary(4, 2), size);
        let result = pass(self, "RESULT", unedited.unwrap_or((TEXT, 1)), Expr::All(b" ".to_vec()));
        let mut arguments =
            vec![Argument::Reference(size.into()), Argument::Reference(result.into())];
        for (number, parameter) in (1..).zip(parameters) {
            arguments.push(match parameter {
                Expr::Item(item) if self.program[item.item].section != DataSection::Index => {
                    Argument::Reference(item)
                }
                number_value if self.nature(&number_value).is_number() => Argument::Reference(
                    pass(self, &format!("PARAMETER-{number}"), binary(9, 4), number_value).into(),
                ),
                text => Argument::Content(text),
            });
        }
        let program = Expr::text(self.input.spelling(name));
        block.push(say.statement(action(Action::Call(Call {
            program,
            arguments,
            returning: None,
            drops_result: false,
            routine: None,
        }))));
        result
    }

    /// The elementary items that the functions of a group may change as it is printed.
    pub(super) fn changed_by_functions(&mut self, root: &Node) -> Vec<ItemId> {
        let mut changed = Vec::new();
        for alternative in root.all().flat_map(|node| &node.entry.alternatives) {
            let Content::Function { name, parameters } = &alternative.content else { continue };
            let skipped = match builtin(name) {
                None => 0,
                Some(Builtin::Move) => 1,
                Some(_) => continue,
            };
            for name in parameters.iter().skip(skipped).filter_map(syntax::Expr::as_identifier) {
                if let [Symbol::Item(item)] = self.lookup(name)[..]
                    && matches!(self.program[item].kind, Kind::Numeric(_) | Kind::Text { .. })
                    && self.program[item].section != DataSection::Report
                    && self.dimensions(item).is_empty()
                    && !changed.contains(&item)
                {
                    changed.push(item);
                }
            }
        }
        changed
    }
}

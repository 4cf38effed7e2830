//! Calls of library routines, checked against their table.

use hashbrown::HashSet;

use super::Analyzer;
use super::statement::{action, statements};
use crate::diagnostic::Diagnostic;
use crate::program::*;
use crate::source::TokenKind;
use crate::syntax;

/// Families of OpenVMS routines that are too large to have.
const ABSENT: [&str; 2] = ["SMG$", "FORMS$"];

/// The routine that a literal names, if these arguments suit it.
pub fn routine(program: &Program, name: &Expr, arguments: &[Argument]) -> Option<&'static Routine> {
    let Expr::Text(name) = name else { return None };
    Routine::named(&name.bytes).filter(|routine| {
        let arguments_then_none = arguments.iter().map(Some).chain(std::iter::repeat(None));
        (routine.is_open_ended || arguments.len() <= routine.parameters.len())
            && routine.parameters.iter().zip(arguments_then_none).all(|(&role, argument)| {
                let value = argument.and_then(|argument| role.given(program, argument));
                suits(program, role, value.as_ref())
            })
    })
}

/// A call of one of the functions in [`support`].
pub fn support_call(routine: &'static Routine, arguments: Vec<Argument>) -> StatementKind {
    let (program, routine) = (Expr::text(""), Some(routine));
    action(Action::Call(Call { program, arguments, returning: None, drops_result: true, routine }))
}

impl Analyzer<'_> {
    /// Lets a CALL by an item's name reach each routine that a literal of the source names, and
    /// that its arguments suit. Each gets a branch of its own, so its arguments keep their types.
    pub(super) fn reach_routines(&mut self, step: &mut StatementKind, written: &syntax::Statement) {
        let StatementKind::Action(Action::Call(call), _) = step else { return };
        if matches!(call.program, Expr::Text(_)) {
            return;
        }
        let call = call.clone();
        let mut arms = Vec::new();
        for name in self.input.routines.get_or_init(|| self.named_routines()) {
            let program = Expr::text(name.clone());
            let Some(routine) = routine(&self.program, &program, &call.arguments) else { continue };
            let condition =
                Condition::Compare(call.program.clone(), Relation::Equal, program.clone());
            let direct = Call { program, routine: Some(routine), ..call.clone() };
            let mut body = statements([action(Action::Call(direct))], written.span);
            let found = written.handlers.iter().flat_map(|handlers| &handlers.not_on);
            found.for_each(|block| body.extend(self.block(block)));
            arms.push(When { condition, body });
        }
        if !arms.is_empty() {
            let other =
                statements([std::mem::replace(step, StatementKind::Continue)], written.span);
            *step = StatementKind::Evaluate { arms, other };
        }
    }

    fn named_routines(&self) -> Vec<Vec<u8>> {
        let mut names = Vec::new();
        for pair in self.input.source.tokens.windows(2) {
            if let TokenKind::Text(text) = &pair[1].kind
                && pair[0].word() != "CALL"
                && Routine::named(text).is_some_and(|routine| !routine.is_of_c)
            {
                names.push(text.trim_ascii().to_vec());
            }
        }
        names.sort();
        names.dedup();
        names
    }
}

fn suits(program: &Program, role: Role, value: Option<&Expr>) -> bool {
    let item = value.and_then(Expr::as_item).map(|item| &program[item]);
    match (role, value) {
        (Role::Ignored | Role::Rest, _) | (Role::Optional(_) | Role::Absent, None) => true,
        (Role::Absent, Some(_)) => false,
        (Role::Optional(&role), _) => suits(program, role, value),
        (_, None) => false,
        (Role::Read, _) => true,
        (Role::Changed, Some(value)) => {
            item.is_none_or(|item| item.section != DataSection::Index)
                && program.shape(value) != Shape::Figurative
        }
        (Role::Integer, _) => true,
        (Role::Number, Some(value)) => {
            program.shape(value) == Shape::Number || *value == Expr::Zero
        }
        (Role::Count, Some(value)) => {
            value.as_integer().is_some()
                || item.is_some_and(|item| matches!(item.kind, Kind::Numeric(_)))
        }
        (Role::Double, _) => item.is_some_and(|item| item.kind == Kind::Double),
    }
}

/// Reports each CALL of a routine that cannot be made, unless a program has taken its name.
pub fn check_calls(programs: &[Program]) -> Vec<Diagnostic> {
    let names: HashSet<String> = programs.iter().map(|it| it.name.to_ascii_uppercase()).collect();
    let mut diagnostics = Vec::new();
    for program in programs {
        program.each_statement(|statement| {
            let StatementKind::Action(Action::Call(call), _) = &statement.kind else { return };
            let Call { program: Expr::Text(name), routine: None, .. } = call else { return };
            let name = String::from_utf8_lossy(name.bytes.trim_ascii()).to_ascii_uppercase();
            let (message, help) = match Routine::named(name.as_bytes()) {
                _ if names.contains(&name) => return,
                Some(routine) => (format!("these arguments do not suit {name}"), describe(routine)),
                None if ABSENT.iter().any(|family| name.starts_with(family)) => (
                    format!("{name} is not supported"),
                    "use the SCREEN SECTION instead".to_owned(),
                ),
                None => return,
            };
            diagnostics.push(Diagnostic::error(statement.span, message, help));
        });
    }
    diagnostics
}

fn describe(routine: &Routine) -> String {
    fn word(role: &Role) -> String {
        let word = match role {
            Role::Read => "text",
            Role::Changed => "item",
            Role::Integer => "integer",
            Role::Number => "number",
            Role::Count => "integer item",
            Role::Double => "COMP-2 item",
            Role::Optional(role) => return format!("[{}]", word(role)),
            Role::Ignored => "[anything]",
            Role::Absent => "[OMITTED]",
            Role::Rest => "...",
        };
        word.to_owned()
    }
    format!("it takes ({})", routine.parameters.iter().map(word).collect::<Vec<_>>().join(", "))
}

//! Screen description entries.

mod clause;
mod statement;

pub use clause::opens_clause;
pub use statement::{accept, display};

use super::data::{self, level_and_name};
use super::expression::{identifier, operand};
use super::input::{Parsed, Tokens, spelling};
use super::terminal::period;
use crate::program::Attribute;
use crate::source::Symbol;
use crate::syntax::{Expr, ExprKind, ScreenClause, ScreenEntry};

/// `level [name | FILLER] clause... .`
pub fn entry(start: Tokens<'_>) -> Parsed<'_, ScreenEntry> {
    // After a level number, a word such as HIGHLIGHT is a clause, though it is not reserved.
    let (mut input, data) = level_and_name(start, |input| !clause::starts_clause(input))?;
    let mut entry = ScreenEntry { data, ..ScreenEntry::default() };
    if let Some(name) = &entry.data.name {
        input.context.screens.borrow_mut().insert(name.text.clone());
    }
    let mut described = Vec::new();
    while !input.is(Symbol::Period) {
        let before = input;
        let is_repeated = if input.accept("FROM") {
            entry.from.replace(input.read(operand)?).is_some()
        } else if input.accept("TO") {
            entry.to.replace(input.read(identifier)?).is_some()
        } else if input.accept("USING") {
            let name = input.read(identifier)?;
            let from = Expr::new(ExprKind::Identifier(name.clone()), name.span);
            entry.from.replace(from).is_some() | entry.to.replace(name).is_some()
        } else if input.accept("BLANK [WHEN] ZERO|ZEROS|ZEROES") {
            // HP allows only one spelling, so analysis is shown which it was.
            let spelled = before.until(input).last().map(|token| token.word()).unwrap_or_default();
            let operand = Some(Expr::new(ExprKind::Text(spelled.into()), before.span()));
            entry.clauses.push(ScreenClause {
                attribute: Attribute::BlankWhenZero,
                operand,
                span: before.span(),
            });
            false
        } else if clause::starts_clause(input) {
            entry.clauses.push(input.read(clause::clause)?);
            continue;
        } else if entry.data.level != 78 && input.accept("VALUE [IS]") {
            let value = input.read(operand)?;
            !std::mem::replace(&mut entry.data.values, vec![(value, None)]).is_empty()
        } else if matches!(input.kind(), Some(crate::source::TokenKind::Text(_))) {
            entry.data.values.push((input.read(operand)?, None));
            entry.data.values.len() > 1
        } else {
            input.read(|input| data::clause(input, &mut entry.data))?
        };
        if is_repeated {
            let message = "this clause is given twice, or USING stands beside FROM or TO";
            return before.refuse(message, "remove one, or add a missing period");
        }
        described.extend(before.until(input).iter().map(|token| spelling(&token.kind)));
    }
    input.read(period)?;
    entry.data.clauses = described.join(" ").replace("( ", "(").replace(" )", ")");
    entry.data.comments = input.passed_comments();
    Ok((input, entry))
}

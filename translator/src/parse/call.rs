//! CALL, CANCEL, ALLOCATE and FREE.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::opt;
use nom::multi::many1;
use nom::sequence::{preceded, terminated};

use super::expression::{expression, identifier, operand, operands};
use super::input::{Parsed, Tokens};
use super::terminal::{after, flag, one_of, phrase, small_number, words};
use crate::source::TokenKind;
use crate::syntax::{Allocate, Argument, Expr, ExprKind, Passing, StatementKind};

/// `CALL operand [USING {[BY ...] {operand | OMITTED}}...] [RETURNING {identifier | OMITTED}]`
pub fn call(input: Tokens<'_>) -> Parsed<'_, StatementKind> {
    let mut input = input.next();
    if matches!(input.next().kind(), Some(TokenKind::Text(_))) {
        // A name before a literal is a calling convention, and Rust has only one.
        input = if input.is_name() || input.word() == "STATIC" { input.next() } else { input };
    }
    // A number by value is passed as a number, so its SIZE makes no difference.
    let size =
        opt(after("[UNSIGNED] SIZE [IS]", alt((words("AUTO|DEFAULT"), small_number.map(drop)))));
    let value = preceded(size, alt((words("OMITTED").map(|()| None), operand.map(Some))));
    let (program, listed) =
        input.read((program_name, phrase("USING", many1((opt(passing), value)))))?;
    let mut current = Passing::Reference;
    let arguments = listed.into_iter().flatten().map(|(passing, value)| {
        current = passing.unwrap_or(current);
        Argument { passing: current, value }
    });
    let arguments = arguments.collect();
    let drops_result = input.accept("RETURNING|GIVING OMITTED|NOTHING|NULL");
    let returning = input.read(phrase("RETURNING|GIVING [INTO]", identifier))?;
    Ok((input, StatementKind::Call { program, arguments, returning, drops_result }))
}

/// An operand, or a name that REPOSITORY gives to a program.
pub fn program_name(input: Tokens<'_>) -> Parsed<'_, Expr> {
    match input.context.aliases.borrow().get(input.word()) {
        Some(name) if !input.context.survey.declares(input.word()) => {
            Ok((input.next(), Expr::new(ExprKind::Text(name.clone().into_bytes()), input.span())))
        }
        _ => operand(input),
    }
}

/// `CONTINUE AFTER expression SECONDS`, as the CALL that does the same.
pub fn continue_after(input: Tokens<'_>) -> Parsed<'_, StatementKind> {
    let program = Expr::new(ExprKind::Text(b"C$SLEEP".to_vec()), input.span());
    let (input, seconds) = terminated(expression, words("SECONDS")).parse(input.next().next())?;
    let arguments = vec![Argument { passing: Passing::Value, value: Some(seconds) }];
    Ok((input, StatementKind::Call { program, arguments, returning: None, drops_result: true }))
}

/// `[BY] {REFERENCE | CONTENT | VALUE}`
pub fn passing(input: Tokens<'_>) -> Parsed<'_, Passing> {
    const WAYS: &[(&str, Passing)] = &[
        ("[BY] REFERENCE|DESCRIPTOR", Passing::Reference),
        ("[BY] CONTENT", Passing::Content),
        ("[BY] VALUE", Passing::Value),
    ];
    one_of("BY REFERENCE|CONTENT|VALUE", WAYS).parse(input)
}

/// `CANCEL operand...`
pub fn cancel(input: Tokens<'_>) -> Parsed<'_, StatementKind> {
    many1(program_name).map(StatementKind::Cancel).parse(input.next())
}

/// `ALLOCATE {record | expression CHARACTERS} [INITIALIZED [TO operand]] [RETURNING identifier]`
pub fn allocate(input: Tokens<'_>) -> Parsed<'_, StatementKind> {
    let initialized = phrase("INITIALIZED|INITIALISED", phrase("TO", operand));
    (expression, flag("CHARACTERS"), initialized, phrase("RETURNING", identifier))
        .map(|(what, characters, initialized, returning)| {
            let (initialized, value) = (initialized.is_some(), initialized.flatten());
            StatementKind::Allocate(Allocate { what, characters, initialized, value, returning })
        })
        .parse(input.next())
}

/// `FREE operand...`
pub fn free(input: Tokens<'_>) -> Parsed<'_, StatementKind> {
    operands.map(StatementKind::Free).parse(input.next())
}

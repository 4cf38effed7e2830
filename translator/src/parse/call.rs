//! CALL, CANCEL, ALLOCATE and FREE.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::opt;
use nom::multi::many1;

use super::expression::{expression, identifier, operand, operands};
use super::input::{Parsed, Tokens};
use super::terminal::{flag, one_of, phrase, words};
use crate::source::TokenKind;
use crate::syntax::{Allocate, Argument, Passing, StatementKind};

/// `CALL operand [USING {[BY ...] {operand | OMITTED}}...] [RETURNING {identifier | OMITTED}]`
pub fn call(input: Tokens<'_>) -> Parsed<'_, StatementKind> {
    let mut input = input.next();
    if matches!(input.next().kind(), Some(TokenKind::Text(_))) {
        input.accept("[STATIC]");
    }
    let value = alt((words("OMITTED").map(|()| None), operand.map(Some)));
    let (program, listed) = input.read((operand, phrase("USING", many1((opt(passing), value)))))?;
    let mut current = Passing::Reference;
    let arguments = listed.into_iter().flatten().map(|(passing, value)| {
        current = passing.unwrap_or(current);
        Argument { passing: current, value }
    });
    let arguments = arguments.collect();
    if input.words("[UNSIGNED] SIZE").is_ok()
        || input.words("BY VALUE|CONTENT [UNSIGNED] SIZE").is_ok()
    {
        return input.unsupported("the SIZE of an argument");
    }
    let drops_result = input.accept("RETURNING|GIVING OMITTED|NOTHING|NULL");
    let returning = input.read(phrase("RETURNING|GIVING [INTO]", identifier))?;
    Ok((input, StatementKind::Call { program, arguments, returning, drops_result }))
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
    operands.map(StatementKind::Cancel).parse(input.next())
}

/// `ALLOCATE {record | expression CHARACTERS} [INITIALIZED] [RETURNING identifier]`
pub fn allocate(input: Tokens<'_>) -> Parsed<'_, StatementKind> {
    (expression, flag("CHARACTERS"), flag("INITIALIZED"), phrase("RETURNING", identifier))
        .map(|(what, characters, initialized, returning)| {
            StatementKind::Allocate(Allocate { what, characters, initialized, returning })
        })
        .parse(input.next())
}

/// `FREE operand...`
pub fn free(input: Tokens<'_>) -> Parsed<'_, StatementKind> {
    operands.map(StatementKind::Free).parse(input.next())
}

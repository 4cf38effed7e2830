//! ADD, SUBTRACT, MULTIPLY, DIVIDE and COMPUTE, each read as the formula that it stands for.

use nom::Parser;
use nom::combinator::opt;
use nom::multi::many1;
use nom::sequence::terminated;

use super::expression::{combine, expression, identifier, operand};
use super::input::{Parsed, Tokens};
use super::terminal::{after, one_of, phrase, words};
use crate::program::{Operator, Rounding};
use crate::syntax::{Expr, Receiver, StatementKind};

/// `ADD operand... {TO receiver... | [TO operand...] GIVING receiver...}`, or CORRESPONDING
pub fn add(input: Tokens<'_>) -> Parsed<'_, StatementKind> {
    let mut input = input.next();
    if input.accept("CORRESPONDING|CORR") {
        return corresponding(input, Some(Operator::Add), "TO");
    }
    let value = input.read(total)?;
    if input.accept("GIVING") {
        return store(input, value, None);
    }
    (input, ()) = input.words("TO")?;
    applied(input, value, Operator::Add, |value, other| Expr::binary(value, Operator::Add, other))
}

/// `SUBTRACT operand... FROM {receiver... | operand GIVING receiver...}`, or CORRESPONDING
pub fn subtract(input: Tokens<'_>) -> Parsed<'_, StatementKind> {
    let mut input = input.next();
    if input.accept("CORRESPONDING|CORR") {
        return corresponding(input, Some(Operator::Subtract), "FROM");
    }
    let value = input.read(terminated(total, words("FROM")))?;
    let operator = Operator::Subtract;
    applied(input, value, operator, |value, other| Expr::binary(other, operator, value))
}

/// `MULTIPLY operand BY {receiver... | operand GIVING receiver...}`
pub fn multiply(input: Tokens<'_>) -> Parsed<'_, StatementKind> {
    let (input, value) = terminated(operand, words("BY")).parse(input.next())?;
    let operator = Operator::Multiply;
    applied(input, value, operator, |value, other| Expr::binary(value, operator, other))
}

/// `DIVIDE operand INTO receiver...`, or
/// `DIVIDE operand {INTO | BY} operand GIVING receiver... [REMAINDER identifier]`
pub fn divide(input: Tokens<'_>) -> Parsed<'_, StatementKind> {
    let (mut input, first) = operand(input.next())?;
    let (dividend, divisor) = if input.accept("BY") {
        (first, input.read(terminated(operand, words("GIVING")))?)
    } else {
        (input, ()) = input.words("INTO")?;
        match input.read(opt(terminated(operand, words("GIVING"))))? {
            Some(dividend) => (dividend, first),
            None => return store(input, first, Some(Operator::Divide)),
        }
    };
    match (receiver, phrase("REMAINDER", identifier)).parse(input)? {
        (input, (quotient, Some(remainder))) => {
            let (quotient, remainder) = (Box::new(quotient), Box::new(remainder));
            Ok((input, StatementKind::DivideRemainder { dividend, divisor, quotient, remainder }))
        }
        _ => store(input, Expr::binary(dividend, Operator::Divide, divisor), None),
    }
}

/// `COMPUTE receiver... = expression`
pub fn compute(input: Tokens<'_>) -> Parsed<'_, StatementKind> {
    (many1(receiver), after("=|EQUAL|EQUALS", expression))
        .map(|(receivers, value)| StatementKind::Compute { value, operator: None, receivers })
        .parse(input.next())
}

/// `group preposition group [ROUNDED]`
fn corresponding<'a>(
    input: Tokens<'a>,
    operator: Option<Operator>,
    preposition: &'static str,
) -> Parsed<'a, StatementKind> {
    (identifier, after(preposition, receiver))
        .map(|(source, target)| StatementKind::Corresponding {
            operator,
            source,
            targets: vec![target],
        })
        .parse(input)
}

/// `operand...`, added up.
fn total(input: Tokens<'_>) -> Parsed<'_, Expr> {
    let (mut input, mut total) = operand(input)?;
    while let (rest, Some(next)) = opt(operand).parse(input)? {
        (input, total) = combine(rest, total, Operator::Add, next)?;
    }
    Ok((input, total))
}

/// `operand GIVING receiver...` or `receiver...`
fn applied(
    input: Tokens<'_>,
    value: Expr,
    operator: Operator,
    formula: impl Fn(Expr, Expr) -> Expr,
) -> Parsed<'_, StatementKind> {
    let other = if operator == Operator::Add { total } else { operand };
    match opt(terminated(other, words("GIVING"))).parse(input)? {
        (input, Some(other)) => store(input, formula(value, other), None),
        (input, None) => store(input, value, Some(operator)),
    }
}

/// `receiver...`
fn store(input: Tokens<'_>, value: Expr, operator: Option<Operator>) -> Parsed<'_, StatementKind> {
    let (input, receivers) = many1(receiver).parse(input)?;
    Ok((input, StatementKind::Compute { value, operator, receivers }))
}

pub fn rounding_mode(input: Tokens<'_>) -> Parsed<'_, Rounding> {
    const MODES: &[(&str, Rounding)] = &[
        ("TRUNCATION", Rounding::Truncation),
        ("NEAREST-AWAY-FROM-ZERO", Rounding::NearestAwayFromZero),
        ("NEAREST-EVEN", Rounding::NearestEven),
        ("NEAREST-TOWARD-ZERO", Rounding::NearestTowardZero),
        ("AWAY-FROM-ZERO", Rounding::AwayFromZero),
        ("TOWARD-GREATER", Rounding::TowardGreater),
        ("TOWARD-LESSER", Rounding::TowardLesser),
        ("PROHIBITED", Rounding::Prohibited),
    ];
    one_of("a rounding mode", MODES).parse(input)
}

/// `identifier [ROUNDED [MODE IS mode]]`
fn receiver(input: Tokens<'_>) -> Parsed<'_, Receiver> {
    let mode = phrase("MODE [IS]", rounding_mode);
    let usual = input.context.rounding.get().unwrap_or(Rounding::NearestAwayFromZero);
    let (input, (target, rounded)) = (identifier, phrase("ROUNDED", mode)).parse(input)?;
    let rounding = rounded.map_or(Rounding::Truncation, |mode| mode.unwrap_or(usual));
    Ok((input, Receiver { target, rounding }))
}

//! The clauses that say what a field shows, and when.

use nom::Parser;
use nom::combinator::opt;
use nom::multi::{many0, many1};

use super::control;
use super::words::starts_clause;
use crate::parse::condition::condition;
use crate::parse::expression::{argument, expression, operand, parenthesized, qualified_name};
use crate::parse::input::{Parsed, Tokens};
use crate::parse::terminal::{Production, after, any_word, phrase, procedure_word};
use crate::program::{BUILTINS, INTRINSICS};
use crate::source::{Symbol, TokenKind};
use crate::syntax::{Alternative, Condition, Content, Expr, ExprKind, Presence, Total};

/// `{SOURCE | VALUE | FUNCTION} ... [presence]`
pub fn alternative(start: Tokens<'_>) -> Parsed<'_, Alternative> {
    let (mut input, content) = content(start)?;
    let (span, after_content) = (start.span_until(input), input);
    let presence = match input.word() {
        "PRESENT" | "ABSENT" | "WHEN" | "UNLESS" => {
            Some((after_content.span(), input.read(presence)?))
        }
        _ => None,
    };
    Ok((input, Alternative { span, content, presence }))
}

fn content(mut input: Tokens<'_>) -> Parsed<'_, Content> {
    if input.accept("SOURCE|SOURCES [IS|ARE]") {
        return list(expression).map(Content::Source).parse(input);
    }
    if input.accept("VALUE|VALUES [IS|ARE]") || is_lone_literal(input) {
        return list(operand).map(Content::Value).parse(input);
    }
    if starts_function(input) {
        let (mut input, name) =
            after("FUNCTION|FUNC [IS]", nom::branch::alt((any_word, procedure_word)))
                .parse(input)?;
        let parameters = match input.is(Symbol::LeftParen) {
            true => input.read(parenthesized(many0(parameter)))?,
            false => Vec::new(),
        };
        return Ok((input, Content::Function { name, parameters }));
    }
    match opt(list(expression)).parse(input)? {
        (input, Some(operands)) => Ok((input, Content::Source(operands))),
        (_, None) => input.expected("a clause or a period"),
    }
}

/// `operand...`, up to the next clause.
fn list<'a>(mut one: impl Production<'a, Expr>) -> impl Production<'a, Vec<Expr>> {
    move |input: Tokens<'a>| {
        let (mut input, first) = one.parse(input)?;
        let mut operands = vec![first];
        while !starts_clause(input) && input.word() != "COUNT" && !starts_function(input) {
            match one.parse(input) {
                Ok((rest, next)) => (input, _) = (rest, operands.push(next)),
                Err(nom::Err::Error(_)) => break,
                Err(failure) => return Err(failure),
            }
        }
        Ok((input, operands))
    }
}

/// A literal that no operator follows.
fn is_lone_literal(input: Tokens<'_>) -> bool {
    let is_literal = |value: &Expr| {
        use ExprKind::{All, Figurative, Number, Text};
        matches!(*value.kind, Number(_) | Text(_) | Figurative(_) | All(_))
    };
    let is_operator = |rest: Tokens<'_>| {
        matches!(rest.kind(), Some(TokenKind::Symbol(_))) && !rest.is(Symbol::Period)
    };
    !input.is_name()
        && input.word() != "FUNCTION"
        && operand(input).is_ok_and(|(rest, value)| is_literal(&value) && !is_operator(rest))
}

/// Whether a FUNCTION clause starts here.
fn starts_function(input: Tokens<'_>) -> bool {
    match input.word() {
        "FUNCTION" => !is_intrinsic(input),
        // It is short for FUNCTION, unless the program has an item of that name.
        "FUNC" => !input.context.survey.declares("FUNC"),
        _ => false,
    }
}

/// Whether `FUNCTION name` is an intrinsic function, and so a SOURCE.
fn is_intrinsic(mut input: Tokens<'_>) -> bool {
    input.accept("FUNCTION [IS]");
    let name = input.word();
    !BUILTINS.iter().any(|(builtin, _)| *builtin == name)
        && (matches!(name, "LENGTH" | "BYTE-LENGTH") || INTRINSICS.iter().any(|it| it.name == name))
}

fn parameter(input: Tokens<'_>) -> Parsed<'_, Expr> {
    if input.words("[BY] CONTENT|REFERENCE|VALUE").is_ok() {
        let message = "a FUNCTION parameter cannot be BY CONTENT, BY REFERENCE or BY VALUE";
        return input.refuse(message, "remove the phrase");
    }
    argument(input)
}

/// `[PRESENT | ABSENT] {WHEN | UNLESS} condition | WHEN OTHER | GROUP [INDICATE]`, or
/// `{PRESENT | ABSENT} [JUST] AFTER [NEW] {PAGE | control} [OR {control | PAGE}]`
pub fn presence(mut input: Tokens<'_>) -> Parsed<'_, Presence> {
    if input.accept("GROUP [INDICATE]") {
        return Ok((input, Presence::GroupIndicate));
    }
    let is_absent = input.word() == "ABSENT";
    input.accept("PRESENT|ABSENT");
    if input.accept("JUST AFTER") {
        let (input, ()) = input.words("[NEW] PAGE")?;
        return Ok((input, Presence::JustAfterPage { is_absent }));
    }
    if input.accept("AFTER [NEW]") {
        let (control, page) = match input.accept("PAGE") {
            true => (input.read(phrase("OR [NEW]", control))?, true),
            false => (Some(input.read(control)?), input.accept("OR [NEW] PAGE")),
        };
        return Ok((input, Presence::After { is_absent, control, page }));
    }
    if !is_absent && input.accept("WHEN OTHER") {
        return Ok((input, Presence::Other));
    }
    let is_negated = is_absent != (input.word() == "UNLESS");
    let (input, condition) = after("WHEN|UNLESS", condition).parse(input)?;
    let condition = if is_negated { Condition::Not(Box::new(condition)) } else { condition };
    Ok((input, Presence::When(condition)))
}

/// `{SUM [OF] operand... [UPON detail...] | COUNT [OF] name...} [RESET [ON] control]`
pub fn total(start: Tokens<'_>) -> Parsed<'_, Total> {
    let phrases =
        (list(expression), phrase("UPON", many1(qualified_name)), phrase("RESET [ON]", control));
    let (input, (operands, upon, reset)) = after("SUM|COUNT [OF]", phrases).parse(start)?;
    let upon = upon.unwrap_or_default();
    let operands = operands.into_iter().map(|operand| (operand, upon.clone())).collect();
    Ok((input, Total { is_count: start.word() == "COUNT", operands, reset }))
}

/// A SUM or COUNT term of an expression, if one starts here.
pub fn total_term(input: Tokens<'_>) -> Option<Parsed<'_, ExprKind>> {
    let starts = matches!(input.word(), "SUM" | "COUNT")
        && !input.is_name()
        && input.context.survey.reports.holds(input.at());
    starts.then(|| total.map(ExprKind::Total).parse(input))
}

/// `CONTROL [IS] [NOT] control`, if it starts here.
pub fn control_condition(mut input: Tokens<'_>) -> Option<Parsed<'_, Condition>> {
    let starts = input.context.survey.reports.holds(input.at()) && !input.is_name();
    (starts && input.accept("CONTROL [IS]")).then(|| {
        let is_negated = input.accept("NOT");
        let test = Condition::Control(input.read(control)?);
        Ok((input, if is_negated { Condition::Not(Box::new(test)) } else { test }))
    })
}

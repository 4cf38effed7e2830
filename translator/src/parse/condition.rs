//! Conditions. An abbreviated one keeps its gaps, since only names can tell how to fill them.

use nom::Parser;
use nom::combinator::opt;
use nom::multi::separated_list1;

use super::expression::{expression, parenthesized};
use super::input::{Parsed, Tokens};
use super::terminal::{name, one_of, words};
use crate::program::{Class, Relation};
use crate::syntax::{Condition, Expr, Test};

/// `conjunction [OR conjunction]...`
pub fn condition(input: Tokens<'_>) -> Parsed<'_, Condition> {
    separated_list1(words("OR"), conjunction).map(|all| joined(all, Condition::Or)).parse(input)
}

/// `negation [AND negation]...`
fn conjunction(input: Tokens<'_>) -> Parsed<'_, Condition> {
    separated_list1(words("AND"), negation).map(|all| joined(all, Condition::And)).parse(input)
}

fn joined(mut parts: Vec<Condition>, join: fn(Vec<Condition>) -> Condition) -> Condition {
    if parts.len() == 1 { parts.remove(0) } else { join(parts) }
}

/// `[NOT] simple`. A NOT before a relational operator is part of that operator.
fn negation(mut input: Tokens<'_>) -> Parsed<'_, Condition> {
    let mut negated = false;
    while input.word() == "NOT" && relational_operator(input).is_err() {
        negated = !negated;
        input = input.next();
    }
    let (input, simple) = simple(input)?;
    Ok((input, negated_if(negated, simple)))
}

fn negated_if(negated: bool, condition: Condition) -> Condition {
    if negated { Condition::Not(Box::new(condition)) } else { condition }
}

/// `(condition) | [expression] predicate | expression`
fn simple(start: Tokens<'_>) -> Parsed<'_, Condition> {
    if let Some(control) = super::report::control_condition(start) {
        return control;
    }
    if start.context.survey.opens_condition(start.at()) {
        return parenthesized(condition).parse(start);
    }
    let (input, subject) = opt(expression).parse(start)?;
    if subject.is_none() && input.context.parentheses.get() == 0 && !starts_predicate(input) {
        return start.expected("a condition");
    }
    match subject {
        Some(operand) if !starts_predicate(input) => Ok((input, Condition::Operand(operand))),
        subject => predicate(start, input, subject),
    }
}

fn starts_predicate(input: Tokens<'_>) -> bool {
    relational_operator(input).is_ok() || test(input).is_ok()
}

/// `relational-operator object | test`
fn predicate<'a>(
    start: Tokens<'a>,
    input: Tokens<'a>,
    subject: Option<Expr>,
) -> Parsed<'a, Condition> {
    if let Ok((input, relation)) = relational_operator(input) {
        let (input, object) = if input.context.survey.opens_condition(input.at()) {
            parenthesized(condition).parse(input)?
        } else {
            expression.map(Condition::Operand).parse(input)?
        };
        let span = start.span_until(input);
        return Ok((input, Condition::Relation { subject, relation, object: object.into(), span }));
    }
    let (input, (negated, test)) = test(input)?;
    let span = start.span_until(input);
    Ok((input, negated_if(negated, Condition::Test { subject, test, span })))
}

/// `[IS] [NOT] {class | sign | OMITTED}`
fn test(mut input: Tokens<'_>) -> Parsed<'_, (bool, Test)> {
    input.accept("[IS]");
    let negated = input.accept("NOT");
    let test = match input.word() {
        "NUMERIC" => Test::Class(Class::Numeric),
        "ALPHABETIC" => Test::Class(Class::Alphabetic),
        "ALPHABETIC-UPPER" => Test::Class(Class::AlphabeticUpper),
        "ALPHABETIC-LOWER" => Test::Class(Class::AlphabeticLower),
        "POSITIVE" => Test::Sign(Relation::Greater),
        "NEGATIVE" => Test::Sign(Relation::Less),
        "ZERO" | "ZEROS" | "ZEROES" => Test::Sign(Relation::Equal),
        "OMITTED" => Test::Omitted,
        word @ ("SUCCESS" | "FAILURE") if !input.context.survey.declares(word) => {
            Test::Outcome(word == "SUCCESS")
        }
        _ if input.is_name() => Test::ClassName(name(input)?.1),
        _ => return input.expected("a comparison, a class or a sign"),
    };
    Ok((input.next(), (negated, test)))
}

/// `[IS] [NOT] {GREATER [THAN] [OR EQUAL [TO]] | LESS ... | EQUAL [TO] | > | < | = | >= | <= | <>}`
pub fn relational_operator(mut input: Tokens<'_>) -> Parsed<'_, Relation> {
    const OPERATORS: &[(&str, Relation)] = &[
        ("EQUAL|EQUALS|= [TO]", Relation::Equal),
        ("GREATER|> [THAN] OR [IS] EQUAL|= [TO]", Relation::GreaterOrEqual),
        ("LESS|< [THAN] OR [IS] EQUAL|= [TO]", Relation::LessOrEqual),
        ("GREATER|> [THAN]", Relation::Greater),
        ("LESS|< [THAN]", Relation::Less),
        (">=", Relation::GreaterOrEqual),
        ("<=", Relation::LessOrEqual),
        ("<>", Relation::NotEqual),
    ];
    input.accept("[IS]");
    let negated = input.accept("NOT");
    let relation = input.read(one_of("a comparison", OPERATORS))?;
    Ok((input, if negated { opposite(relation) } else { relation }))
}

fn opposite(relation: Relation) -> Relation {
    match relation {
        Relation::Equal => Relation::NotEqual,
        Relation::NotEqual => Relation::Equal,
        Relation::Less => Relation::GreaterOrEqual,
        Relation::LessOrEqual => Relation::Greater,
        Relation::Greater => Relation::LessOrEqual,
        Relation::GreaterOrEqual => Relation::Less,
    }
}

//! The statements that steer: IF, EVALUATE, PERFORM, GO TO, ALTER, EXIT, STOP and SEARCH.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::opt;
use nom::multi::{many0, many1, separated_list1};
use nom::sequence::terminated;

use super::condition::condition;
use super::expression::{expression, identifier, literal, operand, procedure_name};
use super::input::{Parsed, Tokens};
use super::statement::{block, keep_comments};
use super::terminal::{after, any_word, flag, one_of, phrase, quoted_name, words};
use crate::program::{Exit, LoopTest};
use crate::source::{Symbol, Token};
use crate::syntax::{
    Condition, Evaluate, Expr, ExprKind, PerformBody, ProcedureRange, Repeat, Search, Selection,
    SelectionKind, StatementKind, Varying,
};

/// `IF condition [THEN] statement... [ELSE statement...]`
pub fn if_statement(input: Tokens<'_>) -> Parsed<'_, StatementKind> {
    let (input, condition) = terminated(condition, words("[THEN]")).parse(input.next())?;
    keep_comments(input);
    let (input, (then, otherwise)) = (block, phrase("ELSE", block)).parse(input)?;
    Ok((input, StatementKind::If { condition, then, otherwise: otherwise.unwrap_or_default() }))
}

/// `EVALUATE subjects {{WHEN objects}... statement...}... [WHEN OTHER statement...]`
pub fn evaluate(input: Tokens<'_>) -> Parsed<'_, StatementKind> {
    let (mut input, subjects) = selections(input.next(), None)?;
    keep_comments(input);
    input.words("WHEN")?;
    let mut evaluate = Evaluate { subjects, arms: Vec::new(), other: Vec::new() };
    let mut stacked = Vec::new();
    while input.accept("WHEN") {
        if input.accept("OTHER") {
            // WHENs stacked on WHEN OTHER add nothing to it.
            evaluate.other = input.read(block)?;
            break;
        }
        stacked.push(input.read(|input| selections(input, Some(evaluate.subjects.len())))?);
        if input.word() != "WHEN" {
            evaluate.arms.push((std::mem::take(&mut stacked), input.read(block)?));
        }
    }
    Ok((input, StatementKind::Evaluate(evaluate)))
}

/// `selection [ALSO selection]...`. HP leaves out ALSO, between as many as are `wanted`.
fn selections(start: Tokens<'_>, wanted: Option<usize>) -> Parsed<'_, Vec<Selection>> {
    let (rest, all) = separated_list1(words("ALSO"), selection).parse(start)?;
    let is_complete = match wanted {
        Some(count) => all.len() >= count,
        // `A B` reads as a class condition, even if B is an item.
        None => rest.word() == "WHEN" && !expression(start).is_ok_and(|(next, _)| names_item(next)),
    };
    if is_complete {
        return Ok((rest, all));
    }
    let mut input = start;
    let mut all = Vec::new();
    while all.len() < wanted.unwrap_or(usize::MAX) {
        let Some(next) = input.read(opt(after("[ALSO]", alt((lone_value, selection)))))? else {
            break;
        };
        all.push(next);
    }
    Ok((input, all))
}

/// A value before a word that starts the next selection, and is no class or sign condition.
fn lone_value(start: Tokens<'_>) -> Parsed<'_, Selection> {
    let (rest, value) = expression(start)?;
    if !names_item(rest) && rest.words("ZERO|ZEROS|ZEROES").is_err() {
        return start.expected("a value");
    }
    let kind = SelectionKind::Condition(Condition::Operand(value));
    Ok((rest, Selection { kind, span: start.span_until(rest) }))
}

/// Whether the word is declared as data, and nowhere as a class.
fn names_item(input: Tokens<'_>) -> bool {
    let is_class = |pair: &[Token]| pair[0].word() == "CLASS" && pair[1].word() == input.word();
    input.is_name()
        && input.context.survey.declares(input.word())
        && !input.context.start().until(input).windows(2).any(is_class)
}

/// HP's `RECORD DEPENDENCY path [TYPE IS relation] [IN DICTIONARY]`
pub fn record_dependency(start: Tokens<'_>) -> Parsed<'_, StatementKind> {
    let mut input = start.next().next();
    input
        .read((alt((quoted_name, any_word)), phrase("TYPE [IS]", alt((quoted_name, any_word)))))?;
    input.accept("[IN] DICTIONARY");
    start.ignore("RECORD DEPENDENCY", "there is no dictionary to note it in", "remove it");
    Ok((input, StatementKind::Continue))
}

/// `ANY | TRUE | FALSE | condition | [NOT] expression [THRU expression]`
fn selection(start: Tokens<'_>) -> Parsed<'_, Selection> {
    let mut input = start.next();
    let kind = match start.word() {
        "ANY" => SelectionKind::Any,
        word @ ("TRUE" | "FALSE") => SelectionKind::Truth(word == "TRUE"),
        _ => {
            let (first, last);
            (input, (first, last)) =
                (condition, phrase("THRU|THROUGH", expression)).parse(start)?;
            match (first, last) {
                (first, None) => SelectionKind::Condition(first),
                (first, Some(last)) => {
                    let (negated, first) = match first {
                        Condition::Not(inner) => (true, *inner),
                        first => (false, first),
                    };
                    let Condition::Operand(first) = first else {
                        return start
                            .refuse("a range starts with a value", "remove the comparison");
                    };
                    SelectionKind::Range { negated, first, last }
                }
            }
        }
    };
    Ok((input, Selection { kind, span: start.span_until(input) }))
}

/// `PERFORM procedures [repeat]` or `PERFORM [repeat] statement... END-PERFORM`
pub fn perform(input: Tokens<'_>) -> Parsed<'_, StatementKind> {
    let mut input = input.next();
    let procedures = if times(input).is_ok() { None } else { input.read(opt(procedure_range))? };
    let repeat = input.read(repeat)?;
    let body = match procedures {
        Some(procedures) => PerformBody::Procedure(Box::new(procedures)),
        None => {
            keep_comments(input);
            let statements = input.read(block)?;
            if input.is(Symbol::Period) && !statements.is_empty() && !input.context.recovering.get()
            {
                input.warn("this period ends a PERFORM", "write END-PERFORM where the loop ends");
            } else if !input.accept("END-PERFORM") && !input.context.recovering.get() {
                return input.expected("a statement or END-PERFORM");
            }
            PerformBody::Inline(statements)
        }
    };
    Ok((input, StatementKind::Perform { body, repeat }))
}

/// `procedure [THRU procedure]`
pub fn procedure_range(input: Tokens<'_>) -> Parsed<'_, ProcedureRange> {
    (procedure_name, phrase("THRU|THROUGH", procedure_name))
        .map(|(first, last)| ProcedureRange { first, last })
        .parse(input)
}

/// `count TIMES`
fn times(input: Tokens<'_>) -> Parsed<'_, Expr> {
    terminated(operand, words("TIMES")).parse(input)
}

/// `[count TIMES | FOREVER | [WITH TEST {BEFORE | AFTER}] {UNTIL condition | VARYING ...}]`
fn repeat(mut input: Tokens<'_>) -> Parsed<'_, Repeat> {
    if input.accept("FOREVER") || input.accept("UNTIL EXIT") {
        return Ok((input, Repeat::Forever));
    }
    let is_after = input.accept("[WITH] TEST AFTER");
    let test = if is_after { LoopTest::After } else { LoopTest::Before };
    if is_after || input.accept("[WITH] TEST BEFORE") || input.words("UNTIL|VARYING").is_ok() {
        let levels = separated_list1(words("AFTER"), varying);
        return alt((
            after("VARYING", levels).map(|levels| Repeat::Varying(levels, test)),
            after("UNTIL", condition).map(|condition| Repeat::Until(condition, test)),
        ))
        .parse(input);
    }
    opt(times).map(|count| count.map_or(Repeat::Once, Repeat::Times)).parse(input)
}

/// `identifier FROM value [BY value] UNTIL condition`
fn varying(input: Tokens<'_>) -> Parsed<'_, Varying> {
    (identifier, after("FROM", expression), phrase("BY", expression), after("UNTIL", condition))
        .map(|(counter, from, by, until)| Varying { counter, from, by, until })
        .parse(input)
}

/// `GO TO [procedure]... [DEPENDING ON identifier]`
pub fn go_to(input: Tokens<'_>) -> Parsed<'_, StatementKind> {
    (after("GO [TO]", many0(procedure_name)), phrase("DEPENDING [ON]", operand))
        .map(|(targets, depending_on)| StatementKind::GoTo { targets, depending_on })
        .parse(input)
}

/// `ALTER {procedure TO [PROCEED TO] procedure}...`
pub fn alter(input: Tokens<'_>) -> Parsed<'_, StatementKind> {
    many1((procedure_name, after("TO [PROCEED] [TO]", procedure_name)))
        .map(StatementKind::Alter)
        .parse(input.next())
}

/// `[{RETURNING | GIVING} value]`
fn returning(input: Tokens<'_>) -> Parsed<'_, Option<Expr>> {
    phrase("RETURNING|GIVING", operand).parse(input)
}

/// `EXIT [PROGRAM [RETURNING value] | PERFORM [CYCLE] | PARAGRAPH | SECTION]`
pub fn exit(input: Tokens<'_>) -> Parsed<'_, StatementKind> {
    const EXITS: &[(&str, Exit)] = &[
        ("PROGRAM|FUNCTION", Exit::Program),
        ("PERFORM CYCLE", Exit::PerformCycle),
        ("PERFORM", Exit::Perform),
        ("PARAGRAPH", Exit::Paragraph),
        ("SECTION", Exit::Section),
    ];
    let (mut input, exit) = opt(one_of("what to exit", EXITS)).parse(input.next())?;
    let returning = if exit == Some(Exit::Program) { input.read(returning)? } else { None };
    Ok((
        input,
        exit.map_or(StatementKind::Continue, |exit| StatementKind::Exit { exit, returning }),
    ))
}

/// `GOBACK [RETURNING value]`
pub fn goback(input: Tokens<'_>) -> Parsed<'_, StatementKind> {
    returning.map(StatementKind::GoBack).parse(input.next())
}

/// `STOP RUN [[RETURNING] value | WITH {ERROR | NORMAL} STATUS [value]]` or `STOP literal`
pub fn stop(input: Tokens<'_>) -> Parsed<'_, StatementKind> {
    const STATUSES: &[(&str, &str)] =
        &[("[WITH] ERROR [STATUS]", "1"), ("[WITH] NORMAL [STATUS]", "0")];
    let status = (one_of("a status", STATUSES), opt(operand)).map(|(usual, given)| {
        given.or_else(|| Some(Expr::new(ExprKind::Number(usual.into()), input.span())))
    });
    let run = after("RUN", alt((status, phrase("[RETURNING|GIVING]", operand))));
    alt((literal.map(StatementKind::Pause), run.map(StatementKind::StopRun))).parse(input.next())
}

/// `SEARCH [ALL] table [VARYING identifier] [AT END statement...] {WHEN condition statement...}...`
pub fn search(input: Tokens<'_>) -> Parsed<'_, StatementKind> {
    let (input, (all, table, varying)) =
        (flag("ALL"), identifier, phrase("VARYING", identifier)).parse(input.next())?;
    keep_comments(input);
    let (input, (at_end, arms)) =
        (phrase("[AT] END", block), many1((after("WHEN", condition), block))).parse(input)?;
    let at_end = at_end.unwrap_or_default();
    Ok((input, StatementKind::Search(Box::new(Search { all, table, varying, at_end, arms }))))
}

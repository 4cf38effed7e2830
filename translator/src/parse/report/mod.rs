//! The REPORT SECTION: RD entries here, and the entries of report groups in `entry`.

mod content;
mod entry;
mod statement;
mod words;

pub use content::{control_condition, total_term};
pub use entry::entry;
pub use statement::{generate, initiate, print_switch, set, suppress, terminate};
pub use words::{ReportSections, sections};

use nom::Parser;
use nom::branch::alt;
use nom::combinator::opt;
use nom::multi::many1;

use super::condition::condition;
use super::expression::{literal, operand, qualified_name};
use super::input::{Parsed, Tokens};
use super::terminal::{after, any_word, name, period, phrase, quoted_name};
use crate::source::{Symbol, TokenKind};
use crate::syntax::{Control, Expr, ExprKind, Name, Overflow, Position, Printer, Report, Style};
use words::starts_clause;

/// `RD name clause... .`
pub fn description(mut input: Tokens<'_>) -> Parsed<'_, Report> {
    let mut report = Report { name: input.read(after("RD", name))?, ..Report::default() };
    while !input.is(Symbol::Period) {
        let (rest, is_repeated) = clause(input, &mut report)?;
        if is_repeated {
            return given_twice(input);
        }
        input = rest;
    }
    input.read(period)?;
    report.comments = input.passed_comments();
    Ok((input, report))
}

fn given_twice<T>(input: Tokens<'_>) -> Parsed<'_, T> {
    let message = format!("this {} clause is given twice", input.word()).replace("  ", " ");
    input.refuse(message, "remove one, or add a missing period")
}

/// Adds one clause to `report`, and says whether it had that clause already.
fn clause<'a>(mut input: Tokens<'a>, report: &mut Report) -> Parsed<'a, bool> {
    let start = input;
    let line = |slot: &mut Option<Expr>, input: &mut Tokens<'a>| {
        input.read(after("[IS]", operand)).map(|line| slot.replace(line).is_some())
    };
    let is_repeated = if input.accept("[IS] GLOBAL") {
        false
    } else if input.accept("[WITH] CODE") {
        line(&mut report.code, &mut input)?
    } else if input.accept("CONTROL|CONTROLS [IS|ARE]") {
        report.controls.replace(input.read(many1(control))?).is_some()
    } else if input.accept("PAGE [LIMIT|LIMITS] [IS|ARE]") {
        let is_repeated = line(&mut report.page_limit, &mut input)?;
        if input.words("LINE LIMIT").is_err() {
            input.accept("[LINE|LINES]");
        }
        let width = input.read(opt((literal, super::terminal::words("COLUMNS|COLS"))))?;
        is_repeated || width.is_some_and(|(width, ())| report.line_limit.replace(width).is_some())
    } else if input.accept("HEADING") {
        line(&mut report.heading, &mut input)?
    } else if input.accept("FIRST DETAIL|DE") || input.accept("FIRST BODY [GROUP]") {
        line(&mut report.first_detail, &mut input)?
    } else if input.accept("LAST DETAIL|DE") {
        _ = input.accept("OR CH") || input.accept("OR CONTROL HEADING");
        line(&mut report.last_detail, &mut input)?
    } else if input.accept("LAST CH") || input.accept("LAST CONTROL HEADING") {
        line(&mut report.last_control_heading, &mut input)?
    } else if ["FOOTING", "LAST CF", "LAST CONTROL FOOTING", "LAST BODY [GROUP]"]
        .into_iter()
        .any(|words| input.accept(words))
    {
        report.footing.replace(input.read(after("[IS]", position))?).is_some()
    } else if input.accept("LINE LIMIT") {
        line(&mut report.line_limit, &mut input)?
    } else if input.accept("ALLOW") {
        let is_on = !input.accept("NO");
        (input, ()) = input.words("SOURCE SUM CORR|COR|CORRELATION|CORRESPONDING")?;
        report.correlation.replace(is_on).is_some()
    } else if input.accept("SUM OVERFLOW") {
        report.sum_overflow.replace(input.read(overflow)?).is_some()
    } else if input.accept("OVERFLOW") {
        report.overflow.replace(input.read(overflow)?).is_some()
    } else if input.word() == "STYLE" {
        report.style.replace((start.span(), input.read(style)?)).is_some()
    } else {
        return input.expected("an RD clause or a period");
    };
    Ok((input, is_repeated))
}

/// `[PROCEDURE] [IS] {STANDARD | OMITTED | REPLACE BY literal | STOP}`
fn overflow(mut input: Tokens<'_>) -> Parsed<'_, Overflow> {
    input.accept("[PROCEDURE] [IS]");
    let overflow = match input.word() {
        "STANDARD" => Overflow::Standard,
        "OMITTED" => Overflow::Omitted,
        "STOP" => Overflow::Stop,
        "REPLACE" => return after("[BY]", operand).map(Overflow::Replace).parse(input.next()),
        _ => return input.expected("STANDARD|OMITTED|REPLACE BY|STOP"),
    };
    Ok((input.next(), overflow))
}

/// `FINAL | REPORT | name`
fn control(input: Tokens<'_>) -> Parsed<'_, Control> {
    if matches!(input.word(), "FINAL" | "REPORT") && input.next().word() != "SECTION" {
        return Ok((input.next(), Control { item: None, span: input.span() }));
    }
    let (rest, item) = qualified_name(input)?;
    if rest.is(Symbol::LeftParen) {
        let message = "a CONTROL item cannot have a subscript or a reference modification";
        return rest.refuse(message, "MOVE the value to an item of its own, and name that");
    }
    Ok((rest, Control { span: item.span, item: Some(item) }))
}

/// `[+ | PLUS] {integer | ZERO | constant}`
fn position(mut input: Tokens<'_>) -> Parsed<'_, Position> {
    let start = input;
    let mut is_relative = input.accept("+|PLUS");
    let number = match input.kind() {
        Some(TokenKind::Number(number)) => {
            is_relative |= number.starts_with('+');
            let kind = ExprKind::Number(number.trim_start_matches('+').to_owned());
            input = input.next();
            Expr::new(kind, start.span_until(input))
        }
        _ if is_relative || input.context.survey.is_constant(input.word()) => {
            input.read(literal)?
        }
        _ => return input.expected("an integer"),
    };
    Ok((input, Position { number, is_relative }))
}

/// `STYLE [IS] name... [WHEN condition]`
pub fn style(mut input: Tokens<'_>) -> Parsed<'_, Style> {
    let mut names = vec![input.read(after("STYLE [IS]", any_word))?];
    while input.is_name() && !starts_clause(input) {
        names.push(input.read(name)?);
    }
    let (input, condition) = phrase("WHEN", condition).parse(input)?;
    Ok((input, Style { names, condition }))
}

/// A clause of a SELECT that is about its reports, and whether one was there.
pub fn printer_clause(input: &mut Tokens<'_>, printer: &mut Printer) -> bool {
    let start = *input;
    if input.accept("[WITH] PAGE BUFFER") {
        printer.has_page_buffer = true;
    } else if input.accept("[WITH] RANDOM PAGE") {
        printer.has_random_page = true;
    } else if input.accept("[WITH] FIRST PAGE [WITH] NO [ADVANCING]") {
        printer.omits_first_advance = true;
    } else if let Ok(count) = input.read(after("DUPLICATED", literal)) {
        input.accept("[TIMES]");
        printer.copies = Some(count);
    } else if let Ok(device) = input.read(after("TYPE [IS] [DEFERRED]", any_word)) {
        printer.is_plain = device.text == "NONE";
    } else if let Ok(handler) = input.read(after("MODE [IS]", alt((any_word, quoted_name)))) {
        if input.accept("USING") {
            while input.word() != "DUPLICATED" && input.read(operand).is_ok() {}
        }
        // A report file has no carriage control as it is.
        if handler.text != "NOCC" {
            let outcome = "no file handler is called, and the report is written as text";
            start.ignore(&format!("MODE {handler}"), outcome, "remove the clause");
        }
    } else {
        return false;
    }
    true
}

/// `name... | ALL`, after `REPORTS ARE` in an FD.
pub fn listed(mut input: Tokens<'_>) -> Parsed<'_, Vec<Name>> {
    let mut names = Vec::new();
    if input.word() == "ALL" {
        let is_stop = |rest: Tokens<'_>| matches!(rest.word(), "RD" | "DIVISION");
        let mut rest = input.skip_until(is_stop);
        while let Ok(report) = rest.read(after("RD", name)) {
            names.push(report);
            rest = rest.skip_until(is_stop);
        }
        if names.is_empty() {
            return input.refuse("the program has no report", "add a REPORT SECTION with an RD");
        }
        return Ok((input.next(), names));
    }
    while input.is_name() && input.word() != "STYLE" || names.is_empty() {
        names.push(input.read(name)?);
    }
    Ok((input, names))
}

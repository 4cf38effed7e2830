//! INITIATE, GENERATE, TERMINATE, SUPPRESS, and the SET statements of the page buffer.

use nom::Parser;
use nom::multi::many1;

use crate::parse::expression::{expression, qualified_name};
use crate::parse::input::{Parsed, Tokens};
use crate::parse::terminal::{after, name, phrase, words};
use crate::source::TokenKind;
use crate::syntax::{PageSetting, ReportStatement, StatementKind};

/// `INITIATE report... [UPON file]`
pub fn initiate(input: Tokens<'_>) -> Parsed<'_, StatementKind> {
    (many1(name), phrase("UPON", name))
        .map(|(reports, file)| StatementKind::Report(ReportStatement::Initiate(reports, file)))
        .parse(input.next())
}

/// `GENERATE {detail [OF report] | report}`
pub fn generate(input: Tokens<'_>) -> Parsed<'_, StatementKind> {
    qualified_name.map(ReportStatement::Generate).map(StatementKind::Report).parse(input.next())
}

/// `TERMINATE report...`
pub fn terminate(input: Tokens<'_>) -> Parsed<'_, StatementKind> {
    many1(name).map(ReportStatement::Terminate).map(StatementKind::Report).parse(input.next())
}

/// `SUPPRESS [PRINTING]`
pub fn suppress(input: Tokens<'_>) -> Parsed<'_, StatementKind> {
    let (input, ()) = input.words("SUPPRESS [PRINTING]")?;
    Ok((input, StatementKind::Report(ReportStatement::Suppress(true))))
}

/// IBM's `MOVE {0 | 1} TO PRINT-SWITCH`, if it starts here.
pub fn print_switch(start: Tokens<'_>) -> Option<Parsed<'_, StatementKind>> {
    let value = start.next();
    let target = value.next().next();
    if target.word() != "PRINT-SWITCH" {
        return None;
    }
    let suppresses = match value.kind()? {
        _ if start.context.survey.declares("PRINT-SWITCH") => return None,
        TokenKind::Number(digits) => digits.bytes().any(|digit| digit != b'0'),
        _ => value.words("ZERO|ZEROS|ZEROES").map(|_| false).ok()?,
    };
    Some(Ok((target.next(), StatementKind::Report(ReportStatement::Suppress(suppresses)))))
}

/// `SET {PAGE STATUS | LINE | COLUMN} [OF report] setting`, if it starts here.
pub fn set(start: Tokens<'_>) -> Option<Parsed<'_, StatementKind>> {
    let input = start.next();
    let is_column = matches!(input.word(), "COL" | "COLUMN");
    let starts = matches!(input.word(), "PAGE" | "LINE")
        || is_column && !input.context.survey.declares(input.word());
    starts.then(|| {
        let mut rest = input.next();
        let report = rest.read(after("[STATUS]", phrase("OF|IN", name)))?;
        let setting = match input.word() {
            "PAGE" => rest.read(page_setting)?,
            "LINE" => rest.read(line_setting)?,
            _ => rest.read(column_setting)?,
        };
        Ok((rest, StatementKind::Report(ReportStatement::Set { report, setting })))
    })
}

/// `TO {HOLD | RELEASE}`
fn page_setting(input: Tokens<'_>) -> Parsed<'_, PageSetting> {
    let is_held = input.next().word() == "HOLD";
    let setting = |()| if is_held { PageSetting::Hold } else { PageSetting::Release };
    words("TO HOLD|RELEASE").map(setting).parse(input)
}

/// `TO {n | FIRST DETAIL} | {UP | DOWN} BY n`
fn line_setting(mut input: Tokens<'_>) -> Parsed<'_, PageSetting> {
    let is_up = input.word() == "UP";
    if input.accept("TO FIRST DETAIL|DE") {
        Ok((input, PageSetting::Line(None)))
    } else if input.accept("UP|DOWN BY") {
        expression.map(|lines| PageSetting::LineBy { lines, is_up }).parse(input)
    } else {
        after("TO", expression).map(|line| PageSetting::Line(Some(line))).parse(input)
    }
}

/// `TO n | {LEFT | RIGHT} BY n`
fn column_setting(mut input: Tokens<'_>) -> Parsed<'_, PageSetting> {
    let is_left = input.word() == "LEFT";
    if input.accept("LEFT|RIGHT BY") {
        expression.map(|columns| PageSetting::ColumnBy { columns, is_left }).parse(input)
    } else {
        after("TO", expression).map(PageSetting::Column).parse(input)
    }
}

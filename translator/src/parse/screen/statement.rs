//! DISPLAY and ACCEPT, where they work on a screen.

use nom::combinator::opt;

use super::clause::{clause, leading_position, starts_phrase};
use crate::parse::expression::{identifier, operand};
use crate::parse::input::{Parsed, Tokens};
use crate::parse::terminal::{any_word, one_of};
use crate::parse::transfer;
use crate::program::Attribute;
use crate::syntax::*;

/// `DISPLAY {[(line, column)] {operand | OMITTED | ERASE} phrase...}...`, or else the plain statement.
pub fn display(start: Tokens<'_>) -> Parsed<'_, StatementKind> {
    let mut input = start.next();
    if matches!(input.word(), "WINDOW" | "BOX" | "LINE")
        && !input.context.survey.declares(input.word())
    {
        return input.unsupported(&format!("DISPLAY {}", input.word()));
    }
    let mut operands = Vec::new();
    while let Some(operand) = input.read(opt(shown))? {
        operands.push(operand);
    }
    let is_on_screen = |operand: &ScreenOperand| {
        names_screen(input, operand)
            || operand.phrases.iter().any(|it| it.attribute != Attribute::NoAdvancing)
    };
    if !operands.iter().any(is_on_screen) {
        return transfer::display(start);
    }
    Ok((input, StatementKind::Screen(ScreenStatement::Display(operands))))
}

fn shown(start: Tokens<'_>) -> Parsed<'_, ScreenOperand> {
    let (mut input, mut all) = leading_position(start)?;
    let erases = input.word() == "ERASE" && starts_phrase(input);
    let value = if erases || input.accept("OMITTED") {
        Expr::new(ExprKind::Text(Vec::new()), start.span())
    } else {
        input.read(operand)?
    };
    // After a position, a bare ERASE clears from there on.
    if erases && !all.is_empty() && input.words("ERASE EOL|EOS|LINE|SCREEN|TO|END").is_err() {
        all.push(ScreenClause {
            attribute: Attribute::EraseEos,
            operand: None,
            span: input.span(),
        });
        input = input.next();
    }
    all.extend(input.read(phrases)?);
    Ok((input, ScreenOperand { value: Some(value), phrases: all }))
}

/// `ACCEPT [(line, column)] {identifier | OMITTED} phrase...`, HP's `ACCEPT CONTROL KEY`, or else the plain one.
pub fn accept(start: Tokens<'_>) -> Parsed<'_, StatementKind> {
    const INQUIRIES: &[(&str, Inquiry)] = &[
        ("FROM LINES", Inquiry::Lines),
        ("FROM COLUMNS|COLS", Inquiry::Columns),
        ("FROM ESCAPE [KEY]", Inquiry::EscapeKey),
    ];
    let mut input = start.next();
    let mut position = input.read(leading_position)?;
    let has_item = !input.accept("OMITTED") && input.words("[CONTROL] KEY").is_err();
    let target = if has_item { Some(input.read(identifier)?) } else { None };
    if let (Some(target), Ok(inquiry)) = (&target, input.read(one_of("a source", INQUIRIES))) {
        return Ok((
            input,
            StatementKind::Screen(ScreenStatement::Inquire(target.clone(), inquiry)),
        ));
    }
    // Whatever its name, the device that HP's phrases work on is the terminal.
    let has_more = |rest: Tokens<'_>| starts_phrase(rest) || rest.words("AT END").is_ok();
    if input.word() == "FROM"
        && input.next().is_name()
        && has_more(input.next().next())
        && !starts_phrase(input)
    {
        input = input.next().next();
    }
    let mut phrases = input.read(phrases)?;
    phrases.append(&mut position);
    for (words, attribute) in
        [("[ON] EXCEPTION", Attribute::OnException), ("AT END", Attribute::AtEnd)]
    {
        if input.words(words).is_ok() {
            phrases.push(ScreenClause { attribute, operand: None, span: input.span() });
        }
    }
    let value = target.map(|name| Expr::new(ExprKind::Identifier(name.clone()), name.span));
    let operand = ScreenOperand { value, phrases };
    if has_item && operand.phrases.is_empty() && !names_screen(input, &operand) {
        return transfer::accept(start);
    }
    Ok((input, StatementKind::Screen(ScreenStatement::Accept(operand))))
}

fn phrases(mut input: Tokens<'_>) -> Parsed<'_, Vec<ScreenClause>> {
    let mut phrases = Vec::new();
    loop {
        if starts_phrase(input) {
            phrases.push(input.read(clause)?);
        } else if phrases.iter().any(|it: &ScreenClause| it.attribute != Attribute::NoAdvancing)
            && input.accept("UPON")
        {
            // Whatever its name, the device that has positions is the terminal.
            input.read(any_word)?;
        } else {
            return Ok((input, phrases));
        }
    }
}

fn names_screen(input: Tokens<'_>, operand: &ScreenOperand) -> bool {
    let name = operand.value.as_ref().and_then(Expr::as_identifier);
    name.is_some_and(|name| input.context.screens.borrow().contains(&name.name.text))
}

//! DISPLAY and ACCEPT, where they work on a screen.

use nom::combinator::opt;

use super::clause::{clause, starts_phrase};
use crate::parse::expression::{identifier, operand};
use crate::parse::input::{Parsed, Tokens};
use crate::parse::terminal::{any_word, one_of};
use crate::parse::transfer;
use crate::program::Attribute;
use crate::syntax::*;

/// `DISPLAY {operand phrase...}...`, or else the plain statement.
pub fn display(start: Tokens<'_>) -> Parsed<'_, StatementKind> {
    let mut input = start.next();
    if matches!(input.word(), "WINDOW" | "BOX" | "LINE")
        && !input.context.survey.declares(input.word())
    {
        return input.unsupported(&format!("DISPLAY {}", input.word()));
    }
    let mut operands = Vec::new();
    while let Some(value) = input.read(opt(operand))? {
        let phrases = input.read(phrases)?;
        operands.push(ScreenOperand { value: Some(value), phrases });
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

/// `ACCEPT {identifier | OMITTED} phrase...`, HP's `ACCEPT CONTROL KEY`, or else the plain one.
pub fn accept(start: Tokens<'_>) -> Parsed<'_, StatementKind> {
    const INQUIRIES: &[(&str, Inquiry)] = &[
        ("FROM LINES", Inquiry::Lines),
        ("FROM COLUMNS|COLS", Inquiry::Columns),
        ("FROM ESCAPE [KEY]", Inquiry::EscapeKey),
    ];
    let mut input = start.next();
    let has_item = !input.accept("OMITTED") && input.words("[CONTROL] KEY").is_err();
    let target = if has_item { Some(input.read(identifier)?) } else { None };
    if let (Some(target), Ok(inquiry)) = (&target, input.read(one_of("a source", INQUIRIES))) {
        return Ok((
            input,
            StatementKind::Screen(ScreenStatement::Inquire(target.clone(), inquiry)),
        ));
    }
    let mut phrases = input.read(phrases)?;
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

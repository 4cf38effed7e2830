//! MOVE, INITIALIZE, SET, ACCEPT and DISPLAY.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::opt;
use nom::multi::many1;
use nom::sequence::terminated;

use super::call::program_name;
use super::expression::{expression, identifier, identifiers, operand, operands};
use super::input::{Parsed, Tokens};
use super::terminal::{after, any_word, flag, name, one_of, phrase, words};
use crate::program::{self, Category, Operator, Rounding};
use crate::syntax::{
    AcceptSource, Expr, ExprKind, Initialize, Name, Receiver, SetTo, StatementKind,
};

/// `MOVE [CORRESPONDING] operand TO identifier...`
pub fn move_statement(input: Tokens<'_>) -> Parsed<'_, StatementKind> {
    let mut input = input.next();
    if input.accept("CORRESPONDING|CORR") {
        let target = identifier.map(|target| Receiver { target, rounding: Rounding::Truncation });
        return (identifier, after("TO", many1(target)))
            .map(|(source, targets)| StatementKind::Corresponding {
                operator: None,
                source,
                targets,
            })
            .parse(input);
    }
    (operand, after("TO", identifiers))
        .map(|(source, targets)| StatementKind::Move { source, targets })
        .parse(input)
}

/// `INITIALIZE identifier... [WITH FILLER] [{ALL | category} TO VALUE]
/// [REPLACING {category BY operand}...] [THEN TO DEFAULT]`
pub fn initialize(input: Tokens<'_>) -> Parsed<'_, StatementKind> {
    const CATEGORIES: &[(&str, Category)] = &[
        ("ALPHABETIC", Category::Alphabetic),
        ("ALPHANUMERIC", Category::Alphanumeric),
        ("ALPHANUMERIC-EDITED", Category::AlphanumericEdited),
        ("NATIONAL", Category::National),
        ("NUMERIC", Category::Numeric),
        ("NUMERIC-EDITED", Category::NumericEdited),
    ];
    let replacement = (one_of("a category", CATEGORIES), after("[DATA] BY", operand));
    let valued = alt((words("ALL").map(|()| None), one_of("a category", CATEGORIES).map(Some)));
    let (input, (targets, with_filler, valued, replacing, to_default)) = (
        identifiers,
        flag("[WITH] FILLER"),
        opt(terminated(valued, words("[TO] VALUE"))),
        phrase("[THEN] REPLACING", many1(after("[REPLACING]", replacement))),
        flag("[THEN] [TO] DEFAULT"),
    )
        .parse(input.next())?;
    let (to_value, valued_category) = (valued.is_some(), valued.flatten());
    let to_default = to_default || !to_value && replacing.is_none();
    let replacing = replacing.unwrap_or_default();
    let initialize =
        Initialize { targets, with_filler, to_value, valued_category, replacing, to_default };
    Ok((input, StatementKind::Initialize(initialize)))
}

/// `SET {operand... setting}...` or `SET ENVIRONMENT name TO value`
pub fn set(input: Tokens<'_>) -> Parsed<'_, StatementKind> {
    if let Ok((input, ())) = input.words("SET LAST EXCEPTION TO OFF") {
        return Ok((input, StatementKind::ClearException));
    }
    let environment = (after("ENVIRONMENT", operand), after("TO", operand))
        .map(|(name, value)| StatementKind::SetEnvironment { name, value });
    alt((environment, many1((operands, setting)).map(StatementKind::Set))).parse(input.next())
}

/// `TO {TRUE | FALSE | ON | OFF | value} | {UP | DOWN} BY value`
fn setting(mut input: Tokens<'_>) -> Parsed<'_, SetTo> {
    for (pattern, operator) in [("UP BY", Operator::Add), ("DOWN BY", Operator::Subtract)] {
        if input.accept(pattern) {
            return expression.map(|step| SetTo::Step(operator, step)).parse(input);
        }
    }
    let (input, ()) = input.words("TO")?;
    match input.word() {
        word @ ("TRUE" | "FALSE") => Ok((input.next(), SetTo::Truth(word == "TRUE"))),
        word @ ("ON" | "OFF") => Ok((input.next(), SetTo::Switch(word == "ON"))),
        word @ ("SUCCESS" | "FAILURE") if !input.context.survey.declares(word) => {
            let value = ExprKind::Number(u8::from(word == "SUCCESS").to_string());
            Ok((input.next(), SetTo::Value(Expr::new(value, input.span()))))
        }
        "REFERENCE" => {
            let (rest, item) = after("REFERENCE [OF]", identifier).parse(input)?;
            Ok((rest, SetTo::Value(Expr::new(ExprKind::AddressOf(item), input.span_until(rest)))))
        }
        "ENTRY" if !input.is_name() => operand.map(SetTo::Entry).parse(input.next()),
        "ADDRESS" if input.words("ADDRESS [OF] PROGRAM|ENTRY").is_ok() && !input.is_name() => {
            after("ADDRESS [OF] PROGRAM|ENTRY", program_name).map(SetTo::Entry).parse(input)
        }
        _ => expression.map(SetTo::Value).parse(input),
    }
}

/// `ACCEPT identifier [FROM source]`
pub fn accept(input: Tokens<'_>) -> Parsed<'_, StatementKind> {
    use program::AcceptSource as Source;
    const SOURCES: &[(&str, Source)] = &[
        ("DATE YYYYMMDD", Source::DateYyyymmdd),
        ("DATE", Source::Date),
        ("DAY YYYYDDD", Source::DayYyyyddd),
        ("DAY", Source::Day),
        ("DAY-OF-WEEK", Source::DayOfWeek),
        ("TIME", Source::Time),
        ("COMMAND-LINE", Source::CommandLine),
        ("ARGUMENT-NUMBER", Source::ArgumentNumber),
        ("ARGUMENT-VALUE", Source::ArgumentValue),
        ("ENVIRONMENT-VALUE", Source::EnvironmentValue),
    ];
    let user = Expr::new(ExprKind::Text(b"USER".to_vec()), input.span());
    let source = alt((
        one_of("a source", SOURCES).map(AcceptSource::Fixed),
        after("ENVIRONMENT", operand).map(AcceptSource::Environment),
        words("USER NAME").map(|()| AcceptSource::Environment(user.clone())),
        name.map(AcceptSource::Device),
    ));
    let (input, (target, from)) = (identifier, phrase("FROM", source)).parse(input.next())?;
    if input.words("FROM EXCEPTION|INPUT").is_ok() || input.word() == "NAME" {
        return input.unsupported("this source of ACCEPT");
    }
    let from = from.unwrap_or(AcceptSource::Fixed(Source::Input));
    Ok((input, StatementKind::Accept { target, from }))
}

/// `DISPLAY operand... [UPON device] [WITH NO ADVANCING]`
pub fn display(input: Tokens<'_>) -> Parsed<'_, StatementKind> {
    const NO_ADVANCING: &str = "[WITH] NO [ADVANCING]";
    // In HP COBOL the phrases may follow any operand.
    let part = (operands, flag(NO_ADVANCING), phrase("UPON", any_word), flag(NO_ADVANCING));
    let (rest, parts) = many1(part).parse(input.next())?;
    let (mut all, mut upon, mut advancing) = (Vec::new(), None::<Name>, true);
    for (operands, early, device, late) in parts {
        if upon
            .as_ref()
            .is_some_and(|first| device.as_ref().is_none_or(|other| other.text != first.text))
        {
            return input.refuse("this DISPLAY is on two devices", "write a DISPLAY for each");
        }
        all.extend(operands);
        (upon, advancing) = (device, advancing && !early && !late);
    }
    Ok((rest, StatementKind::Display { operands: all, upon, advancing }))
}

/// `EXHIBIT [NAMED] operand...`, as the DISPLAY that it stands for.
pub fn exhibit(mut input: Tokens<'_>) -> Parsed<'_, StatementKind> {
    input.accept("EXHIBIT [NAMED]");
    if input.word() == "CHANGED" {
        return input.unsupported("EXHIBIT CHANGED");
    }
    let mut shown = Vec::new();
    for operand in input.read(operands)? {
        let gap = if shown.is_empty() { "" } else { " " };
        let name = operand.as_identifier().map(|it| format!("{} = ", it.name)).unwrap_or_default();
        let label = format!("{gap}{name}").into_bytes();
        shown.extend((!label.is_empty()).then(|| Expr::new(ExprKind::Text(label), operand.span)));
        shown.push(operand);
    }
    Ok((input, StatementKind::Display { operands: shown, upon: None, advancing: true }))
}

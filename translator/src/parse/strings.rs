//! STRING, UNSTRING and INSPECT.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::{not, opt};
use nom::multi::{many1, separated_list1};
use nom::sequence::terminated;

use super::expression::{identifier, literal, operand, operands};
use super::input::{Parsed, Tokens};
use super::terminal::{after, flag, one_of, phrase, words};
use crate::syntax::{
    Expr, ExprKind, Figurative, Identifier, Inspect, InspectBounds, InspectMode, InspectPhrase,
    Name, Statement, StatementKind, StringSources, Unstring, UnstringReceiver,
};

/// `STRING {operand... [DELIMITED BY {operand | SIZE}]}... INTO identifier [WITH POINTER identifier]`
pub fn string(input: Tokens<'_>) -> Parsed<'_, StatementKind> {
    let delimiter = alt((words("SIZE").map(|()| None), operand.map(Some)));
    let sources = (operands, phrase("DELIMITED [BY]", delimiter))
        .map(|(values, delimiter)| StringSources { values, delimiter: delimiter.flatten() });
    (many1(sources), after("INTO", identifier), phrase("[WITH] POINTER [IS]", identifier))
        .map(|(sources, into, pointer)| StatementKind::String {
            sources,
            into: Box::new(into),
            pointer,
        })
        .parse(input.next())
}

/// `UNSTRING operand [DELIMITED BY [ALL] operand [OR ...]...] INTO receiver...
/// [WITH POINTER identifier] [TALLYING IN identifier]`
pub fn unstring(input: Tokens<'_>) -> Parsed<'_, StatementKind> {
    let receiver =
        (identifier, phrase("DELIMITER [IN]", identifier), phrase("COUNT [IN]", identifier))
            .map(|(target, delimiter, count)| UnstringReceiver { target, delimiter, count });
    let (input, (source, delimiters, into, pointer, tallying)) = (
        operand,
        phrase("DELIMITED [BY]", separated_list1(words("OR"), (flag("ALL"), operand))),
        after("INTO", many1(receiver)),
        phrase("[WITH] POINTER [IS]", identifier),
        phrase("TALLYING [IN]", identifier),
    )
        .parse(input.next())?;
    let delimiters = delimiters.unwrap_or_default();
    Ok((
        input,
        StatementKind::Unstring(Box::new(Unstring { source, delimiters, into, pointer, tallying })),
    ))
}

/// `INSPECT operand [TALLYING {identifier FOR phrase...}...] [REPLACING phrase...]`, or
/// `INSPECT identifier CONVERTING operand TO operand bounds`
pub fn inspect(input: Tokens<'_>) -> Parsed<'_, StatementKind> {
    let (input, subject) = operand(input.next())?;
    input.words("TALLYING|REPLACING|CONVERTING")?;
    let (input, (tallying, replacing, converting)) = (
        phrase("TALLYING", many1((identifier, after("FOR", tallying_phrases)))),
        phrase("REPLACING", replacing_phrases),
        phrase("CONVERTING", (operand, after("TO", operand), bounds)),
    )
        .parse(input)?;
    let (tallying, replacing) = (tallying.unwrap_or_default(), replacing.unwrap_or_default());
    Ok((input, StatementKind::Inspect(Inspect { subject, tallying, replacing, converting })))
}

/// `TRANSFORM identifier [CHARACTERS] FROM operand TO operand`, the old form of CONVERTING.
pub fn transform(input: Tokens<'_>) -> Parsed<'_, StatementKind> {
    let (input, (subject, from, to)) =
        (operand, after("[CHARACTERS] FROM", operand), after("TO", operand)).parse(input.next())?;
    let converting = Some((from, to, InspectBounds::default()));
    let inspect = Inspect { subject, tallying: Vec::new(), replacing: Vec::new(), converting };
    Ok((input, StatementKind::Inspect(inspect)))
}

/// `EXAMINE identifier {TALLYING choice [REPLACING BY literal] | REPLACING choice BY literal}`,
/// as the INSPECT that it stands for. A choice is `{ALL | LEADING | [UNTIL] FIRST} literal`.
pub fn examine(start: Tokens<'_>) -> Parsed<'_, StatementKind> {
    const MODES: &[(&str, Option<InspectMode>)] = &[
        ("ALL", Some(InspectMode::All)),
        ("LEADING", Some(InspectMode::Leading)),
        ("FIRST", Some(InspectMode::First)),
        ("UNTIL FIRST", None),
    ];
    let (input, subject) = operand(start.next())?;
    let tallies = input.word() == "TALLYING";
    let (mut input, (mode, character)) =
        (after("TALLYING|REPLACING", one_of("ALL|LEADING|FIRST|UNTIL FIRST", MODES)), literal)
            .parse(input)?;
    let by = match tallies {
        true => input.read(phrase("REPLACING BY", literal))?,
        false => Some(input.read(after("BY", literal))?),
    };
    let choice = || InspectPhrase {
        pattern: mode.map(|mode| (mode, character.clone())),
        bounds: InspectBounds { before: mode.is_none().then(|| character.clone()), after: None },
    };
    let span = start.span_until(input);
    let tally = Identifier::from(Name { text: "TALLY".to_owned(), span });
    let zero = Expr::new(ExprKind::Figurative(Figurative::Zero), span);
    let clear = tallies.then(|| StatementKind::Move { source: zero, targets: vec![tally.clone()] });
    let inspect = StatementKind::Inspect(Inspect {
        subject,
        tallying: Vec::from_iter(tallies.then(|| (tally, vec![choice()]))),
        replacing: Vec::from_iter(by.map(|by| (choice(), by))),
        converting: None,
    });
    let statement = |kind| Statement { span, comments: Vec::new(), kind, handlers: None };
    Ok((input, StatementKind::Several(clear.into_iter().chain([inspect]).map(statement).collect())))
}

fn tallying_phrases(input: Tokens<'_>) -> Parsed<'_, Vec<InspectPhrase>> {
    let mut mode = None;
    let phrase = (|input| pattern(input, &mut mode), bounds);
    many1(phrase.map(|(pattern, bounds)| InspectPhrase { pattern, bounds })).parse(input)
}

fn replacing_phrases(input: Tokens<'_>) -> Parsed<'_, Vec<(InspectPhrase, Expr)>> {
    let mut mode = None;
    let phrase = (|input| pattern(input, &mut mode), after("BY", operand), bounds);
    many1(phrase.map(|(pattern, by, bounds)| (InspectPhrase { pattern, bounds }, by))).parse(input)
}

/// `CHARACTERS | [ALL | LEADING | TRAILING | FIRST] operand`, where `mode` is the one before.
fn pattern<'a>(
    mut input: Tokens<'a>,
    mode: &mut Option<InspectMode>,
) -> Parsed<'a, Option<(InspectMode, Expr)>> {
    const MODES: &[(&str, InspectMode)] = &[
        ("ALL", InspectMode::All),
        ("LEADING", InspectMode::Leading),
        ("TRAILING", InspectMode::Trailing),
        ("FIRST", InspectMode::First),
    ];
    if input.accept("[ALL] CHARACTERS") {
        return Ok((input, None));
    }
    *mode = input.read(opt(one_of("ALL|LEADING|FIRST|CHARACTERS", MODES)))?.or(*mode);
    let Some(mode) = *mode else { return input.expected("ALL|LEADING|FIRST|CHARACTERS") };
    // An operand before FOR is the next counter.
    terminated(operand, not(words("FOR"))).map(|value| Some((mode, value))).parse(input)
}

/// `[{BEFORE | AFTER} [INITIAL] operand]...`
fn bounds(input: Tokens<'_>) -> Parsed<'_, InspectBounds> {
    let before = || phrase("BEFORE [INITIAL]", operand);
    (before(), phrase("AFTER [INITIAL]", operand), before())
        .map(|(early, after, late)| InspectBounds { before: early.or(late), after })
        .parse(input)
}

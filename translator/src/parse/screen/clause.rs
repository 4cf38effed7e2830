//! Positions and attributes, which screen entries and statements have in common.

use nom::Parser;
use nom::combinator::opt;
use nom::sequence::terminated;

use crate::parse::expression::{expression, operand};
use crate::parse::input::{Parsed, Tokens};
use crate::parse::terminal::{after, words};
use crate::program::{Attribute, Operator};
use crate::source::{Symbol, TokenKind};
use crate::syntax::{Expr, ExprKind, ScreenClause};

/// Whether an operand follows the words.
#[derive(Clone, Copy)]
enum Operand {
    None,
    Optional,
    Needed,
}

/// Where one starts like another, the longer comes first.
const CLAUSES: &[(&str, Attribute, Operand)] = {
    use Attribute::*;
    use Operand::*;
    &[
        ("[AT|FROM] LINE [NUMBER] [IS]", Line, Optional),
        ("[AT|FROM] COLUMN|COL|POSITION|POS [NUMBER] [IS]", Column, Optional),
        ("AT", At, Needed),
        ("BLANK SCREEN", BlankScreen, None),
        ("BLANK LINE", BlankLine, None),
        ("ERASE EOL", EraseEol, None),
        ("ERASE EOS", EraseEos, None),
        ("ERASE [TO] END [OF] LINE", EraseEol, None),
        ("ERASE [TO] END [OF] SCREEN", EraseEos, None),
        ("ERASE LINE", BlankLine, None),
        ("ERASE [SCREEN]", BlankScreen, None),
        ("BELL|BEEP", Bell, None),
        ("FOREGROUND-COLOR|FOREGROUND-COLOUR [IS]", Foreground, Needed),
        ("BACKGROUND-COLOR|BACKGROUND-COLOUR [IS]", Background, Needed),
        ("COLOR|COLOUR [IS]", Color, Needed),
        ("HIGHLIGHT|BOLD|HIGH", Highlight, None),
        ("LOWLIGHT|LOW", Lowlight, None),
        ("BLINK|BLINKING", Blink, None),
        ("UNDERLINE|UNDERLINED", Underline, None),
        ("REVERSE-VIDEO|REVERSED|REVERSE", ReverseVideo, None),
        ("AUTO|AUTO-SKIP|AUTOTERMINATE", Auto, None),
        ("SECURE", Secure, None),
        ("NO-ECHO|OFF", NoEcho, None),
        ("NO ECHO", NoEcho, None),
        ("REQUIRED|EMPTY-CHECK", Required, None),
        ("FULL|LENGTH-CHECK", Full, None),
        ("PROMPT CHARACTER [IS]", Prompt, Needed),
        ("PROMPT", Prompt, None),
        ("FILLER", Prompt, Needed),
        ("SIZE [IS]", Size, Needed),
        ("UPPER", Upper, None),
        ("LOWER", Lower, None),
        ("ZERO-FILL", ZeroFill, None),
        ("INITIAL", Initial, None),
        ("SCROLL DOWN", ScrollDown, Optional),
        ("SCROLL [UP]", ScrollUp, Optional),
        ("UPDATE", Update, None),
        ("CONVERSION", Conversion, None),
        ("PROTECTED", Protected, None),
        ("NO BLANK", NoBlank, None),
        ("EDITING", Editing, None),
        ("DEFAULT [IS] CURRENT [VALUE]", DefaultCurrent, None),
        ("DEFAULT [IS]", DefaultValue, Optional),
        ("[CONTROL] KEY [IN|IS]", ControlKey, Needed),
        ("[BEFORE] TIME-OUT|TIMEOUT [AFTER]", Timeout, Needed),
        ("BEFORE TIME", Timeout, Needed),
        ("NO ADVANCING", NoAdvancing, None),
        ("UPON|FROM CRT", Plain, None),
        ("MODE [IS] BLOCK", Plain, None),
        ("NO UPDATE|BEEP|BELL", Plain, None),
        ("TAB", Plain, None),
        ("NO", NoAdvancing, None),
        ("UPON CRT-UNDER", Underline, None),
    ]
};

/// These are read and dropped, the last two with an operand.
const IGNORED: &str = "OVERLINE|LEFTLINE|GRID|STANDARD|BACKGROUND-HIGH|BACKGROUND-LOW|BACKGROUND-STANDARD|CONTROL|CURSOR";

/// The clause that starts here, and what follows its words.
fn find(input: Tokens<'_>) -> Option<(Tokens<'_>, Attribute, Operand)> {
    // These start a conditional phrase or an operand.
    if input.words("AT END|END-OF-PAGE|EOP").is_ok() || input.words("SIZE ERROR|OF").is_ok() {
        return None;
    }
    let matched =
        |&(words, attribute, operand)| Some((input.words(words).ok()?.0, attribute, operand));
    CLAUSES.iter().find_map(matched)
}

pub fn starts_clause(input: Tokens<'_>) -> bool {
    // These are clauses only in a statement.
    !matches!(input.word(), "FILLER" | "CURSOR")
        && (find(input).is_some() || input.words(IGNORED).is_ok())
}

/// In a statement, a word that the program declares is an operand.
pub fn starts_phrase(mut input: Tokens<'_>) -> bool {
    let is_announced = input.accept("WITH");
    let is_data = !is_announced && input.is_name() && input.context.survey.declares(input.word());
    let is_function = input.context.functions.borrow().contains(input.word())
        && input.next().is(Symbol::LeftParen);
    !is_data && !is_function && (find(input).is_some() || input.words(IGNORED).is_ok())
}

pub fn clause(mut start: Tokens<'_>) -> Parsed<'_, ScreenClause> {
    start.accept("[WITH]");
    let Some((mut input, attribute, wanted)) = find(start) else {
        return ignored(start);
    };
    let (attribute, operand) = match (attribute, wanted) {
        (Attribute::Line | Attribute::Column, _) => {
            input.read(|input| position(input, attribute == Attribute::Line))?
        }
        (Attribute::ScrollUp | Attribute::ScrollDown, _) => {
            let counted = terminated(after("[BY]", operand), words("LINE|LINES"));
            let one = Expr::new(ExprKind::Number("1".to_owned()), start.span());
            (attribute, input.read(opt(counted))?.or(Some(one)))
        }
        (_, Operand::None) => (attribute, None),
        (_, Operand::Needed) => (attribute, Some(input.read(operand)?)),
        (_, Operand::Optional) => (attribute, input.read(optional_operand)?),
    };
    Ok((input, ScreenClause { attribute, operand, span: start.span_until(input) }))
}

fn ignored(start: Tokens<'_>) -> Parsed<'_, ScreenClause> {
    let (mut input, ()) = start.words(IGNORED)?;
    if matches!(start.word(), "CONTROL" | "CURSOR") {
        input.read(after("[IS]", operand))?;
    }
    start.ignore(start.word(), "the terminal shows the item without it", "remove it");
    let span = start.span_until(input);
    Ok((input, ScreenClause { attribute: Attribute::Plain, operand: None, span }))
}

/// `([line], [column])` before an operand, if it stands here.
pub fn leading_position(start: Tokens<'_>) -> Parsed<'_, Vec<ScreenClause>> {
    if !start.is(Symbol::LeftParen) {
        return Ok((start, Vec::new()));
    }
    let mut input = start.next();
    let has_line = !input.rest.first().is_some_and(|token| token.after_comma);
    let line = if has_line { Some(input.read(expression)?) } else { None };
    let column = input.read(opt(expression))?;
    input.read(words(")"))?;
    let span = start.span_until(input);
    let given = [(Attribute::Line, line), (Attribute::Column, column)].into_iter();
    let clauses = given.filter(|(_, operand)| operand.is_some());
    Ok((
        input,
        clauses.map(|(attribute, operand)| ScreenClause { attribute, operand, span }).collect(),
    ))
}

fn optional_operand(input: Tokens<'_>) -> Parsed<'_, Option<Expr>> {
    let is_other = starts_phrase(input) || matches!(input.word(), "PLUS" | "MINUS");
    if is_other { Ok((input, None)) } else { opt(operand).parse(input) }
}

/// `n | {PLUS | MINUS} [n] | identifier PLUS [n]`
fn position(mut input: Tokens<'_>, is_line: bool) -> Parsed<'_, (Attribute, Option<Expr>)> {
    use Attribute::*;
    let [absolute, plus, minus] =
        if is_line { [Line, LinePlus, LineMinus] } else { [Column, ColumnPlus, ColumnMinus] };
    let number =
        |digits: &str, at: Tokens<'_>| Expr::new(ExprKind::Number(digits.to_owned()), at.span());
    // A bare PLUS may be followed by the next operand of a DISPLAY.
    let step = |input: &mut Tokens<'_>| match input.kind() {
        Some(TokenKind::Text(_)) => Ok(number("1", *input)),
        _ => input.read(optional_operand).map(|step| step.unwrap_or_else(|| number("1", *input))),
    };
    let found = match input.kind() {
        Some(TokenKind::Number(signed)) if signed.starts_with(['+', '-']) => {
            let found =
                (if signed.starts_with('+') { plus } else { minus }, number(&signed[1..], input));
            input = input.next();
            found
        }
        _ if input.accept("PLUS|+") => (plus, step(&mut input)?),
        _ if input.accept("MINUS|-") => (minus, step(&mut input)?),
        _ => match (input.read(operand)?, input.accept("PLUS|+")) {
            (base, true) => (absolute, Expr::binary(base, Operator::Add, step(&mut input)?)),
            (base, false) => (absolute, base),
        },
    };
    Ok((input, (found.0, Some(found.1))))
}

/// Whether a clause can have `word` as its first.
pub fn opens_clause(word: &str) -> bool {
    let firsts =
        CLAUSES.iter().filter_map(|(words, ..)| words.split(' ').find(|it| !it.starts_with('[')));
    firsts.chain([IGNORED]).flat_map(|first| first.split('|')).any(|first| first == word)
}

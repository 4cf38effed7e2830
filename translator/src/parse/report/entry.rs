//! The entries of a report group, and the clauses that say where things go.

use nom::Parser;
use nom::combinator::opt;
use nom::multi::{many0, many1};

use super::content::{alternative, presence, total};
use super::words::starts_clause;
use super::{control, given_twice, position, style};
use crate::parse::data::{sign, usage};
use crate::parse::expression::{expression, literal, operand};
use crate::parse::input::{Parsed, Tokens, spelling};
use crate::parse::terminal::{
    after, flag, name, period, phrase, picture_string, small_number, words,
};
use crate::source::{Span, Symbol, TokenKind};
use crate::syntax::{
    Anchor, Columns, Counter, GroupType, Lines, Position, Repeated, ReportEntry, ReportOccurs,
    ReportSign, StepClause, Usage, Wrap,
};

/// `level [name] clause... .`
pub fn entry(start: Tokens<'_>) -> Parsed<'_, ReportEntry> {
    let (mut input, level) = small_number(start)?;
    if !(1..=49).contains(&level) {
        let message = format!("level {level} cannot stand in the REPORT SECTION");
        return start.refuse(message, "use 01 to 49, or move the entry to WORKING-STORAGE");
    }
    let mut entry = ReportEntry { level, span: start.span(), ..ReportEntry::default() };
    if input.is_name() && !starts_clause(input) {
        entry.span = input.span();
        entry.name = Some(input.read(name)?);
    } else {
        entry.is_filler = input.accept("FILLER");
    }
    let first = input;
    while !input.is(Symbol::Period) {
        let (rest, is_repeated) = clause(input, &mut entry)?;
        if is_repeated {
            return given_twice(input);
        }
        input = rest;
    }
    let clauses: Vec<String> = first.until(input).iter().map(|it| spelling(&it.kind)).collect();
    entry.clauses = clauses.join(" ").replace("( ", "(").replace(" )", ")");
    // A lone SOURCE, VALUE or FUNCTION makes no choice, so its condition is the entry's.
    if let [only] = &mut entry.alternatives[..] {
        entry.presences.extend(only.presence.take());
    }
    input.read(period)?;
    entry.comments = input.passed_comments();
    Ok((input, entry))
}

/// Adds one clause to `entry`, and says whether it had that clause already.
fn clause<'a>(mut input: Tokens<'a>, entry: &mut ReportEntry) -> Parsed<'a, bool> {
    fn once<T>(slot: &mut Option<(Span, T)>, span: Span, value: T) -> bool {
        slot.replace((span, value)).is_some()
    }
    let (start, span) = (input, input.span());
    let is_repeated = match input.word() {
        "TYPE" | "RH" | "PH" | "CH" | "DE" | "CF" | "PF" | "RF" | "DETAIL" | "REPORT" | "PAGE"
        | "CONTROL" => once(&mut entry.group_type, span, input.read(group_type)?),
        "NEXT" => once(&mut entry.next_group, span, input.read(next_group)?),
        "GROUP" if input.accept("GROUP LIMIT [IS]") => {
            once(&mut entry.group_limit, span, input.read(literal)?)
        }
        "REPEATED" => once(&mut entry.repeated, span, input.read(repeated)?),
        word @ ("MULTIPLE" | "NO") => {
            input.read(words("[NO] MULTIPLE PAGE"))?;
            once(&mut entry.multiple_page, span, word != "NO")
        }
        "LINE" | "LINES" => once(&mut entry.line, span, input.read(lines)?),
        "WITH" | "WRAP" => once(&mut entry.wrap, span, input.read(wrap)?),
        "COL" | "COLS" | "COLUMN" | "COLUMNS" => {
            once(&mut entry.column, span, input.read(columns)?)
        }
        "OCCURS" => once(&mut entry.occurs, span, input.read(occurs)?),
        "DEPENDING" if entry.occurs.is_some() => {
            let count = input.read(after("DEPENDING [ON]", expression))?;
            entry.occurs.as_mut().is_some_and(|(_, it)| it.depending_on.replace(count).is_some())
        }
        "STEP" | "WIDTH" | "DEPTH" => once(&mut entry.step, span, input.read(step)?),
        "VARYING" => once(&mut entry.varying, span, input.read(after("VARYING", many1(counter)))?),
        "PRESENT" | "ABSENT" | "WHEN" | "UNLESS" | "GROUP" => {
            let presence = input.read(presence)?;
            let kind = std::mem::discriminant(&presence);
            let is_repeated =
                entry.presences.iter().any(|(_, it)| std::mem::discriminant(it) == kind);
            entry.presences.push((span, presence));
            is_repeated
        }
        "PIC" | "PICTURE" => {
            entry.picture.replace(input.read(after("PIC|PICTURE [IS]", picture_string))?).is_some()
        }
        "JUST" | "JUSTIFIED" => {
            input.accept("JUST|JUSTIFIED [RIGHT]") && entry.justified.replace(span).is_some()
        }
        "BLANK" => {
            input.read(words("BLANK [WHEN] ZERO|ZEROS|ZEROES"))?;
            entry.blank_when_zero.replace(span).is_some()
        }
        "SIGN" | "LEADING" | "TRAILING" => once(&mut entry.sign, span, input.read(report_sign)?),
        "STYLE" => once(&mut entry.style, span, input.read(style)?),
        "ROUNDED" => input.accept("ROUNDED") && entry.rounded.replace(span).is_some(),
        "SUM" | "COUNT" => {
            let total = input.read(total)?;
            match &mut entry.total {
                Some((_, earlier)) if !earlier.is_count && !total.is_count => {
                    earlier.operands.extend(total.operands);
                    total.reset.is_some_and(|reset| earlier.reset.replace(reset).is_some())
                }
                Some((_, earlier)) if earlier.is_count != total.is_count => {
                    let message = "an entry has only one of SUM and COUNT";
                    return start.refuse(message, "write SOURCE (SUM ...) + (COUNT ...)");
                }
                slot => once(slot, span, total),
            }
        }
        "RESET" => {
            let control = input.read(after("RESET [ON]", control))?;
            let Some((_, total)) = &mut entry.total else {
                return start.refuse("RESET has no SUM or COUNT before it", "put it after one");
            };
            total.reset.replace(control).is_some()
        }
        word @ ("REDEFINES" | "RENAMES" | "SYNC" | "SYNCHRONIZED" | "EXTERNAL" | "GLOBAL"
        | "INDEXED" | "ASCENDING" | "DESCENDING") => {
            let message = format!("{word} cannot be used in a report group");
            return start.refuse(message, "remove the clause");
        }
        _ if input.accept("USAGE [IS]") || !input.is_name() && usage(input).is_ok() => {
            if input.read(usage)? != Usage::Display {
                let message = "a report group cannot have any USAGE other than DISPLAY";
                return start.refuse(message, "remove the clause; the SOURCE may have any usage");
            }
            false
        }
        _ => {
            entry.alternatives.push(input.read(alternative)?);
            false
        }
    };
    Ok((input, is_repeated))
}

/// `[TYPE IS] {RH | PH | CH [FOR] [control] [OR PAGE] | DE | CF [FOR] [control... | ALL] | PF | RF}`
fn group_type(mut input: Tokens<'_>) -> Parsed<'_, GroupType> {
    input.accept("TYPE [IS]");
    let mut is = |short, long| input.accept(short) || input.accept(long);
    let group_type = if is("RH", "REPORT HEADING") {
        GroupType::ReportHeading
    } else if is("PH", "PAGE HEADING") {
        GroupType::PageHeading
    } else if is("DE", "DETAIL") {
        GroupType::Detail
    } else if is("PF", "PAGE FOOTING") {
        GroupType::PageFooting
    } else if is("RF", "REPORT FOOTING") {
        GroupType::ReportFooting
    } else if is("CH", "CONTROL HEADING") {
        let (control, or_page) = input.read((after("[FOR|ON]", opt(control)), flag("OR PAGE")))?;
        GroupType::ControlHeading { control, or_page }
    } else if is("CF", "CONTROL FOOTING") {
        let (all, controls) = input.read((after("[FOR|ON]", flag("ALL")), many0(control)))?;
        GroupType::ControlFooting { controls, all }
    } else {
        return input.expected("a TYPE of report group");
    };
    Ok((input, group_type))
}

/// `NEXT [BODY | DE OR CH] GROUP [IS] {position | NEXT PAGE}`
fn next_group(mut input: Tokens<'_>) -> Parsed<'_, Option<Position>> {
    _ = input.accept("NEXT DE|DETAIL OR CH")
        || input.accept("NEXT DE|DETAIL OR CONTROL HEADING")
        || input.accept("NEXT [BODY]");
    input.read(words("GROUP [IS]"))?;
    if input.accept("[ON] NEXT PAGE") { Ok((input, None)) } else { position.map(Some).parse(input) }
}

/// `REPEATED [n TIMES] [{EVERY | WIDTH} m [COLUMNS]]`, in either order.
fn repeated(input: Tokens<'_>) -> Parsed<'_, Repeated> {
    let times = || opt((position, words("[TIMES]")).map(|(times, ())| times.number));
    let (mut input, (early, every)) =
        (times(), phrase("EVERY|WIDTH", literal)).parse(input.next())?;
    unit(&mut input);
    let late = if early.is_none() { input.read(times())? } else { None };
    Ok((input, Repeated { times: early.or(late), every }))
}

/// `[COLUMNS | LINES]` after a distance, unless it starts a clause. Gives whether it is LINES.
fn unit(input: &mut Tokens<'_>) -> Option<bool> {
    let is_down = input.word() == "LINES";
    let is_clause = position(input.next()).is_ok_and(|(rest, _)| rest.word() != "TIMES")
        || input.next().words("ARE|IS|NUMBER|NUMBERS|LEFT|RIGHT|CENTER|CENTRE").is_ok();
    (!is_clause && input.accept("COLUMNS|COLS|LINES")).then_some(is_down)
}

/// `LINE [NUMBER] [IS] position... [[ON] NEXT PAGE]`
fn lines(mut input: Tokens<'_>) -> Parsed<'_, Lines> {
    input.accept("LINE|LINES [NUMBER|NUMBERS] [IS|ARE]");
    let (input, (positions, next_page)) = (many0(position), flag("[ON] NEXT PAGE")).parse(input)?;
    Ok((input, Lines { positions, next_page }))
}

/// `COLUMN [NUMBER] [LEFT | RIGHT | CENTER] [IS] position...`
fn columns(input: Tokens<'_>) -> Parsed<'_, Columns> {
    let mut input = input.next();
    input.accept("[NUMBER|NUMBERS] [IS|ARE]");
    let anchor = match input.word() {
        "RIGHT" => Anchor::Right,
        "CENTER" | "CENTRE" => Anchor::Center,
        _ => Anchor::Left,
    };
    input.accept("[LEFT|RIGHT|CENTER|CENTRE] [IS|ARE]");
    many0(position).map(|positions| Columns { anchor, positions }).parse(input)
}

/// `[WITH] WRAP [AFTER [COLUMN] n] [TO [COLUMN] n] [STEP n [LINES]]`
fn wrap(input: Tokens<'_>) -> Parsed<'_, Wrap> {
    let phrases = (
        phrase("AFTER [COL|COLUMN]", operand),
        phrase("TO [COL|COLUMN]", operand),
        phrase("STEP", literal),
    );
    let (mut input, (after, to, step)) = self::after("[WITH] WRAP", phrases).parse(input)?;
    if step.is_some() {
        unit(&mut input);
    }
    Ok((input, Wrap { after, to, step }))
}

/// `OCCURS [min TO] max [TIMES]`
fn occurs(input: Tokens<'_>) -> Parsed<'_, ReportOccurs> {
    let (input, (first, last, ())) =
        (literal, phrase("TO", literal), words("[TIMES]")).parse(input.next())?;
    let (min, max) = match last {
        Some(last) => (Some(first), last),
        None => (None, first),
    };
    Ok((input, ReportOccurs { min, max, depending_on: None }))
}

/// `{STEP | WIDTH | DEPTH} n [COLUMNS | LINES]`
fn step(start: Tokens<'_>) -> Parsed<'_, StepClause> {
    let (mut input, distance) = after("[IS]", literal).parse(start.next())?;
    let unit = unit(&mut input);
    let is_down = if start.word() == "STEP" { unit } else { Some(start.word() == "DEPTH") };
    Ok((input, StepClause { distance, is_down }))
}

/// `name [FROM expression] [BY expression]`
fn counter(input: Tokens<'_>) -> Parsed<'_, Counter> {
    if starts_clause(input) {
        return input.expected("a name");
    }
    (name, phrase("FROM", expression), phrase("BY", expression))
        .map(|(name, from, by)| Counter { name, from, by })
        .parse(input)
}

/// `[SIGN IS] [LEADING "c"] [TRAILING "c"]`, or the SIGN clause of any data item.
fn report_sign(start: Tokens<'_>) -> Parsed<'_, ReportSign> {
    fn mark(input: Tokens<'_>) -> Parsed<'_, Vec<u8>> {
        match input.kind() {
            Some(TokenKind::Text(bytes)) => Ok((input.next(), bytes.to_vec())),
            _ => input.expected("a literal"),
        }
    }
    let marks = (phrase("LEADING", mark), phrase("TRAILING", mark));
    match after("[SIGN] [IS]", marks).parse(start)? {
        (_, (None, None)) => sign.map(ReportSign::Stored).parse(start),
        (input, (leading, trailing)) => {
            let (leading, trailing) = (leading.unwrap_or_default(), trailing.unwrap_or_default());
            Ok((input, ReportSign::Marks { leading, trailing }))
        }
    }
}

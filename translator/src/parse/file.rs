//! SELECT entries, I-O-CONTROL, and FD and SD entries.

use nom::combinator::opt;
use nom::multi::{many0, many1};

use super::configuration::at_header;
use super::expression::{literal, operand, qualified_name};
use super::input::{Parsed, Tokens};
use super::lock;
use super::terminal::{after, any_word, name, one_of, period, phrase, words};
use crate::program::Access;
use crate::source::{Symbol, TokenKind};
use crate::syntax::{
    Expr, ExprKind, FileDescription, Linage, LockRequest, Name, Organization, RecordKey, Recording,
    Select,
};

/// `SELECT [OPTIONAL] name clause... .`
pub fn select(mut input: Tokens<'_>) -> Parsed<'_, Select> {
    (input, ()) = input.words("SELECT")?;
    let optional = !input.accept("NOT OPTIONAL") && input.accept("OPTIONAL");
    let mut select = Select { name: input.read(name)?, optional, ..Select::default() };
    let mut sharing = None;
    while !input.is(Symbol::Period) {
        if let Some(written) = lock::sharing(&mut input) {
            sharing = Some(written);
        } else if let Some(written) = lock::mode(&mut input) {
            // It only implies what SHARING says outright.
            sharing = sharing.or(Some(written));
        } else {
            (input, ()) = select_clause(input, &mut select)?;
        }
    }
    if let Some(written) = sharing {
        written.note(&select.name, LockRequest::Select(written.others));
    }
    input.read(period)?;
    select.comments = input.passed_comments();
    Ok((input, select))
}

fn select_clause<'a>(mut input: Tokens<'a>, select: &mut Select) -> Parsed<'a, ()> {
    const ORGANIZATIONS: &[(&str, Organization)] = &[
        ("LINE SEQUENTIAL", Organization::LineSequential),
        ("[RECORD] [BINARY] SEQUENTIAL", Organization::Sequential),
        ("RELATIVE", Organization::Relative),
        ("INDEXED", Organization::Indexed),
    ];
    const MODES: &[(&str, Access)] = &[
        ("SEQUENTIAL", Access::Sequential),
        ("RANDOM", Access::Random),
        ("DYNAMIC", Access::Dynamic),
    ];
    if let Ok((name, ())) = input.words("ASSIGN [TO|USING] EXTERNAL")
        && name.word() != select.name.text
        && input.context.survey.declares(name.word())
    {
        let outcome = format!("the file's name is taken from the item {}", name.word());
        input.ignore("ASSIGN EXTERNAL", &outcome, "write the external name as a literal");
    }
    if input.accept("ASSIGN [TO|USING] [DYNAMIC|EXTERNAL|VARYING]") {
        (input, ()) = assignment(input, select)?;
    } else if input.accept("ACCESS [MODE] [IS]") || starts_access_mode(input, select) {
        select.access = Some(input.read(one_of("SEQUENTIAL|RANDOM|DYNAMIC", MODES))?);
    } else if input.accept("BLOCK [CONTAINS]") {
        input.read(block_size)?;
    } else if input.accept("CODE-SET [IS]") {
        select.code_set = Some(input.read(name)?);
    } else if input.accept("[FILE|SORT] STATUS [IS]") {
        select.status = Some(input.read(qualified_name)?);
        select.vsam_status = input.read(opt(qualified_name))?;
    } else if let Some(key) = input.read(phrase("RELATIVE|ACTUAL [KEY] [IS]", qualified_name))? {
        select.relative_key = Some(key);
    } else if input.accept("ALTERNATE [RECORD] [KEY] [IS]") {
        select.alternate_keys.push(input.read(record_key)?);
    } else if input.accept("RECORD DELIMITER [IS]") {
        if input.word() == "LINE-SEQUENTIAL" {
            let help = "write ORGANIZATION IS LINE SEQUENTIAL";
            input.ignore("RECORD DELIMITER", "it does not make the records lines", help);
        }
        input.read(any_word)?;
    } else if let Some(key) = input.read(phrase("RECORD [KEY] [IS]", record_key))? {
        select.record_key = Some(key);
    } else if input.accept("[COLLATING] SEQUENCE [IS]") {
        select.collating = Some(input.read(name)?);
    } else if input.accept("RESERVE") {
        input.read((words("[NO]"), opt(literal), words("[ALTERNATE] [AREA|AREAS]")))?;
    } else if input.accept("PADDING [CHARACTER] [IS]") {
        input.read(operand)?;
    } else if !super::report::printer_clause(&mut input, &mut select.printer) {
        input.accept("ORGANIZATION|ORGANISATION [IS]");
        select.organization = input.read(one_of("a SELECT clause or a period", ORGANIZATIONS))?;
    }
    Ok((input, ()))
}

/// HP lets the words ACCESS MODE be left out.
fn starts_access_mode(input: Tokens<'_>, select: &Select) -> bool {
    match input.word() {
        "DYNAMIC" => true,
        "RANDOM" => input.next().word() != "PAGE",
        "SEQUENTIAL" => {
            matches!(select.organization, Organization::Relative | Organization::Indexed)
        }
        _ => false,
    }
}

/// `[min TO] max [RECORDS | CHARACTERS]`
fn block_size(mut input: Tokens<'_>) -> Parsed<'_, ()> {
    input.read((literal, phrase("TO", literal)))?;
    input.words("[RECORDS|CHARACTERS]")
}

/// `[device] {literal | name}`
fn assignment<'a>(mut input: Tokens<'a>, select: &mut Select) -> Parsed<'a, ()> {
    let start = input;
    let stream = match input.word() {
        word if input.context.survey.declares(word) => None,
        "DISPLAY" => Some("/dev/stdout"),
        "KEYBOARD" => Some("/dev/stdin"),
        _ => None,
    };
    if let Some(stream) = stream {
        select.organization = Organization::LineSequential;
        select.assign = Some(Expr::new(ExprKind::Text(stream.into()), input.span()));
        return Ok((input.next(), ()));
    }
    let is_printer =
        matches!(input.word(), "PRINTER" | "PRINT") && !input.context.survey.declares(input.word());
    let names_file =
        |input: Tokens<'_>| input.is_name() || matches!(input.kind(), Some(TokenKind::Text(_)));
    if input.accept("LINE ADVANCING [FILE]") || is_printer && !names_file(input.next()) {
        select.organization = Organization::LineSequential;
    }
    let has_device = input.accept("DISK|DISC|PRINTER|PRINT|TAPE|RANDOM|INPUT|OUTPUT|INPUT-OUTPUT");

    select.assign = Some(match start.word() {
        _ if names_file(input) || !has_device => input.read(operand)?,
        word if is_printer || start.context.survey.declares(word) => literal(start)?.1,
        _ => Expr::new(ExprKind::Identifier(select.name.clone().into()), start.span()),
    });
    Ok((input, ()))
}

/// `name [{= | SOURCE IS} name...] [WITH [NO] DUPLICATES] [ASCENDING | DESCENDING]`
fn record_key(mut input: Tokens<'_>) -> Parsed<'_, RecordKey> {
    let (name, parts) =
        input.read((qualified_name, phrase("=|SOURCE [IS]", many1(qualified_name))))?;
    let mut key = RecordKey {
        name,
        parts: parts.unwrap_or_default(),
        duplicates: false,
        descending: false,
        suppressed: None,
    };
    loop {
        if input.accept("[WITH] DUPLICATES") {
            key.duplicates = true;
        } else if input.accept("DESCENDING") {
            key.descending = true;
        } else if input.accept("SUPPRESS [WHEN] [ALL]") {
            key.suppressed = Some(input.read(literal)?);
        } else if !input.accept("ASCENDING") && !input.accept("[WITH] NO DUPLICATES") {
            return Ok((input, key));
        }
    }
}

/// `. [SAME ... | RERUN ... | MULTIPLE FILE ... | APPLY ...]... .`
///
/// Gives the files of each SAME RECORD AREA. APPLY PRINT-CONTROL makes a file text, and the other
/// clauses only tune a tape or a buffer.
pub fn i_o_control<'a>(input: Tokens<'a>, selects: &mut [Select]) -> Parsed<'a, Vec<Vec<Name>>> {
    let (mut input, ()) = period(input)?;
    let mut areas = Vec::new();
    while !at_header(input) {
        if input.accept("SAME RECORD [AREA] [FOR]") {
            areas.push(input.read(many1(name))?);
        } else if !input.accept(".") {
            if input.word() == "RERUN" {
                input.ignore(
                    "RERUN",
                    "no checkpoint is written",
                    "restart a failed run from its start",
                );
            }
            let (start, ()) = input.words("SAME|RERUN|MULTIPLE|APPLY")?;
            input = start.skip_until(|input| {
                matches!(input.word(), "SAME" | "RERUN" | "APPLY")
                    || input.is(Symbol::Period)
                    || input.next().word() == "DIVISION"
            });
            let holds = |word: &str| start.until(input).iter().any(|token| token.word() == word);
            for select in
                selects.iter_mut().filter(|it| holds("PRINT-CONTROL") && holds(&it.name.text))
            {
                select.organization = Organization::LineSequential;
            }
        }
    }
    Ok((input, areas))
}

/// `{FD | SD} name clause... .`
///
/// HP lets keys, ACCESS and FILE STATUS stand here. They are added to the file's SELECT.
pub fn description<'a>(
    mut input: Tokens<'a>,
    selects: &mut [Select],
) -> Parsed<'a, FileDescription> {
    let is_sort = input.word() == "SD";
    let name = input.read(after("FD|SD", name))?;
    let mut file = FileDescription { name, is_sort, ..FileDescription::default() };
    let mut spare = Select::default();
    let select = selects.iter_mut().find(|it| it.name.text == file.name.text).unwrap_or(&mut spare);
    file.code_set = select.code_set.take();
    while !input.is(Symbol::Period) {
        let after_record = input.next();
        let names_key = input.word() == "RECORD"
            && after_record.is_name()
            && !input.context.survey.is_constant(after_record.word())
            && select.organization == Organization::Indexed
            && select.record_key.is_none();
        let shared = [
            ("RECORD KEY", select.record_key.is_some()),
            ("ACCESS", select.access.is_some()),
            ("[FILE] STATUS", select.status.is_some()),
            ("ALTERNATE", false),
        ];
        (input, ()) = match shared.into_iter().find(|(clause, _)| input.words(clause).is_ok()) {
            Some((clause, true)) => {
                let clause = clause.replace(['[', ']'], "");
                let message =
                    format!("{clause} is given in both the SELECT and the FD of {}", file.name);
                return input.refuse(message, "remove one of the two");
            }
            Some(_) => select_clause(input, select)?,
            None if names_key || starts_access_mode(input, select) => select_clause(input, select)?,
            None => description_clause(input, &mut file)?,
        };
    }
    input.read(period)?;
    file.comments = input.passed_comments();
    Ok((input, file))
}

fn description_clause<'a>(mut input: Tokens<'a>, file: &mut FileDescription) -> Parsed<'a, ()> {
    if input.accept("[IS] EXTERNAL") {
        file.is_external = true;
    } else if input.accept("[IS] GLOBAL") {
        file.is_global = true;
    } else if input.accept("BLOCK [CONTAINS]") {
        file.has_block_size = true;
        input.read(block_size)?;
    } else if input.accept("RECORD") {
        (input, ()) = record_size(input, file)?;
    } else if input.accept("RECORDING [MODE] [IS]") {
        if !matches!(input.word(), "F" | "FIXED" | "V" | "VARIABLE" | "S" | "") {
            let what = format!("RECORDING MODE {}", input.word());
            input.ignore(&what, "the file is taken for one of mode V", "write F or V");
        }
        let is_fixed = matches!(&*input.read(any_word)?.text, "F" | "FIXED");
        file.recording = Some(if is_fixed { Recording::Fixed } else { Recording::Variable });
    } else if input.accept("LABEL RECORD|RECORDS [IS|ARE]") {
        input.read((words("[STANDARD|OMITTED]"), many0(name)))?;
    } else if input.accept("VALUE OF ID|FILE-ID [IS]") {
        file.id = Some(input.read(operand)?);
    } else if input.accept("VALUE OF") {
        input.read(many1((name, after("[IS]", operand))))?;
    } else if input.accept("REPORT|REPORTS [IS|ARE]") {
        file.reports.extend(input.read(super::report::listed)?);
    } else if input.word() == "STYLE" {
        file.style = Some((input.span(), input.read(super::report::style)?));
    } else if input.accept("DATA RECORD|RECORDS [IS|ARE]") {
        input.read(many1(name))?;
    } else if input.accept("LINAGE [IS]") {
        file.linage = Some(input.read(linage)?);
    } else if input.accept("CODE-SET [IS]") {
        file.code_set = Some(input.read(name)?);
    } else {
        return input.expected("an FD clause or a period");
    }
    Ok((input, ()))
}

/// `{CONTAINS [min TO] max | IS VARYING IN SIZE [FROM min] [TO max]} CHARACTERS [DEPENDING ON name]`
fn record_size<'a>(mut input: Tokens<'a>, file: &mut FileDescription) -> Parsed<'a, ()> {
    let is_varying = input.accept("[IS] VARYING [IN] [SIZE]");
    let (first, last) =
        input.read((opt(after("[CONTAINS|IS|FROM]", literal)), phrase("TO", literal)))?;
    file.is_varying = is_varying;
    (file.min_size, file.max_size) =
        if is_varying || last.is_some() { (first, last) } else { (None, first) };
    input.accept("[CHARACTERS]");
    file.depending_on = input.read(phrase("DEPENDING [ON]", qualified_name))?;
    Ok((input, ()))
}

/// `lines LINES [WITH FOOTING AT n] [LINES AT TOP n] [LINES AT BOTTOM n]`
fn linage(mut input: Tokens<'_>) -> Parsed<'_, Linage> {
    let mut linage = Linage { lines: input.read(operand)?, footing: None, top: None, bottom: None };
    input.accept("[LINES]");
    loop {
        let part = if input.accept("[WITH] FOOTING [AT]") {
            &mut linage.footing
        } else if input.accept("[LINES] [AT] TOP") {
            &mut linage.top
        } else if input.accept("[LINES] [AT] BOTTOM") {
            &mut linage.bottom
        } else {
            return Ok((input, linage));
        };
        *part = Some(input.read(operand)?);
    }
}

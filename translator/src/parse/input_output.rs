//! The statements that work on files.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::opt;
use nom::multi::many1;
use nom::sequence::terminated;

use super::condition::relational_operator;
use super::control::procedure_range;
use super::data::sort_keys;
use super::expression::{identifier, operand, qualified_name};
use super::input::{Parsed, Tokens};
use super::lock;
use super::terminal::{Production, after, flag, name, one_of, phrase, words};
use crate::program::{CloseOption, OpenMode, ReadRecord};
use crate::syntax::{
    Advancing, LockRequest, Name, Read, Sort, SortEnd, StatementKind, Write, WriteVerb,
};

pub fn open_mode(input: Tokens<'_>) -> Parsed<'_, OpenMode> {
    const MODES: &[(&str, OpenMode)] = &[
        ("INPUT", OpenMode::Input),
        ("OUTPUT", OpenMode::Output),
        ("I-O", OpenMode::InputOutput),
        ("EXTEND", OpenMode::Extend),
    ];
    one_of("INPUT|OUTPUT|I-O|EXTEND", MODES).parse(input)
}

/// `OPEN {mode [SHARING ...] {file [WITH NO REWIND | WITH LOCK]}...}...`
pub fn open(input: Tokens<'_>) -> Parsed<'_, StatementKind> {
    many1(open_in_one_mode).map(|groups| StatementKind::Open(groups.concat())).parse(input.next())
}

fn open_in_one_mode(input: Tokens<'_>) -> Parsed<'_, Vec<(OpenMode, Name)>> {
    let (mut input, mode) = open_mode(input)?;
    let sharing = lock::sharing(&mut input);
    let mut files = Vec::new();
    while files.is_empty() || input.is_name() {
        let file = input.read(name)?;
        if input.word() == "REVERSED" {
            let help = "sort the file the other way, or make it relative and READ PREVIOUS";
            input.ignore("REVERSED", &format!("{file} is read from its first record on"), help);
            input = input.next();
        } else {
            input.accept("[WITH] NO REWIND");
        }
        if let Some(written) = lock::in_statement(&mut input).or(sharing) {
            written.note(&file, LockRequest::Open(written.others, mode));
        }
        files.push((mode, file));
    }
    Ok((input, files))
}

/// `CLOSE {file [{REEL | UNIT} [FOR REMOVAL] | WITH NO REWIND | WITH LOCK]}...`
pub fn close(input: Tokens<'_>) -> Parsed<'_, StatementKind> {
    const OPTIONS: &[(&str, CloseOption)] = &[
        ("REEL|UNIT [WITH] NO REWIND", CloseOption::Reel),
        ("REEL|UNIT [FOR] [REMOVAL]", CloseOption::Reel),
        ("[WITH] NO REWIND", CloseOption::NoRewind),
        ("[WITH] LOCK", CloseOption::WithLock),
    ];
    let option = opt(one_of("a CLOSE option", OPTIONS)).map(|it| it.unwrap_or(CloseOption::Plain));
    many1((name, option)).map(StatementKind::Close).parse(input.next())
}

/// `UNLOCK file [ALL] [RECORD | RECORDS]`
pub fn unlock(input: Tokens<'_>) -> Parsed<'_, StatementKind> {
    terminated(name, words("[ALL] [RECORD|RECORDS]")).map(StatementKind::Unlock).parse(input.next())
}

/// `{READ | RETURN} file [NEXT | PREVIOUS] [RECORD] [INTO identifier] [KEY IS name]`
pub fn read(start: Tokens<'_>) -> Parsed<'_, StatementKind> {
    const DIRECTIONS: &[(&str, ReadRecord)] =
        &[("NEXT", ReadRecord::Next), ("PREVIOUS|PRIOR", ReadRecord::Previous)];
    let (mut input, file) = name(start.next())?;
    let direction = match input.next().word() {
        "SENTENCE" => None,
        _ => input.read(opt(one_of("NEXT|PREVIOUS", DIRECTIONS)))?,
    };
    let into = input.read(after("[RECORD]", phrase("INTO", identifier)))?;
    lock::of_record(&mut input, &file);
    let key = input.read(phrase("KEY [IS]", qualified_name))?;
    lock::of_record(&mut input, &file);
    let is_return = start.word() == "RETURN";
    Ok((input, StatementKind::Read(Box::new(Read { file, is_return, direction, into, key }))))
}

/// `{WRITE | REWRITE | RELEASE} {record | FILE file} [FROM operand] [advancing]`
pub fn write(start: Tokens<'_>) -> Parsed<'_, StatementKind> {
    let verb = match start.word() {
        "WRITE" => WriteVerb::Write,
        "REWRITE" => WriteVerb::Rewrite,
        _ => WriteVerb::Release,
    };
    let (mut input, (names_file, record, from)) =
        (flag("FILE"), qualified_name, phrase("FROM", operand)).parse(start.next())?;
    lock::of_record(&mut input, &record.name);
    let advancing = if verb == WriteVerb::Write { input.read(opt(advancing))? } else { None };
    lock::of_record(&mut input, &record.name);
    Ok((input, StatementKind::Write(Box::new(Write { verb, record, names_file, from, advancing }))))
}

/// `{BEFORE | AFTER} [ADVANCING] {PAGE | operand [LINES]}`
fn advancing(input: Tokens<'_>) -> Parsed<'_, Advancing> {
    let before = input.word() == "BEFORE";
    let count = terminated(operand, words("[LINE|LINES]"));
    after("BEFORE|AFTER [ADVANCING]", alt((words("PAGE").map(|()| None), count.map(Some))))
        .map(|lines| Advancing { before, lines })
        .parse(input)
}

/// `DELETE file [RECORD]` or `DELETE FILE file...`
pub fn delete(input: Tokens<'_>) -> Parsed<'_, StatementKind> {
    if input.next().word() == "FILE" {
        return many1(name).map(StatementKind::DeleteFile).parse(input.next().next());
    }
    terminated(name, words("[RECORD]")).map(StatementKind::Delete).parse(input.next())
}

/// `START file [FIRST | LAST | KEY relational-operator name]`
pub fn start(input: Tokens<'_>) -> Parsed<'_, StatementKind> {
    let (input, file) = name(input.next())?;
    if matches!(input.word(), "FIRST" | "LAST") {
        return Ok((
            input.next(),
            StatementKind::StartAtEnd { file, last: input.word() == "LAST" },
        ));
    }
    let (mut input, key) = phrase("KEY", (relational_operator, qualified_name)).parse(input)?;
    lock::of_record(&mut input, &file);
    Ok((input, StatementKind::Start { file, key }))
}

/// `{SORT | MERGE} name keys [WITH DUPLICATES IN ORDER] [COLLATING SEQUENCE IS name] [input output]`
pub fn sort(start: Tokens<'_>) -> Parsed<'_, StatementKind> {
    let (input, (subject, keys, _, collating, from, output)) = (
        identifier,
        sort_keys,
        opt(words("[WITH] DUPLICATES [IN] [ORDER]")),
        phrase("[COLLATING] SEQUENCE [IS]", name),
        sort_end("USING", "INPUT PROCEDURE [IS]"),
        sort_end("GIVING", "OUTPUT PROCEDURE [IS]"),
    )
        .parse(start.next())?;
    let is_merge = start.word() == "MERGE";
    let sort = Sort { subject, is_merge, keys, collating, input: from, output };
    Ok((input, StatementKind::Sort(Box::new(sort))))
}

/// `[files file... | procedure procedures]`
fn sort_end<'a>(
    files: &'static str,
    procedure: &'static str,
) -> impl Production<'a, Option<SortEnd>> {
    opt(alt((
        after(files, many1(name)).map(SortEnd::Files),
        after(procedure, procedure_range).map(|range| SortEnd::Procedure(Box::new(range))),
    )))
}

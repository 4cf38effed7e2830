//! Programs and their divisions. Any header before the PROCEDURE DIVISION may be missing.

use nom::Parser;
use nom::branch::alt;

use super::input::{Parsed, Tokens};
use super::terminal::{after, any_word, period, phrase, procedure_word, quoted_name};
use super::{configuration, data, file, procedure, report, screen};
use crate::diagnostic::Diagnostic;
use crate::source::TokenKind;
use crate::syntax::{Name, Program, SourceFile};

const MAX_NESTING: usize = 100;

/// `program...`
pub fn source_file(mut input: Tokens<'_>) -> SourceFile {
    let mut programs: Vec<Program> = Vec::new();
    loop {
        input.context.functions.borrow_mut().clear();
        input.context.aliases.borrow_mut().clear();
        input.context.screens.borrow_mut().clear();
        match program(input, 0) {
            Ok((rest, program)) => {
                programs.push(program);
                input = rest;
            }
            Err(error) => {
                input.report(&error);
                break;
            }
        }
        if input.rest.is_empty() {
            break;
        }
    }
    if let Some(last) = programs.last_mut() {
        last.closing_comments.extend(input.comments());
    }
    SourceFile { programs }
}

pub fn starts_program(input: Tokens<'_>) -> bool {
    matches!(input.word(), "PROGRAM-ID" | "FUNCTION-ID")
        || matches!(input.word(), "IDENTIFICATION" | "ID") && input.next().word() == "DIVISION"
}

/// Whether the text of the current program stops here.
pub fn ends_program(input: Tokens<'_>) -> bool {
    input.rest.is_empty()
        || starts_program(input)
        || input.word() == "END" && matches!(input.next().word(), "PROGRAM" | "FUNCTION")
}

/// `identification declaration... [procedure-division] [program... END PROGRAM name.]`
fn program(input: Tokens<'_>, depth: usize) -> Parsed<'_, Program> {
    if depth > MAX_NESTING {
        let message = format!("programs are nested past the limit of {MAX_NESTING}");
        return input.refuse(message, "end each program with END PROGRAM");
    }

    let (mut input, mut program) = identification(input)?;
    let outer_rounding = input.context.rounding.get();
    let mut storage = Storage::Working;
    while !ends_program(input) && input.word() != "PROCEDURE" {
        input = match declaration(input, &mut program, &mut storage) {
            Ok((rest, ())) => rest,
            Err(error) => match input.report(&error) {
                _ if is_unsupported_section(input) => input.skip_until(ends_program),
                place if matches!(input.kind(), Some(TokenKind::Exec(_))) => {
                    place.next().skip_until(|input| period(input).is_err())
                }
                place => place.past_period(),
            },
        };
    }

    if has_no_entries(&program) {
        program.comments.extend(input.comments());
    }
    (input, program.procedure) = procedure::division(input);
    program.locks = input.context.locks.take();
    while starts_program(input) {
        program.nested.push(input.read(|input| self::program(input, depth + 1))?);
    }
    if let Some(name) = input.read(phrase("END PROGRAM|FUNCTION", program_name))? {
        input.accept("[.]");
        if !name.text.eq_ignore_ascii_case(&program.name.text) {
            let message = format!("END PROGRAM {name} does not match PROGRAM-ID {}", program.name);
            let help = format!("write END PROGRAM {} first", program.name);
            input
                .context
                .diagnostics
                .borrow_mut()
                .push(Diagnostic::error(name.span, message, help));
        }
    } else if depth > 0 {
        let message = format!("program {} has no END PROGRAM", program.name);
        return input.refuse(message, "where a file holds several programs, end each of them");
    }
    input.context.rounding.set(outer_rounding);
    program.closing_comments = input.passed_comments();
    Ok((input, program))
}

fn program_name(input: Tokens<'_>) -> Parsed<'_, Name> {
    alt((quoted_name, procedure_word, any_word)).parse(input)
}

/// `[IDENTIFICATION DIVISION.] PROGRAM-ID. name [AS literal] [IS {COMMON | INITIAL | RECURSIVE}...].`
fn identification(mut input: Tokens<'_>) -> Parsed<'_, Program> {
    input.accept("IDENTIFICATION|ID DIVISION .");
    let is_function = input.accept("FUNCTION-ID");
    if !is_function {
        (input, ()) = input.words("PROGRAM-ID")?;
    }
    let (mut input, (name, external_name)) =
        (after("[.]", program_name), phrase("AS", quoted_name)).parse(input)?;
    let mut program = Program { name, external_name, is_function, ..Program::default() };
    input.accept("[IS]");
    loop {
        match input.word() {
            "COMMON" => program.is_common = true,
            "INITIAL" => program.is_initial = true,
            "RECURSIVE" => program.is_recursive = true,
            _ => break,
        }
        input = input.next();
    }
    input.accept("[PROGRAM]");
    // HP's mark of a version, for the linker.
    input.read(phrase("[WITH] IDENT", super::expression::literal))?;
    input.accept("[.]");
    program.comments = input.passed_comments();
    Ok((input, program))
}

/// The section that data entries now belong to.
#[derive(Clone, Copy)]
enum Storage {
    File,
    Working,
    Local,
    Linkage,
    Screen,
    Report,
}

fn has_no_entries(program: &Program) -> bool {
    let data = &program.data;
    program.selects.is_empty()
        && data.screens.is_empty()
        && [&data.working_storage, &data.local_storage, &data.linkage]
            .iter()
            .all(|it| it.is_empty())
}

fn is_unsupported_section(input: Tokens<'_>) -> bool {
    input.word() == "COMMUNICATION" && input.next().word() == "SECTION"
}

/// One header, paragraph or entry of the ENVIRONMENT or DATA DIVISION.
fn declaration<'a>(
    mut input: Tokens<'a>,
    program: &mut Program,
    storage: &mut Storage,
) -> Parsed<'a, ()> {
    if is_unsupported_section(input) {
        return input.unsupported(&format!("the {} SECTION", input.word()));
    }
    let rest = input.next();
    match input.word() {
        "ENVIRONMENT" | "DATA" => input.read(after("ENVIRONMENT|DATA DIVISION", period))?,
        "CONFIGURATION" | "INPUT-OUTPUT" | "FILE" => (input, ()) = section_header(rest)?,
        "FILE-CONTROL" => (input, ()) = period(rest)?,
        "SOURCE-COMPUTER" | "OBJECT-COMPUTER" => {
            (input, ()) = configuration::computer(rest, &mut program.configuration)?;
        }
        "SPECIAL-NAMES" => {
            (input, ()) = configuration::special_names(rest, &mut program.configuration)?;
        }
        "OPTIONS" => (input, ()) = configuration::options(rest)?,
        "REPOSITORY" => (input, ()) = configuration::repository(rest)?,
        "SELECT" => program.selects.push(input.read(file::select)?),
        "I-O-CONTROL" => {
            (input, program.same_record_areas) = file::i_o_control(rest, &mut program.selects)?
        }
        "FD" | "SD" => {
            *storage = Storage::File;
            program
                .data
                .files
                .push(input.read(|input| file::description(input, &mut program.selects))?);
        }
        word @ ("WORKING-STORAGE" | "LOCAL-STORAGE" | "LINKAGE") => {
            *storage = match word {
                "WORKING-STORAGE" => Storage::Working,
                "LOCAL-STORAGE" => Storage::Local,
                _ => Storage::Linkage,
            };
            (input, ()) = section_header(rest)?;
        }
        "SCREEN" => (*storage, (input, ())) = (Storage::Screen, section_header(rest)?),
        "REPORT" => (*storage, (input, ())) = (Storage::Report, section_header(rest)?),
        "RD" => {
            *storage = Storage::Report;
            // A faulty RD still takes its entries, so that they are read as a report's.
            program.data.reports.push(Default::default());
            let report = input.read(report::description)?;
            program.data.reports.pop();
            program.data.reports.push(report);
        }
        _ if matches!(storage, Storage::Screen) => {
            program.data.screens.push(input.read(screen::entry)?)
        }
        _ if matches!(storage, Storage::Report) => match program.data.reports.last_mut() {
            Some(report) => report.entries.push(input.read(report::entry)?),
            None => return input.expected("RD"),
        },
        _ if matches!(input.kind(), Some(TokenKind::Number(_))) => {
            let entry = input.read(data::entry)?;
            let data = &mut program.data;
            let entries = match (storage, data.files.last_mut()) {
                (Storage::File, Some(file)) => &mut file.entries,
                (Storage::File | Storage::Working | Storage::Report | Storage::Screen, _) => {
                    &mut data.working_storage
                }
                (Storage::Local, _) => &mut data.local_storage,
                (Storage::Linkage, _) => &mut data.linkage,
            };
            entries.push(entry);
        }
        _ => return input.expected("a level number or a header"),
    }
    if has_no_entries(program) {
        program.comments.extend(input.passed_comments());
    }
    Ok((input, ()))
}

/// `SECTION.`
fn section_header(input: Tokens<'_>) -> Parsed<'_, ()> {
    after("SECTION", period).parse(input)
}

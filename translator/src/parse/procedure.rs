//! The PROCEDURE DIVISION, down to sentences.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::opt;
use nom::multi::many1;

use super::call::passing;
use super::expression::{identifier, procedure_name, qualified_name};
use super::input::{Parsed, Tokens};
use super::input_output::open_mode;
use super::program::ends_program;
use super::statement::{block, resumes};
use super::terminal::{
    after, flag, name, period, phrase, procedure_word, quoted_name, small_number, words,
};
use crate::source::Symbol;
use crate::syntax::{
    Block, Identifier, Paragraph, Parameter, Passing, Procedure, ProcedureSection, Statement,
    StatementKind, Use, UseTarget, Watched,
};

/// `[header [DECLARATIVES. section... END DECLARATIVES.] {section... | paragraph...}]`
pub fn division(start: Tokens<'_>) -> (Tokens<'_>, Procedure) {
    let mut procedure = Procedure::default();
    let mut input = start;
    let mut chained = Vec::new();
    if input.word() == "PROCEDURE" {
        input = recover(input, header(input, &mut procedure, &mut chained));
    }
    if input.accept("DECLARATIVES .") {
        input = sections(input, &mut procedure.sections);
        procedure.declaratives = procedure.sections.len();
        input = recover(input, after("END DECLARATIVES", period).parse(input));
    }
    if !chained.is_empty() {
        // In a paragraph of its own, to which no statement can come back.
        let (span, kind) = (start.span(), StatementKind::Chain(chained));
        let sentences = vec![vec![Statement { span, comments: Vec::new(), kind, handlers: None }]];
        let paragraphs = vec![Paragraph { span, sentences, ..Paragraph::default() }];
        procedure.sections.push(ProcedureSection { paragraphs, ..ProcedureSection::default() });
    }
    input = sections(input, &mut procedure.sections);
    while !ends_program(input) {
        input = recover(input, input.refuse("END DECLARATIVES has no DECLARATIVES", "remove it"));
        input = sections(input, &mut procedure.sections);
    }
    if procedure.sections.len() == procedure.declaratives {
        let paragraphs = vec![Paragraph { span: start.span(), ..Paragraph::default() }];
        procedure.sections.push(ProcedureSection { paragraphs, ..ProcedureSection::default() });
    }
    procedure.tokens = start.at()..input.at();
    (input, procedure)
}

/// Goes on after `result`, or reports it and goes on after the next period.
fn recover<'a>(start: Tokens<'a>, result: Parsed<'a, ()>) -> Tokens<'a> {
    result.map_or_else(|error| start.report(&error).past_period(), |(rest, ())| rest)
}

/// `PROCEDURE DIVISION [USING parameter... | CHAINING name...] [RETURNING name].`
fn header<'a>(
    input: Tokens<'a>,
    procedure: &mut Procedure,
    chained: &mut Vec<Identifier>,
) -> Parsed<'a, ()> {
    let (mut input, ()) = input.words("PROCEDURE DIVISION")?;
    if input.is_name() && input.word() != "CHAINING" {
        // A calling convention, of which Rust has only one.
        input = if input.next().word() == "USING" { input.next() } else { input };
    }
    chained.extend(input.read(phrase("CHAINING", many1(qualified_name)))?.into_iter().flatten());
    procedure.parameters = input.read(parameters)?;
    if !input.accept("RETURNING OMITTED") {
        procedure.returning = input.read(phrase("RETURNING|GIVING", qualified_name))?;
    }
    period(input)
}

/// `[USING {[BY REFERENCE | BY VALUE] [OPTIONAL] name}...]`
fn parameters(input: Tokens<'_>) -> Parsed<'_, Vec<Parameter>> {
    let parameter = (opt(passing), after("[OPTIONAL]", qualified_name));
    let (input, listed) = phrase("USING", many1(parameter)).parse(input)?;
    let mut by_value = false;
    let parameters = listed.into_iter().flatten().map(|(passing, name)| {
        by_value = passing.map_or(by_value, |passing| passing == Passing::Value);
        Parameter { name, by_value }
    });
    Ok((input, parameters.collect()))
}

fn ends_sections(input: Tokens<'_>) -> bool {
    ends_program(input) || input.word() == "END" && input.next().word() == "DECLARATIVES"
}

fn starts_section(input: Tokens<'_>) -> bool {
    input.next().word() == "SECTION" && procedure_word(input).is_ok()
}

fn sections<'a>(mut input: Tokens<'a>, sections: &mut Vec<ProcedureSection>) -> Tokens<'a> {
    while !ends_sections(input) {
        let start = input;
        let mut section = ProcedureSection::default();
        if starts_section(input) {
            input = recover(input, section_header(input, &mut section));
            section.comments = input.passed_comments();
        }
        let body = input.at();
        while !ends_sections(input) && !starts_section(input) {
            let paragraph;
            (input, paragraph) = self::paragraph(input);
            section.paragraphs.push(paragraph);
        }
        if section.paragraphs.is_empty() {
            section.paragraphs.push(Paragraph { span: start.span(), ..Paragraph::default() });
        }
        section.tokens = body..input.at();
        sections.push(section);
    }
    input
}

/// `name SECTION [segment]. [USE ... .]`
fn section_header<'a>(mut input: Tokens<'a>, section: &mut ProcedureSection) -> Parsed<'a, ()> {
    section.name = Some(input.read(procedure_word)?);
    section.segment = input.read(after("SECTION", opt(small_number)))?.unwrap_or(0);
    input.read(period)?;
    if input.accept("USE") {
        section.purpose = Some(input.read(use_statement)?);
        input.read(period)?;
    }
    Ok((input, ()))
}

/// `[GLOBAL] AFTER STANDARD {ERROR | EXCEPTION} PROCEDURE ON {mode | file...}`, or
/// `[GLOBAL] BEFORE REPORTING group...`, or
/// `FOR DEBUGGING ON {ALL PROCEDURES | [ALL REFERENCES OF] name}...`
fn use_statement(mut input: Tokens<'_>) -> Parsed<'_, Use> {
    if input.accept("[GLOBAL] BEFORE REPORTING") {
        return many1(qualified_name).map(Use::BeforeReporting).parse(input);
    }
    if input.accept("[FOR] DEBUGGING [ON]") {
        let watched = alt((
            words("ALL PROCEDURES").map(|()| Watched::AllProcedures),
            after("ALL [REFERENCES] [OF]", identifier).map(Watched::AllReferences),
            procedure_name.map(Watched::Named),
        ));
        return many1(watched).map(Use::Debugging).parse(input);
    }
    let target = alt((open_mode.map(UseTarget::Mode), many1(name).map(UseTarget::Files)));
    (flag("GLOBAL"), after("[AFTER] [STANDARD] ERROR|EXCEPTION [PROCEDURE] [ON]", target))
        .map(|(is_global, target)| Use::Error { is_global, target })
        .parse(input)
}

fn starts_paragraph(input: Tokens<'_>) -> bool {
    input.next().is(Symbol::Period) && procedure_word(input).is_ok()
}

pub fn starts_entry(input: Tokens<'_>) -> bool {
    input.word() == "ENTRY" && !input.is_name()
}

/// `[name. | ENTRY literal [USING ...]] sentence...`
fn paragraph(mut input: Tokens<'_>) -> (Tokens<'_>, Paragraph) {
    let mut paragraph = Paragraph { span: input.span(), ..Paragraph::default() };
    if starts_paragraph(input) {
        paragraph.name = input.read(procedure_word).ok();
        input = input.next();
    } else if starts_entry(input) {
        let entry = (quoted_name, parameters).map(|entry| paragraph.entry = Some(entry));
        let result = after("ENTRY", entry).parse(input);
        input = recover(input, result);
    }
    paragraph.comments = input.passed_comments();
    while ![ends_sections, starts_section, starts_paragraph, starts_entry]
        .iter()
        .any(|it| it(input))
    {
        let statements;
        (input, statements) = sentence(input);
        if !statements.is_empty() {
            paragraph.sentences.push(statements);
        }
    }
    (input, paragraph)
}

/// `statement... .`
fn sentence(mut input: Tokens<'_>) -> (Tokens<'_>, Block) {
    let recovering = &input.context.recovering;
    recovering.set(false);
    let mut statements = Vec::new();
    loop {
        match input.read(block) {
            Ok(first) if statements.is_empty() => statements = first,
            more => statements.extend(more.into_iter().flatten()),
        }
        if input.accept(".") || ends_sections(input) || starts_entry(input) {
            return (input, statements);
        }
        if let (false, Err(error)) = (recovering.replace(true), input.expected::<()>("a statement"))
        {
            input = input.report(&error);
        }
        if !resumes(input) {
            input = input.next().skip_until(resumes);
        }
    }
}

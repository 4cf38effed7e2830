//! The CONFIGURATION SECTION.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::{opt, verify};
use nom::multi::{many0, many1};

use super::arithmetic::rounding_mode;
use super::expression::{literal, qualified_name};
use super::input::{Parsed, Tokens};
use super::terminal::{
    after, any_word, flag, name, one_of, period, phrase, quoted_name, small_number,
};
use crate::program::INTRINSICS;
use crate::source::{Symbol, TokenKind};
use crate::syntax::{Alphabet, Characters, Configuration, Expr, Name, SpecialName};

/// Whether a paragraph of the ENVIRONMENT DIVISION can go no further.
pub fn at_header(input: Tokens<'_>) -> bool {
    matches!(input.next().word(), "DIVISION" | "SECTION")
        || matches!(
            input.word(),
            "SOURCE-COMPUTER" | "OBJECT-COMPUTER" | "SPECIAL-NAMES" | "REPOSITORY" | "FILE-CONTROL"
        )
        || matches!(input.word(), "SELECT" | "I-O-CONTROL" | "FD" | "SD" | "PROGRAM-ID" | "END")
        || input.rest.is_empty()
}

/// `. [ARITHMETIC ...] [DEFAULT ROUNDED MODE IS mode] [ENTRY-CONVENTION ...] [INTERMEDIATE ...] [.]`
pub fn options(input: Tokens<'_>) -> Parsed<'_, ()> {
    let (mut input, ()) = period(input)?;
    loop {
        let start = input;
        if input.accept("DEFAULT ROUNDED [MODE] [IS]") {
            input.context.rounding.set(Some(input.read(rounding_mode)?));
        } else if input.accept("ARITHMETIC [IS] NATIVE") || input.accept(".") {
        } else if input.accept("ENTRY-CONVENTION [IS]") {
            input.read(any_word)?;
        } else if input.accept("ARITHMETIC [IS]") || input.accept("INTERMEDIATE ROUNDING [IS]") {
            input.read(any_word)?;
            let outcome = "intermediate results keep all their digits";
            start.ignore(start.word(), outcome, "store each step that is to be rounded");
        } else {
            return Ok((input, ()));
        }
    }
}

/// `. [computer] [WITH DEBUGGING MODE] [MEMORY ...] [COLLATING SEQUENCE IS name] [SEGMENT-LIMIT ...].`
pub fn computer<'a>(input: Tokens<'a>, configuration: &mut Configuration) -> Parsed<'a, ()> {
    let (mut input, ()) = period(input)?;
    while !at_header(input) {
        if input.accept("[WITH] DEBUGGING MODE") {
            configuration.debugging_mode = true;
        } else if input.accept("[PROGRAM] [COLLATING] SEQUENCE [IS]") {
            configuration.collating = Some(input.read(name)?);
        } else if input.is(Symbol::Period) {
            return period(input);
        } else {
            match input.word() {
                word @ ("ALPHABET" | "CURRENCY" | "CURSOR" | "DECIMAL-POINT") => {
                    input.ignore(
                        word,
                        "it is outside SPECIAL-NAMES",
                        "put `SPECIAL-NAMES.` before it",
                    );
                }
                word @ "CLASSIFICATION" => {
                    input.ignore(word, "letters are those of ASCII", "declare a CLASS for others");
                }
                _ => {}
            }
            // The computer's name, its memory and the segment limit change nothing.
            input = input.next();
        }
    }
    Ok((input, ()))
}

/// `. [clause]... .`
pub fn special_names<'a>(input: Tokens<'a>, configuration: &mut Configuration) -> Parsed<'a, ()> {
    let (mut input, ()) = period(input)?;
    while !at_header(input) {
        if !input.accept(".") {
            (input, ()) = special_name(input, &mut configuration.special_names)?;
        }
    }
    Ok((input, ()))
}

fn special_name<'a>(mut input: Tokens<'a>, names: &mut Vec<SpecialName>) -> Parsed<'a, ()> {
    match input.word() {
        "DECIMAL-POINT" => {
            (input, ()) = input.words("DECIMAL-POINT [IS] COMMA")?;
            names.push(SpecialName::DecimalComma);
        }
        "CURRENCY" => {
            names.push(SpecialName::Currency(input.read(after("CURRENCY [SIGN] [IS]", literal))?));
            if input.words("[WITH] PICTURE").is_ok() {
                return input.unsupported("CURRENCY SIGN WITH PICTURE SYMBOL");
            }
        }
        "ALPHABET" => {
            let (name, alphabet) =
                input.read((after("ALPHABET", name), after("[IS]", alphabet)))?;
            names.push(SpecialName::Alphabet(name, alphabet));
        }
        "CLASS" => {
            let (name, ranges) =
                input.read((after("CLASS", name), after("[IS]", many1(characters))))?;
            names.push(SpecialName::Class(name, ranges));
        }
        "SYMBOLIC" => {
            let groups = after("SYMBOLIC [CHARACTERS|CHARACTER]", many1(symbolic_characters));
            let (groups, alphabet) = input.read((groups, phrase("IN", name)))?;
            let ordinals = groups.into_iter().flatten().collect();
            names.push(SpecialName::Symbolic { ordinals, alphabet });
        }
        // Nothing that is translated depends on a locale or on a calling convention.
        "LOCALE" if input.next().is_name() => {
            input.read((after("LOCALE", name), after("[IS]", literal)))?;
        }
        "CALL-CONVENTION" => {
            input.read((after("CALL-CONVENTION", literal), after("[IS]", name)))?;
        }
        "CURSOR" => {
            names.push(SpecialName::Cursor(input.read(after("CURSOR [IS]", qualified_name))?))
        }
        "CRT" => names
            .push(SpecialName::CrtStatus(input.read(after("CRT [STATUS] [IS]", qualified_name))?)),
        "NUMERIC" => {
            (input, ()) = input.words("NUMERIC SIGN [IS] TRAILING SEPARATE [CHARACTER]")?;
            names.push(SpecialName::SeparateSigns);
        }
        _ if matches!(input.kind(), Some(TokenKind::Text(_))) => {
            let (value, name) = input.read((literal, after("[IS]", name)))?;
            names.push(SpecialName::Literal(value, name));
        }
        _ => names.push(input.read(mnemonic)?),
    }
    Ok((input, ()))
}

/// `NATIVE | STANDARD-1 | STANDARD-2 | ASCII | EBCDIC | characters...`
fn alphabet(input: Tokens<'_>) -> Parsed<'_, Alphabet> {
    const NAMED: &[(&str, Alphabet)] = &[
        ("NATIVE", Alphabet::Native),
        ("STANDARD-1|STANDARD-2|ASCII", Alphabet::Ascii),
        ("EBCDIC", Alphabet::Ebcdic),
    ];
    alt((one_of("an alphabet", NAMED), many1(characters).map(Alphabet::Listed))).parse(input)
}

/// `literal [THRU literal | {ALSO literal}...]`
fn characters(input: Tokens<'_>) -> Parsed<'_, Characters> {
    // A name here starts the next clause.
    let first = verify(literal, |first: &Expr| first.as_identifier().is_none());
    (first, phrase("THRU|THROUGH", literal), many0(after("ALSO", literal)))
        .map(|(first, last, also)| Characters { first, last, also })
        .parse(input)
}

/// `name... [IS | ARE] ordinal...`
fn symbolic_characters(start: Tokens<'_>) -> Parsed<'_, Vec<(Name, Expr)>> {
    fn ordinal(input: Tokens<'_>) -> Parsed<'_, Expr> {
        match input.kind() {
            Some(TokenKind::Number(_)) => literal(input),
            _ => input.expected("a number"),
        }
    }
    let (input, (names, ordinals)) =
        (many1(name), after("[IS|ARE]", many1(ordinal))).parse(start)?;
    if names.len() != ordinals.len() {
        let message = "SYMBOLIC CHARACTERS needs as many numbers as names";
        return start.refuse(message, "give each name one number");
    }
    Ok((input, names.into_iter().zip(ordinals).collect()))
}

/// `system-name [IS name] [{ON | OFF} [STATUS] [IS] name]...`
fn mnemonic(mut input: Tokens<'_>) -> Parsed<'_, SpecialName> {
    let mut system = input.read(any_word)?;
    if system.text == "SWITCH" {
        system.text = format!("SWITCH-{}", input.read(small_number)?);
    }
    let state = (one_of("ON|OFF", &[("ON", true), ("OFF", false)]), after("[STATUS] [IS]", name));
    let (input, (name, states)) = (opt(after("[IS]", name)), many0(state)).parse(input)?;
    if name.is_none() && states.is_empty() {
        return input.expected("a mnemonic name");
    }
    Ok((input, SpecialName::Mnemonic { system, name, states }))
}

/// `. [FUNCTION {ALL | name...} [INTRINSIC] [AS literal] | PROGRAM name [AS literal]]... .`
pub fn repository(input: Tokens<'_>) -> Parsed<'_, ()> {
    let (mut input, ()) = period(input)?;
    let mut functions = input.context.functions.borrow_mut();
    while !at_header(input) {
        if input.accept("FUNCTION ALL INTRINSIC") {
            let names = INTRINSICS.iter().map(|function| function.name);
            functions.extend(names.chain(["LENGTH", "BYTE-LENGTH"]).map(String::from));
        } else if input.accept("PROGRAM") {
            let (name, own) = input.read((name, phrase("AS", quoted_name)))?;
            let own = own.map_or_else(|| name.text.clone(), |own| own.text);
            input.context.aliases.borrow_mut().insert(name.text, own);
        } else if !input.accept(".") {
            let listed = verify(any_word, |word: &Name| {
                !matches!(&*word.text, "INTRINSIC" | "FUNCTION" | "PROGRAM" | "AS")
            });
            let (names, _) = input.read((after("FUNCTION", many1(listed)), flag("INTRINSIC")))?;
            functions.extend(names.iter().map(|name| name.text.clone()));
            // A FUNCTION-ID in this file is found by that name, whatever it is for a linker.
            let own = input.read(phrase("AS", quoted_name))?;
            if let (Some(own), Some(name)) = (own, names.last()) {
                input.context.aliases.borrow_mut().insert(name.text.clone(), own.text);
            }
        }
    }
    Ok((input, ()))
}

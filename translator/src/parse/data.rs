//! Data description entries.

use std::mem::replace;

use nom::Parser;
use nom::combinator::opt;
use nom::multi::{many0, many1};

use super::expression::{expression, left_to_right, literal, operand, qualified_name};
use super::input::{Parsed, Tokens, spelling};
use super::terminal::{
    after, flag, name, one_of, period, phrase, picture_string, quoted_name, small_number, words,
};
use crate::program::Sign;
use crate::source::Symbol;
use crate::syntax::{DataEntry, Expr, ExprKind, Occurs, SortKey, Usage};

/// `level [name | FILLER]`
pub fn level_and_name(
    start: Tokens<'_>,
    may_be_name: fn(Tokens<'_>) -> bool,
) -> Parsed<'_, DataEntry> {
    let (mut input, level) = small_number(start)?;
    if !matches!(level, 1..=49 | 66 | 77 | 78 | 88) {
        let help = "use 01 to 49, 66, 77, 78 or 88";
        return start.refuse(format!("{level} is not a level number"), help);
    }
    let mut entry = DataEntry { level, span: start.span(), ..DataEntry::default() };
    if input.is_name() && may_be_name(input)
        || matches!(level, 66 | 78 | 88) && input.word() != "FILLER"
    {
        entry.span = input.span();
        entry.name = Some(input.read(name)?);
    } else if !input.accept("FILLER")
        && may_be_name(input)
        && matches!(input.next().word(), "PIC" | "PICTURE")
    {
        // Without this, a reserved word would be reported as a faulty clause.
        if usage(input).is_err() {
            return input.expected("a name");
        }
    }
    Ok((input, entry))
}

/// `level [name | FILLER] clause... .`
pub fn entry(start: Tokens<'_>) -> Parsed<'_, DataEntry> {
    let (mut input, mut entry) = level_and_name(start, |_| true)?;
    let mut clauses = Vec::new();
    while !input.is(Symbol::Period) {
        let (rest, is_repeated) = clause(input, &mut entry)?;
        if is_repeated {
            return input
                .refuse("this clause is given twice", "remove one, or add a missing period");
        }
        if !matches!(input.word(), "VALUE" | "VALUES") {
            clauses.extend(input.until(rest).iter().map(|token| spelling(&token.kind)));
        }
        input = rest;
    }
    input.read(period)?;
    entry.clauses = clauses.join(" ");
    entry.tokens = start.at()..input.at();
    entry.comments = input.passed_comments();
    Ok((input, entry))
}

/// Adds one clause to `entry`, and says whether it had that clause already.
pub fn clause<'a>(mut input: Tokens<'a>, entry: &mut DataEntry) -> Parsed<'a, bool> {
    input.accept("[IS]");
    let start = input;
    input = input.next();
    let is_repeated = match start.word() {
        "PIC" | "PICTURE" => {
            entry.picture.replace(input.read(after("[IS]", picture_string))?).is_some()
        }
        "VALUE" | "VALUES" if entry.level != 78 => {
            let values = input.read(after("[IS|ARE]", values))?;
            entry.when_false = input.read(phrase("[WHEN] [SET] [TO] FALSE [IS]", operand))?;
            !replace(&mut entry.values, values).is_empty()
        }
        "VALUE" | "CONSTANT" => {
            entry.level = 78;
            let value = if start.word() == "VALUE" { left_to_right } else { expression };
            input.context.in_constant.set(true);
            let value = input.read(after("[IS] [GLOBAL] [AS]", value));
            input.context.in_constant.set(false);
            !replace(&mut entry.values, vec![(value?, None)]).is_empty()
        }
        "REDEFINES" => entry.redefines.replace(input.read(name)?).is_some(),
        "RENAMES" => {
            let range = input.read((qualified_name, phrase("THRU|THROUGH", qualified_name)))?;
            entry.renames.replace(range).is_some()
        }
        "OCCURS" => entry.occurs.replace(input.read(occurs)?).is_some(),
        "SIGN" | "LEADING" | "TRAILING" => {
            input = start;
            entry.sign.replace(input.read(sign)?).is_some()
        }
        "JUST" | "JUSTIFIED" => input.accept("[RIGHT]") && replace(&mut entry.is_justified, true),
        "SYNC" | "SYNCHRONIZED" | "SYNCHRONISED" => {
            input.accept("[LEFT|RIGHT]") && replace(&mut entry.is_synchronized, true)
        }
        "BLANK" => {
            input.read(words("[WHEN] ZERO|ZEROS|ZEROES"))?;
            replace(&mut entry.is_blank_when_zero, true)
        }
        "EXTERNAL" => {
            entry.external_name = input.read(phrase("AS", quoted_name))?;
            replace(&mut entry.is_external, true)
        }
        "GLOBAL" => replace(&mut entry.is_global, true),
        "BASED" => replace(&mut entry.is_based, true),
        "TYPEDEF" => input.accept("[STRONG]") && replace(&mut entry.is_typedef, true),
        "TYPE" | "SAME" => {
            entry.like.replace(input.read(after("[TO|AS]", qualified_name))?).is_some()
        }
        "GROUP-USAGE" => {
            input.read(words("[IS] NATIONAL"))?;
            replace(&mut entry.is_national_group, true)
        }
        "VOLATILE" => false,
        "ANY" if input.accept("LENGTH") => replace(&mut entry.is_any_length, true),
        "ANY" if input.accept("NUMERIC") => replace(&mut entry.is_any_numeric, true),
        "ANY" => return start.unsupported(&format!("ANY {}", input.word())),
        _ => {
            input = start;
            let is_announced = input.accept("USAGE [IS]");
            match input.read(opt(usage))? {
                Some(usage) => entry.usage.replace(usage).is_some(),
                None if is_announced => entry.like.replace(input.read(qualified_name)?).is_some(),
                None => return input.expected("a clause or a period"),
            }
        }
    };
    Ok((input, is_repeated))
}

/// `{literal [THRU literal]}...`
fn values(input: Tokens<'_>) -> Parsed<'_, Vec<(Expr, Option<Expr>)>> {
    fn value(input: Tokens<'_>) -> Parsed<'_, Expr> {
        // A usage word that is not reserved may follow the literal.
        if input.is_name() && !input.context.survey.declares(input.word()) && usage(input).is_ok() {
            input.expected("a literal")
        } else if input.word() == "REFERENCE" {
            let (rest, item) = after("REFERENCE [OF]", qualified_name).parse(input)?;
            Ok((rest, Expr::new(ExprKind::AddressOf(item), input.span_until(rest))))
        } else if input.word() == "EXTERNAL" && input.next().is_name() {
            let (rest, symbol) = name(input.next())?;
            Ok((rest, Expr::new(ExprKind::Symbol(symbol), input.span_until(rest))))
        } else {
            operand(input)
        }
    }
    many1((value, phrase("THRU|THROUGH", value))).parse(input)
}

pub fn usage(start: Tokens<'_>) -> Parsed<'_, Usage> {
    let mut input = start.next();
    let mut native = |bytes| {
        let signed = !input.accept("UNSIGNED") && input.accept("[SIGNED]");
        Usage::Native { bytes, signed }
    };
    let c_integer = |word: &str, bytes| Usage::Native { bytes, signed: word.starts_with("SIGNED") };
    let usage = match start.word() {
        "DISPLAY" => Usage::Display,
        "NATIONAL" => Usage::National,
        "COMP" | "COMPUTATIONAL" | "COMP-4" | "COMPUTATIONAL-4" | "BINARY" => Usage::Binary,
        "COMP-3" | "COMPUTATIONAL-3" | "PACKED-DECIMAL" => Usage::Packed,
        "COMP-0" | "COMPUTATIONAL-0" => Usage::Comp0,
        "COMP-6" | "COMPUTATIONAL-6" => Usage::Comp6,
        "COMP-5" | "COMPUTATIONAL-5" => Usage::Comp5,
        "COMP-X" | "COMPUTATIONAL-X" | "COMP-N" => Usage::CompX,
        "COMP-1" | "COMPUTATIONAL-1" | "FLOAT-SHORT" | "FLOAT" => Usage::Float,
        "COMP-2" | "COMPUTATIONAL-2" | "FLOAT-LONG" | "FLOAT-EXTENDED" | "DOUBLE" => Usage::Double,
        "INDEX" => Usage::Index,
        "POINTER" | "POINTER-64" => Usage::Pointer,
        word @ ("PROGRAM-POINTER" | "PROCEDURE-POINTER" | "FUNCTION-POINTER")
            if !start.context.survey.declares(word) =>
        {
            Usage::Pointer
        }
        "BINARY-CHAR" => native(1),
        "BINARY-SHORT" => native(2),
        "BINARY-LONG" | "BINARY-INT" => native(4),
        "BINARY-DOUBLE" | "BINARY-LONG-LONG" | "BINARY-C-LONG" => native(8),
        word @ ("SIGNED-SHORT" | "UNSIGNED-SHORT") => c_integer(word, 2),
        word @ ("SIGNED-INT" | "UNSIGNED-INT") => c_integer(word, 4),
        word @ ("SIGNED-LONG" | "UNSIGNED-LONG") => c_integer(word, 8),
        word @ ("DISPLAY-1" | "BIT" | "FLOAT-DECIMAL-16" | "FLOAT-DECIMAL-34")
            if !(start.is_name() && start.context.survey.declares(word)) =>
        {
            return start.unsupported(&format!("USAGE {word}"));
        }
        _ => return start.expected("a usage"),
    };
    Ok((input, usage))
}

/// `[SIGN IS] {LEADING | TRAILING} [SEPARATE CHARACTER]`
pub fn sign(input: Tokens<'_>) -> Parsed<'_, Sign> {
    const SIGNS: &[(&str, Sign)] = &[
        ("LEADING SEPARATE [CHARACTER]", Sign::LeadingSeparate),
        ("TRAILING SEPARATE [CHARACTER]", Sign::TrailingSeparate),
        ("LEADING", Sign::Leading),
        ("TRAILING", Sign::Trailing),
    ];
    after("[SIGN] [IS]", one_of("LEADING|TRAILING", SIGNS)).parse(input)
}

/// `[min TO] max [TIMES] [DEPENDING ON name] [keys]... [INDEXED BY name...]`
fn occurs(mut input: Tokens<'_>) -> Parsed<'_, Occurs> {
    let (first, last, ()) = input.read((literal, phrase("TO", literal), words("[TIMES]")))?;
    let (min, max) = match last {
        Some(last) => (Some(first), last),
        None => (None, first),
    };
    let depending_on = input.read(phrase("DEPENDING [ON]", qualified_name))?;
    let (mut keys, indexes, later_keys) =
        input.read((sort_keys, phrase("INDEXED [BY]", many1(name)), sort_keys))?;
    keys.extend(later_keys);
    Ok((input, Occurs { min, max, depending_on, keys, indexes: indexes.unwrap_or_default() }))
}

/// `[[ON] {ASCENDING | DESCENDING} [KEY] [IS] [name]...]...`
pub fn sort_keys(mut input: Tokens<'_>) -> Parsed<'_, Vec<SortKey>> {
    let mut keys = Vec::new();
    while input.words("[ON] ASCENDING|DESCENDING").is_ok() {
        let (descending, items) = input.read((
            after("[ON] [ASCENDING]", flag("DESCENDING")),
            after("[KEY] [IS]", many0(qualified_name)),
        ))?;
        if items.is_empty() {
            keys.push(SortKey { item: None, descending });
        }
        keys.extend(items.into_iter().map(|item| SortKey { item: Some(item), descending }));
    }
    Ok((input, keys))
}

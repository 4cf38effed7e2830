//! JSON GENERATE and XML GENERATE.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::opt;
use nom::multi::{many1, separated_list1};

use super::expression::{identifier, literal, operand, qualified_name};
use super::input::{Parsed, Tokens};
use super::terminal::{after, one_of, phrase, quoted_name, words};
use crate::syntax::{Conversion, Generate, StatementKind, Suppression, XmlRole};

/// `{JSON | XML} GENERATE identifier FROM identifier [phrase]...`
pub fn generate(start: Tokens<'_>) -> Parsed<'_, StatementKind> {
    let (mut input, (target, source)) =
        (identifier, after("FROM", identifier)).parse(start.next().next())?;
    let is_xml = start.word() == "XML";
    let mut generate = Generate { is_xml, target, source, ..Generate::default() };
    loop {
        if input.accept("COUNT [BYTES|CHARACTERS] [IN]") {
            generate.count = Some(input.read(identifier)?);
        } else if input.accept("[WITH] ENCODING") {
            generate.encoding = Some(input.read(operand)?);
        } else if input.accept("NAME [OF]") {
            let name = alt((words("OMITTED").map(|()| None), quoted_name.map(Some)));
            generate.names.extend(input.read(many1((qualified_name, after("[IS]", name))))?);
        } else if input.next().word() != "PRINTING" && input.accept("SUPPRESS") {
            generate.suppressions.extend(input.read(many1(suppression))?);
        } else if !is_xml && input.accept("CONVERTING") {
            generate.conversions.extend(input.read(separated_list1(words("ALSO"), conversion))?);
        } else if is_xml && input.accept("[WITH] XML-DECLARATION") {
            generate.has_declaration = true;
        } else if is_xml && input.accept("[WITH] ATTRIBUTES") {
            generate.prefers_attributes = true;
        } else if is_xml && input.accept("NAMESPACE [IS]") {
            generate.namespace = Some(input.read(operand)?);
            generate.prefix = input.read(phrase("NAMESPACE-PREFIX [IS]", operand))?;
        } else if is_xml && input.accept("TYPE [OF]") {
            generate.roles.extend(input.read(many1((qualified_name, after("[IS]", role))))?);
        } else {
            return Ok((input, StatementKind::Generate(Box::new(generate))));
        }
    }
}

fn role(input: Tokens<'_>) -> Parsed<'_, XmlRole> {
    const ROLES: &[(&str, XmlRole)] = &[
        ("ATTRIBUTE", XmlRole::Attribute),
        ("ELEMENT", XmlRole::Element),
        ("CONTENT", XmlRole::Content),
    ];
    one_of("ATTRIBUTE|ELEMENT|CONTENT", ROLES).parse(input)
}

/// `identifier [when] | [EVERY [NUMERIC | NONNUMERIC] [role]] when`
fn suppression(mut input: Tokens<'_>) -> Parsed<'_, Suppression> {
    const CLASSES: &[(&str, bool)] = &[("NUMERIC", true), ("NONNUMERIC", false)];
    let mut suppression = Suppression::default();
    if input.accept("EVERY") {
        (suppression.is_numeric, suppression.role) =
            input.read((opt(one_of("NUMERIC|NONNUMERIC", CLASSES)), opt(role)))?;
    } else if input.word() != "WHEN" {
        suppression.item = Some(input.read(qualified_name)?);
    }
    // Any other WHEN belongs to an EVALUATE or a SEARCH around the statement.
    while input.words(if suppression.when.is_empty() { "WHEN" } else { "[OR]" }).is_ok() {
        let mut rest = input;
        rest.accept("WHEN|OR");
        let is_figurative = ["ZERO", "SPACE", "LOW-VALUE", "HIGH-VALUE"]
            .iter()
            .any(|word| rest.word().starts_with(word) && !rest.is_name());
        if !is_figurative {
            break;
        }
        suppression.when.push(rest.read(literal)?);
        input = rest;
    }
    match suppression {
        Suppression { item: None, ref when, .. } if when.is_empty() => input.expected("WHEN"),
        _ => Ok((input, suppression)),
    }
}

/// `identifier [TO] [JSON] {BOOLEAN | BOOL | NULL} [USING] operand`
fn conversion(input: Tokens<'_>) -> Parsed<'_, Conversion> {
    const KINDS: &[(&str, bool)] = &[("BOOLEAN|BOOL", true), ("NULL", false)];
    (qualified_name, after("[TO] [JSON]", one_of("BOOLEAN|NULL", KINDS)), after("[USING]", operand))
        .map(|(item, is_boolean, using)| Conversion { item, is_boolean, using })
        .parse(input)
}

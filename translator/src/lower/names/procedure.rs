//! The names that paragraphs and sections give to methods, labels and variants.

use std::iter::once_with;

use super::case::{Scope, camel, snake, split_number};
use super::reserved::is_free_of_conventions;
use crate::lower::method::{Method, Title};
use crate::program::*;

/// A paragraph's name without its leading number; an unnamed one goes by its section.
pub fn procedure_word(program: &Program, paragraph: ParagraphId) -> String {
    let word = full_word(program, paragraph);
    split_number(word).map_or(word, |(_, rest)| rest).to_owned()
}

/// The header under which a paragraph's statements stand.
pub fn heading(program: &Program, paragraph: ParagraphId) -> String {
    let word = full_word(program, paragraph);
    let section = program[paragraph].section.filter(|_| program[paragraph].name.is_none());
    let is_section = section.is_some_and(|section| program[section].name == word);
    if is_section { format!("{word} SECTION") } else { word.to_owned() }
}

pub fn full_word(program: &Program, paragraph: ParagraphId) -> &str {
    let section = program[paragraph].section.map(|section| &program[section].name);
    let entry = || program.entries.iter().find(|entry| entry.start == paragraph)?.name.as_ref();
    program[paragraph]
        .name
        .as_ref()
        .or_else(entry)
        .or(section)
        .map_or("PROCEDURE-DIVISION", |name| name)
}

pub fn method_names(program: &Program, methods: &[Method], scope: &mut Scope) -> Vec<String> {
    // A paragraph's own statements have the first claim to its name.
    let mut order: Vec<usize> = (0..methods.len()).collect();
    order.sort_by_key(|&at| {
        let method = &methods[at];
        let is_section = matches!(method.title, Title::Section(_));
        let is_report = program.report_of(method.first).is_some();
        (is_report, !is_section && !method.holds_first, method.first, !is_section, method.last)
    });
    let mut names = vec![String::new(); methods.len()];
    for at in order {
        // Nearly all get the paragraph's own name, so the other words are not made up until needed.
        let method = &methods[at];
        let is_plain = method.holds_first && !matches!(method.title, Title::Section(_));
        let plain = is_plain.then(|| procedure_word(program, method.range().0));
        let words = plain.into_iter().chain(once_with(|| method_words(program, method)).flatten());
        names[at] = scope.take(words.map(|word| match snake(&word) {
            name if !is_free_of_conventions(&name) => format!("perform_{name}"),
            name if name.starts_with('_') => format!("p{}", &name[1..]),
            name => name,
        }));
    }
    names
}

fn method_words(program: &Program, method: &Method) -> Vec<String> {
    let (first, last) = method.range();
    let word = match method.title {
        Title::Section(section) => &program[section].name,
        Title::Division if !method.holds_first => {
            return vec![
                "procedure-division".to_owned(),
                format!("{}-onward", procedure_word(program, first)),
            ];
        }
        _ => full_word(program, first),
    };
    let mut words = match split_number(word) {
        Some((number, rest)) => vec![rest.to_owned(), format!("{rest}-{number}")],
        None => vec![word.to_owned()],
    };
    if let Some(section) =
        program[first].section.filter(|_| !matches!(method.title, Title::Section(_)))
    {
        let name = &program[section].name;
        words.push(format!(
            "{}-{}",
            split_number(name).map_or(&name[..], |(_, rest)| rest),
            words[0]
        ));
    }
    let extent = match method.title {
        _ if method.never_returns => "onward".to_owned(),
        _ => format!("thru-{}", procedure_word(program, last)),
    };
    let longer: Vec<String> = words.iter().map(|word| format!("{word}-{extent}")).collect();
    match method.title {
        Title::Section(_) => words.push(format!("{}-section", words[0])),
        _ if !method.holds_first => words = longer,
        _ if first == last => words.push(format!("{}-paragraph", words[0])),
        _ => words.extend(longer),
    }
    words
}

/// The variants of an enum of paragraphs. `None` is a GO TO with no target yet.
pub fn variant_names(
    program: &Program,
    paragraphs: impl IntoIterator<Item = Option<ParagraphId>>,
) -> Vec<String> {
    let mut scope = Scope::default();
    let variant = |paragraph: Option<ParagraphId>| match paragraph {
        Some(paragraph) => scope.take([
            camel(&procedure_word(program, paragraph)),
            camel(full_word(program, paragraph)),
        ]),
        None => scope.take(["Unset".to_owned()]),
    };
    paragraphs.into_iter().map(variant).collect()
}

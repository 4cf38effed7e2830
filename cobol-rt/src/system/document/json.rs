//! A document as JSON, with no white space.

use std::fmt::Write;

use super::{Node, Value, characters};

/// A `root` without a name is `NAME OF ... IS OMITTED`.
pub(super) fn document(root: &Node) -> String {
    let mut text = String::new();
    match root.name.is_empty() {
        true => value(&root.value, &mut text),
        false => object(std::slice::from_ref(root), &mut text),
    }
    text
}

fn value(written: &Value, text: &mut String) {
    match written {
        Value::Text(bytes) => string(&characters(bytes), text),
        Value::Word(word) => *text += word,
        Value::Group(members) => object(members, text),
        Value::Table(occurrences) => {
            text.push('[');
            for (at, occurrence) in occurrences.iter().enumerate() {
                text.extend((at > 0).then_some(','));
                value(&occurrence.value, text);
            }
            text.push(']');
        }
    }
}

fn object(members: &[Node], text: &mut String) {
    text.push('{');
    for (at, member) in members.iter().enumerate() {
        text.extend((at > 0).then_some(','));
        string(&member.name, text);
        text.push(':');
        value(&member.value, text);
    }
    text.push('}');
}

fn string(characters: &str, text: &mut String) {
    text.push('"');
    for character in characters.chars() {
        match character {
            '"' | '\\' => text.extend(['\\', character]),
            '\u{8}' => *text += "\\b",
            '\t' => *text += "\\t",
            '\n' => *text += "\\n",
            '\u{C}' => *text += "\\f",
            '\r' => *text += "\\r",
            _ if character.is_control() => _ = write!(text, "\\u{:04X}", u32::from(character)),
            _ => text.push(character),
        }
    }
    text.push('"');
}

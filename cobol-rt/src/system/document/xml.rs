//! A document as XML, with no white space.

use std::fmt::Write;

use super::{Node, Role, Value, characters};
use crate::Alphanumeric;
use crate::function::hex_of;

const BAD_NAMESPACE: i64 = 416;
const HAS_HEXADECIMAL: i64 = 417;
const BAD_PREFIX: i64 = 419;

struct Writer {
    text: String,
    /// With its colon.
    prefix: String,
    code: i64,
}

/// The text with its `XML-CODE`, or the code that says why there is none.
pub(super) fn document(
    root: &Node,
    declaration: String,
    namespace: &str,
    prefix: &str,
) -> Result<(String, i64), i64> {
    let prefix = if namespace.is_empty() { "" } else { prefix };
    let is_name = prefix.chars().all(|it| it.is_alphanumeric() || "_-.".contains(it))
        && !prefix.starts_with(|first: char| first.is_numeric() || "-.".contains(first));
    if !namespace.chars().all(is_allowed) {
        return Err(BAD_NAMESPACE);
    } else if !is_name {
        return Err(BAD_PREFIX);
    }
    let (binding, prefix) = match prefix {
        _ if namespace.is_empty() => (String::new(), String::new()),
        "" => (format!(" xmlns=\"{}\"", escaped(namespace)), String::new()),
        _ => (format!(" xmlns:{prefix}=\"{}\"", escaped(namespace)), format!("{prefix}:")),
    };
    let mut writer = Writer { text: declaration, prefix, code: 0 };
    writer.element(root, &binding);
    Ok((writer.text, writer.code))
}

impl Writer {
    fn element(&mut self, node: &Node, binding: &str) {
        let (name, content) = self.spelt(node);
        let parts = match &node.value {
            Value::Table(occurrences) => {
                return occurrences.iter().for_each(|each| self.element(each, binding));
            }
            Value::Group(parts) => &parts[..],
            Value::Text(_) | Value::Word(_) => &[],
        };
        _ = write!(self.text, "<{}{name}{binding}", self.prefix);
        for attribute in parts.iter().filter(|part| part.role == Role::Attribute) {
            let (name, content) = self.spelt(attribute);
            _ = write!(self.text, " {name}=\"{content}\"");
        }
        _ = write!(self.text, ">{content}");
        for part in parts {
            match part.role {
                Role::Element => self.element(part, ""),
                Role::Content => {
                    let (_, content) = self.spelt(part);
                    self.text += &content;
                }
                Role::Attribute => {}
            }
        }
        _ = write!(self.text, "</{}{name}>", self.prefix);
    }

    /// An item's name, and its own text. Text that XML cannot hold is given in hexadecimal.
    fn spelt(&mut self, node: &Node) -> (String, String) {
        let is_reserved = node.name.get(..3).is_some_and(|start| start.eq_ignore_ascii_case("xml"));
        let needs_mark = is_reserved || node.name.starts_with(char::is_numeric);
        let name = format!("{}{}", if needs_mark { "_" } else { "" }, node.name);
        match &node.value {
            Value::Text(bytes) if !characters(bytes).chars().all(is_allowed) => {
                self.code = HAS_HEXADECIMAL;
                (format!("hex.{name}"), characters(hex_of(&bytes[..]).as_bytes()))
            }
            Value::Text(bytes) => (name, escaped(&characters(bytes))),
            Value::Word(word) => (name, word.clone()),
            Value::Group(_) | Value::Table(_) => (name, String::new()),
        }
    }
}

fn is_allowed(character: char) -> bool {
    matches!(character, '\t' | '\n' | '\r' | ' '..='\u{FFFD}' | '\u{10000}'..)
}

fn escaped(characters: &str) -> String {
    let mut text = String::new();
    for character in characters.chars() {
        match character {
            '&' => text += "&amp;",
            '<' => text += "&lt;",
            '>' => text += "&gt;",
            '"' => text += "&quot;",
            '\'' => text += "&apos;",
            // A parser would turn these into spaces or line feeds.
            '\t' | '\n' | '\r' => _ = write!(text, "&#{};", u32::from(character)),
            _ => text.push(character),
        }
    }
    text
}

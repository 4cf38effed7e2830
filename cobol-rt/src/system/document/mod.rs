//! `JSON GENERATE` and `XML GENERATE`.
//!
//! The generated code walks its record and adds each item to a tree, which is then written out.

mod json;
mod xml;

use crate::{Alphanumeric, Counter, Number, RunUnit, Storage};

/// The groups that are open, outermost first.
#[derive(Default)]
pub(crate) struct Document(Vec<Node>);

struct Node {
    name: String,
    role: Role,
    value: Value,
}

/// What an item is in XML.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    Element,
    Attribute,
    Content,
}

enum Value {
    Text(Vec<u8>),
    /// A number, `true`, `false` or `null`.
    Word(String),
    Group(Vec<Node>),
    Table(Vec<Node>),
}

impl Document {
    fn add(&mut self, name: &[u8], role: Role, value: Value) {
        let node = Node { name: characters(name), role, value };
        if let Some(Node { value: Value::Group(parts) | Value::Table(parts), .. }) =
            self.0.last_mut()
        {
            parts.push(node);
        }
    }

    fn open(&mut self, name: &[u8], value: Value) {
        self.0.push(Node { name: characters(name), role: Role::Element, value });
    }

    /// The one item that the statement names.
    fn take(&mut self) -> Option<Node> {
        let Value::Group(mut items) = self.0.pop()?.value else { return None };
        items.pop()
    }
}

/// UTF-8 where the bytes are that, and otherwise Latin-1.
fn characters(bytes: &[u8]) -> String {
    let latin1 = |_| bytes.iter().map(|&byte| char::from(byte)).collect();
    str::from_utf8(bytes).map_or_else(latin1, str::to_owned)
}

/// Starts a document.
pub fn begin_document(unit: &mut RunUnit) {
    unit.document.0.clear();
    unit.document.open(b"", Value::Group(Vec::new()));
}

/// Starts a group, to which the items up to [`end_group`] belong.
pub fn begin_group(unit: &mut RunUnit, name: &(impl Alphanumeric + ?Sized)) {
    unit.document.open(name.as_bytes(), Value::Group(Vec::new()));
}

/// The same for the occurrences of a table.
pub fn begin_table(unit: &mut RunUnit, name: &(impl Alphanumeric + ?Sized)) {
    unit.document.open(name.as_bytes(), Value::Table(Vec::new()));
}

/// Ends a group or a table. A group inside the record is left out if all its items were.
pub fn end_group(unit: &mut RunUnit) {
    let Some(Node { name, role, value }) = unit.document.0.pop() else { return };
    let is_empty = matches!(&value, Value::Group(parts) if parts.is_empty());
    if !is_empty || unit.document.0.len() == 1 {
        unit.document.add(name.as_bytes(), role, value);
    }
}

/// Adds characters, without their trailing spaces. Of only spaces, one is left.
pub fn add_text(
    unit: &mut RunUnit,
    name: &(impl Alphanumeric + ?Sized),
    text: &(impl Alphanumeric + ?Sized),
) {
    let text = if text.is_spaces() { b" " } else { text.unpadded() };
    unit.document.add(name.as_bytes(), Role::Element, Value::Text(text.to_vec()));
}

/// Adds a number with so many decimal `places`, or if that is negative, in floating point with so
/// many digits after the first.
pub fn add_number(
    unit: &mut RunUnit,
    name: &(impl Alphanumeric + ?Sized),
    value: impl Number,
    places: i64,
) {
    let value = value.big();
    let digits = match places {
        0.. => value.rescaled(places as i32, crate::Rounding::Truncation).to_string(),
        _ => {
            let float: f64 = value.to_string().parse().unwrap_or_default();
            let text = format!("{float:.*E}", places.unsigned_abs() as usize);
            let (mantissa, exponent) = text.split_once('E').unwrap_or((&text, "0"));
            format!("{mantissa}E{:+03}", exponent.parse::<i32>().unwrap_or_default())
        }
    };
    unit.document.add(name.as_bytes(), Role::Element, Value::Word(digits));
}

/// Adds JSON's `true`, `false` or `null`.
pub fn add_word(
    unit: &mut RunUnit,
    name: &(impl Alphanumeric + ?Sized),
    word: &(impl Alphanumeric + ?Sized),
) {
    unit.document.add(name.as_bytes(), Role::Element, Value::Word(characters(word.as_bytes())));
}

/// Makes the item last added an attribute of its group.
pub fn as_attribute(unit: &mut RunUnit) {
    give_role(unit, Role::Attribute);
}

/// Makes the item last added the content of its group.
pub fn as_content(unit: &mut RunUnit) {
    give_role(unit, Role::Content);
}

fn give_role(unit: &mut RunUnit, role: Role) {
    if let Some(Node { value: Value::Group(parts), .. }) = unit.document.0.last_mut() {
        parts.last_mut().into_iter().for_each(|part| part.role = role);
    }
}

/// Stores the document as JSON, and gives `JSON-CODE`: 1 if it does not fit.
pub fn store_json(
    unit: &mut RunUnit,
    target: &mut (impl Storage + ?Sized),
    count: Option<&mut dyn Counter>,
) -> i64 {
    let text = unit.document.take().map(|root| json::document(&root)).unwrap_or_default();
    if store(&text, target.as_bytes_mut(), count) { 0 } else { 1 }
}

/// Stores the document as XML, after `declaration`, and gives `XML-CODE`: 400 if it does not fit,
/// 416 or 419 for a bad `namespace` or `prefix`, and 417 if some text had to be hexadecimal.
pub fn store_xml(
    unit: &mut RunUnit,
    target: &mut (impl Storage + ?Sized),
    count: Option<&mut dyn Counter>,
    declaration: &(impl Alphanumeric + ?Sized),
    namespace: &(impl Alphanumeric + ?Sized),
    prefix: &(impl Alphanumeric + ?Sized),
) -> i64 {
    let Some(root) = unit.document.take() else { return 0 };
    let [namespace, prefix] = [namespace.unpadded(), prefix.unpadded()].map(characters);
    match xml::document(&root, characters(declaration.as_bytes()), &namespace, &prefix) {
        Ok((text, code)) if store(&text, target.as_bytes_mut(), count) => code,
        Ok(_) => 400,
        Err(code) => code,
    }
}

/// Gives whether all of `text` fits. What lies past it in `target` stays.
fn store(text: &str, target: &mut [u8], count: Option<&mut dyn Counter>) -> bool {
    let length = text.len().min(target.len());
    target[..length].copy_from_slice(&text.as_bytes()[..length]);
    count.into_iter().for_each(|count| count.set_count(length as i64));
    length == text.len()
}

//! A line of JSON as a record.

use std::collections::BTreeMap;

use serde_json::value::RawValue;

use super::dump::kept_key;
use super::encoding::from_hex;
use super::reading::stated_count;
use super::records::{Framing, Record};
use super::shape::{self, Content, Node, Shape};

/// Values stay text until a field asks for them, so that no number passes through a float.
type Object<'a> = BTreeMap<String, &'a RawValue>;

/// Parses the member `$key` of `$object`, if it is there.
macro_rules! member {
    ($object:expr, $key:expr, $what:literal) => {
        ($object.remove($key).map(|value| serde_json::from_str(value.get())).transpose())
            .map_err(|_| format!("{} is not {}", $key, $what))?
    };
}

/// The error names the member that is wrong. `previous` is the number of the record before.
pub fn record(
    line: &str,
    shape: &Shape,
    framing: &Framing,
    previous: u64,
) -> Result<Record, String> {
    let mut object: Object = serde_json::from_str(line)
        .map_err(|error| format!("this is not a JSON object: {error}").replace(" line 1", ""))?;
    let number: Option<u64> = member!(object, "@number", "a record number");
    let length: Option<u32> = member!(object, "@length", "a length");
    let has_mark: Option<bool> = member!(object, "@mark", "true or false");
    let end: Option<String> = member!(object, "@end", "a string");
    let gaps: Option<BTreeMap<u32, String>> = member!(object, "@gaps", "offsets with their bytes");
    let name: Option<String> = member!(object, "@record", "a name");
    let names = || shape.records.iter().map(|record| record.key.as_str());
    let node = match (name, &shape.records[..]) {
        (None, [only]) => only,
        (None, _) => {
            return Err(format!("@record must name one of {}", Vec::from_iter(names()).join(", ")));
        }
        (Some(name), records) => (records.iter().find(|record| record.key == name))
            .ok_or_else(|| shape::unknown(&name, names()))?,
    };

    let space = framing.encoding.space();
    let mut loader =
        Loader { framing, bytes: vec![space; shape.size], extent: 0, tables: Vec::new() };
    // Gaps go first, since a table that has been lengthened now covers them.
    for (offset, digits) in gaps.unwrap_or_default() {
        let bytes = from_hex(&digits).ok_or("@gaps holds digits that are not hexadecimal")?;
        let end = checked_length(offset as usize + bytes.len(), framing)?;
        loader.bytes.resize(loader.bytes.len().max(end), space);
        loader.bytes[offset as usize..end].copy_from_slice(&bytes);
    }
    match &node.content {
        Content::Group(slots) if node.table.is_none() => {
            loader.group(slots.iter().map(|it| &it[..]), object, 0)?
        }
        _ => loader.group([std::slice::from_ref(node)].into_iter(), object, 0)?,
    }
    loader.check_counts()?;

    let Loader { mut bytes, extent, .. } = loader;
    let length = match length {
        Some(length) => (length as usize).max(framing.encoding.unpadded(&bytes).len()),
        None => framing.natural_length(&bytes, extent),
    };
    bytes.resize(checked_length(length, framing)?, space);
    let number = number.unwrap_or(previous + 1);
    Ok(Record { bytes, number, has_mark: has_mark.unwrap_or(false), end })
}

fn checked_length(length: usize, framing: &Framing) -> Result<usize, String> {
    if length > framing.size + super::records::MOST_EXCESS {
        return Err(format!("a record of {length} bytes passes the limit"));
    }
    Ok(length)
}

struct Loader<'a> {
    framing: &'a Framing,
    bytes: Vec<u8>,
    /// The end of the last field.
    extent: usize,
    /// Each table of varying length, with the occurrences that it was given.
    tables: Vec<(&'a Node, usize)>,
}

impl<'a> Loader<'a> {
    fn group(
        &mut self,
        slots: impl Iterator<Item = &'a [Node]> + Clone,
        mut object: Object,
        shift: usize,
    ) -> Result<(), String> {
        let names = || slots.clone().flatten().map(|node| node.key.as_str());
        let mut missing = None;
        for views in slots.clone() {
            let mut given = views.iter().filter(|view| object.contains_key(&view.key));
            let is_blank = |view: &&Node| {
                view.is_filler && view.table.is_none() && matches!(view.content, Content::Field(_))
            };
            match (given.next(), given.next(), views.iter().find(is_blank)) {
                (Some(first), Some(second), _) => {
                    return Err(format!(
                        "{} and {} are the same bytes; give one",
                        first.key, second.key
                    ));
                }
                (Some(node), ..) => self.item(node, &mut object, shift)?,
                (None, _, Some(filler)) => self.extent = filler.offset + shift + filler.size,
                (None, ..) => missing = missing.or(Some(&views[0].key)),
            }
        }
        // A misspelled name is the likelier cause of a missing one.
        match (object.keys().next(), missing) {
            (Some(name), _) => Err(shape::unknown(name, names())),
            (None, Some(name)) => Err(format!("{name} is missing")),
            (None, None) => Ok(()),
        }
    }

    fn item(&mut self, node: &'a Node, object: &mut Object, shift: usize) -> Result<(), String> {
        let Some(table) = &node.table else {
            let value = object.remove(&node.key).unwrap_or(RawValue::NULL);
            return self.occurrence(node, None, value, object, shift);
        };
        let values: Option<Vec<&RawValue>> = member!(object, &node.key, "an array");
        let (values, max) = (values.unwrap_or_default(), table.max);
        if values.len() > max || values.len() < max && !table.is_variable {
            return Err(format!("{} has {} occurrences, but OCCURS {max}", node.key, values.len()));
        }
        self.tables.push((node, values.len()));
        for (index, value) in values.into_iter().enumerate() {
            self.occurrence(node, Some(index + 1), value, object, shift + index * node.size)?;
        }
        Ok(())
    }

    fn occurrence(
        &mut self,
        node: &'a Node,
        subscript: Option<usize>,
        value: &RawValue,
        parent: &mut Object,
        shift: usize,
    ) -> Result<(), String> {
        let within = |message: String| match subscript {
            Some(subscript) => format!("{}({subscript}): {message}", node.key),
            None => format!("{}: {message}", node.key),
        };
        let field = match &node.content {
            Content::Field(field) => field,
            Content::Group(slots) => {
                let object = serde_json::from_str(value.get());
                let object = object.map_err(|_| within("a group takes an object".into()))?;
                return self.group(slots.iter().map(|it| &it[..]), object, shift).map_err(within);
            }
        };
        let text = match value.get().as_bytes()[0] {
            b'n' => None,
            b'"' => serde_json::from_str(value.get()).map_err(|it| within(it.to_string()))?,
            b'-' | b'0'..=b'9' => Some(value.get().to_owned()),
            _ => return Err(within("a field takes a string, a number or null".into())),
        };
        let kept: Option<String> = member!(parent, &kept_key(node, subscript), "a string");
        let kept = kept.map(|digits| from_hex(&digits).filter(|it| it.len() == node.size));
        let bad_digits = || within(format!("@hex must have {} hexadecimal digits", 2 * node.size));
        let kept = kept.map(|bytes| bytes.ok_or_else(bad_digits)).transpose()?;

        let encoding = self.framing.encoding;
        self.extent = node.offset + shift + node.size;
        let out = &mut self.bytes[node.offset + shift..self.extent];
        match (text, kept) {
            (None, None) => out.fill(encoding.space()),
            (None, Some(kept)) => out.copy_from_slice(&kept),
            (Some(text), Some(kept)) if field.holds(&kept, &text, encoding) => {
                out.copy_from_slice(&kept);
            }
            (Some(text), _) => field.store(&text, out, encoding).map_err(within)?,
        }
        Ok(())
    }

    fn check_counts(&self) -> Result<(), String> {
        for &(node, given) in &self.tables {
            if let Some(table) = &node.table
                && let Some(scalar) = &table.count
                && let Some(count) = stated_count(table, &self.bytes, self.framing.encoding)
                && count != given
            {
                return Err(format!(
                    "{} has {given} occurrences, but {} is {count}",
                    node.key, scalar.name
                ));
            }
        }
        Ok(())
    }
}

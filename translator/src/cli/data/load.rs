//! A line of JSON as a record.

use std::collections::BTreeMap;
use std::ops::Range;

use hashbrown::HashMap;
use serde_json::value::RawValue;

use super::dump::kept_key;
use super::encoding::from_hex;
use super::reading::stated_count;
use super::records::{self, Frame, Framing, Record};
use super::shape::{self, Content, Node, Shape};
use crate::program::ItemId;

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
    for (content, key) in records::Content::KEYS {
        if object.len() == 1 && object.contains_key(key) {
            let bytes = bytes_of(&mut object, key)?;
            return Ok(Record { content, bytes, number: previous, ..Record::default() });
        }
    }
    let frame = frame(&mut object)?;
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
    let mut loader = Loader {
        framing,
        pads_tables: shape.pads_tables,
        bytes: vec![space; shape.size],
        extent: 0,
        met: HashMap::new(),
        tables: Vec::new(),
    };
    // Gaps go first, since a table that has been lengthened now covers them.
    for (offset, digits) in gaps.unwrap_or_default() {
        let bytes = from_hex(&digits).ok_or("@gaps holds digits that are not hexadecimal")?;
        let end = checked_length(offset as usize + bytes.len(), framing)?;
        loader.bytes.resize(loader.bytes.len().max(end), space);
        loader.bytes[offset as usize..end].copy_from_slice(&bytes);
    }
    match &node.content {
        Content::Group(slots) if node.table.is_none() => {
            loader.group(slots.iter().map(Vec::as_slice), object, node, 0)?
        }
        _ => loader.group([std::slice::from_ref(node)].into_iter(), object, node, 0)?,
    };
    loader.check_counts()?;

    let Loader { mut bytes, extent, .. } = loader;
    let length = match length {
        Some(length) => (length as usize).max(framing.encoding.unpadded(&bytes).len()),
        None => framing.natural_length(&bytes, extent),
    };
    bytes.resize(checked_length(length, framing)?, space);
    let number = number.unwrap_or(previous + 1);
    let has_mark = has_mark.unwrap_or(false);
    Ok(Record { bytes, number, has_mark, end, frame, ..Record::default() })
}

fn frame(object: &mut Object) -> Result<Frame, String> {
    let blocks: Option<Vec<String>> = member!(object, "@blocks", "an array of strings");
    let blocks = blocks.iter().flatten().map(|digits| from_hex(digits)).collect::<Option<_>>();
    let segments: Option<Vec<usize>> = member!(object, "@segments", "an array of lengths");
    Ok(Frame {
        blocks: blocks.ok_or("@blocks holds digits that are not hexadecimal")?,
        segments: segments.unwrap_or_default(),
        header: bytes_of(object, "@header")?,
        padding: bytes_of(object, "@padding")?,
    })
}

fn bytes_of(object: &mut Object, key: &str) -> Result<Vec<u8>, String> {
    let digits: Option<String> = member!(object, key, "a string");
    from_hex(&digits.unwrap_or_default())
        .ok_or_else(|| format!("{key} holds digits that are not hexadecimal"))
}

fn checked_length(length: usize, framing: &Framing) -> Result<usize, String> {
    framing.check_length(length).map(|()| length).map_err(|why| why.to_string())
}

struct Loader<'a> {
    framing: &'a Framing,
    pads_tables: bool,
    bytes: Vec<u8>,
    /// The end of the last field.
    extent: usize,
    /// The offset at which each field was last stored.
    met: HashMap<ItemId, usize>,
    /// Each table with a count, the occurrences that it was given, and the place of that count.
    tables: Vec<(&'a Node, usize, Range<usize>)>,
}

/// As in a `Reading`, each step gives the bytes that tables of varying length leave spare.
impl<'a> Loader<'a> {
    /// The slots are those of `parent`, which lies at `start`.
    fn group(
        &mut self,
        slots: impl Iterator<Item = &'a [Node]> + Clone,
        mut object: Object,
        parent: &Node,
        start: usize,
    ) -> Result<usize, String> {
        let names = || slots.clone().flatten().map(|node| node.key.as_str());
        let (mut missing, mut spare) = (None, 0);
        for views in slots.clone() {
            let start = start + views[0].offset - parent.offset - spare;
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
                (Some(node), ..) if views.len() == 1 => {
                    spare += self.item(node, &mut object, start)?
                }
                (Some(node), ..) => _ = self.item(node, &mut object, start)?,
                (None, _, Some(filler)) => self.extent = start + filler.size,
                (None, ..) => missing = missing.or(Some(&views[0].key)),
            }
        }
        // A misspelled name is the likelier cause of a missing one.
        match (object.keys().next(), missing) {
            (Some(name), _) => Err(shape::unknown(name, names())),
            (None, Some(name)) => Err(format!("{name} is missing")),
            (None, None) => Ok(spare),
        }
    }

    fn item(&mut self, node: &'a Node, object: &mut Object, start: usize) -> Result<usize, String> {
        let Some(table) = &node.table else {
            let value = object.remove(&node.key).unwrap_or(RawValue::NULL);
            return self.occurrence(node, None, value, object, start);
        };
        let values: Option<Vec<&RawValue>> = member!(object, &node.key, "an array");
        let (values, max) = (values.unwrap_or_default(), table.max);
        if values.len() > max || values.len() < max && !table.is_variable {
            return Err(format!("{} has {} occurrences, but OCCURS {max}", node.key, values.len()));
        }
        if let Some(count) = &table.count {
            let place = count.place(node, start, || self.met.get(&count.item).copied());
            self.tables.push((node, values.len(), place));
        }
        let mut spare = 0;
        for (index, value) in values.iter().enumerate() {
            let start = start + index * node.size - spare;
            spare += self.occurrence(node, Some(index + 1), value, object, start)?;
        }
        Ok(if self.pads_tables { 0 } else { spare + (max - values.len()) * node.size })
    }

    fn occurrence(
        &mut self,
        node: &'a Node,
        subscript: Option<usize>,
        value: &RawValue,
        parent: &mut Object,
        start: usize,
    ) -> Result<usize, String> {
        let within = |message: String| match subscript {
            Some(subscript) => format!("{}({subscript}): {message}", node.key),
            None => format!("{}: {message}", node.key),
        };
        let field = match &node.content {
            Content::Field(field) => field,
            Content::Group(slots) => {
                let object = serde_json::from_str(value.get());
                let object = object.map_err(|_| within("a group takes an object".into()))?;
                let slots = slots.iter().map(Vec::as_slice);
                return self.group(slots, object, node, start).map_err(within);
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
        self.extent = start + node.size;
        self.met.insert(node.item, start);
        let out = &mut self.bytes[start..self.extent];
        match (text, kept) {
            (None, None) => out.fill(encoding.space()),
            (None, Some(kept)) => out.copy_from_slice(&kept),
            (Some(text), Some(kept)) if field.holds(&kept, &text, encoding) => {
                out.copy_from_slice(&kept);
            }
            (Some(text), _) => field.store(&text, out, encoding).map_err(within)?,
        }
        Ok(0)
    }

    fn check_counts(&self) -> Result<(), String> {
        for &(node, given, ref place) in &self.tables {
            if let Some(table) = &node.table
                && let Some(scalar) = &table.count
                && let Some(bytes) = self.bytes.get(place.clone())
                && let Some(count) = stated_count(table, bytes, self.framing.encoding)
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

//! A record as a line of JSON.

use std::fmt::Write;

use super::encoding::hex;
use super::field::Field;
use super::reading::{Portion, Reading};
use super::records::{Content, Frame, Framing, Organization, Record};
use super::shape::Node;
use crate::visible::visible;

/// An object or array that is being written.
#[derive(Default)]
struct Open {
    /// In an array, the subscript of the occurrence.
    table: Option<usize>,
    /// The `@hex` members, which end an object.
    kept: String,
}

/// Appends the line, with all that `load` needs to give back the same bytes.
pub fn line(
    out: &mut String,
    record: &Record,
    reading: &Reading,
    framing: &Framing,
    has_types: bool,
) {
    let encoding = framing.encoding;
    let mut open = vec![Open::default()];
    out.push('{');
    if framing.organization == Organization::Relative {
        _ = write!(out, "\"@number\":{},", record.number);
    }
    let mut portions = &reading.portions[..];
    if let [Portion::Group(node) | Portion::Field(node, ..) | Portion::Table(node), ..] = portions {
        out.extend(has_types.then(|| format!("\"@record\":{},", quoted(&node.key))));
    }
    // The fields of a group record are the members of the line itself.
    if let [Portion::Group(_), inner @ .., Portion::EndGroup] = portions {
        portions = inner;
    }

    for &portion in portions {
        let table = open.last().and_then(|open| open.table);
        let mut start = |node: &Node, text: &str| {
            if table.is_none() {
                _ = write!(out, "{}:", quoted(&node.key));
            }
            out.push_str(text);
        };
        match portion {
            Portion::Field(node, field, offset) => {
                let bytes = &reading.bytes[offset..][..node.size];
                if node.is_filler && table.is_none() && encoding.is_blank(bytes) {
                    continue;
                }
                let value = field.value(bytes, encoding);
                let is_exact = match (&value, field) {
                    (None, _) => encoding.is_blank(bytes),
                    (Some(_), Field::Text) => true,
                    (Some(value), _) => {
                        let mut stored = vec![0; bytes.len()];
                        field.store(value, &mut stored, encoding).is_ok() && stored == bytes
                    }
                };
                let value = value.map(|it| if field.is_quoted() { quoted(&it) } else { it });
                start(node, value.as_deref().unwrap_or("null"));
                out.push(',');
                if !is_exact && let Some(object) = open.iter_mut().rfind(|it| it.table.is_none()) {
                    let key = kept_key(node, table);
                    _ = write!(object.kept, "{}:\"{}\",", quoted(&key), hex(bytes));
                }
            }
            Portion::Group(node) => {
                start(node, "{");
                open.push(Open::default());
            }
            Portion::Table(node) => {
                start(node, "[");
                open.push(Open { table: Some(0), ..Open::default() });
            }
            Portion::Occurrence(number) => {
                if let Some(Open { table: Some(subscript), .. }) = open.last_mut() {
                    *subscript = number;
                }
            }
            Portion::EndGroup | Portion::EndTable => {
                out.extend(open.pop().map(|closed| closed.kept));
                close(out, if table.is_some() { "]," } else { "}," });
            }
            Portion::Room(_) | Portion::BadCount(_) | Portion::Doubt(..) => {}
        }
    }

    out.extend(open.pop().map(|closed| closed.kept));
    let gap = |gap: std::ops::Range<usize>| {
        format!("\"{}\":\"{}\"", gap.start, hex(&reading.bytes[gap.clone()]))
    };
    let gaps: Vec<String> = reading.gaps().map(gap).collect();
    if !gaps.is_empty() {
        _ = write!(out, "\"@gaps\":{{{}}},", gaps.join(","));
    }
    if reading.length != framing.natural_length(&reading.bytes, reading.extent()) {
        _ = write!(out, "\"@length\":{},", reading.length);
    }
    out.extend(record.has_mark.then_some("\"@mark\":true,"));
    out.extend(record.end.as_ref().map(|end| format!("\"@end\":{},", quoted(end))));
    frame(out, &record.frame);
    close(out, "}\n");
}

/// Appends the line for bytes that belong to no record.
pub fn other_line(out: &mut String, piece: &Record) {
    for (_, key) in Content::KEYS.iter().filter(|(content, _)| *content == piece.content) {
        _ = writeln!(out, "{{\"{key}\":\"{}\"}}", hex(&piece.bytes));
    }
}

fn frame(out: &mut String, Frame { blocks, segments, header, padding }: &Frame) {
    if !blocks.is_empty() {
        let words = Vec::from_iter(blocks.iter().map(|word| quoted(&hex(word))));
        _ = write!(out, "\"@blocks\":[{}],", words.join(","));
    }
    if !segments.is_empty() {
        let lengths = Vec::from_iter(segments.iter().map(usize::to_string));
        _ = write!(out, "\"@segments\":[{}],", lengths.join(","));
    }
    for (key, bytes) in [("@header", header), ("@padding", padding)] {
        if !bytes.is_empty() {
            _ = write!(out, "\"{key}\":\"{}\",", hex(bytes));
        }
    }
}

/// The member that holds the bytes of a field whose value does not give them.
pub fn kept_key(node: &Node, subscript: Option<usize>) -> String {
    match subscript {
        Some(subscript) => format!("{}({subscript})@hex", node.key),
        None => format!("{}@hex", node.key),
    }
}

fn close(out: &mut String, bracket: &str) {
    if out.ends_with(',') {
        out.pop();
    }
    out.push_str(bracket);
}

/// JSON lets some characters stand that would steer a terminal, so those are escaped too.
fn quoted(text: &str) -> String {
    visible(&serde_json::to_string(text).unwrap_or_default()).into_owned()
}

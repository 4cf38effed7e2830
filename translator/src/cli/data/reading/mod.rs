//! Lays a shape over the bytes of one record.
//!
//! Where storage has several descriptions, one *view* is chosen: the one that a rule names, or else
//! the one with the fewest implausible fields. A table is as long as its DEPENDING ON item says,
//! and the items after it start where it ends. The result is a flat list of portions, with the
//! fields in the order of their offsets. The bytes that no field covers are *gaps*.

mod view;

use std::ops::Range;

use super::encoding::{Encoding, hex};
use super::field::{Field, is_figurative};
use super::number;
use super::records::{Framing, MOST_EXCESS, Organization};
use super::shape::{Content, LengthField, Node, Scalar, Shape, Table};
use crate::program::{Sign, Usage};

/// A field of a record, or a mark of its structure.
#[derive(Clone, Copy)]
pub enum Portion<'a> {
    Field(&'a Node, Field, usize),
    Group(&'a Node),
    EndGroup,
    Table(&'a Node),
    /// Starts the occurrence with this subscript.
    Occurrence(usize),
    EndTable,
    /// The record's type reaches this offset, even if the view that was chosen does not.
    Room(usize),
    /// The table's DEPENDING ON item is out of range, so all that the record holds is shown.
    BadCount(&'a Node),
    /// The first view was chosen, but the second may be right, and would convert differently or
    /// end elsewhere.
    Doubt(&'a Node, &'a Node),
}

#[derive(Clone, Copy)]
pub struct Reader<'a> {
    pub shape: &'a Shape,
    pub encoding: Encoding,
    end: End,
    /// The encoding that the record is to be converted to.
    pub target: Option<Encoding>,
}

/// What the end of a record's bytes tells of its content.
#[derive(Clone, Copy, PartialEq, Eq)]
enum End {
    /// Nothing, since it is padded or trimmed.
    Padded,
    /// It is the length that was written.
    Written,
    /// Its type ends there.
    Exact,
    /// The next records follow, and the end is to be found.
    Open,
}

pub struct Reading<'a> {
    reader: Reader<'a>,
    /// The record, with spaces added if it is shorter than the shape.
    pub bytes: Vec<u8>,
    /// Without those spaces.
    pub length: usize,
    pub portions: Vec<Portion<'a>>,
}

impl<'a> Reader<'a> {
    pub fn new(shape: &'a Shape, framing: &Framing) -> Reader<'a> {
        let end = match framing.organization {
            Organization::ByType if framing.length_field.is_none() => End::Exact,
            _ if framing.has_lengths() => End::Written,
            _ => End::Padded,
        };
        Reader { shape, encoding: framing.encoding, end, target: None }
    }

    pub fn converting_to(self, target: Encoding) -> Reader<'a> {
        Reader { target: Some(target), ..self }
    }

    pub fn has_lengths(self) -> bool {
        self.end != End::Padded
    }

    pub fn read(self, record: &[u8]) -> Reading<'a> {
        let mut bytes = record.to_vec();
        bytes.resize(record.len().max(self.shape.size), self.encoding.space());
        let mut reading =
            Reading { reader: self, bytes, length: record.len(), portions: Vec::new() };
        let mut portions = Vec::new();
        reading.choose(&self.shape.records, 0, true, &mut portions);
        reading.portions = portions;
        reading
    }
}

impl<'a> Reading<'a> {
    /// The end of the last field.
    pub fn extent(&self) -> usize {
        extent(&self.portions)
    }

    /// The length of a record of its type.
    pub fn typed_length(&self) -> usize {
        typed_length(&self.portions)
    }

    pub fn gaps(&self) -> impl Iterator<Item = Range<usize>> {
        self.gaps_in(&self.portions, 0..self.bytes.len()).into_iter()
    }

    pub fn converted(&self, to: Encoding) -> Vec<u8> {
        let mut bytes = self.convert(&self.portions, 0..self.bytes.len(), to);
        bytes.truncate(self.length);
        bytes
    }

    /// The name, with subscripts, of the field that `self.portions[index]` is.
    pub fn name_at(&self, index: usize) -> String {
        let mut subscripts: Vec<String> = Vec::new();
        let mut group = "";
        for portion in &self.portions[..index] {
            match (portion, subscripts.last_mut()) {
                (Portion::Table(_), _) => subscripts.push(String::new()),
                (Portion::Occurrence(number), Some(last)) => *last = number.to_string(),
                (Portion::EndTable, _) => drop(subscripts.pop()),
                (Portion::Group(node), _) if group.is_empty() => group = &node.key,
                _ => {}
            }
        }
        match self.portions[index] {
            Portion::Field(node, _, offset) if node.is_filler => {
                format!("the FILLER at offset {offset} of {group}")
            }
            Portion::Field(node, ..) if subscripts.is_empty() => node.key.clone(),
            Portion::Field(node, ..) => format!("{}({})", node.key, subscripts.join(", ")),
            _ => String::new(),
        }
    }

    /// What is wrong with the data, each in a few words. `describes` says whether they are wanted.
    pub fn faults(&self, describes: bool) -> Vec<String> {
        let (encoding, mut faults) = (self.reader.encoding, Vec::new());
        for (index, &portion) in self.portions.iter().enumerate() {
            match portion {
                Portion::Field(node, field, offset) if self.is_invalid(node, field, offset) => {
                    let bytes = &self.bytes[offset..][..node.size];
                    let describe = || {
                        let (name, shown) = (self.name_at(index), show(bytes, encoding));
                        format!("{name} holds {shown}, which is not {}", field.description())
                    };
                    faults.push(describes.then(describe).unwrap_or_default());
                }
                Portion::BadCount(node) => {
                    faults.push(format!("the DEPENDING ON item of {} is out of range", node.key));
                }
                _ => {}
            }
        }
        if !encoding.is_blank(&self.bytes[self.reader.shape.size..]) {
            let (length, size) = (self.length, self.reader.shape.size);
            faults.push(format!("it has {length} bytes, but the copybook describes {size}"));
        }
        faults
    }

    /// How many fields and gaps suggest that the record was cut at the wrong place.
    pub fn oddities(&self) -> usize {
        let is_odd = |portion: &&Portion| match **portion {
            Portion::Field(node, field, offset) => {
                let bytes = &self.bytes[offset..][..node.size];
                !node.is_filler && field.is_odd(bytes, self.reader.encoding)
            }
            Portion::BadCount(_) => true,
            _ => false,
        };
        let gaps = self.gaps().filter(|gap| !is_figurative(&self.bytes[gap.clone()]));
        self.portions.iter().filter(is_odd).count() + gaps.count()
    }

    /// The name of the first field of text that holds `¤`, or `€` in its place.
    pub fn field_with_currency_sign(&self) -> Option<String> {
        let sign = self.reader.encoding.byte_of(b'\xa4');
        let holds_sign = |portion: &Portion| match *portion {
            Portion::Field(node, Field::Text, at) => self.bytes[at..][..node.size].contains(&sign),
            _ => false,
        };
        self.portions.iter().position(holds_sign).map(|index| self.name_at(index))
    }

    /// Whether a valid number has an overpunched sign, though its dialect has another kind.
    pub fn has_foreign_signs(&self) -> bool {
        let is_foreign = |&portion: &Portion| {
            let Portion::Field(node, Field::Number(numeric), offset) = portion else {
                return false;
            };
            matches!(numeric.usage, Usage::Display(Sign::Trailing | Sign::Leading))
                && number::stored(numeric, node.size)
                    .has_foreign_sign(&self.bytes[offset..][..node.size])
        };
        !self.reader.encoding.is_ebcdic() && self.portions.iter().any(is_foreign)
    }

    fn is_invalid(&self, node: &Node, field: Field, offset: usize) -> bool {
        let (bytes, encoding) = (&self.bytes[offset..][..node.size], self.reader.encoding);
        match field {
            _ if self.reader.has_lengths() && offset >= self.length => false,
            Field::Text => encoding == Encoding::Utf8 && str::from_utf8(bytes).is_err(),
            _ => !field.is_plausible(bytes, encoding),
        }
    }

    /// Gives the bytes by which tables of varying length leave the node short of its extent.
    fn walk(&self, node: &'a Node, start: usize, portions: &mut Vec<Portion<'a>>) -> usize {
        let Some(table) = &node.table else { return self.walk_once(node, start, portions) };
        let count = self.count(node, table, start, portions).unwrap_or_else(|| {
            let is_bad = table.count.is_some() || self.reader.end == End::Open;
            portions.extend(is_bad.then_some(Portion::BadCount(node)));
            self.length
                .saturating_sub(start + table.after)
                .div_ceil(node.size.max(1))
                .min(table.max)
        });
        portions.push(Portion::Table(node));
        let mut spare = 0;
        for index in 0..count {
            portions.push(Portion::Occurrence(index + 1));
            spare += self.walk_once(node, start + index * node.size - spare, portions);
        }
        portions.push(Portion::EndTable);
        if self.reader.shape.pads_tables { 0 } else { spare + (table.max - count) * node.size }
    }

    fn walk_once(&self, node: &'a Node, start: usize, portions: &mut Vec<Portion<'a>>) -> usize {
        let mut spare = 0;
        match &node.content {
            Content::Field(field) => portions.push(Portion::Field(node, *field, start)),
            Content::Group(slots) => {
                portions.push(Portion::Group(node));
                for views in slots {
                    let start = start + views[0].offset - node.offset - spare;
                    match &views[..] {
                        [only] => spare += self.walk(only, start, portions),
                        _ => self.choose(views, start, false, portions),
                    }
                }
                portions.push(Portion::EndGroup);
            }
        }
        spare
    }

    fn count(&self, node: &Node, table: &Table, start: usize, met: &[Portion]) -> Option<usize> {
        if !table.is_variable {
            return Some(table.max);
        }
        let place = place(table.count.as_ref()?, node, start, met);
        stated_count(table, self.bytes.get(place)?, self.reader.encoding)
    }

    /// The gaps in `range` that are not blank, without their trailing spaces.
    fn gaps_in(&self, portions: &[Portion], range: Range<usize>) -> Vec<Range<usize>> {
        let (mut gaps, mut start) = (Vec::new(), range.start);
        for covered in portions.iter().filter_map(covered).chain(Some(range.end..range.end)) {
            let gap = self.bytes.get(start..covered.start).unwrap_or_default();
            let length = self.reader.encoding.unpadded(gap).len();
            gaps.extend((length > 0).then_some(start..start + length));
            start = covered.end;
        }
        gaps
    }

    fn convert(&self, portions: &[Portion], range: Range<usize>, to: Encoding) -> Vec<u8> {
        let from = self.reader.encoding;
        let as_text = |&byte: &u8| to.byte_of(from.latin1_of(byte));
        let mut out: Vec<u8> = self.bytes[range.clone()].iter().map(as_text).collect();
        for portion in portions {
            if let &Portion::Field(node, field, offset) = portion {
                let out = &mut out[offset - range.start..][..node.size];
                field.convert(&self.bytes[offset..][..node.size], from, out, to);
            }
        }
        out
    }
}

/// The length of the record that starts `ahead`, in a file that is organized by type.
pub fn own_length(ahead: &[u8], shape: &Shape, framing: &Framing) -> Result<usize, String> {
    if let Some(LengthField { index, addend }) = framing.length_field {
        let Scalar { name, range, field, .. } = &shape.fields[index];
        let bytes =
            ahead.get(range.clone()).ok_or_else(|| format!("it ends before {name} does"))?;
        let value = field.value(bytes, framing.encoding);
        let value = value.and_then(|value| value.trim().parse::<u32>().ok());
        let length = value.and_then(|value| value.checked_add_signed(addend));
        let possible = range.end..=framing.size + MOST_EXCESS;
        return (length.map(|length| length as usize).filter(|length| possible.contains(length)))
            .ok_or_else(|| {
                format!("{name} holds {}, which is not its length", show(bytes, framing.encoding))
            });
    }
    let reading = Reader { end: End::Open, ..Reader::new(shape, framing) }.read(ahead);
    let last_field = reading.portions.iter().rposition(|portion| covered(portion).is_some());
    for (index, portion) in reading.portions.iter().enumerate() {
        match portion {
            Portion::BadCount(node) => {
                return Err(format!("it does not say how many times {} occurs", node.key));
            }
            Portion::Doubt(chosen, rival) if Some(index) > last_field => {
                let (chosen, rival) = (&chosen.key, &rival.key);
                return Err(format!(
                    "it could be {chosen} or {rival}, which differ in length; say which with \
                     --view {chosen}:FIELD=VALUE"
                ));
            }
            _ => {}
        }
    }
    Some(reading.typed_length())
        .filter(|&length| length > 0)
        .ok_or_else(|| "it has no bytes".into())
}

/// What `bytes`, of the table's DEPENDING ON item, hold, if that is a possible count.
pub fn stated_count(table: &Table, bytes: &[u8], encoding: Encoding) -> Option<usize> {
    let count = table.count.as_ref()?.field.value(bytes, encoding)?.trim().parse().ok();
    count.filter(|&count| count <= table.max)
}

/// Where `scalar` lies for `node`, which is at `start` and comes after `met`.
fn place(scalar: &Scalar, node: &Node, start: usize, met: &[Portion]) -> Range<usize> {
    let offset = |portion: &Portion| match *portion {
        Portion::Field(node, _, offset) if node.item == scalar.item => Some(offset),
        _ => None,
    };
    scalar.place(node, start, || met.iter().rev().find_map(offset))
}

/// Bytes for a message: as text if they are printable.
pub fn show(bytes: &[u8], encoding: Encoding) -> String {
    const MOST: usize = 40;
    let (bytes, more) =
        (&bytes[..bytes.len().min(MOST)], if bytes.len() > MOST { "…" } else { "" });
    match encoding.decode(bytes).filter(|text| text.chars().all(|it| matches!(it, ' '..='~'))) {
        Some(text) => format!("\"{text}\"{more}"),
        None => format!("X\"{}\"{more}", hex(bytes)),
    }
}

fn covered(portion: &Portion) -> Option<Range<usize>> {
    match *portion {
        Portion::Field(node, _, offset) => Some(offset..offset + node.size),
        _ => None,
    }
}

fn extent(portions: &[Portion]) -> usize {
    portions.iter().rev().find_map(covered).map_or(0, |range| range.end)
}

fn typed_length(portions: &[Portion]) -> usize {
    let end = |portion: &Portion| match *portion {
        Portion::Room(end) => Some(end),
        _ => covered(portion).map(|range| range.end),
    };
    portions.iter().rev().find_map(end).unwrap_or(0)
}

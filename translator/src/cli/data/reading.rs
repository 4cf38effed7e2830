//! Lays a shape over the bytes of one record.
//!
//! Where storage has several descriptions, one *view* is chosen: the one that a rule names, or else
//! the one with the fewest implausible fields. A table is as long as its DEPENDING ON item says.
//! The result is a flat list of portions, with the fields in the order of their offsets. The bytes
//! that no field covers are *gaps*.

use std::cmp::Reverse;
use std::ops::Range;

use super::encoding::{Encoding, hex};
use super::field::Field;
use super::number;
use super::shape::{Content, Node, Shape, Table, Test};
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
    /// The table's DEPENDING ON item is out of range, so all that the record holds is shown.
    BadCount(&'a Node),
    /// The first view was chosen, but the second may be right, and would convert differently.
    Doubt(&'a Node, &'a Node),
}

#[derive(Clone, Copy)]
pub struct Reader<'a> {
    pub shape: &'a Shape,
    pub encoding: Encoding,
    /// Whether a record's length tells of its content.
    pub has_lengths: bool,
    /// The encoding that the record is to be converted to.
    pub target: Option<Encoding>,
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
    pub fn read(self, record: &[u8]) -> Reading<'a> {
        let mut bytes = record.to_vec();
        bytes.resize(record.len().max(self.shape.size), self.encoding.space());
        let mut reading =
            Reading { reader: self, bytes, length: record.len(), portions: Vec::new() };
        reading.portions = reading.choose(&self.shape.records, 0, true);
        reading
    }
}

impl<'a> Reading<'a> {
    /// The end of the last field.
    pub fn extent(&self) -> usize {
        extent(&self.portions)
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
            _ if self.reader.has_lengths && offset >= self.length => false,
            Field::Text => encoding == Encoding::Utf8 && str::from_utf8(bytes).is_err(),
            _ => !field.is_plausible(bytes, encoding),
        }
    }

    /// The portions of the best of `views`. `shift` is what subscripts add to their offsets.
    fn choose(&self, views: &'a [Node], shift: usize, is_record: bool) -> Vec<Portion<'a>> {
        let passes = |Test { scalar, value }: &Test| {
            scalar.field.holds(&self.bytes[scalar.range.clone()], value, self.reader.encoding)
        };
        let portions = |view: &'a Node| {
            let mut portions = Vec::new();
            self.walk(view, shift, &mut portions);
            portions
        };
        let ruled = (views.iter().find(|view| view.rules.iter().flatten().any(passes)))
            .or_else(|| views.iter().find(|view| view.rules.iter().any(Option::is_none)));
        let open: Vec<&Node> = views.iter().filter(|view| view.rules.is_empty()).collect();
        let candidates = match (ruled, &open[..]) {
            (Some(view), _) | (None, &[view]) => return portions(view),
            (None, []) => views.iter().collect(),
            (None, _) => open,
        };

        let start = views[0].offset + shift;
        let range = start..start + views.iter().map(Node::extent).max().unwrap_or(0);
        let rate = |view: &'a Node| {
            let portions = portions(view);
            (self.score(&portions, range.clone(), is_record), view, portions)
        };
        let mut rated: Vec<_> = candidates.into_iter().map(rate).collect();
        rated.sort_by_key(|&(score, ..)| score);
        let (best, view, mut chosen) = rated.remove(0);
        if let Some(to) = self.reader.target {
            let converted = self.convert(&chosen, range.clone(), to);
            let mut rivals = rated.iter().filter(|&&(score, ..)| score == best || best.0 > 0);
            let rival = rivals
                .find(|(.., portions)| self.convert(portions, range.clone(), to) != converted);
            chosen.extend(rival.map(|&(_, rival, _)| Portion::Doubt(view, rival)));
        }
        chosen
    }

    fn walk(&self, node: &'a Node, shift: usize, portions: &mut Vec<Portion<'a>>) {
        let Some(table) = &node.table else { return self.walk_once(node, shift, portions) };
        let count = self.count(table).unwrap_or_else(|| {
            portions.extend(table.count.as_ref().map(|_| Portion::BadCount(node)));
            let held = self.length.saturating_sub(node.offset + shift).div_ceil(node.size.max(1));
            held.min(table.max)
        });
        portions.push(Portion::Table(node));
        for index in 0..count {
            portions.push(Portion::Occurrence(index + 1));
            self.walk_once(node, shift + index * node.size, portions);
        }
        portions.push(Portion::EndTable);
    }

    fn walk_once(&self, node: &'a Node, shift: usize, portions: &mut Vec<Portion<'a>>) {
        match &node.content {
            Content::Field(field) => {
                portions.push(Portion::Field(node, *field, node.offset + shift))
            }
            Content::Group(slots) => {
                portions.push(Portion::Group(node));
                for views in slots {
                    match &views[..] {
                        [only] => self.walk(only, shift, portions),
                        _ => portions.extend(self.choose(views, shift, false)),
                    }
                }
                portions.push(Portion::EndGroup);
            }
        }
    }

    fn count(&self, table: &Table) -> Option<usize> {
        if table.is_variable {
            stated_count(table, &self.bytes, self.reader.encoding)
        } else {
            Some(table.max)
        }
    }

    /// Less is better: the flaws, and for a record type, the fields that hold their usual values.
    fn score(
        &self,
        portions: &[Portion],
        range: Range<usize>,
        is_record: bool,
    ) -> (usize, Reverse<usize>) {
        let encoding = self.reader.encoding;
        let (mut flaws, mut usual) = (self.gaps_in(portions, range).len(), 0);
        for portion in portions {
            flaws += usize::from(matches!(portion, Portion::BadCount(_)));
            if let &Portion::Field(node, field, offset) = portion {
                let bytes = &self.bytes[offset..][..node.size];
                let is_held =
                    |value: &Vec<u8>| field.holds(bytes, &String::from_utf8_lossy(value), encoding);
                flaws += usize::from(!field.is_plausible(bytes, encoding));
                usual += usize::from(is_record && node.usual.iter().any(is_held));
            }
        }
        flaws +=
            usize::from(is_record && self.reader.has_lengths && extent(portions) != self.length);
        (flaws, Reverse(usual))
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

/// What the table's DEPENDING ON item holds, if that is a possible count.
pub fn stated_count(table: &Table, record: &[u8], encoding: Encoding) -> Option<usize> {
    let scalar = table.count.as_ref()?;
    let count = scalar.field.value(&record[scalar.range.clone()], encoding)?.parse().ok();
    count.filter(|&count| count <= table.max)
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

//! How two files of one description differ, by record and field.

use std::path::Path;

use super::description::Description;
use super::encoding::Encoding;
use super::field::Field;
use super::reading::{Reader, Step, show};
use super::records::{Organization, Record};
use super::stream::Records;
use crate::cli::failure::Failure;

const MOST_RECORDS: usize = 5;
const MOST_FIELDS: usize = 10;

/// A line for each of the first differences. `sides` name the writers of the two files.
pub fn compare(
    description: &Description,
    paths: [&Path; 2],
    sides: [&str; 2],
) -> Result<Vec<String>, Failure> {
    // A sequential file that was written with ADVANCING is one of lines.
    let organization = description.organization.filter(|&it| it != Organization::Sequential);
    let encoding = Encoding::Ascii;
    let mut left = Records::open(paths[0], description, organization, Some(encoding))?;
    let organization = Some(left.framing.organization);
    let mut right = Records::open(paths[1], description, organization, Some(encoding))?;
    let has_lengths = left.framing.has_lengths();
    let reader = Reader { shape: &description.shape, encoding, has_lengths, target: None };

    let (mut lines, mut differing, mut counts) = (Vec::new(), 0, [0, 0]);
    loop {
        let has_record = [left.advance()?, right.advance()?];
        counts = [0, 1].map(|side| counts[side] + u64::from(has_record[side]));
        let (ours, theirs) = (&left.record, &right.record);
        match has_record {
            [false, false] => break,
            [true, true] if (ours.number, &ours.bytes) != (theirs.number, &theirs.bytes) => {
                differing += 1;
                if differing <= MOST_RECORDS {
                    lines.extend(differences(reader, ours, theirs).map(|(what, [one, other])| {
                        let ([first, second], number) = (sides, ours.number);
                        format!("record {number}, {what}: {first} has {one}, {second} has {other}")
                    }));
                }
            }
            _ => {}
        }
    }
    if differing > MOST_RECORDS {
        lines.push(format!("and {} more records differ", differing - MOST_RECORDS));
    }
    if counts[0] != counts[1] {
        let ([first, second], [one, other]) = (sides, counts);
        lines.push(format!("{first} has {one} records, {second} has {other}"));
    }
    Ok(lines)
}

fn differences(
    reader: Reader,
    left: &Record,
    right: &Record,
) -> impl Iterator<Item = (String, [String; 2])> + use<> {
    let readings = [reader.read(&left.bytes), reader.read(&right.bytes)];
    let mut found = Vec::new();
    if left.number != right.number {
        found.push(("its slot".into(), [left.number, right.number].map(|it| it.to_string())));
    }
    for (index, &step) in readings[0].steps.iter().enumerate() {
        let Step::Field(node, field, offset) = step else { continue };
        let mut pair = readings.each_ref().map(|reading| &reading.bytes[offset..][..node.size]);
        let Some(first) = (0..node.size).find(|&at| pair[0][at] != pair[1][at]) else { continue };
        let mut name = readings[0].name_at(index);
        let values = pair.map(|bytes| field.value(bytes, reader.encoding));
        let shown = match (field, values) {
            (Field::Text, _) => {
                if first >= 30 {
                    name += &format!("({}:)", first + 1);
                    pair = pair.map(|bytes| &bytes[first..]);
                }
                pair.map(|bytes| show(reader.encoding.unpadded(bytes), reader.encoding))
            }
            (_, [Some(one), Some(other)]) if one != other => [one, other],
            _ => pair.map(|bytes| show(bytes, reader.encoding)),
        };
        found.push((name, shown));
    }
    if left.bytes.len() != right.bytes.len() && (found.is_empty() || reader.has_lengths) {
        found.push(("its length".into(), [left, right].map(|it| it.bytes.len().to_string())));
    } else if found.is_empty() {
        let first =
            left.bytes.iter().zip(&right.bytes).take_while(|(one, other)| one == other).count();
        let rest = [left, right].map(|it| show(&it.bytes[first..], reader.encoding));
        found.push((format!("from offset {first}"), rest));
    }
    found.into_iter().take(MOST_FIELDS)
}

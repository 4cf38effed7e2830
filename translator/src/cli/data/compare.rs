//! Carries files between GnuCOBOL and the runtime, and tells how theirs differ.

use std::path::Path;

use super::berkeley;
use super::description::Description;
use super::field::Field;
use super::flags::Asked;
use super::indexed::Maker;
use super::reading::{Portion, Reader, show};
use super::records::{Organization, Record};
use super::stream::{Records, Writer};
use crate::cli::failure::{Context, Failure};

const MOST_RECORDS: usize = 5;
const MOST_FIELDS: usize = 10;

/// Copies a file, in the form that the programs of `maker` read.
pub fn copy_for(
    maker: Maker,
    description: &Description,
    from: &Path,
    to: &Path,
) -> Result<(), Failure> {
    if let Some(own) = Maker::of(from).filter(|_| !description.keys.is_empty()) {
        // Both sides load the records anew, so that equal keys are in the same order in both.
        if maker == Maker::GnuCobol {
            let indexed = description.indexed();
            return berkeley::load(&indexed, &mut indexed.stream(from, own)?.0, to);
        }
        let records = Records::open(from, description, &Asked::of_program(None))?;
        return copy(records, Organization::Indexed, description, to);
    } else if description.organization == Some(Organization::Rdw) {
        let records = Records::open(from, description, &Asked::of_program(None))?;
        if let (true, Some(organization)) =
            (records.framing.has_lengths(), description.organization_for(maker))
        {
            return copy(records, organization, description, to);
        }
    }
    std::fs::copy(from, to).map(drop).cannot("copy", from)
}

fn copy(
    mut records: Records,
    organization: Organization,
    description: &Description,
    to: &Path,
) -> Result<(), Failure> {
    let mut writer = Writer::create(to, records.framing.with(organization), description)?;
    while records.advance()? {
        writer.write(&records.record).cannot("write", to)?;
    }
    writer.finish()
}

/// A line for each of the first differences between GnuCOBOL's file and the runtime's. `is_same`
/// judges the bytes of a record or a field.
pub fn compare(
    description: &Description,
    paths: [&Path; 2],
    sides: [&str; 2],
    is_same: &dyn Fn(&[u8], &[u8]) -> bool,
) -> Result<Vec<String>, Failure> {
    // A sequential file that was written with ADVANCING is one of lines.
    let known =
        |maker| description.organization_for(maker).filter(|&it| it != Organization::Sequential);
    let mut left =
        Records::open(paths[0], description, &Asked::of_program(known(Maker::GnuCobol)))?;
    let organization = known(Maker::Runtime).or(Some(left.framing.organization));
    let mut right = Records::open(paths[1], description, &Asked::of_program(organization))?;
    let reader = Reader::new(&description.shape, &left.framing);

    let (mut lines, mut differing, mut counts) = (Vec::new(), 0, [0, 0]);
    loop {
        let has_record = [left.advance()?, right.advance()?];
        counts = [0, 1].map(|side| counts[side] + u64::from(has_record[side]));
        let (ours, theirs) = (&left.record, &right.record);
        match has_record {
            [false, false] => break,
            [true, true]
                if ours.number != theirs.number || !is_same(&ours.bytes, &theirs.bytes) =>
            {
                differing += 1;
                if differing <= MOST_RECORDS {
                    lines.extend(differences(reader, ours, theirs, is_same).map(
                        |(what, [one, other])| {
                            let ([first, second], number) = (sides, ours.number);
                            format!(
                                "record {number}, {what}: {first} has {one}, {second} has {other}"
                            )
                        },
                    ));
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
    is_same: &dyn Fn(&[u8], &[u8]) -> bool,
) -> impl Iterator<Item = (String, [String; 2])> + use<> {
    let readings = [reader.read(&left.bytes), reader.read(&right.bytes)];
    let mut found = Vec::new();
    if left.number != right.number {
        found.push(("its slot".into(), [left.number, right.number].map(|it| it.to_string())));
    }
    for (index, &portion) in readings[0].portions.iter().enumerate() {
        let Portion::Field(node, field, offset) = portion else { continue };
        let mut pair = readings.each_ref().map(|reading| &reading.bytes[offset..][..node.size]);
        if is_same(pair[0], pair[1]) {
            continue;
        }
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
    if left.bytes.len() != right.bytes.len() && (found.is_empty() || reader.has_lengths()) {
        found.push(("its length".into(), [left, right].map(|it| it.bytes.len().to_string())));
    } else if found.is_empty() {
        let first =
            left.bytes.iter().zip(&right.bytes).take_while(|(one, other)| one == other).count();
        let rest = [left, right].map(|it| show(&it.bytes[first..], reader.encoding));
        found.push((format!("from offset {first}"), rest));
    }
    found.into_iter().take(MOST_FIELDS)
}

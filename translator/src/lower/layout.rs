//! How the place of each item, and the sizes of each file, follow from the structs.
//!
//! Generated code spells these out with `offset_of!` and `size_of`, so that it stays right when a
//! field is added to a record by hand.

use super::storage::Storage;
use crate::program::*;

/// Plain fields that lead into a struct: what one `offset_of!` can name.
pub struct FieldPath {
    pub owner: ItemId,
    pub fields: Vec<ItemId>,
}

/// The paths whose offsets add up to that of the item's first occurrence, within the group
/// `outermost` or else its record. A table or a REDEFINES on the way starts a new one.
pub fn offset_paths(
    program: &Program,
    mut item: ItemId,
    outermost: Option<ItemId>,
) -> Vec<FieldPath> {
    let mut paths = Vec::new();
    let mut fields = Vec::new();
    loop {
        let parent = program[item].parent.filter(|_| Some(item) != outermost);
        let is_plain = program[item].overlay.is_none() && program[item].occurs.is_none();
        if !fields.is_empty() && (parent.is_none() || !is_plain) {
            paths.insert(0, FieldPath { owner: item, fields: std::mem::take(&mut fields) });
        }
        item = match (parent, program[item].overlay, program[item].renamed) {
            (None, ..) => return paths,
            (_, Some(Overlay::Redefines(first)), _) | (_, _, Some([first, _])) => first,
            (Some(parent), ..) => {
                fields.insert(0, item);
                parent
            }
        };
    }
}

/// The one path that leads to the item itself, if there is one.
pub fn direct_path(
    program: &Program,
    item: ItemId,
    outermost: Option<ItemId>,
) -> Option<FieldPath> {
    let [path] = offset_paths(program, item, outermost).try_into().ok()?;
    let owner = outermost.unwrap_or(program.record_of(item));
    (path.owner == owner && path.fields.last() == Some(&item)).then_some(path)
}

/// What a group's struct holds.
pub enum Member {
    Field(ItemId),
    /// The bytes that SYNCHRONIZED leaves between fields, or at the end of a table's entry.
    Slack {
        start: usize,
        size: usize,
    },
    /// The bytes that only a longer REDEFINES of the field before has.
    Overhang {
        start: usize,
        size: usize,
    },
    /// The characters of a level 66 entry.
    Renamed {
        first: ItemId,
        last: ItemId,
    },
}

pub fn members(program: &Program, storage: &Storage, group: ItemId) -> Vec<Member> {
    if let Some([first, last]) = program[group].renamed {
        return vec![Member::Renamed { first, last }];
    }
    let slack = |start: usize, end: usize| {
        (end > start && storage.has_bytes(group))
            .then(|| Member::Slack { start, size: end - start })
    };
    let mut members = Vec::new();
    let mut end = 0;
    for field in program.fields(group) {
        let start = program[field].offset - program[group].offset;
        members.extend(slack(end, start));
        members.push(Member::Field(field));
        end = start + program[field].extent();
        let size = program.overhang(field);
        members.extend((size > 0).then_some(Member::Overhang { start: end, size }));
        end += size;
    }
    members.extend(slack(end, program[group].size));
    members
}

/// A limit on the size of a file's records: the greatest or the least of all these.
pub struct SizeLimit {
    pub records: Vec<ItemId>,
    /// What the RECORD clause or a report says, where that goes beyond the records.
    pub stated: Option<usize>,
}

pub fn greatest_size(program: &Program, storage: &Storage, file: FileId) -> SizeLimit {
    let File { records, max_size, .. } = &program[file];
    let stated =
        records.iter().all(|&record| program[record].extent() < *max_size).then_some(*max_size);
    // The others are views of the record that has the storage, and cannot outgrow it.
    let holder = records.iter().find(|&&record| storage.holder(record) == record);
    SizeLimit { records: holder.map_or_else(|| records.clone(), |&holder| vec![holder]), stated }
}

pub fn least_size(program: &Program, file: FileId) -> SizeLimit {
    let File { records, min_size, .. } = &program[file];
    match records.iter().any(|&record| program.least_size(record) == *min_size) {
        true => SizeLimit { records: records.clone(), stated: None },
        false => SizeLimit { records: Vec::new(), stated: Some(*min_size) },
    }
}

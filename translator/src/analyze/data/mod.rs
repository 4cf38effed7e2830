//! Data description entries to items with their offsets.
//!
//! The entries stay a flat list. An item's *description* is the slice that starts with its own
//! entry and ends with the last one under it, so a TYPEDEF or SAME AS only lends its slice.

mod clauses;
mod variable;

use hashbrown::{HashMap, HashSet};

use super::Analyzer;
use super::file::DeclaredFile;
use super::layout::{Inherited, alignment};
use crate::options::Dialect;
use crate::program::{Comments, DataSection, Item, ItemId, Kind, Numeric, Overlay, Sign, Usage};
use crate::source::{Span, TokenKind, Tokenized};
use crate::syntax::{self, DataEntry, Identifier, Name};

pub const MAX_RECORD_SIZE: usize = 256 << 20;
const MAX_ITEMS: usize = 1_000_000;
const MAX_DEPTH: usize = 100;
const MAX_DIMENSIONS: usize = 16;

#[derive(Default)]
pub struct Descriptions<'a> {
    /// For a signed item without a SIGN clause.
    pub usual_sign: Option<Sign>,
    /// The `CURRENCY SIGN` as a PICTURE has it, which depends on the source's encoding.
    pub currency_symbol: Option<char>,
    types: HashMap<&'a str, &'a [DataEntry]>,
    of_items: HashMap<ItemId, &'a [DataEntry]>,
    /// The tables whose keys and lengths may name items that come later.
    tables: Vec<(ItemId, &'a DataEntry)>,
    variable_tables: HashSet<ItemId>,
    /// The pointers with `VALUE REFERENCE`, which may name items that come later.
    pointers: Vec<(ItemId, Identifier)>,
    /// The comments that end a copybook, which the parser gave to the entry after it.
    moved_comments: Comments,
    /// The item of the latest entry, after which a constant's NEXT lies.
    pub last_item: Option<ItemId>,
    pub registers: HashMap<String, ItemId>,
}

/// Where an item goes.
#[derive(Clone, Copy)]
struct Placement {
    section: DataSection,
    parent: Option<ItemId>,
    offset: usize,
    inherited: Inherited,
    /// Its entry is lent by a type or another item, which has the comments and the constants.
    is_copy: bool,
}

pub fn copybook_of_each_token(source: &Tokenized) -> Vec<Option<u32>> {
    let mut copybooks = vec![None; source.tokens.len()];
    for (index, copied) in (0..).zip(&source.copies) {
        copybooks[copied.tokens.clone()].fill(Some(index));
    }
    copybooks
}

/// Splits off the first description. Constants at its end are not part of it.
fn split_description(entries: &[DataEntry]) -> (&[DataEntry], &[DataEntry]) {
    let level = if entries[0].level == 77 { 1 } else { entries[0].level };
    let is_under = |entry: &&DataEntry| match entry.level {
        _ if level == 78 || level == 88 => false,
        78 | 88 => true,
        66 => level == 1,
        77 => false,
        other => other > level,
    };
    let under = &entries[1..][..entries[1..].iter().take_while(is_under).count()];
    entries.split_at(under.iter().rposition(|entry| entry.level != 78).map_or(1, |last| last + 2))
}

fn descriptions(mut entries: &[DataEntry]) -> impl Iterator<Item = &[DataEntry]> {
    std::iter::from_fn(move || {
        let first;
        (first, entries) = (!entries.is_empty()).then(|| split_description(entries))?;
        Some(first)
    })
}

impl<'a> Analyzer<'a> {
    pub(super) fn data_division(&mut self, files: &[DeclaredFile<'a>]) {
        for file in files {
            let records = self.records(&file.description.entries, DataSection::File(file.id));
            if file.description.is_global {
                self.globals.records.extend(&records);
            }
            self.program.files[file.id.0].records = records;
        }
        let data = &self.syntax.data;
        self.records(&data.working_storage, DataSection::WorkingStorage);
        self.records(&data.local_storage, DataSection::LocalStorage);
        self.records(&data.linkage, DataSection::Linkage);
        for (table, entry) in std::mem::take(&mut self.descriptions.tables) {
            self.complete_table(table, entry);
        }
        self.check_moving_items();
        for (pointer, name) in std::mem::take(&mut self.descriptions.pointers) {
            self.complete_pointer(pointer, &name);
        }
    }

    fn records(&mut self, entries: &'a [DataEntry], section: DataSection) -> Vec<ItemId> {
        let mut records = Vec::new();
        for description in descriptions(entries) {
            let entry = &description[0];
            match (entry.level, &entry.name) {
                (78, _) => self.declare_constant(entry),
                (1 | 77, Some(name)) if entry.is_typedef => {
                    self.descriptions.types.insert(&name.text, description);
                    self.program
                        .comments
                        .extend(description.iter().flat_map(|it| it.comments.clone()));
                }
                (66 | 88, _) => {
                    self.error(entry.span, "this entry follows no record", "put it after its item");
                }
                (level, _) => {
                    if !matches!(level, 1 | 77) {
                        let help = "start the record with a level 01 entry";
                        self.error(
                            entry.span,
                            format!("level {level:02} is under no record"),
                            help,
                        );
                    }
                    let record = self.record(description, section, &records);
                    records.extend(record);
                }
            }
        }
        records
    }

    fn record(
        &mut self,
        description: &'a [DataEntry],
        section: DataSection,
        earlier: &[ItemId],
    ) -> Option<ItemId> {
        let entry = &description[0];
        let is_based = self.with_its_types(entry).any(|entry| entry.is_based);
        let is_external = self.with_its_types(entry).any(|entry| entry.is_external);
        let redefined = self.redefined(entry, earlier);
        let section = match redefined {
            Some(redefined) => self.program[redefined].section,
            None if is_based && !matches!(section, DataSection::File(_)) => DataSection::Based,
            None => section,
        };
        let first_table = self.descriptions.tables.len();
        let place = Placement {
            section,
            parent: None,
            offset: 0,
            inherited: Inherited::default(),
            is_copy: false,
        };
        let (record, _) = self.declare_item(description, place)?;
        self.program.records.push(record);
        self.program.items[record.0].overlay = redefined.map(Overlay::Redefines);
        self.note_copybook(record, description);
        redefined
            .into_iter()
            .for_each(|redefined| self.check_external_redefinition(record, redefined));
        if entry.is_any_numeric {
            self.make_any_numeric(record, entry);
        }
        if entry.is_any_length {
            let item = &mut self.program.items[record.0];
            item.is_any_length = true;
            let is_text = matches!(item.kind, Kind::Text { .. }) && item.occurs.is_none();
            let is_allowed = is_text && section == DataSection::Linkage && redefined.is_none();
            let message = "ANY LENGTH needs an alphanumeric parameter of level 01";
            self.require(
                is_allowed,
                entry.span,
                message,
                "write PIC X ANY LENGTH, in the LINKAGE SECTION",
            );
        }
        if is_external {
            self.make_external(record, entry);
        }
        if entry.is_global {
            self.globals.records.insert(record);
        }
        for index in first_table..self.descriptions.tables.len() {
            let (table, entry) = self.descriptions.tables[index];
            self.declare_indexes(table, entry);
        }
        Some(record)
    }

    /// Finds the copybook that holds the whole description, or all but its first entry.
    fn note_copybook(&mut self, record: ItemId, description: &[DataEntry]) -> Option<()> {
        let (source, end) = (self.input.source, description.last()?.tokens.end);
        let (at, copied) = description.iter().take(2).enumerate().find_map(|(at, entry)| {
            let copied = &source.copies[self.input.copybooks[entry.tokens.start]? as usize];
            (copied.tokens.end >= end).then_some((at, copied))
        })?;
        let file = source.tokens[copied.tokens.start].span.file;
        let before = |token: usize| {
            let from = source.comments.partition_point(|comment| comment.before < token);
            let there =
                source.comments[from..].iter().take_while(|comment| comment.before == token);
            there
                .filter(|comment| comment.file == file)
                .map(|comment| comment.text.clone())
                .collect()
        };
        let item = &mut self.program.items[record.0];
        item.copybook = Some(copied.name.clone());
        let leading: Comments =
            if at == 0 { before(description[0].tokens.start) } else { Vec::new() };
        if item.comments.ends_with(&leading) {
            item.copybook_comments[0] =
                item.comments.split_off(item.comments.len() - leading.len());
        }
        let next_is_entry = matches!(source.tokens.get(end)?.kind, TokenKind::Number(_));
        if copied.tokens.end == end && next_is_entry {
            item.copybook_comments[1] = before(end);
            self.descriptions.moved_comments = before(end);
        }
        Some(())
    }

    /// Declares an item and all under it. Also gives the widest alignment among them.
    fn declare_item(
        &mut self,
        description: &'a [DataEntry],
        place: Placement,
    ) -> Option<(ItemId, usize)> {
        let entry = &description[0];
        self.check_room(entry, place.parent)?;
        let lent = self.lent_description(description);
        let id = self.add_entry(entry, place);
        let Some(lent) = lent else {
            self.names.faulty.insert(id);
            return Some((id, 1));
        };
        let (model, is_lent) = (&lent[0], !std::ptr::eq(lent, description));
        let inherited = Inherited {
            usage: model
                .usage
                .or(model.is_national_group.then_some(syntax::Usage::National))
                .or(place.inherited.usage),
            sign: model.sign.or(place.inherited.sign),
        };
        let is_group = lent[1..].iter().any(|entry| entry.level < 50);
        let mut widest = 1;
        if is_group {
            let is_plain =
                model.picture.is_none() && !model.is_justified && !model.is_blank_when_zero;
            let message = "a group cannot have PICTURE, JUSTIFIED or BLANK WHEN ZERO";
            self.require(
                is_plain && model.level != 77,
                entry.span,
                message,
                "check the level numbers",
            );
            if self.is_hp() && entry.redefines.is_none() {
                let widest = self.strictest_alignment(lent, inherited);
                let item = &mut self.program.items[id.0];
                item.offset = item.offset.next_multiple_of(widest);
            }
        } else if let Some((kind, size)) = self.elementary_item(model, inherited) {
            widest = if model.is_synchronized { alignment(&kind, size) } else { 1 };
            let item = &mut self.program.items[id.0];
            (item.kind, item.size) = (kind, size);
            if entry.redefines.is_none() {
                item.offset = item.offset.next_multiple_of(widest);
            }
        } else {
            self.names.faulty.insert(id);
        }
        self.declare_group_usage(id, model, is_group);
        self.declare_occurs(id, entry);
        let inside = Placement { parent: Some(id), inherited, ..place };
        if is_lent {
            widest = widest.max(self.declare_parts(
                id,
                &lent[1..],
                Placement { is_copy: true, ..inside },
            )?);
        }
        widest = widest.max(self.declare_parts(id, &description[1..], inside)?);
        self.check_size(id, widest);
        self.bound_table(id, entry);
        self.declare_value(id, if entry.values.is_empty() { model } else { entry });
        self.descriptions.of_items.insert(id, lent);
        Some((id, widest))
    }

    /// HP aligns a group as its strictest member, so that groups described alike are laid out alike.
    fn strictest_alignment(&mut self, description: &[DataEntry], inherited: Inherited) -> usize {
        let entry = &description[0];
        let inherited = Inherited { usage: entry.usage.or(inherited.usage), ..inherited };
        let parts = descriptions(&description[1..]).filter(|part| part[0].level < 50);
        let widest = parts.map(|part| self.strictest_alignment(part, inherited)).max();
        let mut own =
            || self.elementary_item(entry, inherited).map(|(kind, size)| alignment(&kind, size));
        widest.or_else(|| entry.is_synchronized.then(&mut own)?).unwrap_or(1)
    }

    fn check_room(&mut self, entry: &DataEntry, parent: Option<ItemId>) -> Option<()> {
        let depth = parent.map_or(0, |parent| self.program.ancestry(parent).count());
        if depth > MAX_DEPTH || self.program.items.len() >= MAX_ITEMS {
            let message = format!(
                "the data is past the limit of {MAX_ITEMS} items, or of {MAX_DEPTH} levels"
            );
            return self.refuse(entry.span, message, "look for a type that holds itself");
        }
        if entry.renames.is_some() {
            self.error(entry.span, "RENAMES needs level 66", "change the level number");
        }
        if parent.is_some()
            && (entry.is_external || entry.is_global || entry.is_based || entry.is_typedef)
        {
            let message = "EXTERNAL, GLOBAL, BASED and TYPEDEF need level 01 or 77";
            self.error(entry.span, message, "put the clause on the record");
        }
        Some(())
    }

    /// The description that TYPE or SAME AS names, or else the item's own.
    fn lent_description(&mut self, description: &'a [DataEntry]) -> Option<&'a [DataEntry]> {
        let mut lent = description;
        for _ in 0..MAX_DEPTH {
            let Some(like) = &lent[0].like else { return Some(lent) };
            let is_bare = lent[0].picture.is_none() && lent[1..].iter().all(|it| it.level > 49);
            let message = "an entry with TYPE or SAME AS has no PICTURE and no items under it";
            self.require(is_bare, like.span, message, "remove them")?;
            lent = self.description_of(like)?;
        }
        self.refuse(description[0].span, "this type is defined by itself", "give it a PICTURE")
    }

    fn typedef(&self, name: &Identifier) -> Option<&'a [DataEntry]> {
        let declared = |program: &Self| program.descriptions.types.get(&*name.name.text).copied();
        declared(self).or_else(|| self.outer.iter().rev().find_map(declared))
    }

    /// The entry, its TYPEDEF, the one that that names, and so on.
    fn with_its_types(&self, entry: &'a DataEntry) -> impl Iterator<Item = &'a DataEntry> {
        let named = |entry: &&'a DataEntry| self.typedef(entry.like.as_ref()?)?.first();
        std::iter::successors(Some(entry), named).take(MAX_DEPTH)
    }

    fn description_of(&mut self, name: &Identifier) -> Option<&'a [DataEntry]> {
        self.typedef(name).or_else(|| {
            let item = self.item(name)?;
            self.descriptions.of_items.get(&item).copied().or_else(|| {
                let message = format!("{} is not described in full before this entry", name.name);
                self.refuse(name.span, message, "name a TYPEDEF or an earlier item")
            })
        })
    }

    fn add_entry(&mut self, entry: &DataEntry, place: Placement) -> ItemId {
        let name = entry.name.as_ref().map(|name| name.text.clone());
        let moved = std::mem::take(&mut self.descriptions.moved_comments);
        let comments = entry.comments.strip_prefix(&moved[..]).unwrap_or(&entry.comments);
        let id = self.add_item(Item {
            comments: if place.is_copy { Vec::new() } else { comments.to_vec() },
            clauses: entry.clauses.clone(),
            parent: place.parent,
            offset: place.offset,
            ..new_item(name, entry.span, place.section, Kind::Group, 0)
        });
        if let Some(name) = &entry.name {
            self.names.declare_data(&name.text, id, None);
        }
        self.descriptions.last_item = Some(id);
        id
    }

    /// Adds `item` to the program and to its group.
    pub(super) fn add_item(&mut self, item: Item) -> ItemId {
        let id = ItemId(self.program.items.len());
        if let Some(parent) = item.parent {
            self.program.items[parent.0].children.push(id);
        }
        self.program.items.push(item);
        id
    }

    pub(super) fn add_record(&mut self, record: Item) -> ItemId {
        let id = self.add_item(record);
        self.program.records.push(id);
        id
    }

    /// Declares what stands under `group`, and gives the widest alignment in it.
    fn declare_parts(
        &mut self,
        group: ItemId,
        entries: &'a [DataEntry],
        place: Placement,
    ) -> Option<usize> {
        let mut widest = 1;
        let mut parts = Vec::new();
        for description in descriptions(entries) {
            let entry = &description[0];
            match entry.level {
                78 if place.is_copy => {}
                78 => self.declare_constant(entry),
                88 => self.declare_condition(group, entry, place.is_copy),
                66 => self.declare_renames(description, place),
                _ => {
                    let redefined = self.redefined(entry, &parts);
                    let (start, size) = (self.program[group].offset, self.program[group].size);
                    let offset = redefined.map_or(start + size, |it| self.program[it].offset);
                    let (part, alignment) =
                        self.declare_item(description, Placement { offset, ..place })?;
                    widest = widest.max(alignment);
                    self.program.items[part.0].overlay = redefined.map(Overlay::Redefines);
                    self.note_variation(group, part);
                    redefined.into_iter().for_each(|first| self.check_redefinition(part, first));
                    let end = self.program[part].offset + self.extent(part);
                    self.program.items[group.0].size = size.max(end - start);
                    parts.push(part);
                }
            }
        }
        Some(widest)
    }

    /// The bytes of all occurrences.
    pub(super) fn extent(&self, item: ItemId) -> usize {
        let item = &self.program[item];
        item.size.saturating_mul(item.occurs.as_ref().map_or(1, |occurs| occurs.max))
    }

    /// The first description of the storage that `entry` redefines.
    fn redefined(&mut self, entry: &DataEntry, earlier: &[ItemId]) -> Option<ItemId> {
        let name = entry.redefines.as_ref()?;
        let original = earlier.last().map(|&last| match self.program[last].overlay {
            Some(Overlay::Redefines(original)) => original,
            _ => last,
        });
        let mut sharers = original
            .into_iter()
            .chain(earlier.iter().rev().copied().take_while(|&item| Some(item) != original));
        if sharers.any(|item| self.program[item].name.as_ref() == Some(&name.text)) {
            return original;
        }
        let message = format!("REDEFINES must directly follow {name}, at the same level");
        self.refuse(name.span, message, "move this entry, or check its level number")
    }

    fn check_redefinition(&mut self, part: ItemId, redefined: ItemId) {
        let span = self.program[part].span;
        let (size, room) = (self.extent(part), self.extent(redefined));
        if size > room && self.names.faulty.is_empty() {
            let message =
                format!("this item has {size} bytes, but the one it redefines has {room}");
            let help = "the group grows to hold it; pad the first with FILLER to say so";
            self.warn(span, message, help);
        }
    }

    /// Pads a table's element so that each occurrence is aligned, and holds sizes to the limit.
    fn check_size(&mut self, id: ItemId, widest: usize) {
        let item = &mut self.program.items[id.0];
        if item.size <= MAX_RECORD_SIZE && item.occurs.as_ref().is_some_and(|occurs| occurs.max > 1)
        {
            let slack = item.size.next_multiple_of(widest) - item.size;
            item.size += slack;
            // GnuCOBOL puts the slack bytes before the last item, and IBM after it.
            let last = item.children.last().copied().map(|last| &mut self.program.items[last.0]);
            if let Some(last) = last.filter(|it| it.kind != Kind::Group && it.overlay.is_none())
                && self.input.options.dialect == Dialect::GnuCobol
            {
                last.offset += slack;
            }
        }
        if self.extent(id) > MAX_RECORD_SIZE {
            let message = format!("this item is past the limit of {} MiB", MAX_RECORD_SIZE >> 20);
            self.error(
                self.program[id].span,
                message,
                "make it smaller, or keep the data in a file",
            );
            self.program.items[id.0].size = 0;
            self.names.faulty.insert(id);
        }
    }

    /// RETURN-CODE, TALLY and the like, which exist once they are named.
    pub(super) fn register(&mut self, name: &Name) -> Option<ItemId> {
        if let Some(&item) = self.descriptions.registers.get(&name.text) {
            return Some(item);
        }
        let (section, usage, digits, signed) = match &*name.text {
            "RETURN-CODE" => (DataSection::ReturnCode, Usage::Comp5, 9, true),
            "SORT-RETURN" => (DataSection::WorkingStorage, Usage::Binary, 9, true),
            "JSON-CODE" | "JSON-STATUS" | "XML-CODE" => {
                (DataSection::WorkingStorage, Usage::Binary, 9, true)
            }
            "TALLY" => (DataSection::WorkingStorage, Usage::Binary, 5, false),
            _ => return None,
        };
        let kind = Kind::Numeric(Numeric { usage, digits, scale: 0, signed });
        let item = self.add_record(new_item(Some(name.text.clone()), name.span, section, kind, 4));
        self.descriptions.registers.insert(name.text.clone(), item);
        Some(item)
    }
}

/// An item with no place in a group and no optional clause.
pub fn new_item(
    name: Option<String>,
    span: Span,
    section: DataSection,
    kind: Kind,
    size: usize,
) -> Item {
    Item {
        name,
        span,
        comments: Vec::new(),
        clauses: String::new(),
        parent: None,
        children: Vec::new(),
        section,
        kind,
        is_national_group: false,
        offset: 0,
        size,
        occurs: None,
        varies: false,
        is_located: false,
        is_unbounded: false,
        is_unfenced: false,
        overlay: None,
        renamed: None,
        value: None,
        conditions: Vec::new(),
        copybook: None,
        copybook_comments: Default::default(),
        is_any_length: false,
        sharing: None,
    }
}

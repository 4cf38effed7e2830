//! The items that statements can name, and valid references to them.

use super::Author;
use super::entry::{Content, Entry, Kind, Occurs};
use super::picture::{Category, Picture};

#[derive(Clone)]
pub struct Item {
    pub entry: Entry,
    pub record: String,
    /// Items of different areas never share a byte.
    pub area: String,
    /// The groups around it, and then itself.
    pub path: Vec<String>,
    /// Outermost first, and ending with itself if it is a table.
    pub tables: Vec<Occurs>,
    /// It is, or is in, a REDEFINES or RENAMES.
    pub is_alias: bool,
    pub is_read_only: bool,
}

/// An integer that is always from 1 to `most`.
#[derive(Clone)]
pub struct Counter {
    pub name: String,
    pub most: usize,
}

impl Item {
    /// Adds `entry` and the items in it to `items`.
    pub fn collect(entry: &Entry, area: &str, parent: Option<&Item>, items: &mut Vec<Item>) {
        let mut item = Item {
            entry: entry.clone(),
            record: parent.map_or(&entry.name, |parent| &parent.record).clone(),
            area: area.to_owned(),
            path: parent.map(|parent| parent.path.clone()).unwrap_or_default(),
            tables: parent.map(|parent| parent.tables.clone()).unwrap_or_default(),
            is_alias: entry.redefines.is_some() || parent.is_some_and(|parent| parent.is_alias),
            is_read_only: entry.is_read_only || parent.is_some_and(|parent| parent.is_read_only),
        };
        item.path.push(entry.name.clone());
        item.tables.extend(entry.occurs.clone());
        entry.children().iter().for_each(|child| Self::collect(child, area, Some(&item), items));
        if entry.name != "FILLER" {
            items.push(item);
        }
    }

    pub fn picture(&self) -> Option<&Picture> {
        match &self.entry.kind {
            Kind::Elementary(picture) => Some(picture),
            Kind::Special(_) | Kind::Group(_) => None,
        }
    }

    pub fn is(&self, category: Category) -> bool {
        self.picture().is_some_and(|picture| picture.category == category)
    }

    pub fn is_integer(&self) -> bool {
        self.picture().is_some_and(Picture::is_integer)
    }

    pub fn has(&self, clause: &str) -> bool {
        self.entry.has(clause)
    }

    /// Whether its bytes can be read as characters.
    pub fn gives_text(&self) -> bool {
        !self.is(Category::Numeric) && self.entry.content() != Content::Opaque
    }

    /// Whether it can be given any bytes.
    pub fn takes_text(&self) -> bool {
        self.entry.content() == Content::Any && !self.is(Category::AlphanumericEdited)
    }

    pub fn may_overlap(&self, other: &Item) -> bool {
        let are_apart = self.record == other.record
            && !(self.is_alias || other.is_alias)
            && !(self.path.starts_with(&other.path) || other.path.starts_with(&self.path));
        self.area == other.area && !are_apart
    }
}

impl Author<'_> {
    /// An item that fits, and that shares no byte with those which the statement has claimed.
    pub fn sender(&self, fits: impl Fn(&Item) -> bool) -> Option<&Item> {
        let claimed = self.claimed.borrow();
        let is_free = |item: &Item| !claimed.iter().any(|other| other.may_overlap(item));
        self.dice.among(self.items.iter().filter(|item| fits(item) && is_free(item)))
    }

    /// Claims an item to store into. A statement chooses its receivers before its senders.
    pub fn receiver(&self, fits: impl Fn(&Item) -> bool) -> Option<&Item> {
        let item = self.sender(|item| !item.is_read_only && fits(item))?;
        self.claimed.borrow_mut().push(item.clone());
        Some(item)
    }

    pub fn reference(&self, item: &Item) -> String {
        self.qualified(&item.entry.name, item) + &self.subscripts(&item.tables)
    }

    /// `name` is that of `item`, or of one of its conditions.
    pub fn qualified(&self, name: &str, item: &Item) -> String {
        let has_name = |other: &&Item| {
            other.entry.name == name || other.entry.conditions.iter().any(|(own, _)| own == name)
        };
        let is_shared =
            self.twins.contains(&item.record) || self.items.iter().filter(has_name).count() > 1;
        if name != item.record && (is_shared || self.dice.one_in(12)) {
            format!("{name} {} {}", self.dice.pick(&["OF", "IN"]), item.record)
        } else {
            name.to_owned()
        }
    }

    pub fn subscripts(&self, tables: &[Occurs]) -> String {
        let subscript = |table: &Occurs| match &table.index {
            Some(index) if self.dice.one_in(2) => index.clone(),
            _ => self.ordinal(table.least),
        };
        let subscripts: Vec<String> = tables.iter().map(subscript).collect();
        if tables.is_empty() { String::new() } else { format!(" ({})", subscripts.join(", ")) }
    }

    /// An expression whose value is from 1 to `most`.
    pub fn ordinal(&self, most: usize) -> String {
        if self.dice.one_in(20) {
            return format!("FUNCTION MOD ({}, {most}) + 1", self.integer_item());
        }
        match self.dice.among(self.counters.iter().filter(|counter| counter.most <= most)) {
            Some(counter) if counter.most < most && self.dice.one_in(4) => {
                format!("{} + {}", counter.name, self.dice.roll(1..=most - counter.most))
            }
            Some(counter) if !self.dice.one_in(3) => counter.name.clone(),
            _ => self.dice.roll(1..=most).to_string(),
        }
    }

    /// A reference modification that lies within `size` characters.
    pub fn modification(&self, size: usize) -> String {
        let latest = self.dice.roll(1..=size);
        let length = self.ordinal(size + 1 - latest);
        format!(" ({}:{})", self.ordinal(latest), if self.dice.one_in(4) { "" } else { &length })
    }

    /// GnuCOBOL justifies a MOVE into some of the characters of a JUSTIFIED item.
    pub fn target(&self, item: &Item) -> String {
        if item.has("JUST") { self.reference(item) } else { self.characters(item) }
    }

    /// A reference to the characters of `item`, or to some of them.
    pub fn characters(&self, item: &Item) -> String {
        self.reference(item) + &self.dice.maybe(4, self.modification(item.entry.size()))
    }
}

//! Random records.

use super::Shared;
use super::entry::{Content, Entry, Kind, Occurs, is_number};
use super::item::Counter;
use super::picture::{Category, Picture};

/// Usages that [`Picture::numeric`] does not give, each with its digits and whether it has a sign.
const OTHER_USAGES: [(&str, usize, bool); 10] = [
    ("BINARY-CHAR", 2, true),
    ("BINARY-SHORT UNSIGNED", 4, false),
    ("BINARY-LONG", 9, true),
    ("BINARY-DOUBLE", 18, true),
    ("PIC 9(4) COMP-X", 4, false),
    ("PIC S9(4) BINARY", 4, true),
    ("PIC 9(9) COMP-4", 9, false),
    ("PIC S9(7) PACKED-DECIMAL", 7, true),
    ("PIC 9(4) COMP-6", 4, false),
    ("PIC 9(11) COMP-6", 11, false),
];

pub fn text_picture(size: usize) -> Picture {
    Picture::new(Category::Alphanumeric, format!("PIC X({size})"), size)
}

pub fn digits_picture(size: usize) -> Picture {
    Picture::new(Category::Numeric, format!("PIC 9({size})"), size)
}

impl Shared {
    pub fn name(&self) -> String {
        self.names.fresh(&self.dice)
    }

    pub fn named(&self, picture: Picture) -> Entry {
        Entry::new(self.name(), Kind::Elementary(picture))
    }

    pub fn group(&self, children: Vec<Entry>) -> Entry {
        Entry::new(self.name(), Kind::Group(children))
    }

    fn picture(&self, content: Content) -> Picture {
        let dice = &self.dice;
        match (content, dice.roll(0..=15)) {
            (Content::Digits, _) | (Content::Mixed | Content::Opaque, 0 | 1) => {
                digits_picture(dice.roll(1..=6))
            }
            (_, 2) => text_picture(dice.pick(&[1, 1, 2, 33, 70])),
            (_, 3) => Picture::alphanumeric_edited(&mut dice.rng()),
            (Content::Any, _) | (_, 4..=7) => Picture::alphanumeric(&mut dice.rng()),
            (_, 8 | 9) => Picture::numeric_edited(&mut dice.rng()),
            (_, 10) => {
                let (clauses, digits, is_signed) = dice.pick(&OTHER_USAGES);
                Picture { is_signed, ..Picture::new(Category::Numeric, clauses.into(), digits) }
            }
            _ => Picture::numeric(&mut dice.rng()),
        }
    }

    pub fn elementary(&self, picture: Picture) -> Entry {
        let dice = &self.dice;
        let literal = || picture.literal(&mut dice.rng());
        let mut entry = self.named(picture.clone());
        if !matches!(picture.category, Category::Numeric | Category::Alphanumeric) {
            return entry;
        }
        entry.value = match dice.roll(0..=7) {
            0 | 1 => None,
            2 if is_number(&picture) => Some("ZERO".into()),
            2 => Some(dice.pick(&["SPACES", "ZEROS", "LOW-VALUES", "ALL \"*\"", "QUOTES"]).into()),
            _ => Some(literal()),
        };
        for _ in 0..dice.maybe(4, dice.roll(1..=2)) {
            let range = if is_number(&picture) { " 0 THRU 0" } else { " \"A\" THRU \"M\"" };
            let values = dice.list(1, " ", literal) + dice.maybe(3, range);
            let otherwise = dice.maybe(3, format!(" WHEN SET TO FALSE {}", literal()));
            entry.conditions.push((self.name(), values + &otherwise));
        }
        entry
    }

    /// An entry of at most `depth` levels of groups, which holds nothing worse than `content`.
    pub fn entry(&self, depth: usize, content: Content) -> Entry {
        let dice = &self.dice;
        if depth == 0 {
            return self.leaf(content);
        }
        let mut children = Vec::new();
        for _ in 0..dice.roll(1..=4) {
            let inner = match content {
                Content::Mixed | Content::Opaque => {
                    dice.pick(&[content, content, content, Content::Any])
                }
                _ => content,
            };
            let mut child = self.entry(dice.maybe(3, depth - 1), inner);
            let mut other = None;
            match dice.roll(0..=9) {
                0 | 1 => child.occurs = Some(self.occurs(&child)),
                2 => other = self.redefinition(&child, 0),
                // GnuCOBOL hangs on the KEY of a table in a FILLER.
                3 if !children.is_empty() && child.conditions.is_empty() && !child.has_key() => {
                    child.name = "FILLER".into();
                }
                _ => {}
            }
            children.push(child);
            children.extend(other);
        }
        let mut group = self.group(children);
        let forbids_value = |entry: &Entry| entry.value.is_some() || entry.has("JUST");
        if group.content() == Content::Any && !group.holds(forbids_value) {
            group.value = dice.maybe(2, Some(dice.pick(&["\"G\"", "ALL \"GH\"", "ZEROS"]).into()));
        }
        if group.content() == Content::Any && dice.one_in(4) {
            group.conditions.push((self.name(), dice.pick(&["SPACES", "\"A\" \"B\""]).into()));
        }
        group
    }

    fn leaf(&self, content: Content) -> Entry {
        if content == Content::Opaque && self.dice.one_in(3) {
            let usage = self.dice.pick(&["COMP-1", "COMP-2", "POINTER", "INDEX"]);
            return Entry::new(self.name(), Kind::Special(usage));
        }
        let picture = self.picture(content);
        let is_binary = picture.clauses.contains("COMP ") || picture.clauses.contains("COMP-5");
        let clause = if content == Content::Opaque && is_binary { "SYNC" } else { "" };
        Entry { clause, ..self.elementary(picture) }
    }

    pub fn occurs(&self, element: &Entry) -> Occurs {
        let is_key = |child: &&Entry| {
            matches!(&child.kind, Kind::Elementary(picture)
                if matches!(picture.category, Category::Numeric | Category::Alphanumeric))
                && child.occurs.is_none()
                && child.name != "FILLER"
        };
        let index = self.dice.one_in(2).then(|| self.name());
        let key = element.children().first().filter(is_key).filter(|_| index.is_some());
        let least = self.dice.roll(2..=5);
        Occurs { least, depending: None, index, key: key.map(|key| key.name.clone()) }
    }

    /// Another description of the bytes of `original`, and of `extra` more.
    pub fn redefinition(&self, original: &Entry, extra: usize) -> Option<Entry> {
        let dice = &self.dice;
        let content = Some(original.content()).filter(|content| *content != Content::Opaque)?;
        let is_digits = content == Content::Digits && dice.one_in(2);
        let piece =
            |size| self.named(if is_digits { digits_picture(size) } else { text_picture(size) });
        let mut left = original.whole_size() + extra;
        left -= dice.maybe(4, dice.roll(0..=left - 1)) * usize::from(extra == 0);
        let mut pieces = Vec::new();
        while left > 0 {
            let size =
                if is_digits || pieces.len() < 2 { dice.roll(1..=left.min(9)) } else { left };
            let mut entry = piece(size);
            if left / size > 1 && (is_digits || dice.one_in(3)) {
                if dice.one_in(2) {
                    entry = self.group(vec![entry]);
                }
                entry.occurs = Some(Occurs { least: left / size, ..self.occurs(&entry) });
            }
            left -= entry.whole_size();
            pieces.push(entry);
        }
        let mut entry = match &pieces[..] {
            [only] if only.occurs.is_none() => only.clone(),
            _ => self.group(pieces),
        };
        entry.redefines = Some(original.name.clone());
        entry.is_read_only = content != Content::Any && !is_digits;
        Some(entry)
    }

    /// A group in which a REDEFINES is longer than its subject, and has an item after it.
    pub fn with_overhang(&self) -> Option<Entry> {
        let first = self.entry(self.dice.roll(0..=1), Content::Any);
        let longer = self.redefinition(&first, self.dice.roll(1..=40))?;
        Some(self.group(vec![first, longer, self.entry(0, Content::Any)]))
    }

    /// A group whose items move as `counters` change. All hold the same `content`, so that each
    /// finds valid data wherever it lands.
    pub fn with_moving_items(&self, depth: usize, content: Content, counters: &[Counter]) -> Entry {
        let dice = &self.dice;
        let child = |_| {
            let mut child = match depth > 0 && dice.one_in(3) {
                true => self.with_moving_items(depth - 1, content, counters),
                false => Entry { value: None, ..self.entry(0, content) },
            };
            if dice.one_in(2) {
                let counter = dice.among(counters).filter(|_| !dice.one_in(4));
                let depending = counter.map(|by| (by.most + dice.roll(0..=2), by.name.clone()));
                let least = if depending.is_some() { 1 } else { 2 };
                child.occurs = Some(Occurs { least, depending, ..self.occurs(&child) });
            }
            child
        };
        self.group((0..dice.roll(2..=4)).map(child).collect())
    }

    /// An entry whose layout others can share.
    pub fn shape(&self, depth: usize) -> Entry {
        let entry = self.entry(depth, Content::Mixed);
        Entry { shape: Some(entry.name.clone()), ..entry }
    }

    /// The same layout under a new name. The items in it keep theirs, and so need qualifiers.
    pub fn twin(&self, entry: &Entry) -> Entry {
        let mut twin = Entry { name: self.name(), ..entry.clone() };
        self.rename_indexes(&mut twin);
        twin
    }

    fn rename_indexes(&self, entry: &mut Entry) {
        if let Some(Occurs { index: Some(index), .. }) = &mut entry.occurs {
            *index = self.name();
        }
        if let Kind::Group(children) = &mut entry.kind {
            children.iter_mut().for_each(|child| self.rename_indexes(child));
        }
    }
}

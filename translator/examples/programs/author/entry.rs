//! Data description entries, as trees.

use std::fmt::Write;

use super::picture::{Category, Picture};

#[derive(Clone)]
pub struct Entry {
    pub name: String,
    pub kind: Kind,
    pub value: Option<String>,
    pub occurs: Option<Occurs>,
    pub redefines: Option<String>,
    /// EXTERNAL, SYNC and the like.
    pub clause: &'static str,
    /// Each level 88 name, with its VALUE clause.
    pub conditions: Vec<(String, String)>,
    /// Entries with the same shape have the same layout, so one can be moved or passed to another.
    pub shape: Option<String>,
    /// A store would leave invalid data in an item that shares its bytes.
    pub is_read_only: bool,
}

#[derive(Clone)]
pub enum Kind {
    Elementary(Picture),
    /// A usage without a picture, which has statements of its own.
    Special(&'static str),
    Group(Vec<Entry>),
}

#[derive(Clone)]
pub struct Occurs {
    /// The occurrences that are always there.
    pub least: usize,
    /// The most occurrences, and the item that counts them.
    pub depending: Option<(usize, String)>,
    pub index: Option<String>,
    pub key: Option<String>,
}

/// Which bytes are valid in an item.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Content {
    Any,
    Digits,
    Mixed,
    /// It has slack bytes, an address or a float, so two compilers may differ on them.
    Opaque,
}

impl Entry {
    pub fn new(name: String, kind: Kind) -> Self {
        Self {
            name,
            kind,
            value: None,
            occurs: None,
            redefines: None,
            clause: "",
            conditions: Vec::new(),
            shape: None,
            is_read_only: false,
        }
    }

    pub fn children(&self) -> &[Entry] {
        match &self.kind {
            Kind::Group(children) => children,
            Kind::Elementary(_) | Kind::Special(_) => &[],
        }
    }

    fn stored(&self) -> impl Iterator<Item = &Entry> {
        self.children().iter().filter(|child| child.redefines.is_none())
    }

    /// The least size of one occurrence.
    pub fn size(&self) -> usize {
        match &self.kind {
            Kind::Elementary(picture) => size_of(picture),
            Kind::Special(_) => 4,
            Kind::Group(_) => self.stored().map(Entry::whole_size).sum(),
        }
    }

    pub fn whole_size(&self) -> usize {
        self.size() * self.occurs.as_ref().map_or(1, |occurs| occurs.least)
    }

    pub fn content(&self) -> Content {
        match &self.kind {
            Kind::Special(_) => Content::Opaque,
            Kind::Elementary(_) if self.clause == "SYNC" => Content::Opaque,
            Kind::Elementary(picture) if !is_number(picture) => Content::Any,
            Kind::Elementary(picture) if is_zoned(picture) && !picture.is_signed => Content::Digits,
            Kind::Elementary(_) => Content::Mixed,
            Kind::Group(_) => {
                let contents = self.stored().map(Entry::content);
                let both = |a: Content, b| if a == b { a } else { a.max(b).max(Content::Mixed) };
                contents.reduce(both).unwrap_or(Content::Any)
            }
        }
    }

    /// Whether `test` holds for it, or for any entry in it.
    pub fn holds(&self, test: fn(&Entry) -> bool) -> bool {
        test(self) || self.children().iter().any(|child| child.holds(test))
    }

    pub fn has(&self, clause: &str) -> bool {
        matches!(&self.kind, Kind::Elementary(picture) if picture.clauses.contains(clause))
    }

    pub fn is_variable(&self) -> bool {
        self.holds(|entry| entry.occurs.as_ref().is_some_and(|table| table.depending.is_some()))
    }

    /// Whether a REDEFINES in it is the longer. GnuCOBOL's INITIALIZE may then set the extra bytes.
    pub fn has_overhang(&self) -> bool {
        let is_longer = |pair: &[Entry]| {
            pair[1].redefines.is_some() && pair[1].whole_size() > pair[0].whole_size()
        };
        self.children().windows(2).any(is_longer)
    }

    pub fn has_key(&self) -> bool {
        self.holds(|entry| entry.occurs.as_ref().is_some_and(|table| table.key.is_some()))
    }

    pub fn write(&self, level: usize, has_values: bool, text: &mut String) {
        let indent = " ".repeat(level - 1);
        _ = write!(text, "{indent}{level:02} {}", self.name);
        if let Some(other) = &self.redefines {
            _ = write!(text, " REDEFINES {other}");
        }
        match &self.kind {
            Kind::Elementary(picture) => _ = write!(text, " {}", picture.clauses),
            Kind::Special(usage) => _ = write!(text, " USAGE {usage}"),
            Kind::Group(_) => {}
        }
        _ = write!(text, " {}", self.clause);
        if let Some(value) = self.value.as_ref().filter(|_| has_values) {
            _ = write!(text, " VALUE {value}");
        }
        if let Some(Occurs { least, depending, index, key }) = &self.occurs {
            _ = write!(text, " OCCURS {least}");
            text.extend(depending.iter().map(|(most, by)| format!(" TO {most} DEPENDING ON {by}")));
            text.extend(key.iter().map(|key| format!(" ASCENDING KEY {key}")));
            text.extend(index.iter().map(|index| format!(" INDEXED BY {index}")));
        }
        text.truncate(text.trim_end().len());
        text.push_str(".\n");
        for (name, values) in &self.conditions {
            _ = writeln!(text, "{indent}  88 {name} VALUE {values}.");
        }
        self.children().iter().for_each(|child| child.write(level + 2, has_values, text));
    }
}

pub fn is_number(picture: &Picture) -> bool {
    matches!(picture.category, Category::Numeric | Category::NumericEdited)
}

pub fn is_zoned(picture: &Picture) -> bool {
    picture.category == Category::Numeric
        && !["COMP", "BINARY", "PACKED"].iter().any(|usage| picture.clauses.contains(usage))
}

/// Whether its bytes limit its value, and not its digits.
pub fn is_native(picture: &Picture) -> bool {
    ["COMP-5", "COMP-X", "BINARY-"].iter().any(|usage| picture.clauses.contains(usage))
}

pub fn is_packed(picture: &Picture) -> bool {
    picture.clauses.contains("COMP-3") || picture.clauses.contains("PACKED")
}

fn size_of(picture: &Picture) -> usize {
    let digits = picture.integers + picture.places;
    match picture.category {
        Category::Alphanumeric => digits,
        Category::NumericEdited | Category::AlphanumericEdited => {
            picture.clauses.split(' ').nth(1).map_or(0, str::len)
        }
        _ if is_zoned(picture) => digits + usize::from(picture.clauses.contains("SEPARATE")),
        _ if picture.clauses.contains("COMP-6") => digits.div_ceil(2),
        _ if is_packed(picture) => digits / 2 + 1,
        _ => [(2, 1), (4, 2), (9, 4)].iter().find(|(most, _)| digits <= *most).map_or(8, |at| at.1),
    }
}

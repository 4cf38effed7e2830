//! What a copybook says of the records of a file.

use std::ops::Range;

use hashbrown::HashMap;

use super::field::Field;
use super::header::split_addend;
use crate::program::{Expr, ItemId, Kind, Overlay, Program};

/// A record's length is looked for among so many of the first fields.
const MOST_FIELDS: usize = 1000;

/// The descriptions of one stretch of storage: an item, and those that redefine it.
pub type Views = Vec<Node>;

pub struct Shape {
    /// The record types.
    pub records: Views,
    /// The bytes of the largest record.
    pub size: usize,
    /// The bytes of the smallest, with its tables at their shortest.
    pub min_size: usize,
    /// The elementary items that have one place in their records.
    pub fields: Vec<Scalar>,
    /// A table of varying length takes all its room, so that the items after it never move.
    pub pads_tables: bool,
}

/// The item that gives its record's length.
#[derive(Clone, Copy)]
pub struct LengthField {
    /// In `Shape::fields`.
    pub index: usize,
    /// What the length is more than the item's value.
    pub addend: i32,
}

pub struct Node {
    pub item: ItemId,
    /// Its name in JSON, which no other item of its group has.
    pub key: String,
    pub is_filler: bool,
    /// With every subscript at 1, and every table at its longest.
    pub offset: usize,
    /// Of one occurrence.
    pub size: usize,
    pub table: Option<Table>,
    pub content: Content,
    /// When this view is the one to use. `None` stands for always.
    pub rules: Vec<Option<Test>>,
    /// It is one view of part of a record type, so a record of that type has room for all of them.
    pub keeps_room: bool,
    /// The texts that its VALUE and its condition names give it.
    pub usual: Vec<Vec<u8>>,
}

pub enum Content {
    Field(Field),
    Group(Vec<Views>),
}

pub struct Table {
    pub min: usize,
    pub max: usize,
    pub is_variable: bool,
    /// The DEPENDING ON item, if it is in the record.
    pub count: Option<Scalar>,
    /// The most bytes that follow it in its record.
    pub after: usize,
}

/// An item whose value says how to read others.
pub struct Scalar {
    pub item: ItemId,
    pub name: String,
    pub range: Range<usize>,
    /// It is in a table, or after one of varying length.
    may_move: bool,
    pub field: Field,
}

pub struct Test {
    pub scalar: Scalar,
    pub value: String,
}

/// `--view NAME[:FIELD=VALUE]`
#[derive(Clone)]
pub struct Rule {
    view: String,
    test: Option<(String, String)>,
}

impl std::str::FromStr for Rule {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Rule, Self::Err> {
        let Some((view, test)) = text.split_once(':') else {
            return Ok(Rule { view: text.into(), test: None });
        };
        let (field, value) = test.split_once('=').ok_or("write NAME, or NAME:FIELD=VALUE")?;
        Ok(Rule { view: view.into(), test: Some((field.into(), value.into())) })
    }
}

impl Shape {
    pub fn new(program: &Program, records: &[ItemId], rules: &[Rule]) -> Result<Shape, String> {
        let mut tests: HashMap<ItemId, Vec<Option<Test>>> = HashMap::new();
        for Rule { view, test } in rules {
            let view = find(program, records, view)?;
            let test = test.as_ref().map(|(name, value)| {
                let own = find(program, &[program.record_of(view)], name);
                let scalar = Scalar::of(program, own.or_else(|_| find(program, records, name))?);
                Ok::<_, String>(Test { scalar, value: value.clone() })
            });
            tests.entry(view).or_default().push(test.transpose()?);
        }
        let items = records.iter().flat_map(|&record| program.subtree(record));
        let fields = items.filter(|&item| program[item].kind != Kind::Group).take(MOST_FIELDS);
        let fields = fields.map(|item| Scalar::of(program, item)).filter(|scalar| !scalar.may_move);
        let fields = fields.collect();
        let mut builder = Builder { program, tests };
        let mut records = builder.nodes(records).map(|(_, node)| node).collect::<Views>();
        mark_inner_views(&mut records, false);
        let size = records.iter().map(Node::extent).max().unwrap_or(0);
        let min_size = records.iter().map(Node::least_extent).min().unwrap_or(0);
        Ok(Shape { records, size, min_size, fields, pads_tables: false })
    }

    /// `--length-field FIELD[+N]`
    pub fn length_field(&self, text: &str) -> Result<LengthField, String> {
        let named = |(name, addend): (&str, i32)| {
            let is_named = |scalar: &Scalar| scalar.name.eq_ignore_ascii_case(name);
            Some(LengthField { index: self.fields.iter().position(is_named)?, addend })
        };
        // A name may end in a hyphen and digits too.
        named((text, 0)).or_else(|| named(split_addend(text))).ok_or_else(|| {
            format!("--length-field {text} names no elementary item with a fixed place")
        })
    }
}

impl Node {
    pub fn extent(&self) -> usize {
        self.size * self.table.as_ref().map_or(1, |table| table.max)
    }

    fn least_extent(&self) -> usize {
        let spare = |views: &Views| match &views[..] {
            [only] => only.extent() - only.least_extent(),
            _ => 0,
        };
        let size = match &self.content {
            Content::Field(_) => self.size,
            Content::Group(slots) => self.size - slots.iter().map(spare).sum::<usize>(),
        };
        size * self.table.as_ref().map_or(1, |table| table.min)
    }
}

impl Scalar {
    fn of(program: &Program, id: ItemId) -> Scalar {
        let item = &program[id];
        let is_table = |id: ItemId| program[id].occurs.is_some();
        let varies = |id: ItemId| {
            program[id].occurs.as_ref().is_some_and(|occurs| occurs.depending_on.is_some())
        };
        let earlier = program.subtree(program.record_of(id)).take_while(|&other| other != id);
        let mut before = earlier.filter(|&other| program[other].offset < item.offset);
        Scalar {
            item: id,
            name: item.name.clone().unwrap_or_default(),
            range: item.offset..item.offset + item.size,
            may_move: program.ancestry(id).any(is_table) || before.any(varies),
            field: Field::of(&item.kind),
        }
    }

    /// Where it lies for `node`, which is at `start`. `met` gives the offset at which the record
    /// last had it before that.
    pub fn place(
        &self,
        node: &Node,
        start: usize,
        met: impl FnOnce() -> Option<usize>,
    ) -> Range<usize> {
        if !self.may_move {
            return self.range.clone();
        }
        let met = (self.range.start < node.offset).then(met).flatten();
        let offset = met.unwrap_or((self.range.start + start).saturating_sub(node.offset));
        offset..offset + self.range.len()
    }
}

/// The outermost views are the record's types, and so are any that a rule names.
fn mark_inner_views(views: &mut Views, is_in_type: bool) {
    let is_choice = views.len() > 1;
    let keeps_room = is_choice && is_in_type && views.iter().all(|view| view.rules.is_empty());
    for view in views {
        view.keeps_room = keeps_room;
        if let Content::Group(slots) = &mut view.content {
            slots.iter_mut().for_each(|views| mark_inner_views(views, is_in_type || is_choice));
        }
    }
}

/// The first item of this name in `records`, in any letter case.
pub fn find(program: &Program, records: &[ItemId], name: &str) -> Result<ItemId, String> {
    let items = records.iter().flat_map(|&record| program.subtree(record));
    let named = items.filter_map(|item| Some((item, program[item].name.as_deref()?)));
    let named: Vec<(ItemId, &str)> = named.collect();
    let found = named.iter().find(|(_, known)| known.eq_ignore_ascii_case(name));
    found.map(|&(item, _)| item).ok_or_else(|| unknown(name, named.iter().map(|&(_, it)| it)))
}

/// Says that there is no item `name`, and which of `known` is most like it.
pub fn unknown<'a>(name: &str, known: impl Iterator<Item = &'a str>) -> String {
    let distances = known.map(|known| (strsim::levenshtein(&name.to_uppercase(), known), known));
    let nearest = distances.min().filter(|&(distance, _)| distance <= name.len() / 3);
    let hint = nearest.map(|(_, known)| format!("; did you mean {known}?")).unwrap_or_default();
    format!("there is no item {name}{hint}")
}

struct Builder<'a> {
    program: &'a Program,
    tests: HashMap<ItemId, Vec<Option<Test>>>,
}

impl Builder<'_> {
    fn nodes(&mut self, siblings: &[ItemId]) -> impl Iterator<Item = (ItemId, Node)> {
        let (program, mut counts) = (self.program, HashMap::new());
        let stored = siblings.iter().filter(|&&id| program[id].overlay != Some(Overlay::Renames));
        stored.map(move |&id| {
            let name = program[id].name.as_deref().unwrap_or("FILLER");
            let count = *counts.entry(name).and_modify(|count| *count += 1).or_insert(1);
            let key = if count == 1 { name.to_owned() } else { format!("{name}#{count}") };
            (id, self.node(id, key))
        })
    }

    fn node(&mut self, id: ItemId, key: String) -> Node {
        let (program, item) = (self.program, &self.program[id]);
        let content = if item.kind == Kind::Group {
            let mut slots: Vec<Views> = Vec::new();
            for (child, node) in self.nodes(&item.children) {
                match slots.last_mut().filter(|_| program[child].overlay.is_some()) {
                    Some(views) => views.push(node),
                    None => slots.push(vec![node]),
                }
            }
            Content::Group(slots)
        } else {
            Content::Field(Field::of(&item.kind))
        };
        let table = item.occurs.as_ref().map(|occurs| {
            let is_near = |&count: &ItemId| program.record_of(count) == program.record_of(id);
            let count = occurs.depending_on.filter(is_near).map(|it| Scalar::of(program, it));
            let is_variable = occurs.depending_on.is_some();
            let min = if is_variable { occurs.min } else { occurs.max };
            let end = item.offset + occurs.max * item.size;
            let after = program[program.record_of(id)].size.saturating_sub(end);
            Table { min, max: occurs.max, is_variable, count, after }
        });
        let named = item.conditions.iter().flat_map(|&condition| &program[condition].values);
        let usual = item.value.iter().chain(named.map(|(value, _)| value));
        let usual = usual.filter_map(|value| match value {
            Expr::Text(text) => Some(text.bytes.clone()),
            Expr::Number(number) => Some(number.units.to_string().into()),
            _ => None,
        });
        Node {
            item: id,
            key,
            is_filler: item.name.is_none(),
            offset: item.offset,
            size: item.size,
            table,
            content,
            rules: self.tests.remove(&id).unwrap_or_default(),
            keeps_room: false,
            usual: usual.collect(),
        }
    }
}

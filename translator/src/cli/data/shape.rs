//! What a copybook says of the records of a file.

use std::ops::Range;

use hashbrown::HashMap;

use super::field::Field;
use crate::program::{Expr, ItemId, Kind, Overlay, Program};

/// The descriptions of one stretch of storage: an item, and those that redefine it.
pub type Views = Vec<Node>;

pub struct Shape {
    /// The record types.
    pub records: Views,
    /// The bytes of the largest record.
    pub size: usize,
}

pub struct Node {
    /// Its name in JSON, which no other item of its group has.
    pub key: String,
    pub is_filler: bool,
    /// With every subscript at 1.
    pub offset: usize,
    /// Of one occurrence.
    pub size: usize,
    pub table: Option<Table>,
    pub content: Content,
    /// When this view is the one to use. `None` stands for always.
    pub rules: Vec<Option<Test>>,
    /// The texts that its VALUE and its condition names give it.
    pub usual: Vec<Vec<u8>>,
}

pub enum Content {
    Field(Field),
    Group(Vec<Views>),
}

pub struct Table {
    pub max: usize,
    pub is_variable: bool,
    /// The DEPENDING ON item, if it is in the record.
    pub count: Option<Scalar>,
}

/// An elementary item that is in no table.
pub struct Scalar {
    pub name: String,
    pub range: Range<usize>,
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
        let mut builder = Builder { program, tests };
        let records = builder.nodes(records).map(|(_, node)| node).collect::<Views>();
        Ok(Shape { size: records.iter().map(Node::extent).max().unwrap_or(0), records })
    }
}

impl Node {
    pub fn extent(&self) -> usize {
        self.size * self.table.as_ref().map_or(1, |table| table.max)
    }
}

impl Scalar {
    fn of(program: &Program, item: ItemId) -> Scalar {
        let item = &program[item];
        let name = item.name.clone().unwrap_or_default();
        Scalar { name, range: item.offset..item.offset + item.size, field: Field::of(&item.kind) }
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
            Table { max: occurs.max, is_variable: occurs.depending_on.is_some(), count }
        });
        let named = item.conditions.iter().flat_map(|&condition| &program[condition].values);
        let usual = item.value.iter().chain(named.map(|(value, _)| value));
        let usual = usual.filter_map(|value| match value {
            Expr::Text(text) => Some(text.bytes.clone()),
            Expr::Number(number) => Some(number.units.to_string().into()),
            _ => None,
        });
        Node {
            key,
            is_filler: item.name.is_none(),
            offset: item.offset,
            size: item.size,
            table,
            content,
            rules: self.tests.remove(&id).unwrap_or_default(),
            usual: usual.collect(),
        }
    }
}

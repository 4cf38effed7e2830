//! GLOBAL records and files, as a nested program sees them.
//!
//! The first use of one copies its description into the nested program, along with whatever the
//! description names, and marks both copies with one sharing key. The key goes on the first
//! description of the storage: a record that redefines another has none of its own.

use hashbrown::{HashMap, HashSet};

use super::Analyzer;
use super::data::new_item;
use super::file::new_file;
use super::names::Symbol;
use crate::program::{
    ConditionId, ConditionName, DataSection, Expr, File, FileId, Item, ItemId, Linage, Occurs,
    Organization, Overlay, RecordKey, Sharing, SortKey,
};
use crate::syntax::Identifier;

/// How many programs lie around a program.
pub type Depth = usize;

#[derive(Default)]
pub struct Globals {
    /// What this program declares GLOBAL.
    pub records: HashSet<ItemId>,
    pub files: HashSet<FileId>,
    /// The table of each index, which is global if the table is.
    pub tables: HashMap<ItemId, ItemId>,
    /// While an outer program's declarative is analysed, names mean what they mean there.
    pub viewpoint: Option<Depth>,
    items_here: HashMap<(Depth, ItemId), ItemId>,
    files_here: HashMap<(Depth, FileId), FileId>,
    /// Where each copied item is declared.
    origins: HashMap<ItemId, (Depth, ItemId)>,
    keys: HashSet<String>,
}

impl Analyzer<'_> {
    /// What `wanted` could mean in the nearest outer program that lets this one see it.
    pub(super) fn global_candidates(&mut self, wanted: &Identifier) -> Vec<Symbol> {
        let viewpoint = self.globals.viewpoint;
        for depth in (0..viewpoint.map_or(self.outer.len(), |depth| depth + 1)).rev() {
            let outer = &self.outer[depth];
            let mut found = outer.candidates(wanted);
            found.retain(|symbol| viewpoint == Some(depth) || outer.is_global(symbol));
            if !found.is_empty() {
                return found.into_iter().map(|symbol| self.import(depth, symbol)).collect();
            }
        }
        Vec::new()
    }

    pub(super) fn is_global(&self, symbol: &Symbol) -> bool {
        let item = match symbol {
            Symbol::Item(item) => *self.globals.tables.get(item).unwrap_or(item),
            Symbol::Condition(condition) => self.program[*condition].item,
            Symbol::File(file) => return self.globals.files.contains(file),
            _ => return true,
        };
        self.globals.records.contains(&self.program.record_of(item))
    }

    fn import(&mut self, depth: Depth, symbol: Symbol) -> Symbol {
        match symbol {
            Symbol::Item(item) => Symbol::Item(self.import_item(depth, item)),
            Symbol::File(file) => Symbol::File(self.import_file(depth, file)),
            Symbol::Condition(condition) => {
                let outer = &self.outer[depth].program;
                let item = outer[condition].item;
                let place = outer[item].conditions.partition_point(|&it| it < condition);
                let item = self.import_item(depth, item);
                Symbol::Condition(self.program[item].conditions[place])
            }
            Symbol::Literal(value) => Symbol::Literal(value.unnamed()),
            other => other,
        }
    }

    fn import_item(&mut self, depth: Depth, item: ItemId) -> ItemId {
        let outer = &self.outer[depth];
        if let Some(&(depth, item)) = outer.globals.origins.get(&item) {
            return self.import_item(depth, item);
        }
        let record = outer.program.record_of(item);
        let section = match outer.program[item].section {
            DataSection::File(file) => DataSection::File(self.import_file(depth, file)),
            section => section,
        };
        if !self.globals.items_here.contains_key(&(depth, item)) {
            self.import_record(depth, record, section);
        }
        self.globals.items_here[&(depth, item)]
    }

    fn import_record(&mut self, depth: Depth, record: ItemId, section: DataSection) {
        let mut copied = Vec::new();
        let here = self.copy_item(depth, record, None, section, &mut copied);
        self.program.records.push(here);
        for (there, here) in copied {
            self.link_copy(depth, there, here);
        }
        let outer = &mut self.outer[depth];
        let original = &outer.program[record];
        let span = original.span;
        if original.overlay.is_none() {
            let (known, name) = (original.sharing.clone(), original.name.clone());
            let sharing =
                known.unwrap_or_else(|| outer.new_sharing(name.as_deref().unwrap_or("FILLER")));
            outer.program.items[record.0].sharing = Some(sharing.clone());
            self.program.items[here.0].sharing = Some(Sharing { is_owner: false, ..sharing });
        }
        if matches!(section, DataSection::Linkage | DataSection::Based | DataSection::LocalStorage)
        {
            let message = "a nested program's use of a LINKAGE, LOCAL-STORAGE or BASED record is not supported";
            self.error(span, message, "pass the record to the nested program with CALL USING");
        }
    }

    fn new_sharing(&mut self, name: &str) -> Sharing {
        let program = &self.program;
        let mut key = format!("{name} OF {}", program.name);
        if let Some(parent) = &program.parent {
            key = format!("{key} OF {parent}");
        }
        if self.globals.keys.contains(&key) {
            key = format!("{key} {}", self.globals.keys.len());
        }
        self.globals.keys.insert(key.clone());
        Sharing { key, is_owner: true }
    }

    /// Copies an item and all under it, but for the clauses that name other items.
    fn copy_item(
        &mut self,
        depth: Depth,
        there: ItemId,
        parent: Option<ItemId>,
        section: DataSection,
        copied: &mut Vec<(ItemId, ItemId)>,
    ) -> ItemId {
        let original = &self.outer[depth].program[there];
        let (children, conditions) = (original.children.clone(), original.conditions.clone());
        let here = self.add_item(Item {
            clauses: original.clauses.clone(),
            parent,
            offset: original.offset,
            is_national_group: original.is_national_group,
            varies: original.varies,
            is_located: original.is_located,
            is_unbounded: original.is_unbounded,
            value: original.value.as_ref().map(Expr::unnamed),
            copybook: original.copybook.clone(),
            ..new_item(
                original.name.clone(),
                original.span,
                section,
                original.kind.clone(),
                original.size,
            )
        });
        for condition in conditions {
            let original = &self.outer[depth].program[condition];
            let values = original.values.iter();
            self.program.items[here.0].conditions.push(ConditionId(self.program.conditions.len()));
            self.program.conditions.push(ConditionName {
                name: original.name.clone(),
                comments: Vec::new(),
                item: here,
                values: values
                    .map(|(first, last)| (first.unnamed(), last.as_ref().map(Expr::unnamed)))
                    .collect(),
                when_false: original.when_false.as_ref().map(Expr::unnamed),
            });
        }
        self.globals.items_here.insert((depth, there), here);
        self.globals.origins.insert(here, (depth, there));
        copied.push((there, here));
        for child in children {
            self.copy_item(depth, child, Some(here), section, copied);
        }
        here
    }

    /// Gives a copied item its REDEFINES and OCCURS clauses.
    fn link_copy(&mut self, depth: Depth, there: ItemId, here: ItemId) {
        let original = &self.outer[depth].program[there];
        let renamed = original.renamed;
        let occurs = original.occurs.as_ref();
        let occurs =
            occurs.map(|it| Occurs { keys: it.keys.clone(), indexes: it.indexes.clone(), ..*it });
        self.program.items[here.0].overlay = match original.overlay {
            Some(Overlay::Redefines(first)) => {
                Some(Overlay::Redefines(self.import_item(depth, first)))
            }
            other => other,
        };
        self.program.items[here.0].renamed =
            renamed.map(|ends| ends.map(|end| self.import_item(depth, end)));
        let mut import = |item| self.import_item(depth, item);
        self.program.items[here.0].occurs = occurs.map(|it| Occurs {
            depending_on: it.depending_on.map(&mut import),
            keys: it.keys.iter().map(|key| SortKey { item: import(key.item), ..*key }).collect(),
            indexes: it.indexes.iter().copied().map(&mut import).collect(),
            ..it
        });
    }

    fn import_file(&mut self, depth: Depth, there: FileId) -> FileId {
        if let Some(&here) = self.globals.files_here.get(&(depth, there)) {
            return here;
        }
        let here = FileId(self.program.files.len());
        self.globals.files_here.insert((depth, there), here);
        // The original is taken out while its parts are copied, and put back afterwards.
        let name = self.outer[depth].program[there].name.clone();
        let mut original =
            std::mem::replace(&mut self.outer[depth].program.files[there.0], new_file(&name));
        self.program.files.push(new_file(&name));
        let sharing = original.sharing.get_or_insert_with(|| self.outer[depth].new_sharing(&name));
        let sharing = Some(Sharing { is_owner: false, ..sharing.clone() });
        self.program.files[here.0] = File { sharing, ..self.copy_file(depth, &original) };
        self.outer[depth].program.files[there.0] = original;
        here
    }

    fn copy_file(&mut self, depth: Depth, original: &File) -> File {
        let mut value = |value: &Expr| match value {
            Expr::Item(reference) => Expr::item(self.import_item(depth, reference.item)),
            literal => literal.unnamed(),
        };
        let (assign, id) = (value(&original.assign), original.id.as_ref().map(&mut value));
        let linage = original.linage.as_ref().map(|linage| Linage {
            lines: value(&linage.lines),
            footing: linage.footing.as_ref().map(&mut value),
            top: linage.top.as_ref().map(&mut value),
            bottom: linage.bottom.as_ref().map(&mut value),
        });
        let mut import = |item| self.import_item(depth, item);
        File {
            records: original.records.iter().copied().map(&mut import).collect(),
            organization: match &original.organization {
                Organization::Sequential => Organization::Sequential,
                Organization::LineSequential => Organization::LineSequential,
                Organization::Sort => Organization::Sort,
                Organization::Relative { key } => {
                    Organization::Relative { key: key.map(&mut import) }
                }
                Organization::Indexed { keys } => {
                    let copy = |key: &RecordKey| RecordKey {
                        name: key.name.clone(),
                        parts: key.parts.iter().copied().map(&mut import).collect(),
                        ..*key
                    };
                    Organization::Indexed { keys: keys.iter().map(copy).collect() }
                }
            },
            id,
            registers: Vec::new(),
            status: original.status.map(&mut import),
            depending_on: original.depending_on.map(&mut import),
            name: original.name.clone(),
            comments: Vec::new(),
            assign,
            linage,
            sharing: None,
            ..*original
        }
    }
}

//! What each name stands for, and the search for it by its qualifiers.

use hashbrown::{HashMap, HashSet};

use super::Analyzer;
use super::special_names::Device;
use crate::program::{AlphabetId, ClassId, ConditionId, DataSection, Expr, FileId, ItemId};
use crate::syntax::{Identifier, Name};

/// After so many errors no nearest name is sought, since each search reads every name.
const MAX_SUGGESTIONS: usize = 100;

#[derive(Clone, Debug)]
pub enum Symbol {
    Item(ItemId),
    Condition(ConditionId),
    File(FileId),
    /// A constant or a symbolic character.
    Literal(Expr),
    /// `None` for the native order.
    Alphabet(Option<AlphabetId>),
    Class(ClassId),
    Device(Device),
    Switch(u8),
    SwitchState(u8, bool),
    /// Its declaration had an error, so its uses are not checked.
    Faulty,
}

#[derive(Default)]
pub struct Names {
    /// Items and condition names, which need not be unique, in the order of their items.
    data: HashMap<String, Vec<(ItemId, Option<ConditionId>)>>,
    pub others: HashMap<String, Symbol>,
    pub faulty: HashSet<ItemId>,
}

impl Names {
    pub fn declare_data(&mut self, name: &str, item: ItemId, condition: Option<ConditionId>) {
        self.data.entry(name.to_owned()).or_default().push((item, condition));
    }

    fn declarations(&self, name: &Name) -> &[(ItemId, Option<ConditionId>)] {
        self.data.get(&name.text).map_or(&[], Vec::as_slice)
    }
}

impl Analyzer<'_> {
    /// Declares a name that must be unique.
    pub(super) fn declare(&mut self, name: &Name, symbol: Symbol) {
        if self.names.others.insert(name.text.clone(), symbol).is_some() {
            self.error(name.span, format!("{name} is declared twice"), "rename one of the two");
        }
    }

    /// Everything in this program's own declarations that `wanted` could mean.
    pub(super) fn candidates(&self, wanted: &Identifier) -> Vec<Symbol> {
        let mut found = self.data_candidates(wanted);
        found.retain(|&(item, condition)| self.is_qualified(item, condition, &wanted.qualifiers));
        let data = found.into_iter().map(|(item, condition)| match condition {
            _ if self.names.faulty.contains(&item) => Symbol::Faulty,
            Some(condition) => Symbol::Condition(condition),
            None => Symbol::Item(item),
        });
        let other =
            self.names.others.get(&wanted.name.text).filter(|_| wanted.qualifiers.is_empty());
        data.chain(other.cloned()).collect()
    }

    /// The declarations of the name, narrowed to those under its rarest qualifier.
    fn data_candidates(&self, wanted: &Identifier) -> Vec<(ItemId, Option<ConditionId>)> {
        let all = self.names.declarations(&wanted.name);
        let groups = wanted.qualifiers.iter().map(|name| self.names.declarations(name));
        let rarest = groups.filter(|groups| !groups.is_empty()).min_by_key(|groups| groups.len());
        let Some(groups) = rarest.filter(|groups| groups.len() < all.len()) else {
            return all.to_vec();
        };
        let mut found = Vec::new();
        for &(group, _) in groups {
            let from_group = &all[all.partition_point(|&(item, _)| item < group)..];
            found.extend(from_group.iter().take_while(|(item, _)| self.is_within(*item, group)));
        }
        found.sort();
        found.dedup();
        found
    }

    fn is_qualified(&self, item: ItemId, condition: Option<ConditionId>, by: &[Name]) -> bool {
        if let Some(is_qualified) = self.qualifies_report_item(item, by) {
            return is_qualified;
        }
        let program = &self.program;
        let file = match program[item].section {
            DataSection::File(file) => Some(&program[file].name),
            _ => None,
        };
        let groups = program.ancestry(item).skip(usize::from(condition.is_none()));
        let mut names = groups.filter_map(|group| program[group].name.as_ref()).chain(file);
        by.iter().all(|qualifier| names.any(|name| *name == qualifier.text))
    }

    /// Whether `item` is `group` or a part of it.
    pub(super) fn is_within(&self, item: ItemId, group: ItemId) -> bool {
        self.program.ancestry(item).any(|it| it == group)
    }

    /// Everything that `wanted` could mean in the nearest program that declares it.
    pub(super) fn lookup(&mut self, wanted: &Identifier) -> Vec<Symbol> {
        let own =
            if self.globals.viewpoint.is_none() { self.candidates(wanted) } else { Vec::new() };
        let found = if own.is_empty() { self.global_candidates(wanted) } else { own };
        self.among_reports(wanted, found)
    }

    /// The one thing that `wanted` means.
    pub(super) fn resolve(&mut self, wanted: &Identifier) -> Option<Symbol> {
        let mut found = self.lookup(wanted);
        let name = &wanted.name;
        match found.pop() {
            Some(Symbol::Faulty) => None,
            Some(symbol) if found.is_empty() => Some(symbol),
            Some(symbol) => {
                let group = match symbol {
                    Symbol::Item(item) if self.program[item].parent.is_some() => {
                        self.program[self.program.record_of(item)].name.clone()
                    }
                    _ => None,
                };
                let help = match group {
                    Some(group) => format!("qualify it, as in {name} OF {group}"),
                    None => "qualify it with OF, or rename one of them".to_owned(),
                };
                let message = format!("{name} is ambiguous: it has {} meanings", found.len() + 1);
                self.refuse(wanted.span, message, help)
            }
            None if name.text.starts_with("RMS-") => match self.rms_register(wanted) {
                Some(item) => item.map(Symbol::Item),
                None => self.undefined(wanted),
            },
            None => match self.screen_field(wanted).or_else(|| self.register(name)) {
                Some(item) => Some(Symbol::Item(item)),
                None => self.undefined(wanted),
            },
        }
    }

    fn undefined<T>(&mut self, wanted: &Identifier) -> Option<T> {
        let name = &wanted.name;
        if self.explain_report_name(wanted) {
            return None;
        }
        if !wanted.qualifiers.is_empty() && !self.names.declarations(name).is_empty() {
            let groups: Vec<_> = wanted.qualifiers.iter().map(|it| &*it.text).collect();
            let message = format!("there is no {name} in {}", groups.join(" OF "));
            return self.refuse(wanted.span, message, "name its groups from the inside out");
        }
        if self.screens.has_entry(name) {
            let message = format!("{name} is a screen entry, not a data item");
            return self.refuse(
                name.span,
                message,
                "use the item that it names in FROM, TO or USING",
            );
        }
        let help = if self.outer.iter().any(|outer| !outer.candidates(wanted).is_empty()) {
            Some("declare it GLOBAL in the program around this one".to_owned())
        } else {
            self.suggestion(name, self.names.data.keys().chain(self.names.others.keys()))
        };
        let help = help.unwrap_or_else(|| "declare it, or COPY the copybook that does".to_owned());
        self.refuse(name.span, format!("{name} is not defined"), help)
    }

    /// Offers the one of `known` that `name` is most likely a slip for.
    pub(super) fn suggestion<'n>(
        &self,
        name: &Name,
        known: impl Iterator<Item = &'n (impl AsRef<str> + ?Sized + 'n)>,
    ) -> Option<String> {
        if self.diagnostics.len() > MAX_SUGGESTIONS {
            return None;
        }
        let reach = name.text.len().div_ceil(3).min(4);
        let (_, nearest) = known
            .map(AsRef::as_ref)
            .filter(|known| known.len().abs_diff(name.text.len()) <= reach)
            .map(|known| (strsim::osa_distance(known, &name.text), known))
            .filter(|&(distance, _)| distance <= reach)
            .min()?;
        Some(format!("did you mean {nearest}?"))
    }

    /// The data item that `wanted` names, whatever its subscripts.
    pub(super) fn item(&mut self, wanted: &Identifier) -> Option<ItemId> {
        match self.resolve(wanted)? {
            Symbol::Item(item) => Some(item),
            other => self.wrong_symbol(&wanted.name, &other, "a data item"),
        }
    }

    /// Like [`Self::item`], but one that `fits` is preferred to others of the same name.
    pub(super) fn item_preferring(
        &mut self,
        wanted: &Identifier,
        fits: impl Fn(&Self, ItemId) -> bool,
    ) -> Option<ItemId> {
        let mut found = self.lookup(wanted);
        found.retain(|symbol| matches!(symbol, Symbol::Item(item) if fits(self, *item)));
        match found[..] {
            [Symbol::Item(item)] => Some(item),
            _ => self.item(wanted),
        }
    }

    pub(super) fn file(&mut self, name: &Name) -> Option<FileId> {
        let wanted = name.clone().into();
        // A data item may share the name, since only a file will do here.
        let file = self.lookup(&wanted).into_iter().find(|it| matches!(it, Symbol::File(_)));
        match file.or_else(|| self.resolve(&wanted))? {
            Symbol::File(file) => Some(file),
            other => self.wrong_symbol(name, &other, "a file"),
        }
    }

    pub(super) fn alphabet(&mut self, name: &Name) -> Option<Option<AlphabetId>> {
        match self.resolve(&name.clone().into())? {
            Symbol::Alphabet(alphabet) => Some(alphabet),
            other => self.wrong_symbol(name, &other, "an alphabet"),
        }
    }

    pub(super) fn wrong_symbol<T>(
        &mut self,
        name: &Name,
        found: &Symbol,
        wanted: &str,
    ) -> Option<T> {
        let found = match found {
            Symbol::Item(_) => "a data item",
            Symbol::Condition(_) | Symbol::SwitchState(..) => "a condition name",
            Symbol::File(_) => "a file",
            Symbol::Literal(_) => "a constant",
            Symbol::Alphabet(_) => "an alphabet",
            Symbol::Class(_) => "a class",
            Symbol::Device(_) => "a device",
            Symbol::Switch(_) => "a switch",
            Symbol::Faulty => return None,
        };
        self.refuse(
            name.span,
            format!("{name} is {found}, not {wanted}"),
            format!("name {wanted} here"),
        )
    }
}

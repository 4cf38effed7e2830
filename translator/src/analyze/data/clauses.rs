//! OCCURS, VALUE, condition names and RENAMES.

use super::{MAX_DIMENSIONS, Placement, new_item};
use crate::analyze::Analyzer;
use crate::analyze::category::Nature;
use crate::program::{
    ConditionId, ConditionName, DataSection, Expr, ItemId, Kind, Occurs, Overlay, SortKey,
};
use crate::syntax::{self, DataEntry, ExprKind, Identifier};

impl<'a> Analyzer<'a> {
    pub(super) fn declare_occurs(&mut self, table: ItemId, entry: &'a DataEntry) {
        let Some(written) = &entry.occurs else { return };
        let (min, max) = self.occurrences(table, written).unwrap_or_else(|| {
            self.names.faulty.insert(table);
            (1, 1)
        });
        let occurs = Occurs { min, max, depending_on: None, keys: Vec::new(), indexes: Vec::new() };
        self.program.items[table.0].occurs = Some(occurs);
        self.descriptions.tables.push((table, entry));
    }

    fn occurrences(&mut self, table: ItemId, written: &syntax::Occurs) -> Option<(usize, usize)> {
        let span = written.max.span;
        let min = self.optional(&written.min, Self::count)?;
        let max = match self.says_unbounded(written) {
            true => self.provisional_bound(table, written, min)?,
            false => self.count(&written.max)?,
        };
        let is_ordered = max >= min.unwrap_or(0).max(1);
        let message = "the greatest number of occurrences is too small";
        self.require(is_ordered, span, message, "make it at least 1, and at least the least")?;
        let around = self.dimensions(table).len();
        let message = format!("tables are nested past the limit of {MAX_DIMENSIONS}");
        self.require(around < MAX_DIMENSIONS, span, &message, "use fewer levels of OCCURS")?;
        if written.depending_on.is_none() {
            return Some((max, max));
        }
        self.descriptions.variable_tables.insert(table);
        Some((min.unwrap_or(1), max))
    }

    /// The tables that hold `item`, itself included, outermost first.
    pub(in crate::analyze) fn dimensions(&self, item: ItemId) -> Vec<ItemId> {
        let mut tables: Vec<_> =
            self.program.ancestry(item).filter(|&it| self.program[it].occurs.is_some()).collect();
        tables.reverse();
        tables
    }

    pub(super) fn declare_indexes(&mut self, table: ItemId, entry: &DataEntry) {
        for name in entry.occurs.iter().flat_map(|occurs| &occurs.indexes) {
            let index =
                new_item(Some(name.text.clone()), name.span, DataSection::Index, Kind::Index, 4);
            let index = self.add_record(index);
            self.names.declare_data(&name.text, index, None);
            self.globals.tables.insert(index, table);
            if let Some(occurs) = &mut self.program.items[table.0].occurs {
                occurs.indexes.push(index);
            }
        }
    }

    pub(super) fn complete_table(&mut self, table: ItemId, entry: &DataEntry) -> Option<()> {
        let written = entry.occurs.as_ref()?;
        let keys = self.each(&written.keys, |this, key| this.table_key(table, key));
        let depending_on = self.optional(&written.depending_on, |this, name| {
            let record = this.program.record_of(table);
            let item = this.item_preferring(name, |this, item| this.is_within(item, record))?;
            if this.takes_odd_count(table, item, name.span) {
                return Some(item);
            }
            this.lone_integer(item, name)
        })?;
        let occurs = self.program.items[table.0].occurs.as_mut()?;
        (occurs.keys, occurs.depending_on) = (keys?, depending_on);
        Some(())
    }

    /// A key that each element of `table` has once.
    pub(in crate::analyze) fn table_key(
        &mut self,
        table: ItemId,
        key: &syntax::SortKey,
    ) -> Option<SortKey> {
        let Some(name) = &key.item else {
            return Some(SortKey { item: table, descending: key.descending });
        };
        let item = self.item_preferring(name, |this, item| this.is_within(item, table))?;
        let message = format!("{} cannot be a key of this table", name.name);
        let is_key = self.dimensions(item).last() == Some(&table)
            && self.program[item].kind != Kind::Pointer;
        self.require(is_key, name.span, &message, "name an item that each element has once")?;
        Some(SortKey { item, descending: key.descending })
    }

    /// Checks that `item` is an integer and needs no subscript.
    pub(in crate::analyze) fn lone_integer(
        &mut self,
        item: ItemId,
        name: &Identifier,
    ) -> Option<ItemId> {
        let fits = matches!(self.nature(&Expr::item(item)), Nature::Integer | Nature::Index)
            && self.dimensions(item).is_empty();
        let message = format!("{} must be an integer outside any table", name.name);
        self.require(fits, name.span, &message, "name an item such as PIC 9(4)")?;
        Some(item)
    }

    pub(super) fn declare_value(&mut self, item: ItemId, entry: &DataEntry) -> Option<()> {
        let [(written, last), more @ ..] = &entry.values[..] else { return None };
        let is_single = last.is_none() && more.is_empty() && entry.when_false.is_none();
        let help = "only a level 88 entry has several; look for a missing period";
        self.require(is_single, written.span, "this item has more than one value", help)?;
        if let ExprKind::AddressOf(name) = &*written.kind {
            self.descriptions.pointers.push((item, name.clone()));
        } else if let (ExprKind::Symbol(name), Kind::Pointer) =
            (&*written.kind, &self.program[item].kind)
        {
            self.point_at_program(item, name)?;
        } else {
            self.program.items[item.0].value = Some(self.value_for(item, written)?);
        }
        Some(())
    }

    /// `VALUE REFERENCE name`
    pub(super) fn complete_pointer(&mut self, pointer: ItemId, name: &Identifier) -> Option<()> {
        let item = self.item(name)?;
        let is_fixed = |item: ItemId| {
            matches!(self.program[item].section, DataSection::WorkingStorage | DataSection::File(_))
                && self.dimensions(item).is_empty()
                && !self.program.moves(item)
        };
        let fits =
            self.program[pointer].kind == Kind::Pointer && is_fixed(pointer) && is_fixed(item);
        let message =
            "VALUE REFERENCE needs a POINTER and an item in WORKING-STORAGE, outside any table";
        self.require(fits, name.span, message, "use SET ... TO REFERENCE OF instead")?;
        self.program.addresses.push((pointer, item));
        Some(())
    }

    /// A literal that `item` can hold.
    fn value_for(&mut self, item: ItemId, written: &syntax::Expr) -> Option<Expr> {
        let value = self.literal(written)?;
        let fits = match (&self.program[item].kind, &value) {
            _ if self.names.faulty.contains(&item) => return None,
            _ if self.program.is_national(&value) => {
                let is_national = self.program.is_national_text(&Expr::item(item));
                let message = "a national literal needs a national item";
                self.require(is_national, written.span, message, "use PIC N, or remove the N")?;
                true
            }
            (Kind::Pointer, _) | (_, Expr::Null) => {
                self.program[item].kind == Kind::Pointer && value == Expr::Null
            }
            (Kind::Float | Kind::Double | Kind::Index, value) => self.nature(value).is_number(),
            _ => true,
        };
        let message = "this value does not suit the item's USAGE";
        self.require(fits, written.span, message, "give a pointer NULL, and a number a number")?;
        Some(value)
    }

    /// Level 88.
    pub(super) fn declare_condition(&mut self, item: ItemId, entry: &DataEntry, is_copy: bool) {
        let values = self.each(&entry.values, |this, (first, last)| {
            Some((
                this.value_for(item, first)?,
                this.optional(last, |this, it| this.value_for(item, it))?,
            ))
        });
        let when_false =
            self.optional(&entry.when_false, |this, it| this.value_for(item, it)).flatten();
        if entry.values.is_empty() || !entry.clauses.is_empty() {
            let message = "a level 88 entry has a VALUE clause and no other";
            self.error(entry.span, message, "check its level number and its clauses");
        }
        let id = ConditionId(self.program.conditions.len());
        let name = entry.name.as_ref().map_or("FILLER", |name| &name.text).to_owned();
        self.names.declare_data(&name, item, Some(id));
        let comments = if is_copy { Vec::new() } else { entry.comments.clone() };
        let values = values.unwrap_or_default();
        self.program.conditions.push(ConditionName { name, comments, item, values, when_false });
        self.program.items[item.0].conditions.push(id);
    }

    /// Level 66, with the condition names that follow it.
    pub(super) fn declare_renames(&mut self, description: &'a [DataEntry], place: Placement) {
        let entry = &description[0];
        let renamed = place.parent.and_then(|record| self.renamed(entry, record));
        let id = self.add_entry(entry, place);
        let (first, last) =
            renamed.map_or((id, id), |(first, last)| (first, last.unwrap_or(first)));
        let is_range = renamed.is_some_and(|(_, last)| last.is_some());
        let kind = if is_range { Kind::Group } else { self.program[first].kind.clone() };
        let is_national_group = !is_range && self.program[first].is_national_group;
        let start = self.program[first].offset;
        let end = self.program[last].offset + self.program[last].size;
        let item = &mut self.program.items[id.0];
        (item.kind, item.offset, item.size) = (kind, start, end - start);
        item.overlay = Some(Overlay::Renames);
        item.is_national_group = is_national_group;
        item.renamed = Some([first, last]);
        self.names.faulty.extend(renamed.is_none().then_some(id));
        self.declare_parts(id, &description[1..], Placement { parent: Some(id), ..place });
    }

    /// The item that a level 66 entry renames, and the one after THRU.
    fn renamed(&mut self, entry: &DataEntry, record: ItemId) -> Option<(ItemId, Option<ItemId>)> {
        let Some((first, last)) = &entry.renames else {
            return self.refuse(entry.span, "a level 66 entry needs RENAMES", "add the clause");
        };
        let part = |this: &mut Self, name: &Identifier| {
            let item = this.item_preferring(name, |this, item| this.is_within(item, record))?;
            let is_fixed = this.dimensions(item).is_empty()
                && !this.program[item].varies
                && !this.program.moves(item);
            let message = format!("{} cannot be renamed here", name.name);
            let help = "name a fixed part of the record just above, outside any table";
            this.require(is_fixed && this.is_within(item, record), name.span, &message, help)?;
            Some(item)
        };
        let renamed = (part(self, first)?, self.optional(last, part)?);
        let first = &self.program[renamed.0];
        let is_ordered = renamed.1.map(|last| &self.program[last]).is_none_or(|last| {
            last.offset >= first.offset && last.offset + last.size >= first.offset + first.size
        });
        let message = "the item after THRU must come after the first";
        self.require(is_ordered, entry.span, message, "name them in the order of the record")?;
        Some(renamed)
    }
}

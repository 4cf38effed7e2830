//! `OCCURS DEPENDING`: what varies in length, what moves, and the counts that settle both.
//!
//! Offsets and sizes are those with every table at its largest. A table that has fewer occurrences
//! leaves *spare* bytes. Its group is shorter by those, and the group's later items are *located*:
//! they lie earlier by as much. A table whose entries vary in length leaves spare bytes too.

use super::*;

impl Program {
    /// The outermost tables among the group's fields that can leave spare bytes.
    pub fn varying_tables(&self, group: ItemId) -> Vec<ItemId> {
        if self[group].varies { self.tables_among(self.fields(group)) } else { Vec::new() }
    }

    /// The tables by whose spare bytes the item moves within its group.
    pub fn tables_before(&self, item: ItemId) -> Vec<ItemId> {
        let Some(group) = self[item].parent.filter(|_| self[item].is_located) else {
            return Vec::new();
        };
        let first = self.first_description(item);
        self.tables_among(self.fields(group).take_while(|&field| field != first))
    }

    /// The item that `item` redefines, or else itself.
    pub fn first_description(&self, item: ItemId) -> ItemId {
        match self[item].overlay {
            Some(Overlay::Redefines(first)) => first,
            _ => item,
        }
    }

    fn tables_among(&self, fields: impl Iterator<Item = ItemId>) -> Vec<ItemId> {
        let tables = |field: ItemId| match &self[field].occurs {
            Some(occurs) if occurs.depending_on.is_some() || self[field].varies => vec![field],
            Some(_) => Vec::new(),
            None => self.varying_tables(field),
        };
        fields.flat_map(tables).collect()
    }

    /// The table that the group ends with, if nothing else makes its length vary.
    pub fn ending_table(&self, group: ItemId) -> Option<ItemId> {
        let [table] = self.varying_tables(group)[..] else { return None };
        let end = self[group].offset + self[group].size;
        let is_last = self[table].offset + self[table].extent() == end;
        let is_in_table = self.ancestry(group).any(|outer| self[outer].occurs.is_some());
        (is_last && !self[table].varies && !is_in_table).then_some(table)
    }

    /// The `DEPENDING ON` items that settle the length of one occurrence, each once.
    pub fn counts_of(&self, group: ItemId) -> Vec<ItemId> {
        self.counts_in(self.varying_tables(group))
    }

    fn counts_in(&self, tables: Vec<ItemId>) -> Vec<ItemId> {
        let mut counts = Vec::new();
        for table in tables {
            for count in self.count_of(table).into_iter().chain(self.counts_of(table)) {
                if !counts.contains(&count) {
                    counts.push(count);
                }
            }
        }
        counts
    }

    pub fn count_of(&self, table: ItemId) -> Option<ItemId> {
        self[table].occurs.as_ref()?.depending_on
    }

    /// The counts that move an item within its group, and lie outside that group.
    pub fn outer_counts(&self, item: ItemId) -> Vec<ItemId> {
        let mut counts = self.counts_in(self.tables_before(item));
        counts.retain(|&count| !self.ancestry(count).any(|group| Some(group) == self[item].parent));
        counts
    }

    /// The counts that a statement must supply in order to find the item in its record.
    pub fn placing_counts(&self, reference: &Reference) -> Vec<ItemId> {
        let mut counts = Vec::new();
        let mut subscripts = reference.subscripts.iter().rev();
        // A reference to a whole table lacks that table's subscript.
        let tables = self.ancestry(reference.item).filter(|&step| self[step].occurs.is_some());
        let is_complete = tables.count() == subscripts.len();
        for step in self.ancestry(reference.item) {
            counts.extend(self.outer_counts(step));
            if self[step].occurs.is_some() {
                let subscript = subscripts.next().filter(|_| is_complete);
                if subscript.and_then(Expr::as_written_integer) != Some(1) {
                    counts.extend(self.counts_of(step));
                }
            }
        }
        counts
    }

    /// Whether the place of the item's first occurrence depends on a count.
    pub fn moves(&self, item: ItemId) -> bool {
        self.ancestry(item).any(|step| self[step].is_located)
    }

    /// Whether the place of any of its occurrences does.
    pub fn may_move(&self, item: ItemId) -> bool {
        self.ancestry(item)
            .any(|step| self[step].is_located || self[step].varies && self[step].occurs.is_some())
    }

    /// Whether other items lie in the spare bytes of this one.
    pub fn is_followed(&self, item: ItemId) -> bool {
        let mut steps = self.ancestry(item).take_while(|&step| self[step].overlay.is_none());
        steps.any(|step| {
            self[step].parent.is_some_and(|group| {
                self[group].occurs.is_some() || self.fields(group).last() != Some(step)
            })
        })
    }

    /// Whether anything in the item lies elsewhere than its offset says.
    pub fn has_moving_parts(&self, item: ItemId) -> bool {
        self.subtree(item).any(|part| {
            part != item && self[part].is_located
                || self[part].varies && self[part].occurs.is_some()
        })
    }

    /// Whether a group of variable length receives data at its greatest length. It does if it
    /// holds a count of its own, which the data will replace, unless that would harm later items.
    pub fn receives_whole(&self, group: ItemId) -> bool {
        let is_inside = |count| self.ancestry(count).any(|outer| outer == group);
        self.counts_of(group).into_iter().any(is_inside)
            && !self.is_followed(group)
            && !self.subtree(group).any(|part| self[part].is_unbounded)
    }

    /// Whether the item's level 88 names are methods. Otherwise analysis spells out each use.
    pub fn has_condition_methods(&self, item: ItemId) -> bool {
        match self[item].kind {
            Kind::Group if !self[item].varies => true,
            Kind::Group => {
                !self.is_followed(item)
                    && self[item].occurs.is_none()
                    && !self.subtree(item).any(|part| self[part].is_unbounded)
            }
            _ => !self[item].is_located,
        }
    }

    /// The least value of a count in `record`.
    pub fn least_count(&self, record: ItemId, count: ItemId) -> usize {
        let tables = self.subtree(record).filter_map(|item| self[item].occurs.as_ref());
        let counted = tables.filter(|occurs| occurs.depending_on == Some(count));
        counted.map(|occurs| occurs.min).min().unwrap_or(0)
    }

    /// The bytes of a record with each `OCCURS DEPENDING` table in it at its shortest.
    pub fn least_size(&self, record: ItemId) -> usize {
        let times = self[record].occurs.as_ref().map_or(1, |occurs| occurs.max);
        times * self.least_length(record, record)
    }

    fn least_length(&self, record: ItemId, group: ItemId) -> usize {
        let spare = |table: ItemId| {
            let most = self[table].occurs.as_ref().map_or(1, |occurs| occurs.max);
            let count = self.count_of(table).map_or(most, |count| self.least_count(record, count));
            self[table].extent().saturating_sub(count * self.least_length(record, table))
        };
        self[group].size.saturating_sub(self.varying_tables(group).into_iter().map(spare).sum())
    }
}

//! The tables of a store, behind a cache that holds changes back.
//!
//! A store is several times quicker when changes come in key order than when they come one by
//! one, and a map in memory is quicker still. A table that is new, or is small and much used, is
//! held whole, and the store is not asked about it at all. When the cache outgrows its budget,
//! it is written out and emptied.
//!
//! A failure of the store may leave a statement half done, so after one the cache answers nothing.

use std::ops::Bound;

use super::held::{Held, OVERHEAD};
use super::store::{Phases, Store, Visitor};
use crate::FileStatus;
use crate::file::error::{Attempt, Failure};
use crate::file::position::Direction;

/// An entry is known by a 32-bit offset.
const MOST_BUDGET: usize = 2 << 30;
/// One search of the store costs about as much as loading this many entries in order.
const SEARCH_COST: u64 = 16;

pub(super) struct Cache {
    store: Box<dyn Store>,
    tables: Vec<Table>,
    budget: usize,
    has_failed: bool,
}

#[derive(Default)]
struct Table {
    held: Held,
    /// Whether every entry is held.
    is_whole: bool,
    /// Searches of the store since loading the whole table was last considered.
    searches: u64,
    /// The number of entries in the store at the last flush.
    count: u64,
    /// No key in the store is greater, which spares a load in ascending order every search.
    ceiling: Vec<u8>,
}

impl Table {
    fn survey(&mut self, store: &dyn Store, number: usize) -> Attempt<()> {
        self.count = store.count(number)?;
        store.scan(number, Bound::Unbounded, Direction::Previous, &mut |key, _| {
            key.clone_into(&mut self.ceiling);
            false
        })
    }

    /// Whether every entry from `key` on is held.
    fn is_whole_from(&self, key: &[u8]) -> bool {
        self.is_whole || *key > *self.ceiling
    }
}

impl Cache {
    /// `stems` has, for each table, the length that `has_stem` will be asked about, if any.
    pub fn new(mut store: Box<dyn Store>, stems: &[Option<usize>], budget: usize) -> Attempt<Self> {
        store.use_tables(stems.len())?;
        let table = |(number, &stem)| {
            let mut table = Table { held: Held::new(stem), ..Table::default() };
            table.survey(&*store, number)?;
            Ok(Table { is_whole: table.count == 0, ..table })
        };
        let tables = stems.iter().enumerate().map(table).collect::<Attempt<_>>()?;
        Ok(Self { store, tables, budget: budget.min(MOST_BUDGET), has_failed: false })
    }

    /// Makes `value` the value of `key`, if there is one.
    pub fn get(&mut self, table: usize, key: &[u8], value: &mut Vec<u8>) -> Attempt<bool> {
        self.attempt(|cache| cache.look_up(table, key, value))
    }

    /// Whether any key starts with `stem`.
    pub fn has_stem(&mut self, table: usize, stem: &[u8]) -> Attempt<bool> {
        self.attempt(|cache| cache.look_for_stem(table, stem))
    }

    pub fn scan(
        &mut self,
        table: usize,
        from: Bound<&[u8]>,
        direction: Direction,
        visitor: &mut Visitor<'_>,
    ) -> Attempt<()> {
        self.attempt(|cache| cache.merge(table, from, direction, visitor))
    }

    /// Adds an entry whose key the table does not have.
    pub fn add(&mut self, table: usize, key: &[u8], value: &[u8]) -> Attempt<()> {
        self.attempt(|cache| {
            cache.tables[table].held.add(key, value);
            cache.keep_to_budget()
        })
    }

    /// Adds an entry, or changes its value.
    pub fn put(&mut self, table: usize, key: &[u8], value: &[u8]) -> Attempt<()> {
        self.attempt(|cache| {
            cache.tables[table].held.put(key, value);
            cache.keep_to_budget()
        })
    }

    /// This goes to the store at once. Marks of removed entries would slow each scan past them.
    pub fn remove(&mut self, table: usize, key: &[u8]) -> Attempt<()> {
        self.attempt(|cache| {
            cache.tables[table].held.remove(key);
            cache.store.remove(table, key)
        })
    }

    /// Commits every change, together with the new value of a property.
    pub fn commit(&mut self, (name, value): (&str, &str), phases: Phases) -> Attempt<()> {
        self.attempt(|cache| {
            cache.flush()?;
            cache.store.set_property(name, value)?;
            cache.store.commit(phases)
        })
    }

    pub fn close(self) -> Attempt<()> {
        self.store.close()
    }

    #[inline]
    fn attempt<T>(&mut self, operation: impl FnOnce(&mut Self) -> Attempt<T>) -> Attempt<T> {
        if self.has_failed {
            let cause = "an earlier statement could not read or write the file";
            return Err(Failure::because(FileStatus::PERMANENT_ERROR, cause));
        }
        operation(self).inspect_err(|_| self.has_failed = true)
    }

    fn look_up(&mut self, table: usize, key: &[u8], value: &mut Vec<u8>) -> Attempt<bool> {
        let is_whole = self.tables[table].is_whole_from(key);
        let held = &mut self.tables[table].held;
        match held.get(key) {
            Some(found) => {
                found.clone_into(value);
                return Ok(true);
            }
            None if is_whole => return Ok(false),
            None => {}
        }
        let is_found = self.store.get(table, key, value)?;
        if is_found {
            held.keep(key, value);
        }
        self.count_search(table)?;
        self.keep_to_budget().map(|()| is_found)
    }

    fn look_for_stem(&mut self, table: usize, stem: &[u8]) -> Attempt<bool> {
        let is_whole = self.tables[table].is_whole_from(stem);
        let from = Bound::Included(stem);
        let mut is_found = false;
        let visitor: &mut Visitor<'_> = &mut |key, _| {
            is_found = key.starts_with(stem);
            false
        };
        match self.tables[table].held.has_stem(stem) {
            Some(answer) if answer || is_whole => return Ok(answer),
            Some(_) => {
                self.store.scan(table, from, Direction::Next, visitor)?;
                self.count_search(table)?;
            }
            None => self.merge(table, from, Direction::Next, visitor)?,
        }
        Ok(is_found)
    }

    /// Scans the held entries and the stored ones together.
    fn merge(
        &mut self,
        table: usize,
        from: Bound<&[u8]>,
        direction: Direction,
        visitor: &mut Visitor<'_>,
    ) -> Attempt<()> {
        let Table { held, is_whole, .. } = &mut self.tables[table];
        let (mut held, mut goes_on) = (held.entries(from, direction).peekable(), true);
        if !*is_whole {
            self.store.scan(table, from, direction, &mut |stored, value| {
                let is_due = |key: &[u8]| match direction {
                    Direction::Next => key <= stored,
                    Direction::Previous => key >= stored,
                };
                while let Some((key, value)) = held.next_if(|(key, _)| is_due(key)) {
                    goes_on = visitor(key, value);
                    if !goes_on || key == stored {
                        return goes_on;
                    }
                }
                goes_on = visitor(stored, value);
                goes_on
            })?;
        }
        while goes_on && let Some((key, value)) = held.next() {
            goes_on = visitor(key, value);
        }
        drop(held);
        self.count_search(table)
    }

    /// Gives the store every change.
    fn flush(&mut self) -> Attempt<()> {
        for (number, table) in self.tables.iter_mut().enumerate() {
            // Building a table afresh costs a fraction of changing each of its entries.
            let rebuilds = table.is_whole && table.held.is_mostly_changed();
            if rebuilds {
                self.store.clear(number)?;
            }
            self.store.put_ascending(number, &mut table.held.take_changes(rebuilds))?;
            table.survey(&*self.store, number)?;
        }
        Ok(())
    }

    fn size(&self) -> usize {
        self.tables.iter().map(|table| table.held.size()).sum()
    }

    fn keep_to_budget(&mut self) -> Attempt<()> {
        if self.size() > self.budget {
            self.flush()?;
            for table in &mut self.tables {
                table.held.clear();
                (table.is_whole, table.searches) = (false, 0);
            }
        }
        Ok(())
    }

    /// Loads a table that fits, once searching it has cost as much as loading it will.
    fn count_search(&mut self, number: usize) -> Attempt<()> {
        let room = self.budget.saturating_sub(self.size());
        let table = &mut self.tables[number];
        table.searches += 1;
        if table.is_whole || table.searches * SEARCH_COST < table.count {
            return Ok(());
        }
        table.searches = 0;
        let (limit, mut left, mut fits) = (table.held.size() + room, table.count as usize, true);
        self.store.scan(number, Bound::Unbounded, Direction::Next, &mut |key, value| {
            fits = table.held.size() + left * (OVERHEAD + key.len() + value.len()) <= limit;
            if fits {
                table.held.keep(key, value);
                left = left.saturating_sub(1);
            }
            fits
        })?;
        table.is_whole = fits;
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::super::RedbStore;
    use super::*;

    /// The budget is tiny here. One table fits it, and the other overflows it again and again.
    #[test]
    fn the_cache_is_invisible() {
        let store = RedbStore::open(&tempfile::tempfile().unwrap(), true, 1 << 20).unwrap();
        let mut cache = Cache::new(Box::new(store), &[Some(31); 2], 15_000).unwrap();
        let mut models = [BTreeMap::<Vec<u8>, Vec<u8>>::new(), BTreeMap::new()];
        let mut rng = fastrand::Rng::with_seed(1);
        for step in 0..12_000 {
            let table = step / 1500 % 2;
            let model = &mut models[table];
            let key =
                [vec![rng.u8(..[8, 100][table]); rng.usize(31..34)], vec![rng.u8(..2)]].concat();
            let mut value = vec![rng.u8(..); rng.usize(..3)];
            match rng.u8(..100) {
                0 => cache.commit(("step", "0"), Phases::One).unwrap(),
                1..15 => {
                    cache.remove(table, &key).unwrap();
                    model.remove(&key);
                }
                15..45 => {
                    let is_new = !model.contains_key(&key) && rng.bool();
                    let change = if is_new { Cache::add } else { Cache::put };
                    change(&mut cache, table, &key, &value).unwrap();
                    model.insert(key, value);
                }
                45..55 => {
                    let expected = model.keys().any(|other| other[..31] == key[..31]);
                    assert_eq!(cache.has_stem(table, &key[..31]).unwrap(), expected);
                }
                55..75 => {
                    let is_found = cache.get(table, &key, &mut value).unwrap();
                    assert_eq!(is_found.then_some(&value), model.get(&key));
                }
                choice => {
                    let (direction, expected): (_, Vec<_>) = match choice % 2 {
                        0 => (Direction::Next, model.range(key.clone()..).take(5).collect()),
                        _ => (
                            Direction::Previous,
                            model.range(..=key.clone()).rev().take(5).collect(),
                        ),
                    };
                    let mut seen = Vec::new();
                    let visitor: &mut Visitor<'_> = &mut |key, value| {
                        seen.push((key.to_vec(), value.to_vec()));
                        seen.len() < 5
                    };
                    cache.scan(table, Bound::Included(&key), direction, visitor).unwrap();
                    assert!(seen.iter().map(|(key, value)| (key, value)).eq(expected), "{step}");
                }
            }
        }
    }
}

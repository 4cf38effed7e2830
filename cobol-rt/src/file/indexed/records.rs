//! The statements of an indexed file, on the tables of a store.
//!
//! Each key has a table, in which each record has one *entry*, unless SUPPRESS leaves it out.
//! An entry is the key's value,
//! followed, if the key allows duplicates, by a *serial*: eight bytes, greatest first, from a
//! counter that only grows. So entries are unique, and equal keys stay in order of arrival.
//!
//! The prime key's table maps an entry to a *row*: the record's serial for each alternate key
//! with duplicates, and then the record. An alternate key's table maps to the prime entry.
//!
//! A statement finds out whether it will be refused before it changes anything, and commits come
//! only between statements. That keeps the tables in agreement.

use std::ops::Bound;

use super::cache::Cache;
use super::key::Schema;
use super::read_ahead::ReadAhead;
use super::store::{Phases, Store};
use crate::file::error::{Attempt, Failure};
use crate::file::position::{Direction, Position};
use crate::{FileStatus, KeyRelation};

const PRIME: usize = 0;
const OLD: usize = 0;
const NEW: usize = 1;
const SERIAL: usize = size_of::<u64>();

/// A transaction keeps a note of each page that it touches, so a long one is cut at this length.
const CHANGES_PER_COMMIT: usize = 1 << 20;

pub(super) struct Records {
    cache: Cache,
    schema: Schema,
    /// The table of each key that the program describes.
    tables: Vec<usize>,
    sequential_access: bool,
    /// The bytes of serials at the front of a row.
    row_header: usize,
    serial: u64,
    /// Statements that have changed the file since the last commit.
    changes: usize,
    cursor: Cursor,
    /// The record last read, as it is now.
    current: Option<Row>,
    /// The highest prime key, once a sequential WRITE has needed it.
    highest: Option<Vec<u8>>,
    /// Room to work in, kept so that a statement allocates nothing.
    spare: Row,
    /// For each table, the `OLD` and `NEW` entries of the record being changed.
    entries: Vec<[Vec<u8>; 2]>,
}

#[derive(Default)]
struct Cursor {
    /// The table of the key of reference.
    table: usize,
    position: Position,
    entry: Vec<u8>,
    ahead: ReadAhead,
}

#[derive(Default)]
struct Row {
    entry: Vec<u8>,
    bytes: Vec<u8>,
}

impl Records {
    pub fn new(
        mut store: Box<dyn Store>,
        wanted: Schema,
        sequential_access: bool,
        budget: usize,
    ) -> Attempt<Self> {
        let stored = store.property("schema")?;
        let (schema, tables) = wanted.find_in(&stored.clone().unwrap_or(wanted.to_string()))?;
        if stored.is_none() {
            store.set_property("schema", &schema.to_string())?;
            store.commit(Phases::One)?;
        }
        let stems: Vec<_> =
            schema.keys.iter().map(|key| key.duplicates.then(|| key.length())).collect();
        let serial = store.property("serial")?.map_or(Ok(0), |serial| serial.parse());
        Ok(Self {
            serial: serial.map_err(|_| damaged())?,
            row_header: SERIAL * schema.keys[1..].iter().filter(|key| key.duplicates).count(),
            entries: vec![Default::default(); schema.keys.len()],
            cache: Cache::new(store, &stems, budget)?,
            schema,
            tables,
            sequential_access,
            changes: 0,
            cursor: Cursor::default(),
            current: None,
            highest: None,
            spare: Row::default(),
        })
    }

    pub fn commit(&mut self) -> Attempt<()> {
        self.commit_in(Phases::Two)
    }

    fn commit_in(&mut self, phases: Phases) -> Attempt<()> {
        if self.changes > 0 {
            self.cache.commit(("serial", &self.serial.to_string()), phases)?;
            self.changes = 0;
        }
        Ok(())
    }

    pub fn close(mut self) -> Attempt<()> {
        self.commit_in(Phases::One).and(self.cache.close())
    }

    pub fn current_record(&self) -> Attempt<&[u8]> {
        self.current.as_ref().and_then(|row| row.bytes.get(self.row_header..)).ok_or_else(damaged)
    }

    pub fn start(
        &mut self,
        relation: KeyRelation,
        area: &[u8],
        key: usize,
        length: usize,
    ) -> Attempt {
        let table = self.refer_to(key)?;
        let [lowest, highest] = &mut self.entries[table];
        self.schema.keys[table].extract(area, lowest);
        let longest = lowest.len() + SERIAL;
        lowest.truncate(length);
        highest.clone_from(lowest);
        highest.resize(longest, u8::MAX);
        let (from, direction) = relation.search(&lowest[..], &highest[..]);
        let prefix = if relation == KeyRelation::Equal { &lowest[..] } else { &[] };
        if !seek(&mut self.cache, table, from, direction, prefix, &mut self.cursor.entry)? {
            return Err(FileStatus::NOT_FOUND.into());
        }
        self.cursor.position = Position::Found;
        Ok(FileStatus::SUCCESS)
    }

    pub fn read(&mut self, area: &[u8], key: usize) -> Attempt {
        if self.refer_to(key)? != PRIME || self.schema.keys[PRIME].duplicates {
            self.start(KeyRelation::Equal, area, key, usize::MAX)?;
            return self.read_toward(Direction::Next);
        }
        let Cursor { entry, position, .. } = &mut self.cursor;
        self.schema.keys[PRIME].extract(area, entry);
        let mut row = self.current.take().unwrap_or_default();
        if !self.cache.get(PRIME, entry, &mut row.bytes)? {
            return Err(FileStatus::NOT_FOUND.into());
        }
        row.entry.clone_from(entry);
        (self.current, *position) = (Some(row), Position::Read);
        Ok(FileStatus::SUCCESS)
    }

    pub fn read_toward(&mut self, direction: Direction) -> Attempt {
        let Cursor { table, position, entry, ahead } = &mut self.cursor;
        let found = match position.bound(&entry[..], direction) {
            Some(from) => ahead.next(&mut self.cache, *table, from, direction)?,
            None => None,
        };
        let Some(found) = found else {
            *position = Position::end(direction);
            return Err(FileStatus::AT_END.into());
        };
        let mut row = self.current.take().unwrap_or_default();
        if *table == PRIME {
            found.key.clone_into(&mut row.entry);
            found.value.clone_into(&mut row.bytes);
        } else {
            found.value.clone_into(&mut row.entry);
            if !self.cache.get(PRIME, &row.entry, &mut row.bytes)? {
                return Err(damaged());
            }
        }
        found.key.clone_into(entry);
        (self.current, *position) = (Some(row), Position::Read);
        let value = entry.get(..self.schema.keys[*table].length()).ok_or_else(damaged)?;
        Ok(success(found.next_key.is_some_and(|next| next.starts_with(value))))
    }

    pub fn write(&mut self, record: &[u8]) -> Attempt {
        if self.sequential_access {
            self.check_sequence(record)?;
        }
        let mut shared = false;
        for table in 0..self.entries.len() {
            self.schema.keys[table].extract(record, &mut self.entries[table][NEW]);
            shared |= self.claim(table)?;
        }
        self.build_row(record);
        self.cache.add(PRIME, &self.entries[PRIME][NEW], &self.spare.bytes)?;
        for (table, entries) in self.entries.iter().enumerate().skip(1) {
            if !self.schema.keys[table].leaves_out(&entries[NEW]) {
                self.cache.add(table, &entries[NEW], &self.entries[PRIME][NEW])?;
            }
        }
        if let Some(highest) = &mut self.highest {
            self.schema.keys[PRIME].extract(record, highest);
        }
        self.cursor.ahead.forget();
        self.count_change().map(|()| success(shared))
    }

    pub fn rewrite(&mut self, record: &[u8]) -> Attempt {
        let is_current = self.locate(Some(record))?;
        let mut shared = false;
        for table in 0..self.entries.len() {
            let [old, new] = &mut self.entries[table];
            self.schema.keys[table].extract(record, new);
            if old.starts_with(new) {
                new.clone_from(old);
            } else {
                shared |= self.claim(table)?;
            }
        }
        self.build_row(record);
        let prime = &self.entries[PRIME][OLD];
        self.cache.put(PRIME, prime, &self.spare.bytes)?;
        for (table, [old, new]) in self.entries.iter().enumerate().filter(|(_, [a, b])| a != b) {
            let key = &self.schema.keys[table];
            if !key.leaves_out(old) {
                self.cache.remove(table, old)?;
            }
            if !key.leaves_out(new) {
                self.cache.add(table, new, prime)?;
            }
            self.cursor.ahead.forget();
        }
        self.note_update(is_current);
        if is_current && let Some(current) = &mut self.current {
            std::mem::swap(&mut current.bytes, &mut self.spare.bytes);
        }
        self.count_change().map(|()| success(shared))
    }

    pub fn delete(&mut self, area: &[u8]) -> Attempt {
        let is_current = self.locate((!self.sequential_access).then_some(area))?;
        for (table, entries) in self.entries.iter().enumerate() {
            if !self.schema.keys[table].leaves_out(&entries[OLD]) {
                self.cache.remove(table, &entries[OLD])?;
            }
        }
        self.note_update(is_current);
        self.current.take_if(|_| is_current);
        self.count_change().map(|()| FileStatus::SUCCESS)
    }

    /// Adds a row with the serials that it has, unless another has one of its `entries`.
    #[cfg(feature = "data")]
    pub fn restore(&mut self, entries: &[Vec<u8>], row: &[u8]) -> Attempt<bool> {
        for (table, entry) in entries.iter().enumerate() {
            if self.cache.get(table, entry, &mut self.spare.bytes)? {
                return Ok(false);
            }
        }
        for (table, (entry, key)) in entries.iter().zip(&self.schema.keys).enumerate() {
            if !key.leaves_out(entry) {
                self.cache.add(table, entry, if table == PRIME { row } else { &entries[PRIME] })?;
            }
            let serial = entry[key.length()..].try_into().map_or(0, u64::from_be_bytes);
            self.serial = self.serial.max(serial);
        }
        self.count_change().map(|()| true)
    }

    /// Makes the program's key number `key` the key of reference.
    fn refer_to(&mut self, key: usize) -> Attempt<usize> {
        let unknown = || Failure::because(FileStatus::MISMATCH, format!("there is no key {key}"));
        self.cursor.table = *self.tables.get(key).ok_or_else(unknown)?;
        self.cursor.ahead.forget();
        Ok(self.cursor.table)
    }

    fn check_sequence(&mut self, record: &[u8]) -> Attempt<()> {
        let key = &self.schema.keys[PRIME];
        let highest = match &mut self.highest {
            Some(highest) => highest,
            unknown => {
                let mut last = Vec::new();
                seek(
                    &mut self.cache,
                    PRIME,
                    Bound::Unbounded,
                    Direction::Previous,
                    &[],
                    &mut last,
                )?;
                last.truncate(key.length());
                unknown.insert(last)
            }
        };
        let value = &mut self.spare.entry;
        key.extract(record, value);
        if value < highest || value == highest && !key.duplicates {
            return Err(FileStatus::OUT_OF_SEQUENCE.into());
        }
        Ok(())
    }

    /// Turns the new value of a key into an entry. True if another record has that value.
    fn claim(&mut self, table: usize) -> Attempt<bool> {
        let (new, duplicates) = (&mut self.entries[table][NEW], self.schema.keys[table].duplicates);
        let shared = if duplicates {
            self.cache.has_stem(table, new)?
        } else {
            self.cache.get(table, new, &mut self.spare.bytes)?
        };
        if duplicates {
            self.serial += 1;
            new.extend(self.serial.to_be_bytes());
        } else if shared {
            return Err(FileStatus::DUPLICATE_KEY.into());
        }
        Ok(shared)
    }

    /// Makes the spare row that of `record` and the new entries.
    fn build_row(&mut self, record: &[u8]) {
        self.spare.bytes.clear();
        for (key, entries) in self.schema.keys.iter().zip(&self.entries).skip(1) {
            self.spare.bytes.extend_from_slice(&entries[NEW][key.length()..]);
        }
        self.spare.bytes.extend_from_slice(record);
    }

    /// Fills in the old entries of the record with the prime key in `area`, or else of the
    /// current record. True if it is the current record.
    fn locate(&mut self, area: Option<&[u8]>) -> Attempt<bool> {
        let (prime, value) = (&self.schema.keys[PRIME], &mut self.entries[PRIME][NEW]);
        match area {
            Some(area) => prime.extract(area, value),
            None => value.clear(),
        }
        let current = self.current.as_ref().filter(|row| row.entry.starts_with(value));
        let row = match current {
            Some(row) => row,
            None if self.sequential_access => return Err(FileStatus::OUT_OF_SEQUENCE.into()),
            None => {
                let (cache, Row { entry, bytes }) = (&mut self.cache, &mut self.spare);
                entry.clone_from(value);
                if prime.duplicates {
                    seek(cache, PRIME, Bound::Included(value), Direction::Next, value, entry)?;
                }
                if !cache.get(PRIME, entry, bytes)? {
                    return Err(FileStatus::NOT_FOUND.into());
                }
                &self.spare
            }
        };
        let (serials, record) = row.bytes.split_at_checked(self.row_header).ok_or_else(damaged)?;
        let mut serials = serials.chunks(SERIAL);
        self.entries[PRIME][OLD].clone_from(&row.entry);
        for (key, [old, _]) in self.schema.keys.iter().zip(&mut self.entries).skip(1) {
            key.extract(record, old);
            if key.duplicates {
                old.extend_from_slice(serials.next().ok_or_else(damaged)?);
            }
        }
        Ok(current.is_some())
    }

    /// What was read ahead stays good if the record changed is the one at the position.
    fn note_update(&mut self, is_current: bool) {
        if !is_current || self.entries[self.cursor.table][OLD] != self.cursor.entry {
            self.cursor.ahead.forget();
        }
    }

    fn count_change(&mut self) -> Attempt<()> {
        self.changes += 1;
        if self.changes < CHANGES_PER_COMMIT { Ok(()) } else { self.commit() }
    }
}

/// A row's entry for each key. `None` unless it could be the row of the entry `prime`.
#[cfg(feature = "data")]
pub(super) fn entries_of(schema: &Schema, prime: &[u8], row: &[u8]) -> Option<Vec<Vec<u8>>> {
    let row_header = SERIAL * schema.keys[1..].iter().filter(|key| key.duplicates).count();
    let (serials, record) = row.split_at_checked(row_header)?;
    let prime_serial = prime.get(schema.keys[PRIME].length()..)?;
    let prime_serial = schema.keys[PRIME].duplicates.then_some(prime_serial);
    let mut serials = prime_serial.into_iter().chain(serials.chunks(SERIAL));
    let mut entries = vec![Vec::new(); schema.keys.len()];
    for (key, entry) in schema.keys.iter().zip(&mut entries) {
        key.extract(record, entry);
        if key.duplicates {
            // No counter gets as far as its highest byte.
            entry.extend(serials.next().filter(|serial| serial.len() == SERIAL && serial[0] == 0)?);
        }
    }
    (entries[PRIME] == prime && record.len() <= schema.max_size).then_some(entries)
}

/// Makes `found` the first entry from `from` on, if that starts with `prefix`.
fn seek(
    cache: &mut Cache,
    table: usize,
    from: Bound<&[u8]>,
    direction: Direction,
    prefix: &[u8],
    found: &mut Vec<u8>,
) -> Attempt<bool> {
    let mut is_found = false;
    cache.scan(table, from, direction, &mut |entry, _| {
        is_found = entry.starts_with(prefix);
        if is_found {
            entry.clone_into(found);
        }
        false
    })?;
    Ok(is_found)
}

fn success(shared_key: bool) -> FileStatus {
    if shared_key { FileStatus::SHARED_KEY } else { FileStatus::SUCCESS }
}

fn damaged() -> Failure {
    Failure::because(FileStatus::PERMANENT_ERROR, "the file is damaged")
}

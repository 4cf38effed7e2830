//! The entries of one table that are in memory.
//!
//! Most statements want one exact key, so entries are found by hash. They are put in order only
//! when somebody asks for the order.

use std::collections::BTreeMap;
use std::hash::BuildHasher;
use std::mem::{replace, take};
use std::ops::Bound;

use hashbrown::{DefaultHashBuilder, HashTable};

use crate::file::position::Direction;

/// About what an entry takes besides its bytes.
pub(super) const OVERHEAD: usize = 100;

#[derive(Default)]
pub(super) struct Held {
    slots: Slots,
    hasher: DefaultHashBuilder,
    by_key: HashTable<u32>,
    /// The length of the key's value, if entries may share it.
    stem: Option<usize>,
    /// The latest entry with each stem.
    by_stem: HashTable<u32>,
    /// The entries among the first `ordered` slots.
    order: BTreeMap<Rank, u32>,
    ordered: usize,
    changed: Vec<u32>,
}

/// Nothing here is reused: the room of a removed entry comes back when the cache is emptied.
#[derive(Default)]
struct Slots {
    bytes: Vec<u8>,
    all: Vec<Slot>,
}

/// Where a key and its value lie, end to end.
struct Slot {
    start: u32,
    middle: u32,
    end: u32,
    is_changed: bool,
    is_removed: bool,
}

impl Slots {
    fn key(&self, id: u32) -> &[u8] {
        self.entry(id).0
    }

    fn entry(&self, id: u32) -> (&[u8], &[u8]) {
        let Slot { start, middle, end, .. } = self.all[id as usize];
        self.bytes[start as usize..end as usize].split_at((middle - start) as usize)
    }

    fn is_live(&self, id: u32) -> bool {
        !self.all[id as usize].is_removed
    }

    fn append(&mut self, key: &[u8], value: &[u8]) -> Slot {
        let start = self.bytes.len() as u32;
        let [middle, end] = [key, value].map(|part| {
            self.bytes.extend_from_slice(part);
            self.bytes.len() as u32
        });
        Slot { start, middle, end, is_changed: false, is_removed: false }
    }
}

/// Orders as a key's bytes do. A short one needs no allocation, and compares as a few integers.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Rank([u64; 4], Box<[u8]>, usize);

impl Rank {
    fn new(key: &[u8]) -> Self {
        let mut head = [[0; 8]; 4];
        let (front, tail) = key.split_at(key.len().min(size_of_val(&head)));
        head.as_flattened_mut()[..front.len()].copy_from_slice(front);
        Self(head.map(u64::from_be_bytes), tail.into(), key.len())
    }
}

impl Held {
    pub fn new(stem: Option<usize>) -> Self {
        Self { stem, ..Self::default() }
    }

    pub fn clear(&mut self) {
        *self = Self::new(self.stem);
    }

    pub fn size(&self) -> usize {
        self.slots.bytes.len() + OVERHEAD * self.slots.all.len()
    }

    pub fn get(&self, key: &[u8]) -> Option<&[u8]> {
        self.find(key).map(|id| self.slots.entry(id).1)
    }

    /// Whether an entry here starts with `stem`, or `None` if only a scan can tell.
    pub fn has_stem(&self, stem: &[u8]) -> Option<bool> {
        let hash = self.hasher.hash_one(stem);
        match self.by_stem.find(hash, |&id| self.slots.key(id).starts_with(stem)) {
            Some(&id) => self.slots.is_live(id).then_some(true),
            None => Some(false),
        }
    }

    /// Holds an entry of the store, unless it is held already.
    pub fn keep(&mut self, key: &[u8], value: &[u8]) {
        if self.find(key).is_none() {
            self.add(key, value);
        }
    }

    /// Holds an entry that the store has yet to be given.
    pub fn put(&mut self, key: &[u8], value: &[u8]) {
        let id = self.find(key).unwrap_or_else(|| self.add(key, value));
        let Slot { middle, end, is_changed, .. } = self.slots.all[id as usize];
        match &mut self.slots.bytes[middle as usize..end as usize] {
            old if old.len() == value.len() => old.copy_from_slice(value),
            _ => self.slots.all[id as usize] = self.slots.append(key, value),
        }
        self.slots.all[id as usize].is_changed = true;
        self.changed.extend((!is_changed).then_some(id));
    }

    pub fn remove(&mut self, key: &[u8]) {
        let hash = self.hasher.hash_one(key);
        if let Ok(found) = self.by_key.find_entry(hash, |&id| self.slots.key(id) == key) {
            self.slots.all[found.remove().0 as usize].is_removed = true;
            self.order.remove(&Rank::new(key));
        }
    }

    pub fn entries(
        &mut self,
        from: Bound<&[u8]>,
        direction: Direction,
    ) -> impl Iterator<Item = (&[u8], &[u8])> {
        let (slots, count) = (&self.slots, self.slots.all.len());
        let new = (replace(&mut self.ordered, count) as u32..count as u32)
            .filter(|&id| slots.is_live(id))
            .map(|id| (Rank::new(slots.key(id)), id));
        if self.order.is_empty() {
            self.order = new.collect();
        } else {
            self.order.extend(new);
        }
        let (start, forward) = (from.map(Rank::new), direction == Direction::Next);
        let bounds = if forward { (start, Bound::Unbounded) } else { (Bound::Unbounded, start) };
        let mut range = self.order.range(bounds);
        std::iter::from_fn(move || if forward { range.next() } else { range.next_back() })
            .map(|(_, &id)| slots.entry(id))
    }

    pub fn is_mostly_changed(&self) -> bool {
        self.changed.len() > self.by_key.len() / 4
    }

    /// The changed entries, or else `all`, in order. They count as unchanged from now on.
    pub fn take_changes(&mut self, all: bool) -> impl Iterator<Item = (&[u8], &[u8])> {
        let mut ids = take(&mut self.changed);
        ids.iter().for_each(|&id| self.slots.all[id as usize].is_changed = false);
        if all {
            ids = (0..self.slots.all.len() as u32).collect();
        }
        ids.retain(|&id| self.slots.is_live(id));
        if !ids.is_sorted_by_key(|&id| self.slots.key(id)) {
            ids.sort_by_cached_key(|&id| Rank::new(self.slots.key(id)));
        }
        ids.into_iter().map(|id| self.slots.entry(id))
    }

    fn find(&self, key: &[u8]) -> Option<u32> {
        self.by_key.find(self.hasher.hash_one(key), |&id| self.slots.key(id) == key).copied()
    }

    fn add(&mut self, key: &[u8], value: &[u8]) -> u32 {
        let Self { slots, hasher, .. } = self;
        let (id, slot) = (slots.all.len() as u32, slots.append(key, value));
        slots.all.push(slot);
        self.by_key.insert_unique(hasher.hash_one(key), id, |&id| hasher.hash_one(slots.key(id)));
        if let Some(length) = self.stem {
            let stem = |id| slots.key(id).get(..length).unwrap_or_default();
            let hash = |id: &u32| hasher.hash_one(stem(*id));
            self.by_stem.entry(hash(&id), |&other| stem(other) == stem(id), hash).insert(id);
        }
        id
    }
}

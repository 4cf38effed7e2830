//! The entries of one table that are in memory.
//!
//! Entries lie end to end in the order of their arrival. They are hashed only when somebody asks
//! for a key, and put in order only when somebody asks for the order, so a load in ascending order
//! does neither. Time here goes to waiting for memory, so a search touches little of it: the hash
//! table, and then the entry itself.

use std::collections::BTreeMap;
use std::hash::BuildHasher;
use std::mem::{replace, take};
use std::ops::Bound;

use hashbrown::{DefaultHashBuilder, HashTable};

use super::entries::{Entries, HEADER, Id, State};
use crate::file::position::Direction;

/// About what an entry takes besides its bytes.
pub(super) const OVERHEAD: usize = HEADER + 24;
/// What it takes more to be in the order.
const ORDER_OVERHEAD: usize = 80;

#[derive(Default)]
pub(super) struct Held {
    entries: Entries,
    count: usize,
    /// No key here is greater.
    highest: Vec<u8>,
    hasher: DefaultHashBuilder,
    /// The entries before `hashed`.
    by_key: HashTable<Link>,
    hashed: Id,
    /// The length of the key's value, if entries may share it.
    stem: Option<usize>,
    /// The latest entry with each stem, among those before `stemmed`.
    by_stem: HashTable<Link>,
    stemmed: Id,
    /// The entries before `ordered`.
    order: BTreeMap<Rank, Id>,
    ordered: Id,
    changed: Vec<Id>,
}

/// It carries its hash, so that a table can grow without a look at the entries.
#[derive(Clone, Copy)]
struct Link {
    hash: u32,
    id: Id,
}

impl Link {
    fn spread(&self) -> u64 {
        spread(self.hash)
    }
}

/// The table uses both the highest and the lowest bits.
fn spread(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

/// Orders as a key's bytes do. A short one needs no allocation, and compares as a few integers.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Rank([u64; 4], Box<[u8]>, usize);

impl Rank {
    fn new(key: &[u8]) -> Self {
        Self(head(key), key.get(size_of::<[u64; 4]>()..).unwrap_or_default().into(), key.len())
    }
}

/// The first bytes of a key, padded with zeros.
fn head<const WORDS: usize>(key: &[u8]) -> [u64; WORDS] {
    let mut words = [[0; 8]; WORDS];
    crate::strings::copy(words.as_flattened_mut(), &key[..key.len().min(8 * WORDS)]);
    words.map(u64::from_be_bytes)
}

impl Held {
    pub fn new(stem: Option<usize>) -> Self {
        Self { stem, ..Self::default() }
    }

    pub fn clear(&mut self) {
        *self = Self::new(self.stem);
    }

    pub fn size(&self) -> usize {
        self.entries.end() as usize
            + (OVERHEAD - HEADER) * self.count
            + ORDER_OVERHEAD * self.order.len()
    }

    pub fn get(&mut self, key: &[u8]) -> Option<&[u8]> {
        self.find(key).map(|id| self.entries.get(id).1)
    }

    /// Whether an entry here starts with `stem`, or `None` if only a scan can tell.
    pub fn has_stem(&mut self, stem: &[u8]) -> Option<bool> {
        let Self { entries, hasher, by_stem, .. } = self;
        let stem_of = |id| entries.key(id).get(..self.stem.unwrap_or(0)).unwrap_or_default();
        for id in entries.live_from(replace(&mut self.stemmed, entries.end())) {
            let hash = hasher.hash_one(stem_of(id)) as u32;
            let is_same = |link: &Link| link.hash == hash && stem_of(link.id) == stem_of(id);
            by_stem.entry(spread(hash), is_same, Link::spread).insert(Link { hash, id });
        }
        let hash = hasher.hash_one(stem) as u32;
        match by_stem.find(spread(hash), |link| link.hash == hash && stem_of(link.id) == stem) {
            Some(link) => (entries.state(link.id) != State::Removed).then_some(true),
            None => Some(false),
        }
    }

    /// Holds an entry of the store, unless it is held already.
    pub fn keep(&mut self, key: &[u8], value: &[u8]) {
        if self.find(key).is_none() {
            self.append(key, value, State::Stored);
        }
    }

    /// Holds an entry whose key is neither here nor in the store.
    pub fn add(&mut self, key: &[u8], value: &[u8]) {
        self.changed.push(self.entries.end());
        self.append(key, value, State::Changed);
    }

    /// Holds an entry that the store has yet to be given.
    pub fn put(&mut self, key: &[u8], value: &[u8]) {
        if let Some(id) = self.find(key) {
            if self.entries.overwrite(id, value) {
                let was = self.entries.set_state(id, State::Changed);
                return self.changed.extend((was == State::Stored).then_some(id));
            }
            self.remove(key);
        }
        self.add(key, value);
    }

    pub fn remove(&mut self, key: &[u8]) {
        let Some(id) = self.find(key) else { return };
        let hash = spread(self.hasher.hash_one(key) as u32);
        if let Ok(link) = self.by_key.find_entry(hash, |link| link.id == id) {
            link.remove();
        }
        self.entries.set_state(id, State::Removed);
        self.count -= 1;
        if id < self.ordered {
            self.order.remove(&Rank::new(key));
        }
    }

    pub fn entries(
        &mut self,
        from: Bound<&[u8]>,
        direction: Direction,
    ) -> impl Iterator<Item = (&[u8], &[u8])> {
        let entries = &self.entries;
        let new = entries.live_from(replace(&mut self.ordered, entries.end()));
        let new = new.map(|id| (Rank::new(entries.key(id)), id));
        if self.order.is_empty() {
            self.order = new.collect();
        } else {
            self.order.extend(new);
        }
        let (start, forward) = (from.map(Rank::new), direction == Direction::Next);
        let bounds = if forward { (start, Bound::Unbounded) } else { (Bound::Unbounded, start) };
        let mut range = self.order.range(bounds);
        std::iter::from_fn(move || if forward { range.next() } else { range.next_back() })
            .map(|(_, &id)| entries.get(id))
    }

    pub fn is_mostly_changed(&self) -> bool {
        self.changed.len() > self.count / 4
    }

    /// The changed entries, or else `all`, in order. They count as unchanged from now on.
    pub fn take_changes(&mut self, all: bool) -> impl Iterator<Item = (&[u8], &[u8])> {
        let (entries, mut ids) = (&mut self.entries, take(&mut self.changed));
        if all {
            ids.clear();
            ids.extend(entries.live_from(0));
        } else {
            // In this order, memory is read from front to back.
            ids.sort_unstable();
            ids.retain(|&id| entries.state(id) != State::Removed);
        }
        ids.iter().for_each(|&id| _ = entries.set_state(id, State::Stored));
        if !ids.is_sorted_by_key(|&id| entries.key(id)) {
            let mut heads: Vec<_> =
                ids.iter().map(|&id| (head::<2>(entries.key(id)), id)).collect();
            heads.sort_unstable_by_key(|(head, _)| u128::from(head[0]) << 64 | u128::from(head[1]));
            for ties in heads.chunk_by_mut(|left, right| left.0 == right.0) {
                ties.sort_unstable_by_key(|&(_, id)| entries.key(id));
            }
            ids.iter_mut().zip(heads).for_each(|(id, (_, sorted))| *id = sorted);
        }
        ids.into_iter().map(|id| self.entries.get(id))
    }

    fn find(&mut self, key: &[u8]) -> Option<Id> {
        if *key > *self.highest {
            return None;
        }
        let Self { entries, hasher, by_key, .. } = self;
        if self.hashed < entries.end() {
            by_key.reserve(self.count - by_key.len(), Link::spread);
            for id in entries.live_from(replace(&mut self.hashed, entries.end())) {
                let hash = hasher.hash_one(entries.key(id)) as u32;
                by_key.insert_unique(spread(hash), Link { hash, id }, Link::spread);
            }
        }
        let hash = hasher.hash_one(key) as u32;
        let link =
            by_key.find(spread(hash), |link| link.hash == hash && entries.key(link.id) == key);
        link.map(|link| link.id)
    }

    fn append(&mut self, key: &[u8], value: &[u8], state: State) {
        if *key > *self.highest {
            key.clone_into(&mut self.highest);
        }
        self.entries.push(key, value, state);
        self.count += 1;
    }
}

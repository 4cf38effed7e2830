//! Areas: the storage that a record and its redefinitions share.

use hashbrown::HashMap;

use crate::program::*;

/// A larger record goes on the heap, so that building a program's data cannot fill the stack.
const LARGEST_INLINE: usize = 8 * 1024;

pub struct Areas {
    /// For the first record of each area, the largest: the one that has the storage.
    holders: Vec<ItemId>,
}

impl Areas {
    pub fn new(program: &Program) -> Self {
        let mut holders: Vec<ItemId> = (0..program.items.len()).map(ItemId).collect();
        for &record in &program.records {
            let area = program.area_of(record);
            if program[record].extent() > program[holders[area.0]].extent() {
                holders[area.0] = record;
            }
        }
        Self { holders }
    }

    /// The record that has the storage in which `item` lies.
    pub fn holder(&self, program: &Program, item: ItemId) -> ItemId {
        self.holders[program.area_of(item).0]
    }

    /// The plain fields that lead towards `item`, from its holder down to the first table,
    /// view or item that moves. That is what Rust borrows in order to reach it.
    pub fn borrow_path(&self, program: &Program, item: ItemId) -> Vec<ItemId> {
        let mut path: Vec<ItemId> = program.ancestry(item).collect();
        path.reverse();
        let holder = self.holder(program, item);
        if path[0] != holder || is_large(&program[holder]) || program[holder].is_unfenced {
            return vec![holder];
        }
        let table = path.iter().position(|&step| program[step].occurs.is_some()).map(|at| at + 1);
        let is_by_method =
            |&step: &ItemId| program[step].overlay.is_some() || program[step].is_located;
        let view = path.iter().skip(1).position(is_by_method).map(|at| at + 1);
        path.truncate(table.into_iter().chain(view).min().unwrap_or(path.len()));
        path
    }
}

/// Whether one borrow path leads into the other.
pub fn overlap<T: PartialEq>(one: &[T], other: &[T]) -> bool {
    one.iter().zip(other).all(|(a, b)| a == b)
}

/// For each borrow path, whether it overlaps another of them.
pub fn overlapping(paths: &[Vec<ItemId>]) -> Vec<bool> {
    // How many paths end at each item, and how many reach it.
    let mut counts: HashMap<ItemId, (usize, usize)> = HashMap::new();
    for path in paths {
        for step in path {
            let (ending, reaching) = counts.entry(*step).or_default();
            *ending += usize::from(path.last() == Some(step));
            *reaching += 1;
        }
    }
    let overlaps = |path: &Vec<ItemId>| {
        path.split_last().is_some_and(|(last, before)| {
            counts[last].1 > 1 || before.iter().any(|step| counts[step].0 > 0)
        })
    };
    paths.iter().map(overlaps).collect()
}

pub fn is_large(item: &Item) -> bool {
    item.extent() > LARGEST_INLINE
}

/// Whether one occurrence is small enough to be a temporary value.
pub fn fits_stack(item: &Item) -> bool {
    item.size <= LARGEST_INLINE
}

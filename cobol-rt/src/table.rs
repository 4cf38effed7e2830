//! OCCURS: a fixed table whose subscripts count from 1.

use std::cmp::Ordering;
use std::hint::select_unpredictable;
use std::ops::{Index, IndexMut};

use bytemuck::{Pod, Zeroable};

use crate::Fault;
use crate::layout::{item_at, item_at_mut};
use crate::stray::ADVICE;

/// `OCCURS N`. A subscript outside `1..=N` is a run-time fault.
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(transparent)]
pub struct Table<T, const N: usize>([T; N]);

/// What can select an occurrence: an integer or a numeric field.
pub trait Subscript {
    /// The occurrence number.
    fn occurrence(self) -> i64;
}

impl Subscript for i64 {
    #[inline]
    fn occurrence(self) -> i64 {
        self
    }
}

impl<T, const N: usize> Table<T, N> {
    /// The occurrences in order.
    #[inline]
    pub fn iter(&self) -> std::slice::Iter<'_, T> {
        self.0.iter()
    }

    /// The occurrences in order.
    #[inline]
    pub fn iter_mut(&mut self) -> std::slice::IterMut<'_, T> {
        self.0.iter_mut()
    }

    /// The first `count` occurrences: the live part under `DEPENDING ON`.
    #[inline]
    #[track_caller]
    pub fn first(&self, count: i64) -> &[T] {
        &self.0[..checked_count(count, N)]
    }

    /// The first `count` occurrences: the live part under `DEPENDING ON`.
    #[inline]
    #[track_caller]
    pub fn first_mut(&mut self, count: i64) -> &mut [T] {
        &mut self.0[..checked_count(count, N)]
    }

    /// `SEARCH ALL` over the first `count` occurrences. `order` says how an occurrence's keys
    /// stand to the wanted ones. It gives whether one matched, and leaves `index` at the last
    /// that was tried.
    #[inline]
    #[track_caller]
    pub fn search_all(
        &self,
        index: &mut i64,
        count: i64,
        mut order: impl FnMut(&T) -> Ordering,
    ) -> bool {
        let live = self.first(count);
        search(index, live.len(), |offset| order(&live[offset]))
    }
}

/// A table whose entries end early, since they hold an `OCCURS DEPENDING` table. Each starts
/// `length` bytes after the one before.
impl<T: Pod, const N: usize> Table<T, N> {
    /// One entry.
    #[inline]
    #[track_caller]
    pub fn spaced(&self, subscript: impl Subscript, length: i64) -> &T {
        item_at(self, checked_offset(subscript.occurrence(), N) * length as usize)
    }

    /// One entry.
    #[inline]
    #[track_caller]
    pub fn spaced_mut(&mut self, subscript: impl Subscript, length: i64) -> &mut T {
        item_at_mut(self, checked_offset(subscript.occurrence(), N) * length as usize)
    }

    /// As [`search_all`](Self::search_all).
    #[inline]
    #[track_caller]
    pub fn search_all_spaced(
        &self,
        index: &mut i64,
        count: i64,
        length: i64,
        mut order: impl FnMut(&T) -> Ordering,
    ) -> bool {
        search(index, checked_count(count, N), |offset| {
            order(item_at(self, offset * length as usize))
        })
    }
}

#[inline(always)]
fn search(index: &mut i64, count: usize, mut order: impl FnMut(usize) -> Ordering) -> bool {
    // The probes are GnuCOBOL's, so that equal keys lead to the same occurrence.
    let (mut below, mut above) = (0, count + 1);
    while below + 1 < above {
        let probe = (below + above) / 2;
        *index = probe as i64;
        let found = order(probe - 1);
        if found.is_eq() {
            return true;
        }
        // Which half comes next is a coin toss, so a branch would be mispredicted.
        below = select_unpredictable(found.is_lt(), probe, below);
        above = select_unpredictable(found.is_lt(), above, probe);
    }
    false
}

impl<T: Default + Copy, const N: usize> Default for Table<T, N> {
    fn default() -> Self {
        Self([T::default(); N])
    }
}

impl<T, S: Subscript, const N: usize> Index<S> for Table<T, N> {
    type Output = T;

    #[inline]
    #[track_caller]
    fn index(&self, subscript: S) -> &T {
        &self.0[checked_offset(subscript.occurrence(), N)]
    }
}

impl<T, S: Subscript, const N: usize> IndexMut<S> for Table<T, N> {
    #[inline]
    #[track_caller]
    fn index_mut(&mut self, subscript: S) -> &mut T {
        &mut self.0[checked_offset(subscript.occurrence(), N)]
    }
}

impl<'a, T, const N: usize> IntoIterator for &'a Table<T, N> {
    type Item = &'a T;
    type IntoIter = std::slice::Iter<'a, T>;

    #[inline]
    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<'a, T, const N: usize> IntoIterator for &'a mut Table<T, N> {
    type Item = &'a mut T;
    type IntoIter = std::slice::IterMut<'a, T>;

    #[inline]
    fn into_iter(self) -> Self::IntoIter {
        self.iter_mut()
    }
}

#[inline]
#[track_caller]
fn checked_offset(occurrence: i64, occurs: usize) -> usize {
    let offset = occurrence.wrapping_sub(1) as usize;
    if offset >= occurs {
        out_of_range("subscript", occurrence, occurs, ADVICE);
    }
    offset
}

#[inline]
#[track_caller]
pub(crate) fn checked_count(count: i64, occurs: usize) -> usize {
    if count as usize > occurs {
        out_of_range("DEPENDING ON count", count, occurs, "");
    }
    count as usize
}

#[cold]
#[inline(never)]
#[track_caller]
fn out_of_range(what: &str, value: i64, occurs: usize, advice: &str) -> ! {
    Fault::new(format!("{what} {value} is out of range: the table occurs {occurs} times{advice}"))
        .raise()
}

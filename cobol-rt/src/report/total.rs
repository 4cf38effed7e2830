//! The counters behind SUM and COUNT.

use std::cell::RefCell;
use std::ops::{Add, Index, IndexMut};
use std::rc::Rc;

use crate::numeric::Usage;
use crate::{Fault, Number, Numeric, Subscript, Wide};

/// The faults of one report that have not been written out yet.
pub(super) type Log = Rc<RefCell<Vec<String>>>;

/// A sum counter. [`Writer::total`](super::Writer::total) makes one.
#[derive(Default)]
pub struct Total<T> {
    /// The sum so far.
    pub value: T,
    /// The part of it that has been rolled forward.
    rolled: T,
    overflowed: bool,
    is_expired: bool,
    name: &'static str,
    log: Option<Log>,
}

/// Any [`Total`]. It cannot be named outside the crate.
pub trait Sum {
    /// The value, unless it has overflowed.
    fn shown(&self) -> Option<Wide>;
}

impl<T: Default> Total<T> {
    pub(super) fn new(name: &'static str, log: &Log) -> Self {
        Self { name, log: Some(log.clone()), ..Self::default() }
    }

    /// Whether an addition has been skipped since the last reset.
    #[inline]
    pub fn overflowed(&self) -> bool {
        self.overflowed
    }

    /// Starts again from zero.
    #[inline]
    pub fn reset(&mut self) {
        (self.value, self.rolled) = Default::default();
        (self.overflowed, self.is_expired) = (false, false);
    }

    /// Notes that a conditional total is present, and so due to be reset.
    pub fn expire(&mut self) {
        self.is_expired = true;
    }

    /// Resets the total if it has expired.
    pub fn reset_if_expired(&mut self) {
        if self.is_expired {
            self.reset();
        }
    }

    #[cold]
    fn overflow(&mut self) {
        self.overflowed = true;
        if let Some(log) = &self.log {
            let fault = format!("SUM OVERFLOW: an addition does not fit total {}", self.name);
            log.borrow_mut().push(fault);
        }
    }
}

impl<U: Usage<D>, const D: usize, const S: i32> Total<Numeric<U, D, S>> {
    /// Adds `value`. If the sum does not fit, it is left as it is and the overflow is logged.
    #[inline]
    pub fn add<V>(&mut self, value: V)
    where
        Wide: Add<V, Output: Number>,
    {
        if self.value.checked_set(self.value.wide() + value).is_err() {
            self.overflow();
        }
    }

    /// `SUM OVERFLOW OMITTED`: adds `value`, and drops the digits that do not fit.
    #[inline]
    pub fn add_unchecked<V>(&mut self, value: V)
    where
        Wide: Add<V, Output: Number>,
    {
        self.value.set(self.value.wide() + value);
    }

    /// What has been added since the last call or reset.
    pub fn roll_forward(&mut self) -> Wide {
        let added = self.value.wide() - self.rolled.wide();
        self.rolled.set(self.value.wide());
        added
    }
}

impl<U: Usage<D>, const D: usize, const S: i32> Sum for Total<Numeric<U, D, S>> {
    #[inline]
    fn shown(&self) -> Option<Wide> {
        (!self.overflowed).then(|| self.value.wide())
    }
}

/// The counters of a total that repeats `N` times, across and then down. They count from 1.
pub struct Totals<T, const N: usize>(Vec<Total<T>>);

impl<T: Default, const N: usize> Totals<T, N> {
    pub(super) fn new(name: &'static str, log: &Log) -> Self {
        Self((0..N).map(|_| Total::new(name, log)).collect())
    }

    /// Starts them all again from zero.
    pub fn reset(&mut self) {
        self.0.iter_mut().for_each(Total::reset);
    }

    /// Resets those that have expired.
    pub fn reset_if_expired(&mut self) {
        self.0.iter_mut().for_each(Total::reset_if_expired);
    }
}

impl<T: Default, const N: usize> Default for Totals<T, N> {
    fn default() -> Self {
        Self((0..N).map(|_| Total::default()).collect())
    }
}

impl<T, S: Subscript, const N: usize> Index<S> for Totals<T, N> {
    type Output = Total<T>;

    #[inline]
    #[track_caller]
    fn index(&self, subscript: S) -> &Total<T> {
        &self.0[offset(subscript.occurrence(), N)]
    }
}

impl<T, S: Subscript, const N: usize> IndexMut<S> for Totals<T, N> {
    #[inline]
    #[track_caller]
    fn index_mut(&mut self, subscript: S) -> &mut Total<T> {
        &mut self.0[offset(subscript.occurrence(), N)]
    }
}

#[track_caller]
fn offset(occurrence: i64, count: usize) -> usize {
    if !(1..=count as i64).contains(&occurrence) {
        let message =
            format!("subscript {occurrence} is out of range: the total occurs {count} times");
        Fault::new(message).raise();
    }
    occurrence as usize - 1
}

//! Seeded choices. They take `&self`, so that one can be made among the arguments of another.

use std::cell::{RefCell, RefMut};
use std::ops::RangeInclusive;

use fastrand::Rng;

use super::picture::pick;

pub struct Dice(RefCell<Rng>);

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self(RefCell::new(Rng::with_seed(seed)))
    }

    pub fn rng(&self) -> RefMut<'_, Rng> {
        self.0.borrow_mut()
    }

    pub fn roll(&self, range: RangeInclusive<usize>) -> usize {
        self.rng().usize(range)
    }

    pub fn one_in(&self, count: usize) -> bool {
        self.roll(1..=count) == 1
    }

    pub fn pick<T: Copy>(&self, choices: &[T]) -> T {
        pick(&mut self.rng(), choices)
    }

    pub fn among<T>(&self, choices: impl IntoIterator<Item = T>) -> Option<T> {
        let choices: Vec<T> = choices.into_iter().collect();
        self.rng().choice(choices)
    }

    /// `text` once in `count` times, and otherwise nothing.
    pub fn maybe<T: Default>(&self, count: usize, text: T) -> T {
        if self.one_in(count) { text } else { T::default() }
    }

    /// From `least` to three, and now and then enough to make a long line.
    pub fn few(&self, least: usize) -> usize {
        if self.one_in(16) { self.roll(6..=14) } else { self.roll(least..=3) }
    }

    pub fn list(&self, least: usize, between: &str, each: impl Fn() -> String) -> String {
        (0..self.few(least)).map(|_| each()).collect::<Vec<_>>().join(between)
    }
}

//! `FUNCTION RANDOM`.
//!
//! GnuCOBOL takes its numbers from the C library. To give the same ones for a seed, this is the
//! same generator as glibc's: each word is the sum of those 3 and 31 places back, and a seed
//! fills the first 31 by Park and Miller's multiplier.

use std::cell::RefCell;

use crate::{Big, RunUnit};

const LAG: usize = 31;
const LARGEST: u64 = i32::MAX as u64;

/// `FUNCTION RANDOM`: the next number from 0 up to 1. Until a seed is given, it is 1.
pub fn random(unit: &RunUnit) -> Big {
    let word = unit.random.0.borrow_mut().get_or_insert_with(|| Sequence::new(1)).next();
    // The largest word would give 1, which is outside the function's range.
    let fraction = u64::from(word).min(LARGEST - 1) as f64 / LARGEST as f64;
    Big::new((fraction * 1e17) as i128, 17)
}

/// `FUNCTION RANDOM (seed)`: the first number of a new sequence.
pub fn random_seeded(unit: &RunUnit, seed: i64) -> Big {
    unit.random.0.replace(Some(Sequence::new((seed as i32).max(1) as u32)));
    random(unit)
}

/// A run unit's place in its sequence.
#[derive(Default)]
pub(crate) struct Random(RefCell<Option<Sequence>>);

struct Sequence {
    words: [u32; LAG],
    oldest: usize,
}

impl Sequence {
    fn new(seed: u32) -> Self {
        let mut words = [seed; LAG];
        for index in 1..LAG {
            words[index] = (u64::from(words[index - 1]) * 16_807 % LARGEST) as u32;
        }
        let mut sequence = Self { words, oldest: 3 };
        for _ in 0..10 * LAG {
            sequence.next();
        }
        sequence
    }

    fn next(&mut self) -> u32 {
        let word = self.words[self.oldest].wrapping_add(self.words[(self.oldest + LAG - 3) % LAG]);
        self.words[self.oldest] = word;
        self.oldest = (self.oldest + 1) % LAG;
        word >> 1
    }
}

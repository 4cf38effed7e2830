//! Integers of up to 768 bits, off the heap.
//!
//! A quotient has 38 extra places, so any division outgrows 128 bits at once, yet a statement
//! seldom needs more than a few words. At that size a general library spends most of its time
//! allocating. An operation here gives `None` if its result might not fit.

use std::cmp::Ordering;

use num_bigint::{BigInt, BigUint, Sign};

use super::Rounding;

const WORDS: usize = 12;

#[derive(Clone, Copy)]
pub(super) struct Long {
    /// The magnitude, lowest first. The words from `length` on are zero.
    words: [u64; WORDS],
    length: u8,
    /// Never set for zero.
    pub negative: bool,
}

/// As many as fit.
static POWERS_OF_TEN: [Long; 232] = Long::powers(10);

impl Long {
    const ZERO: Self = Self::new(0);

    #[inline]
    pub const fn new(value: i128) -> Self {
        let mut words = [0; WORDS];
        (words[0], words[1]) = (value.unsigned_abs() as u64, (value.unsigned_abs() >> 64) as u64);
        let length = if words[1] != 0 { 2 } else { (words[0] != 0) as u8 };
        Self { words, length, negative: value < 0 }
    }

    pub const fn powers<const COUNT: usize>(base: u128) -> [Self; COUNT] {
        let mut powers = [Self::new(1); COUNT];
        let mut exponent = 1;
        while exponent < COUNT {
            let (mut at, mut carry) = (0, 0);
            while at < WORDS {
                carry += powers[exponent - 1].words[at] as u128 * base;
                powers[exponent].words[at] = carry as u64;
                if carry != 0 {
                    powers[exponent].length = at as u8 + 1;
                }
                (at, carry) = (at + 1, carry >> 64);
            }
            exponent += 1;
        }
        powers
    }

    #[inline]
    pub fn power_of_ten(exponent: i32) -> Option<&'static Self> {
        POWERS_OF_TEN.get(exponent as usize)
    }

    pub fn of_big(value: &BigInt) -> Option<Self> {
        let (mut long, words) = (Self::ZERO, value.iter_u64_digits());
        let length = words.len();
        long.words.get_mut(..length)?.iter_mut().zip(words).for_each(|(to, from)| *to = from);
        long.settle(length, value.sign() == Sign::Minus);
        Some(long)
    }

    pub fn to_big(self) -> BigInt {
        let halves = self.words.map(|word| [word as u32, (word >> 32) as u32]);
        let magnitude = BigUint::from_slice(halves[..self.length.into()].as_flattened());
        BigInt::from_biguint(if self.negative { Sign::Minus } else { Sign::Plus }, magnitude)
    }

    #[inline]
    pub fn small(&self) -> Option<i128> {
        let magnitude = join(self.words[1], self.words[0]);
        match (self.length, self.negative) {
            (3.., _) => None,
            (_, true) => 0_i128.checked_sub_unsigned(magnitude),
            (_, false) => magnitude.try_into().ok(),
        }
    }

    #[inline]
    pub fn bits(&self) -> u32 {
        self.used().last().map_or(0, |top| 64 * u32::from(self.length) - top.leading_zeros())
    }

    #[inline]
    pub fn lowest_word(&self) -> u64 {
        self.words[0]
    }

    /// Each word counts for one more than a multiple of five.
    #[inline]
    pub fn is_multiple_of_five(&self) -> bool {
        self.used().iter().map(|word| word % 5).sum::<u64>().is_multiple_of(5)
    }

    /// The first 64 bits of the magnitude, and how many follow them.
    pub fn leading(&self) -> (u64, u32) {
        let dropped = self.bits().saturating_sub(64);
        let at = dropped as usize / 64;
        let pair = join(self.words.get(at + 1).copied().unwrap_or(0), self.words[at]);
        ((pair >> (dropped % 64)) as u64, dropped)
    }

    pub fn order(&self, other: &Self) -> Ordering {
        match (self.negative, other.negative) {
            (false, false) => self.order_by_size(other),
            (true, true) => other.order_by_size(self),
            _ => other.negative.cmp(&self.negative),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn plus(&self, other: &Self) -> Option<Self> {
        let adds = self.negative == other.negative;
        let is_larger =
            if adds { self.length >= other.length } else { self.order_by_size(other).is_ge() };
        let (large, small) = if is_larger { (self, other) } else { (other, self) };
        let (mut sum, mut carry) = (*large, 0);
        let length = (large.used().len() + 1).min(WORDS);
        for (word, &operand) in sum.words[..length].iter_mut().zip(&small.words) {
            carry += i128::from(*word) + if adds { operand.into() } else { -i128::from(operand) };
            (*word, carry) = (carry as u64, carry >> 64);
        }
        sum.settle(length, large.negative);
        (carry == 0).then_some(sum)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn times(&self, other: &Self) -> Option<Self> {
        let (short, long) = if self.length <= other.length { (self, other) } else { (other, self) };
        let (short, long, mut product) = (short.used(), long.used(), Self::ZERO);
        let words = product.words.get_mut(..short.len() + long.len())?;
        for (at, &factor) in short.iter().enumerate() {
            let mut carry = 0;
            for (word, &other) in words[at..].iter_mut().zip(long) {
                let sum = times(factor, other) + u128::from(*word) + u128::from(carry);
                (carry, *word) = split(sum);
            }
            words[at + long.len()] = carry;
        }
        product.settle(short.len() + long.len(), self.negative != other.negative);
        Some(product)
    }

    /// Times two to the `count`.
    pub fn shifted(&self, count: u32) -> Option<Self> {
        let (mut result, skipped) = (Self::ZERO, count as usize / 64);
        let length = skipped + self.used().len() + 1;
        shift(self.used(), count % 64, result.words.get_mut(skipped..length)?);
        result.settle(length, self.negative);
        Some(result)
    }

    /// The quotient by a `divisor` that is not zero. `None` if rounding is prohibited and needed.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn over(&self, divisor: &Self, rounding: Rounding) -> Option<Self> {
        let (mut quotient, negative) = (Self::ZERO, self.negative != divisor.negative);
        let against_half = match *divisor.used() {
            [word] => divide_by_word(self.used(), word, &mut quotient.words),
            _ => divide(self.used(), divisor.used(), &mut quotient.words),
        };
        let mut length = (self.used().len() + 1).saturating_sub(divisor.used().len());
        if let Some(against_half) = against_half
            && rounding.goes_away(against_half, quotient.words[0] % 2 == 1, negative)?
        {
            // A remainder means a divisor of two or more, so the carry has room.
            let at = quotient.words.iter().position(|&word| word != u64::MAX)?;
            quotient.words[..at].fill(0);
            quotient.words[at] += 1;
            length = length.max(at + 1);
        }
        quotient.settle(length, negative);
        Some(quotient)
    }

    /// The greatest integer whose square is not above the magnitude.
    pub fn sqrt(&self) -> Option<Self> {
        if self.length == 0 {
            return Some(*self);
        }
        // Newton's steps fall towards the root from a first guess that is a little too high.
        let (leading, dropped) = self.leading();
        let guess = (u128::from(leading) + 1) << (dropped % 2);
        let guess = Self::new((guess as f64).sqrt() as i128 + 2);
        let mut root = guess.shifted(dropped / 2)?;
        loop {
            root = root.plus(&self.over(&root, Rounding::Truncation)?)?;
            for at in 0..root.used().len() {
                let above = root.words.get(at + 1).copied().unwrap_or(0);
                root.words[at] = (join(above, root.words[at]) >> 1) as u64;
            }
            root.settle(root.length.into(), false);
            if root.times(&root)?.order_by_size(self).is_le() {
                return Some(root);
            }
        }
    }

    #[inline]
    fn used(&self) -> &[u64] {
        &self.words[..self.length.into()]
    }

    #[inline]
    fn order_by_size(&self, other: &Self) -> Ordering {
        let by_words = || self.used().iter().rev().cmp(other.used().iter().rev());
        self.length.cmp(&other.length).then_with(by_words)
    }

    /// Sets the length and sign of a result that has at most `length` words.
    #[inline]
    fn settle(&mut self, length: usize, negative: bool) {
        let top = self.words[..length].iter().rposition(|&word| word != 0);
        (self.length, self.negative) = top.map_or((0, false), |top| (top as u8 + 1, negative));
    }
}

/// Long division, a word of the quotient at a time. It gives how the remainder stands to half
/// the divisor, or `None` if there is no remainder.
fn divide(dividend: &[u64], divisor: &[u64], quotient: &mut [u64; WORDS]) -> Option<Ordering> {
    // With the divisor's top bit set, its top word alone gives nearly the right word of quotient.
    let (size, excess) = (divisor.len(), divisor[divisor.len() - 1].leading_zeros());
    let (mut rest, mut by) = ([0; WORDS + 1], [0; WORDS + 1]);
    shift(dividend, excess, &mut rest);
    shift(divisor, excess, &mut by);
    let (by, top) = (&by[..size], Reciprocal::of(by[size - 1]));
    let steps = (dividend.len() + 1).saturating_sub(size);
    for at in (0..steps).rev() {
        let window = &mut rest[at..=at + size];
        let mut guess = match window[size] {
            0 if window[size - 1] < top.divisor => continue,
            high if high < top.divisor => {
                let (guess, left) = top.divide(high, window[size - 1]);
                guess - u64::from(times(guess, by[size - 2]) > join(left, window[size - 2]))
            }
            _ => u64::MAX,
        };
        let mut borrow = 0;
        for (word, &factor) in window.iter_mut().zip(by) {
            let (high, low) = split(times(guess, factor) + u128::from(borrow));
            (borrow, *word) = (high + u64::from(*word < low), word.wrapping_sub(low));
        }
        window[size] = window[size].wrapping_sub(borrow);
        while window[size] != 0 {
            guess -= 1;
            let mut carry = 0;
            for (word, &addend) in window.iter_mut().zip(by) {
                (carry, *word) = split(u128::from(*word) + u128::from(addend) + u128::from(carry));
            }
            window[size] = window[size].wrapping_add(carry);
        }
        quotient[at] = guess;
    }
    let rest = &rest[..size];
    rest.iter().any(|&word| word != 0).then(|| {
        let below = |at: usize| at.checked_sub(1).map_or(0, |at| rest[at] >> 63);
        let doubled = (0..size).rev().map(|at| rest[at] << 1 | below(at));
        below(size).cmp(&0).then_with(|| doubled.cmp(by.iter().rev().copied()))
    })
}

/// The same for a divisor of one word.
fn divide_by_word(dividend: &[u64], divisor: u64, quotient: &mut [u64; WORDS]) -> Option<Ordering> {
    let excess = divisor.leading_zeros();
    let (by, mut remainder) = (Reciprocal::of(divisor << excess), 0);
    for (word, &next) in quotient.iter_mut().zip(dividend).rev() {
        let (high, low) = split(times(next, 1 << excess));
        (*word, remainder) = by.divide(remainder | high, low);
    }
    (remainder != 0).then(|| remainder.cmp(&(by.divisor - remainder)))
}

/// Division by a word whose top bit is set, done by multiplying (Möller and Granlund).
struct Reciprocal {
    divisor: u64,
    inverse: u64,
}

impl Reciprocal {
    #[inline]
    fn of(divisor: u64) -> Self {
        Self { divisor, inverse: (join(!divisor, u64::MAX) / u128::from(divisor)) as u64 }
    }

    /// The quotient and remainder of two words, of which `high` is below the divisor.
    #[inline]
    fn divide(&self, high: u64, low: u64) -> (u64, u64) {
        let (guess, fraction) = split(times(high, self.inverse).wrapping_add(join(high + 1, low)));
        let left = low.wrapping_sub(guess.wrapping_mul(self.divisor));
        let lower = (guess.wrapping_sub(1), left.wrapping_add(self.divisor));
        let (guess, left) = std::hint::select_unpredictable(left > fraction, lower, (guess, left));
        if left >= self.divisor { (guess + 1, left - self.divisor) } else { (guess, left) }
    }
}

/// Writes `words` times two to the `count`, which is below 64, as one word more.
#[inline]
fn shift(words: &[u64], count: u32, shifted: &mut [u64]) {
    let mut carry = 0;
    for (to, &word) in shifted.iter_mut().zip(words) {
        let (high, low) = split(times(word, 1 << count));
        (*to, carry) = (low | carry, high);
    }
    shifted[words.len()] = carry;
}

#[inline]
fn times(left: u64, right: u64) -> u128 {
    u128::from(left) * u128::from(right)
}

#[inline]
fn join(high: u64, low: u64) -> u128 {
    u128::from(high) << 64 | u128::from(low)
}

#[inline]
fn split(pair: u128) -> (u64, u64) {
    ((pair >> 64) as u64, pair as u64)
}

#[cfg(test)]
mod tests {
    use num_traits::{Signed, ToPrimitive, Zero};

    use super::*;

    /// Words at the edges of their range bring out the rare corrections of a division.
    fn random(rng: &mut fastrand::Rng) -> BigInt {
        let edges = [0, 1, 2, 1 << 63, (1 << 63) - 1, (1 << 63) + 1, u64::MAX, u64::MAX - 1];
        let most = rng.usize(..=WORDS);
        let magnitude = (0..rng.usize(most / 2..=most)).fold(BigInt::ZERO, |high, _| {
            let any = rng.u64(..) >> (rng.u32(..2) * rng.u32(..64));
            (high << 64) + edges.get(rng.usize(..11)).unwrap_or(&any)
        });
        if rng.bool() { -magnitude } else { magnitude }
    }

    #[test]
    fn every_operation_agrees_with_the_library() {
        use Rounding::*;
        let mut rng = fastrand::Rng::with_seed(1);
        let check = |found: Option<Long>, expected: BigInt| match found {
            Some(found) => {
                assert_eq!(found.to_big(), expected);
                assert_eq!(found.small(), expected.to_i128());
                assert_eq!(found.negative, expected.is_negative());
                assert_eq!(u64::from(found.bits()), expected.bits());
            }
            None => assert!(expected.is_zero() || expected.bits() > 64 * (WORDS as u64 - 2)),
        };
        for _ in 0..20_000 {
            let (a, b, count) = (random(&mut rng), random(&mut rng), rng.u32(..200));
            let [left, right] = [&a, &b].map(|value| Long::of_big(value).unwrap());
            assert_eq!(left.order(&right), a.cmp(&b));
            check(left.plus(&right), &a + &b);
            check(left.times(&right), &a * &b);
            check(left.shifted(count), &a << count);
            if let Some(root) = Some(left).filter(|it| !it.negative).and_then(|it| it.sqrt()) {
                assert_eq!(root.to_big(), a.sqrt());
            }
            let roundings = [Truncation, NearestAwayFromZero, NearestEven, TowardLesser];
            for rounding in roundings.into_iter().filter(|_| !b.is_zero()) {
                let expected = rounding.divide(&a * b.signum(), b.abs()).unwrap();
                check(Some(left.over(&right, rounding).unwrap()), expected);
            }
        }
        assert_eq!(Long::power_of_ten(231).unwrap().to_big(), BigInt::from(10).pow(231));
    }
}

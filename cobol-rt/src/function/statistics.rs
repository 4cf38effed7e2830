//! Functions of a list of values. Of an empty list they give zero.

use std::cmp::Ordering;

use super::Scaled;
use super::real::{defined, sqrt};
use crate::Big;

/// The subscript ALL: `value` of each combination of subscripts up to `counts`, the last fastest.
pub fn every<T, const N: usize>(counts: [i64; N], mut value: impl FnMut([i64; N]) -> T) -> Vec<T> {
    let (mut values, mut subscripts) = (Vec::new(), [1; N]);
    if counts.iter().any(|&count| count < 1) {
        return values;
    }
    loop {
        values.push(value(subscripts));
        let Some(place) = (0..N).rfind(|&place| subscripts[place] < counts[place]) else {
            return values;
        };
        subscripts[place] += 1;
        subscripts[place + 1..].fill(1);
    }
}

/// `FUNCTION MAX`
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn max<T: Scaled>(values: &[T]) -> T {
    extreme(values, Ordering::Greater)
}

/// `FUNCTION MIN`
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn min<T: Scaled>(values: &[T]) -> T {
    extreme(values, Ordering::Less)
}

/// `FUNCTION RANGE`: the greatest less the least.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn range<T: Scaled>(values: &[T]) -> T {
    max(values) - min(values)
}

/// `FUNCTION SUM`
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn sum<T: Scaled>(values: &[T]) -> T {
    values.iter().cloned().fold(T::from(0), T::add)
}

/// `FUNCTION ORD-MAX`: the position of the first of the greatest, from 1.
pub fn ord_max(values: &[Big]) -> i64 {
    position_of_extreme(values, Ordering::Greater)
}

/// `FUNCTION ORD-MIN`: the position of the first of the least, from 1.
pub fn ord_min(values: &[Big]) -> i64 {
    position_of_extreme(values, Ordering::Less)
}

/// `FUNCTION MEAN`
pub fn mean(values: &[Big]) -> Big {
    defined(sum(values) / values.len() as i64)
}

/// `FUNCTION MEDIAN`
pub fn median(values: &[Big]) -> Big {
    let mut sorted: Vec<Big> = values.iter().cloned().map(defined).collect();
    sorted.sort_by(|left, right| left.partial_cmp(right).unwrap_or(Ordering::Equal));
    let outer = values.len().saturating_sub(1) / 2;
    match &sorted[outer..values.len() - outer] {
        [middle] => middle.clone(),
        middles => mean(middles),
    }
}

/// `FUNCTION MIDRANGE`: the mean of the greatest and the least.
pub fn midrange(values: &[Big]) -> Big {
    mean(&[min(values), max(values)])
}

/// `FUNCTION VARIANCE`, of the whole population.
pub fn variance(values: &[Big]) -> Big {
    // The only division comes last, so nothing is lost before it.
    let square = |value: Big| value.clone() * value;
    let squares: Vec<Big> = values.iter().cloned().map(square).collect();
    let count = values.len() as i64;
    defined((sum(&squares) * count - square(sum(values))) / square(count.into()))
}

/// `FUNCTION STANDARD-DEVIATION`
pub fn standard_deviation(values: &[Big]) -> Big {
    sqrt(variance(values))
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn extreme<T: Scaled>(values: &[T], wanted: Ordering) -> T {
    let better = |best: T, other: T| {
        let (best, other) = best.aligned(other);
        if other.partial_cmp(&best) == Some(wanted) { other } else { best }
    };
    values.iter().cloned().reduce(better).unwrap_or(T::from(0))
}

/// The position, from 1, of the first value to which no other stands as `wanted`.
pub(super) fn position_of_extreme<T: PartialOrd>(values: &[T], wanted: Ordering) -> i64 {
    let better = |best: usize, other: usize| {
        if values[other].partial_cmp(&values[best]) == Some(wanted) { other } else { best }
    };
    (0..values.len()).reduce(better).map_or(0, |index| index as i64 + 1)
}

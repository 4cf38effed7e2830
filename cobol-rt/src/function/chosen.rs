//! MAX, MIN and MEDIAN as characters, which are those of the argument that they choose.

use std::cmp::Ordering;

use crate::{Big, Displayed, TextBuf};

/// What DISPLAY prints for the argument at `position`, which counts from 1.
pub fn argument_at(position: i64, arguments: &[&dyn Displayed]) -> TextBuf {
    let mut text = Vec::new();
    if let Some(argument) = arguments.get(position.wrapping_sub(1) as usize) {
        argument.write_to(&mut text);
    }
    text.into()
}

/// The position, from 1, of the median of an odd number of values.
pub fn ord_median(values: &[Big]) -> i64 {
    let mut order: Vec<usize> = (0..values.len()).collect();
    order.sort_by(|&left, &right| {
        values[left].partial_cmp(&values[right]).unwrap_or(Ordering::Equal)
    });
    order.get(values.len() / 2).map_or(0, |&index| index as i64 + 1)
}

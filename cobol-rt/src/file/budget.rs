//! How much memory a sort, or an indexed file, may take.

use crate::RunUnit;

const DEFAULT: usize = 256 << 20;
const LEAST: usize = 1 << 20;

/// In bytes, by the environment variable of that name.
pub(super) fn budget(unit: &RunUnit, variable: &str) -> usize {
    let size = unit.variable(variable).and_then(|size| parse_size(size.to_str()?));
    size.unwrap_or(DEFAULT).max(LEAST)
}

/// A number of bytes, perhaps followed by K, M or G.
fn parse_size(text: &str) -> Option<usize> {
    let text = text.trim().to_ascii_uppercase();
    let units = [("K", 10), ("M", 20), ("G", 30), ("", 0)];
    let (digits, shift) =
        units.iter().find_map(|(unit, shift)| Some((text.strip_suffix(unit)?, shift)))?;
    Some(digits.parse::<usize>().ok()?.saturating_mul(1 << shift))
}

#[test]
fn sizes_take_a_unit() {
    let sizes = ["5", "2k", "64M", " 1G", "M", "lots"].map(parse_size);
    assert_eq!(sizes, [Some(5), Some(2048), Some(64 << 20), Some(1 << 30), None, None]);
}

//! `USAGE NATIONAL` numbers, by way of the zoned number that has the same characters.

use super::shape::{Encoding, Shape, Sign};

/// Room for any zoned field: 38 digits and a sign.
type Room = [u8; Shape::MAX_DIGITS + 1];

impl Shape {
    #[inline(never)]
    pub(super) fn read_national(self, sign: Sign, bytes: &[u8]) -> i128 {
        self.zoned(sign).read_wide(&low_bytes(bytes)[..bytes.len() / 2])
    }

    #[inline(never)]
    pub(super) fn write_national(self, sign: Sign, bytes: &mut [u8], units: i128) {
        let mut zoned: Room = [0; _];
        self.zoned(sign).write_wide(&mut zoned[..bytes.len() / 2], units);
        for (unit, character) in bytes.as_chunks_mut().0.iter_mut().zip(zoned) {
            *unit = [0, character];
        }
    }

    #[inline(never)]
    pub(super) fn is_valid_national(self, sign: Sign, bytes: &[u8]) -> bool {
        bytes.iter().step_by(2).all(|&high| high == 0)
            && self.zoned(sign).is_valid(&low_bytes(bytes)[..bytes.len() / 2])
    }

    fn zoned(self, sign: Sign) -> Self {
        Self { encoding: Encoding::Zoned(sign), size: self.size / 2, ..self }
    }
}

fn low_bytes(bytes: &[u8]) -> Room {
    std::array::from_fn(|at| bytes.get(2 * at + 1).copied().unwrap_or(0))
}

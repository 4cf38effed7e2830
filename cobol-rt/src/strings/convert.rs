//! INSPECT CONVERTING.

use super::scan;

/// The operands of an INSPECT CONVERTING, prepared at compile time.
///
/// ```
/// use cobol_rt::prelude::*;
///
/// let mut date = Text::<8>::new("12/31 99");
/// date.convert_with(&const { Conversion::new(b"/ ", b"-") });
/// assert!(date == "12-31-99");
/// ```
#[derive(Clone, Debug)]
pub struct Conversion {
    table: [u8; 256],
    /// Does the work of `table` on many bytes at once.
    shift: Option<Shift>,
}

impl Conversion {
    /// `CONVERTING from TO to`. A `to` of one character stands for all of `from`. Of a character
    /// that `from` repeats, the first counts.
    pub const fn new(from: &[u8], to: &[u8]) -> Self {
        let table = table(from, to);
        Self { table, shift: Shift::of(&table) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn apply(&self, bytes: &mut [u8]) {
        match self.shift {
            Some(shift) => shift.apply(bytes),
            None => look_up(bytes, &self.table),
        }
    }
}

/// CONVERTING with operands that are known only at run time.
pub(super) fn convert(bytes: &mut [u8], from: &[u8], to: &[u8]) {
    const LOWER: &[u8] = b"abcdefghijklmnopqrstuvwxyz";
    const UPPER: &[u8] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZ";
    match (from, to) {
        (&[low], &[to]) => Shift { low, span: 0, by: to.wrapping_sub(low) }.apply(bytes),
        _ if from == LOWER && to == UPPER => Shift::TO_UPPER.apply(bytes),
        _ if from == UPPER && to == LOWER => Shift::TO_LOWER.apply(bytes),
        _ => look_up(bytes, &table(from, to)),
    }
}

const fn table(from: &[u8], to: &[u8]) -> [u8; 256] {
    let mut table = const {
        let mut unchanged = [0; 256];
        let mut byte = 0;
        while byte < 256 {
            unchanged[byte] = byte as u8;
            byte += 1;
        }
        unchanged
    };
    let mut index = from.len();
    while index > 0 {
        index -= 1;
        if to.len() == 1 {
            table[from[index] as usize] = to[0];
        } else if index < to.len() {
            table[from[index] as usize] = to[index];
        }
    }
    table
}

fn look_up(bytes: &mut [u8], table: &[u8; 256]) {
    for byte in bytes {
        *byte = table[usize::from(*byte)];
    }
}

/// Adds `by` to the bytes from `low` to `low + span`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shift {
    low: u8,
    span: u8,
    by: u8,
}

impl Shift {
    pub(super) const TO_UPPER: Self = Self { low: b'a', span: 25, by: b'A'.wrapping_sub(b'a') };
    pub(super) const TO_LOWER: Self = Self { low: b'A', span: 25, by: b'a' - b'A' };

    /// The shift that equals `table`, if there is one.
    const fn of(table: &[u8; 256]) -> Option<Self> {
        let mut found: Option<Self> = None;
        let mut index = 0;
        while index < 256 {
            let byte = index as u8;
            let by = table[index].wrapping_sub(byte);
            match &mut found {
                _ if by == 0 => {}
                None => found = Some(Self { low: byte, span: 0, by }),
                Some(run) if run.by == by && byte - run.low == run.span + 1 => run.span += 1,
                Some(_) => return None,
            }
            index += 1;
        }
        found
    }

    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn apply(self, bytes: &mut [u8]) {
        scan::map_bytes(bytes, |byte| {
            byte.wrapping_add(if byte.wrapping_sub(self.low) <= self.span { self.by } else { 0 })
        });
    }
}

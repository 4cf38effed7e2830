//! Edited PICTUREs, worked out at compile time.
//!
//! Apart from its digits, an edited value depends only on its sign and on how many of its digits
//! are significant. So a picture becomes a table with a *row* for each such case, in which every
//! digit that shows is `0`. For `$$,$$9.99CR`:
//!
//! ```text
//! 3 digits, positive    "    $0.00  "
//! 6 digits, negative    "$0,000.00CR"
//! ```
//!
//! Editing picks the row and ORs the digits into it, as the numbers 0 to 9. Leading zeros change
//! nothing, so they leave the suppression alone. The digits travel in *runs*: those that are
//! neighbours in both a word of digits and a word of the row take one rotation and one mask.

use bytemuck::Pod;

use super::shape::Shape;

/// An edited PICTURE. Declare one with [`picture!`](crate::picture).
pub trait Picture: 'static {
    #[doc(hidden)]
    type Bytes: Pod;
    #[doc(hidden)]
    const PLAN: &'static PicturePlan;
    #[doc(hidden)]
    const ROWS: &'static [u8];
}

/// Declares a PICTURE for [`Edited`](crate::Edited) or [`EditedText`](crate::EditedText).
///
/// The options are `blank_when_zero`, `decimal_comma` and `currency = b'W'`, in that order.
///
/// ```
/// use cobol_rt::prelude::*;
///
/// picture!(ChargePic, "$$$,$$9.99CR");
/// picture!(PricePic, "Z.ZZ9,99", blank_when_zero, decimal_comma);
///
/// assert_eq!(Edited::<ChargePic>::new(-num!(1234.5)), " $1,234.50CR");
/// assert_eq!(Edited::<PricePic>::new(num!(1234.5)), "1.234,50");
/// ```
#[macro_export]
macro_rules! picture {
    ($(#[$attribute:meta])* $name:ident, $text:literal $(, $option:ident $(= $value:expr)?)* $(,)?) => {
        $(#[$attribute])*
        #[doc = concat!("`PIC ", $text, "`")]
        pub enum $name {}

        const _: () = {
            const PLAN: &$crate::PicturePlan =
                &$crate::PicturePlan::of($text)$(.$option($($value)?))*.finish();

            impl $crate::Picture for $name {
                type Bytes = [u8; PLAN.size];
                const PLAN: &'static $crate::PicturePlan = PLAN;
                const ROWS: &'static [u8] =
                    PLAN.rows::<{ PLAN.size }, { PLAN.row_count }>().as_flattened();
            }
        };
    };
}

/// What `picture!` learns from a picture.
pub struct PicturePlan {
    pub size: usize,
    pub row_count: usize,
    pub(super) shape: Shape,
    /// Where each digit goes, from the left.
    pub(super) positions: [u16; Shape::MAX_DIGITS],
    pub(super) runs: [Run; Shape::MAX_DIGITS],
    pub(super) run_count: usize,
    pub(super) is_text: bool,
    text: &'static [u8],
    blank_when_zero: bool,
    point: u8,
    currency: u8,
    /// The symbol that suppresses zeros: `Z`, `*`, or a floating `+`, `-` or `$`.
    suppressor: Option<u8>,
    /// The characters that may be suppressed.
    zone_start: usize,
    zone_end: usize,
    has_nine: bool,
}

/// Digits that move together from a word of digits to a word of the row.
#[derive(Clone, Copy)]
pub(super) struct Run {
    /// Word 0 has the last eight digits.
    pub(super) from: u8,
    pub(super) to: u16,
    pub(super) rotation: u8,
    pub(super) mask: u64,
}

/// In the row of an alphanumeric-edited picture, a place for a character.
pub(super) const OPEN: u8 = 0;

impl PicturePlan {
    pub const fn of(text: &'static str) -> Self {
        Self {
            size: 0,
            row_count: 1,
            shape: Shape::decimal(0, 0, false),
            positions: [0; Shape::MAX_DIGITS],
            runs: [Run { from: 0, to: 0, rotation: 0, mask: 0 }; Shape::MAX_DIGITS],
            run_count: 0,
            is_text: false,
            text: text.as_bytes(),
            blank_when_zero: false,
            point: b'.',
            currency: b'$',
            suppressor: None,
            zone_start: usize::MAX,
            zone_end: usize::MAX,
            has_nine: false,
        }
    }

    pub const fn blank_when_zero(self) -> Self {
        Self { blank_when_zero: true, ..self }
    }

    pub const fn decimal_comma(self) -> Self {
        Self { point: b',', ..self }
    }

    pub const fn currency(self, currency: u8) -> Self {
        Self { currency, ..self }
    }

    pub const fn finish(mut self) -> Self {
        self.survey();
        if !self.is_text {
            self.place_digits();
            self.find_runs();
            self.row_count = (self.shape.digits as usize + 1) << self.shape.signed as u32;
        }
        self
    }

    /// Finds the size, and the symbol that suppresses zeros.
    const fn survey(&mut self) {
        let (mut signs, mut currencies) = (0, 0);
        let mut rest = self.text;
        while let Some((symbol, count)) = self.next_symbol(&mut rest) {
            match symbol {
                b'X' | b'A' => self.is_text = true,
                b'9' => self.has_nine = true,
                b'+' | b'-' => signs += count,
                b'$' => currencies += count,
                b'C' | b'D' => signs += 1,
                _ => {}
            }
            match symbol {
                b'Z' | b'*' => self.suppressor = Some(symbol),
                b'+' | b'-' if signs > 1 => self.suppressor = Some(symbol),
                b'$' if currencies > 1 => self.suppressor = Some(symbol),
                _ => {}
            }
            self.size += width(symbol) * count;
        }
        self.shape.signed = signs > 0;
    }

    const fn place_digits(&mut self) {
        let (mut at, mut digits, mut scale, mut after_point) = (0, 0, 0, false);
        let mut rest = self.text;
        while let Some((symbol, count)) = self.next_symbol(&mut rest) {
            let end = at + width(symbol) * count;
            let suppresses = matches!(self.suppressor, Some(suppressor) if suppressor == symbol);
            if suppresses && self.zone_start == usize::MAX {
                self.zone_start = at;
                // The first floating symbol holds no digit.
                at += self.floats() as usize;
            }
            after_point |= matches!(symbol, b'V' | b'.') || (symbol == b'P' && digits == 0);
            if (after_point || symbol == b'9') && self.zone_end == usize::MAX {
                self.zone_end = at;
            }
            if symbol == b'P' {
                scale += if after_point { count as i32 } else { -(count as i32) };
            }
            while at < end && (suppresses || symbol == b'9') {
                assert!(digits < Shape::MAX_DIGITS, "a picture has at most 38 digits");
                self.positions[digits] = at as u16;
                digits += 1;
                scale += after_point as i32;
                at += 1;
            }
            at = end;
        }
        self.shape = Shape::decimal(digits, scale, self.shape.signed);
    }

    const fn find_runs(&mut self) {
        let digits = self.shape.digits as usize;
        let mut place = 0;
        while place < digits {
            let position = self.positions[digits - 1 - place];
            let (from, to, byte) = ((place / 8) as u8, position / 8, position as usize % 8);
            let rotation = ((byte + place + 1) % 8 * 8) as u8;
            let last = self.runs[self.run_count.saturating_sub(1)];
            if place == 0 || last.from != from || last.to != to || last.rotation != rotation {
                self.runs[self.run_count] = Run { from, to, rotation, mask: 0 };
                self.run_count += 1;
            }
            self.runs[self.run_count - 1].mask |= 0xFF << (8 * byte);
            place += 1;
        }
    }

    /// A row for each count of significant digits from none up, then the same when negative.
    pub const fn rows<const SIZE: usize, const COUNT: usize>(&self) -> [[u8; SIZE]; COUNT] {
        let mut rows = [self.unsuppressed(false); COUNT];
        if self.is_text {
            return rows;
        }
        let (positive, negative) = rows.split_at_mut(self.shape.digits as usize + 1);
        self.suppress(positive, positive[0], false);
        if self.blank_when_zero || !self.has_nine {
            self.blank(&mut positive[0]);
        }
        if self.shape.signed {
            self.suppress(negative, self.unsuppressed(true), true);
            negative[0] = positive[0];
        }
        rows
    }

    const fn unsuppressed<const SIZE: usize>(&self, negative: bool) -> [u8; SIZE] {
        let mut row = [b' '; SIZE];
        let mut at = 0;
        let mut rest = self.text;
        while let Some((symbol, count)) = self.next_symbol(&mut rest) {
            let end = at + width(symbol) * count;
            let character = match (symbol, self.suppressor) {
                (b'X' | b'A' | b'9', _) if self.is_text => OPEN,
                (_, Some(suppressor)) if suppressor == symbol => b'0',
                _ => self.character(symbol, negative),
            };
            while at < end {
                row[at] = character;
                at += 1;
            }
            if negative && width(symbol) == 2 {
                row[end - 1] = if symbol == b'C' { b'R' } else { b'B' };
            }
        }
        row
    }

    /// Goes from all digits significant to none, blanking a little more of `row` each time.
    const fn suppress<const SIZE: usize>(
        &self,
        rows: &mut [[u8; SIZE]],
        mut row: [u8; SIZE],
        negative: bool,
    ) {
        let (fill, floating) = match self.suppressor {
            Some(b'*') => (b'*', b'*'),
            Some(symbol) if self.floats() => (b' ', self.character(symbol, negative)),
            _ => (b' ', b' '),
        };
        let digits = rows.len() - 1;
        let mut at = self.zone_start;
        let mut zeros = 0;
        while zeros <= digits {
            let first = if zeros < digits { self.positions[zeros] as usize } else { SIZE };
            while at < first && at < self.zone_end {
                if at > self.zone_start {
                    row[at - 1] = fill;
                }
                row[at] = floating;
                at += 1;
            }
            rows[digits - zeros] = row;
            zeros += 1;
        }
    }

    /// Zero, when none of its digits show.
    const fn blank(&self, row: &mut [u8]) {
        let protected = matches!(self.suppressor, Some(b'*')) && !self.blank_when_zero;
        let mut at = 0;
        while at < row.len() {
            if !protected {
                row[at] = b' ';
            } else if row[at] != self.point {
                row[at] = b'*';
            }
            at += 1;
        }
    }

    const fn floats(&self) -> bool {
        matches!(self.suppressor, Some(b'+' | b'-' | b'$'))
    }

    const fn character(&self, symbol: u8, negative: bool) -> u8 {
        match symbol {
            b'+' | b'-' if negative => b'-',
            b'C' | b'D' if negative => symbol,
            b'-' | b'C' | b'D' | b'B' => b' ',
            b'9' => b'0',
            b'$' => self.currency,
            b'.' => self.point,
            b',' if self.point == b',' => b'.',
            _ => symbol,
        }
    }

    /// Takes a symbol and its repeat count. Whatever the options, the point comes back as `.`,
    /// the separator as `,` and the currency sign as `$`. CR and DB come back as `C` and `D`.
    const fn next_symbol(&self, rest: &mut &[u8]) -> Option<(u8, usize)> {
        let [first, tail @ ..] = *rest else { return None };
        *rest = tail;
        let symbol = match (first.to_ascii_uppercase(), tail) {
            (symbol @ b'C', [b'R' | b'r', tail @ ..])
            | (symbol @ b'D', [b'B' | b'b', tail @ ..]) => {
                *rest = tail;
                symbol
            }
            (symbol, _) if symbol == self.currency.to_ascii_uppercase() => b'$',
            (symbol, _) if symbol == self.point => b'.',
            (b'.', _) => b',',
            (
                symbol @ (b'9' | b'Z' | b'*' | b'+' | b'-' | b'$' | b',' | b'B' | b'0' | b'/'
                | b'P' | b'V' | b'S' | b'X' | b'A'),
                _,
            ) => symbol,
            _ => panic!("the picture has an unknown symbol"),
        };
        let [b'(', tail @ ..] = *rest else { return Some((symbol, 1)) };
        *rest = tail;
        let mut count = 0;
        while let [digit @ b'0'..=b'9', tail @ ..] = *rest {
            count = count * 10 + (*digit - b'0') as usize;
            *rest = tail;
        }
        let [b')', tail @ ..] = *rest else {
            panic!("a repeat count in the picture is not closed")
        };
        *rest = tail;
        Some((symbol, count))
    }
}

/// How many characters a symbol takes.
const fn width(symbol: u8) -> usize {
    match symbol {
        b'P' | b'V' | b'S' => 0,
        b'C' | b'D' => 2,
        _ => 1,
    }
}

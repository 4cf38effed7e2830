//! Groups that are laid out before they are fitted to the page: those with REPEATED or WRAP.

use std::collections::BTreeMap;

use super::paper::overprint;
use super::writer::Cursor;
use super::{Extent, Spacing, Writer};

/// A row of instances of one group, side by side.
#[derive(Default)]
pub(super) struct Held {
    /// An instance is being laid out.
    pub is_open: bool,
    pub usable_width: Option<i64>,
    /// By line number in an absolute group, and by distance from the start in a relative one.
    rows: BTreeMap<i64, Vec<u8>>,
    is_absolute: bool,
    instances: i64,
    /// The columns from one instance to the next.
    every: i64,
    row: i64,
    /// LINE-COUNTER and the cursor as they were before the open instance.
    before: (i64, Cursor),
}

impl Held {
    pub fn advance(&mut self, spacing: Spacing) {
        match spacing {
            Spacing::At(line) => (self.row, self.is_absolute) = (line, true),
            Spacing::Plus(lines) => self.row += lines,
            Spacing::NextPage => self.row += 1,
        }
    }
}

impl Writer {
    /// Holds the lines that follow, `every` columns to the right of any that are held already.
    pub fn hold(&mut self, every: i64) {
        let held = &mut self.held;
        (held.is_open, held.every, held.row) = (true, every, 0);
        held.before = (self.line_counter.int(), self.cursor);
    }

    /// Ends one instance. Its lines stay held.
    pub fn end_hold(&mut self) {
        self.held.is_open = false;
        self.held.instances += 1;
        self.line_counter.set(self.held.before.0);
        self.cursor = self.held.before.1;
    }

    pub(super) fn hold_text(&mut self, text: &[u8]) {
        let (every, width) = (self.held.every, text.trim_ascii().len() as i64);
        if every > 0 && width > every {
            self.warn(format!("a REPEATED group is {width} columns wide, but has only {every}"));
        }
        let held = &mut self.held;
        overprint(held.rows.entry(held.row).or_default(), (held.instances * every) as usize, text);
    }

    /// How many instances are held.
    pub fn held_instances(&self) -> i64 {
        self.held.instances
    }

    /// Whether one more instance, which would end in column `end` if it were the first, fits.
    pub fn fits_beside(&self, end: i64) -> bool {
        self.held.instances * self.held.every + end <= self.usable_width()
    }

    /// The room that the held lines need.
    pub fn held_extent(&self) -> Extent {
        let (mut extent, mut rows) = (Extent::default(), self.held.rows.keys().copied());
        let line = match self.held.is_absolute {
            true => rows.next().map(Spacing::At),
            false => rows.next_back().map(Spacing::Plus),
        };
        line.into_iter().for_each(|line| extent.include(line));
        extent
    }

    /// Prints the held lines.
    pub fn print_held(&mut self) {
        let mut previous = 0;
        for (row, text) in std::mem::take(&mut self.held.rows) {
            let is_absolute = self.held.is_absolute;
            self.advance(if is_absolute {
                Spacing::At(row)
            } else {
                Spacing::Plus(row - previous)
            });
            self.print_text(&text);
            previous = row;
        }
        self.drop_held();
    }

    /// Forgets the held lines.
    pub fn drop_held(&mut self) {
        self.held = Held { usable_width: self.held.usable_width, ..Held::default() };
    }
}

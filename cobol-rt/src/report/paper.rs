//! The lines that have been printed but not yet written to the file.

use crate::{FileResult, LineSequentialFile};

/// A queue of lines, the last of which belong to the current page.
#[derive(Default)]
pub(super) struct Paper {
    /// Those past `length` only lend their buffers.
    rows: Vec<Row>,
    length: usize,
    /// How many of them belong to earlier pages.
    earlier: usize,
    /// How many lines of the current page are in the file.
    written: i64,
    /// The next row starts with a form feed.
    pub feeds: bool,
    /// The next write is not the last of these lines.
    pub keeps_lines: bool,
}

#[derive(Default)]
struct Row {
    /// The CODE and then the line, or nothing for a line that was only skipped.
    text: Vec<u8>,
    feeds: bool,
}

/// What goes before a line's first column.
#[derive(Clone, Copy)]
pub(super) struct Prefix<'a> {
    pub code: &'a [u8],
    pub margin: usize,
}

impl Paper {
    /// The last line of the current page that has been used.
    #[inline]
    pub fn used(&self) -> i64 {
        self.written + (self.length - self.earlier) as i64
    }

    /// The first line of the current page that can still be printed on.
    #[inline]
    pub fn first_open(&self) -> i64 {
        self.written + 1
    }

    /// Prints `text` on line `number`, over what is there.
    #[inline]
    pub fn print(&mut self, number: i64, prefix: Prefix, text: &[u8]) {
        let number = number.max(self.first_open());
        self.extend_to(number);
        let row = &mut self.rows[self.earlier + (number - self.written) as usize - 1].text;
        if row.is_empty() && !prefix.code.is_empty() {
            row.extend_from_slice(prefix.code);
        }
        overprint(row, prefix.code.len() + prefix.margin, text);
    }

    /// Ends the page, with blank lines up to `padded`.
    pub fn end_page(&mut self, padded: i64) {
        self.extend_to(padded);
        (self.earlier, self.written) = (self.length, 0);
    }

    #[inline]
    fn extend_to(&mut self, number: i64) {
        for _ in self.used()..number {
            if self.length == self.rows.len() {
                self.rows.push(Row::default());
            }
            let row = &mut self.rows[self.length];
            row.text.clear();
            row.feeds = std::mem::take(&mut self.feeds);
            self.length += 1;
        }
    }

    /// Writes all but the last `kept` lines of the current page.
    #[inline]
    pub fn write(
        &mut self,
        file: &mut LineSequentialFile,
        kept: usize,
        feeds_first: bool,
    ) -> FileResult {
        let count = self.length.saturating_sub(kept).max(self.earlier);
        let lines = self.rows[..count].iter().map(|row| (row.feeds, &row.text[..]));
        let outcome = file.write_report_lines(lines, feeds_first);
        if std::mem::take(&mut self.keeps_lines) {
            return outcome;
        }
        if count < self.length {
            self.rows[..self.length].rotate_left(count);
        }
        self.written += (count - self.earlier) as i64;
        (self.length, self.earlier) = (self.length - count, 0);
        outcome
    }
}

/// Puts `text` into `row` from `offset` on. Its spaces leave what is there.
#[inline]
pub(super) fn overprint(row: &mut Vec<u8>, offset: usize, text: &[u8]) {
    if row.len() < offset {
        row.resize(offset, b' ');
    }
    let (over, beyond) = text.split_at(text.len().min(row.len() - offset));
    for (old, &new) in row[offset..].iter_mut().zip(over).filter(|(_, new)| **new != b' ') {
        *old = new;
    }
    row.extend_from_slice(beyond);
}

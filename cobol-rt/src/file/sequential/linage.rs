//! `LINAGE`: logical pages made of blank lines.

use super::buffer::Buffer;
use super::stream::Advance;
use crate::FileStatus;
use crate::file::error::Attempt;

/// The values of a `LINAGE` clause.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Linage {
    lines: i64,
    footing: Option<i64>,
    top: i64,
    bottom: i64,
}

impl Linage {
    /// `LINAGE IS lines`
    pub const fn new(lines: i64) -> Self {
        Self { lines, footing: None, top: 0, bottom: 0 }
    }

    /// `WITH FOOTING AT line`
    pub const fn footing(self, line: i64) -> Self {
        Self { footing: Some(line), ..self }
    }

    /// `LINES AT TOP lines`
    pub const fn top(self, lines: i64) -> Self {
        Self { top: lines, ..self }
    }

    /// `LINES AT BOTTOM lines`
    pub const fn bottom(self, lines: i64) -> Self {
        Self { bottom: lines, ..self }
    }

    fn checked(self) -> Attempt<Self> {
        let has_footing = (1..=self.lines).contains(&self.footing.unwrap_or(1));
        if has_footing && self.top >= 0 && self.bottom >= 0 {
            Ok(self)
        } else {
            Err(FileStatus::BAD_LINAGE.into())
        }
    }
}

/// Where the printer stands. Each record ends its own line, so advancing adds one line fewer.
pub(super) struct Pages {
    /// The values for the next page.
    pub next: Linage,
    current: Linage,
    pub counter: i64,
    /// Whether the first page's top margin has been written.
    begun: bool,
}

impl Pages {
    pub fn new(linage: Linage) -> Self {
        Self { next: linage, current: linage, counter: 0, begun: false }
    }

    pub fn open(&mut self) -> Attempt<()> {
        *self = Self { counter: 1, ..Self::new(self.next.checked()?) };
        Ok(())
    }

    pub fn begin(&mut self, buffer: &mut Buffer) -> Attempt<()> {
        if !std::mem::replace(&mut self.begun, true) {
            buffer.new_lines(self.current.top)?;
        }
        Ok(())
    }

    pub fn advance(&mut self, buffer: &mut Buffer, advance: Advance) -> Attempt {
        let Advance::Lines(lines) = advance else {
            return self.turn(buffer).map(|()| FileStatus::SUCCESS);
        };
        let line = self.counter.saturating_add(lines.max(0));
        if line > self.current.lines {
            return self.turn(buffer).map(|()| FileStatus::END_OF_PAGE);
        }
        buffer.new_lines(line - self.counter - 1)?;
        self.counter = line;
        let in_footing = self.current.footing.is_some_and(|footing| line >= footing);
        Ok(if in_footing { FileStatus::END_OF_PAGE } else { FileStatus::SUCCESS })
    }

    fn turn(&mut self, buffer: &mut Buffer) -> Attempt<()> {
        let (old, new) = (self.current, self.next.checked()?);
        for lines in [old.lines - self.counter, old.bottom, new.top] {
            buffer.new_lines(lines)?;
        }
        (self.current, self.counter) = (new, 1);
        Ok(())
    }
}

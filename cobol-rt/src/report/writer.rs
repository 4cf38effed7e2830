//! A report's place on its page.
//!
//! The rules are the presentation rules of COBOL-85. A page has a heading, a *body* of control
//! headings, details and control footings, and a footing. A body group asks whether it
//! [`fits`](Writer::fits); if not, the report prints its page footing, turns the page, prints its
//! page heading and starts the body again.

use super::held::Held;
use super::paper::{Paper, Prefix};
use super::total::Log;
use super::{Layout, Limit, Line, Spacing, Total, Totals};
use crate::{Alphanumeric, Comp5, Fault, FileResult, LineSequentialFile, Result, RunUnit};

/// The counters and the unwritten lines of one report.
#[derive(Default)]
pub struct Writer {
    /// `LINE-COUNTER`: the line that was printed last, or is being filled.
    pub line_counter: Comp5<9>,
    /// `PAGE-COUNTER`
    pub page_counter: Comp5<9>,
    pub(super) layout: Layout,
    pub(super) stage: Stage,
    pub(super) cursor: Cursor,
    pub(super) paper: Paper,
    pub(super) held: Held,
    pub(super) copies: super::copies::Copies,
    /// `SET PAGE STATUS TO HOLD`
    pub(super) holds_page: bool,
    /// The columns that `SET COLUMN` puts before a body group.
    pub(super) margin: i64,
    /// An absolute `NEXT GROUP` that had been passed, and so applies to the next page.
    saved_line: Option<i64>,
    code: Vec<u8>,
    spare: Vec<u8>,
    log: Log,
    #[cfg(feature = "clock")]
    pub(super) started: Option<super::builtin::Moment>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Stage {
    #[default]
    Inactive,
    Initiated,
    Generating,
}

/// What, besides LINE-COUNTER, settles where the next line goes.
#[derive(Clone, Copy, Default)]
pub(super) struct Cursor {
    pub is_in_body: bool,
    /// No body group is on the page yet.
    is_at_top: bool,
    /// Another page would have no more room than this one.
    is_fresh: bool,
    /// `NEXT GROUP NEXT PAGE` has closed the body.
    is_full: bool,
    /// Relative lines count from here if LINE-COUNTER is less.
    floor: i64,
    /// What `STEP` adds to the next relative line.
    gap: i64,
    /// `SET LINE TO`
    pub exact: Option<i64>,
}

impl Cursor {
    /// Lets the body go on after `NEXT GROUP NEXT PAGE`.
    pub fn reopen(&mut self) {
        self.is_full = false;
    }
}

impl Writer {
    /// `INITIATE`
    pub fn initiate(&mut self, layout: Layout) {
        let was_active = self.stage != Stage::Inactive;
        self.paper.end_page(0);
        self.paper.feeds = layout.form_feeds && layout.page_limit.is_some();
        (self.layout, self.stage, self.held) = (layout, Stage::Initiated, Held::default());
        (self.holds_page, self.margin, self.saved_line) = (false, 0, None);
        self.cursor = Cursor { floor: layout.heading - 1, ..Cursor::default() };
        self.code = layout.code.to_vec();
        self.line_counter.set(0);
        self.page_counter.set(1);
        if was_active {
            self.warn("INITIATE came before the report's TERMINATE");
        }
    }

    /// A sum counter at zero, which logs any overflow under `name`.
    pub fn total<T: Default>(&self, name: &'static str) -> Total<T> {
        Total::new(name, &self.log)
    }

    /// The same for a total that repeats.
    pub fn totals<T: Default, const N: usize>(&self, name: &'static str) -> Totals<T, N> {
        Totals::new(name, &self.log)
    }

    /// Starts a `GENERATE`, and gives whether it is the first. It is a fault before `INITIATE`.
    #[inline]
    #[track_caller]
    pub fn generate(&mut self, name: &str) -> Result<bool> {
        if self.stage == Stage::Inactive {
            return Err(not_initiated("GENERATE", name).into());
        }
        Ok(std::mem::replace(&mut self.stage, Stage::Generating) == Stage::Initiated)
    }

    /// Whether there has been a `GENERATE` since `INITIATE`.
    pub fn has_generated(&self) -> bool {
        self.stage == Stage::Generating
    }

    /// `TERMINATE`: ends the last page. It is a fault before `INITIATE`.
    #[track_caller]
    pub fn terminate(&mut self, name: &str) -> Result<()> {
        match std::mem::take(&mut self.stage) {
            Stage::Inactive => return Err(not_initiated("TERMINATE", name).into()),
            Stage::Initiated => {}
            Stage::Generating => self.end_page(),
        }
        Ok(())
    }

    /// Writes the finished lines to `file`, and any warnings to standard error. A failed write is
    /// a fault.
    #[inline]
    #[track_caller]
    pub fn flush(&mut self, file: &mut LineSequentialFile, unit: &RunUnit) -> Result<()> {
        self.try_flush(file, unit)??;
        Ok(())
    }

    /// The same, but it gives the outcome of the writes. One that fails drops the lines after it.
    #[inline]
    #[track_caller]
    pub fn try_flush(
        &mut self,
        file: &mut LineSequentialFile,
        unit: &RunUnit,
    ) -> Result<FileResult> {
        let kept = if self.holds_page { usize::MAX } else { self.layout.overprints.into() };
        let outcome = self.paper.write(file, kept, self.layout.feeds_first_page);
        if !self.log.borrow().is_empty() {
            self.write_log(unit)?;
        }
        Ok(outcome)
    }

    #[cold]
    #[track_caller]
    fn write_log(&self, unit: &RunUnit) -> Result<()> {
        for fault in self.log.take() {
            let line = format!("warning: report {}: {fault}", self.layout.name);
            crate::display_error!(unit, crate::TextBuf::from(line))?;
        }
        Ok(())
    }

    /// Logs a fault after which the report goes on.
    #[cold]
    pub(super) fn warn(&mut self, fault: impl Into<String>) {
        self.log.borrow_mut().push(fault.into());
    }

    /// The page-fit test: whether a group of this `extent` can go on the current page. A relative
    /// group's extent is the sum of its lines, and an absolute group's is its first line.
    #[inline]
    pub fn fits(&self, extent: impl Into<Spacing>, limit: Limit) -> bool {
        let (layout, cursor, line) = (&self.layout, &self.cursor, self.line_counter.int());
        let limit = match limit {
            Limit::LastControlHeading => layout.last_control_heading.min(layout.last_detail_line()),
            Limit::LastDetail => layout.last_detail_line(),
            Limit::Footing => layout.last_footing_line(),
            Limit::Page => layout.last_line(),
            Limit::Group(line) => line,
        };
        match extent.into() {
            _ if cursor.is_fresh && (cursor.is_in_body || line == 0) => true,
            Spacing::Plus(0) => true,
            _ if cursor.is_full => false,
            Spacing::NextPage => cursor.is_at_top,
            Spacing::At(first) => first > line,
            Spacing::Plus(depth) => {
                cursor.exact.map_or(line.max(cursor.floor), |exact| exact - 1) + cursor.gap + depth
                    <= limit
            }
        }
    }

    /// Whether no body group is on the page yet.
    pub fn is_at_top(&self) -> bool {
        self.cursor.is_at_top
    }

    /// Follows the page heading: the next relative line goes to `FIRST DETAIL`.
    pub fn start_body(&mut self) {
        let saved = self.saved_line.take();
        let was_turned = self.cursor.is_fresh;
        let is_free = self.line_counter.int() < self.layout.first_detail;
        if let Some(line) = saved {
            self.line_counter.set(line.max(self.line_counter.int()));
        }
        self.cursor = Cursor {
            is_in_body: true,
            is_at_top: self.layout.page_limit.is_some(),
            is_fresh: saved.is_none() && (is_free || was_turned),
            exact: self.cursor.exact,
            ..Cursor::default()
        };
    }

    /// Comes before the page footing: the next relative line counts from `FOOTING`.
    pub fn end_body(&mut self) {
        let footing = self.layout.last_footing_line();
        let floor = if footing < self.layout.last_line() { footing } else { 0 };
        self.cursor = Cursor { floor, ..Cursor::default() };
        self.line_counter.set(self.line_counter.int().max(self.paper.used()));
    }

    /// Ends the page and starts the next, with no footing and no heading.
    pub fn turn_page(&mut self) {
        self.end_page();
        self.paper.feeds = self.layout.form_feeds;
        self.cursor =
            Cursor { floor: self.layout.heading - 1, is_fresh: true, ..Cursor::default() };
        self.margin = 0;
        self.line_counter.set(0);
        self.page_counter += 1;
    }

    fn end_page(&mut self) {
        let lines = self.layout.page_limit.filter(|_| !self.layout.form_feeds);
        self.paper.end_page(lines.unwrap_or(0));
    }

    /// `NEXT GROUP`
    pub fn next_group(&mut self, spacing: impl Into<Spacing>) {
        let (line, footing) = (self.line_counter.int(), self.layout.last_footing_line());
        let next = match (spacing.into(), self.cursor.is_in_body) {
            (Spacing::NextPage, false) => return self.turn_page(),
            (Spacing::Plus(lines), false) => line + lines,
            (Spacing::Plus(lines), true) => footing.min(line + lines),
            (Spacing::At(next), is_in_body) if next > line || !is_in_body => next,
            (spacing, _) => {
                self.saved_line = if let Spacing::At(next) = spacing { Some(next) } else { None };
                self.cursor.is_full = !self.cursor.is_at_top;
                if self.cursor.is_full { footing } else { line }
            }
        };
        self.line_counter.set(next.max(line));
    }

    /// Moves to a line, and gives it to be filled.
    #[inline]
    pub fn line(&mut self, spacing: impl Into<Spacing>) -> Line {
        self.advance(spacing.into());
        Line::new(std::mem::take(&mut self.spare), self.layout.line_limit)
    }

    /// Makes the next relative line go `lines` further down, as `STEP` requires.
    pub fn step(&mut self, lines: i64) {
        self.cursor.gap += lines;
    }

    /// Prints a line where [`line`](Self::line) moved to.
    pub fn print(&mut self, line: &mut Line) {
        line.finish();
        if !line.finished.is_empty() || !line.faults.is_empty() {
            self.print_wrapped(line);
        }
        self.print_text(&line.text);
        self.spare = std::mem::take(&mut line.text);
        self.spare.clear();
    }

    #[cold]
    fn print_wrapped(&mut self, line: &mut Line) {
        self.log.borrow_mut().append(&mut line.faults);
        for text in line.finished.drain(..) {
            self.print_text(&text);
            self.advance(Spacing::Plus(line.wrap.map_or(1, |wrap| wrap.step)));
        }
    }

    #[inline]
    pub(super) fn print_text(&mut self, mut text: &[u8]) {
        if self.held.is_open {
            return self.hold_text(text);
        }
        let margin = if self.cursor.is_in_body { self.margin } else { 0 };
        let room = (self.layout.line_limit - margin).max(0) as usize;
        if text.len() > room {
            if !text[room..].is_spaces() {
                let (line, limit) = (self.line_counter.int(), self.layout.line_limit);
                self.warn(format!("line {line} passes the LINE LIMIT of {limit}, and is cut"));
            }
            text = &text[..room];
        }
        let prefix = Prefix { code: &self.code, margin: margin as usize };
        self.paper.print(self.line_counter.int(), prefix, text);
    }

    #[inline]
    pub(super) fn advance(&mut self, spacing: Spacing) {
        let spacing = match spacing {
            Spacing::Plus(lines) => Spacing::Plus(lines + self.cursor.gap),
            Spacing::NextPage => Spacing::Plus(1),
            absolute => absolute,
        };
        let mut next = self.place_of(spacing);
        if self.held.is_open {
            self.held.advance(spacing);
        } else if !self.cursor.is_in_body && self.is_past_page(spacing, next) {
            // Only a report heading or footing runs on, and its pages hold nothing else.
            self.turn_page();
            next = self.place_of(if let Spacing::At(_) = spacing {
                spacing
            } else {
                Spacing::Plus(1)
            });
        }
        let cursor = &mut self.cursor;
        if cursor.is_in_body {
            (cursor.exact, cursor.is_fresh) = (None, false);
        }
        (cursor.is_at_top, cursor.gap) = (false, 0);
        self.line_counter.set(next);
    }

    #[inline]
    fn place_of(&self, spacing: Spacing) -> i64 {
        let (cursor, line) = (&self.cursor, self.line_counter.int());
        match (spacing, cursor.exact) {
            (Spacing::At(next), _) => next,
            (_, Some(exact)) if cursor.is_in_body => exact,
            (Spacing::Plus(lines), _) if !cursor.is_at_top => {
                (line.max(cursor.floor) + lines).max(1)
            }
            _ => self.layout.first_detail.max(line + 1),
        }
    }

    fn is_past_page(&self, spacing: Spacing, next: i64) -> bool {
        next > self.layout.last_line()
            || matches!(spacing, Spacing::At(_)) && next <= self.paper.used()
    }

    /// `CODE` from a data item.
    pub fn set_code(&mut self, code: &(impl Alphanumeric + ?Sized)) {
        self.code.clear();
        self.code.extend_from_slice(code.as_bytes());
    }

    /// `LAST DETAIL` from a data item.
    pub fn set_last_detail(&mut self, line: i64) {
        let range = self.layout.first_detail..=self.layout.last_footing_line();
        if self.is_within("LAST DETAIL", line, range) {
            self.layout.last_detail = line;
        }
    }

    /// The same, where `FOOTING` lies `below` lines under it.
    pub fn set_last_detail_and_footing(&mut self, line: i64, below: i64) {
        let range = self.layout.first_detail..=self.layout.last_line() - below;
        if self.is_within("LAST DETAIL", line, range) {
            (self.layout.last_detail, self.layout.footing) = (line, line + below);
        }
    }

    /// `LINE LIMIT` from a data item, which only REPEATED and WRAP heed.
    pub fn set_usable_width(&mut self, columns: i64) {
        if self.is_within("LINE LIMIT", columns, 1..=self.layout.line_limit) {
            self.held.usable_width = Some(columns);
        }
    }

    /// The last column for REPEATED and WRAP.
    pub fn usable_width(&self) -> i64 {
        self.held.usable_width.unwrap_or(self.layout.line_limit)
    }

    /// Logs a fault unless `value` lies in `range`.
    pub(super) fn is_within(
        &mut self,
        what: &str,
        value: i64,
        range: std::ops::RangeInclusive<i64>,
    ) -> bool {
        let is_within = range.contains(&value);
        if !is_within {
            let (least, most) = range.into_inner();
            self.warn(format!("{what} {value} is ignored: it must lie in {least} to {most}"));
        }
        is_within
    }
}

#[cold]
#[track_caller]
fn not_initiated(verb: &str, name: &str) -> Fault {
    Fault::new(format!("{verb} of report {name} came before its INITIATE"))
}

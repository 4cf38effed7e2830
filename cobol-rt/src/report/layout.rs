//! The clauses of an RD that shape its pages.

/// The regions of a report's pages and the width of its lines.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Layout {
    pub(super) name: &'static str,
    /// `None` for a report that is one endless page.
    pub(super) page_limit: Option<i64>,
    pub(super) heading: i64,
    pub(super) first_detail: i64,
    pub(super) last_control_heading: i64,
    pub(super) last_detail: i64,
    pub(super) footing: i64,
    pub(super) line_limit: i64,
    pub(super) code: &'static [u8],
    pub(super) form_feeds: bool,
    pub(super) feeds_first_page: bool,
    pub(super) overprints: bool,
}

const NO_LIMIT: i64 = i64::MAX;

impl Layout {
    /// A report without pages, whose lines have up to 256 columns.
    pub const fn new(name: &'static str) -> Self {
        Self {
            name,
            page_limit: None,
            heading: 1,
            first_detail: 1,
            last_control_heading: NO_LIMIT,
            last_detail: NO_LIMIT,
            footing: NO_LIMIT,
            line_limit: 256,
            code: b"",
            form_feeds: false,
            feeds_first_page: true,
            overprints: false,
        }
    }

    /// `PAGE LIMIT`
    pub const fn page_limit(self, lines: i64) -> Self {
        Self { page_limit: Some(lines), ..self }
    }

    /// `HEADING`: the first line that is used.
    pub const fn heading(self, line: i64) -> Self {
        Self { heading: line, ..self }
    }

    /// `FIRST DETAIL`: the first line for a body group.
    pub const fn first_detail(self, line: i64) -> Self {
        Self { first_detail: line, ..self }
    }

    /// `LAST CONTROL HEADING`: the last line for a control heading.
    pub const fn last_control_heading(self, line: i64) -> Self {
        Self { last_control_heading: line, ..self }
    }

    /// `LAST DETAIL`: the last line for a detail.
    pub const fn last_detail(self, line: i64) -> Self {
        Self { last_detail: line, ..self }
    }

    /// `FOOTING`: the last line for a control footing.
    pub const fn footing(self, line: i64) -> Self {
        Self { footing: line, ..self }
    }

    /// `LINE LIMIT`: the last column.
    pub const fn line_limit(self, column: i64) -> Self {
        Self { line_limit: column, ..self }
    }

    /// `CODE`: what goes before each printed line.
    pub const fn code(self, code: &'static [u8]) -> Self {
        Self { code, ..self }
    }

    /// Starts each page with a form feed, instead of padding the one before.
    pub const fn form_feeds(self) -> Self {
        Self { form_feeds: true, ..self }
    }

    /// `FIRST PAGE NO ADVANCING`: the file does not start with a form feed.
    pub const fn first_page_no_advancing(self) -> Self {
        Self { feeds_first_page: false, ..self }
    }

    /// Keeps the last line back from the file, for a group that starts with `LINE + 0`.
    pub const fn overprints(self) -> Self {
        Self { overprints: true, ..self }
    }

    pub(super) fn last_line(&self) -> i64 {
        self.page_limit.unwrap_or(NO_LIMIT)
    }

    pub(super) fn last_footing_line(&self) -> i64 {
        self.footing.min(self.last_line())
    }

    pub(super) fn last_detail_line(&self) -> i64 {
        self.last_detail.min(self.last_footing_line())
    }
}

impl Default for Layout {
    fn default() -> Self {
        Self::new("")
    }
}

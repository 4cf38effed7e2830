//! The choices that change how COBOL is read.

use crate::source::SourceEncoding;

/// How to read and translate a set of programs.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// Whose rules apply where compilers disagree.
    pub dialect: Dialect,
    /// The reference format of the source.
    pub format: Format,
    /// The columns from one tab stop to the next, if the user has named them.
    pub tab_width: Option<u8>,
    /// The encoding of source that is not in Unicode.
    pub source_encoding: Option<SourceEncoding>,
    /// Compile debugging lines even without `WITH DEBUGGING MODE`.
    pub debugging_lines: bool,
    /// The Report Writer's OSVS option.
    pub osvs: bool,
    /// Start each page of a report with a form feed, instead of padding the one before.
    pub form_feeds: bool,
    /// Compare and sort in EBCDIC order, unless a program names another sequence.
    pub ebcdic_order: bool,
    /// How far a subscript or a reference modification may reach.
    pub bounds: Bounds,
    /// The source is a copybook that only has to describe data, and its slips are mended.
    pub is_lenient: bool,
}

impl Options {
    pub const MAX_TAB_WIDTH: u8 = 12;

    pub fn tab_width(&self) -> usize {
        self.tab_width.map_or(8, usize::from)
    }
}

/// Whose rules apply where compilers disagree.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum), value(rename_all = "lower"))]
#[non_exhaustive]
pub enum Dialect {
    /// GnuCOBOL 3.1.2 with its default configuration.
    #[default]
    GnuCobol,
    /// IBM Enterprise COBOL.
    Ibm,
    /// HP COBOL for OpenVMS.
    Hp,
}

/// How far a subscript or a reference modification may reach.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum), value(rename_all = "lower"))]
#[non_exhaustive]
pub enum Bounds {
    /// Its own table or item. Anything further is a run-time fault.
    #[default]
    Strict,
    /// Any byte of its level 01 record. Beyond that, a read gives LOW-VALUES and a store is a fault.
    Record,
}

/// The reference format of source lines.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum), value(rename_all = "lower"))]
#[non_exhaustive]
pub enum Format {
    /// Decided for each file from its text.
    #[default]
    Auto,
    /// Sequence area, indicator in column 7, text up to column 72.
    Fixed,
    /// No columns; comments start with `*>`.
    Free,
    /// HP's format: indicator in column 1, no sequence area.
    Terminal,
}

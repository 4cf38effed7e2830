//! The words that are reserved only in the REPORT SECTION.

use std::ops::Range;
use std::sync::LazyLock;

use hashbrown::HashSet;

use crate::parse::input::Tokens;
use crate::source::Token;

/// Where a file's REPORT SECTIONs are.
#[derive(Default)]
pub struct ReportSections(Vec<Range<usize>>);

impl ReportSections {
    pub fn holds(&self, at: usize) -> bool {
        self.0.iter().any(|range| range.contains(&at))
    }

    /// Whether `word` is a keyword at token `at`, unless the program declares it elsewhere.
    pub fn reserves(&self, at: usize, word: &str) -> bool {
        self.holds(at) && (CLAUSES.contains(word) || PHRASES.contains(word))
    }
}

pub fn sections(tokens: &[Token]) -> ReportSections {
    let mut sections: Vec<Range<usize>> = Vec::new();
    for (at, pair) in tokens.windows(2).enumerate() {
        if matches!(pair[1].word(), "SECTION" | "DIVISION") {
            if let Some(open) = sections.last_mut() {
                open.end = open.end.min(at);
            }
            sections.extend((pair[0].word() == "REPORT").then_some(at..tokens.len()));
        }
    }
    ReportSections(sections)
}

/// Whether a list of operands ends here, even if the word could be a name.
pub fn starts_clause(input: Tokens<'_>) -> bool {
    CLAUSES.contains(input.word())
}

type Words = LazyLock<HashSet<&'static str>>;

static CLAUSES: Words = LazyLock::new(|| {
    "ABSENT CF CH COL COLS COLUMN COLUMNS CONTROL DE DEPTH DETAIL GROUP PF PH PRESENT REPEATED RESET
     RF RH SOURCE SOURCES STEP STYLE SUM UNLESS WIDTH WRAP"
        .split_whitespace()
        .collect()
});

static PHRASES: Words = LazyLock::new(|| {
    "ALLOW CODE CONTROLS EVERY FINAL HEADING LAST PLUS RD".split_whitespace().collect()
});

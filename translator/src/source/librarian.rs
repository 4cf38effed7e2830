//! The cards of mainframe source libraries that stand for a copybook.

use std::ops::Range;

/// Where the operands stand, if this is Librarian's `-INC member` in column 1, or Panvalet's
/// `++INCLUDE member`.
pub(super) fn operands(line: &str) -> Option<Range<usize>> {
    let after = |text: &str, keyword: &str| {
        let (word, rest) = text.split_at_checked(keyword.len())?;
        let name = rest.trim_ascii_start();
        let is_card = word.eq_ignore_ascii_case(keyword) && name.len() < rest.len();
        let start = line.len() - name.len();
        // The rest of the card is a comment.
        let name = name.split_ascii_whitespace().next().filter(|_| is_card)?;
        Some(start..start + name.trim_end_matches('.').len()).filter(|range| !range.is_empty())
    };
    let unnumbered = line.trim_start_matches(|first: char| first.is_ascii_digit());
    after(line, "-INC").or_else(|| after(unnumbered.trim_ascii_start(), "++INCLUDE"))
}

//! Finds the paragraph and the item that a line of a program's Rust stands for.
//!
//! A fault knows its line and column from `#[track_caller]`, which costs nothing until it happens.
//! `paragraphs!()` reads the module while it is compiled, so the table stays right when the Rust is
//! edited. Its first row is the file. Each other is `LINE COLUMN NAME`, in order. In column 0 a
//! paragraph begins, or with no name, code of no paragraph. In any other, an item is used.

use std::panic::Location;

/// A program's name, and its table of paragraphs.
#[derive(Clone, Copy)]
pub(crate) struct Outline {
    pub name: &'static str,
    pub paragraphs: &'static str,
}

impl Outline {
    /// As much of `item A, paragraph B, program C` as `trail` shows.
    pub fn describe(self, trail: &[&Location]) -> String {
        let mut rows = self.paragraphs.lines();
        let file = rows.next();
        let mut parts = Vec::new();
        for location in trail.iter().filter(|location| Some(location.file()) == file) {
            let (mut paragraph, mut item) = ("", "");
            for (line, column, name) in rows.clone().filter_map(cells) {
                if column == 0 && line <= location.line() {
                    paragraph = name;
                } else if (line, column) == (location.line(), location.column()) {
                    item = name;
                }
            }
            if !item.is_empty() {
                parts.push(format!("item {item}"));
            }
            if !paragraph.is_empty() {
                parts.push(heading(paragraph));
                break;
            }
        }
        parts.dedup();
        parts.push(format!("program {}", self.name));
        parts.join(", ")
    }
}

fn cells(row: &str) -> Option<(u32, u32, &str)> {
    let mut cells = row.splitn(3, ' ');
    Some((cells.next()?.parse().ok()?, cells.next()?.parse().ok()?, cells.next()?))
}

fn heading(name: &str) -> String {
    match name.strip_suffix(" SECTION") {
        Some(section) => format!("section {section}"),
        None if name == "PROCEDURE DIVISION" => format!("start of the {name}"),
        None => format!("paragraph {name}"),
    }
}

//! Shows diagnostics and progress to people, and diagnostics to programs.

use std::io::{self, Write};

use anstream::{AutoStream, ColorChoice};
use indicatif::{ProgressBar, ProgressStyle};
use serde_json::json;

use super::failure::Failure;
use super::output;
use crate::diagnostic::{self, Diagnostic};
use crate::source::SourceMap;
use crate::visible::visible_lines;

/// On standard error, in colour if that is a terminal.
pub fn draw(diagnostics: &[Diagnostic], sources: &SourceMap) {
    let colour = AutoStream::choice(&io::stderr()) != ColorChoice::Never;
    say(&diagnostic::draw_all(diagnostics, sources, colour));
}

/// On standard output, as one array.
pub fn json(diagnostics: &[Diagnostic], sources: &SourceMap) -> Result<(), Failure> {
    let object = |diagnostic: &Diagnostic| {
        let file = sources.file(diagnostic.span.file);
        let place = |offset| {
            let location = file.locate(offset);
            (location.line, location.text[..location.offset].chars().count() + 1)
        };
        let (start, end) = (place(diagnostic.span.start), place(diagnostic.span.end));
        json!({
            "severity": if diagnostic.is_error() { "error" } else { "warning" },
            "file": file.name,
            "line": start.0,
            "column": start.1,
            "end_line": end.0,
            "end_column": end.1,
            "message": diagnostic.message,
            "help": diagnostic.help,
        })
    };
    let array: serde_json::Value = diagnostics.iter().map(object).collect();
    output::print(&visible_lines(&format!("{array:#}\n")))
}

pub fn note(message: &str) {
    say(&format!("\x1b[1mnote\x1b[0m: {}\n", visible_lines(message)));
}

pub fn warn(message: &str) {
    say(&format!("\x1b[1;33mwarning\x1b[0m: {}\n", visible_lines(message)));
}

pub fn error(message: &str) {
    say(&format!("\x1b[1;91merror\x1b[0m: {}\n", visible_lines(message)));
}

/// On standard error. Colours are dropped unless that is a terminal.
pub fn say(text: &str) {
    // With standard error gone there is nobody to tell.
    let _ = anstream::stderr().write_all(text.as_bytes());
}

/// A bar for a count of files. Bars show only on a terminal, and vanish when they are dropped.
pub fn file_bar(verb: &'static str, count: usize) -> ProgressBar {
    match count {
        0 | 1 => ProgressBar::hidden(),
        _ => bar(count as u64, "{msg} [{bar:30}] {pos}/{len}").with_message(verb),
    }
}

pub fn byte_bar(size: u64) -> ProgressBar {
    bar(size, "[{bar:30}] {bytes}/{total_bytes}, {eta} left")
}

fn bar(length: u64, template: &str) -> ProgressBar {
    let style = ProgressStyle::with_template(template).expect("the template is valid");
    ProgressBar::new(length).with_style(style.progress_chars("=> "))
}

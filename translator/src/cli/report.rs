//! Shows diagnostics to people and to programs.

use std::io::{self, Write};
use std::path::Path;

use anstream::{AutoStream, ColorChoice};
use serde_json::json;

use super::failure::{Context, Failure};
use crate::diagnostic::Diagnostic;
use crate::source::SourceMap;

/// The most errors, and the most warnings, that are drawn.
const MAX_DRAWN: usize = 200;

/// On standard error, in colour if that is a terminal.
pub fn draw(diagnostics: &[Diagnostic], sources: &SourceMap) {
    let colour = AutoStream::choice(&io::stderr()) != ColorChoice::Never;
    let mut text = String::new();
    let (mut errors, mut warnings) = (0, 0);
    for diagnostic in diagnostics {
        let count = if diagnostic.is_error() { &mut errors } else { &mut warnings };
        *count += 1;
        if *count <= MAX_DRAWN {
            text += if text.is_empty() { "" } else { "\n" };
            text += &(diagnostic.draw(sources, colour) + "\n");
        }
    }
    for (count, kind) in [(errors, "errors"), (warnings, "warnings")] {
        if count > MAX_DRAWN {
            text +=
                &format!("\n{MAX_DRAWN} of {count} {kind} are shown; `check --json` lists all\n");
        }
    }
    // With standard error gone there is nobody to tell.
    let _ = anstream::stderr().write_all(text.as_bytes());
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
    match io::stdout().write_all(format!("{array:#}\n").as_bytes()) {
        Err(cause) if cause.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        written => written.cannot("write to", Path::new("standard output")),
    }
}

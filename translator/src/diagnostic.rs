//! What the translator has to say about a program.

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

use crate::source::{SourceMap, Span};
use crate::visible::{visible, visible_lines};

/// The most errors, and the most warnings, that are drawn.
const MAX_DRAWN: usize = 200;

/// One problem, with its place and the next step.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub severity: Severity,
    pub span: Span,
    pub message: String,
    /// What to do next.
    pub help: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Warning,
    Error,
}

impl Diagnostic {
    pub fn error(span: Span, message: impl Into<String>, help: impl Into<String>) -> Self {
        Self { severity: Severity::Error, span, message: message.into(), help: help.into() }
    }

    pub fn warning(span: Span, message: impl Into<String>, help: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(span, message, help) }
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    /// The message, the place, the source line and the help, with colours as ANSI codes if asked.
    pub fn draw(&self, sources: &SourceMap, colour: bool) -> String {
        let file = sources.file(self.span.file);
        let start = file.locate(self.span.start);
        let end = file.locate(self.span.end);
        // Of a span over several lines, only the first is shown.
        let end = if end.line == start.line { end.offset } else { start.text.trim_end().len() };
        let shown_offset = |offset: usize| visible_lines(&start.text[..offset]).len();
        let marked = shown_offset(start.offset)..shown_offset(end.max(start.offset));
        let snippet = Snippet::source(visible_lines(start.text))
            .path(visible(&file.name))
            .line_start(start.line)
            .annotation(AnnotationKind::Primary.span(marked));
        let level = if self.is_error() { Level::ERROR } else { Level::WARNING };
        let help = Some(&self.help).filter(|help| !help.is_empty());
        let group = level
            .primary_title(visible(&self.message))
            .element(snippet)
            .elements(help.map(|help| Level::HELP.message(visible(help))));
        if colour { Renderer::styled() } else { Renderer::plain() }.render(&[group])
    }
}

/// With a blank line between them.
pub fn draw_all(diagnostics: &[Diagnostic], sources: &SourceMap, colour: bool) -> String {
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
    text
}

/// Orders diagnostics by file name and place. What several programs say of one copybook is kept once.
pub fn sort(diagnostics: &mut Vec<Diagnostic>, sources: &SourceMap) {
    diagnostics.sort_by_cached_key(|Diagnostic { span, message, .. }| {
        (sources.file(span.file).name.clone(), span.start, message.clone())
    });
    diagnostics.dedup_by(|next, kept| next.span == kept.span && next.message == kept.message);
}

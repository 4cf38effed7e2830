//! Reads and parses one source file. If that fails, what was guessed about it is guessed again.

use crate::diagnostic::Diagnostic;
use crate::options::Options;
use crate::parse;
use crate::source::{self, Copybooks, FileId, Guesses, SourceMap, Span, Tokenized};
use crate::syntax::SourceFile;

/// What editors are set to, other than 8.
const OTHER_TAB_WIDTHS: [u8; 4] = [4, 2, 3, 1];

/// A source file as far as it could be read.
pub struct Reading {
    pub source: Tokenized,
    /// `None` if the source stage found errors.
    tree: Option<SourceFile>,
    pub diagnostics: Vec<Diagnostic>,
}

#[derive(Clone, Copy)]
pub struct Reader<'a> {
    pub sources: &'a SourceMap,
    pub copybooks: &'a dyn Copybooks,
    pub options: &'a Options,
    pub file: FileId,
}

impl Reader<'_> {
    pub fn read(self) -> Reading {
        let mut guesses = Guesses::default();
        let mut reading = self.read_with(&guesses);
        while let Some(better) = self.improve(&guesses, &reading) {
            (guesses, reading) = better;
        }
        guesses.settle(self.sources);
        if let Some(width) = self.helpful_tab_width(&reading) {
            let hint =
                format!("if its tabs stop every {width} columns, pass `--tab-width {width}`");
            for error in reading.diagnostics.iter_mut().filter(|found| found.is_error()) {
                error.help = format!("the file has tabs; {hint}, with which it parses");
            }
        }
        reading
    }

    fn read_with(self, guesses: &Guesses) -> Reading {
        let (mut source, mut diagnostics) =
            source::tokenize_with(self.sources, self.file, self.copybooks, self.options, guesses);
        let is_empty = source.tokens.is_empty();
        if self.options.is_lenient {
            diagnostics.extend(parse::mend::mend_copybook(&mut source));
        } else {
            source::wrap_copybook(&mut source);
        }
        let mut reading = Reading { source, tree: None, diagnostics };
        if reading.errors().next().is_some() {
            return reading;
        }
        if is_empty {
            reading.diagnostics.push(Diagnostic::error(
                Span { file: self.file, start: 0, end: 0 },
                "this file holds no program",
                "if its code was taken for comments, name its format with `--format`",
            ));
            return reading;
        }
        let (tree, diagnostics) = parse::parse(&reading.source, self.options);
        reading.tree = Some(tree);
        reading.diagnostics.extend(diagnostics);
        reading
    }

    /// A change of one guess after which the file parses. Failing that, one that mends the first
    /// error, since several copybooks may have been misjudged.
    fn improve(self, guesses: &Guesses, reading: &Reading) -> Option<(Guesses, Reading)> {
        let first = reading.errors().next()?.span;
        let mut suspects = vec![first.file, self.file];
        suspects.dedup();
        let mut best = None::<(Guesses, Reading)>;
        for other in guesses.others(&reading.source.doubts, &suspects) {
            let again = self.read_with(&other);
            if again.tree().is_some() {
                return Some((other, again));
            }
            let so_far = best.as_ref().map_or(reading, |(_, best)| best);
            if again.is_nearer_than(so_far) && self.is_sound_through(&again, first) {
                best = Some((other, again));
            }
        }
        best
    }

    /// Whether the file of `place` has no error up to the end of that line.
    fn is_sound_through(self, reading: &Reading, place: Span) -> bool {
        let file = self.sources.file(place.file);
        let line = |span: Span| file.locate(span.start).line;
        reading
            .errors()
            .all(|error| error.span.file != place.file || line(error.span) > line(place))
    }

    fn helpful_tab_width(self, reading: &Reading) -> Option<u8> {
        let is_in_doubt = reading.source.doubts.has_tabs && self.options.tab_width.is_none();
        if reading.tree().is_some() || !is_in_doubt {
            return None;
        }
        OTHER_TAB_WIDTHS.into_iter().find(|&width| {
            let options = Options { tab_width: Some(width), ..self.options.clone() };
            Reader { options: &options, ..self }.read_with(&Guesses::default()).tree().is_some()
        })
    }
}

impl Reading {
    /// `None` if there are errors.
    pub fn tree(&self) -> Option<&SourceFile> {
        self.tree.as_ref().filter(|_| self.errors().next().is_none())
    }

    fn errors(&self) -> impl Iterator<Item = &Diagnostic> {
        self.diagnostics.iter().filter(|diagnostic| diagnostic.is_error())
    }

    /// It reached as late a stage with fewer errors, or a later one with no more.
    fn is_nearer_than(&self, other: &Reading) -> bool {
        match (self.tree.is_some(), other.tree.is_some()) {
            (false, true) => false,
            (true, false) => self.errors().count() <= other.errors().count(),
            (true, true) | (false, false) => self.errors().count() < other.errors().count(),
        }
    }
}

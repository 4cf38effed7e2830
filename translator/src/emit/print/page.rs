//! Finished lines, and the map from them to the COBOL.

use std::ops::Range;

use super::Remark;
use super::comment::is_harmful;
use crate::source::Span;

/// Source text with its map.
#[derive(Default)]
pub struct Printed {
    pub text: String,
    /// Each statement, paragraph and data entry with its lines, counted from 0 and in the order of
    /// their first lines. Ranges nest: an IF covers the statements in it. A paragraph that was
    /// needed in two methods appears twice, and a statement that needed no code does not appear.
    pub origins: Vec<(Span, Range<usize>)>,
    lines: usize,
}

impl Printed {
    /// Adds `next` after a blank line.
    pub fn append(&mut self, next: impl Into<Printed>) {
        self.append_copy(&next.into());
    }

    /// The same for an `impl` block, if there are any methods.
    pub fn append_impl(&mut self, name: &str, methods: &[&Printed]) {
        let mut methods = methods.iter().filter(|method| method.lines > 0);
        let Some(first) = methods.next() else { return };
        self.text
            .reserve(methods.clone().map(|method| method.text.len() + 1).sum::<usize>() + 1024);
        self.append(format!("impl {name} {{\n"));
        self.extend(first);
        methods.for_each(|method| self.append_copy(method));
        self.extend(&"}\n".to_owned().into());
    }

    fn append_copy(&mut self, next: &Printed) {
        if self.lines > 0 && next.lines > 0 {
            self.text.push('\n');
            self.lines += 1;
        }
        self.extend(next);
    }

    fn extend(&mut self, next: &Printed) {
        let start = self.lines;
        let moved =
            |(span, lines): &(Span, Range<usize>)| (*span, start + lines.start..start + lines.end);
        self.origins.extend(next.origins.iter().map(moved));
        self.text += &next.text;
        self.lines += next.lines;
    }
}

impl From<String> for Printed {
    fn from(text: String) -> Self {
        let text = text.replace(|character| character != '\n' && is_harmful(character), " ");
        Self { lines: text.lines().count(), text, origins: Vec::new() }
    }
}

/// Text that is being printed.
#[derive(Default)]
pub(super) struct Page {
    printed: Printed,
    /// That of the next line, if it starts a statement or entry: `None` for code that stands for
    /// no COBOL.
    next_origin: Option<Option<Span>>,
    /// The indentation of each origin that has not ended, and its place among them.
    open: Vec<(usize, usize)>,
    /// See [`Page::next_branch`].
    branches: Vec<(usize, Option<Span>)>,
}

impl Page {
    pub fn code(&mut self, indent: usize, line: &str) {
        if line.starts_with('}') {
            let branch = self.branches.pop_if(|(inner, _)| *inner > indent);
            self.next_origin = branch.map(|(_, span)| span);
        }
        self.line(indent, line);
        for &(_, at) in &self.open {
            self.printed.origins[at].1.end = self.printed.lines;
        }
    }

    pub fn remark(&mut self, indent: usize, remark: &Remark) {
        match remark {
            Remark::Origin(span) => self.next_origin = Some(*span),
            Remark::Comments(lines) => {
                lines.split_terminator('\n').for_each(|line| self.line(indent, line))
            }
            Remark::Gap => {
                let text = &mut self.printed.text;
                if !(text.is_empty() || text.ends_with("\n\n") || text.ends_with("{\n")) {
                    text.push('\n');
                    self.printed.lines += 1;
                    self.open.retain(|&(outer, _)| outer < indent);
                }
            }
        }
    }

    /// `span` is the origin of the line that closes the block whose statements have this `indent`.
    pub fn next_branch(&mut self, indent: usize, span: Option<Span>) {
        self.branches.push((indent, span));
    }

    pub fn finish(mut self) -> Printed {
        self.printed.origins.retain(|(_, lines)| !lines.is_empty());
        self.printed
    }

    /// An origin lasts until the next one, a blank line or the end of its block.
    fn line(&mut self, indent: usize, line: &str) {
        let Printed { text, origins, lines } = &mut self.printed;
        let origin = self.next_origin.take();
        let starts_anew = origin.is_some() && !line.starts_with('}');
        let has_ended = |&mut (outer, _): &mut _| outer > indent || outer == indent && starts_anew;
        while self.open.pop_if(has_ended).is_some() {}
        if let Some(Some(span)) = origin {
            self.open.push((indent, origins.len()));
            origins.push((span, *lines..*lines));
        }
        text.extend(std::iter::repeat_n(' ', indent));
        text.push_str(line);
        text.push('\n');
        *lines += 1;
    }
}

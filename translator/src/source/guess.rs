//! What the text of a file leaves open, and the other ways to read it.

use hashbrown::HashMap;

use super::format::Layout;
use super::{FileId, SourceMap};

/// The choices that take the place of the first guesses, for a source file and its copybooks.
#[derive(Clone, Debug, Default)]
pub struct Guesses {
    pub(super) layouts: HashMap<FileId, Layout>,
    /// A comment entry runs on to the next header, however its lines are indented.
    pub(super) has_long_comment_entries: bool,
    /// COPY passes over a file that holds a program, if another has the name.
    pub(super) passes_over_programs: bool,
}

/// The guesses that one reading made.
#[derive(Debug, Default)]
pub struct Doubts {
    pub(super) layouts: HashMap<FileId, Layout>,
    /// A comment entry was ended by its indentation alone.
    pub(super) cut_comment_entry: bool,
    pub(super) copied_program: bool,
    /// A file has a tab where columns count.
    pub has_tabs: bool,
}

impl Guesses {
    /// These guesses with one of them changed, likeliest first. The layouts are those of `files`.
    pub fn others(&self, doubts: &Doubts, files: &[FileId]) -> Vec<Guesses> {
        let mut others = Vec::new();
        if doubts.copied_program && !self.passes_over_programs {
            others.push(Guesses { passes_over_programs: true, ..self.clone() });
        }
        for &file in files.iter().filter(|&file| !self.layouts.contains_key(file)) {
            let Some(&guessed) = doubts.layouts.get(&file) else { continue };
            // Those that read more of a line come first.
            for layout in [Layout::Free, Layout::Terminal, Layout::Overlong, Layout::Fixed] {
                let mut other = self.clone();
                other.layouts.insert(file, layout);
                others.extend((layout != guessed).then_some(other));
            }
        }
        if doubts.cut_comment_entry && !self.has_long_comment_entries {
            others.push(Guesses { has_long_comment_entries: true, ..self.clone() });
        }
        others
    }

    /// Notes the layouts, for whoever shows the files or hands them to another compiler.
    pub fn settle(&self, sources: &SourceMap) {
        for (&file, &layout) in &self.layouts {
            _ = sources.file(file).layout.set(layout);
        }
    }
}

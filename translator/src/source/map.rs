//! The text behind every span.

use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use hashbrown::HashMap;

use super::FileId;
use super::encoding::{self, Encoding, SourceEncoding};
use super::format::Layout;

/// The most text that is read for one source file. It keeps every offset within `u32`.
pub(super) const MAX_BYTES: usize = 512 << 20;

/// Every file that has been read. Threads share it, so a copybook has one [`FileId`] in all its
/// programs, but the order of the ids means nothing.
#[derive(Debug, Default)]
pub struct SourceMap(Mutex<Files>, Option<SourceEncoding>);

#[derive(Debug, Default)]
struct Files {
    list: Vec<Arc<File>>,
    by_name: HashMap<String, FileId>,
}

/// A source file or copybook.
#[derive(Debug)]
pub struct File {
    /// As diagnostics show it.
    pub name: String,
    /// Decoded, with every line ending in a bare line feed.
    pub text: String,
    pub(super) encoding: Encoding,
    /// The layout in which it parsed, if that was not the first guess.
    pub(super) layout: OnceLock<Layout>,
    line_starts: OnceLock<Vec<usize>>,
}

impl SourceMap {
    pub fn new(encoding: Option<SourceEncoding>) -> SourceMap {
        SourceMap(Mutex::default(), encoding)
    }

    /// Decodes a file. A name that is already here keeps its id and text.
    pub fn add(&self, name: &str, bytes: &[u8]) -> FileId {
        let mut files = self.files();
        if let Some(&id) = files.by_name.get(name) {
            return id;
        }
        let (text, encoding) = encoding::decode(bytes, self.1);
        let id = FileId(files.list.len() as u32);
        let file = File {
            name: name.to_owned(),
            text,
            encoding,
            layout: OnceLock::new(),
            line_starts: OnceLock::new(),
        };
        files.list.push(Arc::new(file));
        files.by_name.insert(name.to_owned(), id);
        id
    }

    pub fn file(&self, id: FileId) -> Arc<File> {
        Arc::clone(&self.files().list[id.0 as usize])
    }

    /// Sorted by name.
    pub fn all(&self) -> Vec<Arc<File>> {
        let mut files = self.files().list.clone();
        files.sort_by(|one, other| one.name.cmp(&other.name));
        files
    }

    fn files(&self) -> MutexGuard<'_, Files> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// A place in a file, as a reader would name it.
pub struct Location<'a> {
    /// From 1.
    pub line: usize,
    /// The whole line.
    pub text: &'a str,
    /// Bytes into `text`.
    pub offset: usize,
}

impl File {
    pub fn locate(&self, offset: u32) -> Location<'_> {
        let starts = self.line_starts.get_or_init(|| {
            let after_breaks = self.text.match_indices('\n').map(|(at, _)| at + 1);
            std::iter::once(0).chain(after_breaks).collect()
        });
        let mut offset = self.text.len().min(offset as usize);
        while !self.text.is_char_boundary(offset) {
            offset -= 1;
        }
        let line = starts.partition_point(|&start| start <= offset);
        let start = starts[line - 1];
        let end = starts.get(line).map_or(self.text.len(), |next| next - 1);
        Location { line, text: &self.text[start..end], offset: offset - start }
    }
}

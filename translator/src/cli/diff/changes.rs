//! How the Rust changes from one translation to another.

use std::collections::BTreeMap;
use std::fs;
use std::ops::Range;
use std::path::Path;

use similar::{Algorithm, DiffOp, DiffTag, capture_diff_slices, group_diff_ops};

use super::highlight::Language;
use super::{Landmark, Panel, Row, ShownLine};
use crate::cli::arguments::Source;
use crate::cli::failure::{Context, Failure};
use crate::cli::{output, translation};
use crate::inputs::files_below;

/// A translation.
pub struct Version {
    name: String,
    /// The text of each module, by its path below `src/`.
    modules: BTreeMap<String, String>,
}

pub fn is_project(path: &Path) -> bool {
    path.join("Cargo.toml").is_file() && path.join("src/lib.rs").is_file()
}

impl Version {
    /// Reads a project, or translates COBOL.
    pub fn read(path: &Path, source: &Source, output: Option<&Path>) -> Result<Version, Failure> {
        let mut modules = BTreeMap::new();
        if is_project(path) {
            let root = path.join("src");
            let files = files_below(&root).map_err(Failure::Usage)?;
            let paths = files.iter().map(|file| file.as_path());
            output.map_or(Ok(()), |output| output::spare_all(output, paths))?;
            for file in files {
                let name =
                    file.strip_prefix(&root).unwrap_or(&file).to_string_lossy().replace('\\', "/");
                if name.ends_with(".rs") && !name.starts_with("bin/") {
                    modules.insert(name, fs::read_to_string(&file).cannot("read", &file)?);
                }
            }
        } else {
            let inputs = source.read(&[path.to_owned()])?;
            modules
                .extend(translation(&inputs)?.1.modules.into_iter().map(|it| (it.path, it.text)));
            output.map_or(Ok(()), |output| output::spare(output, &inputs, &[]))?;
        }
        Ok(Version { name: path.display().to_string(), modules })
    }

    fn only_in(&self, other: &Version) -> Vec<String> {
        self.modules.keys().filter(|path| !other.modules.contains_key(*path)).cloned().collect()
    }
}

/// A panel for each module that differs, with `context` lines around each change.
pub fn panels(old: Version, new: Version, context: usize) -> Vec<Panel> {
    let shared = old.modules.keys().filter(|path| new.modules.contains_key(*path));
    let mut pairs: Vec<[String; 2]> = shared.map(|path| [path.clone(), path.clone()]).collect();
    match (&old.only_in(&new)[..], &new.only_in(&old)[..]) {
        // A program that has been renamed.
        ([before], [after]) => pairs.push([before.clone(), after.clone()]),
        (gone, added) => pairs.extend(gone.iter().chain(added).map(|it| [it.clone(), it.clone()])),
    }
    pairs.sort();
    let panel = |paths: &[String; 2]| {
        let sides = [(&old, &paths[0]), (&new, &paths[1])];
        let texts = sides.map(|(version, path)| version.modules.get(path));
        let titles = sides.map(|(version, path)| match version.modules.contains_key(path) {
            true => format!("{}: src/{path}", version.name),
            false => format!("{}: no src/{path}", version.name),
        });
        let rows = rows(
            texts.map(|text| text.map(|it| it.lines().collect()).unwrap_or_default()),
            context,
        );
        (!rows.is_empty()).then_some(Panel { titles, rows })
    };
    pairs.iter().filter_map(panel).collect()
}

fn rows(texts: [Vec<&str>; 2], context: usize) -> Vec<Row> {
    let operations = capture_diff_slices(Algorithm::Patience, &texts[0], &texts[1]);
    let (mut rows, mut last_item) = (Vec::new(), None);
    for hunk in group_diff_ops(operations, context) {
        rows.extend((!rows.is_empty()).then(Row::default));
        for (tag, old, new) in hunk.iter().map(DiffOp::as_tag_tuple) {
            let (is_changed, count) = (tag != DiffTag::Equal, old.len().max(new.len()));
            let item = is_changed.then(|| item_around(&texts[1], new.start));
            let mut landmark =
                item.filter(|item| last_item.replace(item.clone()).as_ref() != Some(item));
            let mut ranges = [old, new];
            for _ in 0..count {
                let mut sides = [0, 1].map(|side| {
                    ranges[side]
                        .next()
                        .map(|at| ShownLine::new(at + 1, texts[side][at], Language::Rust))
                });
                if let (true, [Some(old), Some(new)]) = (is_changed, &mut sides) {
                    [old.marks, new.marks] = changed_words([&old.text, &new.text]);
                }
                let link = rows.len();
                sides.iter_mut().flatten().for_each(|line| line.links.push(link));
                let landmark = landmark.take().map(|name| (Landmark::Change, name));
                rows.push(Row { sides, is_changed, landmark });
            }
        }
    }
    rows
}

/// The name of the function or type that holds a line.
fn item_around(lines: &[&str], at: usize) -> String {
    let name = |line: &&str| {
        let mut words = line.trim_start().trim_start_matches("pub ").split([' ', '(', '<']);
        words
            .next()
            .filter(|word| matches!(*word, "fn" | "struct" | "enum"))
            .and(words.next())
            .map(str::to_owned)
    };
    lines.iter().take(at + 1).rev().find_map(name).unwrap_or_else(|| format!("line {}", at + 1))
}

fn changed_words(lines: [&str; 2]) -> [Vec<Range<usize>>; 2] {
    let ranges = lines.map(words);
    let texts =
        [0, 1].map(|side| Vec::from_iter(ranges[side].iter().map(|it| &lines[side][it.clone()])));
    let mut marks = [Vec::new(), Vec::new()];
    for operation in capture_diff_slices(Algorithm::Myers, &texts[0], &texts[1]) {
        let (tag, old, new) = operation.as_tag_tuple();
        for (side, changed) in [old, new].into_iter().enumerate() {
            if let (false, Some(last)) = (tag == DiffTag::Equal, changed.clone().last()) {
                marks[side].push(ranges[side][changed.start].start..ranges[side][last].end);
            }
        }
    }
    marks
}

/// Each name or number, and each other character but a space.
fn words(line: &str) -> Vec<Range<usize>> {
    let is_name = |character: char| character.is_alphanumeric() || character == '_';
    let mut words: Vec<Range<usize>> = Vec::new();
    for (at, character) in line.char_indices().filter(|&(_, it)| it != ' ') {
        let end = at + character.len_utf8();
        match words.last_mut().filter(|_| is_name(character) && line[..at].ends_with(is_name)) {
            Some(word) => word.end = end,
            None => words.push(at..end),
        }
    }
    words
}

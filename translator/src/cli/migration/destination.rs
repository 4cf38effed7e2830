//! Writes a project over an earlier one, sparing what people have edited.
//!
//! A file of checksums says what the last translation wrote. A file that still has its checksum is
//! the translator's to replace or remove. Any other is a person's.

use std::collections::BTreeMap;
use std::path::{Component, Path};
use std::{fs, io};

use super::journal::Journal;
use super::sum::sum;
use crate::cli::failure::{Context, Failure};
use crate::cli::project::MARK;

pub const LOCK: &str = "Cargo.lock";
const SUMS: &str = ".cobol2rs-sums";
const SUMS_HEADER: &str =
    "# What cobol2rs wrote, by which it knows what has been edited. Commit it.\n";

/// It takes the project's files one by one. Unless it is finished, the folder stays as it was.
pub struct Destination<'a> {
    folder: &'a Path,
    force: bool,
    /// The folder held nothing, so each file can be written as it comes.
    is_new: bool,
    old_sums: BTreeMap<String, String>,
    sums: BTreeMap<String, String>,
    changes: Vec<(String, Option<String>)>,
    kept: Vec<String>,
    conflicts: Vec<String>,
    journal: Journal,
}

impl<'a> Destination<'a> {
    pub fn open(folder: &'a Path, force: bool) -> Result<Self, Failure> {
        if folder.exists() && !folder.is_dir() {
            return Err(Failure::Usage(format!(
                "{} is a file; give -o a folder",
                folder.display()
            )));
        }
        let text = fs::read_to_string(folder.join(SUMS)).unwrap_or_default();
        let entries = text.lines().filter_map(|line| line.split_once("  "));
        let is_inside =
            |path: &str| Path::new(path).components().all(|it| matches!(it, Component::Normal(_)));
        let sums = entries
            .filter(|(_, path)| is_inside(path))
            .map(|(sum, path)| (path.into(), sum.into()));
        let is_new = match fs::read_dir(folder) {
            Ok(mut entries) => entries.next().is_none(),
            // An empty path is the working folder, though it cannot be listed by that name.
            Err(cause) => cause.kind() == io::ErrorKind::NotFound && folder != Path::new(""),
        };
        Ok(Destination {
            folder,
            force,
            is_new,
            old_sums: sums.collect(),
            sums: BTreeMap::new(),
            changes: Vec::new(),
            kept: Vec::new(),
            conflicts: Vec::new(),
            journal: Journal::default(),
        })
    }

    /// That of the translated project that is here already.
    pub fn package_name(&self) -> Option<String> {
        let manifest = fs::read_to_string(self.folder.join("Cargo.toml")).ok()?;
        let mut lines = manifest.strip_prefix(MARK)?.lines();
        Some(lines.find_map(|line| line.strip_prefix("name = \"")?.strip_suffix('"'))?.to_owned())
    }

    pub fn add(&mut self, path: &str, text: &str) -> Result<(), Failure> {
        self.add_summed(path, text, sum(text.as_bytes()))
    }

    pub fn add_summed(&mut self, path: &str, text: &str, sum: String) -> Result<(), Failure> {
        self.sums.insert(path.to_owned(), sum);
        self.change(path, Some(text))
    }

    /// Returns the edited files that had no need to change, and were kept.
    pub fn finish(mut self) -> Result<Vec<String>, Failure> {
        let gone = self.old_sums.keys().filter(|&path| !self.sums.contains_key(path));
        Vec::from_iter(gone.cloned()).iter().try_for_each(|path| self.change(path, None))?;
        if !self.conflicts.is_empty() {
            return Err(self.refusal());
        }
        let lines = self.sums.iter().flat_map(|(path, sum)| [sum, "  ", path, "\n"]);
        let sums: String = [SUMS_HEADER].into_iter().chain(lines).collect();
        if self.is_new {
            self.journal.create(self.folder.join(SUMS), &sums)?;
        } else if self.read(SUMS)?.as_deref() != Some(sums.as_bytes()) {
            self.changes.push((SUMS.into(), Some(sums)));
        }
        self.journal.apply(self.folder, &self.changes)?;
        self.journal.commit();
        self.kept.sort();
        Ok(self.kept)
    }

    /// Settles what becomes of a file that is to hold `text`, or with none, is to go.
    fn change(&mut self, path: &str, text: Option<&str>) -> Result<(), Failure> {
        if let Some(text) = text.filter(|_| self.is_new) {
            return self.journal.create(self.folder.join(path), text);
        }
        let present = self.read(path)?;
        if present.as_deref() == text.map(str::as_bytes) {
            return Ok(());
        }
        let (recorded, new) = (self.old_sums.get(path), self.sums.get(path));
        match present.map(|bytes| sum(&bytes)).as_ref() {
            present if present == new => {}
            present @ Some(_) if present != recorded && (!self.force || text.is_none()) => {
                // Cargo itself brings the owner's lock file up to date, so it is never in the way.
                let is_kept = new.is_none() || new == recorded || path == LOCK;
                if is_kept { &mut self.kept } else { &mut self.conflicts }.push(path.to_owned());
            }
            _ => self.changes.push((path.to_owned(), text.map(str::to_owned))),
        }
        Ok(())
    }

    fn refusal(&mut self) -> Failure {
        let whose = if self.old_sums.is_empty() {
            "that cobol2rs did not write"
        } else {
            "that have been edited"
        };
        self.conflicts.sort();
        let line = |path| format!("  {}\n", self.folder.join(path).display());
        let conflicts: String = self.conflicts.iter().map(line).collect();
        Failure::Usage(format!(
            "the translation would overwrite files {whose}, so nothing was written:\n{conflicts}\
             Name another folder with -o, or pass --force. `cobol2rs diff` shows what would change."
        ))
    }

    fn read(&self, path: &str) -> Result<Option<Vec<u8>>, Failure> {
        let path = self.folder.join(path);
        match fs::read(&path) {
            Err(_) if !path.exists() => Ok(None),
            read => read.map(Some).cannot("read", &path),
        }
    }
}

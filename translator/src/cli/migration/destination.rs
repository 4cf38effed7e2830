//! Writes a project over an earlier one, sparing what people have edited.
//!
//! A file of checksums says what the last translation wrote. A file that still has its checksum is
//! the translator's to replace or remove. Any other is a person's.

use std::collections::BTreeMap;
use std::path::{Component, Path, PathBuf};
use std::{fs, io};

use tempfile::TempDir;

use crate::cli::failure::{Context, Failure};
use crate::cli::project::{MARK, Project};

const SUMS: &str = ".cobol2rs-sums";
const SUMS_HEADER: &str =
    "# What cobol2rs wrote, by which it knows what has been edited. Commit it.\n";

pub struct Destination<'a> {
    folder: &'a Path,
    sums: BTreeMap<String, String>,
}

impl<'a> Destination<'a> {
    pub fn open(folder: &'a Path) -> Result<Self, Failure> {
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
        Ok(Destination { folder, sums: sums.collect() })
    }

    /// That of the translated project that is here already.
    pub fn package_name(&self) -> Option<String> {
        let manifest = fs::read_to_string(self.folder.join("Cargo.toml")).ok()?;
        let mut lines = manifest.strip_prefix(MARK)?.lines();
        Some(lines.find_map(|line| line.strip_prefix("name = \"")?.strip_suffix('"'))?.to_owned())
    }

    /// Does all or nothing. Returns the edited files that had no need to change, and were kept.
    pub fn write(&self, project: Project, force: bool) -> Result<Vec<String>, Failure> {
        let mut files: BTreeMap<String, Option<String>> =
            self.sums.keys().map(|path| (path.clone(), None)).collect();
        files.extend(project.0.into_iter().map(|(path, text)| (path, Some(text))));

        let (mut changes, mut kept, mut conflicts) = (Vec::new(), Vec::new(), String::new());
        let mut sums = SUMS_HEADER.to_owned();
        for (path, text) in files {
            let (recorded, new) =
                (self.sums.get(&path), text.as_ref().map(|it| sum(it.as_bytes())));
            sums.extend(new.as_ref().map(|new| format!("{new}  {path}\n")));
            let present = self.read(&path)?.map(|bytes| sum(&bytes));
            match present {
                _ if present == new => {}
                Some(_) if present.as_ref() != recorded && (!force || text.is_none()) => {
                    if new.is_none() || new.as_ref() == recorded {
                        kept.push(path);
                    } else {
                        conflicts += &format!("  {}\n", self.folder.join(path).display());
                    }
                }
                _ => changes.push((path, text)),
            }
        }
        if !conflicts.is_empty() {
            let whose = if self.sums.is_empty() {
                "that cobol2rs did not write"
            } else {
                "that have been edited"
            };
            return Err(Failure::Usage(format!(
                "the translation would overwrite files {whose}, so nothing was written:\n{conflicts}\
                 Name another folder with -o, or pass --force. `cobol2rs diff` shows what would change."
            )));
        }
        if self.read(SUMS)?.as_deref() != Some(sums.as_bytes()) {
            changes.push((SUMS.into(), Some(sums)));
        }
        let mut journal = Journal::default();
        journal.apply(self.folder, &changes).inspect_err(|_| journal.undo())?;
        Ok(kept)
    }

    fn read(&self, path: &str) -> Result<Option<Vec<u8>>, Failure> {
        let path = self.folder.join(path);
        if path.exists() { fs::read(&path).map(Some).cannot("read", &path) } else { Ok(None) }
    }
}

/// FNV-1a, which never changes. Carriage returns do not count, since git may add them.
fn sum(bytes: &[u8]) -> String {
    let step = |sum: u64, &byte: &u8| (sum ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    format!(
        "{:016x}",
        bytes.iter().filter(|&&byte| byte != b'\r').fold(0xcbf2_9ce4_8422_2325, step)
    )
}

/// What has been done to the folder, so that it can be undone.
#[derive(Default)]
struct Journal {
    folders: Vec<PathBuf>,
    renames: Vec<(PathBuf, PathBuf)>,
    /// Holds the new files until all are written, and then the old ones.
    stage: Option<TempDir>,
}

impl Journal {
    /// A change is a path with its new text, or with none if it is to go.
    fn apply(
        &mut self,
        folder: &Path,
        changes: &[(String, Option<String>)],
    ) -> Result<(), Failure> {
        if changes.is_empty() {
            return Ok(());
        }
        self.create_folder(folder).cannot("create", folder)?;
        let stage = TempDir::with_prefix_in(".cobol2rs-", folder).cannot("write in", folder)?;
        let stage = self.stage.insert(stage).path().to_owned();
        let staged = |age: &str, index: usize| stage.join(format!("{age}-{index}"));
        for (index, (path, text)) in changes.iter().enumerate() {
            if let Some(text) = text {
                fs::write(staged("new", index), text).cannot("write", &folder.join(path))?;
            }
        }
        for (index, (path, text)) in changes.iter().enumerate() {
            let path = folder.join(path);
            if path.exists() {
                self.rename(&path, &staged("old", index)).cannot("replace", &path)?;
            }
            if text.is_some() {
                (self.create_folder(path.parent().unwrap_or(folder)))
                    .and_then(|()| self.rename(&staged("new", index), &path))
                    .cannot("write", &path)?;
            }
        }
        for (path, _) in changes.iter().filter(|(_, text)| text.is_none()) {
            // This fails, as it should, unless the last file of the folder has gone.
            _ = fs::remove_dir(folder.join(path).with_file_name(""));
        }
        Ok(())
    }

    fn create_folder(&mut self, folder: &Path) -> io::Result<()> {
        let missing =
            folder.ancestors().take_while(|it| !it.as_os_str().is_empty() && !it.exists());
        for folder in Vec::from_iter(missing).into_iter().rev() {
            fs::create_dir_all(folder)?;
            self.folders.push(folder.to_owned());
        }
        Ok(())
    }

    fn rename(&mut self, from: &Path, to: &Path) -> io::Result<()> {
        fs::rename(from, to).map(|()| self.renames.push((from.to_owned(), to.to_owned())))
    }

    fn undo(&mut self) {
        let failures =
            self.renames.iter().rev().filter(|(from, to)| fs::rename(to, from).is_err()).count();
        // An old file that could not be put back must not be deleted with the stage.
        if let Some(stage) = self.stage.take().filter(|_| failures > 0) {
            _ = stage.keep();
        }
        self.folders.iter().rev().for_each(|folder| _ = fs::remove_dir(folder));
    }
}

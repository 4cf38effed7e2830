//! Changes to a folder that are undone unless all of them succeed.

use std::fs::File;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::{fs, io};

use tempfile::TempDir;

use crate::cli::failure::{Context, Failure};

/// What has been done to the folder. Dropping it undoes that.
#[derive(Default)]
pub struct Journal {
    folders: Vec<PathBuf>,
    files: Vec<PathBuf>,
    renames: Vec<(PathBuf, PathBuf)>,
    /// Holds the new files until all are written, and then the old ones.
    stage: Option<TempDir>,
}

impl Journal {
    /// Writes a file that was not there.
    pub fn create(&mut self, path: PathBuf, text: &str) -> Result<(), Failure> {
        let written = self.create_parent(&path).and_then(|()| fs::write(&path, text));
        let written = written.cannot("write", &path);
        self.files.push(path);
        written
    }

    /// A change is a path below `folder` with its new text, or with none if it is to go.
    pub fn apply(
        &mut self,
        folder: &Path,
        changes: &[(String, Option<String>)],
    ) -> Result<(), Failure> {
        if changes.is_empty() {
            return Ok(());
        }
        let stage = TempDir::with_prefix_in(".cobol2rs-", folder).cannot("write in", folder)?;
        let stage = self.stage.insert(stage).path().to_owned();
        let staged = |age: &str, index: usize| stage.join(format!("{age}-{index}"));
        for (index, (path, text)) in changes.iter().enumerate() {
            if let Some(text) = text {
                let write = |mut file: File| {
                    file.write_all(text.as_bytes())?;
                    // It must be on the disk before the old file goes.
                    file.sync_all()
                };
                let written = File::create(staged("new", index)).and_then(write);
                written.cannot("write", &folder.join(path))?;
            }
        }
        for (index, (path, text)) in changes.iter().enumerate() {
            let path = folder.join(path);
            if path.exists() {
                self.rename(&path, &staged("old", index)).cannot("replace", &path)?;
            }
            if text.is_some() {
                (self.create_parent(&path))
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

    pub fn commit(mut self) {
        (self.folders, self.files, self.renames) = Default::default();
    }

    fn create_parent(&mut self, path: &Path) -> io::Result<()> {
        let is_missing = |folder: &&Path| {
            !folder.as_os_str().is_empty()
                && self.folders.last().is_none_or(|last| last.as_os_str() != folder.as_os_str())
                && !folder.exists()
        };
        for folder in Vec::from_iter(path.ancestors().skip(1).take_while(is_missing)).iter().rev() {
            fs::create_dir_all(folder)?;
            self.folders.push(folder.into());
        }
        Ok(())
    }

    fn rename(&mut self, from: &Path, to: &Path) -> io::Result<()> {
        fs::rename(from, to).map(|()| self.renames.push((from.to_owned(), to.to_owned())))
    }
}

impl Drop for Journal {
    fn drop(&mut self) {
        let failures =
            self.renames.iter().rev().filter(|(from, to)| fs::rename(to, from).is_err()).count();
        // An old file that could not be put back must not be deleted with the stage.
        if let Some(stage) = self.stage.take().filter(|_| failures > 0) {
            _ = stage.keep();
        }
        self.files.iter().for_each(|file| _ = fs::remove_file(file));
        self.folders.iter().rev().for_each(|folder| _ = fs::remove_dir(folder));
    }
}

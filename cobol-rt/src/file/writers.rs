//! The files that a run unit has open for writing, for COMMIT and for a signal.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::path::Path;
use std::sync::{Arc, Mutex, Weak};
use std::{io, mem};

use super::connector::Organization;
use super::error::{Attempt, Failure};
use super::{FileError, FileStatus};
use crate::unit::locked;
use crate::{Fault, Result, RunUnit};

#[derive(Default)]
pub(crate) struct Writers(Mutex<List>);

#[derive(Default)]
struct List {
    open: Vec<Writer>,
    /// Those that were opened for writing, closed after it or renamed since the last COMMIT.
    unsynced: BTreeSet<Arc<Path>>,
}

#[derive(Clone)]
pub(super) struct Writer {
    pub name: &'static str,
    pub path: Arc<Path>,
    pub organization: Weak<Mutex<dyn Organization>>,
}

/// A file to close, on whichever thread suits.
#[cfg(unix)]
pub(crate) struct Closing {
    /// It is a pipe or a device.
    pub may_block: bool,
    /// Gives the reason if it fails.
    pub run: Box<dyn FnOnce() -> Option<String> + Send>,
}

impl Writers {
    pub(super) fn add(&self, writer: Writer) {
        let mut list = locked(&self.0);
        list.open.retain(|other| other.organization.strong_count() > 0);
        list.unsynced.insert(Arc::clone(&writer.path));
        list.open.push(writer);
    }

    /// Has the next COMMIT sync the file at `path`, and its folder.
    pub(crate) fn note_change(&self, path: impl Into<Arc<Path>>) {
        locked(&self.0).unsynced.insert(path.into());
    }

    /// Does `step` to every file, even if some fail, and gives the first failure.
    pub(super) fn each(
        &self,
        operation: &'static str,
        step: impl Fn(&mut dyn Organization) -> Attempt<()>,
    ) -> Result<(), FileError> {
        // A copy, so that a signal's thread need not wait for a pipe to get the list.
        let open = locked(&self.0).open.clone();
        let attempts = open.iter().filter_map(|writer| {
            let organization = writer.organization.upgrade()?;
            let attempt = step(&mut *locked(&organization));
            Some(attempt.map_err(|why| writer.error(operation, why)))
        });
        attempts.fold(Ok(()), Result::and)
    }

    /// After this no file can be opened, and a statement on one that is closed never returns.
    #[cfg(unix)]
    pub(crate) fn close_for_good(&self) -> Vec<Closing> {
        let list = locked(&self.0);
        let closing = |writer: Writer| Closing {
            may_block: writer.path.starts_with("/dev/stdout") || is_special(&writer.path),
            run: Box::new(move || {
                let shared = writer.organization.upgrade()?;
                let mut organization = locked(&shared);
                let attempt = organization.close();
                mem::forget(organization);
                attempt.err().map(|why| writer.error("CLOSE", why).to_string())
            }),
        };
        let mut closings: Vec<Closing> = list.open.iter().cloned().map(closing).collect();
        closings.sort_by_key(|closing| closing.may_block);
        mem::forget(list);
        closings
    }

    /// A file's contents may be waiting even though it is closed, and so may its name.
    fn sync_paths(&self) -> Result<(), Fault> {
        let files = mem::take(&mut locked(&self.0).unsynced);
        let files: Vec<_> = files.iter().filter_map(|path| path.canonicalize().ok()).collect();
        let files = files.iter().filter(|path| path.is_file()).map(|path| path.as_path());
        let folders: BTreeSet<&Path> = files.clone().filter_map(Path::parent).collect();
        for path in files.chain(folders).filter(|_| cfg!(unix)) {
            // One that may be written but not read cannot be reached.
            let Ok(file) = File::open(path) else { continue };
            synced(file.sync_all()).map_err(|cause| {
                Fault::new(format!("COMMIT cannot sync \"{}\": {cause}", path.display()))
            })?;
        }
        Ok(())
    }
}

impl Writer {
    fn error(&self, operation: &'static str, why: Failure) -> FileError {
        FileError::new(operation, self.name, Some(Arc::clone(&self.path)), why)
    }
}

#[cfg(unix)]
fn is_special(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|metadata| !metadata.is_file())
}

/// Pipes, devices and some file systems have nothing to sync, and say so.
pub(crate) fn synced(outcome: io::Result<()>) -> io::Result<()> {
    use io::ErrorKind::{InvalidInput, Unsupported};
    outcome.or_else(|cause| match cause.kind() {
        InvalidInput | Unsupported => Ok(()),
        _ => Err(cause),
    })
}

impl RunUnit {
    /// `COMMIT`: waits until all that the run unit's programs have written is on the disk.
    #[track_caller]
    pub fn commit(&self) -> Result<()> {
        let writers = &self.outputs().writers;
        writers.each("COMMIT", |organization| organization.commit())?;
        writers.sync_paths()?;
        self.streams.sync()?;
        Ok(self.flush()?)
    }

    /// Has the files that another SELECT has just joined hand over what they hold.
    pub(super) fn share_streams(&self) -> Attempt<()> {
        let shared = self.outputs().writers.each("WRITE", |organization| organization.share());
        let failure = |error: FileError| match error.status() {
            FileStatus::FULL => Failure::because(FileStatus::FULL, error),
            _ => Failure::because(FileStatus::PERMANENT_ERROR, error),
        };
        shared.map_err(failure)
    }
}

#[cfg(test)]
mod tests {
    use crate::unit::locked;
    use crate::{OpenMode, RunUnit, SequentialFile, system};

    #[test]
    fn commit_syncs_what_was_closed_or_renamed_since_the_last() {
        let (folder, mut unit) = (tempfile::tempdir().unwrap(), RunUnit::new());
        let path = |name| format!("{}/{name}", folder.path().display());
        let commit = |unit: &RunUnit| {
            let list = locked(&unit.outputs().writers.0).unsynced.clone();
            unit.commit().unwrap();
            Vec::from_iter(list.iter().map(|path| path.file_name().unwrap().display().to_string()))
        };
        let mut file = SequentialFile::new("F", 1);
        file.open(&unit, OpenMode::Output, &*path("a")).unwrap();
        assert_eq!(commit(&unit), ["a"]);
        file.write("x").unwrap();
        file.close().unwrap();
        assert_eq!(commit(&unit), ["a"]);
        system::rename_file(&unit, &*path("a"), &*path("b"));
        system::copy_file(&unit, &*path("b"), &*path("c"));
        let mut handle = [0_u8; 4];
        system::create_file(&mut unit, &*path("d"), 2, &mut handle);
        assert_eq!(commit(&unit), ["b", "c", "d"]);
        system::close_file(&mut unit, &handle);
        assert_eq!(commit(&unit), ["d"]);
        assert!(commit(&unit).is_empty());
    }
}

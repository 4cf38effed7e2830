//! Replaces a file by one rename, so that a failure leaves the old one whole.

use std::fs::{self, File};
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{io, process};

/// `fill` writes the new file. Its folder is made if need be.
pub fn replace_file(path: &Path, fill: impl FnOnce(&mut File) -> io::Result<()>) -> io::Result<()> {
    static DRAFTS: AtomicUsize = AtomicUsize::new(0);

    // A device or a pipe is not ours to replace.
    if path.exists() && !path.is_file() {
        return fill(&mut File::options().write(true).open(path)?);
    }
    fs::create_dir_all(path.with_file_name(""))?;
    let (draft, mut file) = loop {
        let number = DRAFTS.fetch_add(1, Ordering::Relaxed);
        let draft = path.with_file_name(format!(".cobol2rs-{}-{number}", process::id()));
        match File::create_new(&draft) {
            Err(cause) if cause.kind() == io::ErrorKind::AlreadyExists => {}
            created => break (draft, created?),
        }
    };
    // Some file systems tell of a full disk only when asked to sync.
    let filled = fill(&mut file).and_then(|()| file.sync_all());
    drop(file);
    filled.and_then(|()| fs::rename(&draft, path)).inspect_err(|_| _ = fs::remove_file(&draft))
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use super::*;

    #[test]
    fn a_failure_leaves_the_old_file_and_nothing_else() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("made/file");
        replace_file(&path, |file| file.write_all(b"old")).unwrap();
        let fill =
            |file: &mut File| file.write_all(b"n").and(Err(io::ErrorKind::StorageFull.into()));
        assert_eq!(replace_file(&path, fill).unwrap_err().kind(), io::ErrorKind::StorageFull);
        assert_eq!(fs::read(&path).unwrap(), b"old");
        assert_eq!(fs::read_dir(folder.path().join("made")).unwrap().count(), 1);
    }
}

//! Opening a path, and sharing it: any number of readers, or one writer.

use std::cell::RefCell;
use std::fs::{File, OpenOptions, TryLockError};
use std::io;
use std::path::{Path, PathBuf};
use std::rc::{Rc, Weak};

use super::error::Attempt;
use super::{FileStatus, OpenMode};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Usage {
    /// From front to back.
    Stream,
    /// At any offset, through a cache that a second writer would contradict.
    Random,
}

/// An open file, device or pipe.
pub(super) struct Handle {
    pub file: File,
    _lock: Option<Rc<Lock>>,
}

impl Handle {
    /// Opens and locks `path`, and only then empties it for OUTPUT.
    pub fn open(path: &Path, mode: OpenMode, usage: Usage) -> Attempt<Self> {
        let mut options = OpenOptions::new();
        if usage != Usage::Stream {
            options.read(true);
        } else if let Some(file) = standard_stream(path) {
            return Ok(Self { file: file?, _lock: None });
        } else {
            options.read(!mode.only_writes()).append(mode == OpenMode::Extend);
        }
        let writes = mode != OpenMode::Input;
        let file = options.write(writes).create(writes).open(path)?;
        let metadata = file.metadata()?;
        if metadata.is_dir() {
            return Err(io::Error::from(io::ErrorKind::IsADirectory).into());
        }
        if !metadata.is_file() {
            return Ok(Self { file, _lock: None });
        }
        let lock = Lock::take(path, &file, writes, usage)?;
        // Some file systems flush a file at its close if it was ever truncated.
        if mode == OpenMode::Output && file.metadata()?.len() > 0 {
            file.set_len(0)?;
        }
        Ok(Self { file, _lock: Some(lock) })
    }
}

/// The process's own stream. Opened anew, a redirected one would be emptied or read twice.
#[cfg(unix)]
fn standard_stream(path: &Path) -> Option<io::Result<File>> {
    use std::os::fd::AsFd;
    let descriptor = match path.to_str()? {
        "/dev/stdin" => io::stdin().as_fd().try_clone_to_owned(),
        "/dev/stdout" => io::stdout().as_fd().try_clone_to_owned(),
        "/dev/stderr" => io::stderr().as_fd().try_clone_to_owned(),
        _ => return None,
    };
    Some(descriptor.map(File::from))
}

#[cfg(not(unix))]
fn standard_stream(_: &Path) -> Option<io::Result<File>> {
    None
}

/// A lock against other run units. The streams of one thread share it, because a program may have
/// one path open under two names.
struct Lock {
    path: PathBuf,
    file: File,
}

thread_local! {
    static LOCKS: RefCell<Vec<Weak<Lock>>> = const { RefCell::new(Vec::new()) };
}

impl Lock {
    fn take(path: &Path, file: &File, exclusive: bool, usage: Usage) -> Attempt<Rc<Self>> {
        let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        let held = LOCKS.with_borrow_mut(|locks| {
            locks.retain(|lock| lock.strong_count() > 0);
            locks.iter().filter_map(Weak::upgrade).find(|lock| lock.path == path)
        });
        let lock = match held.filter(|_| usage == Usage::Stream) {
            Some(lock) if !exclusive => return Ok(lock),
            Some(lock) => lock,
            None => {
                let lock = Rc::new(Self { path, file: file.try_clone()? });
                LOCKS.with_borrow_mut(|locks| locks.push(Rc::downgrade(&lock)));
                lock
            }
        };
        match if exclusive { lock.file.try_lock() } else { lock.file.try_lock_shared() } {
            Err(TryLockError::WouldBlock) => Err(FileStatus::IN_USE.into()),
            // A file system without locks is still usable.
            Ok(()) | Err(TryLockError::Error(_)) => Ok(lock),
        }
    }
}

impl Drop for Lock {
    fn drop(&mut self) {
        // A child process that is just starting may hold a copy of the descriptor.
        _ = self.file.unlock();
    }
}

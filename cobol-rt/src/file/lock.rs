//! A run unit's lock on a file, which all of its SELECTs for one sequential file share.

use std::cell::RefCell;
use std::fs::{File, TryLockError};
use std::io;
use std::path::Path;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, Weak};

use super::FileStatus;
use super::error::Attempt;

/// The locks on a run unit's sequential files.
#[derive(Default)]
pub(crate) struct Locks(RefCell<Vec<(Identity, Weak<Lock>)>>);

/// One connector's part in a lock.
pub(super) struct Share {
    lock: Arc<Lock>,
    writes: bool,
}

struct Lock {
    file: File,
    writers: AtomicUsize,
    /// How often REWRITE has changed bytes that a reader may have read ahead.
    changes: AtomicUsize,
}

impl Locks {
    pub(super) fn join(&self, path: &Path, file: &File, writes: bool) -> Attempt<Share> {
        let identity = identity(path, file)?;
        let mut locks = self.0.borrow_mut();
        locks.retain(|(_, lock)| lock.strong_count() > 0);
        let held = locks.iter().find(|(other, _)| *other == identity);
        let Some(lock) = held.and_then(|(_, lock)| lock.upgrade()) else {
            let share = Share::alone(file, writes)?;
            locks.push((identity, Arc::downgrade(&share.lock)));
            return Ok(share);
        };
        if writes && lock.writers.load(Relaxed) == 0 {
            // The system gives up the readers' lock before it tries for the writer's.
            lock.take(true).inspect_err(|_| _ = lock.take(false))?;
        }
        Ok(Share::of(lock, writes))
    }
}

impl Share {
    pub fn alone(file: &File, writes: bool) -> Attempt<Self> {
        let lock = Lock { file: file.try_clone()?, writers: 0.into(), changes: 0.into() };
        lock.take(writes)?;
        Ok(Self::of(Arc::new(lock), writes))
    }

    fn of(lock: Arc<Lock>, writes: bool) -> Self {
        lock.writers.fetch_add(writes.into(), Relaxed);
        Self { lock, writes }
    }

    /// Whether another SELECT has the file open too.
    #[inline]
    pub fn has_company(&self) -> bool {
        Arc::strong_count(&self.lock) > 1
    }

    #[inline]
    pub fn changes(&self) -> usize {
        self.lock.changes.load(Relaxed)
    }

    pub fn note_change(&self) {
        self.lock.changes.fetch_add(1, Relaxed);
    }
}

impl Drop for Share {
    fn drop(&mut self) {
        if self.writes && self.lock.writers.fetch_sub(1, Relaxed) == 1 && self.has_company() {
            // Only readers are left, so others may read too.
            _ = self.lock.take(false);
        }
    }
}

impl Lock {
    fn take(&self, exclusive: bool) -> Attempt<()> {
        match if exclusive { self.file.try_lock() } else { self.file.try_lock_shared() } {
            Err(TryLockError::WouldBlock) => Err(FileStatus::IN_USE.into()),
            // A file system without locks is still usable.
            Ok(()) | Err(TryLockError::Error(_)) => Ok(()),
        }
    }
}

impl Drop for Lock {
    fn drop(&mut self) {
        // A child process that is just starting may hold a copy of the descriptor.
        _ = self.file.unlock();
    }
}

/// What tells one file from another, whatever its name.
#[cfg(unix)]
type Identity = (u64, u64);
#[cfg(not(unix))]
type Identity = std::path::PathBuf;

#[cfg(unix)]
fn identity(_: &Path, file: &File) -> io::Result<Identity> {
    use std::os::unix::fs::MetadataExt;
    file.metadata().map(|metadata| (metadata.dev(), metadata.ino()))
}

#[cfg(not(unix))]
fn identity(path: &Path, _: &File) -> io::Result<Identity> {
    path.canonicalize()
}

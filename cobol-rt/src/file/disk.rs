//! Opening a path, and sharing it: any number of readers, or one writer.

use std::fs::{File, OpenOptions};
use std::io;
use std::path::Path;

use super::OpenMode;
use super::error::Attempt;
use super::lock::Share;
use super::writers::synced;
use crate::RunUnit;

#[derive(Clone, Copy)]
pub(super) enum Usage<'a> {
    /// From front to back. The streams of one run unit may share a file.
    Stream(&'a RunUnit),
    /// At any offset, through a cache that a second writer would contradict.
    Random,
}

/// An open file, device or pipe.
pub(super) struct Handle {
    pub file: File,
    /// `None` for a device or a pipe.
    pub share: Option<Share>,
}

impl Handle {
    /// Opens and locks `path`, and only then empties it for OUTPUT.
    pub fn open(path: &Path, mode: OpenMode, usage: Usage) -> Attempt<Self> {
        let writes = mode != OpenMode::Input;
        let mut options = OpenOptions::new();
        options.read(true).write(writes).create(writes);
        if let Usage::Stream(_) = usage {
            if let Some(file) = standard_stream(path) {
                return Ok(Self { file: file?, share: None });
            }
            // Two writers that both append cannot write over each other's records.
            let appends = mode == OpenMode::Extend || cfg!(unix) && mode == OpenMode::Output;
            options.read(!mode.only_writes()).append(appends);
        }
        let file = options.open(path)?;
        let metadata = file.metadata()?;
        if metadata.is_dir() {
            return Err(io::Error::from(io::ErrorKind::IsADirectory).into());
        }
        if !metadata.is_file() {
            return Ok(Self { file, share: None });
        }
        let share = match usage {
            Usage::Stream(unit) => {
                let share = unit.locks.join(path, &file, writes)?;
                if share.has_company() {
                    unit.share_streams()?;
                }
                share
            }
            Usage::Random => Share::alone(&file, writes)?,
        };
        // Some file systems flush a file at its close if it was ever truncated.
        if mode == OpenMode::Output && file.metadata()?.len() > 0 {
            file.set_len(0)?;
        }
        Ok(Self { file, share: Some(share) })
    }

    /// Waits until what was written is on the disk.
    pub fn sync(&self) -> io::Result<()> {
        if self.share.is_some() { synced(self.file.sync_data()) } else { Ok(()) }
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

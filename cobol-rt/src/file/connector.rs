//! The file connector: OPEN, CLOSE, and the statuses that follow from the order of statements.

use std::panic::Location;
use std::path::Path;
use std::sync::{Arc, Mutex};

use super::error::{Attempt, Failure};
use super::position::Direction;
use super::writers::Writer;
use super::{FileError, FileResult, FileStatus, name};
use crate::call::Outline;
use crate::unit::{LateFaults, Outputs, locked};
use crate::{Fault, RunUnit};

/// What a file is opened for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OpenMode {
    /// `OPEN INPUT`
    Input,
    /// `OPEN OUTPUT`
    Output,
    /// `OPEN I-O`
    InputOutput,
    /// `OPEN EXTEND`
    Extend,
}

impl OpenMode {
    pub(super) fn only_writes(self) -> bool {
        matches!(self, Self::Output | Self::Extend)
    }
}

/// What the SELECT and the FD say of any file.
#[derive(Clone, Copy, Default)]
pub(super) struct Description {
    pub name: &'static str,
    /// Present if the records vary in length.
    pub min_size: Option<usize>,
    pub max_size: usize,
    pub optional: bool,
    pub sequential_access: bool,
    pub openvms: bool,
}

impl Description {
    pub fn new(name: &'static str, max_size: usize) -> Self {
        Self { name, max_size, ..Self::default() }
    }

    pub fn allows(&self, length: usize) -> bool {
        (self.min_size.unwrap_or(self.max_size)..=self.max_size).contains(&length)
    }

    /// The part of `record` that is written; `length` is the DEPENDING ON item, if there is one.
    #[inline]
    pub fn written<'a>(&self, record: &'a [u8], length: Option<i64>) -> Attempt<&'a [u8]> {
        let length = length.map_or(record.len().min(self.max_size), |length| length as usize);
        if !self.allows(length) {
            return Err(self.bad_length(length as i64));
        }
        Ok(&record[..length.min(record.len())])
    }

    #[cold]
    fn bad_length(&self, length: i64) -> Failure {
        let (min, max) = (self.min_size.unwrap_or(self.max_size), self.max_size);
        let cause = format_args!("the record has {length} characters, not {min} to {max}");
        Failure::because(FileStatus::BAD_LENGTH, cause)
    }

    /// Copies as much of `record` as fits to the start of `area`, and gives that length.
    #[inline]
    pub fn deliver(&self, record: &[u8], area: &mut [u8]) -> usize {
        let length = record.len().min(self.max_size).min(area.len());
        area[..length].copy_from_slice(&record[..length]);
        length
    }

    /// The status of a READ that found a record of `length` bytes.
    pub fn read_status(&self, length: usize) -> FileStatus {
        if self.allows(length) { FileStatus::SUCCESS } else { FileStatus::WRONG_LENGTH }
    }
}

/// All that an organization needs for OPEN.
pub(super) struct Opening<'a> {
    pub unit: &'a RunUnit,
    pub path: &'a Path,
    pub mode: OpenMode,
    pub description: &'a Description,
}

/// One way of keeping records.
pub(super) trait Organization: Send + 'static {
    /// Opens the file, and creates it if the mode is not INPUT.
    fn open(&mut self, opening: &Opening<'_>) -> Attempt<()>;

    /// Waits until all that was written is on the disk.
    fn commit(&mut self) -> Attempt<()>;

    /// Stops holding records back, if another SELECT now has the same file open.
    fn share(&mut self) -> Attempt<()> {
        Ok(())
    }

    /// Leaves the file closed even if it fails.
    fn close(&mut self) -> Attempt<()>;
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Verb {
    Read(Direction),
    ReadByKey,
    Start,
    Write,
    Rewrite,
    Delete,
}

impl Verb {
    fn name(self) -> &'static str {
        match self {
            Self::Read(_) | Self::ReadByKey => "READ",
            Self::Start => "START",
            Self::Write => "WRITE",
            Self::Rewrite => "REWRITE",
            Self::Delete => "DELETE",
        }
    }
}

#[derive(Default)]
pub(super) struct Connector<O: Organization + Default> {
    pub description: Description,
    /// While the file is closed, or open for INPUT.
    pub organization: O,
    /// In its place while the file is open for writing, when COMMIT and signals must reach it.
    writer: Option<Arc<Mutex<O>>>,
    open: Option<Open>,
    /// The mode of the last OPEN, if it failed.
    refused_mode: Option<OpenMode>,
    closed_with_lock: bool,
    path: Option<Arc<Path>>,
}

struct Open {
    mode: OpenMode,
    /// An optional input file that is not there. The organization is left closed.
    absent: bool,
    just_read: bool,
    /// Some statement has reached a record.
    has_record: bool,
    /// For each `Direction`, whether a READ has nowhere to go from.
    lost: [bool; 2],
    outputs: Arc<Outputs>,
    /// For a CLOSE that fails when the file is dropped: where to tell of it, and of which OPEN.
    late_faults: LateFaults,
    opener: Option<Outline>,
    location: &'static Location<'static>,
}

impl<O: Organization + Default> Connector<O> {
    pub fn new(description: Description, organization: O) -> Self {
        Self {
            description,
            organization,
            writer: None,
            open: None,
            refused_mode: None,
            closed_with_lock: false,
            path: None,
        }
    }

    /// Works on the organization, wherever it is.
    #[inline]
    pub fn update<T>(&mut self, work: impl FnOnce(&mut O, &Description) -> T) -> T {
        let mut writer = self.writer.as_deref().map(locked);
        work(writer.as_deref_mut().unwrap_or(&mut self.organization), &self.description)
    }

    #[inline]
    pub fn ask<T>(&self, question: impl FnOnce(&O) -> T) -> T {
        question(self.writer.as_deref().map(locked).as_deref().unwrap_or(&self.organization))
    }

    pub fn mode(&self) -> Option<OpenMode> {
        self.open.as_ref().map(|open| open.mode).or(self.refused_mode)
    }

    #[track_caller]
    pub fn open(&mut self, unit: &RunUnit, mode: OpenMode, name: &[u8]) -> FileResult {
        let attempt = self.try_open(unit, mode, name);
        let attempt = attempt.map_err(|mut failure| {
            if self.description.openvms {
                failure.status = failure.status.on_openvms();
            }
            failure
        });
        self.refused_mode = attempt.is_err().then_some(mode);
        self.conclude("OPEN", attempt)
    }

    #[track_caller]
    fn try_open(&mut self, unit: &RunUnit, mode: OpenMode, name: &[u8]) -> Attempt {
        if self.open.is_some() {
            return Err(FileStatus::ALREADY_OPEN.into());
        }
        if self.closed_with_lock {
            return Err(FileStatus::CLOSED_WITH_LOCK.into());
        }
        self.find(unit, name);
        let path = self.path.as_ref().ok_or(FileStatus::BAD_NAME)?;
        let missing = mode != OpenMode::Output && !path.try_exists()?;
        if missing && !self.description.optional {
            return Err(FileStatus::MISSING.into());
        }
        let absent = missing && mode == OpenMode::Input;
        if !absent {
            self.organization.open(&Opening {
                unit,
                path,
                mode,
                description: &self.description,
            })?;
        }
        if mode != OpenMode::Input {
            let writer = Arc::new(Mutex::new(std::mem::take(&mut self.organization)));
            unit.outputs().writers.add(Writer {
                name: self.description.name,
                path: Arc::clone(path),
                organization: Arc::<Mutex<O>>::downgrade(&writer),
            });
            self.writer = Some(writer);
        }
        self.open = Some(Open {
            mode,
            absent,
            just_read: false,
            has_record: false,
            lost: [false; 2],
            outputs: Arc::clone(unit.outputs()),
            late_faults: unit.late_faults(),
            opener: unit.programs.running(),
            location: Location::caller(),
        });
        Ok(if missing { FileStatus::ABSENT } else { FileStatus::SUCCESS })
    }

    fn find(&mut self, unit: &RunUnit, name: &[u8]) {
        let variable = |variable: &str| unit.variable(variable);
        let path = match self.description.openvms {
            true => name::resolve_on_openvms(name, variable),
            false => name::resolve(name, variable),
        };
        self.path = path.map(Arc::from);
    }

    pub fn path(&self) -> &[u8] {
        self.path.as_deref().map_or(&[], |path| path.as_os_str().as_encoded_bytes())
    }

    pub fn delete_file(&mut self, unit: &RunUnit, name: &[u8]) -> FileResult {
        let attempt = self.try_delete_file(unit, name);
        self.conclude("DELETE FILE", attempt)
    }

    fn try_delete_file(&mut self, unit: &RunUnit, name: &[u8]) -> Attempt {
        if self.open.is_some() {
            return Err(FileStatus::ALREADY_OPEN.into());
        }
        if self.closed_with_lock {
            return Err(FileStatus::CLOSED_WITH_LOCK.into());
        }
        self.find(unit, name);
        let path = self.path.as_deref().ok_or(FileStatus::BAD_NAME)?;
        if !path.try_exists()? {
            return Err(FileStatus::MISSING.into());
        }
        // What another run unit is writing would be lost with the file.
        let file = path.is_file().then(|| std::fs::File::open(path).ok()).flatten();
        let _share = file.map(|file| unit.locks.join(path, &file, true)).transpose()?;
        std::fs::remove_file(path)?;
        Ok(FileStatus::SUCCESS)
    }

    /// A writer has the whole file to itself, so there are no record locks to give up.
    pub fn unlock(&mut self) -> FileResult {
        let attempt = match &self.open {
            _ if !self.description.openvms => Ok(FileStatus::SUCCESS),
            None => Err(FileStatus::UNLOCK_NOT_OPEN.into()),
            Some(open) if !open.has_record => Err(FileStatus::UNLOCK_NO_RECORD.into()),
            Some(_) => Ok(FileStatus::SUCCESS),
        };
        self.conclude("UNLOCK", attempt)
    }

    pub fn close(&mut self, with_lock: bool) -> FileResult {
        self.refused_mode = None;
        let attempt = match self.open.take() {
            None => Err(FileStatus::NOT_OPEN.into()),
            Some(open) => {
                self.closed_with_lock = with_lock;
                let attempt = self.update(|organization, _| organization.close());
                if let Some(writer) = self.writer.take() {
                    self.organization = std::mem::take(&mut locked(&writer));
                    self.path.iter().for_each(|path| open.outputs.writers.note_change(&**path));
                }
                // The mode still picks the USE procedure if this CLOSE fails.
                attempt.inspect_err(|_| self.refused_mode = Some(open.mode))
            }
        };
        self.conclude("CLOSE", attempt.map(|()| FileStatus::SUCCESS))
    }

    /// A disk has no reels, so the file stays open.
    pub fn close_reel(&mut self) -> FileResult {
        let attempt = match &mut self.open {
            None => Err(FileStatus::NOT_OPEN.into()),
            Some(open) => {
                open.just_read = false;
                Ok(FileStatus::NO_REEL)
            }
        };
        self.conclude("CLOSE", attempt)
    }

    pub fn commit(&mut self) -> FileResult {
        let attempt = self.update(|organization, _| organization.commit());
        self.conclude("COMMIT", attempt.map(|()| FileStatus::SUCCESS))
    }

    /// Runs `operation` if the file's state allows `verb`.
    #[inline]
    pub fn perform(
        &mut self,
        verb: Verb,
        operation: impl FnOnce(&mut O, &Description) -> Attempt,
    ) -> FileResult {
        let attempt = match self.refusal(verb) {
            Some(status) => Err(status.into()),
            None => self.update(operation),
        };
        if let Some(open) = &mut self.open {
            open.just_read = attempt.is_ok() && matches!(verb, Verb::Read(_) | Verb::ReadByKey);
            open.has_record |= attempt.is_ok();
            match verb {
                Verb::Read(direction) if attempt.is_err() => open.lost[direction as usize] = true,
                Verb::Read(_) | Verb::ReadByKey | Verb::Start => open.lost = [attempt.is_err(); 2],
                Verb::Write | Verb::Rewrite | Verb::Delete => {}
            }
        }
        self.conclude(verb.name(), attempt)
    }

    #[inline]
    fn refusal(&self, verb: Verb) -> Option<FileStatus> {
        use OpenMode::*;
        let sequential = self.description.sequential_access;
        let open_in = |modes: &[OpenMode]| self.open.as_ref().filter(|o| modes.contains(&o.mode));
        match verb {
            Verb::Read(_) | Verb::ReadByKey | Verb::Start => {
                let Some(open) = open_in(&[Input, InputOutput]) else {
                    return Some(FileStatus::NOT_READABLE);
                };
                match verb {
                    Verb::Read(way) if open.lost[way as usize] => Some(FileStatus::NO_POSITION),
                    Verb::Read(_) => open.absent.then_some(FileStatus::AT_END),
                    _ => open.absent.then_some(FileStatus::NOT_FOUND),
                }
            }
            Verb::Write => {
                let updating = !sequential && open_in(&[InputOutput]).is_some();
                let allowed = updating || open_in(&[Output, Extend]).is_some();
                (!allowed).then_some(FileStatus::NOT_WRITABLE)
            }
            Verb::Rewrite | Verb::Delete => match open_in(&[InputOutput]) {
                None => Some(FileStatus::NOT_UPDATABLE),
                Some(open) => (sequential && !open.just_read).then_some(FileStatus::NO_RECORD_READ),
            },
        }
    }

    #[inline]
    fn conclude(&self, operation: &'static str, attempt: Attempt) -> FileResult {
        attempt
            .map_err(|why| FileError::new(operation, self.description.name, self.path.clone(), why))
    }
}

impl<O: Organization + Default> Drop for Connector<O> {
    fn drop(&mut self) {
        let Some(Open { ref late_faults, opener, location, .. }) = self.open else { return };
        let late_faults = late_faults.clone();
        if let Err(error) = self.close(false) {
            let mut fault = Fault::at(&error.to_string(), location);
            opener.into_iter().for_each(|program| fault.place_in(program));
            late_faults.report(fault);
        }
    }
}

/// Gives a wrapper of a `Connector` the methods that files of every organization have.
macro_rules! connector_methods {
    ($file:ident) => {
        impl $file {
            /// `SELECT OPTIONAL`
            #[must_use]
            pub fn optional(mut self) -> Self {
                self.0.description.optional = true;
                self
            }

            /// Records vary in length, from `min_size` up.
            #[must_use]
            pub fn varying(mut self, min_size: usize) -> Self {
                self.0.description.min_size = Some(min_size);
                self
            }

            /// Follows HP COBOL: its file names, its statuses 91 to 95, and text as records.
            #[must_use]
            pub fn openvms(mut self) -> Self {
                self.0.description.openvms = true;
                self
            }

            /// `DELETE FILE`
            pub fn delete_file(
                &mut self,
                unit: &$crate::RunUnit,
                name: &(impl $crate::Alphanumeric + ?Sized),
            ) -> $crate::FileResult {
                self.0.delete_file(unit, name.as_bytes())
            }

            /// `UNLOCK`
            pub fn unlock(&mut self) -> $crate::FileResult {
                self.0.unlock()
            }

            /// The path of the last OPEN: `RMS-FILENAME`.
            pub fn path(&self) -> &$crate::Chars {
                $crate::Chars::new(self.0.path())
            }

            /// `OPEN`. The environment may map `name` to another path.
            #[inline]
            #[track_caller]
            pub fn open(
                &mut self,
                unit: &$crate::RunUnit,
                mode: $crate::OpenMode,
                name: &(impl $crate::Alphanumeric + ?Sized),
            ) -> $crate::FileResult {
                self.open_named(unit, mode, name.as_bytes())
            }

            #[track_caller]
            fn open_named(
                &mut self,
                unit: &$crate::RunUnit,
                mode: $crate::OpenMode,
                name: &[u8],
            ) -> $crate::FileResult {
                self.0.open(unit, mode, name)
            }

            /// `CLOSE`. A file that is dropped while open is closed too.
            pub fn close(&mut self) -> $crate::FileResult {
                self.0.close(false)
            }

            /// `CLOSE WITH LOCK`: the file cannot be opened again.
            pub fn close_with_lock(&mut self) -> $crate::FileResult {
                self.0.close(true)
            }

            /// Waits until what was written to this file is on the disk. It does nothing to a
            /// closed file. `COMMIT` is `RunUnit::commit`.
            pub fn commit(&mut self) -> $crate::FileResult {
                self.0.commit()
            }

            /// The mode that the file is open in, or that of an OPEN or CLOSE that just failed.
            pub fn mode(&self) -> Option<$crate::OpenMode> {
                self.0.mode()
            }

            /// The length of the record last read.
            #[inline]
            pub fn record_length(&self) -> i64 {
                self.0.ask(|file| file.record_length as i64)
            }
        }
    };
}

pub(super) use connector_methods;

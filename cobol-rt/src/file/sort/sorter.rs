//! The input half of a sort: from records to runs, within the memory budget.

use std::fs::{self, File, OpenOptions};
use std::hash::{BuildHasher, RandomState};
use std::io;
use std::path::{Path, PathBuf};
use std::thread::{self, JoinHandle};

use super::SortKey;
use super::batch::{Batch, Layout};
use super::merge::{Merged, Run, joined};
use crate::file::budget::budget;
use crate::file::error::{Attempt, Failure};
use crate::{FileStatus, RunUnit};

const BATCH_SIZE: usize = 2 << 20;
/// Ordering an item takes more memory than a tiny one does, so their number is limited too.
const BATCH_COUNT: usize = 1 << 16;
/// This many temporary files of one generation are merged into one of the next.
const FAN_IN: usize = 32;

pub(super) struct Sorter {
    keys: Vec<SortKey>,
    layout: Layout,
    batch_size: usize,
    most_runs: usize,
    folder: PathBuf,
    batch: Batch,
    helper: Option<Helper>,
    /// The oldest runs, each with its generation.
    spilled: Vec<(File, u32)>,
    runs: Vec<Vec<u8>>,
    /// The memory of runs that were spilled.
    spare_runs: Vec<Vec<u8>>,
}

/// A thread that is sorting a batch.
struct Helper {
    thread: JoinHandle<(Batch, Vec<u8>)>,
    /// Where in `runs` its run belongs.
    place: usize,
}

impl Sorter {
    pub fn new(unit: &RunUnit, keys: &[SortKey], fixed_size: Option<usize>) -> Self {
        let budget = budget(unit, "COB_SORT_MEMORY");
        let batch_size = BATCH_SIZE.min(budget / 16);
        let folder = unit.variable("TMPDIR").filter(|folder| !folder.is_empty());
        Self {
            keys: keys.to_vec(),
            layout: Layout::new(keys, fixed_size),
            batch_size,
            // The rest of the budget is for two batches and their orders.
            most_runs: budget / batch_size - 6,
            folder: folder.map_or_else(std::env::temp_dir, PathBuf::from),
            batch: Batch::default(),
            helper: None,
            spilled: Vec::new(),
            runs: Vec::new(),
            spare_runs: Vec::new(),
        }
    }

    #[inline]
    pub fn push(&mut self, record: &[u8], length: usize) -> Attempt<()> {
        let overflows = self.batch.size() + self.layout.item_size(length) > self.batch_size;
        if overflows && self.batch.count() > 0 || self.batch.count() == BATCH_COUNT {
            self.end_batch().map_err(|error| self.failure(&error))?;
        }
        self.batch.push(self.layout, &self.keys, record, length);
        Ok(())
    }

    pub fn finish(mut self) -> Attempt<Merged> {
        self.sort_batch_here();
        self.await_helper();
        let spilled = self.spilled.into_iter().map(|(file, _)| Run::on_disk(file));
        let runs = spilled.chain(self.runs.into_iter().map(Run::in_memory));
        Ok(Merged::new(self.layout, runs.collect())?)
    }

    #[cold]
    fn end_batch(&mut self) -> io::Result<()> {
        if self.helper.as_ref().is_some_and(|helper| !helper.thread.is_finished()) {
            self.sort_batch_here();
        } else {
            let empty = self.await_helper();
            let mut batch = std::mem::replace(&mut self.batch, empty);
            let (layout, mut run) = (self.layout, self.spare_runs.pop().unwrap_or_default());
            let thread = thread::Builder::new().spawn(move || {
                batch.drain_sorted(layout, &mut run);
                (batch, run)
            })?;
            self.helper = Some(Helper { thread, place: self.runs.len() });
            self.runs.push(Vec::new());
        }
        if self.runs.len() >= self.most_runs { self.spill() } else { Ok(()) }
    }

    fn sort_batch_here(&mut self) {
        let mut run = self.spare_runs.pop().unwrap_or_default();
        self.batch.drain_sorted(self.layout, &mut run);
        self.runs.push(run);
    }

    /// Puts the helper's run in its place, and gives an empty batch.
    fn await_helper(&mut self) -> Batch {
        let Some(Helper { thread, place }) = self.helper.take() else { return Batch::default() };
        let batch;
        (batch, self.runs[place]) = joined(thread);
        batch
    }

    fn spill(&mut self) -> io::Result<()> {
        self.await_helper();
        let runs = self.runs.drain(..).map(Run::in_memory).collect();
        let mut file = temporary_file(&self.folder)?;
        self.spare_runs = Merged::new(self.layout, runs)?.save(&mut file)?;
        self.spilled.push((file, 0));
        while let Some(first) = self.spilled.len().checked_sub(FAN_IN)
            && let generation = self.spilled[first].1
            && self.spilled.last().is_some_and(|last| last.1 == generation)
        {
            let runs = self.spilled.drain(first..).map(|(file, _)| Run::on_disk(file)).collect();
            let mut file = temporary_file(&self.folder)?;
            Merged::new(self.layout, runs)?.save(&mut file)?;
            self.spilled.push((file, generation + 1));
        }
        Ok(())
    }

    fn failure(&self, error: &io::Error) -> Failure {
        let cause = format_args!("cannot keep work files in {}: {error}", self.folder.display());
        Failure::because(FileStatus::PERMANENT_ERROR, cause)
    }
}

/// A file without a name, which the system frees however the process ends.
fn temporary_file(folder: &Path) -> io::Result<File> {
    let path = folder.join(format!("cobol-sort-{:016x}", RandomState::new().hash_one(())));
    let mut options = OpenOptions::new();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    let file = options.read(true).write(true).create_new(true).open(&path)?;
    fs::remove_file(path)?;
    Ok(file)
}

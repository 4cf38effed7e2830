//! The output half of a sort: merging runs, on a thread of its own.

use std::fs::File;
use std::io::{self, Read, Seek, Write};
use std::sync::mpsc::{self, Receiver, SyncSender};
use std::thread::{self, JoinHandle};

use super::batch::Layout;

/// Merged items travel, and lie on disk, in blocks of about this size.
const BLOCK_SIZE: usize = 128 << 10;
const BLOCKS_IN_FLIGHT: usize = 8;

/// Items in order.
pub(super) struct Run {
    block: Vec<u8>,
    /// Where in `block` the next item is.
    at: usize,
    /// The further blocks, each behind its size. An empty one ends them.
    file: Option<File>,
}

impl Run {
    pub fn in_memory(block: Vec<u8>) -> Self {
        Self { block, at: 0, file: None }
    }

    pub fn on_disk(file: File) -> Self {
        Self { block: Vec::new(), at: 0, file: Some(file) }
    }

    #[inline]
    fn rest(&self) -> &[u8] {
        &self.block[self.at..]
    }

    /// The first bytes of the next item's key, or `None` if there is no item.
    #[inline]
    fn peek(&mut self, key_size: usize) -> io::Result<Option<u128>> {
        if self.rest().is_empty() && !self.load()? {
            return Ok(None);
        }
        let (rest, size) = (self.rest(), key_size.min(PREFIX));
        Ok(Some(match rest.first_chunk() {
            Some(&bytes) => u128::from_be_bytes(bytes) >> 8 >> (8 * (15 - size)),
            None => rest[..size].iter().fold(0, |sum, &byte| sum << 8 | u128::from(byte)),
        }))
    }

    #[cold]
    fn load(&mut self) -> io::Result<bool> {
        let Some(file) = &mut self.file else { return Ok(false) };
        let mut size = [0; size_of::<usize>()];
        file.read_exact(&mut size)?;
        self.block.resize(usize::from_ne_bytes(size), 0);
        self.at = 0;
        file.read_exact(&mut self.block)?;
        Ok(!self.block.is_empty())
    }
}

/// The items of several runs, in order.
pub(super) struct Merged {
    layout: Layout,
    current: Run,
    /// Absent if there was only one run.
    merger: Option<Merger>,
}

struct Merger {
    full: Receiver<Vec<u8>>,
    empty: mpsc::Sender<Vec<u8>>,
    thread: JoinHandle<io::Result<Vec<Run>>>,
}

impl Merged {
    pub fn new(layout: Layout, mut runs: Vec<Run>) -> io::Result<Self> {
        if let [Run { file: None, .. }] = runs[..] {
            return Ok(Self { layout, current: runs.remove(0), merger: None });
        }
        let (send_full, full) = mpsc::sync_channel(BLOCKS_IN_FLIGHT);
        let (empty, receive_empty) = mpsc::channel();
        let thread = thread::Builder::new()
            .spawn(move || merge(layout, &mut runs, &send_full, &receive_empty).map(|()| runs))?;
        let merger = Some(Merger { full, empty, thread });
        Ok(Self { layout, current: Run::in_memory(Vec::new()), merger })
    }

    #[inline]
    pub fn next_record(&mut self) -> io::Result<Option<&[u8]>> {
        if self.current.rest().is_empty() && !self.next_block() {
            return self.finish().map(|_| None);
        }
        let item = self.layout.first_item(&self.current.block[self.current.at..]);
        self.current.at += item.len();
        Ok(Some(self.layout.record(item)))
    }

    /// Makes `file` a run of all the items, and gives back the memory of the runs.
    pub fn save(mut self, file: &mut File) -> io::Result<Vec<Vec<u8>>> {
        while !self.current.rest().is_empty() || self.next_block() {
            let block = &self.current.block;
            file.write_all(&block.len().to_ne_bytes())?;
            file.write_all(block)?;
            self.current.at = block.len();
        }
        file.write_all(&0_usize.to_ne_bytes())?;
        file.rewind()?;
        Ok(self.finish()?.into_iter().map(|run| run.block).collect())
    }

    #[cold]
    fn next_block(&mut self) -> bool {
        let Some(merger) = &self.merger else { return false };
        let Ok(block) = merger.full.recv() else { return false };
        // The thread takes no block back once it has sent its last.
        _ = merger.empty.send(std::mem::replace(&mut self.current, Run::in_memory(block)).block);
        true
    }

    /// Stops the thread, whether or not it is done.
    fn finish(&mut self) -> io::Result<Vec<Run>> {
        let Some(Merger { full, thread, .. }) = self.merger.take() else { return Ok(Vec::new()) };
        drop(full);
        joined(thread)
    }
}

impl Drop for Merged {
    fn drop(&mut self) {
        // A failure here could only concern items that nobody asked for.
        _ = self.finish();
    }
}

pub(super) fn joined<T>(thread: JoinHandle<T>) -> T {
    thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
}

/// A contestant is this many bytes of a run's next key, above the run's number.
const PREFIX: usize = 13;
const NUMBER_BITS: usize = 128 - 8 * PREFIX;
/// The contestant of a run that has ended.
const ENDED: u128 = u128::MAX;

/// A tournament in which each node keeps the loser of its match, so that the winner's successor
/// plays only along the path from its run to the root.
fn merge(
    layout: Layout,
    runs: &mut [Run],
    full: &SyncSender<Vec<u8>>,
    empty: &Receiver<Vec<u8>>,
) -> io::Result<()> {
    let number = |contestant: u128| contestant as usize & ((1 << NUMBER_BITS) - 1);
    let enter = |runs: &mut [Run], number: usize| {
        let prefix = runs[number].peek(layout.key_size)?;
        io::Result::Ok(prefix.map_or(ENDED, |prefix| prefix << NUMBER_BITS | number as u128))
    };
    // The winner and the loser.
    let play = |runs: &[Run], left: u128, right: u128| {
        let mut left_wins = left < right;
        if layout.key_size > PREFIX
            && (left ^ right) >> NUMBER_BITS == 0
            && left.max(right) != ENDED
        {
            let tail = |contestant| &runs[number(contestant)].rest()[PREFIX..layout.key_size];
            left_wins = tail(left).cmp(tail(right)).then(left.cmp(&right)).is_lt();
        }
        std::hint::select_unpredictable(left_wins, (left, right), (right, left))
    };

    let count = runs.len();
    let (mut winners, mut losers) = (vec![ENDED; 2 * count], vec![ENDED; count]);
    for number in 0..count {
        winners[count + number] = enter(runs, number)?;
    }
    for node in (1..count).rev() {
        (winners[node], losers[node]) = play(runs, winners[2 * node], winners[2 * node + 1]);
    }

    let mut winner = winners[1];
    while winner != ENDED {
        let mut block = empty.try_recv().unwrap_or_default();
        block.clear();
        while winner != ENDED && block.len() < BLOCK_SIZE {
            let source = number(winner);
            let item = layout.first_item(runs[source].rest());
            block.extend_from_slice(item);
            runs[source].at += item.len();
            winner = enter(runs, source)?;
            let mut node = (count + source) / 2;
            while node > 0 {
                (winner, losers[node]) = play(runs, winner, losers[node]);
                node /= 2;
            }
        }
        if full.send(block).is_err() {
            break;
        }
    }
    Ok(())
}

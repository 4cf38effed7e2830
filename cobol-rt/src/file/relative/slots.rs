//! The slots of a relative file, behind a cache.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::ops::Range;

use crate::FileStatus;
use crate::file::disk::Handle;
use crate::file::error::{Attempt, Failure};
use crate::file::framing::Slot;

const BLOCK_SIZE: usize = 8 << 10;
const CACHE_SIZE: usize = 128 << 20;

#[derive(Default)]
pub(super) struct Slots {
    handle: Option<Handle>,
    slot_size: usize,
    slots_per_block: usize,
    /// The slots up to the last that was ever written.
    count: i64,
    /// The size of the file, which lags behind `count`.
    disk_size: u64,
    /// Block `n` can only be at `n` modulo `capacity`.
    cache: Vec<Block>,
    capacity: usize,
    /// Whether a slot has changed since the last COMMIT.
    is_unsynced: bool,
}

#[derive(Default)]
struct Block {
    offset: u64,
    /// Empty until the block is loaded.
    bytes: Vec<u8>,
    changed: Option<Range<usize>>,
}

impl Slots {
    pub fn new(handle: Handle, max_size: usize) -> Attempt<Self> {
        let (disk_size, slot_size) = (handle.file.metadata()?.len(), Slot::HEADER + max_size);
        if disk_size % slot_size as u64 != 0 {
            let cause = format_args!("this is not a relative file of {max_size}-byte records");
            return Err(Failure::because(FileStatus::MISMATCH, cause));
        }
        let slots_per_block = (BLOCK_SIZE / slot_size).max(1);
        Ok(Self {
            handle: Some(handle),
            slot_size,
            slots_per_block,
            count: (disk_size / slot_size as u64) as i64,
            disk_size,
            cache: Vec::new(),
            capacity: CACHE_SIZE.div_ceil(slots_per_block * slot_size),
            is_unsynced: false,
        })
    }

    pub fn count(&self) -> i64 {
        self.count
    }

    /// The length of record `number`, and all the room that it has.
    pub fn get(&mut self, number: i64) -> Attempt<Option<(usize, &[u8])>> {
        if !(1..=self.count.min(Slot::LAST)).contains(&number) {
            return Ok(None);
        }
        let (block, slot) = self.load(number)?;
        Ok(Slot::split(&block.bytes[slot]))
    }

    pub fn first_occupied(&mut self, numbers: impl Iterator<Item = i64>) -> Attempt<Option<i64>> {
        for number in numbers {
            if self.get(number)?.is_some() {
                return Ok(Some(number));
            }
        }
        Ok(None)
    }

    /// Keeps all of `area` that fits, even past `length`, as GnuCOBOL does.
    pub fn put(&mut self, number: i64, area: &[u8], length: usize) -> Attempt<()> {
        if length == 0 {
            return Err(FileStatus::BAD_LENGTH.into());
        }
        let (header, room) = self.change(number)?.split_at_mut(Slot::HEADER);
        header.copy_from_slice(&Slot::header(length));
        crate::text::move_left(room, area);
        self.count = self.count.max(number);
        Ok(())
    }

    pub fn clear(&mut self, number: i64) -> Attempt<()> {
        self.change(number)?[..Slot::HEADER].fill(0);
        Ok(())
    }

    pub fn flush(&mut self) -> Attempt<()> {
        let Some(Handle { file, .. }) = &self.handle else { return Ok(()) };
        Ok(self.cache.iter_mut().try_for_each(|block| block.save(file, &mut self.disk_size))?)
    }

    pub fn commit(&mut self) -> Attempt<()> {
        self.flush()?;
        let is_unsynced = std::mem::take(&mut self.is_unsynced);
        Ok(self.handle.iter().filter(|_| is_unsynced).try_for_each(Handle::sync)?)
    }

    fn change(&mut self, number: i64) -> Attempt<&mut [u8]> {
        self.is_unsynced = true;
        let (block, slot) = self.load(number)?;
        let changed = block.changed.get_or_insert(slot.clone());
        *changed = changed.start.min(slot.start)..changed.end.max(slot.end);
        Ok(&mut block.bytes[slot])
    }

    /// The block that holds slot `number`, and where in it the slot is.
    fn load(&mut self, number: i64) -> Attempt<(&mut Block, Range<usize>)> {
        let mut file = &self.handle.as_ref().ok_or(FileStatus::NOT_OPEN)?.file;
        let size = self.slots_per_block * self.slot_size;
        // A record number fits 32 bits, and to divide 64 takes three times as long.
        let (index, per_block) = (number as u32 - 1, self.slots_per_block as u32);
        let (block_number, slot) = (index / per_block, (index % per_block) as usize);
        let place = (block_number % self.capacity as u32) as usize;
        let offset = u64::from(block_number) * size as u64;
        if place >= self.cache.len() {
            self.cache.resize_with(place + 1, Block::default);
        }
        let block = &mut self.cache[place];
        if block.offset != offset || block.bytes.is_empty() {
            block.save(file, &mut self.disk_size)?;
            let mut bytes = std::mem::take(&mut block.bytes);
            let on_disk = self.disk_size.saturating_sub(offset).min(size as u64) as usize;
            bytes.resize(size, 0);
            bytes[on_disk..].fill(0);
            if on_disk > 0 {
                file.seek(SeekFrom::Start(offset))?;
                file.read_exact(&mut bytes[..on_disk])?;
            }
            (block.offset, block.bytes) = (offset, bytes);
        }
        Ok((block, slot * self.slot_size..(slot + 1) * self.slot_size))
    }
}

impl Block {
    fn save(&mut self, mut file: &File, disk_size: &mut u64) -> io::Result<()> {
        let Some(changed) = self.changed.take() else { return Ok(()) };
        let end = self.offset + changed.end as u64;
        // Growing first keeps the size a whole number of slots, even if the write is cut short.
        if end > *disk_size {
            file.set_len(end)?;
            *disk_size = end;
        }
        file.seek(SeekFrom::Start(self.offset + changed.start as u64))?;
        file.write_all(&self.bytes[changed])
    }
}

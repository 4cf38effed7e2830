//! `ORGANIZATION RELATIVE`.

mod slots;

use std::ops::Bound;

use slots::Slots;

use super::connector::{Connector, Description, Opening, Organization, Verb};
use super::disk::{Handle, Usage};
use super::error::Attempt;
use super::framing::Slot;
use super::position::{Direction, Position, keyed_methods};
use super::{FileResult, FileStatus, KeyRelation, OpenMode};
use crate::{Alphanumeric, Storage};

/// `ORGANIZATION IS RELATIVE`: records found by their number, from 1.
///
/// In sequential access, WRITE, REWRITE and DELETE ignore their `key`.
#[derive(Default)]
pub struct RelativeFile(Connector<Relative>);

keyed_methods!(RelativeFile);

impl RelativeFile {
    /// The digits of the `RELATIVE KEY`. A longer record number is status 14 or 24.
    #[must_use]
    pub fn key_digits(mut self, digits: u32) -> Self {
        self.0.organization.key_limit = 10_i64.checked_pow(digits);
        self
    }

    /// The number of the record last read or written.
    #[inline]
    pub fn key(&self) -> i64 {
        self.0.ask(|file| file.key)
    }

    /// `READ` by number.
    #[inline]
    pub fn read(&mut self, area: &mut (impl Storage + ?Sized), key: i64) -> FileResult {
        self.read_numbered(area.as_bytes_mut(), key)
    }

    fn read_numbered(&mut self, area: &mut [u8], key: i64) -> FileResult {
        self.0.perform(Verb::ReadByKey, |file, description| file.read(description, key, area))
    }

    /// `WRITE`
    #[inline]
    pub fn write(&mut self, record: &(impl Alphanumeric + ?Sized), key: i64) -> FileResult {
        self.put(Verb::Write, record.as_bytes(), key, None)
    }

    /// `WRITE` of as many characters as the `DEPENDING ON` item says.
    #[inline]
    pub fn write_varying(
        &mut self,
        record: &(impl Alphanumeric + ?Sized),
        key: i64,
        length: i64,
    ) -> FileResult {
        self.put(Verb::Write, record.as_bytes(), key, Some(length))
    }

    /// `REWRITE`
    #[inline]
    pub fn rewrite(&mut self, record: &(impl Alphanumeric + ?Sized), key: i64) -> FileResult {
        self.put(Verb::Rewrite, record.as_bytes(), key, None)
    }

    /// `REWRITE` of as many characters as the `DEPENDING ON` item says.
    #[inline]
    pub fn rewrite_varying(
        &mut self,
        record: &(impl Alphanumeric + ?Sized),
        key: i64,
        length: i64,
    ) -> FileResult {
        self.put(Verb::Rewrite, record.as_bytes(), key, Some(length))
    }

    fn put(&mut self, verb: Verb, record: &[u8], key: i64, length: Option<i64>) -> FileResult {
        self.0.perform(verb, |file, description| {
            let length = description.written(record, length)?.len();
            let number = match verb {
                Verb::Write => file.vacant(description, key)?,
                _ => file.occupied(description, key)?,
            };
            file.slots.put(number, record, length)?;
            file.key = number;
            Ok(FileStatus::SUCCESS)
        })
    }

    /// `DELETE`
    pub fn delete(&mut self, key: i64) -> FileResult {
        self.0.perform(Verb::Delete, |file, description| {
            let number = file.occupied(description, key)?;
            file.slots.clear(number)?;
            Ok(FileStatus::SUCCESS)
        })
    }

    /// `START`
    pub fn start(&mut self, relation: KeyRelation, key: i64) -> FileResult {
        self.0.perform(Verb::Start, |file, _| {
            let found = if relation == KeyRelation::Equal {
                file.slots.get(key)?.map(|_| key)
            } else {
                let (bound, direction) = relation.search(key, key);
                file.search(bound, direction)?
            };
            (file.current, file.position) = (found.ok_or(FileStatus::NOT_FOUND)?, Position::Found);
            Ok(FileStatus::SUCCESS)
        })
    }
}

#[derive(Default)]
struct Relative {
    slots: Slots,
    /// The least number that does not fit the RELATIVE KEY.
    key_limit: Option<i64>,
    key: i64,
    record_length: usize,
    position: Position,
    /// The record that `position` refers to.
    current: i64,
    /// The record after which a sequential WRITE goes.
    last: i64,
}

impl Organization for Relative {
    fn open(&mut self, &Opening { path, mode, description, .. }: &Opening<'_>) -> Attempt<()> {
        let mut slots = Slots::new(Handle::open(path, mode, Usage::Random)?, description.max_size)?;
        self.last = 0;
        if mode == OpenMode::Extend {
            self.last = slots.first_occupied((1..=slots.count()).rev())?.unwrap_or(0);
        }
        (self.slots, self.position) = (slots, Position::Beginning);
        Ok(())
    }

    fn commit(&mut self) -> Attempt<()> {
        self.slots.commit()
    }

    fn close(&mut self) -> Attempt<()> {
        std::mem::take(&mut self.slots).flush()
    }
}

impl Relative {
    fn read_toward(
        &mut self,
        description: &Description,
        direction: Direction,
        area: &mut [u8],
    ) -> Attempt {
        let found = match self.position.bound(self.current, direction) {
            Some(bound) => self.search(bound, direction)?,
            None => None,
        };
        match found {
            Some(number) if self.fits_key(number) => self.read(description, number, area),
            Some(_) => Err(FileStatus::NUMBER_TOO_LONG.into()),
            None => {
                self.position = Position::end(direction);
                Err(FileStatus::AT_END.into())
            }
        }
    }

    fn read(&mut self, description: &Description, number: i64, area: &mut [u8]) -> Attempt {
        let (length, bytes) = self.slots.get(number)?.ok_or(FileStatus::NOT_FOUND)?;
        self.record_length = description.deliver(bytes, area).min(length);
        (self.key, self.current, self.position) = (number, number, Position::Read);
        Ok(description.read_status(length))
    }

    fn search(&mut self, from: Bound<i64>, direction: Direction) -> Attempt<Option<i64>> {
        let count = self.slots.count();
        let start = |step, end| match from {
            Bound::Included(number) => number,
            Bound::Excluded(number) => number.saturating_add(step),
            Bound::Unbounded => end,
        };
        match direction {
            Direction::Next => self.slots.first_occupied(start(1, 1).max(1)..=count),
            Direction::Previous => {
                self.slots.first_occupied((1..=start(-1, count).min(count)).rev())
            }
        }
    }

    /// The slot that a WRITE fills.
    fn vacant(&mut self, description: &Description, key: i64) -> Attempt<i64> {
        let number = if description.sequential_access { self.last + 1 } else { key };
        if !(1..=Slot::LAST).contains(&number) || !self.fits_key(number) {
            return Err(FileStatus::KEY_OUT_OF_BOUNDS.into());
        }
        if self.slots.get(number)?.is_some() {
            return Err(FileStatus::DUPLICATE_KEY.into());
        }
        self.last = number;
        Ok(number)
    }

    /// The slot that a REWRITE or DELETE changes.
    fn occupied(&mut self, description: &Description, key: i64) -> Attempt<i64> {
        let number = if description.sequential_access { self.current } else { key };
        Ok(self.slots.get(number)?.map(|_| number).ok_or(FileStatus::NOT_FOUND)?)
    }

    fn fits_key(&self, number: i64) -> bool {
        self.key_limit.is_none_or(|limit| number < limit)
    }
}

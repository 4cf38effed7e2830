//! Any item as its bytes: group moves, reference modification and REDEFINES.

use std::ops::{Deref, DerefMut};

use bytemuck::{Pod, Zeroable};

use crate::call::stack::count_on_heap;
use crate::stray::ADVICE;
use crate::{Chars, DataError, Fault, TextBuf};

/// Anything that can be read as characters: a literal, a field or a whole record.
///
/// Positions count from 1, as in COBOL. One that is out of range is a run-time fault.
pub trait Alphanumeric {
    /// The item's storage.
    fn as_bytes(&self) -> &[u8];

    /// `LENGTH OF`
    #[inline]
    fn length(&self) -> i64 {
        self.as_bytes().len() as i64
    }

    /// The item as characters, which compare as if padded with spaces.
    #[inline]
    fn text(&self) -> &Chars {
        Chars::new(self.as_bytes())
    }

    /// `ITEM (start:length)`
    #[inline]
    #[track_caller]
    fn part(&self, start: i64, length: i64) -> &Chars {
        let bytes = self.as_bytes();
        Chars::new(&bytes[part_range(bytes.len(), start, length)])
    }

    /// `ITEM (start:)`
    #[inline]
    #[track_caller]
    fn rest(&self, start: i64) -> &Chars {
        self.part(start, self.length() - start + 1)
    }

    /// Whether every character is `byte`, as in `IF ITEM = HIGH-VALUES`.
    #[inline]
    fn is_all(&self, byte: u8) -> bool {
        crate::text::is_all(self.as_bytes(), byte)
    }

    /// `IF ITEM = SPACES`
    #[inline]
    fn is_spaces(&self) -> bool {
        self.is_all(b' ')
    }

    /// The characters without the spaces that pad them on the right.
    #[inline]
    fn unpadded(&self) -> &[u8] {
        crate::text::unpadded(self.as_bytes())
    }
}

/// An item whose characters can be replaced.
pub trait Storage: Alphanumeric {
    /// The item's storage.
    fn as_bytes_mut(&mut self) -> &mut [u8];

    /// The item as plain characters, whatever its PICTURE.
    #[inline]
    fn text_mut(&mut self) -> &mut Chars {
        Chars::new_mut(self.as_bytes_mut())
    }

    /// `ITEM (start:length)`
    #[inline]
    #[track_caller]
    fn part_mut(&mut self, start: i64, length: i64) -> &mut Chars {
        let bytes = self.as_bytes_mut();
        let range = part_range(bytes.len(), start, length);
        Chars::new_mut(&mut bytes[range])
    }

    /// `ITEM (start:)`
    #[inline]
    #[track_caller]
    fn rest_mut(&mut self, start: i64) -> &mut Chars {
        self.part_mut(start, self.length() - start + 1)
    }

    /// An alphanumeric MOVE: cuts `source` on the right, or pads it with spaces.
    #[inline]
    fn set(&mut self, source: &(impl Alphanumeric + ?Sized)) {
        crate::text::move_left(self.as_bytes_mut(), source.as_bytes());
    }

    /// `MOVE SPACES`, `MOVE HIGH-VALUES` and the like.
    #[inline]
    fn fill(&mut self, byte: u8) {
        <[u8]>::fill(self.as_bytes_mut(), byte);
    }

    /// `MOVE ALL "pattern"`
    #[inline]
    fn fill_all(&mut self, pattern: &(impl Alphanumeric + ?Sized)) {
        crate::text::fill_all(self.as_bytes_mut(), pattern.as_bytes());
    }
}

/// The same bytes under another description: REDEFINES and RENAMES.
///
/// A view that does not lie inside the item does not compile.
pub trait View: Pod {
    /// A record with these bytes, which must be exactly as many as it has.
    /// [`as_bytes`](Alphanumeric::as_bytes) is the way back.
    fn from_bytes(bytes: &[u8]) -> Result<Self, DataError> {
        bytemuck::try_pod_read_unaligned(bytes).map_err(|_| DataError::WrongLength)
    }

    /// The item's first bytes as a `T`.
    #[inline]
    fn view<T: Pod>(&self) -> &T {
        self.view_at::<T, 0>()
    }

    /// The item's first bytes as a `T`.
    #[inline]
    fn view_mut<T: Pod>(&mut self) -> &mut T {
        self.view_at_mut::<T, 0>()
    }

    /// The bytes from `OFFSET` on as a `T`.
    #[inline]
    fn view_at<T: Pod, const OFFSET: usize>(&self) -> &T {
        const { check_view(OFFSET + size_of::<T>(), size_of::<Self>()) };
        bytemuck::from_bytes(&bytemuck::bytes_of(self)[OFFSET..OFFSET + size_of::<T>()])
    }

    /// The bytes from `OFFSET` on as a `T`.
    #[inline]
    fn view_at_mut<T: Pod, const OFFSET: usize>(&mut self) -> &mut T {
        const { check_view(OFFSET + size_of::<T>(), size_of::<Self>()) };
        let bytes = bytemuck::bytes_of_mut(self);
        bytemuck::from_bytes_mut(&mut bytes[OFFSET..OFFSET + size_of::<T>()])
    }
}

const fn check_view(end: usize, room: usize) {
    assert!(end <= room, "a record or a REDEFINES is longer than the one whose storage it shares");
}

impl<T: Pod> View for T {}

impl<T: Pod> Alphanumeric for T {
    #[inline]
    fn as_bytes(&self) -> &[u8] {
        bytemuck::bytes_of(self)
    }
}

impl<T: Pod> Storage for T {
    #[inline]
    fn as_bytes_mut(&mut self) -> &mut [u8] {
        bytemuck::bytes_of_mut(self)
    }
}

impl Alphanumeric for str {
    #[inline]
    fn as_bytes(&self) -> &[u8] {
        str::as_bytes(self)
    }
}

impl Alphanumeric for [u8] {
    #[inline]
    fn as_bytes(&self) -> &[u8] {
        self
    }
}

/// The record with spaces after it, if it is shorter than the `size` of its file's records.
pub fn padded_record(record: &(impl Alphanumeric + ?Sized), size: usize) -> TextBuf {
    let mut padded = TextBuf::spaces(size.max(record.as_bytes().len()));
    padded.set(record);
    padded
}

/// A record too large for the stack. It starts as zero bytes, on the heap.
pub struct Large<T>(Box<T>);

impl<T: Zeroable> Default for Large<T> {
    fn default() -> Self {
        count_on_heap(size_of::<T>() as isize);
        Self(bytemuck::zeroed_box())
    }
}

impl<T> Drop for Large<T> {
    fn drop(&mut self) {
        count_on_heap(-(size_of::<T>() as isize));
    }
}

impl<T> Deref for Large<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        &self.0
    }
}

impl<T> DerefMut for Large<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut T {
        &mut self.0
    }
}

impl<T: Pod> Alphanumeric for Large<T> {
    #[inline]
    fn as_bytes(&self) -> &[u8] {
        bytemuck::bytes_of(&*self.0)
    }
}

impl<T: Pod> Storage for Large<T> {
    #[inline]
    fn as_bytes_mut(&mut self) -> &mut [u8] {
        bytemuck::bytes_of_mut(&mut *self.0)
    }
}

#[cfg_attr(not(debug_assertions), inline)]
#[track_caller]
fn part_range(size: usize, start: i64, length: i64) -> std::ops::Range<usize> {
    let offset = start.wrapping_sub(1) as usize;
    if offset > size || length as usize > size - offset {
        part_out_of_range(size, start, length);
    }
    offset..offset + length as usize
}

#[cold]
#[inline(never)]
#[track_caller]
fn part_out_of_range(size: usize, start: i64, length: i64) -> ! {
    Fault::new(format!(
        "reference modification ({start}:{length}) lies outside an item of {size} characters{ADVICE}"
    ))
    .raise()
}

//! `--bounds record`: subscripts and positions that may reach any byte of their record.
//!
//! The macros follow an item's path through the first occurrence of each table, and add up how far
//! the subscripts lead from there. So the places follow from the structs.

use std::marker::PhantomData;
use std::ops::Range;

use bytemuck::Pod;

use crate::{Alphanumeric, Chars, Fault, Storage, Subscript, Table, TextBuf};

/// How a range fault under `--bounds strict` ends.
pub(crate) const ADVICE: &str = "; `--bounds record` would let it reach the rest of its record";

/// No record is longer.
const LONGEST: i64 = 256 << 20;

/// A copy of an item whose subscripts or positions may lie outside it. Bytes beyond the record are
/// LOW-VALUES.
///
/// The path has fields, methods and subscripts, and may end in `part` or `rest`.
///
/// ```
/// # use cobol_rt::prelude::*;
/// #[derive(Clone, Copy, Pod, Zeroable)]
/// #[repr(C)]
/// struct Sheet { title: Text<2>, marks: Table<Text<2>, 2>, end: Text<1> }
///
/// let mut sheet = Sheet::from_bytes(b"<<aabb>").unwrap();
/// assert!(in_record!(sheet, marks[0]) == "<<");
/// assert!(in_record!(sheet, marks[3]) == ">\0");
/// in_record_mut!(sheet, title.part(2, 2)).set("!?");
/// assert!(sheet.text() == "<!?abb>");
/// ```
#[macro_export]
macro_rules! in_record {
    ($record:expr, $($path:tt)+) => {{
        let record = &$record;
        $crate::stray_spot!(record, $($path)+).read(record)
    }};
}

/// The same as [`in_record!`], to store into. An item that passes the record's ends is a fault.
#[macro_export]
macro_rules! in_record_mut {
    ($record:expr, $($path:tt)+) => {{
        let record = &$record;
        let spot = $crate::stray_spot!(record, $($path)+);
        spot.write(&mut $record)
    }};
}

#[doc(hidden)]
#[macro_export]
macro_rules! stray_spot {
    ($record:ident, $first:ident $($path:tt)*) => {
        $crate::stray_spot!(@ ($crate::stray::Walk::new($record)) $record . $first $($path)*)
    };
    ($record:ident, $($path:tt)+) => {
        $crate::stray_spot!(@ ($crate::stray::Walk::new($record)) $record $($path)+)
    };
    (@ ($walk:expr) $item:ident $(,)?) => {
        $walk.item($item)
    };
    (@ ($walk:expr) $item:ident . part($start:expr, $length:expr $(,)?) $(,)?) => {
        $walk.part($item, $start, $length)
    };
    (@ ($walk:expr) $item:ident . rest($start:expr $(,)?) $(,)?) => {
        $walk.rest($item, $start)
    };
    (@ ($walk:expr) $table:ident [$subscript:expr] $($path:tt)*) => {{
        let (walk, entry) = $walk.enter($table, $subscript, None);
        $crate::stray_spot!(@ (walk) entry $($path)*)
    }};
    (@ ($walk:expr) $table:ident . spaced($subscript:expr, $length:expr $(,)?) $($path:tt)*) => {{
        let (walk, entry) = $walk.enter($table, $subscript, Some($length));
        $crate::stray_spot!(@ (walk) entry $($path)*)
    }};
    (@ ($walk:expr) $group:ident . $method:ident($($count:expr),* $(,)?) $($path:tt)*) => {{
        let item = $group.$method($($count),*);
        $crate::stray_spot!(@ ($walk) item $($path)*)
    }};
    (@ ($walk:expr) $group:ident . $field:ident $($path:tt)*) => {{
        let item = &$group.$field;
        $crate::stray_spot!(@ ($walk) item $($path)*)
    }};
}

/// The way from a record to one of its items.
#[derive(Clone, Copy)]
pub struct Walk {
    /// What to add to the address of an item's first occurrence, to get its offset in the record.
    shift: i64,
    /// The last subscript that lay outside its table.
    stray: Option<i64>,
}

impl Walk {
    #[inline]
    pub fn new<R>(record: &R) -> Self {
        Self { shift: -address(record), stray: None }
    }

    /// Gives the first entry. `length` is that of an entry, where it varies.
    #[inline]
    pub fn enter<T, const N: usize>(
        self,
        table: &Table<T, N>,
        subscript: impl Subscript,
        length: Option<i64>,
    ) -> (Self, &T) {
        let (occurrence, each) = (subscript.occurrence(), length.unwrap_or(size_of::<T>() as i64));
        let stray =
            if (1..=N as i64).contains(&occurrence) { self.stray } else { Some(occurrence) };
        (Self { stray, ..self.further(occurrence, each) }, &table[1])
    }

    #[inline]
    pub fn item<T: Pod>(self, item: &T) -> ItemSpot<T> {
        ItemSpot(self.spot(address(item), size_of::<T>(), None), PhantomData)
    }

    #[inline]
    #[track_caller]
    pub fn part<T: Pod>(self, item: &T, start: i64, length: i64) -> Spot {
        if !(0..=LONGEST).contains(&length) {
            impossible_length(start, length);
        }
        self.further(start, 1).spot(address(item), length as usize, Some(start))
    }

    #[inline]
    #[track_caller]
    pub fn rest<T: Pod>(self, item: &T, start: i64) -> Spot {
        self.part(item, start, (size_of::<T>() as i64 + 1).saturating_sub(start))
    }

    #[inline]
    fn further(self, position: i64, each: i64) -> Self {
        // Any position this far out lies beyond every record, and the sum cannot overflow.
        let bytes = position.saturating_sub(1).saturating_mul(each).clamp(-1 << 56, 1 << 56);
        Self { shift: self.shift + bytes, ..self }
    }

    #[inline]
    fn spot(self, address: i64, length: usize, start: Option<i64>) -> Spot {
        Spot { offset: address + self.shift, length, stray: self.stray, start }
    }
}

#[inline]
fn address<T>(item: &T) -> i64 {
    std::ptr::from_ref(item).addr() as i64
}

/// Where some characters lie, counted from the start of their record.
pub struct Spot {
    offset: i64,
    length: usize,
    stray: Option<i64>,
    /// That of a reference modification.
    start: Option<i64>,
}

impl Spot {
    #[inline]
    pub fn read(self, record: &impl Pod) -> TextBuf {
        let mut copy = TextBuf::spaces(self.length);
        self.copy(record.as_bytes(), copy.as_bytes_mut());
        copy
    }

    #[inline]
    #[track_caller]
    pub fn write(self, record: &mut impl Pod) -> &mut Chars {
        Chars::new_mut(self.bytes_in(record.as_bytes_mut()))
    }

    #[inline]
    fn range_in(&self, record: &[u8]) -> Option<Range<usize>> {
        let start = usize::try_from(self.offset).ok()?;
        (start + self.length <= record.len()).then_some(start..start + self.length)
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn copy(&self, record: &[u8], out: &mut [u8]) {
        match self.range_in(record) {
            Some(range) => out.copy_from_slice(&record[range]),
            None => copy_partly(record, self.offset, out),
        }
    }

    #[cfg_attr(not(debug_assertions), inline)]
    #[track_caller]
    fn bytes_in(self, record: &mut [u8]) -> &mut [u8] {
        match self.range_in(record) {
            Some(range) => &mut record[range],
            None => self.outside(record.len()),
        }
    }

    #[cold]
    #[inline(never)]
    #[track_caller]
    fn outside(self, size: usize) -> ! {
        let subscript = self.stray.map(|subscript| format!("subscript {subscript}"));
        let part =
            self.start.map(|start| format!("reference modification ({start}:{})", self.length));
        let causes: Vec<String> = subscript.into_iter().chain(part).collect();
        let causes = causes.join(" and ");
        Fault::new(format!("a store at {causes} lies outside its record of {size} bytes")).raise()
    }
}

#[cold]
fn copy_partly(record: &[u8], offset: i64, out: &mut [u8]) {
    for (at, byte) in (offset..).zip(out) {
        *byte = usize::try_from(at).ok().and_then(|at| record.get(at)).copied().unwrap_or(0);
    }
}

#[cold]
#[inline(never)]
#[track_caller]
fn impossible_length(start: i64, length: i64) -> ! {
    Fault::new(format!("reference modification ({start}:{length}) has an impossible length"))
        .raise()
}

/// Where an item of type `T` lies.
pub struct ItemSpot<T>(Spot, PhantomData<T>);

impl<T: Pod> ItemSpot<T> {
    #[inline]
    pub fn read(self, record: &impl Pod) -> T {
        let mut copy = T::zeroed();
        self.0.copy(record.as_bytes(), copy.as_bytes_mut());
        copy
    }

    #[inline]
    #[track_caller]
    pub fn write(self, record: &mut impl Pod) -> &mut T {
        bytemuck::from_bytes_mut(self.0.bytes_in(record.as_bytes_mut()))
    }
}

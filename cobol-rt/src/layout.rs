//! Sizes that follow from a record's struct, so that they stay right when a field is added to it.

use bytemuck::Pod;

use crate::table::checked_count;
use crate::{Based, Large};

/// The bytes of one field, as a `usize`: `field_size!(Customer, name.last)`.
///
/// The path may end in a subscript, as in `rates[1]`. One that gives a reference, such as the
/// method of a REDEFINES, starts with `*`.
#[macro_export]
macro_rules! field_size {
    ($record:ty, * $($path:tt)+) => {
        const { $crate::layout::stored_size(|record: &$record| &*record.$($path)+) }
    };
    ($record:ty, $($path:tt)+) => {
        const { $crate::layout::stored_size(|record: &$record| &record.$($path)+) }
    };
}

/// `LENGTH OF` a record or one of its fields, as an `i64`.
///
/// ```
/// # use cobol_rt::prelude::*;
/// #[repr(C)]
/// struct Customer { name: Text<20>, rates: Table<Zoned<3>, 4> }
///
/// assert_eq!(length_of!(Customer), 32);
/// assert_eq!(length_of!(Customer, name), 20);
/// assert_eq!(length_of!(Customer, rates[1]), 3);
/// ```
#[macro_export]
macro_rules! length_of {
    ($record:ty $(,)?) => {
        ::core::mem::size_of::<$record>() as i64
    };
    ($record:ty, $($path:tt)+) => {
        $crate::layout::as_length($crate::field_size!($record, $($path)+))
    };
}

/// The length of a group that ends in an `OCCURS DEPENDING` table with `count` occurrences.
///
/// ```
/// # use cobol_rt::prelude::*;
/// #[repr(C)]
/// struct Route { port_count: Zoned<1>, ports: Table<Text<5>, 4> }
///
/// assert_eq!(varying_length!(Route, ports, 2), 11);
/// ```
///
/// A field after the table would be left out, so it does not compile.
///
/// ```compile_fail,E0080
/// # use cobol_rt::prelude::*;
/// #[repr(C)]
/// struct Route { ports: Table<Text<5>, 4>, master: Text<9> }
///
/// assert_eq!(varying_length!(Route, ports, 2), 10);
/// ```
#[macro_export]
macro_rules! varying_length {
    ($group:ty, $($table:ident).+, $count:expr $(,)?) => {
        $crate::layout::length_with(
            const {
                let fixed = ::core::mem::offset_of!($group, $($table).+);
                let end = fixed + $crate::field_size!($group, $($table).+);
                assert!(
                    end == ::core::mem::size_of::<$group>(),
                    "an OCCURS DEPENDING table must be the last field of its group"
                );
                fixed
            },
            $crate::field_size!($group, $($table).+[1_i64]),
            $count,
        )
    };
}

/// The bytes that an `OCCURS DEPENDING` table leaves unused with `count` occurrences, as an `i64`.
/// A last operand gives the length of an entry, where that varies too.
///
/// ```
/// # use cobol_rt::prelude::*;
/// #[derive(Clone, Copy, Pod, Zeroable)]
/// #[repr(C)]
/// struct Route { ports: Table<Text<2>, 3>, master: Text<2> }
///
/// impl Route {
///     fn master(&self, port_count: i64) -> &Text<2> {
///         located!(self, master, spare_bytes!(Route, ports, port_count))
///     }
/// }
///
/// assert!(*Route::from_bytes(b"p1MMp3..").unwrap().master(1) == "MM");
/// ```
#[macro_export]
macro_rules! spare_bytes {
    ($group:ty, $($table:ident).+, $count:expr $(,)?) => {
        $crate::spare_bytes!($group, $($table).+, $count, $crate::length_of!($group, $($table).+[1_i64]))
    };
    ($group:ty, $($table:ident).+, $count:expr, $length:expr $(,)?) => {
        $crate::layout::spare(
            $crate::field_size!($group, $($table).+),
            $crate::field_size!($group, $($table).+[1_i64]),
            $count,
            $length,
        )
    };
}

/// In a method of a group, a field that lies `spare` bytes before its place in the struct.
#[macro_export]
macro_rules! located {
    ($group:expr, $field:ident, $spare:expr $(,)?) => {
        $crate::layout::item_at($group, ::core::mem::offset_of!(Self, $field) - $spare as usize)
    };
}

/// The same as [`located!`], to store into.
#[macro_export]
macro_rules! located_mut {
    ($group:expr, $field:ident, $spare:expr $(,)?) => {{
        let offset = ::core::mem::offset_of!(Self, $field) - $spare as usize;
        $crate::layout::item_at_mut($group, offset)
    }};
}

#[inline]
#[track_caller]
pub fn spare(whole: usize, each: usize, count: i64, length: i64) -> i64 {
    whole as i64 - checked_count(count, whole / each) as i64 * length
}

#[inline]
#[track_caller]
pub fn item_at<G: Pod, T: Pod>(group: &G, offset: usize) -> &T {
    bytemuck::from_bytes(&bytemuck::bytes_of(group)[offset..][..size_of::<T>()])
}

#[inline]
#[track_caller]
pub fn item_at_mut<G: Pod, T: Pod>(group: &mut G, offset: usize) -> &mut T {
    bytemuck::from_bytes_mut(&mut bytemuck::bytes_of_mut(group)[offset..][..size_of::<T>()])
}

/// An item, or what holds one that lies elsewhere.
pub trait Stored {
    const SIZE: usize;
}

impl<T: Pod> Stored for T {
    const SIZE: usize = size_of::<T>();
}

impl<T> Stored for Large<T> {
    const SIZE: usize = size_of::<T>();
}

impl<T> Stored for Based<T> {
    const SIZE: usize = size_of::<T>();
}

/// The function only names the field's type, and is never called.
pub const fn stored_size<R, F: Stored>(_: fn(&R) -> &F) -> usize {
    F::SIZE
}

#[inline]
pub const fn as_length(size: usize) -> i64 {
    size as i64
}

#[inline]
pub const fn length_with(fixed: usize, each: usize, count: i64) -> i64 {
    count.saturating_mul(each as i64).saturating_add(fixed as i64)
}

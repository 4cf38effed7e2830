//! Sizes that follow from a record's struct, so that they stay right when a field is added to it.

use bytemuck::Pod;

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

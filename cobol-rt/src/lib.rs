//! The runtime of programs that cobol2rs translates from COBOL.
//!
//! Translated code starts with `use cobol_rt::prelude::*`. This crate knows nothing of the
//! translator.

#![forbid(unsafe_code)]

mod access;
mod call;
mod code_page;
mod file;
mod numeric;
mod stop;
mod storage;
mod strings;
mod table;
mod text;
mod unit;
mod unnamed;

#[doc(hidden)]
pub mod data;
pub mod function;
#[doc(hidden)]
pub mod layout;
pub mod national;
pub mod report;
#[cfg(feature = "screen")]
pub mod screen;
#[doc(hidden)]
pub mod stray;
pub mod system;

pub use bytemuck;
pub use prelude::*;

mod traits {
    pub use bytemuck::{Pod, Zeroable};
}

/// All that a translated program names.
///
/// `Pod` lets a record be moved and viewed as bytes. It refuses a struct that could have padding,
///
/// ```compile_fail,E0080
/// # use cobol_rt::prelude::*;
/// #[derive(Clone, Copy, Pod, Zeroable)]
/// #[repr(C)]
/// struct Padded { grade: Text<1>, count: u32 }
/// ```
///
/// and one with a field for which some bytes are invalid.
///
/// ```compile_fail,E0277
/// # use cobol_rt::prelude::*;
/// #[derive(Clone, Copy, Pod, Zeroable)]
/// #[repr(C)]
/// struct Flagged { hours: Table<Zoned<3, 1>, 7>, is_paid: bool }
/// ```
pub mod prelude {
    pub use std::mem::offset_of;
    pub use std::process::ExitCode;

    pub use cobol_rt_derive::{Pod, Zeroable, paragraphs};

    // A glob, so that the derives above take the place of bytemuck's.
    pub use crate::access::DataError;
    pub use crate::call::*;
    pub use crate::file::*;
    pub use crate::function;
    pub use crate::national;
    pub use crate::numeric::*;
    #[cfg(feature = "screen")]
    pub use crate::screen;
    pub use crate::stop::{Fault, Result, Stop, goback, stop_run};
    pub use crate::storage::{Alphanumeric, Large, Storage, View, padded_record};
    pub use crate::strings::*;
    pub use crate::system;
    pub use crate::table::{Subscript, Table};
    pub use crate::text::{Chars, HIGH_VALUE, JustifiedText, LOW_VALUE, Text};
    pub use crate::traits::*;
    pub use crate::unit::*;
    pub use crate::unnamed::*;
    pub use crate::{
        field_size, in_record, in_record_mut, length_of, located, located_mut, spare_bytes,
        varying_length,
    };
}

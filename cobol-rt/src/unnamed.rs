//! The prelude's traits once more, without their names.
//!
//! A group named VIEW becomes `struct View`, which hides the trait of that name. Its methods are
//! still found through these.

pub use crate::call::Program as _;
pub use crate::file::FileOutcome as _;
pub use crate::numeric::{Comparand as _, Counter as _, Displayed as _, Number as _, Picture as _};
pub use crate::storage::{Alphanumeric as _, Storage as _, View as _};
pub use crate::strings::{AlphanumericExt as _, StorageExt as _};
pub use crate::table::Subscript as _;

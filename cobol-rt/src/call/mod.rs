//! CALL, CANCEL and the storage that programs share.

mod any_numeric;
mod argument;
mod by_name;
mod callable;
mod memory;
mod outline;
mod pointer;
mod programs;
pub(crate) mod stack;

pub use argument::{Argument, Passed};
pub(crate) use by_name::Directory;
pub use callable::Callable;
pub use memory::{Memory, SharedFile};
pub(crate) use outline::Outline;
pub use pointer::{AnyLength, Based, Pointer};
pub(crate) use programs::Programs;
pub use programs::{Program, ProgramKind};

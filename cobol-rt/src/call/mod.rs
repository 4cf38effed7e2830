//! CALL, CANCEL and the storage that programs share.

mod argument;
mod callable;
mod memory;
mod pointer;
mod programs;

pub use argument::{Argument, Passed};
pub use callable::Callable;
pub use memory::{Memory, SharedFile};
pub use pointer::{AnyLength, Based, Pointer};
pub(crate) use programs::Programs;
pub use programs::{Program, ProgramKind};

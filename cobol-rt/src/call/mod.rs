//! CALL, CANCEL and the storage that programs share.

use crate::RunUnit;

/// A translated program's data.
pub trait Program: Default + 'static {
    /// Applies the VALUE clauses and describes the files.
    fn set_initial_state(&mut self, _unit: &mut RunUnit) {}
}

/// The programs of a run unit. Dropping it closes their files.
#[derive(Default)]
pub(crate) struct Programs {}

/// The storage that a run unit's programs reach by address.
#[derive(Default)]
pub struct Memory {}

//! The run unit: all that the programs of one run share.

use std::cell::RefCell;
use std::rc::Rc;

use crate::Fault;

/// One run of a main program and of all that it calls.
#[derive(Default)]
pub struct RunUnit {
    /// EXTERNAL, GLOBAL and BASED records, and those whose address is taken.
    pub memory: crate::Memory,
    pub(crate) programs: crate::call::Programs,
    late_faults: LateFaults,
}

impl RunUnit {
    /// An environment variable, as this run unit sees it.
    pub(crate) fn variable(&self, name: &str) -> Option<std::ffi::OsString> {
        std::env::var_os(name)
    }

    pub(crate) fn late_faults(&self) -> LateFaults {
        self.late_faults.clone()
    }
}

/// Faults that arise where none can be returned, as when a file left open is dropped.
#[derive(Clone, Default)]
pub(crate) struct LateFaults(Rc<RefCell<Vec<Fault>>>);

impl LateFaults {
    pub(crate) fn report(&self, fault: Fault) {
        self.0.borrow_mut().push(fault);
    }
}

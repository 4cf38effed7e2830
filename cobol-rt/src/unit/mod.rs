//! The run unit: all that the programs of one run share.

#[cfg(feature = "clock")]
mod clock;
mod console;
mod environment;
mod outputs;
#[cfg(feature = "screen")]
mod screen;
#[cfg(unix)]
pub(crate) mod signals;

use std::cell::RefCell;
use std::panic::{self, AssertUnwindSafe};
use std::process::ExitCode;
use std::rc::Rc;

use crate::stop::printable;
use crate::{Counter, Fault, Result, SignedComp5, Stop};

pub(crate) use console::StandardOutput;
pub(crate) use environment::os_string;
pub(crate) use outputs::{Outputs, locked};

pub use crate::{display, display_error, display_error_no_advancing, display_no_advancing};

/// One run of a main program and of all that it calls.
///
/// Units share nothing, so each thread can have its own.
///
/// ```
/// use cobol_rt::prelude::*;
///
/// let mut unit = RunUnit::new().with_input(&b"ADA\n"[..]).with_captured_output();
/// let status = unit.run(|unit| {
///     let name = unit.accept()?;
///     display!(unit, "HELLO ", name)
/// });
/// assert_eq!(status.unwrap(), 0);
/// assert_eq!(unit.output(), b"HELLO ADA\n");
/// ```
pub struct RunUnit {
    /// EXTERNAL, GLOBAL and BASED records, and those whose address is taken.
    pub memory: crate::Memory,
    /// `RETURN-CODE`
    pub return_code: SignedComp5<9>,
    pub(crate) directory: crate::call::Directory,
    pub(crate) document: crate::system::Document,
    pub(crate) exception: crate::system::exception::LastException,
    pub(crate) openvms: crate::system::Contexts,
    pub(crate) procedures: crate::system::Procedures,
    pub(crate) locks: crate::file::Locks,
    pub(crate) programs: crate::call::Programs,
    pub(crate) random: crate::function::Random,
    pub(crate) streams: crate::system::Streams,
    console: console::Console,
    environment: environment::Environment,
    late_faults: LateFaults,
}

impl RunUnit {
    /// A unit with the console, arguments and environment of this process.
    pub fn new() -> Self {
        Self {
            memory: Default::default(),
            return_code: bytemuck::Zeroable::zeroed(),
            directory: Default::default(),
            document: Default::default(),
            exception: Default::default(),
            openvms: Default::default(),
            procedures: Default::default(),
            locks: Default::default(),
            programs: Default::default(),
            random: Default::default(),
            streams: Default::default(),
            console: console::Console::of_process(),
            environment: environment::Environment::of_process(),
            late_faults: LateFaults::default(),
        }
    }

    /// Runs a main program to its end, closes the files that it left open, and gives its
    /// `RETURN-CODE` or its fault.
    pub fn run(&mut self, program: impl FnOnce(&mut Self) -> Result<()>) -> Result<i32, Fault> {
        let outcome = panic::catch_unwind(AssertUnwindSafe(|| program(self)));
        let fault = self.fault_of(outcome);
        let outcome = panic::catch_unwind(AssertUnwindSafe(|| self.run_procedures(fault.as_ref())));
        let fault = fault.or(self.fault_of(outcome));
        self.finish(fault)
    }

    /// As [`run`](Self::run), for `fn main`: a fault is one line on standard error and status 1.
    ///
    /// From here on, SIGTERM, SIGINT, SIGHUP and their kin close the files before they end the
    /// process, unless it ignores them or has a handler of its own.
    pub fn main(&mut self, program: impl FnOnce(&mut Self) -> Result<()>) -> ExitCode {
        #[cfg(unix)]
        if let Err(cause) = signals::watch() {
            self.warn(&format!("a signal will not close the files: {cause}"));
        }
        let outcome = self.run(program);
        self.exit_code(outcome)
    }

    pub(crate) fn outputs(&self) -> &std::sync::Arc<Outputs> {
        &self.console.outputs
    }

    /// Tells of something that the run survives.
    pub(crate) fn warn(&self, message: &str) {
        let line = format!("warning: {}\n", printable(message));
        // A warning that cannot be written is no reason to stop.
        _ = self.console.write_error(line.as_bytes());
    }

    pub(crate) fn late_faults(&self) -> LateFaults {
        self.late_faults.clone()
    }

    fn fault_of(&mut self, outcome: std::thread::Result<Result<()>>) -> Option<Fault> {
        let mut fault = match outcome {
            Ok(Ok(()) | Err(Stop::Run | Stop::GoBack)) => None,
            Ok(Err(Stop::Fault(fault))) => Some(fault),
            Ok(Err(Stop::Jump)) => Some(Fault::new("a GO TO left the main program")),
            Err(payload) => match payload.downcast() {
                Ok(fault) => Some(*fault),
                Err(payload) => panic::resume_unwind(payload),
            },
        };
        // A fault that unwound has left its program active.
        if let Some((fault, program)) = fault.as_mut().zip(self.programs.running()) {
            fault.place_in(program);
        }
        self.programs.abandon_calls();
        fault
    }

    fn finish(&mut self, fault: Option<Fault>) -> Result<i32, Fault> {
        self.programs = Default::default();
        self.procedures = Default::default();
        self.memory = Default::default();
        self.streams = Default::default();
        let flushed = self.flush();
        self.console.end_screen();
        give_way_to_signal();
        // Each file that could not be closed has lost records, so none goes unmentioned.
        let faults = fault.into_iter().chain(self.late_faults.0.take()).chain(flushed.err());
        faults.reduce(Fault::followed_by).map_or(Ok(self.return_code.count() as i32), Err)
    }

    fn exit_code(&self, outcome: Result<i32, Fault>) -> ExitCode {
        match outcome {
            // An exit status keeps only the low byte.
            Ok(code) => ExitCode::from(code as u8),
            Err(fault) => {
                // If standard error fails too, the status is all that is left to tell of it.
                _ = self.console.write_error(format!("error: {fault}\n").as_bytes());
                #[cfg(feature = "screen")]
                if let Some(signal) = self.session().signal.take() {
                    // As a shell reports a command that a signal ended.
                    return ExitCode::from(128 + signal as u8);
                }
                ExitCode::FAILURE
            }
        }
    }
}

impl Default for RunUnit {
    fn default() -> Self {
        Self::new()
    }
}

/// Does not return if a signal is ending the process.
fn give_way_to_signal() {
    #[cfg(unix)]
    signals::give_way();
}

/// Faults that arise where none can be returned, as when a file left open is dropped.
#[derive(Clone, Default)]
pub(crate) struct LateFaults(Rc<RefCell<Vec<Fault>>>);

impl LateFaults {
    pub(crate) fn report(&self, fault: Fault) {
        self.0.borrow_mut().push(fault);
    }
}

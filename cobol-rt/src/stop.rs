//! The ways a program ends early: STOP RUN, GOBACK and run-time faults.

use std::fmt;

/// What a paragraph gives back. `Err` means that its caller must not go on.
pub type Result<T, E = Stop> = std::result::Result<T, E>;

/// Why control leaves every active PERFORM.
#[derive(Debug)]
#[non_exhaustive]
pub enum Stop {
    /// `STOP RUN`: the whole run unit ends.
    Run,
    /// `GOBACK` or `EXIT PROGRAM`: control returns to the caller of this program.
    GoBack,
    /// A `GO TO` left every active PERFORM for good. The program's own entry point resumes.
    Jump,
    /// The run unit ends with a message and exit status 1.
    Fault(Fault),
}

/// `STOP RUN`
#[inline]
pub fn stop_run() -> Result<()> {
    Err(Stop::Run)
}

/// `GOBACK`
#[inline]
pub fn goback() -> Result<()> {
    Err(Stop::GoBack)
}

/// A run-time fault: a bad subscript, an unhandled file status, a missing program.
#[derive(Debug, Clone)]
pub struct Fault(
    // Boxed twice to stay one word, so that `Result<()>` comes back in registers.
    Box<Box<str>>,
);

impl Fault {
    /// A fault whose message gives the cause and the values.
    #[cold]
    pub fn new(message: impl Into<String>) -> Self {
        Self(Box::new(message.into().into_boxed_str()))
    }

    /// Unwinds to the run unit, for places such as `Index` that cannot return an error.
    /// The panic hook does not run, so no Rust panic text is printed.
    #[cold]
    pub(crate) fn raise(self) -> ! {
        std::panic::resume_unwind(Box::new(self))
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Fault {}

impl From<Fault> for Stop {
    #[cold]
    fn from(fault: Fault) -> Self {
        Self::Fault(fault)
    }
}

//! The ways a program ends early: STOP RUN, GOBACK and run-time faults.

use std::fmt;
use std::panic::Location;

use crate::call::Outline;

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
    // Boxed to stay one word, so that `Result<()>` comes back in registers.
    Box<Details>,
);

#[derive(Debug, Clone)]
struct Details {
    message: String,
    /// The lines of Rust that it has passed, innermost first. One of them lies in a paragraph.
    trail: Vec<&'static Location<'static>>,
    /// Whether the message says where it happened.
    is_placed: bool,
}

impl Fault {
    /// A fault whose message gives the cause and the values.
    #[cold]
    #[track_caller]
    pub fn new(message: impl Into<String>) -> Self {
        Self::at(&message.into(), Location::caller())
    }

    pub(crate) fn at(message: &str, location: &'static Location<'static>) -> Self {
        let message = printable(message);
        Self(Box::new(Details { message, trail: vec![location], is_placed: false }))
    }

    /// Unwinds to the run unit, for places such as `Index` that cannot return an error.
    /// The panic hook does not run, so no Rust panic text is printed.
    #[cold]
    #[track_caller]
    pub(crate) fn raise(self) -> ! {
        std::panic::resume_unwind(Box::new(self.passing()))
    }

    /// Notes the caller's line, in case no earlier one lies in a paragraph.
    #[cold]
    #[track_caller]
    pub(crate) fn passing(mut self) -> Self {
        if !self.0.is_placed {
            self.0.trail.push(Location::caller());
        }
        self
    }

    pub(crate) fn followed_by(mut self, next: Self) -> Self {
        self.0.message += &format!("; then {next}");
        self
    }

    /// Says where in `program` it happened, unless a program that this one called has done so.
    #[cold]
    pub(crate) fn place_in(&mut self, program: Outline) {
        if !std::mem::replace(&mut self.0.is_placed, true) {
            self.0.message += &format!(" ({})", program.describe(&self.0.trail));
        }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.message)
    }
}

impl std::error::Error for Fault {}

impl From<Fault> for Stop {
    #[cold]
    #[track_caller]
    fn from(fault: Fault) -> Self {
        Self::Fault(fault.passing())
    }
}

/// Spells out the characters with which a name or data could steer a terminal.
pub(crate) fn printable(text: &str) -> String {
    let mut shown = String::new();
    for character in text.chars() {
        match is_steering(character) {
            true => shown.extend(character.escape_default()),
            false => shown.push(character),
        }
    }
    shown
}

/// A control character, or one that changes the direction of text.
pub(crate) fn is_steering(character: char) -> bool {
    character.is_control()
        || matches!(
            character,
            '\u{61C}' | '\u{200E}' | '\u{200F}' | '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}'
        )
}

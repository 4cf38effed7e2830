//! Signals that arrive while the terminal is taken.
//!
//! The next screen statement turns one into a fault, which ends the run and not the process. If
//! the program is too busy to come to one, the signal ends the process as it does a batch job.

#[cfg(unix)]
pub(crate) use unix::*;
#[cfg(not(unix))]
pub(super) use without_signals::*;

pub(super) const INTERRUPT: i32 = 2;

#[cfg(unix)]
mod unix {
    use std::time::Duration;
    use std::{io, mem, thread};

    use crate::screen::terminal::Terminal;
    pub(crate) use crate::unit::signals::{interruption, take, watch};

    const GRACE: Duration = Duration::from_secs(1);

    /// Gives a screen statement time to take the signal that has come.
    pub(crate) fn is_taken_by_screen() -> bool {
        Terminal::is_taken() && {
            thread::sleep(GRACE);
            !crate::unit::signals::has_come()
        }
    }

    /// For good: the lock keeps the program from painting after this.
    pub(crate) fn give_terminal_back() {
        mem::forget(io::stdout().lock());
        Terminal::give_back();
    }
}

#[cfg(not(unix))]
mod without_signals {
    pub fn watch() -> std::io::Result<()> {
        Ok(())
    }

    pub fn take() -> Option<i32> {
        None
    }

    pub fn interruption(_signal: i32) -> crate::Fault {
        crate::Fault::new("interrupted by Ctrl-C")
    }
}

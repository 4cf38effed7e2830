//! Where the console meets the screen.

use std::cell::RefMut;
use std::io::{self, IsTerminal};

use crate::screen::Session;
use crate::{Fault, Result, RunUnit};

impl RunUnit {
    /// Whether screens are painted, rather than written as lines.
    pub(crate) fn has_terminal(&self) -> bool {
        self.console.is_of_process()
            && io::stdin().is_terminal()
            && io::stdout().is_terminal()
            && self.variable("TERM").is_none_or(|name| name != "dumb")
    }

    pub(crate) fn session(&self) -> RefMut<'_, Session> {
        self.console.screen.borrow_mut()
    }

    /// The screen with the terminal taken, or `None` if there is no terminal.
    pub(crate) fn screen(&self) -> Result<Option<RefMut<'_, Session>>, Fault> {
        self.session().is_begun = true;
        if !self.session().is_active() && !self.has_terminal() {
            return Ok(None);
        }
        self.flush()?;
        let mut session = self.session();
        session.activate()?;
        Ok(Some(session))
    }

    /// Whether a variable says yes, in any of the ways that GnuCOBOL understands.
    pub(crate) fn is_set(&self, name: &str) -> bool {
        self.variable(name).is_some_and(|value| super::environment::is_yes(&value))
    }
}

//! Passes signals on to the program that `run` has started, which must not outlive the command.

use std::io;
use std::process::{Child, ExitStatus};

#[cfg(not(unix))]
pub fn wait_for(mut child: Child) -> io::Result<ExitStatus> {
    child.wait()
}

/// The child has started already, so it has inherited whichever signals were ignored.
#[cfg(unix)]
pub fn wait_for(mut child: Child) -> io::Result<ExitStatus> {
    use rustix::process::{Pid, Signal, kill_process};
    use signal_hook::consts::{SIGCHLD, SIGHUP, SIGINT, SIGQUIT, SIGTERM};

    let mut signals =
        signal_hook::iterator::Signals::new([SIGCHLD, SIGHUP, SIGINT, SIGQUIT, SIGTERM])?;
    loop {
        if let Some(status) = child.try_wait()? {
            return Ok(status);
        }
        let passed = signals.wait().filter(|&signal| signal != SIGCHLD);
        for signal in passed.filter_map(Signal::from_named_raw) {
            kill_process(Pid::from_child(&child), signal)?;
        }
    }
}

//! Signals that arrive while the terminal is taken.
//!
//! The next screen statement turns one into a fault, so that files are closed. A program that is
//! too busy to come to one has the terminal given back for it, and then dies of the signal.

use std::io;
use std::sync::atomic::{AtomicI32, Ordering};

pub(super) const INTERRUPT: i32 = 2;

/// Zero for none.
static PENDING: AtomicI32 = AtomicI32::new(0);

pub(super) fn take() -> Option<i32> {
    Some(PENDING.swap(0, Ordering::SeqCst)).filter(|&signal| signal != 0)
}

pub(super) fn name(signal: i32) -> &'static str {
    match signal {
        1 => "a hang-up",
        INTERRUPT => "Ctrl-C",
        3 => "SIGQUIT",
        _ => "SIGTERM",
    }
}

#[cfg(not(unix))]
pub(super) fn watch() -> io::Result<()> {
    Ok(())
}

/// Starts the thread that watches, once.
#[cfg(unix)]
pub(super) fn watch() -> io::Result<()> {
    use std::sync::atomic::AtomicBool;
    use std::thread;
    use std::time::Duration;

    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};

    use super::terminal::Terminal;

    const GRACE: Duration = Duration::from_secs(1);
    static IS_WATCHING: AtomicBool = AtomicBool::new(false);

    if IS_WATCHING.swap(true, Ordering::SeqCst) {
        return Ok(());
    }
    let mut signals = signal_hook::iterator::Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM])?;
    let watcher = move || {
        for signal in signals.forever() {
            // After a hang-up the program may be closing its files already.
            if Terminal::is_taken() || signal == SIGHUP {
                PENDING.store(signal, Ordering::SeqCst);
                thread::sleep(GRACE);
                if take().is_none() {
                    continue;
                }
            }
            // The lock keeps the program from painting after this.
            let _stdout = io::stdout().lock();
            Terminal::give_back();
            _ = signal_hook::low_level::emulate_default_handler(signal);
        }
    };
    thread::Builder::new().name("signals".into()).spawn(watcher).map(drop)
}

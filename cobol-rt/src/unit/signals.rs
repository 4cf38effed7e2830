//! Ends the process on a signal without losing what its programs have written.
//!
//! A thread waits for the signal. It closes each file, writes out what was displayed, and keeps
//! their locks, so that a program can never finish a WRITE that would be lost. Then it exits.

use std::io::{self, Write};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, LazyLock, Mutex, mpsc};
use std::time::Duration;
use std::{fs, mem, thread};

use signal_hook::consts::signal::*;
use signal_hook::iterator::Signals;
use signal_hook::{flag, low_level};

use super::outputs::{Outputs, locked};
use crate::Fault;

/// Those by which an operator, a scheduler or a limit ends a process.
const ENDING: [i32; 9] =
    [SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGALRM, SIGUSR1, SIGUSR2, SIGXCPU, SIGXFSZ];

/// How long to wait for a pipe or a terminal that nobody may be reading.
const PATIENCE: Duration = Duration::from_secs(2);

/// The signal that has come and that nobody has taken, or zero.
static RECEIVED: LazyLock<Arc<AtomicUsize>> = LazyLock::new(Arc::default);

/// Catches those signals that the process neither ignores nor handles already.
pub(crate) fn watch() -> io::Result<()> {
    static IS_WATCHING: Mutex<bool> = Mutex::new(false);
    let mut is_watching = locked(&IS_WATCHING);
    if mem::replace(&mut *is_watching, true) {
        return Ok(());
    }
    // Where the system does not tell, `nohup` must still work.
    let spoken_for = ignored_or_handled().unwrap_or(1 << (SIGHUP - 1));
    // The thread comes first, since a signal that is caught for nobody would be lost.
    let mut signals = Signals::new::<_, i32>([])?;
    let handle = signals.handle();
    let watcher = move || signals.forever().for_each(respond);
    thread::Builder::new().name("signals".into()).spawn(watcher)?;
    for signal in ENDING {
        if spoken_for >> (signal - 1) & 1 == 0 {
            flag::register_usize(signal, Arc::clone(&RECEIVED), signal as usize)?;
            handle.add_signal(signal)?;
        }
    }
    // One may have come between the two steps.
    match RECEIVED.load(Ordering::SeqCst) {
        0 => Ok(()),
        signal => low_level::raise(signal as i32),
    }
}

/// A bit for each signal. Asking `sigaction` would take `unsafe`.
fn ignored_or_handled() -> Option<u64> {
    let status = fs::read("/proc/self/status").ok()?;
    let status = String::from_utf8_lossy(&status);
    let mask = |name| {
        let digits = status.lines().find_map(|line| line.strip_prefix(name))?.trim();
        u128::from_str_radix(digits, 16).ok()
    };
    Some((mask("SigIgn:")? | mask("SigCgt:")?) as u64)
}

/// The signal that has come. Whoever takes it must end the run.
#[cfg(feature = "screen")]
pub(crate) fn take() -> Option<i32> {
    Some(RECEIVED.swap(0, Ordering::SeqCst) as i32).filter(|&signal| signal != 0)
}

pub(crate) fn has_come() -> bool {
    RECEIVED.load(Ordering::SeqCst) != 0
}

/// Holds the program back if a signal is ending the process.
pub(super) fn give_way() {
    while has_come() {
        thread::sleep(Duration::from_millis(10));
    }
}

fn respond(signal: i32) {
    #[cfg(feature = "screen")]
    if crate::screen::signals::is_taken_by_screen() {
        return;
    }
    let units = Outputs::of_every_unit();
    let mut messages = format!("error: {}\n", interruption(signal));
    for outputs in &units {
        for close in outputs.writers.close_for_good() {
            let failure = if close.may_block { patiently(close.run) } else { (close.run)() };
            messages.extend(failure.map(|cause| format!("error: {cause}\n")));
        }
    }
    for outputs in units {
        let failure = patiently(move || {
            let mut pending = outputs.pending();
            let written = if pending.is_buffered { pending.write_out() } else { Ok(()) };
            mem::forget(pending);
            written.err().map(|cause| format!("cannot write to standard output: {cause}"))
        });
        messages.extend(failure.map(|cause| format!("error: {cause}\n")));
    }
    patiently(move || {
        #[cfg(feature = "screen")]
        crate::screen::signals::give_terminal_back();
        io::stderr().write_all(messages.as_bytes()).err().map(|cause| cause.to_string())
    });
    // As a shell reports a command that a signal ended.
    low_level::exit(128 + signal);
}

/// Runs a step that may never end, and gives the reason if it fails.
fn patiently(step: impl FnOnce() -> Option<String> + Send + 'static) -> Option<String> {
    let (sender, receiver) = mpsc::channel();
    _ = thread::Builder::new().spawn(move || sender.send(step()));
    let stuck = || Some("some output is lost, since nothing was reading it".to_owned());
    receiver.recv_timeout(PATIENCE).unwrap_or_else(|_| stuck())
}

pub(crate) fn interruption(signal: i32) -> Fault {
    let name = match signal {
        SIGHUP => "a hang-up",
        SIGINT => "Ctrl-C",
        _ => low_level::signal_name(signal).unwrap_or("a signal"),
    };
    Fault::new(format!("interrupted by {name}"))
}

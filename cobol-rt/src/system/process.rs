//! Routines on the process and on the running program.

use std::process::{self, Command, ExitStatus};
use std::thread;
use std::time::Duration;

use crate::{Alphanumeric, Counter, Fault, Number, Result, RunUnit, Storage};

/// `SYSTEM`: runs `command` in the shell, with the unit's environment variables.
///
/// As in GnuCOBOL, it gives what C's `system` does: on Unix, 256 times the exit status.
#[track_caller]
pub fn shell(unit: &RunUnit, command: &(impl Alphanumeric + ?Sized)) -> Result<i64> {
    run_in_shell(unit, command.as_bytes())
}

#[track_caller]
fn run_in_shell(unit: &RunUnit, text: &[u8]) -> Result<i64> {
    let text = crate::unit::os_string(text);
    if text.is_empty() {
        return Ok(1);
    }
    let [shell, flag] = if cfg!(windows) { ["cmd", "/C"] } else { ["/bin/sh", "-c"] };
    let mut command = Command::new(shell);
    command.arg(flag).arg(text).envs(unit.own_variables());
    Ok(unit.lend_console(&mut command)?.map_or(-1, wait_status))
}

fn wait_status(status: ExitStatus) -> i64 {
    #[cfg(unix)]
    return std::os::unix::process::ExitStatusExt::into_raw(status).into();
    #[cfg(not(unix))]
    status.code().unwrap_or(-1).into()
}

/// `C$SLEEP`, `CEE3DLY`. A negative time gives -1.
#[track_caller]
pub fn sleep(unit: &RunUnit, seconds: impl Number) -> Result<i64> {
    nanosleep(unit, (seconds.big() * 1_000_000_000).int())
}

/// `CBL_GC_NANOSLEEP`, `CBL_OC_NANOSLEEP`
#[track_caller]
pub fn nanosleep(unit: &RunUnit, nanoseconds: i64) -> Result<i64> {
    let Ok(nanoseconds) = nanoseconds.try_into() else { return Ok(-1) };
    unit.flush()?;
    thread::sleep(Duration::from_nanos(nanoseconds));
    Ok(0)
}

/// `C$GETPID`
pub fn process_id() -> i64 {
    process::id().into()
}

/// `C$NARG`: how many arguments the running program was given, omitted ones included.
pub fn argument_count(unit: &RunUnit, count: &mut dyn Counter) -> i64 {
    count.set_count(unit.parameters().len() as i64);
    0
}

/// `C$PARAMSIZE`: the size of an argument, counted from 1, or 0 if there is none.
pub fn argument_size(unit: &RunUnit, number: i64) -> i64 {
    let argument = unit.parameters().get(number.wrapping_sub(1) as usize);
    argument.map_or(0, |argument| argument.length as i64)
}

/// `C$CALLEDBY`: gives 1 and the caller's name, or 0 and spaces in the main program.
pub fn called_by(unit: &RunUnit, name: &mut (impl Storage + ?Sized)) -> i64 {
    let caller = unit.caller();
    name.set(caller.unwrap_or_default());
    caller.is_some().into()
}

/// `CEE3ABD`, `CEE3AB2`, `ILBOABN0`: ends the run unit with a fault that names the code.
#[track_caller]
pub fn abend(code: Option<i64>) -> Result<i64> {
    let code = code.map(|code| format!(" U{:04}", code & 0xFFF)).unwrap_or_default();
    Err(Fault::new(format!("the program ended itself with user abend{code}")).into())
}

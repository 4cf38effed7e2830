//! `LIB$INIT_TIMER` and its kin, and what the process has used so far.

use std::fs;
use std::time::Instant;

use super::condition::{INVALID_ARGUMENT, NORMAL};
use super::store;
use crate::{Counter, Result, RunUnit, Storage, display};

/// The counts come from Linux, and are zero elsewhere.
#[derive(Clone, Copy)]
pub struct Usage {
    moment: Instant,
    /// In hundredths of a second.
    pub processor_time: i64,
    /// Calls that read or write.
    pub buffered_operations: i64,
    /// Blocks of 512 bytes that reached or left a disk.
    pub direct_operations: i64,
    pub page_faults: i64,
}

impl Usage {
    pub fn now() -> Self {
        let status = process_status();
        let traffic = fs::read_to_string("/proc/self/io").unwrap_or_default();
        let counted = |name: &str| -> i64 {
            let value = traffic.lines().find_map(|line| line.strip_prefix(name));
            value.and_then(|value| value.trim().parse().ok()).unwrap_or(0)
        };
        Self {
            moment: Instant::now(),
            processor_time: status(14) + status(15),
            buffered_operations: counted("syscr:") + counted("syscw:"),
            direct_operations: (counted("read_bytes:") + counted("write_bytes:")) / 512,
            page_faults: status(10) + status(12),
        }
    }

    /// The five statistics since `self`, in the order of their codes. The first is in 100 ns.
    fn since(self) -> [i64; 5] {
        let now = Self::now();
        [
            (self.moment.elapsed().as_nanos() / 100) as i64,
            now.processor_time - self.processor_time,
            now.buffered_operations - self.buffered_operations,
            now.direct_operations - self.direct_operations,
            now.page_faults - self.page_faults,
        ]
    }
}

/// Gives each field of `/proc/self/stat` by its number in `proc(5)`.
pub fn process_status() -> impl Fn(usize) -> i64 {
    let line = fs::read_to_string("/proc/self/stat").unwrap_or_default();
    // The second field is the program's name, which may hold anything.
    move |number| {
        let field = line.rsplit(')').next().and_then(|rest| rest.split(' ').nth(number - 2));
        field.and_then(|field| field.parse().ok()).unwrap_or(0)
    }
}

/// `LIB$INIT_TIMER`. A `handle` of zero is given a new timer, and with none there is the unit's own.
pub fn lib_init_timer(unit: &mut RunUnit, handle: Option<&mut dyn Counter>) -> i64 {
    let contexts = &mut unit.openvms;
    let key = match handle {
        None => 0,
        Some(handle) if handle.count() == 0 => {
            handle.set_count(contexts.new_handle());
            handle.count()
        }
        Some(handle) if contexts.timers.contains_key(&handle.count()) => handle.count(),
        Some(_) => return INVALID_ARGUMENT,
    };
    contexts.timers.insert(key, Usage::now());
    NORMAL
}

/// `LIB$FREE_TIMER`
pub fn lib_free_timer(unit: &mut RunUnit, handle: &mut dyn Counter) -> i64 {
    if handle.count() == 0 || unit.openvms.timers.remove(&handle.count()).is_none() {
        return INVALID_ARGUMENT;
    }
    handle.set_count(0);
    NORMAL
}

/// `LIB$STAT_TIMER`. Code 1 is the elapsed time as an interval, and 2 to 5 are longwords: processor
/// time, buffered and direct operations, and page faults.
pub fn lib_stat_timer(
    unit: &RunUnit,
    code: i64,
    value: &mut (impl Storage + ?Sized),
    handle: Option<i64>,
) -> i64 {
    let Some(timer) = unit.openvms.timers.get(&handle.unwrap_or(0)) else {
        return INVALID_ARGUMENT;
    };
    match code {
        1 => store(-timer.since()[0].max(1), 8, value.as_bytes_mut()),
        2..=5 => store(timer.since()[code as usize - 1], 4, value.as_bytes_mut()),
        _ => return INVALID_ARGUMENT,
    }
    NORMAL
}

/// `LIB$SHOW_TIMER`: displays the statistic with this `code`, or else all five.
#[track_caller]
pub fn lib_show_timer(unit: &RunUnit, handle: Option<i64>, code: Option<i64>) -> Result<i64> {
    let Some(timer) = unit.openvms.timers.get(&handle.unwrap_or(0)) else {
        return Ok(INVALID_ARGUMENT);
    };
    let [elapsed, processor, buffered, direct, faults] = timer.since();
    let elapsed = elapsed / 100_000;
    let minutes =
        |time: i64| format!("{:02}:{:02}.{:02}", time / 6000 % 60, time / 100 % 60, time % 100);
    let parts = [
        format!(
            "ELAPSED: {:4} {:02}:{}",
            elapsed / 8_640_000,
            elapsed / 360_000 % 24,
            minutes(elapsed)
        ),
        format!("CPU: {}:{}", processor / 360_000, minutes(processor)),
        format!("BUFIO: {buffered}"),
        format!("DIRIO: {direct}"),
        format!("FAULTS: {faults}"),
    ];
    let line = match code.unwrap_or(0) {
        0 => parts.join("  "),
        code @ 1..=5 => parts[code as usize - 1].clone(),
        _ => return Ok(INVALID_ARGUMENT),
    };
    display!(unit, " ", line.as_str())?;
    Ok(NORMAL)
}

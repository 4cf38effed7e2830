//! The time on OpenVMS: a little-endian quadword that counts 100 ns from 17 November 1858.

use super::vms::{BAD_PARAMETER, NORMAL, deliver};
use super::{lilian, reach};
use crate::{Alphanumeric, Chars, Counter, RunUnit, Storage};

/// 17 November 1858, in Lilian milliseconds.
const EPOCH: i64 = 100_841 * 86_400_000;
const TICKS_IN_MILLISECOND: i64 = 10_000;

fn ticks_now(unit: &RunUnit) -> i64 {
    (lilian::now(unit).0 - EPOCH) * TICKS_IN_MILLISECOND
}

/// `SYS$GETTIM`
#[track_caller]
pub fn sys_gettim(unit: &RunUnit, time: &mut (impl Storage + ?Sized)) -> i64 {
    let time = time.as_bytes_mut();
    reach("SYS$GETTIM", 8, time.len());
    time[..8].copy_from_slice(&ticks_now(unit).to_le_bytes());
    NORMAL
}

/// `SYS$ASCTIM`: `time`, or now, as `dd-MMM-yyyy hh:mm:ss.cc`. A negative time is an interval.
/// An odd `flag` leaves out the date.
pub fn sys_asctim(
    unit: &RunUnit,
    length: Option<&mut dyn Counter>,
    text: &mut (impl Storage + ?Sized),
    time: Option<&Chars>,
    flag: Option<i64>,
) -> i64 {
    let ticks = match time.map(|time| time.as_bytes().first_chunk()) {
        None | Some(Some([0, 0, 0, 0, 0, 0, 0, 0])) => ticks_now(unit),
        Some(Some(bytes)) => i64::from_le_bytes(*bytes),
        Some(None) => return BAD_PARAMETER,
    };
    let milliseconds = (ticks / TICKS_IN_MILLISECOND).abs();
    let mut line = match ticks {
        _ if flag.is_some_and(|flag| flag & 1 == 1) => Vec::new(),
        ..0 => format!("{:4} ", milliseconds / 86_400_000).into_bytes(),
        _ => lilian::write(EPOCH + milliseconds, b"DD-MMM-YYYY "),
    };
    if let [first @ b'0', ..] = &mut line[..] {
        *first = b' ';
    }
    line.extend(lilian::write(EPOCH + milliseconds, b"HH:MI:SS.99"));
    deliver(&line, text.as_bytes_mut(), length)
}

/// `LIB$DATE_TIME`: now, as [`sys_asctim`] writes it.
pub fn lib_date_time(unit: &RunUnit, text: &mut (impl Storage + ?Sized)) -> i64 {
    sys_asctim(unit, None, text, None, None)
}

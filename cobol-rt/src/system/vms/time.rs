//! The time on OpenVMS: a little-endian quadword that counts 100 ns from 17 November 1858.

use super::condition::*;
use super::deliver;
use crate::function::{date_of_integer, integer_of_date};
use crate::system::{lilian, reach};
use crate::{Alphanumeric, Chars, Counter, RunUnit, Storage};

/// 17 November 1858, in Lilian milliseconds.
const EPOCH: i64 = 100_841 * 86_400_000;
const TICKS_IN_MILLISECOND: i64 = 10_000;

const TICKS_IN_HUNDREDTH: i64 = 100_000;
const HUNDREDTHS_IN_DAY: i64 = 8_640_000;
/// 17 November 1858, as `FUNCTION INTEGER-OF-DATE` counts.
const FIRST_DAY: i64 = 94_188;
const MONTHS: [&str; 12] =
    ["JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC"];

#[track_caller]
fn ticks(routine: &str, time: &(impl Alphanumeric + ?Sized)) -> i64 {
    super::unsigned(&time.as_bytes()[..reach(routine, 8, time.as_bytes().len())])
}

/// An omitted time is now, and so is zero.
#[track_caller]
fn ticks_or_now(routine: &str, unit: &RunUnit, time: Option<&Chars>) -> i64 {
    match time {
        Some(time) if ticks(routine, time) != 0 => ticks(routine, time),
        _ => ticks_now(unit),
    }
}

/// Gives the condition value of `outcome`.
#[track_caller]
fn set_ticks(routine: &str, time: &mut [u8], outcome: Result<i64, i64>) -> i64 {
    reach(routine, 8, time.len());
    outcome.map(|ticks| super::store(ticks, 8, time)).err().unwrap_or(NORMAL)
}

/// From the year to the hundredth. An interval has neither year nor month.
fn parts(ticks: i64) -> [i64; 7] {
    let hundredths = (ticks / TICKS_IN_HUNDREDTH).abs();
    let (days, time) = (hundredths / HUNDREDTHS_IN_DAY, hundredths % HUNDREDTHS_IN_DAY);
    let date = date_of_integer(FIRST_DAY + days);
    let [year, month, day] =
        if ticks < 0 { [0, 0, days] } else { [date / 10_000, date / 100 % 100, date % 100] };
    [year, month, day, time / 360_000, time / 6000 % 60, time / 100 % 60, time % 100]
}

pub(super) fn ticks_now(unit: &RunUnit) -> i64 {
    (lilian::now(unit).0 - EPOCH) * TICKS_IN_MILLISECOND
}

/// `SYS$GETTIM`
#[track_caller]
pub fn sys_gettim(unit: &RunUnit, time: &mut (impl Storage + ?Sized)) -> i64 {
    set_ticks("SYS$GETTIM", time.as_bytes_mut(), Ok(ticks_now(unit)))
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
    let has_date = flag.is_none_or(|flag| flag & 1 == 0);
    deliver(&spell(ticks, has_date), text.as_bytes_mut(), length)
}

pub(super) fn spell(ticks: i64, has_date: bool) -> Vec<u8> {
    let milliseconds = (ticks / TICKS_IN_MILLISECOND).abs();
    let mut line = match ticks {
        _ if !has_date => Vec::new(),
        ..0 => format!("{:4} ", milliseconds / 86_400_000).into_bytes(),
        _ => lilian::write(EPOCH + milliseconds, b"DD-MMM-YYYY "),
    };
    if let [first @ b'0', ..] = &mut line[..] {
        *first = b' ';
    }
    line.extend(lilian::write(EPOCH + milliseconds, b"HH:MI:SS.99"));
    line
}

/// `LIB$DATE_TIME`: now, as [`sys_asctim`] writes it.
pub fn lib_date_time(unit: &RunUnit, text: &mut (impl Storage + ?Sized)) -> i64 {
    sys_asctim(unit, None, text, None, None)
}

/// `SYS$BINTIM`: the time that `text` spells, as [`sys_asctim`] writes it. A part that is left out
/// is that of the present, or zero in an interval.
#[track_caller]
pub fn sys_bintim(
    unit: &RunUnit,
    text: &(impl Alphanumeric + ?Sized),
    time: &mut (impl Storage + ?Sized),
) -> i64 {
    let text = str::from_utf8(text.as_bytes().trim_ascii()).ok();
    let ticks = text.and_then(|text| parse(text, ticks_now(unit)));
    set_ticks("SYS$BINTIM", time.as_bytes_mut(), ticks.ok_or(INVALID_TIME))
}

fn parse(text: &str, now: i64) -> Option<i64> {
    let is_interval = !text.contains('-');
    let (date, time) = match text.split_once(' ') {
        Some(halves) => halves,
        None if !is_interval => text.split_once(':').unwrap_or((text, "")),
        None if text.contains(':') => ("0", text),
        None => (text, ""),
    };
    let [year, month, day, hour, minute, second, hundredth] =
        if is_interval { [0; 7] } else { parts(now) };
    let number = |field: Option<&str>, default: i64, limit: i64| match field.map(str::trim) {
        None | Some("") => Some(default),
        Some(digits) => digits.parse::<u16>().ok().map(i64::from).filter(|&number| number < limit),
    };
    let (time, fraction) = time.split_once('.').unwrap_or((time, ""));
    let hundredth = match fraction {
        "" => hundredth,
        _ => (number(format!("{fraction:0<3}").get(..3), 0, 1000)? + 5) / 10,
    };
    let mut fields = time.splitn(3, ':');
    let hour = number(fields.next(), hour, 24)?;
    let minute = number(fields.next(), minute, 60)?;
    let second = number(fields.next(), second, 60)?;
    let time = ((hour * 60 + minute) * 60 + second) * 100 + hundredth;
    if is_interval {
        let days = number(Some(date), 0, 10_000).filter(|_| !text.is_empty())?;
        return Some(-(days * HUNDREDTHS_IN_DAY + time) * TICKS_IN_HUNDREDTH);
    }
    let mut fields = date.splitn(3, '-');
    let day = number(fields.next(), day, 32)?;
    let month = match fields.next()? {
        "" => month,
        name => MONTHS.iter().position(|month| month.eq_ignore_ascii_case(name))? as i64 + 1,
    };
    let year = number(fields.next(), year, 10_000)?;
    let days = integer_of_date(year * 10_000 + month * 100 + day) - FIRST_DAY;
    (days >= 0).then_some((days * HUNDREDTHS_IN_DAY + time) * TICKS_IN_HUNDREDTH)
}

/// `SYS$NUMTIM`: seven words, from the year to the hundredth.
#[track_caller]
pub fn sys_numtim(
    unit: &RunUnit,
    words: &mut (impl Storage + ?Sized),
    time: Option<&Chars>,
) -> i64 {
    let words = words.as_bytes_mut();
    reach("SYS$NUMTIM", 14, words.len());
    let parts = parts(ticks_or_now("SYS$NUMTIM", unit, time));
    words.chunks_mut(2).zip(parts).for_each(|(word, part)| super::store(part, 2, word));
    NORMAL
}

/// `LIB$ADD_TIMES`. At least one of the two is an interval.
#[track_caller]
pub fn lib_add_times(
    first: &(impl Alphanumeric + ?Sized),
    second: &(impl Alphanumeric + ?Sized),
    sum: &mut (impl Storage + ?Sized),
) -> i64 {
    const NAME: &str = "LIB$ADD_TIMES";
    let outcome = match (ticks(NAME, first), ticks(NAME, second)) {
        (0.., 0..) => Err(NEEDS_INTERVAL),
        (time @ 0.., interval) | (interval, time @ 0..) => {
            time.checked_sub(interval).ok_or(TIME_OUT_OF_RANGE)
        }
        (first, second) => first.checked_add(second).ok_or(TIME_OUT_OF_RANGE),
    };
    set_ticks(NAME, sum.as_bytes_mut(), outcome)
}

/// `LIB$SUB_TIMES`. Equal times differ by the shortest interval, since zero is a date.
#[track_caller]
pub fn lib_sub_times(
    first: &(impl Alphanumeric + ?Sized),
    second: &(impl Alphanumeric + ?Sized),
    difference: &mut (impl Storage + ?Sized),
) -> i64 {
    const NAME: &str = "LIB$SUB_TIMES";
    let interval = |ticks: i64| if ticks > 0 { Err(NEGATIVE_TIME) } else { Ok(ticks.min(-1)) };
    let outcome = match (ticks(NAME, first), ticks(NAME, second)) {
        (later @ 0.., earlier @ 0..) => interval(earlier - later),
        (time @ 0.., back) => Some(time + back).filter(|&time| time >= 0).ok_or(NEGATIVE_TIME),
        (_, 0..) => Err(WRONG_ORDER),
        (longer, shorter) => interval(longer - shorter),
    };
    set_ticks(NAME, difference.as_bytes_mut(), outcome)
}

/// `LIB$DAY`: the days since 17 November 1858, and the hundredths since midnight.
#[track_caller]
pub fn lib_day(
    unit: &RunUnit,
    days: &mut dyn Counter,
    time: Option<&Chars>,
    time_of_day: Option<&mut dyn Counter>,
) -> i64 {
    let hundredths = ticks_or_now("LIB$DAY", unit, time) / TICKS_IN_HUNDREDTH;
    days.set_count(hundredths / HUNDREDTHS_IN_DAY);
    if let Some(time_of_day) = time_of_day {
        time_of_day.set_count(hundredths % HUNDREDTHS_IN_DAY);
    }
    NORMAL
}

/// `LIB$DAY_OF_WEEK`: 1 for Monday.
#[track_caller]
pub fn lib_day_of_week(unit: &RunUnit, time: Option<&Chars>, weekday: &mut dyn Counter) -> i64 {
    let hundredths = ticks_or_now("LIB$DAY_OF_WEEK", unit, time) / TICKS_IN_HUNDREDTH;
    // The first day was a Wednesday.
    weekday.set_count((hundredths / HUNDREDTHS_IN_DAY + 2).rem_euclid(7) + 1);
    NORMAL
}

//! The date and time services of IBM's Language Environment.
//!
//! Lilian day 1 is 15 October 1582, and seconds count from the start of the day before. Input
//! text is a *varying string*: a big-endian halfword with the length, then the characters. A
//! failure goes into the 12 bytes of `feedback`, or is a fault if that is omitted.

use super::date_picture::{self, Condition, Parts};
use crate::function::{date_of_integer, day_of_integer, integer_of_date, integer_of_day};
use crate::{Alphanumeric, Chars, Counter, Double, Fault, Num, Number, Result, RunUnit, Storage};

/// The Lilian day of 31 December 1600, from which COBOL counts.
const COBOL_EPOCH: i64 = 6653;
const LAST_DAY: i64 = 3_074_324;
/// The calendar repeats itself, which lets COBOL's functions serve for years before 1601.
const DAYS_IN_400_YEARS: i64 = 146_097;
const MILLISECONDS_IN_DAY: i64 = 86_400_000;

/// `CEEDAYS`: the Lilian day of a date.
#[track_caller]
pub fn lilian_of_date(
    unit: &RunUnit,
    date: &(impl Alphanumeric + ?Sized),
    picture: &(impl Alphanumeric + ?Sized),
    lilian: &mut dyn Counter,
    feedback: Option<&mut Chars>,
) -> Result<i64> {
    let day = read(unit, date.as_bytes(), picture.as_bytes()).and_then(|parts| day_of(&parts));
    lilian.set_count(day.unwrap_or(0));
    report("CEEDAYS", day.err(), feedback)
}

/// `CEECBLDY`: a date as `FUNCTION INTEGER-OF-DATE` counts it.
#[track_caller]
pub fn cobol_day_of_date(
    unit: &RunUnit,
    date: &(impl Alphanumeric + ?Sized),
    picture: &(impl Alphanumeric + ?Sized),
    integer: &mut dyn Counter,
    feedback: Option<&mut Chars>,
) -> Result<i64> {
    let day = read(unit, date.as_bytes(), picture.as_bytes()).and_then(|parts| day_of(&parts));
    let day = day.and_then(|day| within(day - COBOL_EPOCH, Condition::UnsupportedDate));
    integer.set_count(day.unwrap_or(0));
    report("CEECBLDY", day.err(), feedback)
}

/// `CEESECS`: the seconds of a timestamp.
#[track_caller]
pub fn seconds_of_timestamp(
    unit: &RunUnit,
    timestamp: &(impl Alphanumeric + ?Sized),
    picture: &(impl Alphanumeric + ?Sized),
    seconds: &mut Double,
    feedback: Option<&mut Chars>,
) -> Result<i64> {
    let time = read(unit, timestamp.as_bytes(), picture.as_bytes()).and_then(milliseconds_of);
    seconds.set(Num::new(time.unwrap_or(0), 3));
    report("CEESECS", time.err(), feedback)
}

/// `CEEDATE`: a Lilian day as text.
#[track_caller]
pub fn date_of_lilian(
    lilian: i64,
    picture: &(impl Alphanumeric + ?Sized),
    date: &mut (impl Storage + ?Sized),
    feedback: Option<&mut Chars>,
) -> Result<i64> {
    let text = within(lilian, Condition::LilianOutOfRange)
        .map(|day| write(day * MILLISECONDS_IN_DAY, varying(picture.as_bytes(), b"MM/DD/YY")));
    date.set(text.as_deref().unwrap_or_default());
    report("CEEDATE", text.err(), feedback)
}

/// `CEEDATM`: seconds as text.
#[track_caller]
pub fn timestamp_of_seconds(
    seconds: impl Number,
    picture: &(impl Alphanumeric + ?Sized),
    timestamp: &mut (impl Storage + ?Sized),
    feedback: Option<&mut Chars>,
) -> Result<i64> {
    let time = (seconds.big() * 1000 + Num::new(5, 1)).int();
    let text = within(time / MILLISECONDS_IN_DAY, Condition::SecondsOutOfRange)
        .map(|_| write(time, varying(picture.as_bytes(), b"MM/DD/YY ZH:MI:SS AP")));
    timestamp.set(text.as_deref().unwrap_or_default());
    report("CEEDATM", text.err(), feedback)
}

/// `CEEDYWK`: 1 for Sunday to 7 for Saturday.
#[track_caller]
pub fn weekday_of_lilian(
    lilian: i64,
    weekday: &mut dyn Counter,
    feedback: Option<&mut Chars>,
) -> Result<i64> {
    let day = within(lilian, Condition::LilianOutOfRange);
    weekday.set_count(day.map_or(0, weekday_of));
    report("CEEDYWK", day.err(), feedback)
}

/// `CEELOCT`: the local time, with `gregorian` as `YYYYMMDDHHMISS999`.
#[track_caller]
pub fn local_time(
    unit: &RunUnit,
    lilian: &mut dyn Counter,
    seconds: &mut Double,
    gregorian: &mut (impl Storage + ?Sized),
    feedback: Option<&mut Chars>,
) -> Result<i64> {
    let (time, _) = now(unit);
    lilian.set_count(time / MILLISECONDS_IN_DAY);
    seconds.set(Num::new(time, 3));
    gregorian.set(&write(time, b"YYYYMMDDHHMISS999")[..]);
    report("CEELOCT", None, feedback)
}

/// `CEEGMT`, `CEEUTC`
#[track_caller]
pub fn universal_time(
    unit: &RunUnit,
    lilian: &mut dyn Counter,
    seconds: &mut Double,
    feedback: Option<&mut Chars>,
) -> Result<i64> {
    let (local, offset) = now(unit);
    lilian.set_count((local - offset) / MILLISECONDS_IN_DAY);
    seconds.set(Num::new(local - offset, 3));
    report("CEEGMT", None, feedback)
}

/// The local time, and how far it is ahead of UTC, in milliseconds.
pub(super) fn now(unit: &RunUnit) -> (i64, i64) {
    let now = unit.now();
    let day = integer_of_date(now.date.yyyymmdd()) + COBOL_EPOCH;
    let time = day * MILLISECONDS_IN_DAY + now.second * 1000 + now.nanosecond / 1_000_000;
    (time, now.offset * 60_000)
}

/// A time in milliseconds, as `picture` shows it.
pub(super) fn write(time: i64, picture: &[u8]) -> Vec<u8> {
    let (lilian, time) = (time / MILLISECONDS_IN_DAY, time % MILLISECONDS_IN_DAY);
    let cycles = i64::from(lilian <= COBOL_EPOCH);
    let integer = lilian - COBOL_EPOCH + cycles * DAYS_IN_400_YEARS;
    let date = date_of_integer(integer);
    let parts = Parts {
        year: Some(date / 10_000 - cycles * 400),
        month: Some((date / 100 % 100).max(1)),
        day: Some(date % 100),
        day_of_year: Some(day_of_integer(integer) % 1000),
        weekday: weekday_of(lilian),
        hour: time / 3_600_000,
        minute: time / 60_000 % 60,
        second: time / 1000 % 60,
        millisecond: time % 1000,
    };
    date_picture::write(picture, &parts)
}

fn weekday_of(lilian: i64) -> i64 {
    (lilian + 4) % 7 + 1
}

fn read(unit: &RunUnit, text: &[u8], picture: &[u8]) -> Result<Parts, Condition> {
    let this_year = unit.now().date.yyyymmdd() / 10_000;
    date_picture::read(varying(picture, b"MM/DD/YY"), varying(text, b""), this_year)
}

fn day_of(parts: &Parts) -> Result<i64, Condition> {
    let year = parts.year.ok_or(Condition::InsufficientData)?;
    let cycles = i64::from(year < 1601);
    let later = year + cycles * 400;
    let integer = match (parts.month, parts.day, parts.day_of_year) {
        (Some(1..=12), Some(_), _) | (_, _, Some(_)) if year < 1582 => {
            return Err(Condition::UnsupportedDate);
        }
        (Some(month @ 1..=12), Some(day), _) => integer_of_date(later * 10_000 + month * 100 + day),
        (Some(_), Some(_), _) => return Err(Condition::BadMonth),
        (_, _, Some(day)) => integer_of_day(later * 1000 + day),
        _ => return Err(Condition::InsufficientData),
    };
    within(integer, Condition::BadDate)?;
    within(integer - cycles * DAYS_IN_400_YEARS + COBOL_EPOCH, Condition::UnsupportedDate)
}

fn milliseconds_of(parts: Parts) -> Result<i64, Condition> {
    match parts {
        Parts { hour: 24.., .. } => Err(Condition::BadHour),
        Parts { minute: 60.., .. } => Err(Condition::BadMinute),
        Parts { second: 60.., .. } => Err(Condition::BadSecond),
        Parts { hour, minute, second, millisecond, .. } => {
            let time = ((hour * 60 + minute) * 60 + second) * 1000 + millisecond;
            Ok(day_of(&parts)? * MILLISECONDS_IN_DAY + time)
        }
    }
}

fn within(day: i64, otherwise: Condition) -> Result<i64, Condition> {
    if (1..=LAST_DAY).contains(&day) { Ok(day) } else { Err(otherwise) }
}

fn varying<'a>(item: &'a [u8], if_blank: &'a [u8]) -> &'a [u8] {
    let Some((length, text)) = item.split_first_chunk() else { return if_blank };
    match text[..text.len().min(u16::from_be_bytes(*length).into())].unpadded() {
        [] => if_blank,
        text => text,
    }
}

#[track_caller]
fn report(routine: &str, failure: Option<Condition>, feedback: Option<&mut Chars>) -> Result<i64> {
    match (failure.map(|condition| condition as u16), feedback) {
        (Some(number), Some(feedback)) => {
            let [high, low] = number.to_be_bytes();
            // Severity 3, the message, and the facility `CEE` in EBCDIC, as programs compare it.
            feedback.set(&[0, 3, high, low, 0x59, 0xC3, 0xC5, 0xC5, 0, 0, 0, 0][..]);
        }
        (None, Some(feedback)) => feedback.set(&[0u8; 12]),
        (Some(number), None) => {
            let message = format!("{routine} failed with CEE{number}S, and has no feedback code");
            return Err(Fault::new(message).into());
        }
        (None, None) => {}
    }
    Ok(0)
}

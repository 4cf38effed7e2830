//! Functions that read the clock. `COB_CURRENT_DATE` sets it.

use super::calendar::Moment;
use super::formatted::{Parts, write_moment};
use super::zone::local_zone;
use super::{date_to_yyyymmdd_from, day_to_yyyyddd_from, year_to_yyyy_from};
use crate::{Alphanumeric, Number, RunUnit, TextBuf};

/// How many years ahead a two-digit year may lie, unless the program says.
const WINDOW: i64 = 50;

/// `FUNCTION CURRENT-DATE`: `YYYYMMDDhhmmsscc+hhmm`
pub fn current_date(unit: &RunUnit) -> TextBuf {
    stamp(unit.now())
}

/// `FUNCTION WHEN-COMPILED`: when the running executable was written, as [`current_date`].
pub fn when_compiled(unit: &RunUnit) -> TextBuf {
    let written = std::env::current_exe().and_then(|path| path.metadata()?.modified());
    let written = written.ok().and_then(|time| jiff::Timestamp::try_from(time).ok());
    let zoned = written.map(|time| time.to_zoned_datetime(local_zone()));
    stamp(zoned.map_or_else(|| unit.now(), |zoned| Moment::of(&zoned, None)))
}

/// `FUNCTION MODULE-DATE`: the same day, as `YYYYMMDD`.
pub fn module_date(unit: &RunUnit) -> i64 {
    super::numval(when_compiled(unit).part(1, 8)).int()
}

/// `FUNCTION MODULE-TIME`: the same time, as `hhmmss`.
pub fn module_time(unit: &RunUnit) -> i64 {
    super::numval(when_compiled(unit).part(9, 6)).int()
}

/// `FUNCTION MODULE-FORMATTED-DATE`: both, as `Dec 31 2025 23:59:00`.
pub fn module_formatted_date(unit: &RunUnit) -> TextBuf {
    const MONTHS: &str = "JanFebMarAprMayJunJulAugSepOctNovDec";
    let (date, time) = (module_date(unit), module_time(unit));
    let month = &MONTHS[3 * (date / 100 % 100 - 1).clamp(0, 11) as usize..][..3];
    let (hours, minutes, seconds) = (time / 10_000, time / 100 % 100, time % 100);
    format!("{month} {:02} {} {hours:02}:{minutes:02}:{seconds:02}", date % 100, date / 10_000)
        .into()
}

fn stamp(moment: Moment) -> TextBuf {
    let sign = if moment.offset < 0 { '-' } else { '+' };
    let (hours, minutes) = (moment.offset.abs() / 60, moment.offset.abs() % 60);
    let (date, time) = (moment.date.yyyymmdd(), moment.hhmmsscc());
    format!("{date:08}{time:08}{sign}{hours:02}{minutes:02}").into()
}

/// `FUNCTION FORMATTED-CURRENT-DATE`
pub fn formatted_current_date(unit: &RunUnit, format: &(impl Alphanumeric + ?Sized)) -> TextBuf {
    write_moment(format.unpadded(), Parts::Both, Some(unit.now()))
}

/// `FUNCTION SECONDS-PAST-MIDNIGHT`
pub fn seconds_past_midnight(unit: &RunUnit) -> i64 {
    unit.now().second
}

/// `FUNCTION YEAR-TO-YYYY`: a year at most 50 after this one.
pub fn year_to_yyyy(unit: &RunUnit, yy: i64) -> i64 {
    year_to_yyyy_within(unit, yy, WINDOW)
}

/// `FUNCTION YEAR-TO-YYYY`: a year at most `window` after this one.
pub fn year_to_yyyy_within(unit: &RunUnit, yy: i64, window: i64) -> i64 {
    year_to_yyyy_from(yy, window, this_year(unit))
}

/// `FUNCTION DATE-TO-YYYYMMDD`, with the year as in [`year_to_yyyy`].
pub fn date_to_yyyymmdd(unit: &RunUnit, yymmdd: i64) -> i64 {
    date_to_yyyymmdd_within(unit, yymmdd, WINDOW)
}

/// `FUNCTION DATE-TO-YYYYMMDD`, with the year as in [`year_to_yyyy_within`].
pub fn date_to_yyyymmdd_within(unit: &RunUnit, yymmdd: i64, window: i64) -> i64 {
    date_to_yyyymmdd_from(yymmdd, window, this_year(unit))
}

/// `FUNCTION DAY-TO-YYYYDDD`, with the year as in [`year_to_yyyy`].
pub fn day_to_yyyyddd(unit: &RunUnit, yyddd: i64) -> i64 {
    day_to_yyyyddd_within(unit, yyddd, WINDOW)
}

/// `FUNCTION DAY-TO-YYYYDDD`, with the year as in [`year_to_yyyy_within`].
pub fn day_to_yyyyddd_within(unit: &RunUnit, yyddd: i64, window: i64) -> i64 {
    day_to_yyyyddd_from(yyddd, window, this_year(unit))
}

fn this_year(unit: &RunUnit) -> i64 {
    unit.now().date.ordinal().0
}

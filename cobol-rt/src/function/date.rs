//! Conversions between the forms of a date.

use super::calendar::{Date, YEARS, days_in_month, days_in_year};

/// `FUNCTION INTEGER-OF-DATE`: the day's number, where 1 is 1 January 1601.
pub fn integer_of_date(yyyymmdd: i64) -> i64 {
    match test_date_yyyymmdd(yyyymmdd) {
        0 => Date::carrying(yyyymmdd / 10_000, yyyymmdd / 100 % 100, yyyymmdd % 100).0,
        _ => 0,
    }
}

/// `FUNCTION INTEGER-OF-DAY`
pub fn integer_of_day(yyyyddd: i64) -> i64 {
    match test_day_yyyyddd(yyyyddd) {
        0 => Date::of_ordinal(yyyyddd / 1000, yyyyddd % 1000).0,
        _ => 0,
    }
}

/// `FUNCTION DATE-OF-INTEGER`: `YYYYMMDD`
pub fn date_of_integer(day: i64) -> i64 {
    Date::checked(day).map_or(0, Date::yyyymmdd)
}

/// `FUNCTION DAY-OF-INTEGER`: `YYYYDDD`
pub fn day_of_integer(day: i64) -> i64 {
    Date::checked(day).map_or(0, Date::yyyyddd)
}

/// `FUNCTION TEST-DATE-YYYYMMDD`: 0 if valid, or 1, 2 or 3 for a bad year, month or day.
pub fn test_date_yyyymmdd(yyyymmdd: i64) -> i64 {
    let (year, month, day) = (yyyymmdd / 10_000, yyyymmdd / 100 % 100, yyyymmdd % 100);
    if !YEARS.contains(&year) {
        1
    } else if !(1..=12).contains(&month) {
        2
    } else if !(1..=days_in_month(year, month)).contains(&day) {
        3
    } else {
        0
    }
}

/// `FUNCTION TEST-DAY-YYYYDDD`: 0 if valid, or 1 or 2 for a bad year or day.
pub fn test_day_yyyyddd(yyyyddd: i64) -> i64 {
    let (year, day) = (yyyyddd / 1000, yyyyddd % 1000);
    if !YEARS.contains(&year) {
        1
    } else if !(1..=days_in_year(year)).contains(&day) {
        2
    } else {
        0
    }
}

/// `FUNCTION YEAR-TO-YYYY`: the year that ends in `yy`, of the hundred up to `base + window`.
pub fn year_to_yyyy_from(yy: i64, window: i64, base: i64) -> i64 {
    widen(yy, 1, window, base)
}

/// `FUNCTION DATE-TO-YYYYMMDD`, with the year as in [`year_to_yyyy_from`].
pub fn date_to_yyyymmdd_from(yymmdd: i64, window: i64, base: i64) -> i64 {
    widen(yymmdd, 10_000, window, base)
}

/// `FUNCTION DAY-TO-YYYYDDD`, with the year as in [`year_to_yyyy_from`].
pub fn day_to_yyyyddd_from(yyddd: i64, window: i64, base: i64) -> i64 {
    widen(yyddd, 1000, window, base)
}

/// Gives a century to `date`, in which one year is `unit`.
fn widen(date: i64, unit: i64, window: i64, base: i64) -> i64 {
    let last = base.saturating_add(window);
    if !(0..100 * unit).contains(&date) || !YEARS.contains(&base) || !(1700..=9999).contains(&last)
    {
        return 0;
    }
    let century = last / 100 - i64::from(date / unit > last % 100);
    century * 100 * unit + date
}

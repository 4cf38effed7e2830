//! The built-in routines of the FUNCTION clause.
//!
//! Each gives the characters for an unedited field of `length`, which the field cuts or pads.

use std::fmt;

use super::states::STATES;
use crate::function::{date_of_integer, day_of_integer, integer_of_day};
use crate::{Alphanumeric, TextBuf};

/// The characters, or why there are none.
pub type Outcome<T = TextBuf> = Result<T, Invalid>;

/// A parameter that is out of its range.
#[derive(Clone, Debug)]
pub struct Invalid(String);

impl fmt::Display for Invalid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the FUNCTION parameter {}", self.0)
    }
}

impl std::error::Error for Invalid {}

fn invalid(value: impl fmt::Display, what: &str) -> Invalid {
    Invalid(format!("{value} is not {what}"))
}

/// A day of the calendar, or a parameter that names none.
#[derive(Clone, Debug)]
pub struct Date(Outcome<i64>);

/// The calendar repeats after 400 years, which lets it reach back before 1601.
const DAYS_IN_400_YEARS: i64 = 146_097;
const MONTHS: &str = "JANUARY FEBRUARY MARCH APRIL MAY JUNE JULY AUGUST SEPTEMBER OCTOBER \
                      NOVEMBER DECEMBER";
const WEEKDAYS: &str = "MONDAY TUESDAY WEDNESDAY THURSDAY FRIDAY SATURDAY SUNDAY";

impl Date {
    /// Day 1 is 1 January 1601. Zero and less go back from there.
    pub fn from_days(days: i64) -> Self {
        let is_valid = (1 - 4 * DAYS_IN_400_YEARS..=integer_of_day(9_999_365)).contains(&days);
        Self(if is_valid { Ok(days) } else { Err(invalid(days, "a day of the years 1 to 9999")) })
    }

    /// The year and the day within it.
    pub fn from_ccyyddd(date: i64) -> Self {
        let cycles = if (1000..1_601_000).contains(&date) { 4 } else { 0 };
        Self(match integer_of_day(date + cycles * 400_000) {
            0 => Err(invalid(date, "a date")),
            days => Ok(days - cycles * DAYS_IN_400_YEARS),
        })
    }

    /// The same without the century, which is that of `today`.
    pub fn from_yyddd(date: i64, today: Date) -> Self {
        match today.parts() {
            Ok(parts) if date >= 0 => Self::from_ccyyddd(parts.year / 100 * 100_000 + date),
            _ => Self(Err(invalid(date, "a date"))),
        }
    }

    fn parts(self) -> Outcome<Parts> {
        let days = self.0?;
        let cycles = if days < 1 { 4 } else { 0 };
        let days = days + cycles * DAYS_IN_400_YEARS;
        let date = date_of_integer(days);
        Ok(Parts {
            year: date / 10_000 - cycles * 400,
            month: date / 100 % 100,
            day: date % 100,
            ordinal: day_of_integer(days) % 1000,
        })
    }

    /// The day, the month and the year in the longest forms that fit `length`, put in `order`.
    fn layout(self, length: usize, order: [usize; 3]) -> Outcome {
        let Parts { year, month, day, ordinal } = self.parts()?;
        if length == 5 {
            return Ok(format!("{:02}{ordinal:03}", year % 100).into());
        }
        let name = nth_word(MONTHS, month).unwrap_or_default();
        let month = match length {
            13.. => format!("{name:9}"),
            7 | 9.. => name[..3].to_owned(),
            _ => format!("{month:02}"),
        };
        let year = match length {
            8..13 | 15.. => format!("{year:04}"),
            _ => format!("{:02}", year % 100),
        };
        let parts = [format!("{day:02}"), month, year];
        Ok(order.map(|part| parts[part].as_str()).concat().into())
    }
}

struct Parts {
    year: i64,
    month: i64,
    day: i64,
    ordinal: i64,
}

fn nth_word(words: &str, number: i64) -> Option<&str> {
    words.split(' ').nth(usize::try_from(number).ok()?.checked_sub(1)?)
}

fn named(words: &str, number: i64, what: &str) -> Outcome {
    let name = nth_word(words, number).ok_or_else(|| invalid(number, what))?;
    Ok(TextBuf::new(name.as_bytes()))
}

/// `DATE`, `RDATE` and `DAYSIN`: day, month, year.
pub fn date(date: Date, length: usize) -> Outcome {
    date.layout(length, [0, 1, 2])
}

/// `MDATE`, `RMDATE` and `MDAYS`: month, day, year.
pub fn mdate(date: Date, length: usize) -> Outcome {
    date.layout(length, [1, 0, 2])
}

/// `YDATE` and `RYDATE`: year, month, day.
pub fn ydate(date: Date, length: usize) -> Outcome {
    date.layout(length, [2, 1, 0])
}

/// `DAY` of a date.
pub fn day(date: Date) -> Outcome {
    day_name((date.0? - 1).rem_euclid(7) + 1)
}

/// `DAY` of a number, from 1 for Monday.
pub fn day_name(weekday: i64) -> Outcome {
    named(WEEKDAYS, weekday, "a day of the week")
}

/// `MONTH` of a date.
pub fn month(date: Date) -> Outcome {
    month_name(date.parts()?.month)
}

/// `MONTH` of a number.
pub fn month_name(month: i64) -> Outcome {
    named(MONTHS, month, "a month")
}

/// `STATE`: the name that goes with a postal code, or with a number from 01 to 51.
pub fn state(key: &(impl Alphanumeric + ?Sized), length: usize) -> Outcome {
    state_among(&STATES[..51], key.as_bytes(), length)
}

/// `STATEF`: the same, with the five territories as 52 to 56.
pub fn statef(key: &(impl Alphanumeric + ?Sized), length: usize) -> Outcome {
    state_among(&STATES, key.as_bytes(), length)
}

fn state_among(states: &[(&str, &str)], key: &[u8], length: usize) -> Outcome {
    let key = String::from_utf8_lossy(key);
    let found = match key.parse::<usize>() {
        Ok(number) => number.checked_sub(1).and_then(|at| states.get(at)),
        Err(_) => states.iter().find(|(code, _)| *code == key.trim_end()),
    };
    let name = match found.ok_or_else(|| invalid(format_args!("\"{key}\""), "a state"))? {
        ("DC", _) if length < 20 => "D.C.",
        (_, name) => name,
    };
    Ok(TextBuf::new(name.as_bytes()))
}

/// `ZIP`: `nnnnn-nnnn`, without the second part if that is 9999.
pub fn zip(code: i64) -> Outcome {
    match (code / 10_000, code % 10_000) {
        _ if !(0..1_000_000_000).contains(&code) => Err(invalid(code, "a ZIP code")),
        (zone, 9999) => Ok(format!("{zone:05}").into()),
        (zone, route) => Ok(format!("{zone:05}-{route:04}").into()),
    }
}

#[cfg(feature = "clock")]
pub use clock::{Moment, ctime, time};

#[cfg(feature = "clock")]
mod clock {
    use super::{Date, Outcome};
    use crate::RunUnit;
    use crate::function::integer_of_date;
    use crate::report::Writer;

    /// A reading of the clock.
    #[derive(Clone, Copy, Debug)]
    pub struct Moment {
        days: i64,
        hhmmsscc: i64,
    }

    impl Moment {
        /// The clock as it is now.
        pub fn now(unit: &RunUnit) -> Self {
            let now = unit.now();
            Self { days: integer_of_date(now.date.yyyymmdd()), hhmmsscc: now.hhmmsscc() }
        }

        /// Its day.
        pub fn date(self) -> Date {
            Date::from_days(self.days)
        }
    }

    impl Writer {
        /// The clock as it was when this was first called.
        pub fn started(&mut self, unit: &RunUnit) -> Moment {
            *self.started.get_or_insert_with(|| Moment::now(unit))
        }
    }

    /// `TIME` and `STIME`: `hhmmsscc`.
    pub fn time(moment: Moment) -> Outcome {
        Ok(format!("{:08}", moment.hhmmsscc).into())
    }

    /// `CTIME`: `hhmm` on a 12-hour clock, the seconds if there is room, and `AM` or `PM`.
    pub fn ctime(moment: Moment, length: usize) -> Outcome {
        let (hour, mmss) = (moment.hhmmsscc / 1_000_000, moment.hhmmsscc / 100 % 10_000);
        let mut text = format!("{:02}{mmss:04}", (hour + 11) % 12 + 1);
        text.truncate(if length < 8 { 4 } else { 6 });
        Ok((text + if hour < 12 { "AM" } else { "PM" }).into())
    }
}

//! The Gregorian calendar, counted as COBOL counts it: day 1 is Monday, 1 January 1601.

use std::ops::RangeInclusive;

pub(super) const YEARS: RangeInclusive<i64> = 1601..=9999;
pub(super) const SECONDS_IN_DAY: i64 = 86_400;

/// A day, as its integer date.
#[derive(Clone, Copy)]
pub(crate) struct Date(pub(super) i64);

impl Date {
    /// `None` outside [`YEARS`].
    pub(super) fn checked(integer: i64) -> Option<Self> {
        (1..=Self::of_ordinal(*YEARS.end(), 365).0).contains(&integer).then_some(Self(integer))
    }

    /// A day past the end of its month falls in the next one.
    pub(crate) fn carrying(year: i64, month: i64, day: i64) -> Self {
        Self::of_ordinal(year, days_before_month(year, month) + day)
    }

    pub(super) fn of_ordinal(year: i64, day: i64) -> Self {
        let years = year - YEARS.start();
        let leap_days = years.div_euclid(4) - years.div_euclid(100) + years.div_euclid(400);
        Self(years * 365 + leap_days + day)
    }

    /// The day of an ISO week. Week 1 is the one that holds 4 January.
    pub(super) fn of_week(year: i64, week: i64, weekday: i64) -> Self {
        let fourth = Self::of_ordinal(year, 4);
        Self(fourth.0 - fourth.weekday() + (week - 1) * 7 + weekday)
    }

    pub(crate) fn yyyymmdd(self) -> i64 {
        let (year, day) = self.ordinal();
        let guess = (day - 1) / 31 + 1;
        let month = guess + i64::from(guess < 12 && day > days_before_month(year, guess + 1));
        year * 10_000 + month * 100 + day - days_before_month(year, month)
    }

    pub(crate) fn yyyyddd(self) -> i64 {
        let (year, day) = self.ordinal();
        year * 1000 + day
    }

    /// 1 for Monday to 7 for Sunday.
    pub(crate) fn weekday(self) -> i64 {
        (self.0 - 1).rem_euclid(7) + 1
    }

    /// The year, and the day within it.
    pub(super) fn ordinal(self) -> (i64, i64) {
        const DAYS_IN_400_YEARS: i64 = 146_097;
        // One too many at most, since leap days are spread nearly evenly.
        let guess = YEARS.start() + ((self.0 + 1) * 400).div_euclid(DAYS_IN_400_YEARS);
        let year = guess - i64::from(self.0 < Self::of_ordinal(guess, 1).0);
        (year, self.0 - Self::of_ordinal(year, 0).0)
    }

    /// The ISO year and week, which are those of the week's Thursday.
    pub(super) fn week(self) -> (i64, i64) {
        let (year, day) = Self(self.0 - self.weekday() + 4).ordinal();
        (year, (day - 1) / 7 + 1)
    }
}

/// Month 13 gives the length of the year.
fn days_before_month(year: i64, month: i64) -> i64 {
    const DAYS: [i64; 13] = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];
    let is_leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    DAYS[month as usize - 1] + i64::from(is_leap && month > 2)
}

pub(super) fn days_in_month(year: i64, month: i64) -> i64 {
    days_before_month(year, month + 1) - days_before_month(year, month)
}

pub(super) fn days_in_year(year: i64) -> i64 {
    days_before_month(year, 13)
}

pub(super) fn weeks_in_year(year: i64) -> i64 {
    Date::carrying(year, 12, 28).week().1
}

/// A local date and time.
#[derive(Clone, Copy)]
pub(crate) struct Moment {
    pub(crate) date: Date,
    /// Since midnight.
    pub(crate) second: i64,
    pub(crate) nanosecond: i64,
    /// Minutes ahead of UTC.
    pub(crate) offset: i64,
}

impl Moment {
    #[cfg(feature = "clock")]
    pub(crate) fn hhmmsscc(self) -> i64 {
        let hhmmss = self.second / 3600 * 10_000 + self.second / 60 % 60 * 100 + self.second % 60;
        hhmmss * 100 + self.nanosecond / 10_000_000
    }
}

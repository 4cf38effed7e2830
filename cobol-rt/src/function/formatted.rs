//! Dates and times in the formats of ISO 8601, such as `YYYY-MM-DDThh:mm:ss.ss+hh:mm`.
//!
//! A format is checked against the few that COBOL allows and split into [`Element`]s, each a run
//! of one letter. Writing and reading then walk the same elements.

use std::ops::RangeInclusive;

use super::calendar::{
    Date, Moment, SECONDS_IN_DAY, YEARS, days_in_month, days_in_year, weeks_in_year,
};
use crate::{Alphanumeric, Big, Number, TextBuf};

const NANOSECONDS: i64 = 1_000_000_000;

/// `FUNCTION FORMATTED-DATE` of an integer date.
#[inline]
pub fn formatted_date(format: &(impl Alphanumeric + ?Sized), day: i64) -> TextBuf {
    write_moment(format.unpadded(), Parts::Date, moment(day, Big::from(0), 0))
}

/// `FUNCTION FORMATTED-TIME` of the seconds past midnight.
#[inline]
pub fn formatted_time(format: &(impl Alphanumeric + ?Sized), seconds: Big) -> TextBuf {
    formatted_time_offset(format, seconds, 0)
}

/// `FUNCTION FORMATTED-TIME` of a local time that is `offset` minutes ahead of UTC.
#[inline]
pub fn formatted_time_offset(
    format: &(impl Alphanumeric + ?Sized),
    seconds: Big,
    offset: i64,
) -> TextBuf {
    write_moment(format.unpadded(), Parts::Time, moment(1, seconds, offset))
}

/// `FUNCTION FORMATTED-DATETIME`
#[inline]
pub fn formatted_datetime(
    format: &(impl Alphanumeric + ?Sized),
    day: i64,
    seconds: Big,
) -> TextBuf {
    formatted_datetime_offset(format, day, seconds, 0)
}

/// `FUNCTION FORMATTED-DATETIME` of a local time that is `offset` minutes ahead of UTC.
#[inline]
pub fn formatted_datetime_offset(
    format: &(impl Alphanumeric + ?Sized),
    day: i64,
    seconds: Big,
    offset: i64,
) -> TextBuf {
    write_moment(format.unpadded(), Parts::Both, moment(day, seconds, offset))
}

/// `FUNCTION COMBINED-DATETIME`: the day, plus the seconds divided by 100,000.
pub fn combined_datetime(day: i64, seconds: Big) -> Big {
    match moment(day, seconds.clone(), 0) {
        Some(_) => Big::from(day) + seconds * Big::new(1, 5),
        None => Big::from(0),
    }
}

/// `FUNCTION INTEGER-OF-FORMATTED-DATE`. A time in `text` is ignored.
#[inline]
pub fn integer_of_formatted_date(
    format: &(impl Alphanumeric + ?Sized),
    text: &(impl Alphanumeric + ?Sized),
) -> i64 {
    read_date(format.unpadded(), text.unpadded()).map_or(0, |date| date.0)
}

/// `FUNCTION SECONDS-FROM-FORMATTED-TIME`
#[inline]
pub fn seconds_from_formatted_time(
    format: &(impl Alphanumeric + ?Sized),
    text: &(impl Alphanumeric + ?Sized),
) -> Big {
    read(format.unpadded(), text.unpadded()).map_or(Big::from(0), |reading| reading.seconds())
}

/// `FUNCTION TEST-FORMATTED-DATETIME`: 0, or the position of the first character that is wrong.
#[inline]
pub fn test_formatted_datetime(
    format: &(impl Alphanumeric + ?Sized),
    text: &(impl Alphanumeric + ?Sized),
) -> i64 {
    read(format.unpadded(), text.unpadded()).err().map_or(0, |offset| offset as i64 + 1)
}

fn moment(day: i64, seconds: Big, offset: i64) -> Option<Moment> {
    let time = (seconds * NANOSECONDS).int();
    let (second, nanosecond) = (time.div_euclid(NANOSECONDS), time % NANOSECONDS);
    let is_valid = (0..=SECONDS_IN_DAY).contains(&second) && offset.unsigned_abs() < 24 * 60;
    is_valid.then_some(Moment { date: Date::checked(day)?, second, nanosecond, offset })
}

/// What a format describes.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Parts {
    Date,
    Time,
    Both,
}

fn parts_of(format: &[u8]) -> Option<Parts> {
    const DATES: [[&[u8]; 3]; 2] =
        [[b"YYYYMMDD", b"YYYYDDD", b"YYYYWwwD"], [b"YYYY-MM-DD", b"YYYY-DDD", b"YYYY-Www-D"]];
    const TIMES: [[&[u8]; 2]; 2] = [[b"hhmmss", b"+hhmm"], [b"hh:mm:ss", b"+hh:mm"]];
    DATES.iter().zip(TIMES).find_map(|(dates, [time, offset])| {
        let is_time = |format: &[u8]| {
            let format =
                format.strip_suffix(b"Z").or(format.strip_suffix(offset)).unwrap_or(format);
            match format.strip_prefix(time) {
                Some([b'.' | b',', digits @ ..]) => {
                    (1..=9).contains(&digits.len()) && digits.is_all(b's')
                }
                rest => matches!(rest, Some([])),
            }
        };
        match dates.iter().find_map(|date| format.strip_prefix(*date)) {
            Some([]) => Some(Parts::Date),
            Some([b'T', rest @ ..]) => is_time(rest).then_some(Parts::Both),
            _ => is_time(format).then_some(Parts::Time),
        }
    })
}

#[derive(Clone, Copy, PartialEq)]
enum Element {
    Year,
    Month,
    Day,
    DayOfYear,
    Week,
    Weekday,
    Hour,
    Minute,
    Second,
    Fraction,
    OffsetSign,
    OffsetHour,
    OffsetMinute,
    Literal(u8),
}

/// The elements of a valid format, with their widths.
fn elements(format: &[u8]) -> impl Iterator<Item = (Element, u32)> {
    let mut is_past_seconds = false;
    format.chunk_by(u8::eq).map(move |run| {
        let element = match (run[0], run.len(), is_past_seconds) {
            (b'Y', ..) => Element::Year,
            (b'M', ..) => Element::Month,
            (b'D', 1, _) => Element::Weekday,
            (b'D', 2, _) => Element::Day,
            (b'D', ..) => Element::DayOfYear,
            (b'w', ..) => Element::Week,
            (b'h', _, false) => Element::Hour,
            (b'm', _, false) => Element::Minute,
            (b's', _, false) => Element::Second,
            (b's', ..) => Element::Fraction,
            (b'+', ..) => Element::OffsetSign,
            (b'h', ..) => Element::OffsetHour,
            (b'm', ..) => Element::OffsetMinute,
            (other, ..) => Element::Literal(other),
        };
        is_past_seconds |= element == Element::Second;
        (element, run.len() as u32)
    })
}

/// Spaces, unless there is a moment and `format` is one for `parts`.
pub(super) fn write_moment(format: &[u8], parts: Parts, moment: Option<Moment>) -> TextBuf {
    let Some(mut moment) = moment.filter(|_| parts_of(format) == Some(parts)) else {
        return TextBuf::spaces(format.len());
    };
    if format.ends_with(b"Z") && moment.offset != 0 {
        let second = moment.second - moment.offset * 60;
        moment.date.0 += second.div_euclid(SECONDS_IN_DAY);
        moment.second = second.rem_euclid(SECONDS_IN_DAY);
    }
    let Moment { date, second, nanosecond, offset } = moment;
    let mut text = Vec::with_capacity(format.len());
    for (element, width) in elements(format) {
        let value = match element {
            Element::Year if format.contains(&b'W') => date.week().0,
            Element::Year => date.ordinal().0,
            Element::Month => date.yyyymmdd() / 100 % 100,
            Element::Day => date.yyyymmdd() % 100,
            Element::DayOfYear => date.ordinal().1,
            Element::Week => date.week().1,
            Element::Weekday => date.weekday(),
            Element::Hour => second / 3600,
            Element::Minute => second / 60 % 60,
            Element::Second => second % 60,
            Element::Fraction => nanosecond / 10i64.pow(9 - width),
            Element::OffsetHour => offset.abs() / 60,
            Element::OffsetMinute => offset.abs() % 60,
            Element::OffsetSign => {
                text.push(if offset < 0 { b'-' } else { b'+' });
                continue;
            }
            Element::Literal(byte) => {
                text.push(byte);
                continue;
            }
        };
        text.extend((0..width).rev().map(|place| b'0' + (value / 10i64.pow(place) % 10) as u8));
    }
    text.into()
}

/// What has been read of a date and time.
#[derive(Default)]
struct Reading {
    year: i64,
    month: i64,
    week: i64,
    date: Option<Date>,
    nanoseconds: i64,
    /// The offset's sign is `0`, so its digits must be zeros.
    lacks_offset: bool,
}

impl Reading {
    fn seconds(&self) -> Big {
        Big::new(self.nanoseconds.into(), 9).trimmed()
    }

    fn range_of(&self, element: Element) -> RangeInclusive<i64> {
        match element {
            Element::Year => YEARS,
            Element::Month => 1..=12,
            Element::Day => 1..=days_in_month(self.year, self.month),
            Element::DayOfYear => 1..=days_in_year(self.year),
            Element::Week => 1..=weeks_in_year(self.year),
            Element::Weekday => 1..=7,
            Element::OffsetHour | Element::OffsetMinute if self.lacks_offset => 0..=0,
            Element::Hour | Element::OffsetHour => 0..=23,
            Element::Minute | Element::Second | Element::OffsetMinute => 0..=59,
            _ => 0..=NANOSECONDS,
        }
    }

    fn set(&mut self, element: Element, value: i64, width: u32) {
        match element {
            Element::Year => self.year = value,
            Element::Month => self.month = value,
            Element::Week => self.week = value,
            Element::Day => self.date = Some(Date::carrying(self.year, self.month, value)),
            Element::DayOfYear => self.date = Some(Date::of_ordinal(self.year, value)),
            Element::Weekday => self.date = Some(Date::of_week(self.year, self.week, value)),
            Element::Hour => self.nanoseconds += value * 3600 * NANOSECONDS,
            Element::Minute => self.nanoseconds += value * 60 * NANOSECONDS,
            Element::Second => self.nanoseconds += value * NANOSECONDS,
            Element::Fraction => self.nanoseconds += value * 10i64.pow(9 - width),
            _ => {}
        }
    }
}

fn read_date(format: &[u8], text: &[u8]) -> Option<Date> {
    parts_of(format)?;
    let format = format.split(|&byte| byte == b'T').next()?;
    read(format, text.get(..format.len())?).ok()?.date
}

/// `Err` has the offset of the first character that no valid text could have there.
fn read(format: &[u8], text: &[u8]) -> Result<Reading, usize> {
    parts_of(format).ok_or(0usize)?;
    let mut reading = Reading::default();
    let mut at = 0;
    for (element, width) in elements(format) {
        let range = reading.range_of(element);
        let mut value = 0;
        for place in (0..width).rev() {
            match (element, *text.get(at).ok_or(at)?) {
                (Element::Literal(wanted), byte) if byte == wanted => {}
                (Element::OffsetSign, b'+' | b'-') => {}
                (Element::OffsetSign, b'0') => reading.lacks_offset = true,
                (Element::Literal(_) | Element::OffsetSign, _) => return Err(at),
                (_, digit @ b'0'..=b'9') => {
                    let unit = 10i64.pow(place);
                    value += i64::from(digit - b'0') * unit;
                    if value > *range.end() || value + unit <= *range.start() {
                        return Err(at);
                    }
                }
                _ => return Err(at),
            }
            at += 1;
        }
        reading.set(element, value, width);
    }
    if at < text.len() { Err(at) } else { Ok(reading) }
}

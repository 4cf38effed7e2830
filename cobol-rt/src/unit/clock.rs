//! The date and the time of day, from the system or from `COB_CURRENT_DATE`.

use std::ffi::OsStr;

use jiff::{Timestamp, ZonedDateTime};

use crate::function::calendar::{Date, Moment};
use crate::function::zone::local_zone;
use crate::{RunUnit, TextBuf};

impl RunUnit {
    /// `ACCEPT FROM DATE`: `YYMMDD`
    pub fn date(&self) -> TextBuf {
        format!("{:06}", self.now().date.yyyymmdd() % 1_000_000).into()
    }

    /// `ACCEPT FROM DATE YYYYMMDD`
    pub fn date_yyyymmdd(&self) -> TextBuf {
        format!("{:08}", self.now().date.yyyymmdd()).into()
    }

    /// `ACCEPT FROM DAY`: `YYDDD`
    pub fn day(&self) -> TextBuf {
        format!("{:05}", self.now().date.yyyyddd() % 100_000).into()
    }

    /// `ACCEPT FROM DAY YYYYDDD`
    pub fn day_yyyyddd(&self) -> TextBuf {
        format!("{:07}", self.now().date.yyyyddd()).into()
    }

    /// `ACCEPT FROM DAY-OF-WEEK`: 1 for Monday to 7 for Sunday.
    pub fn day_of_week(&self) -> TextBuf {
        TextBuf::of_integer(self.now().date.weekday())
    }

    /// `ACCEPT FROM TIME`: `hhmmss` and hundredths.
    pub fn time(&self) -> TextBuf {
        format!("{:08}", self.now().hhmmsscc()).into()
    }

    pub(crate) fn now(&self) -> Moment {
        let now = ZonedDateTime::new(Timestamp::now(), local_zone());
        Moment::of(&now, self.variable("COB_CURRENT_DATE").as_deref())
    }
}

impl Moment {
    /// The time `now`, but for the parts that `setting` fixes.
    pub(crate) fn of(now: &ZonedDateTime, setting: Option<&OsStr>) -> Self {
        let mut parts = [
            now.year().into(),
            now.month().into(),
            now.day().into(),
            now.hour().into(),
            now.minute().into(),
            now.second().into(),
        ];
        let mut nanosecond = now.subsec_nanosecond().into();
        let mut offset = i64::from(now.offset().seconds() / 60);
        if let Some(setting) = setting {
            let mut setting = Setting(setting.as_encoded_bytes());
            setting.read_parts(&mut parts);
            nanosecond = setting.nanosecond().unwrap_or(nanosecond);
            offset = setting.offset().unwrap_or(offset);
        }
        let [year, month, day, hour, minute, second] = parts;
        let date = Date::carrying(year, month, day);
        Self { date, second: (hour * 60 + minute) * 60 + second, nanosecond, offset }
    }
}

/// What is left to read of `YYYY/MM/DD hh:mm:ss.fffffffff+hh:mm`. The separators are optional.
/// A part that is left out, out of range or written in letters comes from the system's clock.
struct Setting<'a>(&'a [u8]);

impl Setting<'_> {
    fn read_parts(&mut self, parts: &mut [i64; 6]) {
        self.skip(b" \"'");
        let forms: [(u32, _, &[u8]); 6] = [
            (4, 1601..=9999, b"Y/-"),
            (2, 1..=12, b"M/-"),
            (2, 1..=31, b"D T"),
            (2, 0..=23, b"hH:-"),
            (2, 0..=59, b"mM:-"),
            (2, 0..=59, b"sS"),
        ];
        for (part, (width, range, fillers)) in parts.iter_mut().zip(forms) {
            let (mut value, digits) = self.number(width);
            if width == 4 && digits <= 2 {
                value += 2000;
            }
            if digits > 0 && range.contains(&value) {
                *part = value;
            }
            self.skip(fillers);
        }
    }

    fn nanosecond(&mut self) -> Option<i64> {
        self.skip(b".,");
        let (value, digits) = self.number(9);
        (digits > 0).then(|| value * 10i64.pow(9 - digits))
    }

    fn offset(&mut self) -> Option<i64> {
        self.skip(b" ");
        let sign = match self.0.split_off_first()? {
            b'Z' => return Some(0),
            b'+' => 1,
            b'-' => -1,
            _ => return None,
        };
        let (hours, _) = self.number(2);
        self.skip(b":");
        Some(sign * (hours * 60 + self.number(2).0))
    }

    /// A number of at most `width` digits, and how many it has.
    fn number(&mut self, width: u32) -> (i64, u32) {
        let (mut value, mut digits) = (0, 0);
        while let [digit @ b'0'..=b'9', rest @ ..] = self.0
            && digits < width
        {
            (value, digits) = (value * 10 + i64::from(digit - b'0'), digits + 1);
            self.0 = rest;
        }
        (value, digits)
    }

    fn skip(&mut self, any_of: &[u8]) {
        self.0 = &self.0[self.0.iter().take_while(|byte| any_of.contains(byte)).count()..];
    }
}

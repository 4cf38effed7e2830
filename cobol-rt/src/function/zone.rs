//! The local time zone. Jiff reads most values of `TZ`, and this adds the rest that glibc takes.

use jiff::tz::TimeZone;

/// When summer time starts and ends if `TZ` does not say: as in the United States.
const USUAL_RULES: [&str; 2] = ["M3.2.0", "M11.1.0"];

pub(crate) fn local_zone() -> TimeZone {
    let lenient = || lenient(&std::env::var("TZ").ok()?);
    TimeZone::try_system().ok().or_else(lenient).unwrap_or(TimeZone::UTC)
}

/// `[:] name offset [name [offset] [,start [,end]]]`, as far as it makes sense.
fn lenient(text: &str) -> Option<TimeZone> {
    let mut rest = after_name(text.trim_start_matches(':'))?;
    let standard = format!("STD{}", offset(&mut rest)?);
    let with_summer = |mut rest| {
        let summer = offset(&mut rest).unwrap_or_default();
        let mut rules = rest.strip_prefix(',').unwrap_or(rest).split(',').map(|rule| {
            let is_part = |character| {
                matches!(character, '0'..='9' | 'J' | 'M' | '.' | '/' | ':' | '+' | '-')
            };
            take_while(&mut { rule }, is_part)
        });
        let [start, end] =
            USUAL_RULES.map(|usual| rules.next().filter(|rule| !rule.is_empty()).unwrap_or(usual));
        TimeZone::posix(&format!("{standard}DST{summer},{start},{end}")).ok()
    };
    after_name(rest).and_then(with_summer).or_else(|| TimeZone::posix(&standard).ok())
}

fn after_name(mut text: &str) -> Option<&str> {
    let (name, rest) = match text.strip_prefix('<') {
        Some(quoted) => quoted.split_once('>')?,
        None => (take_while(&mut text, |character| character.is_ascii_alphabetic()), text),
    };
    (name.len() >= 3).then_some(rest)
}

/// `[+|-]hh[:mm[:ss]]`, with each part held to its range.
fn offset(rest: &mut &str) -> Option<String> {
    let sign = take_while(rest, |character| matches!(character, '+' | '-'));
    let mut parts = take_while(rest, |character| matches!(character, '0'..='9' | ':')).split(':');
    let mut part = |most: u32| Some(most.min(parts.next()?.parse().ok()?));
    let hours = part(24)?;
    let [minutes, seconds] = [59, 59].map(|most| part(most).unwrap_or(0));
    Some(format!("{sign}{hours}:{minutes:02}:{seconds:02}"))
}

fn take_while<'a>(text: &mut &'a str, belongs: impl Fn(char) -> bool) -> &'a str {
    let taken;
    (taken, *text) = text.split_at(text.len() - text.trim_start_matches(belongs).len());
    taken
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The offsets are those that glibc's `date` gives.
    #[test]
    fn zones_are_read_as_by_glibc() {
        let days = ["01-15", "03-20", "07-15", "10-28", "12-01"];
        let times = days.map(|day| format!("2026-{day}T12:00Z").parse().unwrap());
        for (text, minutes) in [
            ("CET-1CEST", [60, 120, 120, 120, 60]),
            (":CET-1CEST,", [60, 120, 120, 120, 60]),
            ("CET-1CEST-3", [60, 180, 180, 180, 60]),
            ("CET-1CEST,M3.5.0", [60, 60, 120, 120, 60]),
            ("CET-1CEST,M3.5.0,M10.5.0/3junk", [60, 60, 120, 60, 60]),
            ("<+03>-3<+04>", [180, 240, 240, 240, 180]),
            (":AAA+3BBB,J60,J300", [-180, -120, -120, -180, -180]),
            (":IST-5:30", [330; 5]),
            ("CET-1CE", [60; 5]),
            ("CET-001 x", [60; 5]),
            ("XXX-1:70", [119; 5]),
            ("XXX-25", [1440; 5]),
            ("AB-1", [0; 5]),
            ("No/Where", [0; 5]),
        ] {
            let zone = lenient(text).unwrap_or(TimeZone::UTC);
            assert_eq!(times.map(|time| zone.to_offset(time).seconds() / 60), minutes, "{text}");
        }
    }
}

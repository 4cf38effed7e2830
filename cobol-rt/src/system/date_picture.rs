//! Language Environment's picture strings, such as `YYYY-MM-DD HH:MI:SS.999`.

const MONTHS: [&str; 12] = [
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
];
const WEEKDAYS: [&str; 7] =
    ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];

/// A failure, as the number of its message.
#[derive(Clone, Copy)]
pub(super) enum Condition {
    SecondsOutOfRange = 2505,
    InsufficientData = 2507,
    BadDate = 2508,
    BadHour = 2510,
    LilianOutOfRange = 2512,
    UnsupportedDate = 2513,
    BadMinute = 2516,
    BadMonth = 2517,
    BadPicture = 2518,
    BadSecond = 2519,
    NotNumeric = 2520,
}

/// What a picture can name. A part that it leaves out is `None`.
#[derive(Default)]
pub(super) struct Parts {
    pub year: Option<i64>,
    pub month: Option<i64>,
    pub day: Option<i64>,
    pub day_of_year: Option<i64>,
    /// 1 for Sunday.
    pub weekday: i64,
    pub hour: i64,
    pub minute: i64,
    pub second: i64,
    pub millisecond: i64,
}

#[derive(Clone, Copy, PartialEq)]
enum Term {
    Year,
    Month,
    DayOfYear,
    Day,
    Hour,
    Minute,
    Second,
    Fraction,
    MonthName,
    WeekdayName,
    Meridiem,
    Delimiter,
}

/// The terms of a picture, each with its spelling.
fn terms(mut picture: &[u8]) -> impl Iterator<Item = (Term, &[u8])> {
    std::iter::from_fn(move || {
        let first = picture.first()?;
        let run = picture.iter().take_while(|byte| byte.eq_ignore_ascii_case(first)).count();
        let name = run + usize::from(matches!(picture.get(run), Some(b'Z' | b'z')) && run > 3);
        let (term, length) = match picture {
            [b'Y', ..] => (Term::Year, run.min(4)),
            [b'M', ..] if run >= 3 && !picture.starts_with(b"MMMI") => (Term::MonthName, name),
            [b'W', ..] if run >= 3 || run == 1 => (Term::WeekdayName, name),
            [b'M' | b'Z', b'M', ..] => (Term::Month, 2),
            [b'D', b'D', b'D', ..] => (Term::DayOfYear, 3),
            [b'D' | b'Z', b'D', ..] => (Term::Day, 2),
            [b'H' | b'Z', b'H', ..] => (Term::Hour, 2),
            [b'M', b'I', ..] => (Term::Minute, 2),
            [b'S', b'S', ..] => (Term::Second, 2),
            [b'9', ..] => (Term::Fraction, run.min(3)),
            [b'A', b'P', ..] | [b'a', b'p', ..] => (Term::Meridiem, 2),
            _ => (Term::Delimiter, 1),
        };
        Some((term, picture.split_off(..length)?))
    })
}

/// `parts` as `picture` shows them.
pub(super) fn write(picture: &[u8], parts: &Parts) -> Vec<u8> {
    let has_meridiem = terms(picture).any(|(term, _)| term == Term::Meridiem);
    let month = parts.month.unwrap_or(1);
    let mut text = Vec::new();
    for (term, spelling) in terms(picture) {
        let number = |value: i64| {
            let width = if spelling[0] == b'Z' { 1 } else { spelling.len() };
            format!("{:0width$}", value % 10i64.pow(spelling.len() as u32)).into_bytes()
        };
        text.extend(match term {
            Term::Year => number(parts.year.unwrap_or(0)),
            Term::Month => number(month),
            Term::DayOfYear => number(parts.day_of_year.unwrap_or(0)),
            Term::Day => number(parts.day.unwrap_or(0)),
            Term::Hour if has_meridiem => number((parts.hour + 11) % 12 + 1),
            Term::Hour => number(parts.hour),
            Term::Minute => number(parts.minute),
            Term::Second => number(parts.second),
            Term::Fraction => number(parts.millisecond / 10i64.pow(3 - spelling.len() as u32)),
            Term::MonthName => spelt(MONTHS[month as usize - 1], spelling),
            Term::WeekdayName => spelt(WEEKDAYS[parts.weekday as usize - 1], spelling),
            Term::Meridiem => spelt(if parts.hour < 12 { "am" } else { "pm" }, spelling),
            Term::Delimiter => spelling.to_vec(),
        });
    }
    text
}

/// `name` in the width and the letter case of its term. A final `Z` drops the padding.
fn spelt(name: &str, spelling: &[u8]) -> Vec<u8> {
    let letters = name.bytes().chain(std::iter::repeat(b' ')).zip(spelling);
    let mut text: Vec<u8> = letters
        .map(|(letter, model)| match model {
            b'A'..=b'Z' => letter.to_ascii_uppercase(),
            _ => letter.to_ascii_lowercase(),
        })
        .collect();
    if matches!(spelling, [.., b'Z' | b'z']) {
        text.truncate(name.len());
    }
    text
}

/// The parts of `text`. A year of two digits lies in the century from 80 years before `this_year`.
pub(super) fn read(picture: &[u8], text: &[u8], this_year: i64) -> Result<Parts, Condition> {
    if terms(picture).all(|(term, _)| term == Term::Delimiter) {
        return Err(Condition::BadPicture);
    }
    let mut text = if picture.starts_with(b" ") { text } else { text.trim_ascii_start() };
    let mut parts = Parts::default();
    for (term, spelling) in terms(picture) {
        if text.trim_ascii().is_empty() {
            break;
        }
        let width = spelling.len();
        match term {
            Term::Year if width == 2 => {
                let first = this_year - 80;
                parts.year = Some(first + (number(&mut text, 2)? - first).rem_euclid(100));
            }
            Term::Year if width == 4 => parts.year = Some(number(&mut text, 4)?),
            Term::Year => return Err(Condition::BadPicture),
            Term::Month => parts.month = Some(number(&mut text, 2)?),
            Term::DayOfYear => parts.day_of_year = Some(number(&mut text, 3)?),
            Term::Day => parts.day = Some(number(&mut text, 2)?),
            Term::Hour => parts.hour = number(&mut text, 2)?,
            Term::Minute => parts.minute = number(&mut text, 2)?,
            Term::Second => parts.second = number(&mut text, 2)?,
            Term::Fraction => {
                parts.millisecond = number(&mut text, width)? * 10i64.pow(3 - width as u32);
            }
            Term::MonthName => {
                let name = word(&mut text, spelling).get(..3).ok_or(Condition::BadMonth)?;
                let is_it = |month: &&str| month.as_bytes()[..3].eq_ignore_ascii_case(name);
                parts.month =
                    Some(MONTHS.iter().position(is_it).ok_or(Condition::BadMonth)? as i64 + 1);
            }
            Term::Meridiem => {
                let is_late = word(&mut text, spelling).eq_ignore_ascii_case(b"PM");
                parts.hour = parts.hour % 12 + if is_late { 12 } else { 0 };
            }
            Term::WeekdayName => _ = word(&mut text, spelling),
            Term::Delimiter => text = &text[1..],
        }
    }
    Ok(parts)
}

/// Leading zeros may be spaces, or be left out before a delimiter.
fn number(text: &mut &[u8], width: usize) -> Result<i64, Condition> {
    let field = &text[..width.min(text.len())];
    let spaces = field.len() - field.trim_ascii_start().len();
    let digits = field[spaces..].iter().take_while(|byte| byte.is_ascii_digit()).count();
    if digits == 0 || field.get(spaces + digits).is_some_and(u8::is_ascii_alphabetic) {
        return Err(Condition::NotNumeric);
    }
    *text = &text[spaces + digits..];
    Ok(field[spaces..][..digits].iter().fold(0, |high, digit| high * 10 + i64::from(digit - b'0')))
}

fn word<'a>(text: &mut &'a [u8], spelling: &[u8]) -> &'a [u8] {
    let length = match spelling {
        [.., b'Z' | b'z'] => text.iter().take_while(|byte| byte.is_ascii_alphabetic()).count(),
        _ => spelling.len().min(text.len()),
    };
    text.split_off(..length).unwrap_or_default()
}

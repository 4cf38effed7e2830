//! The FUNCTION clause's built-in routines, at the edges of their ranges.

use cobol_rt::prelude::*;
use cobol_rt::report::Date;
use cobol_rt::report::builtin::{self, Outcome};

fn shown(outcome: Outcome) -> String {
    match outcome {
        Ok(text) => String::from_utf8_lossy(text.as_bytes()).into_owned(),
        Err(invalid) => invalid.to_string(),
    }
}

#[test]
fn a_date_takes_the_longest_layout_that_fits() {
    for (length, expected) in [
        (4, ["070331", "030731", "310307"]),
        (5, ["31066", "31066", "31066"]),
        (7, ["07MAR31", "MAR0731", "31MAR07"]),
        (8, ["07032031", "03072031", "20310307"]),
        (12, ["07MAR2031", "MAR072031", "2031MAR07"]),
        (14, ["07MARCH    31", "MARCH    0731", "31MARCH    07"]),
        (15, ["07MARCH    2031", "MARCH    072031", "2031MARCH    07"]),
    ] {
        let routines = [builtin::date, builtin::mdate, builtin::ydate];
        let layouts = routines.map(|routine| shown(routine(Date::from_ccyyddd(2_031_066), length)));
        assert_eq!(layouts, expected, "length {length}");
    }
}

#[test]
fn dates_reach_back_before_1601() {
    assert_eq!(shown(builtin::date(Date::from_days(-365), 8)), "01011600");
    assert_eq!(shown(builtin::day(Date::from_days(0))), "SUNDAY");
    assert_eq!(shown(builtin::month(Date::from_ccyyddd(1_600_060))), "FEBRUARY");
    let in_1999 = Date::from_ccyyddd(1_999_001);
    assert_eq!(shown(builtin::ydate(Date::from_yyddd(31_066, in_1999), 8)), "19310307");
}

#[test]
fn a_parameter_out_of_range_is_named() {
    for (outcome, fault) in [
        (builtin::date(Date::from_ccyyddd(2_031_366), 6), "2031366 is not a date"),
        (builtin::day(Date::from_days(i64::MAX)), "is not a day of the years 1 to 9999"),
        (builtin::day_name(0), "0 is not a day of the week"),
        (builtin::month_name(13), "13 is not a month"),
        (builtin::state("52", 20), "\"52\" is not a state"),
        (builtin::statef("XX", 20), "\"XX\" is not a state"),
        (builtin::zip(-1), "-1 is not a ZIP code"),
    ] {
        assert!(shown(outcome).ends_with(fault), "{fault}");
    }
}

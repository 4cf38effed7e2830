//! The intrinsic functions.

use cobol_rt::function::*;
use cobol_rt::prelude::*;

fn big(text: &str) -> Big {
    assert_eq!(test_numval(text), 0);
    numval(text)
}

fn bigs<const N: usize>(values: [i64; N]) -> [Big; N] {
    values.map(Big::from)
}

#[track_caller]
fn assert_starts(value: Big, digits: &str) {
    assert!(value.to_string().starts_with(digits), "{value} is not {digits}...");
}

#[test]
fn remainders_are_alike_in_every_type() {
    for (value, divisor, modulus, remainder) in [
        (7, 3, 1, 1),
        (-7, 3, 2, -1),
        (7, -3, -2, 1),
        (-7, -3, -1, -1),
        (6, -3, 0, 0),
        (7, 0, 0, 0),
    ] {
        assert_eq!((modulo(value, divisor), rem(value, divisor)), (modulus, remainder));
        assert_eq!(modulo(Num::from(value), divisor.into()), modulus);
        assert_eq!(modulo(Wide::from(value), divisor.into()), modulus);
        assert_eq!(modulo(Big::from(value), divisor.into()), modulus);
    }
    assert_eq!(modulo(i64::MIN, -1), 0);
    assert_eq!(rem(-num!(7.5), num!(2)), -num!(1.5));
    assert_eq!(modulo(big("-7"), big("2.5")), num!(0.5));
}

#[test]
fn parts_of_a_number() {
    assert_eq!([integer(-num!(12.5)), integer(-num!(12.0)), integer(num!(0.5))], [-13, -12, 0]);
    assert_eq!([integer(big("-.5")), integer_part(big("-12.5"))], [-1, -12]);
    assert_eq!(fraction_part(-wide!(12.5)), -num!(0.5));
    assert_eq!((abs(-3), bigs([-9, 0, 9]).map(sign)), (3, [-1, 0, 1]));
    assert_eq!([0, 20, -1].map(factorial), [1, 2_432_902_008_176_640_000, 0]);
}

#[test]
fn statistics() {
    let values = [num!(3), -num!(1.25), num!(2.5)];
    assert_eq!([max(&values), min(&values)], [num!(3), -num!(1.25)]);
    assert_eq!([range(&values), sum(&values)], [num!(4.25); 2]);
    let values = bigs([5, 1, 5, 2]);
    assert_eq!((ord_max(&values), ord_min(&values)), (1, 2));
    assert_eq!([mean(&values), median(&values)], [num!(3.25), num!(3.5)]);
    assert_eq!([midrange(&values), median(&values[..3])], [3, 5]);
    assert_starts(variance(&bigs([1, 2, 4])), "1.55555555555555555555");
    assert_starts(standard_deviation(&bigs([1, 2, 4])), "1.24721912892464712852");
}

#[test]
fn real_numbers() {
    assert_starts(annuity(big(".1"), 4), "0.31547080370609782374");
    assert_starts(present_value(big(".1"), &bigs([100, 200])), "256.19834710743801652892");
    assert_starts(exp10(big(".5")), "3.16227766016837933199");
    assert_starts(log(2.into()), "0.69314718055994530941");
    assert_eq!([annuity(0.into(), 4), exp10(big("-2"))], [num!(0.25), num!(0.01)]);
    assert_eq!([sqrt(big("-1")), log(0.into()), acos(2.into()), annuity(big(".1"), 0)], [0; 4]);
}

#[test]
fn random_numbers_follow_their_seed() {
    let unit = RunUnit::new();
    assert_starts(random(&unit), "0.840187717154709");
    assert_starts(random(&unit), "0.394382926819093");
    assert_starts(random_seeded(&unit, 42), "0.033469948001890");
    assert_starts(random_seeded(&unit, -1), "0.840187717154709");
}

#[test]
fn characters() {
    let trimmed = [trim(" a b "), trim_leading(" a "), trim_trailing(" a "), trim("  ")];
    assert_eq!(trimmed.map(|text| text.as_bytes()), [&b"a b"[..], b"a ", b" a", b""]);
    assert_eq!([upper_case("aZ1"), lower_case("aZ1"), reverse("ab ")], ["AZ1", "az1", " ba"]);
    assert_eq!(concatenate(&["a ".text(), [b'b'; 99].text()]), format!("a {}", "b".repeat(99)));
    let pairs = ["a", "xx", "bc", "y", "", "z"].map(|text| text.text());
    assert_eq!(substitute("abcAbC", &pairs), "xxyAbC");
    assert_eq!(substitute_case("abcAbC", &pairs), "xxyxxy");
    assert_eq!((ord("A"), stored_char_length(" a ")), (66, 2));
    assert_eq!([char(66), char(0), char(257)], ["A", "\0", "\0"]);
    let texts = ["a", "b  ", "b"].map(|text| text.text());
    assert_eq!((max_text(&texts).as_bytes(), ord_min_text(&texts)), (&b"b  "[..], 1));
}

#[test]
fn numbers_in_text() {
    for text in [" - 12.50 ", "12.5-", "12.5 CR", "012.5db"] {
        assert_eq!([numval(text), numval_c(text)], [-num!(12.5); 2]);
    }
    for text in ["-$1,234.5", "$ -1234.5", "$1,234.50CR"] {
        assert_eq!(numval_c(text), -num!(1234.5));
    }
    assert_eq!(numval_currency("EUR 12", "EUR "), 12);
    assert_eq!(numval_c_in("W1.234,5", Notation::COMMA.currency(b'W')), num!(1234.5));
    assert_eq!([numval_f(" 1.5 E + 2"), numval_f("-15E-2")], [num!(150), -num!(0.15)]);
    assert_eq!([numval("12a3"), numval("1,234"), numval(" "), numval_f("1.5E3")], [0; 4]);
}

#[test]
fn the_position_of_an_error_in_a_number() {
    let texts = ["1.", "    ", "1 2", "+1+", ".", ". ", "1C", "1CRx", "1,2", "1..", "CR", "- "];
    assert_eq!(texts.map(test_numval), [0, 5, 3, 3, 2, 2, 3, 4, 2, 3, 1, 3]);
    assert_eq!([". 75", "-. 5", "3. 5", ".-", ".CR"].map(test_numval), [2, 3, 4, 2, 2]);
    assert_eq!(["$. 5", "-$.+"].map(test_numval_c), [3, 4]);
    assert_eq!([". 5", ".E+1"].map(test_numval_f), [2, 2]);
    assert_eq!(test_numval(&[b'9'; 40]), 39);
    assert_eq!([",1", "1.2,3", "1$", "-$-1", "1,,2"].map(test_numval_c), [1, 4, 2, 3, 0]);
    assert_eq!(["1E3", "1E", "1E+", "1CR", "1E+12345"].map(test_numval_f), [3, 3, 4, 2, 8]);
}

#[test]
fn every_day_converts_both_ways() {
    // The calendar repeats after 400 years.
    let mut previous = 0;
    for day in (1..147_000).chain(3_067_000..=3_067_671) {
        let date = date_of_integer(day);
        assert!(date > previous);
        assert_eq!((integer_of_date(date), integer_of_day(day_of_integer(day))), (day, day));
        previous = date;
    }
    assert_eq!([1, 153_100, 0, 3_067_672].map(date_of_integer), [16010101, 20200304, 0, 0]);
}

#[test]
fn bad_and_short_dates() {
    assert_eq!([20000229, 15001330, 20201330, 19000229].map(test_date_yyyymmdd), [0, 1, 2, 3]);
    assert_eq!([2020366, 1600001, 2021366].map(test_day_yyyyddd), [0, 1, 2]);
    assert_eq!((integer_of_date(20200230), integer_of_day(-1)), (0, 0));
    assert_eq!((year_to_yyyy_from(4, 23, 1995), year_to_yyyy_from(98, -15, 2008)), (2004, 1898));
    assert_eq!((year_to_yyyy_from(100, 50, 2000), year_to_yyyy_from(10, 50, 9990)), (0, 0));
    assert_eq!(date_to_yyyymmdd_from(851003, 120, 2000), 20851003);
    assert_eq!(day_to_yyyyddd_from(85003, 10, 1900), 1885003);
}

#[test]
fn formatted_dates_and_times() {
    assert_eq!(formatted_date("YYYY-DDD", 150_000), "2011-251");
    assert_eq!(formatted_date("YYYYWwwD", integer_of_date(20210103)), "2020W537");
    assert_eq!(formatted_date("YYYYMMDD", 0).as_bytes(), b"        ");
    assert_eq!(formatted_date("hhmmss", 1), " ");
    assert_eq!(formatted_time("hh:mm:ss,sss", big("3661.25")), "01:01:01,250");
    assert_eq!(formatted_time_offset("hhmmss+hhmm", big("3661"), -300), "010101-0500");
    let universal = formatted_datetime_offset("YYYYMMDDThhmmssZ", 150_000, big("3661"), 120);
    assert_eq!(universal, "20110907T230101Z");
    assert_eq!(combined_datetime(987, big("345.6")), num!(987.003456));
}

#[test]
fn reading_formatted_dates_and_times() {
    assert_eq!(integer_of_formatted_date("YYYY-Www-D", "2020-W10-3"), 153_100);
    assert_eq!(integer_of_formatted_date("YYYYMMDDThhmmss", "20200304T999999"), 153_100);
    let seconds = seconds_from_formatted_time("YYYYMMDDThhmmss.ss", "20200101T010203.45");
    assert_eq!(seconds, num!(3723.45));
    let dates = ["20200221  ", "20200230", "20210229", "15000229", "2020022", "202002211"];
    assert_eq!(dates.map(|text| test_formatted_datetime("YYYYMMDD", text)), [0, 7, 8, 2, 8, 9]);
    assert_eq!(test_formatted_datetime("hhmmss+hhmm", "23595900100"), 9);
    assert_eq!(test_formatted_datetime("YYYYWwwD", "2021W531"), 7);
}

#[test]
fn results_as_characters() {
    assert_eq!([displayed(-num!(12.50)), digits(-num!(12.50))], ["-00000012.5", "000000125"]);
    assert_eq!([displayed(0), displayed(num!(0.123456789))], ["000000000", ".123456789"]);
    assert_eq!(displayed(exp10(big("3"))), "000001000");
    assert_eq!(displayed(4_294_967_295), "4294967295");
    assert_eq!(displayed(4_294_967_296), "00000000004294967296");
    assert_eq!(displayed(big("99999999999999999999.5")), "099999999999999999999.5");
}

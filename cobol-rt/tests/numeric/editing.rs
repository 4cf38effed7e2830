use cobol_rt::prelude::*;
use fastrand::Rng;
use num_traits::{Signed as _, Zero};

use crate::model::{Model, ten_to};

/// Edits a character at a time, as the standard describes it. `digits` fills the picture exactly.
fn edit(picture: &str, digits: &str, negative: bool) -> String {
    let floating = ['+', '-', '$'].into_iter().find(|&symbol| picture.matches(symbol).count() > 1);
    let fill = if picture.contains('*') { '*' } else { ' ' };
    let printed = |symbol| match symbol {
        '+' | '-' if negative => '-',
        '-' | 'B' => ' ',
        _ => symbol,
    };
    let body = picture.trim_end_matches("CR").trim_end_matches("DB");
    let is_zero = digits.bytes().all(|digit| digit == b'0');
    let mut digits = digits.chars();
    let mut out = Vec::new();
    let (mut started, mut significant) = (false, false);
    for symbol in body.chars().filter(|&symbol| symbol != 'P') {
        let suppresses = matches!(symbol, 'Z' | '*') || Some(symbol) == floating;
        let holds_digit = symbol == '9' || (suppresses && (started || floating.is_none()));
        let digit = holds_digit.then(|| digits.next().unwrap());
        started |= suppresses;
        if !significant && (matches!(symbol, '9' | '.' | 'V') || digit > Some('0')) {
            significant = true;
            if let Some(symbol) = floating {
                *out.last_mut().unwrap() = printed(symbol);
            }
        }
        match symbol {
            'V' => {}
            _ if started && !significant => out.push(fill),
            _ => out.push(digit.unwrap_or(printed(symbol))),
        }
    }
    out.extend(picture[body.len()..].chars().map(|letter| if negative { letter } else { ' ' }));
    let blank = is_zero && !picture.contains('9');
    out.into_iter().map(|c| if blank && (c, fill) != ('.', '*') { fill } else { c }).collect()
}

#[test]
fn editing_follows_the_model() {
    macro_rules! check {
        ($($text:literal: $digits:literal, $scale:literal;)*) => {$({
            picture!(Pic, $text);
            let mut rng = Rng::with_seed(8);
            let signed = ["+", "-", "CR", "DB"].iter().any(|sign| $text.contains(sign));
            assert_eq!(Edited::<Pic>::default(), Edited::<Pic>::new(0));
            for _ in 0..500 {
                let value = Model::random(&mut rng, $digits + 3, 4);
                let whole = value.rounded($scale, Rounding::Truncation).unwrap();
                let units = if signed { whole.clone() } else { whole.abs() } % ten_to($digits);
                let mut item = Edited::<Pic>::new(value.wide());
                let digits = format!("{:01$}", units.magnitude(), $digits);
                assert_eq!(item, edit($text, &digits, units.is_negative()), "{} {value:?}", $text);
                assert!(Model::of(item.wide()).minus(&Model { units, scale: $scale }).units.is_zero());
                assert_eq!(item.checked_set(value.wide()).is_ok(), whole.abs() < ten_to($digits));
            }
        })*};
    }
    check! {
        "ZZ,ZZ9": 5, 0;
        "$$$,$$9.99CR": 7, 2;
        "B---,---,--9.99": 10, 2;
        "+++.++": 4, 2;
        "***,***.**DB": 8, 2;
        "-$$,$$$.99": 6, 2;
        "$**,*99B0/9+": 6, 0;
        "ZZVZZ-": 4, 2;
        "$$,999": 4, 0;
        "ZZPP": 2, -2;
        "VPP99+": 2, 4;
        "99/99/99": 6, 0;
        "ZZ0ZZ/ZBZ": 6, 0;
        "+ZZZ,ZZZ,ZZZ,ZZZ,ZZZ,ZZ9": 18, 0;
        "---,---,---,---,---,---,--9.999999999": 29, 9;
    }
}

#[test]
fn options_and_repeats() {
    picture!(Repeated, "-(4)9.9(2)");
    picture!(Blank, "999v99", blank_when_zero);
    picture!(Won, "WW.WW9,99cr", decimal_comma, currency = b'W');
    assert_eq!(Edited::<Repeated>::new(-num!(12.345)), "  -12.34");
    assert_eq!(Edited::<Blank>::new(num!(0.001)), "     ");
    assert_eq!(Edited::<Blank>::new(num!(0.01)), "00001");
    assert_eq!(Edited::<Won>::new(-num!(1234.5)), "W1.234,50CR");
}

#[test]
fn text_is_dealt_among_the_insertions() {
    picture!(Code, "X(2)BXX0X/A");
    assert_eq!(EditedText::<Code>::default(), "     0 / ");
    assert_eq!(EditedText::<Code>::new("abcdefgh"), "ab cd0e/f");
}

//! The expected values here are GnuCOBOL's.

use cobol_rt::prelude::*;

fn shown(item: impl Displayed) -> String {
    let mut out = Vec::new();
    item.write_to(&mut out);
    String::from_utf8(out).unwrap()
}

#[test]
fn display_depends_on_the_usage() {
    let value = -num!(1.5);
    assert_eq!(shown(Zoned::<5, 2>::new(value)), "001.50");
    assert_eq!(shown(Signed::<5, 2>::new(value)), "-001.50");
    assert_eq!(shown(SignedZoned::<5, 2, TrailingSeparate>::new(value)), "001.50-");
    assert_eq!(shown(SignedPacked::<5, 2>::new(value).shown_with_comma()), "-001,50");
    assert_eq!(shown(SignedBinary::<4>::new(5)), "+0005");
    assert_eq!(shown(SignedComp5::<5, 2>::new(value)), "-0000000150");
    assert_eq!(shown(CompX::<2>::new(250)), "50");
    assert_eq!(shown(SignedZoned::<2, 4>::new(-num!(0.0012))), "-.0012");
    assert_eq!(shown(b"1 A:p".view::<SignedZoned<5, 2>>()), "-1 A.00");
    assert_eq!(shown([0xABu8, 0xCD, 0xEF].view::<SignedPacked<5, 2>>()), "+:;<.00");
}

#[test]
fn a_move_to_text_sends_the_digits() {
    assert_eq!(shown(SignedPacked::<4>::new(-12).digits()), "0012");
    assert_eq!(shown(Signed::<2, -2>::new(-1200).digits()), "1200");
    assert_eq!(shown(b"1 A:p".view::<SignedZoned<5>>().digits()), "1 A:0");
}

#[test]
fn a_move_from_text_reads_signs_points_and_junk() {
    for (text, zoned, packed) in [
        ("12", 1200, 1200),
        ("   ", 0, 0),
        ("  -12.5 ", -1250, -1250),
        ("1 2,3", 12300, 12300),
        ("12-", 0, 0),
        ("1.2.3", 0, 0),
        ("a12345", 34500, 0),
        ("1.23a", 123, 0),
    ] {
        let mut fields = (SignedZoned::<5, 2>::new(9), SignedPacked::<5, 2>::new(9));
        fields.0.set_from_text(text);
        fields.1.set_from_text(text);
        assert_eq!(
            ((fields.0.get() * 100).int(), (fields.1.get() * 100).int()),
            (zoned, packed),
            "{text}"
        );
    }
}

#[test]
fn a_minus_sign_can_outlive_its_digits() {
    let tiny = SignedPacked::<3, 3>::new(-num!(0.001));
    let mut field = SignedZoned::<3>::default();
    field.set(tiny.get());
    assert_eq!(field.as_bytes(), b"000");
    field.move_from(&tiny);
    assert_eq!(field.as_bytes(), b"00p");
    assert!(field == 0 && shown(field) == "+000");
    assert_eq!(SignedPacked::<1>::new(-10).as_bytes(), [0x0D]);
}

#[test]
fn inspect_sees_the_digits_without_the_sign() {
    let mut field = SignedZoned::<3>::new(-123);
    field.with_digits(|digits| {
        assert_eq!(digits.as_bytes(), b"123");
        digits.set("456");
    });
    assert_eq!(field, -456);
}

#[test]
fn floats_are_cut_towards_zero_and_shown_like_c() {
    assert_eq!(Zoned::<19, 18>::new(Double::new(num!(1.1)).big()), num!(1.099999999999999866));
    assert_eq!(shown(Double::new(num!(1.1))), "1.1");
    assert_eq!(shown(Double::new(num!(0.0001))), "9.999999999999999E-5");
    assert_eq!(shown(Double::default()), "0");
    assert_eq!(shown(Float::new(num!(1) / 3)), "0.33333334");
    assert_eq!(shown(Float::new(-123456789)), "-1.2345679E+8");
    assert!(Float::new(num!(1.1)) == num!(1.1) && Double::new(1) < num!(1.001));
    assert!(Float::default().checked_set(Big::from(10).pow(40)).is_err());
}

use cobol_rt::prelude::*;
use fastrand::Rng;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed as _;

use crate::model::{Model, ROUNDINGS, ten_to};

/// Stores, adds and compares random values, against a field that holds `$keep(units)`.
macro_rules! follows_the_model {
    ($field:ty, $scale:expr, $keep:expr) => {{
        let mut rng = Rng::with_seed(6);
        let keep = $keep;
        let held =
            |field: &$field| Model::of(field.wide()).rounded($scale, Rounding::Prohibited).unwrap();
        let mut field = <$field>::default();
        assert!(field == 0 && field.is_numeric());
        for _ in 0..300 {
            let digits = rng.choice([3, 18, 38]).unwrap();
            let value = Model::random(&mut rng, digits, 6);
            let rounding = rng.choice(ROUNDINGS).unwrap();
            let before = Model { units: held(&field), scale: $scale };
            assert_eq!(field.compare(&value.wide()), before.order(&value));
            if digits <= 18 {
                assert_eq!(field.compare(&value.num()), before.order(&value));
            }
            let units = value.rounded($scale, rounding);
            let cut = |sum: Model| sum.rounded($scale, Rounding::Truncation);
            let expected = match rng.u8(0..5) {
                0 => {
                    let fitting = units.filter(|units| keep(units).abs() == units.abs());
                    assert_eq!(
                        field.checked_set_with(value.wide(), rounding).is_ok(),
                        fitting.is_some()
                    );
                    fitting
                }
                1 if before.order(&value).is_ge() || keep(&BigInt::from(-1)).is_negative() => {
                    field -= value.wide();
                    cut(before.minus(&value))
                }
                2 if value.units.is_positive() => {
                    field += value.wide();
                    cut(before.plus(&value))
                }
                3 => {
                    field += 1;
                    cut(before.plus(&Model::of(1)))
                }
                _ => {
                    field.set_with(value.wide(), rounding);
                    units
                }
            };
            let expected = expected.map_or(before.units, |units| keep(&units));
            assert_eq!(held(&field), expected, "{} {value:?}", stringify!($field));
            assert!(field.is_numeric());
        }
    }};
}

macro_rules! limited_by_digits {
    ($($unsigned:ident $signed:ident: $sizes:tt)*) => {$(limited_by_digits!(@ $unsigned $signed $sizes);)*};
    (@ $unsigned:ident $signed:ident [$(($digits:literal, $scale:literal)),*]) => {$(
        follows_the_model!($unsigned<$digits, $scale>, $scale, |units: &BigInt| units.abs() % ten_to($digits));
        follows_the_model!($signed<$digits, $scale>, $scale, |units: &BigInt| units % ten_to($digits));
    )*};
}

#[test]
fn fields_truncate_to_their_pictures() {
    limited_by_digits! {
        Zoned SignedZoned: [(1, 0), (3, -2), (2, 4), (8, 0), (9, 2), (16, 0), (18, 3), (19, 0), (38, 5)]
        Packed SignedPacked: [(1, 0), (4, 0), (9, 2), (15, 0), (16, 2), (18, 0), (33, 0), (38, 5)]
        Binary SignedBinary: [(2, 0), (4, 1), (9, 0), (18, 2)]
        Unsigned Signed: [(1, 0), (7, 2), (18, 0)]
    }
    follows_the_model!(Comp6<1>, 0, |units: &BigInt| units.abs() % ten_to(1));
    follows_the_model!(Comp6<17, 2>, 2, |units: &BigInt| units.abs() % ten_to(17));
    follows_the_model!(Comp6<38>, 0, |units: &BigInt| units.abs() % ten_to(38));
}

#[test]
fn every_sign_clause_holds_the_same_values() {
    let keep = |units: &BigInt| units % ten_to(5);
    follows_the_model!(SignedZoned<5, 0, Leading>, 0, keep);
    follows_the_model!(SignedZoned<5, 0, LeadingSeparate>, 0, keep);
    follows_the_model!(SignedZoned<5, 0, TrailingSeparate>, 0, keep);
    follows_the_model!(SignedZoned<5, 0, TrailingOverpunch>, 0, keep);
    follows_the_model!(SignedZoned<30, 0, LeadingOverpunch>, 0, |units: &BigInt| units % ten_to(30));
}

#[test]
fn comp_5_and_comp_x_truncate_to_their_bytes() {
    let unsigned = |bits: u32| move |units: &BigInt| units.abs() % (BigInt::from(1) << bits);
    let signed = |bits: u32| {
        let half = BigInt::from(1) << (bits - 1);
        move |units: &BigInt| (units + &half).mod_floor(&(&half * 2)) - &half
    };
    follows_the_model!(Comp5<2>, 0, unsigned(8));
    follows_the_model!(Comp5<20>, 0, unsigned(64));
    follows_the_model!(CompX<7, 2>, 2, unsigned(24));
    follows_the_model!(SignedComp5Halfword<2>, 0, signed(16));
    follows_the_model!(SignedComp5<18>, 0, signed(64));
    follows_the_model!(SignedCompX<12>, 0, signed(40));
}

#[test]
fn bytes_are_laid_out_as_the_usage_says() {
    assert_eq!(Zoned::<11, 1>::new(1234567890).as_bytes(), b"12345678900");
    assert_eq!(SignedZoned::<3>::new(-123).as_bytes(), b"12s");
    assert_eq!(SignedZoned::<3, 0, Leading>::new(-123).as_bytes(), b"q23");
    assert_eq!(SignedZoned::<3, 0, LeadingSeparate>::new(-123).as_bytes(), b"-123");
    assert_eq!(SignedZoned::<3, 0, TrailingSeparate>::new(123).as_bytes(), b"123+");
    assert_eq!(SignedZoned::<3, 0, TrailingOverpunch>::new(120).as_bytes(), b"12{");
    assert_eq!(SignedZoned::<3, 0, LeadingOverpunch>::new(-123).as_bytes(), b"J23");
    assert_eq!(Packed::<4>::new(1234).as_bytes(), [0x01, 0x23, 0x4F]);
    assert_eq!(SignedPacked::<3>::new(-123).as_bytes(), [0x12, 0x3D]);
    assert_eq!(SignedBinary::<5>::new(-2).as_bytes(), [0xFF, 0xFF, 0xFF, 0xFE]);
    assert_eq!(Halfword::<1>::new(7).as_bytes(), [0, 7]);
    assert_eq!(Comp5::<4>::new(258).as_bytes(), 258u16.to_ne_bytes());
    assert_eq!(CompX::<5>::new(258).as_bytes(), [0, 1, 2]);
}

#[test]
fn any_bytes_can_be_read_and_added_to() {
    macro_rules! check {
        ($($field:ty),*) => {$(for seed in 0..200 {
            let mut field = <$field>::default();
            Rng::with_seed(seed).fill(field.as_bytes_mut());
            assert_eq!(field, field.big());
            assert!(field.shown().as_bytes().len() >= field.digits().as_bytes().len());
            field -= num!(0.5);
            assert!(field.is_numeric());
        })*};
    }
    check!(Zoned<18>, SignedZoned<18, 2, Leading>, SignedZoned<38>, Packed<18>, SignedPacked<38>);
    check!(Binary<18>, SignedBinary<18, 2>, Comp5<18>);
}

#[test]
fn spaces_read_as_zero_but_are_not_numeric() {
    let field: SignedZoned<4> = *b"  1 ".view();
    assert!(field == 10 && !field.is_numeric());
    assert_eq!(*b"  12".view::<Zoned<4>>(), Zoned::<4>::new(12));
    assert_eq!(*b"123".view::<SignedZoned<3, 0, TrailingOverpunch>>(), 123);
    assert!(![0x1Fu8].view::<SignedPacked<1>>().is_numeric());
    assert!(![0xACu8].view::<SignedPacked<1>>().is_numeric());
}

#[test]
fn zoned_keys_compare_as_their_values() {
    let mut rng = Rng::with_seed(7);
    for _ in 0..2000 {
        let [a, b] = [(); 2].map(|()| Model::random(&mut rng, 13, 0).num().int().abs());
        let key = Zoned::<13>::new(a);
        assert_eq!(key.compare(&Zoned::<13>::new(b)), a.cmp(&b));
        assert_eq!(key.compare(&Unsigned::<13>::new(b)), a.cmp(&b));
    }
}

#[test]
fn a_remainder_comes_from_the_truncated_quotient() {
    assert_eq!(Zoned::<2, 1>::default().truncated(num!(1000) / 7), num!(142.8));
}

#[test]
fn adding_in_place_gives_the_bytes_of_a_store() {
    macro_rules! agrees {
        ($($field:ty),*) => {$({
            let mut rng = Rng::with_seed(7);
            for _ in 0..3000 {
                let mut number = || {
                    let digits = rng.usize(1..=10);
                    Model::random(&mut rng, digits, 0).num().int()
                };
                let (mut added, addend) = (<$field>::new(number()), number());
                if rng.u8(..4) == 0 {
                    // Spaces, odd signs and nibbles that are no digits take the general route.
                    let bytes = added.as_bytes_mut();
                    bytes[rng.usize(..bytes.len())] = rng.choice([b' ', b':', 0x0F, 0xA1]).unwrap();
                }
                let mut stored = added;
                stored -= -addend;
                added += addend;
                if addend != 1 {
                    assert_eq!(added.as_bytes(), stored.as_bytes(), "{}", stringify!($field));
                }
            }
        })*};
    }
    agrees!(Zoned<1>, Zoned<3>, SignedZoned<8>, Zoned<9>, SignedZoned<18>);
    agrees!(Packed<1>, SignedPacked<4>, SignedPacked<9>, Packed<14>, SignedPacked<15>);
}

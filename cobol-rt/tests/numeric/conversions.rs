use cobol_rt::prelude::*;
use rust_decimal::Decimal;
use serde_json::{from_str, to_string};

#[test]
fn decimals_convert_exactly_or_not_at_all() {
    let mut field = Packed::<5, 2>::default();
    assert_eq!(field.set_decimal(Decimal::new(12_500, 3)), Ok(()));
    for refused in [Decimal::new(1, 3), Decimal::new(1000, 0), Decimal::new(-1, 0)] {
        assert_eq!(field.set_decimal(refused), Err(DataError::DoesNotFit));
    }
    assert_eq!(field.to_decimal().unwrap().to_string(), "12.50");
    assert_eq!(Zoned::<38, 36>::new(2).to_decimal(), Ok(Decimal::TWO));
    assert_eq!(Zoned::<38, 36>::new(num!(1) / 3).to_decimal(), Err(DataError::DoesNotFit));
    assert_eq!(b"1x".view::<Zoned<2>>().to_decimal(), Err(DataError::InvalidData));
}

#[test]
fn items_round_trip_through_json() {
    type Record = (Table<SignedPacked<38, 2>, 2>, Text<4>, Double);
    let json = r#"[["-123456789012345678901234567890123456.78","0.50"],"é",1.5]"#;
    assert_eq!(to_string(&from_str::<Record>(json).unwrap()).unwrap(), json);
    assert_eq!(from_str::<Zoned<3, 1>>("12.5").unwrap(), num!(12.5));
}

#[test]
fn json_that_does_not_fit_is_refused() {
    for json in ["100", "0.5", "-1", r#""x""#, r#"".-1""#] {
        assert!(from_str::<Zoned<2>>(json).is_err(), "{json}");
    }
    assert!(from_str::<Text<2>>(r#""abc""#).is_err());
    assert!(from_str::<Text<2>>(r#""€""#).is_err());
    assert!(from_str::<Table<Zoned<1>, 2>>("[1]").is_err());
    assert!(from_str::<Table<Zoned<1>, 2>>("[1,2,3]").is_err());
    assert!(to_string(b"1x".view::<Zoned<2>>()).is_err());
}

#[test]
fn a_json_number_is_exact_or_refused() {
    macro_rules! each_usage {
        ($($usage:ident),*) => {$(
            let error = from_str::<$usage<18, 2>>("99999999999999.99").unwrap_err().to_string();
            assert!(error.contains("write it as a string"), "{error}");
            assert!(from_str::<$usage<18>>("9007199254740993.0").is_err());
            assert!(from_str::<$usage<18, 17>>("1.00000000000000001").is_err());
            for json in [r#""99999999999999.99""#, "9999999999999.99", "0.07"] {
                let again = to_string(&from_str::<$usage<18, 2>>(json).unwrap()).unwrap();
                assert_eq!(again.trim_matches('"'), json.trim_matches('"'));
            }
            assert_eq!(from_str::<$usage<18>>("9007199254740993").unwrap().int(), (1 << 53) + 1);
        )*};
    }
    each_usage!(Zoned, SignedZoned, SignedPacked, Binary, Comp5, CompX, Octaword, Signed);
    assert!(from_str::<Zoned<21>>("100000000000000000001").is_err());
}

#[test]
fn every_json_number_of_15_digits_is_exact() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..2000 {
        let json = format!("{}.{:04}", random.u64(..100_000_000_000), random.u16(..10_000));
        let item: Packed<20, 4> = from_str(&json).unwrap();
        assert_eq!(to_string(&item).unwrap(), format!("\"{json}\""));
    }
}

#[test]
fn floats_refuse_what_they_would_change() {
    for json in ["16777217", "1e39", "1e-60", "1234567.89"] {
        assert!(from_str::<Float>(json).is_err(), "{json}");
    }
    assert!(from_str::<Double>("9007199254740993").is_err());
    assert!(to_string(&cobol_rt::bytemuck::cast::<f64, Double>(f64::NAN)).is_err());
    let mut random = fastrand::Rng::with_seed(1);
    let singles = (0..2000).map(|_| f32::from_bits(random.u32(..)));
    for single in singles.filter(|single| single.is_finite()) {
        let item: Float = from_str(&to_string(&single).unwrap()).unwrap();
        assert_eq!(cobol_rt::bytemuck::cast::<Float, f32>(item), single);
    }
}

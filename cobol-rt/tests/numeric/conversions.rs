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

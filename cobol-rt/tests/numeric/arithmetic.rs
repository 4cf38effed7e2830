use cobol_rt::prelude::*;
use fastrand::Rng;
use num_traits::Zero;

use crate::model::{Model, ROUNDINGS};

#[test]
fn big_follows_the_model_digit_for_digit() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..1000 {
        let mut model = Model::random(&mut rng, 38, 20);
        let mut value = model.wide().big();
        for _ in 0..5 {
            let operand = Model::random(&mut rng, 38, 20);
            assert_eq!(value.partial_cmp(&operand.wide()), Some(model.order(&operand)));
            (value, model) = match rng.u8(0..4) {
                0 if !operand.units.is_zero() && !model.units.is_zero() => {
                    (value / operand.wide(), model.over(&operand))
                }
                1 => (operand.wide() * value, model.times(&operand)),
                2 => (operand.wide() - value, operand.minus(&model)),
                _ => (value + operand.wide(), model.plus(&operand)),
            };
            let found = Model::of(&value);
            assert_eq!((&found.units, found.scale), (&model.units, model.scale));
        }
    }
}

/// Both values leave the same in a short field and a long one, however they are stored.
#[track_caller]
fn assert_stores_like(value: impl Number + std::fmt::Debug, expected: Big) {
    macro_rules! check {
        ($($field:ty),*) => {$(for rounding in ROUNDINGS {
            let mut fields = [<$field>::new(7); 4];
            fields[0].set_with(value.clone(), rounding);
            fields[1].set_with(expected.clone(), rounding);
            assert_eq!(fields[0], fields[1], "{value:?} {rounding:?}");
            assert_eq!(
                fields[2].checked_set_with(value.clone(), rounding),
                fields[3].checked_set_with(expected.clone(), rounding)
            );
            assert_eq!(fields[2], fields[3], "{value:?} {rounding:?}");
        })*};
    }
    check!(Signed<4>, Signed<18, 2>, SignedPacked<38, 12>);
}

#[test]
fn scaled_integers_agree_with_big() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..500 {
        let [a, b, c] = [(); 3].map(|()| Model::random(&mut rng, 6, 3).num());
        assert_stores_like(a * b - c + 1, a.big() * b - c + 1);
        assert_stores_like(-a.wide() * b * c * a + b, -a.big() * b * c * a + b);
    }
}

#[test]
fn a_quotient_is_right_for_any_operands() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..500 {
        let [a, b] = [(); 2].map(|()| Model::random(&mut rng, 18, 18).num());
        assert_stores_like(a / b, a.big() / b);
        let [a, b] = [(); 2].map(|()| Model::random(&mut rng, 38, 38).wide());
        assert_stores_like(a / b, a.big() / b);
    }
    assert_stores_like(Num::from(i64::MIN) / -1, Big::from(i64::MIN) / -1);
}

#[test]
fn a_fraction_is_cut_where_big_is() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..400 {
        let [a, b, c, d] = [(); 4].map(|()| Model::random(&mut rng, 2, 1).num());
        assert_stores_like(a / b * b, a.big() / b * b);
        assert_stores_like(a / b * b / 2, a.big() / b * b / 2);
        assert_stores_like((c - a / b) * b + d, (c - a.big() / b) * b + d);
        assert_stores_like(a / b / c * c * b, a.big() / b / c * c * b);
        assert_stores_like(-(a / b) * (b / 4), -(a.big() / b) * (b.big() / 4));
        assert_stores_like((c / 100 - a / b) * b, (c.big() / 100 - a.big() / b) * b);
    }
}

#[test]
fn a_third_times_three_falls_short_of_one() {
    assert_eq!((num!(1) / 3 * 3).int(), 0);
    assert_eq!((num!(1) / 4 * 4).int(), 1);
    assert_eq!((2 - num!(1) / 3 * 3).int(), 1);
}

#[test]
fn comparisons_are_right_at_any_scales() {
    let mut rng = Rng::with_seed(5);
    for _ in 0..3000 {
        let [a, b] = [(); 2].map(|()| Model::random(&mut rng, 18, 45));
        assert_eq!(a.num().partial_cmp(&b.num()), Some(a.order(&b)));
        let c = Model::random(&mut rng, 38, 45);
        assert_eq!(a.num().partial_cmp(&c.wide()), Some(a.order(&c)));
    }
    assert!(i64::MAX > num!(0.5) && 2 == wide!(2.00) && 1 < num!(2).big());
}

#[test]
fn an_undefined_value_is_never_stored() {
    let mut field = Zoned::<3>::new(42);
    field.set(num!(1) / 0);
    field.set(num!(1) / 0 * 0 + 1);
    field.set(Big::from(1) / 0 + 1);
    for (base, exponent) in [(0, num!(0)), (0, -num!(1)), (-8, num!(0.5)), (-8, num!(1.5))] {
        assert!(field.checked_set(Big::from(base).pow(exponent)).is_err());
    }
    assert_eq!(field, 42);
}

#[test]
fn powers_are_gnucobols() {
    let stored = |value| format!("{:?}", Zoned::<38, 36>::new(value));
    assert_eq!(stored(Big::from(3).pow(num!(0.5))), "1.732050807568877293527446341505872366");
    assert_eq!(stored(Big::from(3).pow(num!(1.37))), "4.504598822453431415361772852271054847");
    assert_eq!(Big::from(3).pow(-1), Big::from(1) / 3);
    assert_eq!(Big::from(4).pow(num!(1.5)), 8);
    assert_eq!(Big::from(-2).pow(num!(3.00)), -8);
    assert_eq!(Zoned::<5>::new(Big::from(2).pow(5000)), 9376);
}

#[test]
fn a_long_power_matches_repeated_multiplication() {
    let base = 1 + num!(0.05).big() / 12;
    let product = (0..360).fold(Big::from(1), |product, _| product * base.clone());
    assert_stores_like(base.pow(360), product);
}

#[test]
fn huge_exponents_end() {
    let mut field = SignedZoned::<9, 6>::default();
    assert!(field.checked_set(Big::from(7).pow(i64::MAX)).is_err());
    assert_eq!(num!(0.5).big().pow(i64::MAX), 0);
    assert_eq!(Big::from(-1).pow(i64::MAX), -1);
    field.set(num!(1.000000000001).big().pow(1_000_000_000_000));
    assert_eq!(field, num!(2.718281));
}

//! Decimal arithmetic written plainly, and random values to try it on.

use cobol_rt::prelude::*;
use fastrand::Rng;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed as _, Zero};

pub const ROUNDINGS: [Rounding; 8] = [
    Rounding::Truncation,
    Rounding::NearestAwayFromZero,
    Rounding::NearestEven,
    Rounding::NearestTowardZero,
    Rounding::AwayFromZero,
    Rounding::TowardGreater,
    Rounding::TowardLesser,
    Rounding::Prohibited,
];

#[derive(Clone, Debug)]
pub struct Model {
    pub units: BigInt,
    pub scale: i32,
}

pub fn ten_to(exponent: i32) -> BigInt {
    BigInt::from(10).pow(exponent.try_into().unwrap())
}

impl Model {
    /// Up to `digits` digits, with many zeros, fives and nines to land on boundaries.
    pub fn random(rng: &mut Rng, digits: usize, max_scale: i32) -> Self {
        let choices: &[u8] = rng.choice([&b"0123456789"[..], b"0005", b"09", b"369"]).unwrap();
        let text: Vec<u8> =
            (0..rng.usize(1..=digits)).map(|_| *rng.choice(choices).unwrap()).collect();
        let magnitude = BigInt::parse_bytes(&text, 10).unwrap();
        Self {
            units: if rng.bool() { -magnitude } else { magnitude },
            scale: rng.i32(0..=max_scale),
        }
    }

    pub fn of(value: impl std::fmt::Display) -> Self {
        let text = value.to_string();
        let scale = text.split_once('.').map_or(0, |(_, places)| places.len() as i32);
        Self { units: text.replace('.', "").parse().unwrap(), scale }
    }

    fn unsigned_text(&self) -> String {
        let digits = format!("{:01$}", self.units.magnitude(), self.scale as usize);
        let (integer, fraction) = digits.split_at(digits.len() - self.scale as usize);
        format!("{integer}.{fraction}")
    }

    pub fn num(&self) -> Num {
        Num::literal(&self.unsigned_text()) * if self.units.is_negative() { -1 } else { 1 }
    }

    pub fn wide(&self) -> Wide {
        Wide::literal(&self.unsigned_text()) * if self.units.is_negative() { -1 } else { 1 }
    }

    pub fn plus(&self, other: &Self) -> Self {
        let scale = self.scale.max(other.scale);
        let at_scale = |value: &Self| &value.units * ten_to(scale - value.scale);
        Self { units: at_scale(self) + at_scale(other), scale }
    }

    pub fn minus(&self, other: &Self) -> Self {
        self.plus(&Self { units: -&other.units, scale: other.scale })
    }

    pub fn times(&self, other: &Self) -> Self {
        Self { units: &self.units * &other.units, scale: self.scale + other.scale }
    }

    pub fn over(&self, other: &Self) -> Self {
        let scale = self.scale - other.scale;
        let shift = 38 + (-scale).max(0);
        Self { units: &self.units * ten_to(shift) / &other.units, scale: scale + shift }
    }

    pub fn order(&self, other: &Self) -> std::cmp::Ordering {
        self.minus(other).units.cmp(&BigInt::ZERO)
    }

    pub fn rounded(&self, scale: i32, rounding: Rounding) -> Option<BigInt> {
        if scale >= self.scale {
            return Some(&self.units * ten_to(scale - self.scale));
        }
        let step = ten_to(self.scale - scale);
        let (floor, rest) = self.units.div_mod_floor(&step);
        let (twice, negative) = (&rest * 2u32, self.units.is_negative());
        let up = match rounding {
            _ if rest.is_zero() => false,
            Rounding::Prohibited => return None,
            Rounding::TowardGreater => true,
            Rounding::TowardLesser => false,
            Rounding::Truncation => negative,
            Rounding::AwayFromZero => !negative,
            _ if twice != step => twice > step,
            Rounding::NearestEven => floor.is_odd(),
            Rounding::NearestTowardZero => negative,
            _ => !negative,
        };
        Some(floor + u8::from(up))
    }
}

//! `Serialize` and `Deserialize` for items.
//!
//! A number travels as a string, since few formats keep 38 digits. Text travels as Latin-1, so
//! that any byte survives. Whatever does not fit its item is an error.

use std::fmt;
use std::marker::PhantomData;

use bytemuck::Zeroable;
use serde::de::{self, Unexpected, Visitor};
use serde::ser::{self, SerializeTuple};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::usage::Usage;
use super::{Double, Edited, EditedText, Float, Numeric, Picture, Wide};
use crate::{Alphanumeric, DataError, JustifiedText, Storage, Table, Text};

impl<U: Usage<D>, const D: usize, const S: i32> Serialize for Numeric<U, D, S> {
    fn serialize<Z: Serializer>(&self, serializer: Z) -> Result<Z::Ok, Z::Error> {
        serializer.collect_str(&self.valid_value().map_err(ser::Error::custom)?)
    }
}

impl<'de, U: Usage<D>, const D: usize, const S: i32> Deserialize<'de> for Numeric<U, D, S> {
    fn deserialize<Z: Deserializer<'de>>(deserializer: Z) -> Result<Self, Z::Error> {
        let visitor = NumberVisitor { scale: S };
        let value = if deserializer.is_human_readable() {
            deserializer.deserialize_any(visitor)?
        } else {
            deserializer.deserialize_str(visitor)?
        };
        let mut field = Self::default();
        field.set_exactly(value).map_err(|error| de::Error::custom(format!("{value}: {error}")))?;
        Ok(field)
    }
}

struct NumberVisitor {
    /// That of the item.
    scale: i32,
}

impl Visitor<'_> for NumberVisitor {
    type Value = Wide;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a decimal number of up to 38 digits")
    }

    fn visit_i64<E>(self, value: i64) -> Result<Wide, E> {
        Ok(Wide::from(value))
    }

    fn visit_u64<E>(self, value: u64) -> Result<Wide, E> {
        Ok(Wide::new(value.into(), 0))
    }

    fn visit_i128<E: de::Error>(self, value: i128) -> Result<Wide, E> {
        self.visit_str(&value.to_string())
    }

    fn visit_u128<E: de::Error>(self, value: u128) -> Result<Wide, E> {
        self.visit_str(&value.to_string())
    }

    fn visit_f32<E: de::Error>(self, value: f32) -> Result<Wide, E> {
        self.visit_rounded(value, f32::DIGITS)
    }

    fn visit_f64<E: de::Error>(self, value: f64) -> Result<Wide, E> {
        self.visit_rounded(value, f64::DIGITS)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Wide, E> {
        parse(text).ok_or_else(|| E::invalid_value(Unexpected::Str(text), &self))
    }
}

impl NumberVisitor {
    /// The format has already rounded the number to a float, which keeps `digits` digits. So it is
    /// taken only if those reach to the item's last place, however round it now looks.
    fn visit_rounded<E: de::Error>(
        self,
        value: impl Into<f64> + fmt::Display + Copy,
        digits: u32,
    ) -> Result<Wide, E> {
        if value.into().abs() >= 10_f64.powi(digits as i32 - self.scale.max(0)) {
            let cause =
                format_args!("a number near {value} may have lost digits; write it as a string");
            return Err(E::custom(cause));
        }
        self.visit_str(&value.to_string())
    }
}

fn parse(text: &str) -> Option<Wide> {
    let (integer, fraction) = text.split_once('.').unwrap_or((text, ""));
    if !fraction.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let units = [integer, fraction].concat().parse().ok()?;
    Some(Wide::new(units, i16::try_from(fraction.len()).ok()?.into()))
}

macro_rules! as_float {
    ($($type:ty: $float:ty),*) => {$(
        impl Serialize for $type {
            fn serialize<Z: Serializer>(&self, serializer: Z) -> Result<Z::Ok, Z::Error> {
                let value: $float = bytemuck::cast(*self);
                if serializer.is_human_readable() && !value.is_finite() {
                    return Err(ser::Error::custom(DataError::InvalidData));
                }
                value.serialize(serializer)
            }
        }

        impl<'de> Deserialize<'de> for $type {
            fn deserialize<Z: Deserializer<'de>>(deserializer: Z) -> Result<Self, Z::Error> {
                if !deserializer.is_human_readable() {
                    return <$float>::deserialize(deserializer).map(bytemuck::cast);
                }
                let value = deserializer.deserialize_f64(FloatVisitor)?;
                let stored = value as $float;
                if !is_same_number(stored, value) {
                    return Err(de::Error::custom(format!("{value:?}: {}", DataError::DoesNotFit)));
                }
                Ok(bytemuck::cast(stored))
            }
        }
    )*};
}

as_float!(Float: f32, Double: f64);

/// Whether `stored` has the digits that `value` is written with, as the single nearest to 0.1 has.
fn is_same_number(stored: impl Into<f64> + fmt::Display + Copy, value: f64) -> bool {
    let rounded = |value: f64, places: usize| format!("{value:.places$e}");
    // A parser may get the last bit wrong, so only the digits that a double keeps are compared.
    let written = rounded(value.abs(), f64::DIGITS as usize - 1);
    let Some((mantissa, _)) = written.split_once('e') else { return false };
    let places = mantissa.trim_end_matches('0').len() - "0.".len();
    let is_same = |other: f64| rounded(other, places) == rounded(value, places);
    // The shortest digits may settle a tie the other way.
    is_same(stored.into()) || stored.to_string().parse().is_ok_and(is_same)
}

struct FloatVisitor;

impl Visitor<'_> for FloatVisitor {
    type Value = f64;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a number that a floating-point item can hold")
    }

    fn visit_i64<E: de::Error>(self, value: i64) -> Result<f64, E> {
        self.visit_i128(value.into())
    }

    fn visit_u64<E: de::Error>(self, value: u64) -> Result<f64, E> {
        self.visit_i128(value.into())
    }

    fn visit_i128<E: de::Error>(self, value: i128) -> Result<f64, E> {
        if value as f64 as i128 != value {
            return Err(E::custom(format_args!("{value}: {}", DataError::DoesNotFit)));
        }
        Ok(value as f64)
    }

    fn visit_f64<E>(self, value: f64) -> Result<f64, E> {
        Ok(value)
    }
}

macro_rules! as_text {
    ($([$($generics:tt)*] $type:ty),*) => {$(
        impl<$($generics)*> Serialize for $type {
            fn serialize<Z: Serializer>(&self, serializer: Z) -> Result<Z::Ok, Z::Error> {
                serializer.serialize_str(&String::from_iter(self.unpadded().iter().copied().map(char::from)))
            }
        }

        impl<'de, $($generics)*> Deserialize<'de> for $type {
            fn deserialize<Z: Deserializer<'de>>(deserializer: Z) -> Result<Self, Z::Error> {
                let mut item = Self::zeroed();
                Storage::set(&mut item, &*latin1(deserializer, size_of::<Self>())?);
                Ok(item)
            }
        }
    )*};
}

as_text!(
    [const N: usize] Text<N>,
    [const N: usize] JustifiedText<N>,
    [P: Picture] Edited<P>,
    [P: Picture] EditedText<P>
);

macro_rules! as_national {
    ($($type:ident),*) => {$(
        impl<const N: usize> Serialize for crate::national::$type<N> {
            fn serialize<Z: Serializer>(&self, serializer: Z) -> Result<Z::Ok, Z::Error> {
                let text = crate::national::convert::to_string(crate::national::units(self));
                let text = text.ok_or_else(|| ser::Error::custom(DataError::InvalidData))?;
                serializer.serialize_str(text.trim_end_matches(' '))
            }
        }

        impl<'de, const N: usize> Deserialize<'de> for crate::national::$type<N> {
            fn deserialize<Z: Deserializer<'de>>(deserializer: Z) -> Result<Self, Z::Error> {
                let mut text = crate::national::Text::<N>::default();
                text.set_str(&String::deserialize(deserializer)?).map_err(de::Error::custom)?;
                Ok(bytemuck::pod_read_unaligned(text.as_bytes()))
            }
        }
    )*};
}

as_national!(Text, JustifiedText);

fn latin1<'de, Z: Deserializer<'de>>(deserializer: Z, size: usize) -> Result<Vec<u8>, Z::Error> {
    let text = String::deserialize(deserializer)?;
    let bytes: Result<Vec<u8>, _> = text.trim_end_matches(' ').chars().map(u8::try_from).collect();
    bytes.ok().filter(|bytes| bytes.len() <= size).ok_or_else(|| {
        let expected = format!("up to {size} Latin-1 characters");
        de::Error::invalid_value(Unexpected::Str(&text), &expected.as_str())
    })
}

impl<T: Serialize, const N: usize> Serialize for Table<T, N> {
    fn serialize<Z: Serializer>(&self, serializer: Z) -> Result<Z::Ok, Z::Error> {
        let mut tuple = serializer.serialize_tuple(N)?;
        self.iter().try_for_each(|occurrence| tuple.serialize_element(occurrence))?;
        tuple.end()
    }
}

impl<'de, T: Deserialize<'de> + Zeroable, const N: usize> Deserialize<'de> for Table<T, N> {
    fn deserialize<Z: Deserializer<'de>>(deserializer: Z) -> Result<Self, Z::Error> {
        deserializer.deserialize_tuple(N, TableVisitor(PhantomData))
    }
}

struct TableVisitor<T, const N: usize>(PhantomData<T>);

impl<'de, T: Deserialize<'de> + Zeroable, const N: usize> Visitor<'de> for TableVisitor<T, N> {
    type Value = Table<T, N>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{N} occurrences")
    }

    fn visit_seq<A: de::SeqAccess<'de>>(self, mut items: A) -> Result<Self::Value, A::Error> {
        let mut table = Table::zeroed();
        for (index, occurrence) in table.iter_mut().enumerate() {
            *occurrence =
                items.next_element()?.ok_or_else(|| de::Error::invalid_length(index, &self))?;
        }
        Ok(table)
    }
}

//! Records and text for ordinary Rust code. A MOVE cuts whatever does not fit; these refuse it.

use std::fmt;

use crate::{Alphanumeric, JustifiedText, Storage, Text};

/// Why a record or field could not be read or set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DataError {
    /// The field's bytes are not valid for its PICTURE and USAGE.
    InvalidData,
    /// A character, a digit or the sign would be lost.
    DoesNotFit,
    /// The bytes are not as many as the record has.
    WrongLength,
}

impl fmt::Display for DataError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::InvalidData => "the field does not hold valid data",
            Self::DoesNotFit => "the value would lose a character, a digit or its sign",
            Self::WrongLength => "the bytes do not have the record's length",
        })
    }
}

impl std::error::Error for DataError {}

macro_rules! string_accessors {
    ($($type:ident: $trim:ident),*) => {$(
        impl<const N: usize> $type<N> {
            /// The text without its padding, if it is UTF-8 and holds no control character.
            pub fn to_str(&self) -> Result<&str, DataError> {
                let text = str::from_utf8(self.as_bytes()).ok();
                let text = text.filter(|text| !text.contains(char::is_control));
                text.map(|text| text.$trim(' ')).ok_or(DataError::InvalidData)
            }

            /// Stores `text` if all of it fits, and otherwise leaves the field as it is.
            pub fn set_str(&mut self, text: &str) -> Result<(), DataError> {
                let text = text.$trim(' ');
                (text.len() <= N).then(|| self.set(text)).ok_or(DataError::DoesNotFit)
            }
        }
    )*};
}

string_accessors!(Text: trim_end_matches, JustifiedText: trim_start_matches);

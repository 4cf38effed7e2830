//! National items: characters in big-endian UTF-16.
//!
//! A *character* here is one position of `PIC N`, so a surrogate pair counts as two. An operand
//! called `national` has such bytes already. One called `text` is alphanumeric, and is converted as
//! by [`function::national_of`](crate::function::national_of).

pub(crate) mod convert;
mod inspect;
mod strings;

use std::cmp::Ordering;
use std::fmt;

use bytemuck::{Pod, TransparentWrapper, Zeroable};

pub use self::inspect::{convert, replace, tally};
pub use self::strings::{Field, Position, Unstring, before, position, unstring};
pub use crate::numeric::usage::{NationalSignedZoned as SignedZoned, NationalZoned as Zoned};
use crate::{Alphanumeric, DataError, Storage};

/// The bytes of one character.
pub(crate) type Unit = [u8; 2];

pub(crate) const SPACE: Unit = [0, b' '];

/// `PIC N(N)`
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(transparent)]
pub struct Text<const N: usize>([Unit; N]);

/// `PIC N(N) JUSTIFIED RIGHT`
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(transparent)]
pub struct JustifiedText<const N: usize>([Unit; N]);

/// National characters of any length: a national group, or a reference-modified item.
#[derive(TransparentWrapper)]
#[repr(transparent)]
pub struct Chars([Unit]);

/// The item as national characters, to store into.
#[inline]
pub fn chars_mut(national: &mut (impl Storage + ?Sized)) -> &mut Chars {
    Chars::wrap_mut(units_mut(national))
}

#[inline]
pub(crate) fn units(national: &(impl Alphanumeric + ?Sized)) -> &[Unit] {
    national.as_bytes().as_chunks().0
}

#[inline]
pub(crate) fn units_mut(national: &mut (impl Storage + ?Sized)) -> &mut [Unit] {
    national.as_bytes_mut().as_chunks_mut().0
}

macro_rules! setters {
    ($([$($generics:tt)*] $type:ty: $move:ident;)*) => {$(
        impl<$($generics)*> $type {
            /// A MOVE from alphanumeric data.
            #[inline]
            pub fn set(&mut self, text: &(impl Alphanumeric + ?Sized)) {
                self.set_national(&convert::from_native(text.as_bytes()));
            }

            /// A MOVE from national data.
            #[inline]
            pub fn set_national(&mut self, national: &(impl Alphanumeric + ?Sized)) {
                $move(&mut self.0, units(national));
            }
        }
    )*};
}

setters! {
    [const N: usize] Text<N>: move_left;
    [const N: usize] JustifiedText<N>: move_right;
    [] Chars: move_left;
}

macro_rules! fields {
    ($($type:ident: $trim:ident),*) => {$(
        impl<const N: usize> $type<N> {
            /// The text without its padding, if it is UTF-16 and holds no control character.
            pub fn to_text(&self) -> Result<String, DataError> {
                let text = convert::to_string(&self.0).filter(|text| !text.contains(char::is_control));
                text.map(|text| text.$trim(' ').to_owned()).ok_or(DataError::InvalidData)
            }

            /// Stores `text` if all of it fits, and otherwise leaves the field as it is.
            pub fn set_str(&mut self, text: &str) -> Result<(), DataError> {
                let text = text.$trim(' ');
                let fits = text.encode_utf16().count() <= N;
                fits.then(|| self.set(text)).ok_or(DataError::DoesNotFit)
            }
        }

        impl<const N: usize> Default for $type<N> {
            #[inline]
            fn default() -> Self {
                Self([SPACE; N])
            }
        }

        impl<const N: usize> fmt::Debug for $type<N> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                convert::characters(&self.0).collect::<String>().fmt(f)
            }
        }
    )*};
}

fields!(Text: trim_end_matches, JustifiedText: trim_start_matches);

fn move_left(target: &mut [Unit], source: &[Unit]) {
    let (kept, padding) = target.split_at_mut(source.len().min(target.len()));
    kept.copy_from_slice(&source[..kept.len()]);
    padding.fill(SPACE);
}

fn move_right(target: &mut [Unit], source: &[Unit]) {
    let (padding, kept) = target.split_at_mut(target.len().saturating_sub(source.len()));
    kept.copy_from_slice(&source[source.len() - kept.len()..]);
    padding.fill(SPACE);
}

/// How one national operand stands to another, with the shorter padded with spaces.
#[inline]
pub fn compare(
    left: &(impl Alphanumeric + ?Sized),
    right: &(impl Alphanumeric + ?Sized),
) -> Ordering {
    compare_units(units(left), units(right))
}

pub(crate) fn compare_units(left: &[Unit], right: &[Unit]) -> Ordering {
    let at = |side: &[Unit], at| side.get(at).copied().unwrap_or(SPACE);
    let mut orders =
        (0..left.len().max(right.len())).map(|place| at(left, place).cmp(&at(right, place)));
    orders.find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
}

/// Where `pattern` first stands. An empty one stands nowhere.
fn find(units: &[Unit], pattern: &[Unit]) -> Option<usize> {
    (0..units.len()).find(|&at| starts_with(&units[at..], pattern))
}

fn starts_with(units: &[Unit], pattern: &[Unit]) -> bool {
    !pattern.is_empty() && units.starts_with(pattern)
}

//! Sort keys, and their translation into bytes that compare in the wanted order.

use crate::{Alphabet, Comparand, Pod};

/// One `ASCENDING KEY` or `DESCENDING KEY`. Offsets count from 0.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct SortKey {
    offset: usize,
    length: usize,
    kind: Kind,
    descending: bool,
}

#[derive(Clone, Copy, Debug)]
enum Kind {
    Text(Option<&'static Alphabet>),
    Number(fn(&[u8], &mut [u8])),
}

impl SortKey {
    /// An alphanumeric key.
    pub const fn text(offset: usize, length: usize) -> Self {
        Self { offset, length, kind: Kind::Text(None), descending: false }
    }

    /// A key of the numeric field type `F`, ordered by value.
    pub const fn number<F: Pod + Comparand>(offset: usize) -> Self {
        Self { kind: Kind::Number(normalise_number::<F>), ..Self::text(offset, size_of::<F>()) }
    }

    #[doc(hidden)]
    pub const fn number_in<R, F: Pod + Comparand>(offset: usize, _: fn(&R) -> &F) -> Self {
        Self::number::<F>(offset)
    }

    /// Puts the greatest first.
    pub const fn descending(self) -> Self {
        Self { descending: true, ..self }
    }

    /// `COLLATING SEQUENCE`. It has no effect on a numeric key.
    pub const fn collated(self, alphabet: &'static Alphabet) -> Self {
        match self.kind {
            Kind::Text(_) => Self { kind: Kind::Text(Some(alphabet)), ..self },
            Kind::Number(_) => self,
        }
    }

    #[inline]
    pub(super) fn normalised_size(&self) -> usize {
        match self.kind {
            Kind::Text(_) => self.length,
            Kind::Number(_) => number_size(self.length),
        }
    }

    /// Fills `out`, which has the normalised size, with this key of `record`.
    #[inline]
    pub(super) fn normalise(&self, record: &[u8], out: &mut [u8]) {
        let Some(field) = record.get(self.offset..self.offset + self.length) else {
            return self.normalise_short(record, out);
        };
        match self.kind {
            Kind::Text(None) => crate::strings::copy(out, field),
            Kind::Text(Some(alphabet)) => {
                for (to, &byte) in out.iter_mut().zip(field) {
                    *to = alphabet.weights()[usize::from(byte)];
                }
            }
            Kind::Number(normalise) => normalise(field, out),
        }
        if self.descending {
            out.iter_mut().for_each(|byte| *byte = !*byte);
        }
    }

    /// What lies past the end of a record counts as spaces.
    #[cold]
    fn normalise_short(&self, record: &[u8], out: &mut [u8]) {
        let mut padded = record.to_vec();
        padded.resize(self.offset + self.length, b' ');
        self.normalise(&padded, out);
    }
}

/// A field of n bytes holds less than 256ⁿ, and the sign takes one byte more.
#[inline]
fn number_size(field_size: usize) -> usize {
    (field_size + 1).min(size_of::<i128>())
}

fn normalise_number<F: Pod + Comparand>(field: &[u8], out: &mut [u8]) {
    let value = if F::FLOATING {
        float_rank(field).into()
    } else {
        bytemuck::pod_read_unaligned::<F>(field).as_wide().map_or(0, |value| value.units)
    };
    let size = number_size(size_of::<F>());
    let unsigned = (value as u128).wrapping_add(1 << (8 * size - 1));
    out[..size].copy_from_slice(&unsigned.to_be_bytes()[size_of::<u128>() - size..]);
}

/// An IEEE number is a sign and a magnitude, and its magnitudes sort as integers do.
fn float_rank(field: &[u8]) -> i64 {
    let (bits, magnitude) = match field.try_into() {
        Ok(single) => (i32::from_ne_bytes(single).into(), i32::MAX.into()),
        Err(_) => (bytemuck::pod_read_unaligned::<i64>(field), i64::MAX),
    };
    if bits < 0 { -(bits & magnitude) } else { bits }
}

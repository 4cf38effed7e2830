//! What a CALL passes, when it is no plain Rust call.

use super::any_numeric::Description;
use super::{Memory, Pointer};
use crate::{Alphanumeric, Big, Number, SignedBinary, Storage, TextBuf};

/// One operand of `CALL ... USING`.
pub struct Argument<'a> {
    pub(super) kind: Kind<'a>,
    pub(super) description: Option<&'static Description>,
}

#[expect(clippy::large_enum_variant, reason = "a box would allocate at every CALL")]
pub(super) enum Kind<'a> {
    Lent(&'a mut [u8]),
    Address(Pointer, usize),
    Copied(Passed),
    Omitted,
}

impl<'a> Argument<'a> {
    #[inline]
    fn of(kind: Kind<'a>) -> Self {
        Self { kind, description: None }
    }

    /// `BY REFERENCE`
    #[inline]
    pub fn reference(item: &'a mut (impl Storage + ?Sized)) -> Self {
        Self::of(Kind::Lent(item.as_bytes_mut()))
    }

    /// `BY REFERENCE`, of `length` bytes in the run unit's memory.
    #[inline]
    pub fn address(address: Pointer, length: i64) -> Self {
        Self::of(if address.is_null() {
            Kind::Omitted
        } else {
            Kind::Address(address, length as usize)
        })
    }

    /// `BY CONTENT`
    #[inline]
    pub fn content(item: &(impl Alphanumeric + ?Sized)) -> Self {
        Self::of(Kind::Copied(Passed::of_text(item)))
    }

    /// A numeric literal or expression `BY CONTENT`: a big-endian integer of 4 bytes, or 8.
    #[inline]
    pub fn number(value: impl Number) -> Self {
        let value = value.big();
        let bytes = match i32::try_from(value.int()) {
            Ok(small) => TextBuf::new(&small.to_be_bytes()),
            Err(_) => TextBuf::new(SignedBinary::<18>::new(value.int()).as_bytes()),
        };
        Self::of(Kind::Copied(Passed { bytes, number: Some(value) }))
    }

    /// A number `BY VALUE`.
    #[inline]
    pub fn value(value: impl Number) -> Self {
        Self::of(Kind::Copied(Passed::of_number(value)))
    }

    /// `OMITTED`
    #[inline]
    pub fn omitted() -> Self {
        Self::of(Kind::Omitted)
    }

    /// The argument's bytes, of which an omitted one has none.
    pub fn bytes_mut<'b>(&'b mut self, memory: &'b mut Memory) -> &'b mut [u8] {
        match self.kind {
            Kind::Address(address, length) => memory.bytes_mut(address, length),
            _ => self.own_bytes(),
        }
    }

    /// The argument's bytes, unless they are in the run unit's memory.
    #[inline]
    pub(super) fn own_bytes(&mut self) -> &mut [u8] {
        match &mut self.kind {
            Kind::Lent(bytes) => bytes,
            Kind::Copied(passed) => passed.bytes.as_bytes_mut(),
            Kind::Address(..) | Kind::Omitted => &mut [],
        }
    }

    /// The bytes that a parameter of `length` covers. In memory it may reach past its argument.
    pub(super) fn covered<'b>(&'b mut self, memory: &'b mut Memory, length: usize) -> &'b mut [u8] {
        if let Kind::Address(address, _) = self.kind {
            return memory.bytes_mut(address, length);
        }
        let bytes = self.bytes_mut(memory);
        let shared = bytes.len().min(length);
        &mut bytes[..shared]
    }

    /// The number that was passed as such, rather than as an item.
    pub(crate) fn as_number(&self) -> Option<&Big> {
        match &self.kind {
            Kind::Copied(passed) => passed.number.as_ref(),
            _ => None,
        }
    }
}

/// A parameter `BY VALUE`, or what a program is `RETURNING`.
#[derive(Clone, Default)]
pub struct Passed {
    bytes: TextBuf,
    number: Option<Big>,
}

impl Passed {
    /// A number, whose bytes are those of a machine integer.
    pub fn of_number(value: impl Number) -> Self {
        Self { bytes: TextBuf::new(&value.int().to_ne_bytes()), number: Some(value.big()) }
    }

    /// Characters, or a pointer.
    pub fn of_text(item: &(impl Alphanumeric + ?Sized)) -> Self {
        Self { bytes: TextBuf::new(item.as_bytes()), number: None }
    }

    pub(super) fn new(bytes: &[u8], number: Option<Big>) -> Self {
        Self { bytes: TextBuf::new(bytes), number }
    }

    /// The number, or else what the characters say.
    pub fn number(&self) -> Big {
        self.number.clone().unwrap_or_else(|| crate::function::numval(&self.bytes))
    }
}

impl Alphanumeric for Passed {
    #[inline]
    fn as_bytes(&self) -> &[u8] {
        self.bytes.as_bytes()
    }
}

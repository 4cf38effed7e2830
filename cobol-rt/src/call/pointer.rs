//! Addresses. They are numbers that the run unit's memory checks, never machine addresses.

use std::fmt;
use std::marker::PhantomData;
use std::ops::{AddAssign, SubAssign};

use bytemuck::{Pod, Zeroable};

use crate::Displayed;

/// `USAGE POINTER`: a block of the run unit's memory, and an offset into it.
#[derive(Clone, Copy, Default, PartialEq, Eq, Pod, Zeroable)]
#[repr(transparent)]
pub struct Pointer(
    // In the machine's byte order with the offset low, since programs redefine a pointer as a
    // binary number and add to it.
    [u8; 8],
);

impl Pointer {
    /// `NULL`
    pub const NULL: Self = Self([0; 8]);

    pub(super) fn to_block(block: u32) -> Self {
        Self((u64::from(block) << 32).to_ne_bytes())
    }

    /// The pointer that `bytes` start with.
    pub(crate) fn of_bytes(bytes: &[u8]) -> Self {
        bytes.first_chunk().map_or(Self::NULL, |bytes| Self(*bytes))
    }

    #[inline]
    fn number(self) -> u64 {
        u64::from_ne_bytes(self.0)
    }

    /// The block's number, and the offset.
    #[inline]
    pub(super) fn parts(self) -> (u32, usize) {
        ((self.number() >> 32) as u32, self.number() as u32 as usize)
    }

    /// Whether it is `NULL`.
    #[inline]
    pub fn is_null(self) -> bool {
        self == Self::NULL
    }

    /// The address `bytes` further on.
    #[inline]
    pub fn offset(self, bytes: i64) -> Self {
        Self(self.number().wrapping_add_signed(bytes).to_ne_bytes())
    }
}

impl PartialOrd for Pointer {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        self.number().partial_cmp(&other.number())
    }
}

impl AddAssign<i64> for Pointer {
    #[inline]
    fn add_assign(&mut self, bytes: i64) {
        *self = self.offset(bytes);
    }
}

impl SubAssign<i64> for Pointer {
    #[inline]
    fn sub_assign(&mut self, bytes: i64) {
        *self = self.offset(bytes.wrapping_neg());
    }
}

impl fmt::Debug for Pointer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:#018x}", self.number())
    }
}

impl Displayed for Pointer {
    fn write_to(&self, out: &mut Vec<u8>) {
        out.extend(format!("{self:?}").bytes());
    }
}

/// The address of a record of type `T`. The record itself is `unit.memory[based]`.
pub struct Based<T> {
    address: Pointer,
    record: PhantomData<fn() -> T>,
}

impl<T> Based<T> {
    #[inline]
    pub(super) fn at(address: Pointer) -> Self {
        Self { address, record: PhantomData }
    }

    /// `ADDRESS OF`
    #[inline]
    pub fn address(self) -> Pointer {
        self.address
    }
}

impl<T> Clone for Based<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Based<T> {}

impl<T> Default for Based<T> {
    fn default() -> Self {
        Self::at(Pointer::NULL)
    }
}

/// A parameter of `ANY LENGTH`: where its argument lies, and how long that is.
#[derive(Clone, Copy, Default)]
pub struct AnyLength {
    pub(super) address: Pointer,
    pub(super) length: usize,
}

impl AnyLength {
    /// `ADDRESS OF`
    #[inline]
    pub fn address(self) -> Pointer {
        self.address
    }
}

//! The bytes that set records apart in sequential and relative files.

/// What may come before the first line of a text file.
pub const BYTE_ORDER_MARK: &[u8] = b"\xEF\xBB\xBF";

/// The length before a variable record: formats 0 to 3 of `COB_VARSEQ_FORMAT`, or IBM's.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Header {
    #[default]
    ShortAndZeros,
    Long,
    NativeLong,
    Short,
    /// Like the first, but the length counts the header too.
    Rdw,
}

impl Header {
    /// The one that `COB_VARSEQ_FORMAT` names with this value.
    pub fn of_setting(value: &str) -> Option<Self> {
        match value {
            "0" => Some(Self::ShortAndZeros),
            "1" => Some(Self::Long),
            "2" => Some(Self::NativeLong),
            "3" => Some(Self::Short),
            _ => None,
        }
    }

    #[inline]
    pub fn size(self) -> usize {
        if self == Self::Short { 2 } else { 4 }
    }

    /// The header is the first `size` of these bytes. `None` if the record is too long.
    #[inline]
    pub fn encode(self, length: usize) -> Option<[u8; 4]> {
        Some(match self {
            Self::Long => u32::try_from(length).ok()?.to_be_bytes(),
            Self::NativeLong => u32::try_from(length).ok()?.to_ne_bytes(),
            Self::Rdw => return Self::ShortAndZeros.encode(length + self.size()),
            _ => (u32::from(u16::try_from(length).ok()?) << 16).to_be_bytes(),
        })
    }

    /// The length of the record whose header starts `bytes`.
    #[inline]
    pub fn decode(self, bytes: &[u8]) -> usize {
        let long = || [bytes[0], bytes[1], bytes[2], bytes[3]];
        match self {
            Self::Long => u32::from_be_bytes(long()) as usize,
            Self::NativeLong => u32::from_ne_bytes(long()) as usize,
            Self::Rdw => Self::Short.decode(bytes).saturating_sub(self.size()),
            _ => u16::from_be_bytes([bytes[0], bytes[1]]).into(),
        }
    }
}

/// A slot of a relative file: the record's length, and then room for the largest record. A length
/// of zero marks a vacant slot, so a hole in the file needs no writing.
pub struct Slot;

impl Slot {
    /// The bytes of the length.
    pub const HEADER: usize = size_of::<u64>();
    /// The highest record number.
    pub const LAST: i64 = i32::MAX as i64;

    #[inline]
    pub fn header(length: usize) -> [u8; Self::HEADER] {
        (length as u64).to_le_bytes()
    }

    /// The record's length, and all the room that it has. `None` if the slot is vacant.
    #[inline]
    pub fn split(slot: &[u8]) -> Option<(usize, &[u8])> {
        let (length, room) = slot.split_first_chunk()?;
        Some((u64::from_le_bytes(*length) as usize, room)).filter(|(length, _)| *length > 0)
    }
}

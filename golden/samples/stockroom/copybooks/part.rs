use cobol_rt::prelude::*;

/// `PART`
#[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(C)]
pub struct Part {
    /// `PART-CODE PIC X(6)`
    pub part_code: Text<6>,
    /// `DESCRIPTION PIC X(28)`
    pub description: Text<28>,
    /// `AISLE PIC X`
    pub aisle: Text<1>,
    /// `ON-HAND PIC 9(4)`
    pub on_hand: Zoned<4>,
    /// `REORDER-LEVEL PIC 9(4)`
    pub reorder_level: Zoned<4>,
    /// `PRICE PIC 9(4)V99 COMP-3`
    pub price: Packed<6, 2>,
}
const _: () = assert!(size_of::<Part>() == 47);

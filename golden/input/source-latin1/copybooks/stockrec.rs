use cobol_rt::prelude::*;

/// `STOCK-ITEM`
#[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(C)]
pub struct StockItem {
    /// `ITEM-CODE PIC X(4)`
    pub item_code: Text<4>,
    /// `ON-HAND PIC 9(3)`
    pub on_hand: Zoned<3>,
    /// `UNIT-COST PIC 9(3)V99`
    pub unit_cost: Zoned<5, 2>,
    /// `ITEM-NAME PIC X(12)`
    pub item_name: Text<12>,
}
const _: () = assert!(size_of::<StockItem>() == 24);

use cobol_rt::prelude::*;

/// One shift, as the clock at the gate records it.
/// `CARD`
#[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(C)]
pub struct Card {
    /// `CARD-EMPLOYEE-NO PIC 9(5)`
    pub card_employee_no: Zoned<5>,
    /// `CARD-DATE PIC 9(8)`
    pub card_date: Zoned<8>,
    /// `CARD-HOURS PIC 99V9`
    pub card_hours: Zoned<3, 1>,
}
const _: () = assert!(size_of::<Card>() == 16);

/// One shift, as the clock at the gate records it.
/// `SHIFT`
#[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(C)]
pub struct Shift {
    /// `SHIFT-EMPLOYEE-NO PIC 9(5)`
    pub shift_employee_no: Zoned<5>,
    /// `SHIFT-DATE PIC 9(8)`
    pub shift_date: Zoned<8>,
    /// `SHIFT-HOURS PIC 99V9`
    pub shift_hours: Zoned<3, 1>,
}
const _: () = assert!(size_of::<Shift>() == 16);

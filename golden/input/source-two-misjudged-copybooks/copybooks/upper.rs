use cobol_rt::prelude::*;

/// `UPPER-DECK`
#[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(C)]
pub struct UpperDeck {
    /// `FILLER PIC 9`
    pub filler_1: Zoned<1>,
    /// `FILLER PIC 9`
    pub filler_2: Zoned<1>,
    /// `FILLER PIC 9`
    pub filler_3: Zoned<1>,
}
const _: () = assert!(size_of::<UpperDeck>() == 3);

impl UpperDeck {
    /// Applies the VALUE clauses.
    pub fn set_values(&mut self) {
        self.filler_1.set(1);
        self.filler_2.set(2);
        self.filler_3.set(3);
    }

    /// `INITIALIZE`, which leaves FILLER alone.
    pub fn initialize(&mut self) {}
}

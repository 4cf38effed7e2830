use cobol_rt::prelude::*;

#[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(C)]
pub struct Crate {
    /// `BRAND PIC X(4)`
    pub brand: Text<4>,
    /// `BOTTLES PIC 99`
    pub bottles: Zoned<2>,
}
const _: () = assert!(size_of::<Crate>() == 6);

impl Crate {
    /// Applies the VALUE clauses.
    pub fn set_values(&mut self) {
        self.brand.set("ALE");
    }
}

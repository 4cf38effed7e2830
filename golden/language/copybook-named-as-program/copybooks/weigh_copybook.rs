use cobol_rt::prelude::*;

#[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(C)]
pub struct Weigh {
    /// `GRAMS PIC 999`
    pub grams: Zoned<3>,
    /// `POSTAGE PIC 999`
    pub postage: Zoned<3>,
}
const _: () = assert!(size_of::<Weigh>() == 6);

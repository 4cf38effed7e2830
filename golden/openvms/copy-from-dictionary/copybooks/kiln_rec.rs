use cobol_rt::prelude::*;

/// `KILN-REC`
#[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(C)]
pub struct KilnRec {
    /// `KILN-HEAT PIC 9(4)`
    pub kiln_heat: Zoned<4>,
}
const _: () = assert!(size_of::<KilnRec>() == 4);

/// `SPARE-KILN`
#[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(C)]
pub struct SpareKiln {
    /// `KILN-HEAT PIC 9(4)`
    pub kiln_heat: Zoned<4>,
}
const _: () = assert!(size_of::<SpareKiln>() == 4);

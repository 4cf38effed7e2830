use cobol_rt::prelude::*;

/// `CROP`
#[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(C)]
pub struct Crop {
    pub pomes: Pomes,
    pub stones: Stones,
}
const _: () = assert!(size_of::<Crop>() == 18);

/// `POMES`
#[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(C)]
pub struct Pomes {
    /// `APPLES PIC 99`
    pub apples: Zoned<2>,
    /// `PEARS PIC 99`
    pub pears: Zoned<2>,
    /// `QUINCES PIC 99`
    pub quinces: Zoned<2>,
    /// `MEDLARS PIC 99`
    pub medlars: Zoned<2>,
}

/// `STONES`
#[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(C)]
pub struct Stones {
    /// `PLUMS PIC 99`
    pub plums: Zoned<2>,
    /// `CHERRIES PIC 99`
    pub cherries: Zoned<2>,
    /// `DAMSONS PIC 99`
    pub damsons: Zoned<2>,
    /// `PEACHES PIC 99`
    pub peaches: Zoned<2>,
    /// `APRICOTS PIC 99`
    pub apricots: Zoned<2>,
}

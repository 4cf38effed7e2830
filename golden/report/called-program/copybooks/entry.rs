use cobol_rt::prelude::*;

/// `LEDGER-ENTRY`
#[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(C)]
pub struct LedgerEntry {
    pub account: Account,
    /// `AMOUNTS PIC S9(3)V99 COMP-3 OCCURS 2`
    pub amounts: Table<SignedPacked<5, 2>, 2>,
}
const _: () = assert!(size_of::<LedgerEntry>() == 9);

/// `ACCOUNT`
#[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(C)]
pub struct Account {
    /// `BOOK PIC X`
    pub book: Text<1>,
    /// `FOLIO PIC Z9`
    pub folio: Edited<FolioPicture>,
}

picture!(FolioPicture, "Z9");

/// `LEDGER-ENTRY`
#[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(C)]
pub struct LedgerEntryRecord {
    pub account: LedgerEntryAccount,
    /// `AMOUNTS PIC S9(3)V99 COMP-3 OCCURS 2`
    pub amounts: Table<SignedPacked<5, 2>, 2>,
}
const _: () = assert!(size_of::<LedgerEntryRecord>() == 9);

/// `ACCOUNT`
#[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(C)]
pub struct LedgerEntryAccount {
    /// `BOOK PIC X`
    pub book: Text<1>,
    /// `FOLIO PIC Z9`
    pub folio: Edited<AccountFolioPicture>,
}

picture!(AccountFolioPicture, "Z9", decimal_comma);

use cobol_rt::prelude::*;

/// What INCOMETAX is asked, and what it answers.
/// `TAX-CASE`
#[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(C)]
pub struct TaxCase {
    /// `TAXABLE-PAY PIC S9(7)V99 COMP-3`
    pub taxable_pay: SignedPacked<9, 2>,
    /// `TAX-DUE PIC S9(7)V99 COMP-3`
    pub tax_due: SignedPacked<9, 2>,
}
const _: () = assert!(size_of::<TaxCase>() == 10);

use cobol_rt::prelude::*;

/// One transfer, in the layout that the bank asks for.
/// `PAYMENT`
#[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(C)]
pub struct Payment {
    /// `PAYEE-ACCOUNT PIC 9(8)`
    pub payee_account: Zoned<8>,
    /// `PAYEE-NAME PIC X(18)`
    pub payee_name: Text<18>,
    /// `AMOUNT PIC S9(7)V99 COMP-3`
    pub amount: SignedPacked<9, 2>,
}
const _: () = assert!(size_of::<Payment>() == 31);

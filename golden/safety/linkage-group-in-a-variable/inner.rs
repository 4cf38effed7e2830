use cobol_rt::prelude::*;

/// `CALL "INNER" USING CUSTOMER-AS-THE-CALLER-PASSED-IT`
pub fn call(
    unit: &mut RunUnit,
    customer_as_the_caller_passed_it: &mut CustomerAsTheCallerPassedIt,
) -> Result<()> {
    let linkage = &mut Linkage {
        customer_as_the_caller_passed_it,
    };
    unit.enter(|program: &mut Inner, unit| program.procedure_division(unit, linkage))
}

/// `CUSTOMER-DETAILS-FOR-THE-PREVIOUS-QUARTER`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct CustomerDetailsForThePreviousQuarter {
    pub outstanding_account_holder: OutstandingAccountHolder,
}
const _: () = assert!(size_of::<CustomerDetailsForThePreviousQuarter>() == 6);

/// `OUTSTANDING-ACCOUNT-HOLDER`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct OutstandingAccountHolder {
    /// `HOLDER-NAME PIC X(6)`
    pub holder_name: Text<6>,
}

/// `CUSTOMER-AS-THE-CALLER-PASSED-IT`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct CustomerAsTheCallerPassedIt {
    /// `PASSED-NAME PIC X(4)`
    pub passed_name: Text<4>,
}
const _: () = assert!(size_of::<CustomerAsTheCallerPassedIt>() == 4);

/// What the caller lends.
pub struct Linkage<'a> {
    pub customer_as_the_caller_passed_it: &'a mut CustomerAsTheCallerPassedIt,
}

/// The data of program `INNER`.
#[derive(Default)]
pub struct Inner {
    pub customer_details_for_the_previous_quarter: CustomerDetailsForThePreviousQuarter,
}

impl Program for Inner {
    const NAME: &str = "INNER";
    const PARAGRAPHS: &str = paragraphs!();
}

impl Inner {
    /// `PROCEDURE DIVISION`
    fn procedure_division(
        &mut self,
        unit: &mut RunUnit,
        linkage: &mut Linkage,
    ) -> Result<()> {
        self.customer_details_for_the_previous_quarter
            .outstanding_account_holder
            .set(linkage.customer_as_the_caller_passed_it);
        display!(
            unit,
            self.customer_details_for_the_previous_quarter.outstanding_account_holder.holder_name,
            "|",
        )?;
        goback()
    }
}

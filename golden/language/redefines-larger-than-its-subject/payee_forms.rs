// A redefinition below level 01 that is the longer of the two.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "PAYEE-FORMS"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(PayeeForms::procedure_division)
}

/// `PAYEE`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Payee {
    /// `HOME-ACCOUNT PIC X(8)`
    pub home_account: Text<8>,
    /// Room for a longer REDEFINES.
    _overhang_8: Text<4>,
    /// `CURRENCY-CODE PIC X(3)`
    pub currency_code: Text<3>,
}
const _: () = assert!(size_of::<Payee>() == 15);

impl Payee {
    /// `FOREIGN-ACCOUNT REDEFINES HOME-ACCOUNT`
    pub fn foreign_account(&self) -> &ForeignAccount {
        self.view_at::<_, { offset_of!(Payee, home_account) }>()
    }

    pub fn foreign_account_mut(&mut self) -> &mut ForeignAccount {
        self.view_at_mut::<_, { offset_of!(Payee, home_account) }>()
    }
}

/// `FOREIGN-ACCOUNT`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct ForeignAccount {
    /// `COUNTRY PIC XX`
    pub country: Text<2>,
    /// `FOREIGN-PART PIC X(10)`
    pub foreign_part: Text<10>,
}
const _: () = assert!(size_of::<ForeignAccount>() == 12);

/// The data of program `PAYEE-FORMS`.
#[derive(Default)]
pub struct PayeeForms {
    pub payee: Payee,
    /// `WIDTH PIC 99`
    pub width: Unsigned<2>,
}

impl Program for PayeeForms {
    const NAME: &str = "PAYEE-FORMS";
    const PARAGRAPHS: &str = paragraphs!();
}

impl PayeeForms {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.payee.foreign_account_mut().set("NO9386011117");
        self.payee.currency_code.set("NOK");
        self.width.set(length_of!(Payee));
        display!(
            unit,
            self.width,
            " [",
            self.payee.text(),
            "] [",
            self.payee.home_account,
            "]",
        )?;
        stop_run()
    }
}

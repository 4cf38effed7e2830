// A part of a function's result is moved to an item.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "MAKE-REFERENCE"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(MakeReference::procedure_division)
}

/// The data of program `MAKE-REFERENCE`.
#[derive(Default)]
pub struct MakeReference {
    /// `BRANCH-CODE PIC X(4)`
    pub branch_code: Text<4>,
    /// `ACCOUNT-NUMBER PIC X(8)`
    pub account_number: Text<8>,
    /// `CUSTOMER-NAME PIC X(20)`
    pub customer_name: Text<20>,
    /// `PAYMENT-TAG PIC X(10)`
    pub payment_tag: Text<10>,
    /// `CLOCK-PART PIC X(5)`
    pub clock_part: Text<5>,
}

impl Program for MakeReference {
    const NAME: &str = "MAKE-REFERENCE";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.branch_code.set("LN07");
        self.account_number.set("00451236");
        self.customer_name.set("MORGAN-AND-DAUGHTER");
    }
}

impl MakeReference {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.payment_tag
            .set(
                function::concatenate(
                        &[
                            self.branch_code.text(),
                            "/".text(),
                            self.account_number.text(),
                            "/".text(),
                            self.customer_name.text(),
                        ],
                    )
                    .part(3, 10),
            );
        display!(unit, self.payment_tag)?;
        self.payment_tag
            .set(
                function::substitute(
                        &self.customer_name,
                        &["-AND-".text(), " & ".text(), "DAUGHTER".text(), "DTR".text()],
                    )
                    .part(1, 10),
            );
        display!(unit, self.payment_tag)?;
        self.clock_part
            .set(
                function::formatted_datetime(
                        "YYYY-MM-DDThh:mm:ss",
                        150_000,
                        Big::from(34200),
                    )
                    .part(12, 5),
            );
        display!(unit, self.clock_part)?;
        stop_run()
    }
}

// A contained program that is not COMMON can be called only by
// the program that directly contains it.

use cobol_rt::prelude::*;

use super::pricing;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    super::run_unit().main(call)
}

/// `CALL "BILLING"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Billing::procedure_division)
}

/// The data of program `BILLING`.
#[derive(Default)]
pub struct Billing {}

impl Program for Billing {
    const NAME: &str = "BILLING";
    const PARAGRAPHS: &str = paragraphs!();
}

impl Billing {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        pricing::call(unit)?;
        if !unit.try_call("DISCOUNT", &mut [])? {
            display!(unit, "BILLING CANNOT REACH DISCOUNT")?;
        }
        stop_run()
    }
}

// The REPOSITORY gives a called program a local name.

use cobol_rt::prelude::*;

use super::tx0410;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "INVOICE"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Invoice::procedure_division)
}

/// The data of program `INVOICE`.
#[derive(Default)]
pub struct Invoice {
    /// `DUE PIC 9(4)`
    pub due: Zoned<4>,
}

impl Program for Invoice {
    const NAME: &str = "INVOICE";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.due.set(250);
    }
}

impl Invoice {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        tx0410::call(unit, &mut self.due)?;
        display!(unit, "DUE ", self.due)?;
        stop_run()
    }
}

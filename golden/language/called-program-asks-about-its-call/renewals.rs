// A routine counts its arguments and names its caller.

use cobol_rt::prelude::*;

use super::write_log;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "RENEWALS"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Renewals::procedure_division)
}

/// The data of program `RENEWALS`.
#[derive(Default)]
pub struct Renewals {}

impl Program for Renewals {
    const NAME: &str = "RENEWALS";
    const PARAGRAPHS: &str = paragraphs!();
}

impl Renewals {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        write_log::call(unit, &mut [Argument::content("START")])?;
        write_log::call(
            unit,
            &mut [Argument::content("LAPSE"), Argument::content("P-204")],
        )?;
        stop_run()
    }
}

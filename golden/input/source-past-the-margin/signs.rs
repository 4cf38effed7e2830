// Fixed format, though one literal passes column 72.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "SIGNS"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Signs::procedure_division)
}

/// The data of program `SIGNS`.
#[derive(Default)]
pub struct Signs {}

impl Program for Signs {
    const NAME: &str = "SIGNS";
    const PARAGRAPHS: &str = paragraphs!();
}

impl Signs {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        display!(unit, "Foot passengers board by the gangway at the stern of the ship")?;
        display!(unit, "A continued literal still ends at the margin:       here")?;
        stop_run()
    }
}

// RETURN-CODE belongs to the outermost program, so a contained
// program sees the severity that its parent has set.

use cobol_rt::prelude::*;

use super::note_warning;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "NIGHT-RUN"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(NightRun::procedure_division)
}

/// The data of program `NIGHT-RUN`.
#[derive(Default)]
pub struct NightRun {}

impl Program for NightRun {
    const NAME: &str = "NIGHT-RUN";
    const PARAGRAPHS: &str = paragraphs!();
}

impl NightRun {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        unit.return_code.set(8);
        note_warning::call(unit)?;
        if unit.return_code == 8 {
            display!(unit, "THE RUN STILL COUNTS AS FAILED")?;
        } else {
            display!(unit, "THE FAILURE WAS LOST")?;
        }
        stop_run()
    }
}

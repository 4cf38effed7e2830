// A BASED record in WORKING-STORAGE has one address for all the
// calls of a recursive program. One in LOCAL-STORAGE does not.

use cobol_rt::prelude::*;

use super::deeper;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "SAMPLE"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Sample::procedure_division)
}

/// The data of program `SAMPLE`.
#[derive(Default)]
pub struct Sample {}

impl Program for Sample {
    const NAME: &str = "SAMPLE";
    const PARAGRAPHS: &str = paragraphs!();
}

impl Sample {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        deeper::call(unit)?;
        stop_run()
    }
}

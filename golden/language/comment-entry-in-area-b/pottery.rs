//  A comment entry runs on over every line of area B, also one
//  that is indented no further than its header.
// AUTHOR.
//         THE NIGHT SHIFT.
//     *** GLAZE STOCK, SECOND DRAFT ***

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "POTTERY"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Pottery::procedure_division)
}

/// The data of program `POTTERY`.
#[derive(Default)]
pub struct Pottery {}

impl Program for Pottery {
    const NAME: &str = "POTTERY";
    const PARAGRAPHS: &str = paragraphs!();
}

impl Pottery {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        display!(unit, "glazed")?;
        stop_run()
    }
}

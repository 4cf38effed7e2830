// READY TRACE and RESET TRACE do nothing unless tracing was
// compiled in.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "KILN"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Kiln::procedure_division)
}

/// The data of program `KILN`.
#[derive(Default)]
pub struct Kiln {}

impl Program for Kiln {
    const NAME: &str = "KILN";
    const PARAGRAPHS: &str = paragraphs!();
}

impl Kiln {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        display!(unit, "firing")?;
        display!(unit, "cooling")?;
        stop_run()
    }
}

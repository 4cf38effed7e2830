// Free format, indented like fixed, with this comment in column
// 7. One literal ends past column 72.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "NOTICE"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Notice::procedure_division)
}

/// The data of program `NOTICE`.
#[derive(Default)]
pub struct Notice {}

impl Program for Notice {
    const NAME: &str = "NOTICE";
    const PARAGRAPHS: &str = paragraphs!();
}

impl Notice {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        display_no_advancing!(
            unit,
            "The reading room shuts at five, and on a Sunday at 1 pm",
        )?;
        display!(unit, " sorry")?;
        stop_run()
    }
}

// A period ends an inline PERFORM that has no END-PERFORM.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "STAIRS"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Stairs::procedure_division)
}

/// The data of program `STAIRS`.
#[derive(Default)]
pub struct Stairs {
    /// `TREAD PIC 9`
    pub tread: Unsigned<1>,
}

impl Program for Stairs {
    const NAME: &str = "STAIRS";
    const PARAGRAPHS: &str = paragraphs!();
}

impl Stairs {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        while self.tread != 3 {
            self.tread += 1;
        }
        display!(unit, self.tread)?;
        stop_run()
    }
}

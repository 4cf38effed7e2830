// Sequence numbers are padded with spaces and end in column 5.
// Each card has a tag that starts in column 76.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "TOLL"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Toll::procedure_division)
}

/// The data of program `TOLL`.
#[derive(Default)]
pub struct Toll {
    /// `AXLES PIC 9`
    pub axles: Unsigned<1>,
}

impl Program for Toll {
    const NAME: &str = "TOLL";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.axles.set(3);
    }
}

impl Toll {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        display!(unit, self.axles)?;
        stop_run()
    }
}

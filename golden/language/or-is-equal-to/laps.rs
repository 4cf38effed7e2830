// IS is repeated within GREATER THAN OR EQUAL TO.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "LAPS"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Laps::procedure_division)
}

/// The data of program `LAPS`.
#[derive(Default)]
pub struct Laps {
    /// `LAP PIC 9`
    pub lap: Unsigned<1>,
}

impl Program for Laps {
    const NAME: &str = "LAPS";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.lap.set(1);
    }
}

impl Laps {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        while self.lap < 3 {
            display!(unit, self.lap)?;
            self.lap += 1;
        }
        stop_run()
    }
}

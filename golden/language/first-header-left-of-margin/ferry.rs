// Free format: only the first line starts left of column 8.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "FERRY"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Ferry::procedure_division)
}

/// The data of program `FERRY`.
#[derive(Default)]
pub struct Ferry {
    /// `CARS PIC 99`
    pub cars: Unsigned<2>,
    /// `VANS PIC 99`
    pub vans: Unsigned<2>,
}

impl Program for Ferry {
    const NAME: &str = "FERRY";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.cars.set(31);
        self.vans.set(8);
    }
}

impl Ferry {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.cars += self.vans.get();
        display!(unit, self.cars)?;
        stop_run()
    }
}

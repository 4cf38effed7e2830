// A stray ALL before CHARACTERS.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "WIDTH"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Width::procedure_division)
}

/// The data of program `WIDTH`.
#[derive(Default)]
pub struct Width {
    /// `TOWN PIC X(9)`
    pub town: Text<9>,
    /// `TOTAL PIC 99`
    pub total: Unsigned<2>,
}

impl Program for Width {
    const NAME: &str = "WIDTH";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.town.set("ELY");
    }
}

impl Width {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.total += self.town.length();
        display!(unit, self.total)?;
        stop_run()
    }
}

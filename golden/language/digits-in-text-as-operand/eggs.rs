// Alphanumeric digits are divided, and are the source of a SET.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "EGGS"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Eggs::procedure_division)
}

/// The data of program `EGGS`.
#[derive(Default)]
pub struct Eggs {
    /// `LAID PIC XX`
    pub laid: Text<2>,
    /// `BOXES PIC 99`
    pub boxes: Unsigned<2>,
    /// `LOOSE PIC 99`
    pub loose: Unsigned<2>,
    /// `SHED PIC 9`
    pub shed: Unsigned<1>,
}

impl Program for Eggs {
    const NAME: &str = "EGGS";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.laid.set("29");
    }
}

impl Eggs {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.boxes.set(function::numval(&self.laid) / 6);
        self.loose.set(function::rem(function::numval(&self.laid), Big::from(6)));
        self.shed.set(function::numval(self.laid.part(2, 1)));
        display!(unit, self.boxes, " ", self.loose, " ", self.shed)?;
        stop_run()
    }
}

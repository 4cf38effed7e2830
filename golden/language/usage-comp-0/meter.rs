// COMP-0 with up to four digits is a signed binary of two bytes.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "METER"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Meter::procedure_division)
}

/// `READING`
#[derive(Clone, Copy, Default)]
pub struct Reading {
    /// `TICKS PIC S9(4) COMP-0`
    pub ticks: Signed<4>,
}

/// The data of program `METER`.
#[derive(Default)]
pub struct Meter {
    pub reading: Reading,
    /// `SHOWN PIC 9(4)`
    pub shown: Unsigned<4>,
}

impl Program for Meter {
    const NAME: &str = "METER";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.reading.ticks.set(300);
    }
}

impl Meter {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.reading.ticks += 21;
        self.shown.set(self.reading.ticks.get());
        display!(unit, self.shown)?;
        self.shown.set(2);
        display!(unit, self.shown)?;
        stop_run()
    }
}

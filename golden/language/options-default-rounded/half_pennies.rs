// The OPTIONS paragraph chooses what a bare ROUNDED does.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "HALF-PENNIES"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(HalfPennies::procedure_division)
}

/// The data of program `HALF-PENNIES`.
#[derive(Default)]
pub struct HalfPennies {
    /// `GROSS PIC 99V99`
    pub gross: Unsigned<4, 2>,
    /// `SHARE PIC 99V99`
    pub share: Unsigned<4, 2>,
}

impl Program for HalfPennies {
    const NAME: &str = "HALF-PENNIES";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.gross.set(num!(10.25));
    }
}

impl HalfPennies {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.share.set_with(self.gross.get() / 2, Rounding::NearestEven);
        display!(unit, self.share)?;
        self.gross.set(num!(10.35));
        self.share.set_with(self.gross.get() / 2, Rounding::NearestEven);
        display!(unit, self.share)?;
        self.share.set(self.gross.get() / 2);
        display!(unit, self.share)?;
        stop_run()
    }
}

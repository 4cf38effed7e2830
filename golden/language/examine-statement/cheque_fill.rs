// EXAMINE, which older programs use in place of INSPECT.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "CHEQUE-FILL"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(ChequeFill::procedure_division)
}

/// The data of program `CHEQUE-FILL`.
#[derive(Default)]
pub struct ChequeFill {
    /// `FIGURES PIC X(9)`
    pub figures: Text<9>,
    /// `SHOWN PIC 9`
    pub shown: Unsigned<1>,
    /// `TALLY`
    pub tally: Unsigned<5>,
}

impl Program for ChequeFill {
    const NAME: &str = "CHEQUE-FILL";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.figures.set("000420.05");
    }
}

impl ChequeFill {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.tally.set(0);
        let counts = self.figures.tally([Phrase::characters().before(".")]);
        self.tally += counts[0];
        self.shown.set(self.tally.get());
        display!(unit, "BEFORE THE POINT ", self.shown)?;
        self.tally.set(0);
        self.tally += self.figures.count_leading("0");
        self.figures.replace_leading("0", "*");
        self.shown.set(self.tally.get());
        display!(unit, "FILLED ", self.shown, " ", self.figures)?;
        self.figures.replace_first(".", "-");
        display!(unit, self.figures)?;
        stop_run()
    }
}

// REVERSE as a later operand of DISPLAY is the function, not the
// screen attribute.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "MIRROR"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Mirror::procedure_division)
}

/// The data of program `MIRROR`.
#[derive(Default)]
pub struct Mirror {
    /// `WORD PIC X(6)`
    pub word: Text<6>,
}

impl Program for Mirror {
    const NAME: &str = "MIRROR";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.word.set("drawer");
    }
}

impl Mirror {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        display!(unit, "<", function::reverse(&self.word), ">")?;
        stop_run()
    }
}

// The line and column stand in parentheses before the text.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "SCORES"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Scores::procedure_division)
}

/// The data of program `SCORES`.
#[derive(Default)]
pub struct Scores {
    /// `REPLY PIC X`
    pub reply: Text<1>,
}

impl Program for Scores {
    const NAME: &str = "SCORES";
    const PARAGRAPHS: &str = paragraphs!();
}

impl Scores {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        screen::at(4, 10).display(unit, "Home 3")?;
        screen::at(6, 10).display(unit, "Away 1")?;
        screen::at(9, 10).accept(unit, &mut self.reply)?;
        stop_run()
    }
}

// DISPLAY ERASE with no other operand clears the screen.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "WIPER"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Wiper::procedure_division)
}

/// The data of program `WIPER`.
#[derive(Default)]
pub struct Wiper {
    /// `REPLY PIC X`
    pub reply: Text<1>,
}

impl Program for Wiper {
    const NAME: &str = "WIPER";
    const PARAGRAPHS: &str = paragraphs!();
}

impl Wiper {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        screen::at(3, 5).display(unit, "Old notice")?;
        screen::at(9, 5).accept(unit, &mut self.reply)?;
        screen::at_cursor().blank_screen().display(unit, " ")?;
        screen::at(5, 5).display(unit, "New notice")?;
        screen::at(9, 5).accept(unit, &mut self.reply)?;
        stop_run()
    }
}

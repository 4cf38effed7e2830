pub mod lookup;

use cobol_rt::screen::Screen;
use lookup::Lookup;

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "TEXT-OVER-AN-INPUT-FIELD"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(TextOverAnInputField::procedure_division)
}

/// The data of program `TEXT-OVER-AN-INPUT-FIELD`.
#[derive(Default)]
pub struct TextOverAnInputField {
    /// `HERB PIC X(30)`
    pub herb: Text<30>,
    pub lookup: Lookup,
}

impl Program for TextOverAnInputField {
    const NAME: &str = "TEXT-OVER-AN-INPUT-FIELD";
    const PARAGRAPHS: &str = paragraphs!();
}

impl TextOverAnInputField {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.lookup.display(unit)?;
        self.lookup.accept(unit)?;
        self.herb.set(&self.lookup.herb);
        stop_run()
    }
}

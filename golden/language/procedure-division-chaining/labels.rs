// CHAINING takes the command line. With no argument an item
// keeps its value.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "LABELS"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Labels::procedure_division)
}

/// The data of program `LABELS`.
#[derive(Default)]
pub struct Labels {
    /// `SHELF PIC X(6)`
    pub shelf: Text<6>,
}

impl Program for Labels {
    const NAME: &str = "LABELS";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.shelf.set("TOP");
    }
}

impl Labels {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        system::chain(unit, 1, &mut self.shelf);
        self.procedure_division_paragraph(unit)
    }

    /// `PROCEDURE-DIVISION`
    fn procedure_division_paragraph(&mut self, unit: &mut RunUnit) -> Result<()> {
        display!(unit, "[", self.shelf, "]")?;
        stop_run()
    }
}

// A CA Librarian -INC card in column 1 stands for a copybook.

use cobol_rt::prelude::*;

use super::copybooks::crate_copybook;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "DEPOT"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Depot::procedure_division)
}

/// The data of program `DEPOT`.
#[derive(Default)]
pub struct Depot {
    pub crate_item: crate_copybook::Crate,
}

impl Program for Depot {
    const NAME: &str = "DEPOT";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.crate_item.set_values();
    }
}

impl Depot {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.crate_item.bottles.set(48);
        display!(unit, self.crate_item.text())?;
        stop_run()
    }
}

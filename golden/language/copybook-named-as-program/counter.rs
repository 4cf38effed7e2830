// Calls a program whose copybook has the same name.

use cobol_rt::prelude::*;

use super::copybooks::weigh_copybook;
use super::weigh;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "COUNTER"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Counter::procedure_division)
}

/// The data of program `COUNTER`.
#[derive(Default)]
pub struct Counter {
    pub parcel: weigh_copybook::Weigh,
}

impl Program for Counter {
    const NAME: &str = "COUNTER";
    const PARAGRAPHS: &str = paragraphs!();
}

impl Counter {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.parcel.grams.set(12);
        weigh::call(unit, &mut self.parcel)?;
        display!(unit, self.parcel.postage)?;
        stop_run()
    }
}

// A copybook under a free-format directive is free too, though most of its
// lines happen to start in column 8.

use cobol_rt::prelude::*;

use super::copybooks::crop;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "orchard"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Orchard::procedure_division)
}

/// The data of program `orchard`.
#[derive(Default)]
pub struct Orchard {
    pub crop: crop::Crop,
}

impl Program for Orchard {
    const NAME: &str = "orchard";
    const PARAGRAPHS: &str = paragraphs!();
}

impl Orchard {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.crop.pomes.apples.set(12);
        self.crop.stones.plums.set(7);
        display!(unit, self.crop.text())?;
        stop_run()
    }
}

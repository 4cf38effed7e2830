// An item takes EXTERNAL from its type.

use cobol_rt::prelude::*;

use super::stamp_batch;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "OPEN-BATCH"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(OpenBatch::procedure_division)
}

/// The data of program `OPEN-BATCH`.
#[derive(Default)]
pub struct OpenBatch {
    /// `BATCH-NUMBER USAGE SHARED-NUMBER`
    pub batch_number: Based<Zoned<5>>,
}

impl Program for OpenBatch {
    const NAME: &str = "OPEN-BATCH";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, unit: &mut RunUnit) {
        unit.memory.attach(&mut self.batch_number, "BATCH-NUMBER");
    }
}

impl OpenBatch {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        unit.memory[self.batch_number].set(31207);
        stamp_batch::call(unit)?;
        stop_run()
    }
}

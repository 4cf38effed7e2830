use cobol_rt::prelude::*;

/// `CALL "STAMP-BATCH"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(StampBatch::procedure_division)
}

/// The data of program `STAMP-BATCH`.
#[derive(Default)]
pub struct StampBatch {
    /// `BATCH-NUMBER USAGE SHARED-NUMBER`
    pub batch_number: Based<Zoned<5>>,
}

impl Program for StampBatch {
    const NAME: &str = "STAMP-BATCH";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, unit: &mut RunUnit) {
        unit.memory.attach(&mut self.batch_number, "BATCH-NUMBER");
    }
}

impl StampBatch {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        display!(unit, "STAMPED WITH BATCH ", unit.memory[self.batch_number])?;
        goback()
    }
}

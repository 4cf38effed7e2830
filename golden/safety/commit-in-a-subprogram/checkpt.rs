use cobol_rt::prelude::*;

/// `CALL "CHECKPT"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Checkpt::procedure_division)
}

/// The data of program `CHECKPT`.
#[derive(Default)]
pub struct Checkpt {}

impl Program for Checkpt {
    const NAME: &str = "CHECKPT";
    const PARAGRAPHS: &str = paragraphs!();
}

impl Checkpt {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        unit.commit()?;
        goback()
    }
}

use cobol_rt::prelude::*;

/// `CALL "POSTAGE"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Postage::procedure_division)
}

/// The data of program `POSTAGE`.
#[derive(Default)]
pub struct Postage {}

impl Program for Postage {
    const NAME: &str = "POSTAGE";
    const PARENT: Option<&str> = Some("BILLING");
    const PARAGRAPHS: &str = paragraphs!();
}

impl Postage {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        display!(unit, "POSTAGE ADDED")?;
        goback()
    }
}

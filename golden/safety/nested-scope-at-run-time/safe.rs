use cobol_rt::prelude::*;

/// `CALL "SAFE"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Safe::procedure_division)
}

/// The data of program `SAFE`.
#[derive(Default)]
pub struct Safe {}

impl Program for Safe {
    const NAME: &str = "SAFE";
    const PARENT: Option<&str> = Some("OFFICE");
    const PARAGRAPHS: &str = paragraphs!();
}

impl Safe {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        display!(unit, "SAFE")?;
        goback()
    }
}

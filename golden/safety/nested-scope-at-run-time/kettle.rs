use cobol_rt::prelude::*;

/// `CALL "KETTLE"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Kettle::procedure_division)
}

/// The data of program `KETTLE`.
#[derive(Default)]
pub struct Kettle {}

impl Program for Kettle {
    const NAME: &str = "KETTLE";
    const PARENT: Option<&str> = Some("OFFICE");
    const PARAGRAPHS: &str = paragraphs!();
}

impl Kettle {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        display!(unit, "KETTLE")?;
        goback()
    }
}

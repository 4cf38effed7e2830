use cobol_rt::prelude::*;

/// `CALL "DISCOUNT"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Discount::procedure_division)
}

/// The data of program `DISCOUNT`.
#[derive(Default)]
pub struct Discount {}

impl Program for Discount {
    const NAME: &str = "DISCOUNT";
    const PARENT: Option<&str> = Some("PRICING");
    const PARAGRAPHS: &str = paragraphs!();
}

impl Discount {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        display!(unit, "DISCOUNT APPLIED")?;
        goback()
    }
}

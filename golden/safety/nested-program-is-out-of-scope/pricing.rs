use cobol_rt::prelude::*;

use super::discount;

/// `CALL "PRICING"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Pricing::procedure_division)
}

/// The data of program `PRICING`.
#[derive(Default)]
pub struct Pricing {}

impl Program for Pricing {
    const NAME: &str = "PRICING";
    const PARENT: Option<&str> = Some("BILLING");
    const PARAGRAPHS: &str = paragraphs!();
}

impl Pricing {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        discount::call(unit)?;
        if !unit.try_call("POSTAGE", &mut [])? {
            display!(unit, "PRICING CANNOT REACH POSTAGE")?;
        }
        goback()
    }
}

// WITH is an optional word.

use cobol_rt::prelude::*;

/// `CALL "BRIEFLY"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Briefly::only_paragraph)
}

/// The data of program `BRIEFLY`.
#[derive(Default)]
pub struct Briefly {}

impl Program for Briefly {
    const NAME: &str = "BRIEFLY";
    const PARAGRAPHS: &str = paragraphs!();
}

impl Briefly {
    /// `ONLY-PARAGRAPH`
    fn only_paragraph(&mut self, unit: &mut RunUnit) -> Result<()> {
        display!(unit, "inner")?;
        goback()
    }
}

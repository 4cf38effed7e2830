use cobol_rt::prelude::*;

/// `CALL "STAR" USING GIVEN`
pub fn call(unit: &mut RunUnit, given: &mut Text<1>) -> Result<()> {
    let linkage = &mut Linkage { given };
    unit.enter(|program: &mut Star, _| program.procedure_division(linkage))
}

/// What the caller lends.
pub struct Linkage<'a> {
    /// `GIVEN PIC X`
    pub given: &'a mut Text<1>,
}

/// The data of program `STAR`.
#[derive(Default)]
pub struct Star {}

impl Program for Star {
    const NAME: &str = "STAR";
    const PARAGRAPHS: &str = paragraphs!();
}

impl Star {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, linkage: &mut Linkage) -> Result<()> {
        linkage.given.set("*");
        goback()
    }
}

use cobol_rt::prelude::*;

/// `CALL "TX0410" USING DUE`
pub fn call(unit: &mut RunUnit, due: &mut Zoned<4>) -> Result<()> {
    let linkage = &mut Linkage { due };
    unit.enter(|program: &mut Tx0410, _| program.procedure_division(linkage))
}

/// What the caller lends.
pub struct Linkage<'a> {
    /// `DUE PIC 9(4)`
    pub due: &'a mut Zoned<4>,
}

/// The data of program `TX0410`.
#[derive(Default)]
pub struct Tx0410 {}

impl Program for Tx0410 {
    const NAME: &str = "TX0410";
    const PARAGRAPHS: &str = paragraphs!();
}

impl Tx0410 {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, linkage: &mut Linkage) -> Result<()> {
        linkage.due.set(linkage.due.get() * num!(1.2));
        goback()
    }
}

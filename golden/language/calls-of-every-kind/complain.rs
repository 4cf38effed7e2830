use cobol_rt::prelude::*;

/// `CALL "COMPLAIN" USING COMPLAINT`
pub fn call(unit: &mut RunUnit, complaint: &mut Text<325>) -> Result<()> {
    let linkage = &mut Linkage { complaint };
    unit.enter(|program: &mut Complain, unit| program.procedure_division(unit, linkage))
}

/// What the caller lends.
pub struct Linkage<'a> {
    /// `COMPLAINT PIC X(325)`
    pub complaint: &'a mut Text<325>,
}

/// The data of program `COMPLAIN`.
#[derive(Default)]
pub struct Complain {}

impl Program for Complain {
    const NAME: &str = "COMPLAIN";
    const PARAGRAPHS: &str = paragraphs!();
}

impl Complain {
    /// `PROCEDURE DIVISION`
    fn procedure_division(
        &mut self,
        unit: &mut RunUnit,
        linkage: &mut Linkage,
    ) -> Result<()> {
        display!(unit, linkage.complaint.part(1, 29))?;
        goback()
    }
}

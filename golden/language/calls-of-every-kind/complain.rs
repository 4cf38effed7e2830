use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    super::run_unit()
        .main(|unit| {
            let command_line = unit.command_line();
            let mut complaint = Text::<325>::default();
            complaint.set(&command_line);
            call(unit, &mut complaint)
        })
}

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

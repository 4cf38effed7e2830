use cobol_rt::prelude::*;

/// `CALL "SHOW-LOCKER" USING LOCKER`
pub fn call(unit: &mut RunUnit, locker: &mut Text<4>) -> Result<()> {
    let linkage = &mut Linkage { locker };
    unit.enter(|program: &mut ShowLocker, unit| {
        program.procedure_division(unit, linkage)
    })
}

/// What the caller lends.
pub struct Linkage<'a> {
    /// `LOCKER PIC X(4)`
    pub locker: &'a mut Text<4>,
}

/// The data of program `SHOW-LOCKER`.
#[derive(Default)]
pub struct ShowLocker {}

impl Program for ShowLocker {
    const NAME: &str = "SHOW-LOCKER";
    const PARAGRAPHS: &str = paragraphs!();
}

impl ShowLocker {
    /// `PROCEDURE DIVISION`
    fn procedure_division(
        &mut self,
        unit: &mut RunUnit,
        linkage: &mut Linkage,
    ) -> Result<()> {
        display!(unit, *linkage.locker)?;
        goback()
    }
}

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    super::run_unit()
        .main(|unit| {
            let command_line = unit.command_line();
            let mut locker = Text::<4>::default();
            locker.set(&command_line);
            call(unit, &mut locker)
        })
}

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

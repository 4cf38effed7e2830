use cobol_rt::prelude::*;

/// `CALL "COUNT-DOWN" USING HEIGHT`
#[track_caller]
pub fn call(unit: &mut RunUnit, height: &mut Zoned<1>) -> Result<()> {
    let linkage = &mut Linkage { height };
    unit.enter(|program: &mut CountDown, unit| program.procedure_division(unit, linkage))
}

/// What the caller lends.
pub struct Linkage<'a> {
    /// `HEIGHT PIC 9`
    pub height: &'a mut Zoned<1>,
}

/// The data of program `COUNT-DOWN`.
#[derive(Default)]
pub struct CountDown {
    /// `BELOW PIC 9`
    pub below: Zoned<1>,
}

impl Program for CountDown {
    const NAME: &str = "COUNT-DOWN";
    const KIND: ProgramKind = ProgramKind::Recursive;
    const PARAGRAPHS: &str = paragraphs!();
}

impl CountDown {
    /// `PROCEDURE DIVISION`
    fn procedure_division(
        &mut self,
        unit: &mut RunUnit,
        linkage: &mut Linkage,
    ) -> Result<()> {
        if *linkage.height > 0 {
            self.below.set(linkage.height.get() - 1);
            call(unit, &mut self.below)?;
            display!(unit, *linkage.height, " over ", self.below)?;
        }
        goback()
    }
}

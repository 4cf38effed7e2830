use cobol_rt::prelude::*;

/// `CALL "SHOW-FARE" USING FARE`
pub fn call(unit: &mut RunUnit, fare: &mut Zoned<2>) -> Result<()> {
    let linkage = &mut Linkage { fare };
    unit.enter(|program: &mut ShowFare, unit| program.procedure_division(unit, linkage))
}

/// What the caller lends.
pub struct Linkage<'a> {
    /// `FARE PIC 99`
    pub fare: &'a mut Zoned<2>,
}

/// The data of program `SHOW-FARE`.
#[derive(Default)]
pub struct ShowFare {
    /// `SHOWN PIC X(9)`
    pub shown: Text<9>,
}

impl Program for ShowFare {
    const NAME: &str = "SHOW-FARE";
    const PARAGRAPHS: &str = paragraphs!();
}

impl ShowFare {
    /// `PROCEDURE DIVISION`
    fn procedure_division(
        &mut self,
        unit: &mut RunUnit,
        linkage: &mut Linkage,
    ) -> Result<()> {
        self.shown.part_mut(1, length_of!(Linkage, *fare)).set(linkage.fare);
        display!(unit, "FARE: ", self.shown.part(1, length_of!(Linkage, *fare)))?;
        goback()
    }
}

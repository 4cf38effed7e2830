use cobol_rt::prelude::*;

/// `CALL "APPENDER" USING ROOM USED`
pub fn call(unit: &mut RunUnit, room: &mut Text<5>, used: &mut Zoned<1>) -> Result<()> {
    let linkage = &mut Linkage { room, used };
    unit.enter(|program: &mut Appender, _| program.procedure_division(linkage))
}

/// What the caller lends.
pub struct Linkage<'a> {
    /// `ROOM PIC X(5)`
    pub room: &'a mut Text<5>,
    /// `USED PIC 9`
    pub used: &'a mut Zoned<1>,
}

/// The data of program `APPENDER`.
#[derive(Default)]
pub struct Appender {}

impl Program for Appender {
    const NAME: &str = "APPENDER";
    const PARAGRAPHS: &str = paragraphs!();
}

impl Appender {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, linkage: &mut Linkage) -> Result<()> {
        *linkage.used += 1;
        linkage.room.part_mut(linkage.used.int(), 1).set("C");
        goback()
    }
}

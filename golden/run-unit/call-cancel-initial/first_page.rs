use cobol_rt::prelude::*;

/// `CALL "FIRST-PAGE" USING NEW-NUMBER`
pub fn call(unit: &mut RunUnit, new_number: &mut Zoned<4>) -> Result<()> {
    let linkage = &mut Linkage { new_number };
    unit.enter(|program: &mut FirstPage, _| program.hand_out(linkage))
}

/// What the caller lends.
pub struct Linkage<'a> {
    /// `NEW-NUMBER PIC 9(4)`
    pub new_number: &'a mut Zoned<4>,
}

/// The data of program `FIRST-PAGE`.
#[derive(Default)]
pub struct FirstPage {
    /// `LAST-USED PIC 9(4)`
    pub last_used: Unsigned<4>,
}

impl Program for FirstPage {
    const NAME: &str = "FIRST-PAGE";
    const KIND: ProgramKind = ProgramKind::Initial;
    const PARAGRAPHS: &str = paragraphs!();
}

impl FirstPage {
    /// `HAND-OUT`
    fn hand_out(&mut self, linkage: &mut Linkage) -> Result<()> {
        self.last_used += 1;
        linkage.new_number.set(self.last_used.get());
        goback()
    }
}

// Its own source is not the copybook WEIGH: that is in the -I
// folder.

use cobol_rt::prelude::*;

use super::copybooks::weigh_copybook;

/// `CALL "WEIGH" USING PARCEL`
pub fn call(unit: &mut RunUnit, parcel: &mut weigh_copybook::Weigh) -> Result<()> {
    let linkage = &mut Linkage { parcel };
    unit.enter(|program: &mut Weigh, _| program.procedure_division(linkage))
}

/// What the caller lends.
pub struct Linkage<'a> {
    pub parcel: &'a mut weigh_copybook::Weigh,
}

/// The data of program `WEIGH`.
#[derive(Default)]
pub struct Weigh {}

impl Program for Weigh {
    const NAME: &str = "WEIGH";
    const PARAGRAPHS: &str = paragraphs!();
}

impl Weigh {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, linkage: &mut Linkage) -> Result<()> {
        linkage.parcel.postage.set(linkage.parcel.grams.get() * 3);
        goback()
    }
}

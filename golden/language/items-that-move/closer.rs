use cobol_rt::prelude::*;

use super::copybooks::claim;

/// `CALL "CLOSER" USING CLAIM`
pub fn call(unit: &mut RunUnit, claim: &mut claim::Claim) -> Result<()> {
    let linkage = &mut Linkage { claim };
    unit.enter(|program: &mut Closer, _| program.procedure_division(linkage))
}

/// What the caller lends.
pub struct Linkage<'a> {
    pub claim: &'a mut claim::Claim,
}

/// The data of program `CLOSER`.
#[derive(Default)]
pub struct Closer {
    /// `AT-DRUG`
    pub at_drug: i64,
}

impl Program for Closer {
    const NAME: &str = "CLOSER";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.at_drug = 1;
    }
}

impl Closer {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, linkage: &mut Linkage) -> Result<()> {
        linkage.claim.state_mut().set("END");
        let total = linkage.claim.drug()[*linkage.claim.drug_count()].price.get();
        *linkage.claim.total_mut() += total;
        goback()
    }
}

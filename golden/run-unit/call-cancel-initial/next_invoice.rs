use cobol_rt::prelude::*;

/// `CALL "NEXT-INVOICE" USING NEW-NUMBER`
pub fn call(unit: &mut RunUnit, new_number: &mut Zoned<4>) -> Result<()> {
    let linkage = &mut Linkage { new_number };
    unit.enter(|program: &mut NextInvoice, _| program.hand_out(linkage))
}

/// What the caller lends.
pub struct Linkage<'a> {
    /// `NEW-NUMBER PIC 9(4)`
    pub new_number: &'a mut Zoned<4>,
}

/// The data of program `NEXT-INVOICE`.
#[derive(Default)]
pub struct NextInvoice {
    /// `LAST-USED PIC 9(4)`
    pub last_used: Unsigned<4>,
}

impl Program for NextInvoice {
    const NAME: &str = "NEXT-INVOICE";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.last_used.set(1000);
    }
}

impl NextInvoice {
    /// `HAND-OUT`
    fn hand_out(&mut self, linkage: &mut Linkage) -> Result<()> {
        self.last_used += 1;
        linkage.new_number.set(self.last_used.get());
        goback()
    }
}

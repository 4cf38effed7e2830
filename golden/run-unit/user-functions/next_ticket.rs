use cobol_rt::prelude::*;

/// `FUNCTION NEXT-TICKET RETURNING TICKET`
pub fn call(unit: &mut RunUnit, ticket: &mut Zoned<2>) -> Result<()> {
    let linkage = &mut Linkage { ticket };
    unit.as_function(|unit| unit.enter(|program: &mut NextTicket, _| {
        program.start(linkage)
    }))
}

/// What the caller lends.
pub struct Linkage<'a> {
    /// `TICKET PIC 99`
    pub ticket: &'a mut Zoned<2>,
}

/// The data of program `NEXT-TICKET`.
#[derive(Default)]
pub struct NextTicket {
    /// `ISSUED PIC 99`
    pub issued: Unsigned<2>,
}

impl Program for NextTicket {
    const NAME: &str = "NEXT-TICKET";
    const PARAGRAPHS: &str = paragraphs!();
}

impl NextTicket {
    fn start(&mut self, linkage: &mut Linkage) -> Result<()> {
        linkage.ticket.set(0);
        self.procedure_division(linkage)
    }

    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, linkage: &mut Linkage) -> Result<()> {
        self.issued += 1;
        linkage.ticket.set(self.issued.get());
        goback()
    }
}

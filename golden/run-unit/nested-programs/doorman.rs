use cobol_rt::prelude::*;

/// `CALL "DOORMAN"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Doorman::procedure_division)
}

/// The data of program `DOORMAN`.
#[derive(Default)]
pub struct Doorman {
    /// `VISITS PIC 9 GLOBAL`
    pub visits: Based<Zoned<1>>,
}

impl Program for Doorman {
    const NAME: &str = "DOORMAN";
    const PARENT: Option<&str> = Some("OFFICE");
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, unit: &mut RunUnit) {
        unit.memory.attach(&mut self.visits, "VISITS OF OFFICE");
    }
}

impl Doorman {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        unit.memory[self.visits] += 1;
        goback()
    }
}

use cobol_rt::prelude::*;

/// `CALL "DESK"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Desk::procedure_division)
}

/// The data of program `DESK`.
#[derive(Default)]
pub struct Desk {
    /// `WANTED PIC X(8) GLOBAL`
    pub wanted: Based<Text<8>>,
}

impl Program for Desk {
    const NAME: &str = "DESK";
    const PARENT: Option<&str> = Some("OFFICE");
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, unit: &mut RunUnit) {
        unit.memory.attach(&mut self.wanted, "WANTED OF OFFICE");
    }
}

impl Desk {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        unit.memory[self.wanted].set("DRAWER");
        let name = unit.memory[self.wanted];
        unit.call(&name, &mut [])?;
        goback()
    }
}

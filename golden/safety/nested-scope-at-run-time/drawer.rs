use cobol_rt::prelude::*;

/// `CALL "DRAWER"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Drawer::procedure_division)
}

/// The data of program `DRAWER`.
#[derive(Default)]
pub struct Drawer {
    /// `WANTED PIC X(8) GLOBAL`
    pub wanted: Based<Text<8>>,
}

impl Program for Drawer {
    const NAME: &str = "DRAWER";
    const PARENT: Option<&str> = Some("DESK");
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, unit: &mut RunUnit) {
        unit.memory.attach(&mut self.wanted, "WANTED OF OFFICE");
    }
}

impl Drawer {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        unit.memory[self.wanted].set("KETTLE");
        let name = unit.memory[self.wanted];
        unit.call(&name, &mut [])?;
        unit.memory[self.wanted].set("SAFE");
        let name = unit.memory[self.wanted];
        if !unit.try_call(&name, &mut [])? {
            display!(unit, "DRAWER: NO SAFE")?;
        }
        goback()
    }
}

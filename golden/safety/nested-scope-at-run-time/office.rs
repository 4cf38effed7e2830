// A name in an item finds only the programs that are in scope.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    super::run_unit().main(call)
}

/// `CALL "OFFICE"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Office::procedure_division)
}

/// The data of program `OFFICE`.
#[derive(Default)]
pub struct Office {
    /// `WANTED PIC X(8) GLOBAL`
    pub wanted: Based<Text<8>>,
}

impl Program for Office {
    const NAME: &str = "OFFICE";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, unit: &mut RunUnit) {
        unit.memory.attach(&mut self.wanted, "WANTED OF OFFICE");
        unit.memory[self.wanted].fill(b' ');
    }
}

impl Office {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        unit.memory[self.wanted].set("DESK");
        let name = unit.memory[self.wanted];
        unit.call(&name, &mut [])?;
        unit.memory[self.wanted].set("DRAWER");
        let name = unit.memory[self.wanted];
        if !unit.try_call(&name, &mut [])? {
            display!(unit, "OFFICE: NO DRAWER")?;
        }
        unit.return_code.set(4);
        let mut wanted = unit.memory[self.wanted].to_buf();
        system::to_upper(&mut wanted, 8);
        unit.memory[self.wanted].set(&wanted);
        stop_run()
    }
}

// A CALL that asks for no result leaves RETURN-CODE alone.

use cobol_rt::prelude::*;

use super::audit_trail;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "CLOSE-BOOKS"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(CloseBooks::procedure_division)
}

picture!(ShownPicture, "Z9");

/// The data of program `CLOSE-BOOKS`.
#[derive(Default)]
pub struct CloseBooks {
    /// `SHOWN PIC Z9`
    pub shown: Edited<ShownPicture>,
}

impl Program for CloseBooks {
    const NAME: &str = "CLOSE-BOOKS";
    const PARAGRAPHS: &str = paragraphs!();
}

impl CloseBooks {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        unit.return_code.set(4);
        let return_code = unit.return_code;
        audit_trail::call(unit)?;
        unit.return_code = return_code;
        self.shown.set(unit.return_code.get());
        display!(unit, "AFTER OMITTED: ", self.shown)?;
        unit.return_code.set(4);
        let return_code = unit.return_code;
        audit_trail::call(unit)?;
        unit.return_code = return_code;
        self.shown.set(unit.return_code.get());
        display!(unit, "AFTER NOTHING: ", self.shown)?;
        stop_run()
    }
}

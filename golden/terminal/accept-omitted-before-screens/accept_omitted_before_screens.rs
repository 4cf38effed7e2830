use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "ACCEPT-OMITTED-BEFORE-SCREENS"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(AcceptOmittedBeforeScreens::procedure_division)
}

/// The data of program `ACCEPT-OMITTED-BEFORE-SCREENS`.
#[derive(Default)]
pub struct AcceptOmittedBeforeScreens {
    /// `HOLD PIC X`
    pub hold: Text<1>,
}

impl Program for AcceptOmittedBeforeScreens {
    const NAME: &str = "ACCEPT-OMITTED-BEFORE-SCREENS";
    const PARAGRAPHS: &str = paragraphs!();
}

impl AcceptOmittedBeforeScreens {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        display!(unit, "Load the blue paper, then press Return.")?;
        screen::pause(unit)?;
        screen::at(5, 5).display(unit, "Printing")?;
        screen::at(7, 1).accept(unit, &mut self.hold)?;
        stop_run()
    }
}

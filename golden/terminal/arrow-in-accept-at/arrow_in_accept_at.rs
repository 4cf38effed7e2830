use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "ARROW-IN-ACCEPT-AT"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(ArrowInAcceptAt::procedure_division)
}

/// The data of program `ARROW-IN-ACCEPT-AT`.
#[derive(Default)]
pub struct ArrowInAcceptAt {
    /// `RIVER PIC X(8)`
    pub river: Text<8>,
    /// `HOLD PIC X`
    pub hold: Text<1>,
}

impl Program for ArrowInAcceptAt {
    const NAME: &str = "ARROW-IN-ACCEPT-AT";
    const PARAGRAPHS: &str = paragraphs!();
}

impl ArrowInAcceptAt {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        screen::at(2, 1).display(unit, "River")?;
        screen::at(2, 10).accept(unit, &mut self.river)?;
        screen::at(4, 1).display(unit, "Got <")?;
        screen::at(4, 6).display(unit, &self.river)?;
        screen::at(4, 14).display(unit, ">")?;
        screen::at(6, 1).accept(unit, &mut self.hold)?;
        stop_run()
    }
}

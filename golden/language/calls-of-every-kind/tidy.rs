use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    super::run_unit().main(call)
}

/// `CALL "TIDY"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Tidy::procedure_division)
}

/// The data of program `TIDY`.
#[derive(Default)]
pub struct Tidy {}

impl Program for Tidy {
    const NAME: &str = "TIDY";
    const PARAGRAPHS: &str = paragraphs!();
}

impl Tidy {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        display!(unit, "TIDIED")?;
        if unit.is_in_call() {
            return goback();
        }
        display!(unit, "NOT REACHED")
    }
}

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    super::run_unit().main(call)
}

/// `CALL "LOCK-DRAWER"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(LockDrawer::procedure_division)
}

/// The data of program `LOCK-DRAWER`.
#[derive(Default)]
pub struct LockDrawer {}

impl Program for LockDrawer {
    const NAME: &str = "LOCK-DRAWER";
    const PARAGRAPHS: &str = paragraphs!();
}

impl LockDrawer {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        display!(unit, "DRAWER LOCKED")?;
        goback()
    }
}

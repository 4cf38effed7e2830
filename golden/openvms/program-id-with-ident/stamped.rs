// IDENT is a version mark for the linker.

use cobol_rt::prelude::*;

use super::briefly;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(|unit| unit.as_openvms_image(call))
}

/// `CALL "STAMPED"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Stamped::only_paragraph)
}

/// The data of program `STAMPED`.
#[derive(Default)]
pub struct Stamped {}

impl Program for Stamped {
    const NAME: &str = "STAMPED";
    const PARAGRAPHS: &str = paragraphs!();
}

impl Stamped {
    /// `ONLY-PARAGRAPH`
    fn only_paragraph(&mut self, unit: &mut RunUnit) -> Result<()> {
        briefly::call(unit)?;
        display!(unit, "outer")?;
        stop_run()
    }
}

// Never called here.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    super::run_unit().main(|unit| unit.as_openvms_image(call))
}

/// `CALL "ON_ALARM"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(OnAlarm::only_paragraph)
}

/// The data of program `ON_ALARM`.
#[derive(Default)]
pub struct OnAlarm {}

impl Program for OnAlarm {
    const NAME: &str = "ON_ALARM";
    const PARAGRAPHS: &str = paragraphs!();
}

impl OnAlarm {
    /// `ONLY-PARAGRAPH`
    fn only_paragraph(&mut self, unit: &mut RunUnit) -> Result<()> {
        display!(unit, "alarm")?;
        if unit.is_in_call() {
            return goback();
        }
        Ok(())
    }
}

// The symbol is another program of the run unit.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    super::run_unit().main(|unit| unit.as_openvms_image(call))
}

/// `CALL "ARMING"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Arming::only_paragraph)
}

/// The data of program `ARMING`.
#[derive(Default)]
pub struct Arming {
    /// `ALARM-ENTRY POINTER`
    pub alarm_entry: Pointer,
    /// `UNSET-ENTRY POINTER`
    pub unset_entry: Pointer,
}

impl Program for Arming {
    const NAME: &str = "ARMING";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, unit: &mut RunUnit) {
        system::set_to_entry(unit, "ON_ALARM", &mut self.alarm_entry);
    }
}

impl Arming {
    /// `ONLY-PARAGRAPH`
    fn only_paragraph(&mut self, unit: &mut RunUnit) -> Result<()> {
        if self.alarm_entry != self.unset_entry {
            display!(unit, "the handler has an address")?;
        }
        stop_run()
    }
}

// An EVALUATE at the top of its paragraph, with many values that
// share one branch.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "PLATFORM"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Platform::choose_platform)
}

/// The data of program `PLATFORM`.
#[derive(Default)]
pub struct Platform {
    /// `LAST-STOP PIC X(10)`
    pub last_stop: Text<10>,
    /// `PLATFORM-NO PIC 9`
    pub platform_no: Unsigned<1>,
}

impl Program for Platform {
    const NAME: &str = "PLATFORM";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.last_stop.set("PENZANCE");
    }
}

impl Platform {
    /// `CHOOSE-PLATFORM`
    fn choose_platform(&mut self, unit: &mut RunUnit) -> Result<()> {
        match self.last_stop.unpadded() {
            b"ABERDEEN" => self.platform_no.set(1),
            b"PLYMOUTH" | b"PENZANCE" | b"FALMOUTH" | b"NEWQUAY" | b"PAIGNTON"
            | b"BARNSTAPLE" | b"OKEHAMPTON" | b"EXMOUTH" => self.platform_no.set(2),
            _ => self.platform_no.set(3),
        }
        display!(unit, self.platform_no)?;
        stop_run()
    }
}

// One callee takes numbers of any picture, and counts its
// arguments.

use cobol_rt::prelude::*;

use super::twice;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "SCALES"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Scales::procedure_division)
}

/// The data of program `SCALES`.
#[derive(Default)]
pub struct Scales {
    /// `SMALL PIC 9`
    pub small: Zoned<1>,
    /// `LARGE PIC 9(5)`
    pub large: Zoned<5>,
}

impl Program for Scales {
    const NAME: &str = "SCALES";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.small.set(4);
        self.large.set(1200);
    }
}

impl Scales {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        twice::call(
            unit,
            &mut [Argument::reference(&mut self.small).described_as::<Zoned<1>>()],
        )?;
        twice::call(
            unit,
            &mut [
                Argument::reference(&mut self.large).described_as::<Zoned<5>>(),
                Argument::reference(&mut self.small),
            ],
        )?;
        stop_run()
    }
}

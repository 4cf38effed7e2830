// A GO TO loop of five million turns uses no stack.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "SAMPLE"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Sample::procedure_division)
}

/// The data of program `SAMPLE`.
#[derive(Default)]
pub struct Sample {
    /// `N PIC 9(7)`
    pub n: Unsigned<7>,
}

impl Program for Sample {
    const NAME: &str = "SAMPLE";
    const PARAGRAPHS: &str = paragraphs!();
}

impl Sample {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        loop {
            self.one();

            // `TWO`
            if self.n >= 5_000_000 {
                break;
            }
        }
        display!(unit, self.n)
    }

    /// `ONE`
    fn one(&mut self) {
        self.n += 1;
    }
}

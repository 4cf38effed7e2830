// Each branch is one short statement whose Rust gives a value.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "CHOICES"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Choices::procedure_division)
}

/// The data of program `CHOICES`.
#[derive(Default)]
pub struct Choices {
    pub f: LineSequentialFile,
    /// `R PIC X`
    pub r: Text<1>,
}

impl Program for Choices {
    const NAME: &str = "CHOICES";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.f = LineSequentialFile::new("F", field_size!(Choices, r));
        self.r.fill(LOW_VALUE);
    }
}

impl Choices {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.f.open(unit, OpenMode::Output, "f.txt")?;
        self.r.set("a");
        for k in 1..=5 {
            match k {
                1 => {
                    system::to_upper(&mut self.r, 1);
                }
                2 => {
                    self.f.write(&self.r)?;
                }
                3 => {
                    self.f.close()?;
                }
                4 => {
                    system::sleep(unit, 0)?;
                }
                5 => display!(unit, "DONE")?,
                _ => {}
            }
        }
        stop_run()
    }
}

// Only between integers is N >= M + 1 the same as N > M.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "ONE-APART"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(OneApart::procedure_division)
}

/// The data of program `ONE-APART`.
#[derive(Default)]
pub struct OneApart {
    /// `LOW-COUNT PIC S99`
    pub low_count: Signed<2>,
    /// `HIGH-COUNT PIC S99`
    pub high_count: Signed<2>,
    /// `RATE PIC S9V9`
    pub rate: Signed<2, 1>,
    /// `RATIO COMP-2`
    pub ratio: Double,
}

impl Program for OneApart {
    const NAME: &str = "ONE-APART";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.low_count.set(4);
        self.high_count.set(5);
        self.rate.set(num!(4.5));
        self.ratio.set(num!(4.5));
    }
}

impl OneApart {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        if self.high_count > self.low_count {
            display!(unit, "A")?;
        }
        if self.low_count >= num!(1) + self.low_count.get() * 1 {
            display!(unit, "NOT B")?;
        }
        if self.high_count > self.low_count {
            display!(unit, "C")?;
        }
        if self.low_count < self.high_count.get() + 2 {
            display!(unit, "D")?;
        }
        if self.low_count < self.high_count {
            display!(unit, "E")?;
        }
        if self.low_count.int() + 1 >= self.high_count.int() {
            display!(unit, "F")?;
        }
        if self.high_count >= self.rate.get() + num!(1) {
            display!(unit, "NOT G")?;
        }
        if self.rate >= self.low_count.get() + num!(1) {
            display!(unit, "NOT H")?;
        }
        if self.rate.get() + num!(1) <= self.high_count.get() {
            display!(unit, "NOT I")?;
        }
        if self.low_count.big().pow(2) - num!(1) >= 15 {
            display!(unit, "J")?;
        }
        if self.ratio <= self.high_count.get() - num!(1) {
            display!(unit, "NOT K")?;
        }
        if self.high_count.big() / 2 + num!(1) <= 3 {
            display!(unit, "NOT L")?;
        }
        if self.high_count > self.low_count.get() + 1 {
            display!(unit, "NOT M")?;
        }
        if self.high_count > self.low_count {
            display!(unit, "N")?;
        }
        stop_run()
    }
}

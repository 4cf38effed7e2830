use cobol_rt::prelude::*;

use super::inner;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "SAMPLE"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Sample::procedure_division)
}

/// `RATES`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Rates {
    /// `RATE OCCURS 3 ASCENDING KEY RATE-CODE INDEXED BY RX`
    pub rate: Table<Rate, 3>,
}
const _: () = assert!(size_of::<Rates>() == 3);

/// `RATE`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Rate {
    /// `RATE-CODE PIC X`
    pub rate_code: Text<1>,
}

/// The data of program `SAMPLE`.
#[derive(Default)]
pub struct Sample {
    /// `RATES GLOBAL`
    pub rates: Based<Rates>,
    /// `RX`
    pub rx: Based<i64>,
}

impl Program for Sample {
    const NAME: &str = "SAMPLE";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, unit: &mut RunUnit) {
        unit.memory.attach(&mut self.rates, "RATES OF SAMPLE");
        unit.memory[self.rates] = Rates::default();
        unit.memory[self.rates].set("ABC");
        unit.memory.attach(&mut self.rx, "RX OF SAMPLE");
        unit.memory[self.rx] = 0;
    }
}

impl Sample {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        let mut rx = unit.memory[self.rx];
        let order = |rate: &Rate| rate.rate_code.compare("B");
        let found = unit.memory[self.rates].rate.search_all(&mut rx, 3, order);
        unit.memory[self.rx] = rx;
        if found {
            inner::call(unit)?;
        }
        stop_run()
    }
}

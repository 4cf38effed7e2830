// ROUNDUP is not among the programs: Rust code supplies it.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    super::run_unit().main(call)
}

/// `CALL "QUOTATION"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Quotation::procedure_division)
}

/// The data of program `QUOTATION`.
#[derive(Default)]
pub struct Quotation {
    /// `PRICE PIC 9(3)V99`
    pub price: Zoned<5, 2>,
}

impl Program for Quotation {
    const NAME: &str = "QUOTATION";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.price.set(num!(12.34));
    }
}

impl Quotation {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        if !unit.try_call("ROUNDUP", &mut [Argument::reference(&mut self.price)])? {
            display!(unit, "not rounded")?;
        }
        display!(unit, self.price)?;
        goback()
    }
}

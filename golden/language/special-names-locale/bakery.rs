// A LOCALE clause that nothing uses, before another clause.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "BAKERY"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Bakery::procedure_division)
}

picture!(LoafPricePicture, "9,99", decimal_comma);

/// The data of program `BAKERY`.
#[derive(Default)]
pub struct Bakery {
    /// `LOAF-PRICE PIC 9,99`
    pub loaf_price: Edited<LoafPricePicture>,
}

impl Program for Bakery {
    const NAME: &str = "BAKERY";
    const PARAGRAPHS: &str = paragraphs!();
}

impl Bakery {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.loaf_price.set(num!(2.4));
        display!(unit, self.loaf_price)?;
        stop_run()
    }
}

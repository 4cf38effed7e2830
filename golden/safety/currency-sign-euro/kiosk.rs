// The source is Windows-1252, where the euro sign is byte 128.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "KIOSK"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Kiosk::procedure_division)
}

picture!(PricePicture, "$(3)9.99", currency = b'\x80');

/// The data of program `KIOSK`.
#[derive(Default)]
pub struct Kiosk {
    /// `PRICE PIC €(3)9.99`
    pub price: Edited<PricePicture>,
}

impl Program for Kiosk {
    const NAME: &str = "KIOSK";
    const PARAGRAPHS: &str = paragraphs!();
}

impl Kiosk {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.price.set(num!(18.4));
        display!(unit, self.price)?;
        stop_run()
    }
}

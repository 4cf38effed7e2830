// The source is Latin-1, and its currency sign is the pound.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "TEAROOM"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Tearoom::procedure_division)
}

picture!(BillTotalPicture, "$$$9.99", currency = b'\xA3');

/// The data of program `TEAROOM`.
#[derive(Default)]
pub struct Tearoom {
    /// `BILL-TOTAL PIC £££9.99`
    pub bill_total: Edited<BillTotalPicture>,
}

impl Program for Tearoom {
    const NAME: &str = "TEAROOM";
    const PARAGRAPHS: &str = paragraphs!();
}

impl Tearoom {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.bill_total.set(num!(18.4));
        display!(unit, self.bill_total)?;
        stop_run()
    }
}

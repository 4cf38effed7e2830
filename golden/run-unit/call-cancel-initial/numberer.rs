// A callee keeps its data until CANCEL, unless it is INITIAL.

use cobol_rt::prelude::*;

use super::{first_page, next_invoice};

/// Runs it as the main program.
pub fn main() -> ExitCode {
    super::run_unit().main(call)
}

/// `CALL "NUMBERER"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Numberer::main_line)
}

/// The data of program `NUMBERER`.
#[derive(Default)]
pub struct Numberer {
    /// `ROUTINE-NAME PIC X(12)`
    pub routine_name: Text<12>,
    /// `INVOICE-NO PIC 9(4)`
    pub invoice_no: Zoned<4>,
    /// `PAGE-NO PIC 9(4)`
    pub page_no: Zoned<4>,
}

impl Program for Numberer {
    const NAME: &str = "NUMBERER";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.routine_name.set("NEXT-INVOICE");
    }
}

impl Numberer {
    /// `MAIN-LINE`
    fn main_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        unit.cancel_named(&self.routine_name)?;
        for _ in 0..3 {
            self.take_numbers(unit)?;
        }
        display!(unit, "CANCEL BY NAME IN A DATA ITEM")?;
        unit.cancel_named(&self.routine_name)?;
        for _ in 0..2 {
            self.take_numbers(unit)?;
        }
        display!(unit, "CANCEL THE OTHER PROGRAM")?;
        unit.cancel::<first_page::FirstPage>()?;
        self.take_numbers(unit)?;
        display!(unit, "CANCEL BY LITERAL")?;
        unit.cancel::<next_invoice::NextInvoice>()?;
        self.take_numbers(unit)?;
        stop_run()
    }

    /// `TAKE-NUMBERS`
    fn take_numbers(&mut self, unit: &mut RunUnit) -> Result<()> {
        unit.call(&self.routine_name, &mut [Argument::reference(&mut self.invoice_no)])?;
        first_page::call(unit, &mut self.page_no)?;
        display!(unit, "INVOICE ", self.invoice_no, " PAGE ", self.page_no)
    }
}

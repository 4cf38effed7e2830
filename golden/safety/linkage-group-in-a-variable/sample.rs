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

/// `CUSTOMER`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Customer {
    /// `CUSTOMER-NAME PIC X(4)`
    pub customer_name: Text<4>,
}
const _: () = assert!(size_of::<Customer>() == 4);

/// The data of program `SAMPLE`.
#[derive(Default)]
pub struct Sample {
    pub customer: Customer,
}

impl Program for Sample {
    const NAME: &str = "SAMPLE";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.customer.customer_name.set("ANNE");
    }
}

impl Sample {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        inner::call(unit, self.customer.view_mut())?;
        stop_run()
    }
}

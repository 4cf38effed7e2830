// The last exception is named, and can be cleared.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "UNIT-PRICES"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(UnitPrices::procedure_division)
}

/// The data of program `UNIT-PRICES`.
#[derive(Default)]
pub struct UnitPrices {
    pub prices: SequentialFile,
    /// `PRICE-RECORD PIC X(10)`
    pub price_record: Text<10>,
    /// `PRICES-STATUS PIC XX`
    pub prices_status: Text<2>,
    /// `QUANTITY PIC 99`
    pub quantity: Unsigned<2>,
    /// `EACH-COSTS PIC 99`
    pub each_costs: Unsigned<2>,
}

impl Program for UnitPrices {
    const NAME: &str = "UNIT-PRICES";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.prices = SequentialFile::new(
            "PRICES",
            field_size!(UnitPrices, price_record),
        );
        self.price_record.fill(LOW_VALUE);
    }
}

impl UnitPrices {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        let status = self.prices.open(unit, OpenMode::Input, "no-prices.dat").status();
        system::note_file_status(unit, "PRICES", status);
        self.prices_status.set(&status);
        display!(unit, function::trim(&function::exception_status(unit)))?;
        display!(unit, function::exception_file(unit))?;
        system::note_exception(unit, "");
        if function::exception_status(unit).is_spaces() {
            display!(unit, "CLEARED")?;
        }
        if self.each_costs.checked_set(50 / self.quantity.get()).is_err() {
            if self.quantity == 0 {
                system::note_exception(unit, "EC-SIZE-ZERO-DIVIDE");
            } else {
                system::note_exception(unit, "EC-SIZE-OVERFLOW");
            }
            display!(unit, function::trim(&function::exception_status(unit)))?;
        }
        self.quantity.set(4);
        if self.each_costs.checked_set(900 / self.quantity.get()).is_err() {
            if self.quantity == 0 {
                system::note_exception(unit, "EC-SIZE-ZERO-DIVIDE");
            } else {
                system::note_exception(unit, "EC-SIZE-OVERFLOW");
            }
            display!(unit, function::trim(&function::exception_status(unit)))?;
        }
        stop_run()
    }
}

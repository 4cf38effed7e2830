//  Comment entries, page breaks and margins carry no meaning.
// AUTHOR. THE WAREHOUSE TEAM'S NIGHT SHIFT.
// INSTALLATION. CENTRAL DEPOT. PLEASE COPY THE
//     DATA DIVISION NOTES TO THE "BLUE BINDER
//     AND STOP RUN REQUESTS AT THE DESK.
// DATE-WRITTEN. 14/03/88 (REVISED TWICE.
// SECURITY. NONE.
//     IF IN DOUBT MOVE ON.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "STOCKVAL"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Stockval::value_stock)
}

/// `STOCK-LINE`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct StockLine {
    /// `UNITS-HELD PIC 9(3)`
    pub units_held: Zoned<3>,
    /// `UNIT-COST PIC 9(3)`
    pub unit_cost: Zoned<3>,
}
const _: () = assert!(size_of::<StockLine>() == 6);

/// The data of program `STOCKVAL`.
#[derive(Default)]
pub struct Stockval {
    pub stock_line: StockLine,
    /// `STOCK-VALUE PIC 9(6)`
    pub stock_value: Unsigned<6>,
    /// `COPY-OF-VALUE PIC 9(6)`
    pub copy_of_value: Unsigned<6>,
}

impl Program for Stockval {
    const NAME: &str = "STOCKVAL";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.stock_line.units_held.set(140);
        self.stock_line.unit_cost.set(12);
    }
}

impl Stockval {
    /// A slash starts a new listing page.
    /// `VALUE-STOCK`
    fn value_stock(&mut self, unit: &mut RunUnit) -> Result<()> {
        // The next asterisk is outside column 7, so it multiplies.
        let stock_value = self.stock_line.units_held.get() * self.stock_line.unit_cost.get();
        self.stock_value.set(stock_value);
        self.copy_of_value = self.stock_value;
        display!(unit, "LINE  ", self.stock_line.text())?;
        display!(unit, "VALUE ", self.stock_value, " ", self.copy_of_value)?;
        display!(unit, "AUTHOR. UNKNOWN")?;
        stop_run()
    }
}

//  Source saved as UTF-8 with a byte-order mark.
// AUTHOR. STORES OFFICE.

use cobol_rt::prelude::*;

use super::copybooks::stockrec;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "STOCKVAL"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Stockval::procedure_division)
}

picture!(ShownPicture, "$$,$$$,$$9.99");

/// The data of program `STOCKVAL`.
#[derive(Default)]
pub struct Stockval {
    pub stock_file: LineSequentialFile,
    pub stock_item: stockrec::StockItem,
    /// `STOCK-VALUE PIC 9(7)V99`
    pub stock_value: Unsigned<9, 2>,
    /// `SHOWN PIC $$,$$$,$$9.99`
    pub shown: Edited<ShownPicture>,
}

impl Program for Stockval {
    const NAME: &str = "STOCKVAL";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.stock_file = LineSequentialFile::new(
            "STOCK-FILE",
            size_of::<stockrec::StockItem>(),
        );
        self.stock_item.fill(LOW_VALUE);
    }
}

impl Stockval {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.main_line(unit)?;
        self.next_item(unit)
    }

    /// `MAIN-LINE`
    fn main_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.stock_file.open(unit, OpenMode::Input, "stock.txt")?;
        Ok(())
    }

    /// `NEXT-ITEM`
    fn next_item(&mut self, unit: &mut RunUnit) -> Result<()> {
        loop {
            if self.stock_file.read(&mut self.stock_item).at_end()? {
                return self.finish(unit);
            }
            // Évaluation, coût, größe: value each line at cost.
            let stock_value = self.stock_value.get()
                + self.stock_item.on_hand.get() * self.stock_item.unit_cost.get();
            self.stock_value.set(stock_value);
            display!(unit, "[", self.stock_item.item_code, "|", self.stock_item.item_name, "]")?;
        }
    }

    /// `FINISH`
    fn finish(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.shown.set(self.stock_value.get());
        display!(unit, "Stock value ", self.shown)?;
        self.stock_file.close()?;
        stop_run()
    }
}

//! Report `STOCK-TAKE`.

use cobol_rt::report::*;

use super::*;

/// The shape of its pages.
const LAYOUT: Layout = Layout::new("STOCK-TAKE");

/// `RD STOCK-TAKE`
#[derive(Default)]
pub struct StockTake {
    /// `LINE-COUNTER`, `PAGE-COUNTER`, and the lines that are not in the file yet.
    pub writer: Writer,
    /// `R-CLERK COL + 3 PIC XXX`, which the program fills.
    pub r_clerk: JustifiedText<3>,
    /// `R-SERIAL COL 41 PIC 99`, which the program fills.
    pub r_serial: Zoned<2>,
    /// `SUM B-HELD` in `FINAL-FOOTING`
    pub final_b_held: Total<Signed<3>>,
    /// `SUM B-COST` in `FINAL-FOOTING`
    pub final_b_cost: Total<Signed<6, 2>>,
}

picture!(BOverPicture, "Z9", blank_when_zero);
picture!(BShortPicture, "99", blank_when_zero);
picture!(BLossPicture, "Z9.99", blank_when_zero);
picture!(BHeldPicture, "ZZ9");
picture!(FinalBCostPicture, "ZZZ9.99", blank_when_zero);
picture!(UncountedBinsPicture, "ZZ9", blank_when_zero);

impl StockCheck {
    /// `INITIATE STOCK-TAKE`
    #[track_caller]
    pub fn initiate_stock_take(&mut self) {
        self.stock_take.writer.initiate(LAYOUT);
        self.stock_take.final_b_held = self.stock_take.writer.total("FINAL-B-HELD");
        self.stock_take.final_b_cost = self.stock_take.writer.total("FINAL-B-COST");
    }

    /// `TERMINATE STOCK-TAKE`
    #[track_caller]
    pub fn terminate_stock_take(&mut self, unit: &mut RunUnit) -> Result<()> {
        if self.stock_take.writer.has_generated() {
            self.print_final_footing();
        }
        self.stock_take.writer.terminate("STOCK-TAKE")?;
        self.stock_take.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// Prints the first headings, or the footings and headings of a control break.
    #[track_caller]
    fn handle_breaks(&mut self) -> Result<()> {
        if self.stock_take.writer.generate("STOCK-TAKE")? {
            self.print_report_heading();
        }
        Ok(())
    }

    /// `01 TYPE REPORT HEADING`
    #[track_caller]
    fn print_report_heading(&mut self) {
        let mut line = self.stock_take.writer.line(Plus(1));
        line.put(1, "AISLE CODE OVER SHORT  LOSS G HELD  BY  NO");
        self.stock_take.writer.print(&mut line);
    }

    /// `GENERATE BIN-LINE`
    #[track_caller]
    pub fn generate_bin_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.handle_breaks()?;
        self.stock_take.final_b_held.add(self.bin_rec.b_held.get());
        self.stock_take.final_b_cost.add(self.bin_rec.b_cost.get());
        self.print_bin_line();
        self.stock_take.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// `01 BIN-LINE TYPE DETAIL`
    #[track_caller]
    fn print_bin_line(&mut self) {
        let mut line = self.stock_take.writer.line(Plus(1));
        line.field::<JustifiedText<5>>(1).set(&self.bin_rec.b_aisle);
        line.field::<JustifiedText<4>>(Plus(2)).set(&self.bin_rec.b_barcode);
        line.field::<Edited<BOverPicture>>(14).set(self.bin_rec.b_over.get());
        line.field::<Edited<BShortPicture>>(20).set(self.bin_rec.b_short.get());
        line.field::<Edited<BLossPicture>>(23).set(self.bin_rec.b_loss.get());
        line.field::<JustifiedText<1>>(29).set(&self.bin_rec.b_grade);
        line.field::<Edited<BHeldPicture>>(32).set(self.bin_rec.b_held.get());
        line.keep(Plus(3), &self.stock_take.r_clerk);
        line.keep(41, &self.stock_take.r_serial);
        self.stock_take.writer.print(&mut line);
    }

    /// `01 TYPE CONTROL FOOTING FINAL`
    #[track_caller]
    fn print_final_footing(&mut self) {
        let mut line = self.stock_take.writer.line(Plus(2));
        line.put(1, "STOCK AT COST");
        line.total::<Edited<FinalBCostPicture>>(Plus(2), &self.stock_take.final_b_cost);
        line.field::<Edited<UncountedBinsPicture>>(Plus(2)).set(self.uncounted_bins.get());
        line.put(Plus(2), "END");
        self.stock_take.writer.print(&mut line);

        self.stock_take.final_b_held.reset();
        self.stock_take.final_b_cost.reset();
    }
}

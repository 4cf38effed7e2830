//! Report `SALES-REPORT`.

use cobol_rt::report::*;

use super::*;

/// The shape of its pages.
const LAYOUT: Layout = Layout::new("SALES-REPORT")
    .page_limit(14)
    .first_detail(2)
    .last_detail(9)
    .footing(13);

/// `RD SALES-REPORT`
#[derive(Default)]
pub struct SalesReport {
    /// `LINE-COUNTER`, `PAGE-COUNTER`, and the lines that are not in the file yet.
    pub writer: Writer,
    /// `I-AISLE` at the last GENERATE.
    pub prior_i_aisle: Text<1>,
    /// `SUM I-COST` in `I-AISLE-FOOTING`
    pub aisle_cost: Total<Signed<7, 2>>,
    /// `SUM I-SOLD` in `I-AISLE-FOOTING`
    pub aisle_sold: Total<Signed<3>>,
    /// `SUM AISLE-SOLD` in `FINAL-FOOTING`
    pub final_aisle_sold: Total<Signed<3>>,
    /// `SUM AISLE-COST` in `FINAL-FOOTING`
    pub final_aisle_cost: Total<Signed<7, 2>>,
    /// `I-AISLE`, while the footings see its prior value.
    pub current_i_aisle: Text<1>,
}

picture!(ISoldPicture, "ZZ9");
picture!(AisleSoldPicture, "ZZ9");
picture!(FinalAisleSoldPicture, "ZZ9");
picture!(FinalAisleCostPicture, "$$$9.99");
picture!(TsalPicture, "$$$$,$$$.99-");

impl AisleSales {
    /// `INITIATE SALES-REPORT`
    #[track_caller]
    pub fn initiate_sales_report(&mut self) {
        self.sales_report.writer.initiate(LAYOUT);
        self.sales_report.aisle_cost = self.sales_report.writer.total("AISLE-COST");
        self.sales_report.aisle_sold = self.sales_report.writer.total("AISLE-SOLD");
        self.sales_report.final_aisle_sold = self.sales_report.writer.total("FINAL-AISLE-SOLD");
        self.sales_report.final_aisle_cost = self.sales_report.writer.total("FINAL-AISLE-COST");
    }

    /// `TERMINATE SALES-REPORT`
    #[track_caller]
    pub fn terminate_sales_report(&mut self, unit: &mut RunUnit) -> Result<()> {
        if self.sales_report.writer.has_generated() {
            self.use_prior_controls();
            self.print_i_aisle_footing();
            self.print_final_footing();
            self.sales_report.writer.end_body();
            self.print_report_footing();
            self.use_current_controls();
        }
        self.sales_report.writer.terminate("SALES-REPORT")?;
        self.sales_report.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// Prints the first headings, or the footings and headings of a control break.
    #[track_caller]
    fn handle_breaks(&mut self) -> Result<()> {
        if self.sales_report.writer.generate("SALES-REPORT")? {
            self.sales_report.prior_i_aisle.set(&self.item_rec.i_aisle);
            self.sales_report.writer.start_body();
        } else if self.item_rec.i_aisle != self.sales_report.prior_i_aisle {
            self.use_prior_controls();
            self.print_i_aisle_footing();
            self.use_current_controls();
            self.sales_report.prior_i_aisle.set(&self.item_rec.i_aisle);
        }
        Ok(())
    }

    /// Footings see the controls as they were before the break.
    #[track_caller]
    fn use_prior_controls(&mut self) {
        self.sales_report.current_i_aisle.set(&self.item_rec.i_aisle);
        self.item_rec.i_aisle.set(&self.sales_report.prior_i_aisle);
    }

    /// Gives the controls their new values back.
    #[track_caller]
    fn use_current_controls(&mut self) {
        self.item_rec.i_aisle.set(&self.sales_report.current_i_aisle);
    }

    /// Ends the page and starts the next.
    #[track_caller]
    fn start_new_page(&mut self) {
        self.sales_report.writer.turn_page();
        self.sales_report.writer.start_body();
    }

    /// `GENERATE ITEM-LINE`
    #[track_caller]
    pub fn generate_item_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.handle_breaks()?;
        self.sales_report.aisle_cost.add(self.item_rec.i_cost.get());
        self.sales_report.aisle_sold.add(self.item_rec.i_sold.get());
        self.print_item_line();
        self.sales_report.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// `01 ITEM-LINE TYPE DETAIL`
    #[track_caller]
    fn print_item_line(&mut self) {
        if !self.sales_report.writer.fits(Plus(1), Limit::LastDetail) {
            self.start_new_page();
        }

        let mut line = self.sales_report.writer.line(Plus(1));
        line.field::<Text<10>>(1).set(&self.item_rec.i_name);
        line.field::<Edited<ISoldPicture>>(20).set(self.item_rec.i_sold.get());
        self.sales_report.writer.print(&mut line);
    }

    /// `01 TYPE CONTROL FOOTING I-AISLE`
    #[track_caller]
    fn print_i_aisle_footing(&mut self) {
        self.sales_report.final_aisle_cost.add(self.sales_report.aisle_cost.value.get());
        self.sales_report.final_aisle_sold.add(self.sales_report.aisle_sold.value.get());

        if !self.sales_report.writer.fits(Plus(1), Limit::Footing) {
            self.start_new_page();
        }

        let mut line = self.sales_report.writer.line(Plus(1));
        line.put(3, "AISLE");
        line.field::<Text<1>>(9).set(&self.item_rec.i_aisle);
        line.total::<Edited<AisleSoldPicture>>(20, &self.sales_report.aisle_sold);
        self.sales_report.writer.print(&mut line);

        self.sales_report.aisle_cost.reset();
        self.sales_report.aisle_sold.reset();
    }

    /// `01 TYPE CONTROL FOOTING FINAL`
    #[track_caller]
    fn print_final_footing(&mut self) {
        if !self.sales_report.writer.fits(10, Limit::Footing) {
            self.start_new_page();
        }

        let mut line = self.sales_report.writer.line(10);
        line.put(1, "TOTAL ITEMS");
        self.sales_report.writer.print(&mut line);

        let mut line = self.sales_report.writer.line(11);
        line.total::<Edited<FinalAisleSoldPicture>>(20, &self.sales_report.final_aisle_sold);
        line.put(24, "COSTING");
        line.total::<Edited<FinalAisleCostPicture>>(32, &self.sales_report.final_aisle_cost);
        self.sales_report.writer.print(&mut line);

        self.sales_report.final_aisle_sold.reset();
        self.sales_report.final_aisle_cost.reset();
    }

    /// `01 TYPE REPORT FOOTING`
    #[track_caller]
    fn print_report_footing(&mut self) {
        self.sales_report.writer.turn_page();
        let mut line = self.sales_report.writer.line(5);
        line.put(1, "(Id Number");
        line.field::<Zoned<4>>(12).set(1234);
        line.put(16, ")");
        line.put(18, "TOTAL SALES");
        line.field::<Edited<TsalPicture>>(30).set(num!(123456.78));
        self.sales_report.writer.print(&mut line);
    }
}

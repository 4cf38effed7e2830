//! Report `VALUATION`.

use cobol_rt::report::*;

use super::*;

/// The shape of its pages.
const LAYOUT: Layout = Layout::new("VALUATION").page_limit(40).first_detail(5);

/// `RD VALUATION`
#[derive(Default)]
pub struct Valuation {
    /// `LINE-COUNTER`, `PAGE-COUNTER`, and the lines that are not in the file yet.
    pub writer: Writer,
    /// `AISLE` at the last GENERATE.
    pub prior_aisle: Text<1>,
    /// `SUM STOCK-VALUE` in `AISLE-FOOTING`
    pub aisle_value: Total<Signed<11, 2>>,
    /// `SUM AISLE-VALUE` in `FINAL-FOOTING`
    pub final_aisle_value: Total<Signed<11, 2>>,
    /// `AISLE`, while the footings see its prior value.
    pub current_aisle: Text<1>,
    /// There has been a new `AISLE` or `PAGE` since `PART-LINE` was last printed.
    pub part_line_after_new_aisle_or_page: bool,
    /// No higher control has broken, so the NEXT GROUP of `AISLE-FOOTING` applies.
    pub aisle_footing_is_highest: bool,
}

picture!(PageCounterPicture, "ZZ9");
picture!(OnHandPicture2, "Z,ZZ9");
picture!(StockValuePicture, "ZZ,ZZZ,ZZ9.99");
picture!(AisleValuePicture, "ZZZ,ZZZ,ZZ9.99");
picture!(FinalAisleValuePicture, "$$$$,$$$,$$9.99");

impl Stockroom {
    /// `INITIATE VALUATION`
    #[track_caller]
    pub fn initiate_valuation(&mut self) {
        self.valuation.writer.initiate(LAYOUT);
        self.valuation.aisle_value = self.valuation.writer.total("AISLE-VALUE");
        self.valuation.final_aisle_value = self.valuation.writer.total("FINAL-AISLE-VALUE");
        self.valuation.part_line_after_new_aisle_or_page = true;
    }

    /// `TERMINATE VALUATION`
    #[track_caller]
    pub fn terminate_valuation(&mut self, unit: &mut RunUnit) -> Result<()> {
        if self.valuation.writer.has_generated() {
            self.use_prior_controls();
            self.valuation.aisle_footing_is_highest = false;
            self.print_aisle_footing();
            self.print_final_footing();
            self.use_current_controls();
        }
        self.valuation.writer.terminate("VALUATION")?;
        self.valuation.writer.flush(&mut self.printout, unit)?;
        Ok(())
    }

    /// Prints the first headings, or the footings and headings of a control break.
    #[track_caller]
    fn handle_breaks(&mut self) -> Result<()> {
        if self.valuation.writer.generate("VALUATION")? {
            self.valuation.prior_aisle.set(&self.part.aisle);
            self.print_page_heading();
            self.valuation.writer.start_body();
        } else if self.part.aisle != self.valuation.prior_aisle {
            self.use_prior_controls();
            self.valuation.aisle_footing_is_highest = true;
            self.print_aisle_footing();
            self.use_current_controls();
            self.valuation.prior_aisle.set(&self.part.aisle);
            self.valuation.part_line_after_new_aisle_or_page = true;
        }
        Ok(())
    }

    /// Footings see the controls as they were before the break.
    #[track_caller]
    fn use_prior_controls(&mut self) {
        self.valuation.current_aisle.set(&self.part.aisle);
        self.part.aisle.set(&self.valuation.prior_aisle);
    }

    /// Gives the controls their new values back.
    #[track_caller]
    fn use_current_controls(&mut self) {
        self.part.aisle.set(&self.valuation.current_aisle);
    }

    /// Ends the page and starts the next.
    #[track_caller]
    fn start_new_page(&mut self) {
        self.valuation.writer.turn_page();
        self.valuation.part_line_after_new_aisle_or_page = true;
        self.print_page_heading();
        self.valuation.writer.start_body();
    }

    /// `01 TYPE PAGE HEADING`
    #[track_caller]
    fn print_page_heading(&mut self) {
        let mut line = self.valuation.writer.line(1);
        line.put(1, "HARBOUR CHANDLERY: STOCK VALUATION");
        line.put(60, "Page");
        let page_counter = self.valuation.writer.page_counter.get();
        line.field::<Edited<PageCounterPicture>>(65).set(page_counter);
        self.valuation.writer.print(&mut line);

        let mut line = self.valuation.writer.line(3);
        line.put(1, "Aisle  Code    Description");
        line.put(45, "On hand           Value");
        self.valuation.writer.print(&mut line);
    }

    /// `GENERATE PART-LINE`
    #[track_caller]
    pub fn generate_part_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.handle_breaks()?;
        self.valuation.aisle_value.add(self.stock_value.get());
        self.print_part_line();
        self.valuation.writer.flush(&mut self.printout, unit)?;
        Ok(())
    }

    /// `01 PART-LINE TYPE DETAIL`
    #[track_caller]
    fn print_part_line(&mut self) {
        if !self.valuation.writer.fits(Plus(1), Limit::LastDetail) {
            self.start_new_page();
        }

        let mut line = self.valuation.writer.line(Plus(1));
        if self.valuation.part_line_after_new_aisle_or_page {
            line.field::<Text<1>>(3).set(&self.part.aisle);
        }
        line.field::<Text<6>>(8).set(&self.part.part_code);
        line.field::<Text<28>>(16).set(&self.part.description);
        line.field::<Edited<OnHandPicture2>>(47).set(self.part.on_hand.get());
        line.field::<Edited<StockValuePicture>>(55).set(self.stock_value.get());
        self.valuation.writer.print(&mut line);

        self.valuation.part_line_after_new_aisle_or_page = false;
    }

    /// `01 TYPE CONTROL FOOTING AISLE`
    #[track_caller]
    fn print_aisle_footing(&mut self) {
        self.valuation.final_aisle_value.add(self.valuation.aisle_value.value.get());

        if !self.valuation.writer.fits(Plus(1), Limit::Footing) {
            self.start_new_page();
        }

        let mut line = self.valuation.writer.line(Plus(1));
        line.put(41, "Aisle total");
        line.total::<Edited<AisleValuePicture>>(54, &self.valuation.aisle_value);
        self.valuation.writer.print(&mut line);

        if self.valuation.aisle_footing_is_highest {
            self.valuation.writer.next_group(Plus(1));
        }

        self.valuation.aisle_value.reset();
    }

    /// `01 TYPE CONTROL FOOTING FINAL`
    #[track_caller]
    fn print_final_footing(&mut self) {
        if !self.valuation.writer.fits(Plus(2), Limit::Footing) {
            self.start_new_page();
        }

        let mut line = self.valuation.writer.line(Plus(2));
        line.put(43, "All stock");
        line.total::<Edited<FinalAisleValuePicture>>(53, &self.valuation.final_aisle_value);
        self.valuation.writer.print(&mut line);

        self.valuation.final_aisle_value.reset();
    }
}

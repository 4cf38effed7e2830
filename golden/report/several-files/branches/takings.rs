//! Report `TAKINGS`.

use cobol_rt::report::*;

use super::*;

/// The shape of its pages.
const LAYOUT: Layout = Layout::new("TAKINGS")
    .page_limit(3)
    .first_detail(2)
    .form_feeds()
    .first_page_no_advancing();

/// `RD TAKINGS`
#[derive(Default)]
pub struct Takings {
    /// `LINE-COUNTER`, `PAGE-COUNTER`, and the lines that are not in the file yet.
    pub writer: Writer,
    /// `SUM AMOUNT` in `FINAL-FOOTING`
    pub final_amount: Total<Signed<3>>,
}

picture!(SalePicture, "Z9");
picture!(FinalAmountPicture, "ZZ9");

impl Branches {
    /// `INITIATE TAKINGS`
    #[track_caller]
    pub fn initiate_takings(&mut self) {
        self.takings.writer.initiate(LAYOUT);
        self.takings.final_amount = self.takings.writer.total("FINAL-AMOUNT");
    }

    /// `TERMINATE TAKINGS`
    #[track_caller]
    pub fn terminate_takings(&mut self, unit: &mut RunUnit) -> Result<()> {
        if self.takings.writer.has_generated() {
            self.print_takings_final_footing();
        }
        self.takings.writer.terminate("TAKINGS")?;
        match self.report_number.int() {
            1 => {
                self.takings.writer.flush(&mut self.branch_file, unit)?;
            }
            2 => {
                self.takings.writer.flush(&mut self.branch_file_2, unit)?;
            }
            3 => {
                self.takings.writer.flush(&mut self.branch_file_3, unit)?;
            }
            _ => {}
        }
        Ok(())
    }

    /// Prints the first headings, or the footings and headings of a control break.
    #[track_caller]
    fn handle_takings_breaks(&mut self) -> Result<()> {
        if self.takings.writer.generate("TAKINGS")? {
            self.print_takings_page_heading();
            self.takings.writer.start_body();
        }
        Ok(())
    }

    /// Ends the page and starts the next.
    #[track_caller]
    fn start_new_takings_page(&mut self) {
        self.takings.writer.turn_page();
        self.print_takings_page_heading();
        self.takings.writer.start_body();
    }

    /// `01 TYPE PAGE HEADING`
    #[track_caller]
    fn print_takings_page_heading(&mut self) {
        let mut line = self.takings.writer.line(1);
        line.put(1, "BRANCH");
        line.field::<Zoned<1>>(Plus(2)).set(self.report_number.get());
        line.field::<Zoned<1>>(Plus(2)).set(self.takings.writer.page_counter.get());
        self.takings.writer.print(&mut line);
    }

    /// `GENERATE SALE`
    #[track_caller]
    pub fn generate_sale(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.handle_takings_breaks()?;
        self.takings.final_amount.add(self.amount.get());
        self.print_sale();
        match self.report_number.int() {
            1 => {
                self.takings.writer.flush(&mut self.branch_file, unit)?;
            }
            2 => {
                self.takings.writer.flush(&mut self.branch_file_2, unit)?;
            }
            3 => {
                self.takings.writer.flush(&mut self.branch_file_3, unit)?;
            }
            _ => {}
        }
        Ok(())
    }

    /// `01 SALE TYPE DETAIL`
    #[track_caller]
    fn print_sale(&mut self) {
        if !self.takings.writer.fits(Plus(1), Limit::LastDetail) {
            self.start_new_takings_page();
        }

        let mut line = self.takings.writer.line(Plus(1));
        line.field::<Edited<SalePicture>>(1).set(self.amount.get());
        self.takings.writer.print(&mut line);
    }

    /// `01 TYPE CONTROL FOOTING FINAL`
    #[track_caller]
    fn print_takings_final_footing(&mut self) {
        if !self.takings.writer.fits(Plus(1), Limit::Footing) {
            self.start_new_takings_page();
        }

        let mut line = self.takings.writer.line(Plus(1));
        line.total::<Edited<FinalAmountPicture>>(1, &self.takings.final_amount);
        self.takings.writer.print(&mut line);

        self.takings.final_amount.reset();
    }

    /// Turns to the copy that `REPORT-NUMBER` names.
    #[track_caller]
    pub fn choose_takings_copy(&mut self) -> Result<()> {
        Writer::choose_copy(
            &mut self.takings,
            |report| &mut report.writer,
            self.report_number.int(),
            3,
        )?;
        Ok(())
    }
}

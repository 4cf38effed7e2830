//! Report `PAID-REPORT`.

use cobol_rt::report::*;

use super::*;

/// The shape of its pages.
const LAYOUT: Layout = Layout::new("PAID-REPORT").code(b"PD");

/// `RD PAID-REPORT`
#[derive(Default)]
pub struct PaidReport {
    /// `LINE-COUNTER`, `PAGE-COUNTER`, and the lines that are not in the file yet.
    pub writer: Writer,
    /// `SUM C-AMOUNT` in `FINAL-FOOTING`
    pub final_c_amount: Total<Signed<6, 2>>,
}

picture!(CAmountPicture, "Z,ZZ9.99");
picture!(FinalCAmountPicture, "Z,ZZ9.99");

impl ClaimLists {
    /// `INITIATE PAID-REPORT`
    #[track_caller]
    pub fn initiate_paid_report(&mut self) {
        self.paid_report.writer.initiate(LAYOUT);
        self.paid_report.final_c_amount = self.paid_report.writer.total("FINAL-C-AMOUNT");
    }

    /// `TERMINATE PAID-REPORT`
    #[track_caller]
    pub fn terminate_paid_report(&mut self, unit: &mut RunUnit) -> Result<()> {
        if self.paid_report.writer.has_generated() {
            self.print_paid_report_final_footing();
        }
        self.paid_report.writer.terminate("PAID-REPORT")?;
        self.paid_report.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// Prints the first headings, or the footings and headings of a control break.
    #[track_caller]
    fn handle_paid_report_breaks(&mut self) -> Result<()> {
        if self.paid_report.writer.generate("PAID-REPORT")? {
            self.print_paid_report_report_heading();
        }
        Ok(())
    }

    /// `01 TYPE REPORT HEADING`
    #[track_caller]
    fn print_paid_report_report_heading(&mut self) {
        let mut line = self.paid_report.writer.line(Plus(1));
        line.put(1, "CLAIMS PAID");
        self.paid_report.writer.print(&mut line);
    }

    /// `GENERATE PAID-LINE`
    #[track_caller]
    pub fn generate_paid_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.handle_paid_report_breaks()?;
        self.paid_report.final_c_amount.add(self.claim_rec.c_amount.get());
        self.print_paid_line();
        self.paid_report.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// `01 PAID-LINE TYPE DETAIL`
    #[track_caller]
    fn print_paid_line(&mut self) {
        let mut line = self.paid_report.writer.line(Plus(1));
        *line.field::<Zoned<4>>(3) = self.claim_rec.c_number;
        line.field::<Edited<CAmountPicture>>(10).set(self.claim_rec.c_amount.get());
        self.paid_report.writer.print(&mut line);
    }

    /// `01 TYPE CONTROL FOOTING FINAL`
    #[track_caller]
    fn print_paid_report_final_footing(&mut self) {
        let mut line = self.paid_report.writer.line(Plus(1));
        line.put(1, "TOTAL");
        line.total::<Edited<FinalCAmountPicture>>(10, &self.paid_report.final_c_amount);
        self.paid_report.writer.print(&mut line);

        self.paid_report.final_c_amount.reset();
    }
}

//! Report `OFFICE-REPORT`.

use cobol_rt::report::*;

use super::*;

/// The shape of its pages.
const LAYOUT: Layout = Layout::new("OFFICE-REPORT").code(b"OF");

/// `RD OFFICE-REPORT`
#[derive(Default)]
pub struct OfficeReport {
    /// `LINE-COUNTER`, `PAGE-COUNTER`, and the lines that are not in the file yet.
    pub writer: Writer,
    /// `C-OFFICE` at the last GENERATE.
    pub prior_c_office: Text<5>,
    /// `SUM C-AMOUNT` in `C-OFFICE-FOOTING`
    pub c_office_c_amount: Total<Signed<6, 2>>,
    /// `C-OFFICE`, while the footings see its prior value.
    pub current_c_office: Text<5>,
}

picture!(COfficeCAmountPicture, "Z,ZZ9.99");

impl ClaimLists {
    /// `INITIATE OFFICE-REPORT`
    #[track_caller]
    pub fn initiate_office_report(&mut self) {
        self.office_report.writer.initiate(LAYOUT);
        self.office_report.c_office_c_amount = self.office_report.writer
            .total("C-OFFICE-C-AMOUNT");
    }

    /// `GENERATE OFFICE-REPORT`
    #[track_caller]
    pub fn generate_office_report(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.handle_office_report_breaks()?;
        self.office_report.c_office_c_amount.add(self.claim_rec.c_amount.get());
        self.office_report.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// `TERMINATE OFFICE-REPORT`
    #[track_caller]
    pub fn terminate_office_report(&mut self, unit: &mut RunUnit) -> Result<()> {
        if self.office_report.writer.has_generated() {
            self.use_prior_office_report_controls();
            self.print_office_report_c_office_footing();
            self.use_current_office_report_controls();
        }
        self.office_report.writer.terminate("OFFICE-REPORT")?;
        self.office_report.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// Prints the first headings, or the footings and headings of a control break.
    #[track_caller]
    fn handle_office_report_breaks(&mut self) -> Result<()> {
        if self.office_report.writer.generate("OFFICE-REPORT")? {
            self.office_report.prior_c_office.set(&self.claim_rec.c_office);
        } else if self.claim_rec.c_office != self.office_report.prior_c_office {
            self.use_prior_office_report_controls();
            self.print_office_report_c_office_footing();
            self.use_current_office_report_controls();
            self.office_report.prior_c_office.set(&self.claim_rec.c_office);
        }
        Ok(())
    }

    /// Footings see the controls as they were before the break.
    #[track_caller]
    fn use_prior_office_report_controls(&mut self) {
        self.office_report.current_c_office.set(&self.claim_rec.c_office);
        self.claim_rec.c_office.set(&self.office_report.prior_c_office);
    }

    /// Gives the controls their new values back.
    #[track_caller]
    fn use_current_office_report_controls(&mut self) {
        self.claim_rec.c_office.set(&self.office_report.current_c_office);
    }

    /// `01 TYPE CONTROL FOOTING C-OFFICE`
    #[track_caller]
    fn print_office_report_c_office_footing(&mut self) {
        let mut line = self.office_report.writer.line(Plus(1));
        line.field::<Text<5>>(1).set(&self.claim_rec.c_office);
        line.total::<Edited<COfficeCAmountPicture>>(10, &self.office_report.c_office_c_amount);
        line.put(19, "CLAIMED");
        self.office_report.writer.print(&mut line);

        self.office_report.c_office_c_amount.reset();
    }
}

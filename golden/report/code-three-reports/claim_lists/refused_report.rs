//! Report `REFUSED-REPORT`.

use cobol_rt::report::*;

use super::*;

/// The shape of its pages.
const LAYOUT: Layout = Layout::new("REFUSED-REPORT").code(b"RJ");

/// `RD REFUSED-REPORT`
#[derive(Default)]
pub struct RefusedReport {
    /// `LINE-COUNTER`, `PAGE-COUNTER`, and the lines that are not in the file yet.
    pub writer: Writer,
}

picture!(CAmountPicture, "Z,ZZ9.99");

impl ClaimLists {
    /// `INITIATE REFUSED-REPORT`
    #[track_caller]
    pub fn initiate_refused_report(&mut self) {
        self.refused_report.writer.initiate(LAYOUT);
    }

    /// `TERMINATE REFUSED-REPORT`
    #[track_caller]
    pub fn terminate_refused_report(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.refused_report.writer.terminate("REFUSED-REPORT")?;
        self.refused_report.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// Prints the first headings, or the footings and headings of a control break.
    #[track_caller]
    fn handle_refused_report_breaks(&mut self) -> Result<()> {
        if self.refused_report.writer.generate("REFUSED-REPORT")? {
            self.print_refused_report_report_heading();
        }
        Ok(())
    }

    /// `01 TYPE REPORT HEADING`
    #[track_caller]
    fn print_refused_report_report_heading(&mut self) {
        let mut line = self.refused_report.writer.line(Plus(1));
        line.put(1, "CLAIMS REFUSED");
        self.refused_report.writer.print(&mut line);
    }

    /// `GENERATE REFUSED-LINE`
    #[track_caller]
    pub fn generate_refused_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.handle_refused_report_breaks()?;
        self.print_refused_line();
        self.refused_report.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// `01 REFUSED-LINE TYPE DETAIL`
    #[track_caller]
    fn print_refused_line(&mut self) {
        let mut line = self.refused_report.writer.line(Plus(1));
        *line.field::<Zoned<4>>(3) = self.claim_rec.c_number;
        line.field::<Edited<CAmountPicture>>(10).set(self.claim_rec.c_amount.get());
        self.refused_report.writer.print(&mut line);

        let mut line = self.refused_report.writer.line(Plus(1));
        line.put(5, "RETURN TO");
        line.field::<Text<5>>(15).set(&self.claim_rec.c_office);
        self.refused_report.writer.print(&mut line);
    }
}

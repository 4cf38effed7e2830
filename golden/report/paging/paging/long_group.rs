//! Report `LONG-GROUP`.

use cobol_rt::report::*;

use super::*;

/// The shape of its pages.
const LAYOUT: Layout = Layout::new("LONG-GROUP").page_limit(4).first_detail(2);

/// `RD LONG-GROUP`
#[derive(Default)]
pub struct LongGroup {
    /// `LINE-COUNTER`, `PAGE-COUNTER`, and the lines that are not in the file yet.
    pub writer: Writer,
}

impl Paging {
    /// `INITIATE LONG-GROUP`
    #[track_caller]
    pub fn initiate_long_group(&mut self) {
        self.long_group.writer.initiate(LAYOUT);
    }

    /// `TERMINATE LONG-GROUP`
    #[track_caller]
    pub fn terminate_long_group(&mut self, unit: &mut RunUnit) -> Result<()> {
        if self.long_group.writer.has_generated() {
            self.long_group.writer.end_body();
            self.print_long_group_report_footing();
        }
        self.long_group.writer.terminate("LONG-GROUP")?;
        self.long_group.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// Prints the first headings, or the footings and headings of a control break.
    #[track_caller]
    fn handle_long_group_breaks(&mut self) -> Result<()> {
        if self.long_group.writer.generate("LONG-GROUP")? {
            self.print_long_group_page_heading();
            self.long_group.writer.start_body();
        }
        Ok(())
    }

    /// Ends the page and starts the next.
    #[track_caller]
    fn start_new_long_group_page(&mut self) {
        self.long_group.writer.turn_page();
        self.print_long_group_page_heading();
        self.long_group.writer.start_body();
    }

    /// `01 TYPE PAGE HEADING`
    #[track_caller]
    fn print_long_group_page_heading(&mut self) {
        let mut line = self.long_group.writer.line(1);
        line.put(1, "H");
        self.long_group.writer.print(&mut line);
    }

    /// `GENERATE LONG-LIST`
    #[track_caller]
    pub fn generate_long_list(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.handle_long_group_breaks()?;
        self.print_long_list();
        self.long_group.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// `01 LONG-LIST TYPE DETAIL`
    #[track_caller]
    fn print_long_list(&mut self) {
        for i in 1..=5 {
            if !self.long_group.writer.fits(Plus(1), Limit::LastDetail) {
                self.start_new_long_group_page();
            }
            let mut line = self.long_group.writer.line(Plus(1));
            line.field::<Zoned<1>>(1).set(i);
            self.long_group.writer.print(&mut line);
        }

        if !self.long_group.writer.fits(Plus(2), Limit::LastDetail) {
            self.start_new_long_group_page();
        }

        let mut line = self.long_group.writer.line(Plus(1));
        line.put(1, "KEPT");
        self.long_group.writer.print(&mut line);

        let mut line = self.long_group.writer.line(Plus(1));
        line.put(1, "TOGETHER");
        self.long_group.writer.print(&mut line);

        if !self.long_group.writer.fits(NextPage, Limit::LastDetail) {
            self.start_new_long_group_page();
        }
        let mut line = self.long_group.writer.line(Plus(1));
        line.put(1, "ALONE");
        self.long_group.writer.print(&mut line);
    }

    /// `01 TYPE REPORT FOOTING`
    #[track_caller]
    fn print_long_group_report_footing(&mut self) {
        self.long_group.writer.turn_page();
        let mut line = self.long_group.writer.line(2);
        line.put(1, "RF 2");
        self.long_group.writer.print(&mut line);

        let mut line = self.long_group.writer.line(4);
        line.put(1, "RF 4");
        self.long_group.writer.print(&mut line);

        let mut line = self.long_group.writer.line(Plus(1));
        line.put(1, "RF RUNS ON");
        self.long_group.writer.print(&mut line);
    }
}

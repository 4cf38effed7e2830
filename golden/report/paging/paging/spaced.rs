//! Report `SPACED`.

use cobol_rt::report::*;

use super::*;

/// The shape of its pages.
const LAYOUT: Layout = Layout::new("SPACED").page_limit(6).line_limit(20).overprints();

/// `RD SPACED`
#[derive(Default)]
pub struct Spaced {
    /// `LINE-COUNTER`, `PAGE-COUNTER`, and the lines that are not in the file yet.
    pub writer: Writer,
    /// No body group comes before `SKIPPER` on its page.
    pub skipper_is_first_on_page: bool,
}

impl Paging {
    /// `INITIATE SPACED`
    #[track_caller]
    pub fn initiate_spaced(&mut self) {
        self.spaced.writer.initiate(LAYOUT);
    }

    /// `TERMINATE SPACED`
    #[track_caller]
    pub fn terminate_spaced(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.spaced.writer.terminate("SPACED")?;
        self.spaced.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// Prints the first headings, or the footings and headings of a control break.
    #[track_caller]
    fn handle_spaced_breaks(&mut self) -> Result<()> {
        if self.spaced.writer.generate("SPACED")? {
            self.spaced.writer.start_body();
        }
        Ok(())
    }

    /// Ends the page and starts the next.
    #[track_caller]
    fn start_new_spaced_page(&mut self) {
        self.spaced.writer.turn_page();
        self.spaced.writer.start_body();
    }

    /// `GENERATE SKIPPER`
    #[track_caller]
    pub fn generate_skipper(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.handle_spaced_breaks()?;
        self.print_skipper();
        self.spaced.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// `01 SKIPPER TYPE DETAIL`
    #[track_caller]
    fn print_skipper(&mut self) {
        let earlier_page_counter = self.spaced.writer.page_counter;
        self.spaced.skipper_is_first_on_page = self.spaced.writer.is_at_top();
        if !self.spaced.writer.fits(Plus(1), Limit::LastDetail) {
            self.start_new_spaced_page();
            if !self.spaced.writer.fits(Plus(1), Limit::LastDetail) {
                self.start_new_spaced_page();
            }
        }
        self.spaced.skipper_is_first_on_page = self.spaced.writer.is_at_top();

        let mut line = self.spaced.writer.line(Plus(1));
        line.put(1, "AT");
        line.field::<Zoned<1>>(Plus(2)).set(self.spaced.writer.line_counter.get());
        if self.spaced.skipper_is_first_on_page {
            line.put(Plus(2), "FIRST");
        }
        // This is settled before the group turns the page.
        if earlier_page_counter == 1 {
            line.put(Plus(2), "FROM 1");
        }
        self.spaced.writer.print(&mut line);

        self.spaced.writer.next_group(3);
    }

    /// `GENERATE OVERPRINT`
    #[track_caller]
    pub fn generate_overprint(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.handle_spaced_breaks()?;
        self.print_overprint();
        self.spaced.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// `01 OVERPRINT TYPE DETAIL`
    #[track_caller]
    fn print_overprint(&mut self) {
        let mut line = self.spaced.writer.line(Plus(0));
        line.put(12, "OVER");
        self.spaced.writer.print(&mut line);
    }

    /// `GENERATE OPTIONAL-LINES`
    #[track_caller]
    pub fn generate_optional_lines(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.handle_spaced_breaks()?;
        self.print_optional_lines();
        self.spaced.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// `01 OPTIONAL-LINES TYPE DETAIL`
    #[track_caller]
    fn print_optional_lines(&mut self) {
        let mut extent = Extent::default();
        extent.include(Plus(1));
        if self.n == 1 {
            extent.include(Plus(1));
        }
        if !self.spaced.writer.fits(extent, Limit::LastDetail) {
            self.start_new_spaced_page();
            if !self.spaced.writer.fits(extent, Limit::LastDetail) {
                self.start_new_spaced_page();
            }
        }

        let mut line = self.spaced.writer.line(Plus(1));
        line.put(1, "ALWAYS");
        self.spaced.writer.print(&mut line);

        if self.n == 1 {
            let mut line = self.spaced.writer.line(Plus(1));
            line.put(1, "SOMETIMES");
            self.spaced.writer.print(&mut line);
        }
    }
}

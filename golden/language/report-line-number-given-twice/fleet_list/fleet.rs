//! Report `FLEET`.

use cobol_rt::report::*;

use super::*;

/// The shape of its pages.
const LAYOUT: Layout = Layout::new("FLEET").page_limit(6).first_detail(3);

/// `RD FLEET`
#[derive(Default)]
pub struct Fleet {
    /// `LINE-COUNTER`, `PAGE-COUNTER`, and the lines that are not in the file yet.
    pub writer: Writer,
}

impl FleetList {
    /// `INITIATE FLEET`
    #[track_caller]
    pub fn initiate_fleet(&mut self) {
        self.fleet.writer.initiate(LAYOUT);
    }

    /// `TERMINATE FLEET`
    #[track_caller]
    pub fn terminate_fleet(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.fleet.writer.terminate("FLEET")?;
        self.fleet.writer.flush(&mut self.listing, unit)?;
        Ok(())
    }

    /// Prints the first headings, or the footings and headings of a control break.
    #[track_caller]
    fn handle_breaks(&mut self) -> Result<()> {
        if self.fleet.writer.generate("FLEET")? {
            self.print_page_heading();
            self.fleet.writer.start_body();
        }
        Ok(())
    }

    /// Ends the page and starts the next.
    #[track_caller]
    fn start_new_page(&mut self) {
        self.fleet.writer.turn_page();
        self.print_page_heading();
        self.fleet.writer.start_body();
    }

    /// `01 TYPE PAGE HEADING`
    #[track_caller]
    fn print_page_heading(&mut self) {
        let mut line = self.fleet.writer.line(1);
        line.put(1, "FLEET");
        self.fleet.writer.print(&mut line);

        let mut line = self.fleet.writer.line(Plus(0));
        line.put(12, "VANS");
        self.fleet.writer.print(&mut line);
    }

    /// `GENERATE VAN`
    #[track_caller]
    pub fn generate_van(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.handle_breaks()?;
        self.print_van();
        self.fleet.writer.flush(&mut self.listing, unit)?;
        Ok(())
    }

    /// `01 VAN TYPE DETAIL`
    #[track_caller]
    fn print_van(&mut self) {
        if !self.fleet.writer.fits(Plus(1), Limit::LastDetail) {
            self.start_new_page();
        }

        let mut line = self.fleet.writer.line(Plus(1));
        line.field::<Text<7>>(1).set(&self.plate);
        self.fleet.writer.print(&mut line);
    }
}

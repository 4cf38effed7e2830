//! Report `COVER`.

use cobol_rt::report::*;

use super::*;

/// The shape of its pages.
const LAYOUT: Layout = Layout::new("COVER");

/// `RD COVER`
#[derive(Default)]
pub struct Cover {
    /// `LINE-COUNTER`, `PAGE-COUNTER`, and the lines that are not in the file yet.
    pub writer: Writer,
}

impl Posting {
    /// `INITIATE COVER`
    #[track_caller]
    pub fn initiate_cover(&mut self) {
        self.cover.writer.initiate(LAYOUT);
    }

    /// `TERMINATE COVER`
    #[track_caller]
    pub fn terminate_cover(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.cover.writer.terminate("COVER")?;
        self.cover.writer.flush(&mut self.print_file.borrow_mut(), unit)?;
        Ok(())
    }

    /// Prints the first headings, or the footings and headings of a control break.
    #[track_caller]
    fn handle_breaks(&mut self) -> Result<()> {
        self.cover.writer.generate("COVER")?;
        Ok(())
    }

    /// `GENERATE COVER-LINE`
    #[track_caller]
    pub fn generate_cover_line_paragraph(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.handle_breaks()?;
        self.print_cover_line();
        self.cover.writer.flush(&mut self.print_file.borrow_mut(), unit)?;
        Ok(())
    }

    /// `01 COVER-LINE TYPE DETAIL`
    #[track_caller]
    fn print_cover_line(&mut self) {
        let mut line = self.cover.writer.line(Plus(1));
        line.put(1, "LEDGER");
        self.cover.writer.print(&mut line);
    }

    /// `GENERATE NEVER-USED`
    #[track_caller]
    pub fn generate_never_used(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.handle_breaks()?;
        self.print_never_used();
        self.cover.writer.flush(&mut self.print_file.borrow_mut(), unit)?;
        Ok(())
    }

    /// `01 NEVER-USED TYPE DETAIL`
    #[track_caller]
    fn print_never_used(&mut self) {
        let mut line = self.cover.writer.line(Plus(1));
        line.put(1, "UNUSED");
        self.cover.writer.print(&mut line);
    }

    /// `GENERATE NOTHING-AT-ALL`
    #[track_caller]
    pub fn generate_nothing_at_all(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.handle_breaks()?;
        self.print_nothing_at_all();
        self.cover.writer.flush(&mut self.print_file.borrow_mut(), unit)?;
        Ok(())
    }

    /// `01 NOTHING-AT-ALL TYPE DETAIL`
    #[track_caller]
    fn print_nothing_at_all(&mut self) {}
}

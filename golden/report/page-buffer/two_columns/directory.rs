//! Report `DIRECTORY`.

use cobol_rt::report::*;

use super::*;

/// The shape of its pages.
const LAYOUT: Layout = Layout::new("DIRECTORY")
    .page_limit(8)
    .first_detail(2)
    .footing(6)
    .line_limit(20)
    .form_feeds();

/// `RD DIRECTORY`
#[derive(Default)]
pub struct Directory {
    /// `LINE-COUNTER`, `PAGE-COUNTER`, and the lines that are not in the file yet.
    pub writer: Writer,
}

impl TwoColumns {
    /// `INITIATE DIRECTORY`
    #[track_caller]
    pub fn initiate_directory(&mut self) {
        self.directory.writer.initiate(LAYOUT);
    }

    /// `TERMINATE DIRECTORY`
    #[track_caller]
    pub fn terminate_directory(&mut self, unit: &mut RunUnit) -> Result<()> {
        if self.directory.writer.has_generated() {
            self.directory.writer.end_body();
            self.print_page_footing();
        }
        self.directory.writer.terminate("DIRECTORY")?;
        self.directory.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// Prints the first headings, or the footings and headings of a control break.
    #[track_caller]
    fn handle_breaks(&mut self) -> Result<()> {
        if self.directory.writer.generate("DIRECTORY")? {
            self.print_page_heading();
            self.directory.writer.start_body();
        }
        Ok(())
    }

    /// Ends the page and starts the next.
    #[track_caller]
    fn start_new_page(&mut self) {
        self.directory.writer.end_body();
        self.print_page_footing();
        self.directory.writer.turn_page();
        self.print_page_heading();
        self.directory.writer.start_body();
    }

    /// `01 TYPE PAGE HEADING`
    #[track_caller]
    fn print_page_heading(&mut self) {
        let mut line = self.directory.writer.line(1);
        line.put(1, "TOP");
        self.directory.writer.print(&mut line);
    }

    /// `GENERATE NAME-LINE`
    #[track_caller]
    pub fn generate_name_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.handle_breaks()?;
        self.print_name_line();
        self.directory.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// `01 NAME-LINE TYPE DETAIL`
    #[track_caller]
    fn print_name_line(&mut self) {
        if !self.directory.writer.fits(Plus(1), Limit::LastDetail) {
            self.start_new_page();
        }

        let mut line = self.directory.writer.line(Plus(1));
        line.field::<Text<1>>(1).set(&self.letter);
        self.directory.writer.print(&mut line);
    }

    /// `01 TYPE PAGE FOOTING`
    #[track_caller]
    fn print_page_footing(&mut self) {
        let mut line = self.directory.writer.line(7);
        line.put(1, "FOOT");
        self.directory.writer.print(&mut line);
    }
}

//! Report `YEARLY`.

use cobol_rt::report::*;

use super::*;

/// The shape of its pages.
const LAYOUT: Layout = Layout::new("YEARLY");

/// `RD YEARLY`
#[derive(Default)]
pub struct Yearly {
    /// `LINE-COUNTER`, `PAGE-COUNTER`, and the lines that are not in the file yet.
    pub writer: Writer,
}

impl Tallies {
    /// `INITIATE YEARLY`
    #[track_caller]
    pub fn initiate_yearly(&mut self) {
        self.yearly.writer.initiate(LAYOUT);
    }

    /// `TERMINATE YEARLY`
    #[track_caller]
    pub fn terminate_yearly(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.yearly.writer.terminate("YEARLY")?;
        self.yearly.writer.flush(&mut self.yearly_file, unit)?;
        Ok(())
    }

    /// Prints the first headings, or the footings and headings of a control break.
    #[track_caller]
    fn handle_yearly_breaks(&mut self) -> Result<()> {
        self.yearly.writer.generate("YEARLY")?;
        Ok(())
    }

    /// `GENERATE YEAR-LINE`
    #[track_caller]
    pub fn generate_year_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.handle_yearly_breaks()?;
        self.print_year_line();
        self.yearly.writer.flush(&mut self.yearly_file, unit)?;
        Ok(())
    }

    /// `01 YEAR-LINE TYPE DETAIL`
    #[track_caller]
    fn print_year_line(&mut self) {
        let mut line = self.yearly.writer.line(Plus(1));
        line.field::<Zoned<1>>(1).set(self.visitors.get());
        self.yearly.writer.print(&mut line);
    }
}

//! Report `WEEKLY`.

use cobol_rt::report::*;

use super::*;

/// The shape of its pages.
const LAYOUT: Layout = Layout::new("WEEKLY");

/// `RD WEEKLY`
#[derive(Default)]
pub struct Weekly {
    /// `LINE-COUNTER`, `PAGE-COUNTER`, and the lines that are not in the file yet.
    pub writer: Writer,
}

impl Tallies {
    /// `INITIATE WEEKLY`
    #[track_caller]
    pub fn initiate_weekly(&mut self) {
        self.weekly.writer.initiate(LAYOUT);
    }

    /// `TERMINATE WEEKLY`
    #[track_caller]
    pub fn terminate_weekly(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.weekly.writer.terminate("WEEKLY")?;
        let status = self.weekly.writer.try_flush(&mut self.weekly_file, unit)?.status();
        if !status.is_ok() {
            self.weekly_failed(unit)?;
        }
        Ok(())
    }

    /// Prints the first headings, or the footings and headings of a control break.
    #[track_caller]
    fn handle_weekly_breaks(&mut self) -> Result<()> {
        self.weekly.writer.generate("WEEKLY")?;
        Ok(())
    }

    /// `GENERATE WEEK-LINE`
    #[track_caller]
    pub fn generate_week_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.handle_weekly_breaks()?;
        self.print_week_line();
        let status = self.weekly.writer.try_flush(&mut self.weekly_file, unit)?.status();
        if !status.is_ok() {
            self.weekly_failed(unit)?;
        }
        Ok(())
    }

    /// `01 WEEK-LINE TYPE DETAIL`
    #[track_caller]
    fn print_week_line(&mut self) {
        let mut line = self.weekly.writer.line(Plus(1));
        line.field::<Zoned<1>>(1).set(self.visitors.get());
        self.weekly.writer.print(&mut line);
    }
}

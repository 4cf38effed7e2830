//! Report `DAILY`.

use cobol_rt::report::*;

use super::*;

/// The shape of its pages.
const LAYOUT: Layout = Layout::new("DAILY");

/// `RD DAILY`
#[derive(Default)]
pub struct Daily {
    /// `LINE-COUNTER`, `PAGE-COUNTER`, and the lines that are not in the file yet.
    pub writer: Writer,
}

impl Tallies {
    /// `INITIATE DAILY`
    #[track_caller]
    pub fn initiate_daily(&mut self) {
        self.daily.writer.initiate(LAYOUT);
    }

    /// `TERMINATE DAILY`
    #[track_caller]
    pub fn terminate_daily(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.daily.writer.terminate("DAILY")?;
        let status = self.daily.writer.try_flush(&mut self.daily_file, unit)?.status();
        self.daily_status.set(&status);
        Ok(())
    }

    /// Prints the first headings, or the footings and headings of a control break.
    #[track_caller]
    fn handle_daily_breaks(&mut self) -> Result<()> {
        self.daily.writer.generate("DAILY")?;
        Ok(())
    }

    /// `GENERATE DAY-LINE`
    #[track_caller]
    pub fn generate_day_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.handle_daily_breaks()?;
        self.print_day_line();
        let status = self.daily.writer.try_flush(&mut self.daily_file, unit)?.status();
        self.daily_status.set(&status);
        Ok(())
    }

    /// `01 DAY-LINE TYPE DETAIL`
    #[track_caller]
    fn print_day_line(&mut self) {
        let mut line = self.daily.writer.line(Plus(1));
        line.field::<Zoned<1>>(1).set(self.visitors.get());
        self.daily.writer.print(&mut line);
    }
}

//! Report `STOPPED`.

use cobol_rt::report::*;

use super::*;

/// The shape of its pages.
const LAYOUT: Layout = Layout::new("STOPPED");

/// `RD STOPPED`
#[derive(Default)]
pub struct Stopped {
    /// `LINE-COUNTER`, `PAGE-COUNTER`, and the lines that are not in the file yet.
    pub writer: Writer,
    /// `SUM X RESET ON FINAL` in `STOPS`
    pub stops: Total<Signed<1>>,
}

impl Totalling {
    /// `INITIATE STOPPED`
    #[track_caller]
    pub fn initiate_stopped(&mut self) {
        self.stopped.writer.initiate(LAYOUT);
        self.stopped.stops = self.stopped.writer.total("STOPS");
    }

    /// `TERMINATE STOPPED`
    #[track_caller]
    pub fn terminate_stopped(&mut self, unit: &mut RunUnit) -> Result<()> {
        if self.stopped.writer.has_generated() {
            self.stopped.stops.reset();
        }
        self.stopped.writer.terminate("STOPPED")?;
        self.stopped.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// Prints the first headings, or the footings and headings of a control break.
    #[track_caller]
    fn handle_stopped_breaks(&mut self) -> Result<()> {
        self.stopped.writer.generate("STOPPED")?;
        Ok(())
    }

    /// `GENERATE STOPS`
    #[track_caller]
    pub fn generate_stops(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.handle_stopped_breaks()?;
        self.stopped.stops.add(self.x.get());
        if self.stopped.stops.overflowed() {
            self.stopped.writer.flush(&mut self.print_file, unit)?;
            return Err(
                Fault::new("SUM OVERFLOW STOP ends the run: total STOPS of report STOPPED")
                    .into(),
            );
        }
        self.print_stops();
        self.stopped.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// `01 STOPS TYPE DETAIL`
    #[track_caller]
    fn print_stops(&mut self) {
        let mut line = self.stopped.writer.line(Plus(1));
        line.total::<Zoned<1>>(1, &self.stopped.stops);
        self.stopped.writer.print(&mut line);
    }
}

//! Report `STUB-LIST`.

use cobol_rt::report::*;

use super::*;

/// The shape of its pages.
const LAYOUT: Layout = Layout::new("STUB-LIST");

/// `RD STUB-LIST`
#[derive(Default)]
pub struct StubList {
    /// `LINE-COUNTER`, `PAGE-COUNTER`, and the lines that are not in the file yet.
    pub writer: Writer,
}

picture!(SeatPicture, "ZZ9");

impl Tickets {
    /// `INITIATE STUB-LIST`
    #[track_caller]
    pub fn initiate_stub_list(&mut self) {
        self.stub_list.writer.initiate(LAYOUT);
    }

    /// `TERMINATE STUB-LIST`
    #[track_caller]
    pub fn terminate_stub_list(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.stub_list.writer.terminate("STUB-LIST")?;
        self.stub_list.writer.flush(&mut self.stubs, unit)?;
        Ok(())
    }

    /// Prints the first headings, or the footings and headings of a control break.
    #[track_caller]
    fn handle_breaks(&mut self) -> Result<()> {
        self.stub_list.writer.generate("STUB-LIST")?;
        Ok(())
    }

    /// `GENERATE TICKET`
    #[track_caller]
    pub fn generate_ticket(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.handle_breaks()?;
        self.print_ticket();
        self.stub_list.writer.flush(&mut self.stubs, unit)?;
        Ok(())
    }

    /// `01 TICKET TYPE DETAIL`
    #[track_caller]
    fn print_ticket(&mut self) {
        let mut line = self.stub_list.writer.line(Plus(1));
        line.put(1, "SEAT");
        line.field::<Edited<SeatPicture>>(Plus(2)).set(self.seat.get());
        self.stub_list.writer.print(&mut line);
    }
}

//! Report `REPLACED`.

use cobol_rt::report::*;

use super::*;

/// The shape of its pages.
const LAYOUT: Layout = Layout::new("REPLACED");

/// `RD REPLACED`
#[derive(Default)]
pub struct Replaced {
    /// `LINE-COUNTER`, `PAGE-COUNTER`, and the lines that are not in the file yet.
    pub writer: Writer,
    /// `SUM X RESET ON FINAL` in `REPLACES`
    pub replaces_x: Total<Signed<1>>,
}

picture!(XPicture, "9.9");

impl Totalling {
    /// `INITIATE REPLACED`
    #[track_caller]
    pub fn initiate_replaced(&mut self) {
        self.replaced.writer.initiate(LAYOUT);
        self.replaced.replaces_x = self.replaced.writer.total("REPLACES-X");
    }

    /// `TERMINATE REPLACED`
    #[track_caller]
    pub fn terminate_replaced(&mut self, unit: &mut RunUnit) -> Result<()> {
        if self.replaced.writer.has_generated() {
            self.replaced.replaces_x.reset();
        }
        self.replaced.writer.terminate("REPLACED")?;
        self.replaced.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// Prints the first headings, or the footings and headings of a control break.
    #[track_caller]
    fn handle_replaced_breaks(&mut self) -> Result<()> {
        self.replaced.writer.generate("REPLACED")?;
        Ok(())
    }

    /// `GENERATE REPLACES`
    #[track_caller]
    pub fn generate_replaces(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.handle_replaced_breaks()?;
        self.replaced.replaces_x.add(self.x.get());
        self.print_replaces();
        self.replaced.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// `01 REPLACES TYPE DETAIL`
    #[track_caller]
    fn print_replaces(&mut self) {
        let mut line = self.replaced.writer.line(Plus(1));
        line.field::<Zoned<1>>(1).set(self.replaced.replaces_x.value.get());
        if self.replaced.replaces_x.overflowed() {
            line.replace("*");
        }
        if line.field::<Edited<XPicture>>(3).checked_set(self.x.get() * 3).is_err() {
            line.last_field::<Edited<XPicture>>().set(9);
        }
        self.replaced.writer.print(&mut line);
    }
}

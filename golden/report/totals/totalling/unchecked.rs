//! Report `UNCHECKED`.

use cobol_rt::report::*;

use super::*;

/// The shape of its pages.
const LAYOUT: Layout = Layout::new("UNCHECKED");

/// `RD UNCHECKED`
#[derive(Default)]
pub struct Unchecked {
    /// `LINE-COUNTER`, `PAGE-COUNTER`, and the lines that are not in the file yet.
    pub writer: Writer,
    /// `SUM X RESET ON FINAL` in `CUTS`
    pub cuts_x: Total<Signed<1>>,
}

picture!(XPicture, "9.9");

impl Totalling {
    /// `INITIATE UNCHECKED`
    #[track_caller]
    pub fn initiate_unchecked(&mut self) {
        self.unchecked.writer.initiate(LAYOUT);
        self.unchecked.cuts_x = self.unchecked.writer.total("CUTS-X");
    }

    /// `TERMINATE UNCHECKED`
    #[track_caller]
    pub fn terminate_unchecked(&mut self, unit: &mut RunUnit) -> Result<()> {
        if self.unchecked.writer.has_generated() {
            self.unchecked.cuts_x.reset();
        }
        self.unchecked.writer.terminate("UNCHECKED")?;
        self.unchecked.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// Prints the first headings, or the footings and headings of a control break.
    #[track_caller]
    fn handle_unchecked_breaks(&mut self) -> Result<()> {
        self.unchecked.writer.generate("UNCHECKED")?;
        Ok(())
    }

    /// `GENERATE CUTS`
    #[track_caller]
    pub fn generate_cuts(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.handle_unchecked_breaks()?;
        self.unchecked.cuts_x.add_unchecked(self.x.get());
        self.print_cuts();
        self.unchecked.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// `01 CUTS TYPE DETAIL`
    #[track_caller]
    fn print_cuts(&mut self) {
        let mut line = self.unchecked.writer.line(Plus(1));
        line.total::<Zoned<1>>(1, &self.unchecked.cuts_x);
        line.field::<Edited<XPicture>>(3).set(self.x.get() * 3);
        line.field::<Edited<XPicture>>(7).set(self.x.get() / self.nought.get());
        self.unchecked.writer.print(&mut line);
    }
}

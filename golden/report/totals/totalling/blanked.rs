//! Report `BLANKED`.

use cobol_rt::report::*;

use super::*;

/// The shape of its pages.
const LAYOUT: Layout = Layout::new("BLANKED");

/// `RD BLANKED`
#[derive(Default)]
pub struct Blanked {
    /// `LINE-COUNTER`, `PAGE-COUNTER`, and the lines that are not in the file yet.
    pub writer: Writer,
    /// `SUM X RESET ON FINAL` in `BLANKS`
    pub blanks_x: Total<Signed<1>>,
}

picture!(XPicture, "9.9");

impl Totalling {
    /// `INITIATE BLANKED`
    #[track_caller]
    pub fn initiate_blanked(&mut self) {
        self.blanked.writer.initiate(LAYOUT);
        self.blanked.blanks_x = self.blanked.writer.total("BLANKS-X");
    }

    /// `TERMINATE BLANKED`
    #[track_caller]
    pub fn terminate_blanked(&mut self, unit: &mut RunUnit) -> Result<()> {
        if self.blanked.writer.has_generated() {
            self.blanked.blanks_x.reset();
        }
        self.blanked.writer.terminate("BLANKED")?;
        self.blanked.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// Prints the first headings, or the footings and headings of a control break.
    #[track_caller]
    fn handle_blanked_breaks(&mut self) -> Result<()> {
        self.blanked.writer.generate("BLANKED")?;
        Ok(())
    }

    /// `GENERATE BLANKS`
    #[track_caller]
    pub fn generate_blanks(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.handle_blanked_breaks()?;
        self.blanked.blanks_x.add(self.x.get());
        self.print_blanks();
        self.blanked.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// `01 BLANKS TYPE DETAIL`
    #[track_caller]
    fn print_blanks(&mut self) {
        let mut line = self.blanked.writer.line(Plus(1));
        line.total::<Zoned<1>>(1, &self.blanked.blanks_x);
        if line.field::<Edited<XPicture>>(3)
            .checked_set(self.x.get() / self.nought.get())
            .is_err()
        {
            line.overflow("X");
        }
        line.put(7, "|");
        self.blanked.writer.print(&mut line);
    }
}

//! Report `CORRELATED`.

use cobol_rt::report::*;

use super::*;

/// The shape of its pages.
const LAYOUT: Layout = Layout::new("CORRELATED");

/// `RD CORRELATED`
#[derive(Default)]
pub struct Correlated {
    /// `LINE-COUNTER`, `PAGE-COUNTER`, and the lines that are not in the file yet.
    pub writer: Writer,
    /// `SUM X` in `FINAL-FOOTING`
    pub final_x: Total<Signed<2>>,
    /// `SUM X Q1` in `FINAL-FOOTING`
    pub final_x_2: Total<Signed<2>>,
    /// `COUNT SALE` in `FINAL-FOOTING`
    pub final_sale_count: Total<Signed<2>>,
}

picture!(ShowsXPicture, "Z9");
picture!(FinalXPicture, "Z9");
picture!(FinalSaleCountPicture, "Z9");

impl Totalling {
    /// `INITIATE CORRELATED`
    #[track_caller]
    pub fn initiate_correlated(&mut self) {
        self.correlated.writer.initiate(LAYOUT);
        self.correlated.final_x = self.correlated.writer.total("FINAL-X");
        self.correlated.final_x_2 = self.correlated.writer.total("FINAL-X");
        self.correlated.final_sale_count = self.correlated.writer.total("FINAL-SALE-COUNT");
    }

    /// `GENERATE CORRELATED`
    #[track_caller]
    pub fn generate_correlated(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.handle_correlated_breaks()?;
        self.correlated.final_x.add(self.x.get());
        self.correlated.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// `TERMINATE CORRELATED`
    #[track_caller]
    pub fn terminate_correlated(&mut self, unit: &mut RunUnit) -> Result<()> {
        if self.correlated.writer.has_generated() {
            self.print_correlated_final_footing();
        }
        self.correlated.writer.terminate("CORRELATED")?;
        self.correlated.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// Prints the first headings, or the footings and headings of a control break.
    #[track_caller]
    fn handle_correlated_breaks(&mut self) -> Result<()> {
        self.correlated.writer.generate("CORRELATED")?;
        Ok(())
    }

    /// `GENERATE SHOWS-X`
    #[track_caller]
    pub fn generate_shows_x(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.handle_correlated_breaks()?;
        self.correlated.final_x.add(self.x.get());
        self.correlated.final_x_2.add(self.q1.get());
        self.print_shows_x();
        self.correlated.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// `01 SHOWS-X TYPE DETAIL`
    #[track_caller]
    fn print_shows_x(&mut self) {
        let mut line = self.correlated.writer.line(Plus(1));
        line.field::<Edited<ShowsXPicture>>(1).set(self.x.get());
        self.correlated.writer.print(&mut line);
    }

    /// `GENERATE HIDES-X`
    #[track_caller]
    pub fn generate_hides_x(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.handle_correlated_breaks()?;
        self.correlated.final_x_2.add(self.x.get());
        self.print_hides_x();
        self.correlated.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// `01 HIDES-X TYPE DETAIL`
    #[track_caller]
    fn print_hides_x(&mut self) {
        let mut line = self.correlated.writer.line(Plus(1));
        line.put(1, " -");
        self.correlated.writer.print(&mut line);
    }

    /// `01 TYPE CONTROL FOOTING FINAL`
    #[track_caller]
    fn print_correlated_final_footing(&mut self) {
        let mut line = self.correlated.writer.line(Plus(1));
        line.total::<Edited<FinalXPicture>>(1, &self.correlated.final_x);
        line.total::<Edited<FinalXPicture>>(4, &self.correlated.final_x_2);
        line.total::<Edited<FinalSaleCountPicture>>(7, &self.correlated.final_sale_count);
        self.correlated.writer.print(&mut line);

        self.correlated.final_x.reset();
        self.correlated.final_x_2.reset();
        self.correlated.final_sale_count.reset();
    }
}

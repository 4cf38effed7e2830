//! Report `STEPPED`.

use cobol_rt::report::*;

use super::*;

/// The shape of its pages.
const LAYOUT: Layout = Layout::new("STEPPED").page_limit(8);

/// `RD STEPPED`
#[derive(Default)]
pub struct Stepped {
    /// `LINE-COUNTER`, `PAGE-COUNTER`, and the lines that are not in the file yet.
    pub writer: Writer,
}

impl Paging {
    /// `INITIATE STEPPED`
    #[track_caller]
    pub fn initiate_stepped(&mut self) {
        self.stepped.writer.initiate(LAYOUT);
    }

    /// `TERMINATE STEPPED`
    #[track_caller]
    pub fn terminate_stepped(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.stepped.writer.terminate("STEPPED")?;
        self.stepped.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// Prints the first headings, or the footings and headings of a control break.
    #[track_caller]
    fn handle_stepped_breaks(&mut self) -> Result<()> {
        if self.stepped.writer.generate("STEPPED")? {
            self.stepped.writer.start_body();
        }
        Ok(())
    }

    /// Ends the page and starts the next.
    #[track_caller]
    fn start_new_stepped_page(&mut self) {
        self.stepped.writer.turn_page();
        self.stepped.writer.start_body();
    }

    /// `GENERATE GRID`
    #[track_caller]
    pub fn generate_grid(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.handle_stepped_breaks()?;
        self.print_grid();
        self.stepped.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// `01 GRID TYPE DETAIL`
    #[track_caller]
    fn print_grid(&mut self) {
        let mut extent = Extent::default();
        let n_times = repetitions(self.n.int(), 1..=3);
        for row_no in 1..=n_times {
            if row_no > 1 {
                extent.include(Plus(1));
            }
            extent.include(Plus(1));
        }
        if !self.stepped.writer.fits(extent, Limit::LastDetail) {
            self.start_new_stepped_page();
        }

        let n_times = repetitions(self.n.int(), 1..=3);
        for row_no in 1..=n_times {
            if row_no > 1 {
                self.stepped.writer.step(1);
            }
            let mut line = self.stepped.writer.line(Plus(1));
            let start = line.column_counter();
            let mut x = row_no;
            for place in 1..=3 {
                line.set_column_counter(start + 4 * (place - 1));
                line.shaped::<Zoned<2>>(Plus(2), "<99").set(x);
                let x_value = x;
                x += x_value;
            }
            self.stepped.writer.print(&mut line);
        }
    }

    /// `GENERATE FIXED-ROWS`
    #[track_caller]
    pub fn generate_fixed_rows(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.handle_stepped_breaks()?;
        self.print_fixed_rows();
        self.stepped.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// `01 FIXED-ROWS TYPE DETAIL`
    #[track_caller]
    fn print_fixed_rows(&mut self) {
        if !self.stepped.writer.fits(6, Limit::LastDetail) {
            self.start_new_stepped_page();
        }

        let mut line = self.stepped.writer.line(6);
        line.put(1, "SIX");
        self.stepped.writer.print(&mut line);
    }
}

//! Report `WRAPPED`.

use cobol_rt::report::*;

use super::*;

/// The shape of its pages.
const LAYOUT: Layout = Layout::new("WRAPPED").page_limit(4).line_limit(12);

/// `RD WRAPPED`
#[derive(Default)]
pub struct Wrapped {
    /// `LINE-COUNTER`, `PAGE-COUNTER`, and the lines that are not in the file yet.
    pub writer: Writer,
}

impl Paging {
    /// `INITIATE WRAPPED`
    #[track_caller]
    pub fn initiate_wrapped(&mut self) {
        self.wrapped.writer.initiate(LAYOUT);
    }

    /// `TERMINATE WRAPPED`
    #[track_caller]
    pub fn terminate_wrapped(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.wrapped.writer.terminate("WRAPPED")?;
        self.wrapped.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// Prints the first headings, or the footings and headings of a control break.
    #[track_caller]
    fn handle_wrapped_breaks(&mut self) -> Result<()> {
        if self.wrapped.writer.generate("WRAPPED")? {
            self.wrapped.writer.start_body();
        }
        Ok(())
    }

    /// Ends the page and starts the next.
    #[track_caller]
    fn start_new_wrapped_page(&mut self) {
        self.wrapped.writer.turn_page();
        self.wrapped.writer.start_body();
    }

    /// `GENERATE TREES`
    #[track_caller]
    pub fn generate_trees(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.handle_wrapped_breaks()?;
        self.print_trees();
        self.wrapped.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// `01 TREES TYPE DETAIL`
    #[track_caller]
    fn print_trees(&mut self) {
        self.wrapped.writer.hold(0);
        let mut line = self.wrapped.writer.line(Plus(1));
        line.wrap(self.wrapped.writer.usable_width(), 3, 1);
        line.shaped::<Zoned<1>>(1, "\"P\"9").set(self.wrapped.writer.page_counter.get());
        for k in 1..=4 {
            line.put(Plus(2), self.word_list.tree[k].unpadded());
        }
        self.wrapped.writer.print(&mut line);
        self.wrapped.writer.end_hold();

        if !self.wrapped.writer.fits(self.wrapped.writer.held_extent(), Limit::LastDetail) {
            self.start_new_wrapped_page();
            self.wrapped.writer.drop_held();
            self.wrapped.writer.hold(0);
            let mut line = self.wrapped.writer.line(Plus(1));
            line.wrap(self.wrapped.writer.usable_width(), 3, 1);
            let page_counter = self.wrapped.writer.page_counter.get();
            line.shaped::<Zoned<1>>(1, "\"P\"9").set(page_counter);
            for k in 1..=4 {
                line.put(Plus(2), self.word_list.tree[k].unpadded());
            }
            self.wrapped.writer.print(&mut line);
            self.wrapped.writer.end_hold();
        }
        self.wrapped.writer.print_held();
    }
}

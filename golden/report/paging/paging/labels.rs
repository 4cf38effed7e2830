//! Report `LABELS`.

use cobol_rt::report::*;

use super::*;

/// The shape of its pages.
const LAYOUT: Layout = Layout::new("LABELS").page_limit(3);

/// `RD LABELS`
#[derive(Default)]
pub struct Labels {
    /// `LINE-COUNTER`, `PAGE-COUNTER`, and the lines that are not in the file yet.
    pub writer: Writer,
    /// A row of `TAG` waits to be printed.
    pub tag_is_held: bool,
}

impl Paging {
    /// `INITIATE LABELS`
    #[track_caller]
    pub fn initiate_labels(&mut self) {
        self.labels.writer.initiate(LAYOUT);
        self.labels.writer.set_usable_width(self.width_used.int());
    }

    /// `TERMINATE LABELS`
    #[track_caller]
    pub fn terminate_labels(&mut self, unit: &mut RunUnit) -> Result<()> {
        if self.labels.writer.has_generated() {
            self.finish_tag_row();
        }
        self.labels.writer.terminate("LABELS")?;
        self.labels.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// Prints the first headings, or the footings and headings of a control break.
    #[track_caller]
    fn handle_labels_breaks(&mut self) -> Result<()> {
        if self.labels.writer.generate("LABELS")? {
            self.labels.writer.start_body();
        }
        Ok(())
    }

    /// Ends the page and starts the next.
    #[track_caller]
    fn start_new_labels_page(&mut self) {
        self.labels.writer.turn_page();
        self.labels.writer.start_body();
    }

    /// `GENERATE TAG`
    #[track_caller]
    pub fn generate_tag(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.handle_labels_breaks()?;
        self.print_tag();
        self.labels.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// `01 TAG TYPE DETAIL`
    #[track_caller]
    fn print_tag(&mut self) {
        self.labels.writer.hold(4);
        let mut line = self.labels.writer.line(Plus(1));
        line.field::<Zoned<1>>(1).set(self.n.get());
        self.labels.writer.print(&mut line);

        let mut line = self.labels.writer.line(Plus(1));
        line.put(1, "==");
        self.labels.writer.print(&mut line);
        self.labels.writer.end_hold();
        self.labels.tag_is_held = true;

        if !self.labels.writer.fits_beside(2) {
            self.finish_tag_row();
        }
    }

    /// Prints the instances of `TAG` that stand side by side.
    #[track_caller]
    fn finish_tag_row(&mut self) {
        if self.labels.tag_is_held {
            self.labels.tag_is_held = false;
            if !self.labels.writer.fits(self.labels.writer.held_extent(), Limit::LastDetail) {
                self.start_new_labels_page();
            }
            self.labels.writer.print_held();
        }
    }

    /// `GENERATE SPREAD`
    #[track_caller]
    pub fn generate_spread(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.handle_labels_breaks()?;
        self.print_spread();
        self.labels.writer.flush(&mut self.print_file, unit)?;
        Ok(())
    }

    /// `01 SPREAD TYPE DETAIL`
    #[track_caller]
    fn print_spread(&mut self) {
        self.finish_tag_row();
        if !self.labels.writer.fits(Plus(1), Limit::LastDetail) {
            self.start_new_labels_page();
        }

        let mut line = self.labels.writer.line(Plus(1));
        line.put(1, "DONE");
        self.labels.writer.print(&mut line);
    }
}

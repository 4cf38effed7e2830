use cobol_rt::prelude::*;
use cobol_rt::screen::{Buffer, Layout, Rect, Screen, Widget};

/// `MARKER`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Marker {
    /// `MARK-LINE`
    pub mark_line: SignedComp5<9>,
    /// `MARK-COLUMN`
    pub mark_column: SignedComp5<9>,
    /// `BERTH-NO PIC 99 FROM BERTH-NO`
    pub berth_no: Zoned<2>,
}
const _: () = assert!(size_of::<Marker>() == 10);

impl Screen for Marker {
    fn lay_out(&mut self, layout: &mut Layout) {
        layout.value("[").at(self.mark_line.int(), self.mark_column.int());
        layout.from(&self.berth_no);
        layout.value("]");
    }
}

impl Widget for Marker {
    fn render(mut self, area: Rect, buffer: &mut Buffer) {
        self.draw(area, buffer);
    }
}

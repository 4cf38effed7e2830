use cobol_rt::prelude::*;
use cobol_rt::screen::{Buffer, Layout, Rect, Screen, Widget};

/// `SEAT-ROW`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct SeatRow {
    /// `ROW-LINE`
    pub row_line: SignedComp5<9>,
    /// `SEATS PIC X(30) FROM SEATS`
    pub seats: Text<30>,
}
const _: () = assert!(size_of::<SeatRow>() == 34);

impl Screen for SeatRow {
    fn lay_out(&mut self, layout: &mut Layout) {
        layout.from(&self.seats).at(self.row_line.int(), 1);
        layout.value("EXIT").column(76);
    }
}

impl Widget for SeatRow {
    fn render(mut self, area: Rect, buffer: &mut Buffer) {
        self.draw(area, buffer);
    }
}

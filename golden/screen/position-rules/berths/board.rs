use cobol_rt::prelude::*;
use cobol_rt::screen::{Buffer, Layout, Rect, Screen, Widget};

/// `BOARD`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Board {
    /// `VESSEL PIC X(12) FROM VESSEL`
    pub vessel: Text<12>,
    /// `DRAUGHT PIC ZZ9.9 FROM DRAUGHT`
    pub draught: Edited<DraughtPicture>,
}
const _: () = assert!(size_of::<Board>() == 17);

picture!(DraughtPicture, "ZZ9.9");

impl Screen for Board {
    fn lay_out(&mut self, layout: &mut Layout) {
        layout.value("HARBOUR");
        layout.value(" OFFICE");
        layout.value("BERTH PLAN").column(60);
        layout.value("Vessel").line(3);
        layout.from(&self.vessel).column_plus(2);
        layout.value("|").column_plus(1);
        layout.value("Draught").column_plus(5);
        layout.from(&self.draught);
        layout.value("m");
        layout.value("Pilot ordered").line_plus(2);
        layout.value("Tugs: two").line_plus(1).column(10);
        layout.value("NORTH QUAY").at(8, 70);
        layout.value("Free berths").at(7, 4);
    }
}

impl Widget for Board {
    fn render(mut self, area: Rect, buffer: &mut Buffer) {
        self.draw(area, buffer);
    }
}

use cobol_rt::prelude::*;
use cobol_rt::screen::{Buffer, Layout, Rect, Screen, Widget};

/// `MOORING`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Mooring {
    /// `BOAT PIC X(10) TO BOAT`
    pub boat: Text<10>,
    /// `BERTH PIC X(3) TO BERTH`
    pub berth: Text<3>,
}
const _: () = assert!(size_of::<Mooring>() == 13);

impl Screen for Mooring {
    fn lay_out(&mut self, layout: &mut Layout) {
        layout.value("Boat").at(2, 1);
        layout.to(&mut self.boat).at(2, 10);
        layout.value("Berth").at(3, 1);
        layout.to(&mut self.berth).at(3, 10);
    }
}

impl Widget for Mooring {
    fn render(mut self, area: Rect, buffer: &mut Buffer) {
        self.draw(area, buffer);
    }
}

use cobol_rt::prelude::*;
use cobol_rt::screen::{Buffer, Layout, Rect, Screen, Widget};

/// `WARD-CARD`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct WardCard {
    /// `WARD-NAME PIC X(7) FROM WARD-NAME`
    pub ward_name: Text<7>,
    /// `WARD-BEDS PIC 99 FROM WARD-BEDS`
    pub ward_beds: Zoned<2>,
}
const _: () = assert!(size_of::<WardCard>() == 9);

impl Screen for WardCard {
    fn lay_out(&mut self, layout: &mut Layout) {
        layout.value("Ward").at(1, 1);
        layout.from(&self.ward_name).column_plus(2);
        layout.value("beds").at(2, 3);
        layout.from(&self.ward_beds).column_plus(2);
    }
}

impl Widget for WardCard {
    fn render(mut self, area: Rect, buffer: &mut Buffer) {
        self.draw(area, buffer);
    }
}

use cobol_rt::prelude::*;
use cobol_rt::screen::{Buffer, Layout, Rect, Screen, Widget};

/// `FOOTER`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Footer {
    /// `REPLY PIC X TO REPLY`
    pub reply: Text<1>,
}
const _: () = assert!(size_of::<Footer>() == 1);

impl Screen for Footer {
    fn lay_out(&mut self, layout: &mut Layout) {
        layout.value("Booked").at(22, 1);
        layout.to(&mut self.reply).column_plus(2);
    }
}

impl Widget for Footer {
    fn render(mut self, area: Rect, buffer: &mut Buffer) {
        self.draw(area, buffer);
    }
}

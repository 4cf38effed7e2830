use cobol_rt::prelude::*;
use cobol_rt::screen::{Buffer, Layout, Rect, Screen, Widget};

/// `TIME-PANEL`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct TimePanel {}
const _: () = assert!(size_of::<TimePanel>() == 0);

impl Screen for TimePanel {
    fn lay_out(&mut self, layout: &mut Layout) {
        layout.value("Boards at nine").at(5, 5);
    }
}

impl Widget for TimePanel {
    fn render(mut self, area: Rect, buffer: &mut Buffer) {
        self.draw(area, buffer);
    }
}

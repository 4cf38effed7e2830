use cobol_rt::prelude::*;
use cobol_rt::screen::{Buffer, Layout, Rect, Screen, Widget};

/// `HINTS`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Hints {}
const _: () = assert!(size_of::<Hints>() == 0);

impl Screen for Hints {
    fn lay_out(&mut self, layout: &mut Layout) {
        layout.value("surname only").at(12, 30);
        layout.value("Doors open at seven").at(14, 1);
    }
}

impl Widget for Hints {
    fn render(mut self, area: Rect, buffer: &mut Buffer) {
        self.draw(area, buffer);
    }
}

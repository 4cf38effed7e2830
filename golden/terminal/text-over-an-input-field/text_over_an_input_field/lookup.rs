use cobol_rt::prelude::*;
use cobol_rt::screen::{Buffer, Layout, Rect, Screen, Widget};

/// `LOOKUP`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Lookup {
    /// `HERB PIC X(30) TO HERB`
    pub herb: Text<30>,
}
const _: () = assert!(size_of::<Lookup>() == 30);

impl Screen for Lookup {
    fn lay_out(&mut self, layout: &mut Layout) {
        layout.value("Herb").at(3, 1);
        layout.to(&mut self.herb).at(3, 8);
        layout.value("[blank to leave]").at(3, 20);
    }
}

impl Widget for Lookup {
    fn render(mut self, area: Rect, buffer: &mut Buffer) {
        self.draw(area, buffer);
    }
}

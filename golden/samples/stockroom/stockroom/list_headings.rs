use cobol_rt::prelude::*;
use cobol_rt::screen::{Buffer, Layout, Rect, Screen, Widget};

/// `LIST-HEADINGS`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct ListHeadings {}
const _: () = assert!(size_of::<ListHeadings>() == 0);

impl Screen for ListHeadings {
    fn lay_out(&mut self, layout: &mut Layout) {
        layout.inherited().highlight().foreground(3);
        layout.value("Code    Description").at(3, 4);
        layout.value("Aisle  On hand     Price").column(41);
    }
}

impl Widget for ListHeadings {
    fn render(mut self, area: Rect, buffer: &mut Buffer) {
        self.draw(area, buffer);
    }
}

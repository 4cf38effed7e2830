use cobol_rt::prelude::*;
use cobol_rt::screen::{Buffer, Layout, Rect, Screen, Widget};

/// `CODE-QUESTION`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct CodeQuestion {
    /// `WANTED-CODE PIC X(6) TO WANTED-CODE`
    pub wanted_code: Text<6>,
}
const _: () = assert!(size_of::<CodeQuestion>() == 6);

impl Screen for CodeQuestion {
    fn lay_out(&mut self, layout: &mut Layout) {
        layout.value("Part to add or amend").at(19, 4);
        layout.to(&mut self.wanted_code).column_plus(2).upper();
    }
}

impl Widget for CodeQuestion {
    fn render(mut self, area: Rect, buffer: &mut Buffer) {
        self.draw(area, buffer);
    }
}

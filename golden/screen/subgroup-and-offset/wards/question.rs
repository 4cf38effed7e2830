use cobol_rt::prelude::*;
use cobol_rt::screen::{Buffer, Layout, Rect, Screen, Widget};

/// `QUESTION`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Question {
    /// `TARGET-WARD PIC X(7) TO TARGET-WARD`
    pub target_ward: Text<7>,
}
const _: () = assert!(size_of::<Question>() == 7);

impl Screen for Question {
    fn lay_out(&mut self, layout: &mut Layout) {
        layout.value("Move to:").at(1, 1);
        layout.to(&mut self.target_ward).column_plus(2);
    }
}

impl Widget for Question {
    fn render(mut self, area: Rect, buffer: &mut Buffer) {
        self.draw(area, buffer);
    }
}

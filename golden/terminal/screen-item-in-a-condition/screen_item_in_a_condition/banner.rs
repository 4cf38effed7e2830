use cobol_rt::prelude::*;
use cobol_rt::screen::{Buffer, Group, Layout, Rect, Screen, Widget};

/// `BANNER`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Banner {
    /// `MOTTO-BOX PIC X(12) USING MOTTO`
    pub motto_box: Text<12>,
}
const _: () = assert!(size_of::<Banner>() == 12);

impl Banner {
    pub const MOTTO_BOX: Group = Group(1);
}

impl Screen for Banner {
    fn lay_out(&mut self, layout: &mut Layout) {
        layout.value("Motto").at(2, 1);
        layout.group(
            Self::MOTTO_BOX,
            |layout| {
                layout.using(&mut self.motto_box).at(2, 8);
            },
        );
    }
}

impl Widget for Banner {
    fn render(mut self, area: Rect, buffer: &mut Buffer) {
        self.draw(area, buffer);
    }
}

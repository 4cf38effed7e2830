use cobol_rt::prelude::*;
use cobol_rt::screen::{Buffer, Group, Layout, Rect, Screen, Widget};

/// `BANNER`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Banner {
    /// `FREE-BEDS PIC Z9 FROM FREE-BEDS`
    pub free_beds: Edited<FreeBedsPicture>,
}
const _: () = assert!(size_of::<Banner>() == 2);

picture!(FreeBedsPicture, "Z9");

impl Banner {
    pub const BANNER_COUNT: Group = Group(1);
}

impl Screen for Banner {
    fn lay_out(&mut self, layout: &mut Layout) {
        layout.value("BED BUREAU").at(2, 5);
        layout.group(
            Self::BANNER_COUNT,
            |layout| {
                layout.value("free:").column_plus(4);
                layout.from(&self.free_beds);
            },
        );
        layout.value(" (night shift)");
    }
}

impl Widget for Banner {
    fn render(mut self, area: Rect, buffer: &mut Buffer) {
        self.draw(area, buffer);
    }
}

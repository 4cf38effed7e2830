use cobol_rt::prelude::*;
use cobol_rt::screen::{Buffer, Layout, Rect, Screen, Widget};

/// `CHANGES`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Changes {
    /// `PARTY PIC X(3) FROM PARTY`
    pub party: Text<3>,
}
const _: () = assert!(size_of::<Changes>() == 3);

impl Screen for Changes {
    fn lay_out(&mut self, layout: &mut Layout) {
        layout.value("XX").at(3, 6);
        layout.from(&self.party).column_plus(4);
        layout.value("closed").at(4, 11).erase_eol();
        layout.value("stage").at(7, 21).erase_eos();
    }
}

impl Widget for Changes {
    fn render(mut self, area: Rect, buffer: &mut Buffer) {
        self.draw(area, buffer);
    }
}

use cobol_rt::prelude::*;
use cobol_rt::screen::{Buffer, Layout, Rect, Screen, Widget};

/// `GUEST-FORM`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct GuestForm {
    /// `GUEST PIC X(8) TO GUEST`
    pub guest: Text<8>,
}
const _: () = assert!(size_of::<GuestForm>() == 8);

impl Screen for GuestForm {
    fn lay_out(&mut self, layout: &mut Layout) {
        layout.value("Guest:").at(12, 1).erase_eol();
        layout.to(&mut self.guest).column(8).erase_eos();
    }
}

impl Widget for GuestForm {
    fn render(mut self, area: Rect, buffer: &mut Buffer) {
        self.draw(area, buffer);
    }
}

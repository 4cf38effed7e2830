use cobol_rt::prelude::*;
use cobol_rt::screen::{Buffer, Layout, Rect, Screen, Widget};

/// `WELCOME`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Welcome {
    /// `CLERK PIC X(8) FROM CLERK`
    pub clerk: Text<8>,
    /// `REPLY PIC X TO REPLY`
    pub reply: Text<1>,
}
const _: () = assert!(size_of::<Welcome>() == 9);

impl Screen for Welcome {
    fn lay_out(&mut self, layout: &mut Layout) {
        layout.value("Welcome").at(12, 10);
        layout.from(&self.clerk).column_plus(2).highlight().blink();
        layout.to(&mut self.reply).column(40);
    }
}

impl Widget for Welcome {
    fn render(mut self, area: Rect, buffer: &mut Buffer) {
        self.draw(area, buffer);
    }
}

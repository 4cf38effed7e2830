use cobol_rt::prelude::*;
use cobol_rt::screen::{Buffer, Layout, Rect, Screen, Widget};

/// The bars above and below every screen.
/// `FRAME`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Frame {
    /// `CAPTION PIC X(30) FROM CAPTION`
    pub caption: Text<30>,
    /// `KEY-HINTS PIC X(78) FROM KEY-HINTS`
    pub key_hints: Text<78>,
    /// `NOTICE PIC X(70) FROM NOTICE`
    pub notice: Text<70>,
}
const _: () = assert!(size_of::<Frame>() == 178);

impl Screen for Frame {
    fn lay_out(&mut self, layout: &mut Layout) {
        layout.empty().blank_screen();
        layout.nested(|layout| {
            layout.inherited().reverse_video().foreground(3);
            layout.value(" HARBOUR CHANDLERY").at(1, 1).size(50);
            layout.from(&self.caption);
            layout.value(" ").at(24, 1);
            layout.from(&self.key_hints);
            layout.value(" ");
        });
        layout.from(&self.notice).at(22, 2).foreground(6);
    }
}

impl Widget for Frame {
    fn render(mut self, area: Rect, buffer: &mut Buffer) {
        self.draw(area, buffer);
    }
}

use cobol_rt::prelude::*;
use cobol_rt::screen::{Buffer, Dialect, Layout, Rect, Screen, Widget};

/// `HELP-TEXT`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct HelpText {}
const _: () = assert!(size_of::<HelpText>() == 0);

impl Screen for HelpText {
    const DIALECT: Dialect = Dialect::Hp;

    fn lay_out(&mut self, layout: &mut Layout) {
        layout.value("F3 estimates").at(4, 40);
        layout.value("F10 ends the round").at(10, 10);
    }
}

impl Widget for HelpText {
    fn render(mut self, area: Rect, buffer: &mut Buffer) {
        self.draw(area, buffer);
    }
}

use cobol_rt::prelude::*;
use cobol_rt::screen::{Buffer, Layout, Rect, Screen, Widget};

/// `GATE-PANEL`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct GatePanel {}
const _: () = assert!(size_of::<GatePanel>() == 0);

impl Screen for GatePanel {
    fn lay_out(&mut self, layout: &mut Layout) {
        layout.value("Gate 12 open").at(3, 5);
    }
}

impl Widget for GatePanel {
    fn render(mut self, area: Rect, buffer: &mut Buffer) {
        self.draw(area, buffer);
    }
}

use cobol_rt::prelude::*;
use cobol_rt::screen::{Buffer, Layout, Rect, Screen, Widget};

/// `TOTAL-BOX`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct TotalBox {
    /// `NET-VALUE PIC ***,**9.99 FROM NET-VALUE`
    pub net_value: Edited<NetValuePicture>,
    /// `REPLY PIC X TO REPLY`
    pub reply: Text<1>,
}
const _: () = assert!(size_of::<TotalBox>() == 11);

picture!(NetValuePicture, "***,**9.99");

impl Screen for TotalBox {
    fn lay_out(&mut self, layout: &mut Layout) {
        layout.value("Net value").at(9, 5);
        layout.from(&self.net_value).column(16);
        layout.to(&mut self.reply).column(40);
    }
}

impl Widget for TotalBox {
    fn render(mut self, area: Rect, buffer: &mut Buffer) {
        self.draw(area, buffer);
    }
}

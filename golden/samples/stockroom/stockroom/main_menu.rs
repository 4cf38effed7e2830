use cobol_rt::prelude::*;
use cobol_rt::screen::{Buffer, Layout, Rect, Screen, Widget};

/// `MAIN-MENU`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct MainMenu {
    /// `CHOICE PIC X TO CHOICE`
    pub choice: Text<1>,
}
const _: () = assert!(size_of::<MainMenu>() == 1);

impl Screen for MainMenu {
    fn lay_out(&mut self, layout: &mut Layout) {
        layout.nested(|layout| {
            layout.inherited().highlight().foreground(3);
            layout.value("L").at(7, 26);
            layout.value("A").at(9, 26);
            layout.value("P").at(11, 26);
            layout.value("Q").at(13, 26);
        });
        layout.value("List the parts").at(7, 29);
        layout.value("Add or amend a part").at(9, 29);
        layout.value("Print the valuation").at(11, 29);
        layout.value("Quit").at(13, 29);
        layout.value("Your choice").at(16, 26);
        layout.to(&mut self.choice).column_plus(2).auto().upper();
    }
}

impl Widget for MainMenu {
    fn render(mut self, area: Rect, buffer: &mut Buffer) {
        self.draw(area, buffer);
    }
}

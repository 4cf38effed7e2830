use cobol_rt::prelude::*;
use cobol_rt::screen::{Buffer, Group, Layout, Rect, Screen, Widget};

/// `DESK-MENU`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct DeskMenu {
    /// `ON-LOAN PIC ZZ9 FROM ON-LOAN`
    pub on_loan: Edited<OnLoanPicture>,
    /// `NOTICE PIC X(20) FROM NOTICE`
    pub notice: Text<20>,
    /// `CHOICE PIC X TO CHOICE`
    pub choice: Text<1>,
}
const _: () = assert!(size_of::<DeskMenu>() == 24);

picture!(OnLoanPicture, "ZZ9");

impl DeskMenu {
    pub const CHOICE_BOX: Group = Group(1);
}

impl Screen for DeskMenu {
    fn lay_out(&mut self, layout: &mut Layout) {
        layout.empty().blank_screen();
        layout.value("LOAN DESK").at(1, 20);
        layout.value("L    Lend a book").at(3, 20);
        layout.value("R    Take one back").at(4, 20);
        layout.value("F10  Close the desk").at(5, 20);
        layout.value("On loan:").at(7, 20);
        layout.from(&self.on_loan);
        layout.from(&self.notice).at(20, 1);
        layout.group(
            Self::CHOICE_BOX,
            |layout| {
                layout.value("Choice:").at(9, 20);
                layout.to(&mut self.choice).column_plus(2);
            },
        );
    }
}

impl Widget for DeskMenu {
    fn render(mut self, area: Rect, buffer: &mut Buffer) {
        self.draw(area, buffer);
    }
}

use cobol_rt::prelude::*;
use cobol_rt::screen::{Buffer, Layout, Rect, Screen, Widget};

/// `SIGN-ON-FORM`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct SignOnForm {
    /// `CLERK PIC X(8) TO CLERK`
    pub clerk: Text<8>,
    /// `BRANCH PIC X(3) TO BRANCH`
    pub branch: Text<3>,
    /// `PASS-WORD PIC X(8) TO PASS-WORD`
    pub pass_word: Text<8>,
    /// `TILL PIC X(2) TO TILL`
    pub till: Text<2>,
}
const _: () = assert!(size_of::<SignOnForm>() == 21);

impl Screen for SignOnForm {
    fn lay_out(&mut self, layout: &mut Layout) {
        layout.value("TILL SIGN-ON").at(2, 30).reverse_video();
        layout.value("Float not counted").at(4, 10).blink();
        layout.value("Clerk").at(6, 10).highlight();
        layout.to(&mut self.clerk).column(20).required();
        layout.value("Branch").at(7, 10);
        layout.to(&mut self.branch).column(20).auto().reverse_video();
        layout.value("Password").at(8, 10);
        layout.to(&mut self.pass_word).column(20).secure();
        layout.value("Till").at(9, 10);
        layout.to(&mut self.till).column(20).auto();
    }
}

impl Widget for SignOnForm {
    fn render(mut self, area: Rect, buffer: &mut Buffer) {
        self.draw(area, buffer);
    }
}

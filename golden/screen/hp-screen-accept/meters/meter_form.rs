use cobol_rt::prelude::*;
use cobol_rt::screen::{Buffer, Dialect, Layout, Rect, Screen, Widget};

/// `METER-FORM`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct MeterForm {
    /// `SHEET-NO PIC 99 FROM SHEET-NO`
    pub sheet_no: Zoned<2>,
    /// `ROUTE PIC X(6) USING ROUTE`
    pub route: Text<6>,
    /// `UNITS-USED PIC 999 TO UNITS-USED BLANK WHEN ZERO`
    pub units_used: Zoned<3>,
    /// `REMARK PIC X(8) TO REMARK`
    pub remark: Text<8>,
}
const _: () = assert!(size_of::<MeterForm>() == 19);

impl Screen for MeterForm {
    const DIALECT: Dialect = Dialect::Hp;

    fn lay_out(&mut self, layout: &mut Layout) {
        layout.value("METER READINGS").at(2, 10).underline();
        layout.value("sheet").column_plus(3);
        layout.from(&self.sheet_no).column_plus(2);
        layout.value("Route").at(4, 10);
        layout.using(&mut self.route).column(20).erase_eol();
        layout.value("Units").at(5, 10);
        layout.to(&mut self.units_used).column(20).blank_when_zero();
        layout.value("Remark").at(6, 10);
        layout.to(&mut self.remark).column(20).underline().erase_eos();
    }
}

impl Widget for MeterForm {
    fn render(mut self, area: Rect, buffer: &mut Buffer) {
        self.draw(area, buffer);
    }
}

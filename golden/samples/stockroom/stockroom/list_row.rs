use cobol_rt::prelude::*;
use cobol_rt::screen::{Buffer, Layout, Rect, Screen, Widget};

/// `LIST-ROW`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct ListRow {
    /// `ROW-NO`
    pub row_no: SignedComp5<9>,
    /// `PART-CODE PIC X(6) FROM PART-CODE`
    pub part_code: Text<6>,
    /// `DESCRIPTION PIC X(28) FROM DESCRIPTION`
    pub description: Text<28>,
    /// `AISLE PIC X FROM AISLE`
    pub aisle: Text<1>,
    /// `ON-HAND PIC Z,ZZ9 FROM ON-HAND`
    pub on_hand: Edited<OnHandPicture>,
    /// `PRICE PIC Z,ZZ9.99 FROM PRICE`
    pub price: Edited<PricePicture>,
    /// `ORDER-FLAG PIC X(7) FROM ORDER-FLAG`
    pub order_flag: Text<7>,
}
const _: () = assert!(size_of::<ListRow>() == 59);

picture!(OnHandPicture, "Z,ZZ9");
picture!(PricePicture, "Z,ZZ9.99");

impl Screen for ListRow {
    fn lay_out(&mut self, layout: &mut Layout) {
        layout.from(&self.part_code).at(self.row_no.int(), 4);
        layout.from(&self.description).column(12);
        layout.from(&self.aisle).column(43);
        layout.from(&self.on_hand).column(50);
        layout.from(&self.price).column(57);
        layout.from(&self.order_flag).column(68).foreground(6);
    }
}

impl Widget for ListRow {
    fn render(mut self, area: Rect, buffer: &mut Buffer) {
        self.draw(area, buffer);
    }
}

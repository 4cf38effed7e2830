use cobol_rt::prelude::*;
use cobol_rt::screen::{Buffer, Layout, Rect, Screen, Widget};

picture!(PricePicture, "Z,ZZ9.99");
picture!(ShelfPicture, "XX/XX");

/// `PART-FORM`
#[derive(Clone, Default)]
pub struct PartForm {
    /// `PIC X(20) USING PART-NAME (BIN)`
    pub part_name: Text<20>,
    /// `PIC Z,ZZ9.99 USING PRICE (BIN)`
    pub price: Edited<PricePicture>,
    /// `PIC XX/XX TO SHELF`
    pub shelf: EditedText<ShelfPicture>,
    /// `PIC X(6) TO PASS-WORD`
    pub pass_word: Text<6>,
}

impl Screen for PartForm {
    fn lay_out(&mut self, layout: &mut Layout) {
        layout.inherited().foreground(3);
        layout.value("Part").erase_eos();
        layout.using(&mut self.part_name).column(11).required();
        layout.value("Price").line(2);
        layout.using(&mut self.price).column(11);
        layout.value("Shelf").line(3);
        layout.to(&mut self.shelf).column(11).full().auto().prompt(".");
        layout.value("Password").line(4);
        layout.to(&mut self.pass_word).column(11).secure();
        layout.value("Return files the part. F3 leaves it as it was.").line(6).lowlight();
    }
}

impl Widget for PartForm {
    fn render(mut self, area: Rect, buffer: &mut Buffer) {
        self.draw(area, buffer);
    }
}

use cobol_rt::prelude::*;
use cobol_rt::screen::{Buffer, Layout, Rect, Screen, Widget};

/// `PART-FORM`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct PartForm {
    /// `PART-CODE PIC X(6) FROM PART-CODE`
    pub part_code: Text<6>,
    /// `DESCRIPTION PIC X(28) USING DESCRIPTION`
    pub description: Text<28>,
    /// `AISLE PIC X USING AISLE`
    pub aisle: Text<1>,
    /// `ON-HAND PIC Z,ZZ9 USING ON-HAND`
    pub on_hand: Edited<PartFormOnHandPicture>,
    /// `REORDER-LEVEL PIC Z,ZZ9 USING REORDER-LEVEL`
    pub reorder_level: Edited<ReorderLevelPicture>,
    /// `PRICE PIC Z,ZZ9.99 USING PRICE`
    pub price: Edited<PartFormPricePicture>,
}
const _: () = assert!(size_of::<PartForm>() == 53);

picture!(PartFormOnHandPicture, "Z,ZZ9");
picture!(ReorderLevelPicture, "Z,ZZ9");
picture!(PartFormPricePicture, "Z,ZZ9.99");

impl Screen for PartForm {
    fn lay_out(&mut self, layout: &mut Layout) {
        layout.value("Part code").at(6, 16);
        layout.from(&self.part_code).column(32).highlight();
        layout.value("Description").at(8, 16);
        layout.value("Aisle").at(10, 16);
        layout.value("On hand").at(12, 16);
        layout.value("Reorder at").at(14, 16);
        layout.value("Price").at(16, 16);
        layout.nested(|layout| {
            layout.inherited().foreground(2).underline();
            layout.using(&mut self.description).at(8, 32).required();
            layout.using(&mut self.aisle).at(10, 32).required().upper();
            layout.using(&mut self.on_hand).at(12, 32);
            layout.using(&mut self.reorder_level).at(14, 32);
            layout.using(&mut self.price).at(16, 32);
        });
    }
}

impl Widget for PartForm {
    fn render(mut self, area: Rect, buffer: &mut Buffer) {
        self.draw(area, buffer);
    }
}

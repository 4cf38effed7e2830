use cobol_rt::prelude::*;
use cobol_rt::screen::{Buffer, Layout, Rect, Screen, Widget};

/// `ORDER-FORM`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct OrderForm {
    /// `ARTICLE PIC X(10) TO ARTICLE`
    pub article: Text<10>,
    /// `QUANTITY PIC 999 TO QUANTITY`
    pub quantity: Zoned<3>,
    /// `UNIT-PRICE PIC ZZ9.99 TO UNIT-PRICE`
    pub unit_price: Edited<UnitPricePicture>,
    /// `DISCOUNT PIC 99 USING DISCOUNT`
    pub discount: Zoned<2>,
    /// `CARRIER PIC X(6) TO CARRIER`
    pub carrier: Text<6>,
}
const _: () = assert!(size_of::<OrderForm>() == 27);

picture!(UnitPricePicture, "ZZ9.99");

impl Screen for OrderForm {
    fn lay_out(&mut self, layout: &mut Layout) {
        layout.value("Article").at(3, 5);
        layout.to(&mut self.article).column(16);
        layout.value("Quantity").at(4, 5);
        layout.to(&mut self.quantity).column(16);
        layout.value("Price").column(25);
        layout.to(&mut self.unit_price).column(32);
        layout.value("Discount").at(5, 5);
        layout.using(&mut self.discount).column(16);
        layout.value("Carrier").at(6, 5);
        layout.to(&mut self.carrier).column(16);
    }
}

impl Widget for OrderForm {
    fn render(mut self, area: Rect, buffer: &mut Buffer) {
        self.draw(area, buffer);
    }
}

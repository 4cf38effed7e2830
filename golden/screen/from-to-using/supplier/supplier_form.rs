use cobol_rt::prelude::*;
use cobol_rt::screen::{Buffer, Layout, Rect, Screen, Widget};

/// `SUPPLIER-FORM`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct SupplierForm {
    /// `TRADE-NAME PIC X(14) FROM TRADE-NAME`
    pub trade_name: Text<14>,
    /// `FIELD PIC X(8) FROM "TRADE"`
    pub field: Text<8>,
    /// `BALANCE PIC $$$,$$9.99CR FROM BALANCE`
    pub balance: Edited<BalancePicture>,
    /// `OVERDUE PIC ZZ,ZZ9.99 FROM OVERDUE BLANK WHEN ZERO`
    pub overdue: Edited<OverduePicture>,
    /// `DISPUTES PIC 999 FROM DISPUTES BLANK WHEN ZERO`
    pub disputes: Zoned<3>,
    /// `ORDERS PIC 999 FROM ORDERS BLANK WHEN ZERO`
    pub orders: Zoned<3>,
    /// `LAST-PAID PIC 99/99/99 FROM LAST-PAID`
    pub last_paid: Edited<LastPaidPicture>,
    /// `TOWN PIC X(5) USING TOWN`
    pub town: Text<5>,
    /// `NEW-DEPOT PIC X(7) FROM OLD-DEPOT TO NEW-DEPOT`
    pub new_depot: Text<7>,
    /// `BUYER PIC X(10) TO BUYER`
    pub buyer: Text<10>,
    /// `SORT-CODE PIC X(7) TO SORT-CODE`
    pub sort_code: Text<7>,
    /// `CEILING PIC 9(4) TO CEILING`
    pub ceiling: Zoned<4>,
}
const _: () = assert!(size_of::<SupplierForm>() == 90);

picture!(BalancePicture, "$$$,$$9.99CR");
picture!(OverduePicture, "ZZ,ZZ9.99");
picture!(LastPaidPicture, "99/99/99");

impl Screen for SupplierForm {
    fn lay_out(&mut self, layout: &mut Layout) {
        layout.from(&self.trade_name).at(1, 1);
        layout.value("|");
        layout.from(&self.field);
        layout.value("|");
        layout.value("Balance  <").line(2);
        layout.from(&self.balance);
        layout.value(">");
        layout.value("Overdue  <").line(3);
        layout.from(&self.overdue).blank_when_zero();
        layout.value(">");
        layout.value("Disputes <").line(4);
        layout.from(&self.disputes).blank_when_zero();
        layout.value("> Orders <");
        layout.from(&self.orders).blank_when_zero();
        layout.value(">");
        layout.value("Last paid").line(5);
        layout.from(&self.last_paid).column(11);
        layout.value("Town").line(7);
        layout.using(&mut self.town).column(11);
        layout.value("Depot").line(8);
        layout.using(&mut self.new_depot).column(11);
        layout.value("Buyer").line(9);
        layout.to(&mut self.buyer).column(11);
        layout.value("Sort code").line(10);
        layout.to(&mut self.sort_code).column(11);
        layout.value("Ceiling").line(11);
        layout.to(&mut self.ceiling).column(11);
    }
}

impl Widget for SupplierForm {
    fn render(mut self, area: Rect, buffer: &mut Buffer) {
        self.draw(area, buffer);
    }
}

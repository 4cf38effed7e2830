// A nested DEPENDING ON table sets each enclosing group's size.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "ORDLINES"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Ordlines::main_line)
}

/// `SALES-ORDER`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct SalesOrder {
    /// `ORDER-NO PIC X(4)`
    pub order_no: Text<4>,
    pub order_body: OrderBody,
}
const _: () = assert!(size_of::<SalesOrder>() == 21);

/// `ORDER-BODY`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct OrderBody {
    /// `DEPOT PIC XX`
    pub depot: Text<2>,
    /// `ORDER-LINE OCCURS 0 TO 3 DEPENDING ON LINE-TOTAL`
    pub order_line: Table<OrderLine, 3>,
}

/// `ORDER-LINE`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct OrderLine {
    /// `ITEM-CODE PIC X`
    pub item_code: Text<1>,
    /// `WEEK-QTY PIC 99 OCCURS 2`
    pub week_qty: Table<Zoned<2>, 2>,
}

/// The data of program `ORDLINES`.
#[derive(Default)]
pub struct Ordlines {
    /// `LINE-TOTAL PIC 9`
    pub line_total: Unsigned<1>,
    pub sales_order: SalesOrder,
    /// `FLAT-COPY PIC X(24)`
    pub flat_copy: Text<24>,
    /// `ORDER-SIZE PIC 99`
    pub order_size: Unsigned<2>,
    /// `BODY-SIZE PIC 99`
    pub body_size: Unsigned<2>,
}

impl Program for Ordlines {
    const NAME: &str = "ORDLINES";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.line_total.set(3);
    }
}

impl Ordlines {
    /// `MAIN-LINE`
    fn main_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.sales_order
            .part_mut(
                1,
                varying_length!(SalesOrder, order_body.order_line, self.line_total.int()),
            )
            .set("7001NWA0102B0304C0506");
        self.show_order(unit)?;
        display!(
            unit,
            "LINE 3 WEEK 2 ",
            self.sales_order.order_body.order_line[3].week_qty[2],
        )?;
        self.line_total.set(1);
        self.show_order(unit)?;
        self.line_total.set(0);
        self.show_order(unit)?;
        // The count lies outside the group, so it limits the target.
        self.line_total.set(2);
        self.sales_order
            .part_mut(
                1,
                varying_length!(SalesOrder, order_body.order_line, self.line_total.int()),
            )
            .set("7002SEX1112Y1314Z1516");
        self.show_order(unit)?;
        if self.sales_order.order_body
            .part(1, varying_length!(OrderBody, order_line, self.line_total.int()))
            == "SEX1112Y1314"
        {
            display!(unit, "COMPARED AT CURRENT LENGTH")?;
        }
        self.flat_copy.fill(b'.');
        string!(
            self.flat_copy,
            self.sales_order.order_body
                .part(1, varying_length!(OrderBody, order_line, self.line_total.int())),
            "|",
        );
        display!(unit, "[", self.flat_copy, "]")?;
        stop_run()
    }

    /// `SHOW-ORDER`
    fn show_order(&mut self, unit: &mut RunUnit) -> Result<()> {
        let order_size = self.sales_order
            .part(1, varying_length!(SalesOrder, order_body.order_line, self.line_total.int()))
            .length();
        self.order_size.set(order_size);
        let body_size = self.sales_order.order_body
            .part(1, varying_length!(OrderBody, order_line, self.line_total.int()))
            .length();
        self.body_size.set(body_size);
        let sales_order = self.sales_order
            .part(1, varying_length!(SalesOrder, order_body.order_line, self.line_total.int()));
        self.flat_copy.set(sales_order);
        display!(unit, self.order_size, " ", self.body_size, " [", self.flat_copy, "]")
    }
}

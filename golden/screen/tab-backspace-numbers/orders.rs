// Tab and Backspace edit an order whose numbers are then used.

pub mod order_form;
pub mod total_box;

use cobol_rt::screen::Screen;
use order_form::OrderForm;
use total_box::TotalBox;

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "ORDERS"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Orders::main_line)
}

/// `ORDER-ENTRY`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct OrderEntry {
    /// `ARTICLE PIC X(10)`
    pub article: Text<10>,
    /// `FILLER PIC X`
    pub filler_1: Text<1>,
    /// `QUANTITY PIC 9(5)`
    pub quantity: Zoned<5>,
    /// `FILLER PIC X`
    pub filler_2: Text<1>,
    /// `UNIT-PRICE PIC 9(4)V999`
    pub unit_price: Zoned<7, 3>,
    /// `FILLER PIC X`
    pub filler_3: Text<1>,
    /// `DISCOUNT PIC 99`
    pub discount: Zoned<2>,
    /// `FILLER PIC X`
    pub filler_4: Text<1>,
    /// `CARRIER PIC X(6)`
    pub carrier: Text<6>,
    /// `FILLER PIC X`
    pub filler_5: Text<1>,
}
const _: () = assert!(size_of::<OrderEntry>() == 35);

/// The data of program `ORDERS`.
#[derive(Default)]
pub struct Orders {
    pub order_file: LineSequentialFile,
    /// `ORDER-LINE PIC X(50)`
    pub order_line: Text<50>,
    pub order_entry: OrderEntry,
    /// `NET-VALUE PIC 9(7)V99 COMP-3`
    pub net_value: Unsigned<9, 2>,
    /// `REPLY PIC X`
    pub reply: Text<1>,
    pub order_form: OrderForm,
    pub total_box: TotalBox,
}

impl Program for Orders {
    const NAME: &str = "ORDERS";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.order_file = LineSequentialFile::new(
            "ORDER-FILE",
            field_size!(Orders, order_line),
        );
        self.order_line.fill(LOW_VALUE);
        self.order_entry.filler_1.set("|");
        self.order_entry.filler_2.set("|");
        self.order_entry.filler_3.set("|");
        self.order_entry.discount.set(15);
        self.order_entry.filler_4.set("|");
        self.order_entry.filler_5.set("|");
    }
}

impl Orders {
    /// The TO and USING items of ORDER-FORM.
    fn take_order_form(&mut self) {
        self.order_entry.article.set(&self.order_form.article);
        self.order_entry.quantity.set(self.order_form.quantity.get());
        self.order_entry.unit_price.set(self.order_form.unit_price.get());
        self.order_entry.discount = self.order_form.discount;
        self.order_entry.carrier.set(&self.order_form.carrier);
    }

    /// `MAIN-LINE`
    fn main_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.order_form.discount = self.order_entry.discount;
        self.order_form.display(unit)?;
        self.order_form.discount = self.order_entry.discount;
        self.order_form.accept(unit)?;
        self.take_order_form();
        let net_value = self.order_entry.quantity.get() * self.order_entry.unit_price.get()
            * (100 - self.order_entry.discount.get()) / 100;
        self.net_value.set_rounded(net_value);
        self.order_file.open(unit, OpenMode::Output, "order.txt")?;
        self.order_line.set(&self.order_entry);
        self.order_file.write(&self.order_line)?;
        self.order_file.close()?;
        self.total_box.net_value.set(self.net_value.get());
        self.total_box.display(unit)?;
        self.total_box.net_value.set(self.net_value.get());
        self.total_box.accept(unit)?;
        self.reply.set(&self.total_box.reply);
        stop_run()
    }
}

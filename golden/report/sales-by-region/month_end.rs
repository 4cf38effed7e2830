// Lists the month's sales by region and branch, with totals.

pub mod sales;

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "MONTH-END"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(MonthEnd::list_sales)
}

/// The file is sorted by region and branch.
/// `SALE`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct Sale {
    /// `REGION PIC X(6)`
    pub region: Text<6>,
    /// `BRANCH PIC X(9)`
    pub branch: Text<9>,
    /// `PRODUCT PIC X(14)`
    pub product: Text<14>,
    /// `QUANTITY PIC 999`
    pub quantity: Zoned<3>,
    /// `PRICE PIC 9(4)V99`
    pub price: Zoned<6, 2>,
    /// `SALE-KIND PIC X`
    pub sale_kind: Text<1>,
}
const _: () = assert!(size_of::<Sale>() == 39);

impl Sale {
    pub fn is_refund(&self) -> bool {
        self.sale_kind == "R"
    }
}

/// The data of program `MONTH-END`.
#[derive(Default)]
pub struct MonthEnd {
    pub sales_file: LineSequentialFile,
    pub print_file: LineSequentialFile,
    pub sale: Sale,
    /// `AMOUNT PIC S9(7)V99`
    pub amount: Signed<9, 2>,
    /// `FILE-STATE PIC X`
    pub file_state: Text<1>,
    pub sales: sales::Sales,
}

impl Program for MonthEnd {
    const NAME: &str = "MONTH-END";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.sales_file = LineSequentialFile::new("SALES-FILE", size_of::<Sale>());
        self.print_file = LineSequentialFile::new("PRINT-FILE", 256);
        self.sale.fill(LOW_VALUE);
    }
}

impl MonthEnd {
    /// `LIST-SALES`
    fn list_sales(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.sales_file.open(unit, OpenMode::Input, "sales.dat")?;
        self.print_file.open(unit, OpenMode::Output, "sales.txt")?;
        self.initiate_sales();
        self.read_sale()?;
        while !self.is_no_more_sales() {
            self.amount.set(self.sale.quantity.get() * self.sale.price.get());
            if self.sale.is_refund() {
                self.amount.set(-self.amount.get());
            }
            self.generate_sale_line(unit)?;
            self.read_sale()?;
        }
        self.terminate_sales(unit)?;
        self.sales_file.close()?;
        self.print_file.close()?;
        stop_run()
    }

    /// `READ-SALE`
    fn read_sale(&mut self) -> Result<()> {
        if self.sales_file.read(&mut self.sale).at_end()? {
            self.set_no_more_sales();
        }
        Ok(())
    }

    pub fn is_no_more_sales(&self) -> bool {
        self.file_state == "E"
    }

    pub fn set_no_more_sales(&mut self) {
        self.file_state.set("E");
    }
}

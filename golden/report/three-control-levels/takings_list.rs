// Totals roll forward, cross-foot and obey RESET and UPON.

pub mod takings;

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "TAKINGS-LIST"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(TakingsList::main_line)
}

/// `SALE-VALUES`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct SaleValues {
    /// `FILLER PIC X(20)`
    pub filler_1: Text<20>,
    /// `FILLER PIC X(20)`
    pub filler_2: Text<20>,
    /// `FILLER PIC X(20)`
    pub filler_3: Text<20>,
    /// `FILLER PIC X(20)`
    pub filler_4: Text<20>,
    /// `FILLER PIC X(20)`
    pub filler_5: Text<20>,
    /// `FILLER PIC X(20)`
    pub filler_6: Text<20>,
    /// `FILLER PIC X(20)`
    pub filler_7: Text<20>,
    /// `FILLER PIC X(20)`
    pub filler_8: Text<20>,
    /// `FILLER PIC X(20)`
    pub filler_9: Text<20>,
    /// `FILLER PIC X(20)`
    pub filler_10: Text<20>,
}
const _: () = assert!(size_of::<SaleValues>() == 200);

impl SaleValues {
    /// `SALE-TABLE REDEFINES SALE-VALUES`
    pub fn sale_table(&self) -> &SaleTable {
        self.view()
    }
}

/// `SALE-TABLE REDEFINES SALE-VALUES`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct SaleTable {
    /// `SALE-ROW PIC X(20) OCCURS 10 TIMES`
    pub sale_row: Table<Text<20>, 10>,
}
const _: () = assert!(size_of::<SaleTable>() == 200);

/// `SALE-REC`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct SaleRec {
    /// `S-REGION PIC X(5)`
    pub s_region: Text<5>,
    /// `S-SHOP PIC X(7)`
    pub s_shop: Text<7>,
    /// `S-TILL PIC 9`
    pub s_till: Zoned<1>,
    /// `S-TENDER PIC X`
    pub s_tender: Text<1>,
    /// `S-AMOUNT PIC 9(4)V99`
    pub s_amount: Zoned<6, 2>,
}
const _: () = assert!(size_of::<SaleRec>() == 20);

/// The data of program `TAKINGS-LIST`.
#[derive(Default)]
pub struct TakingsList {
    pub print_file: LineSequentialFile,
    pub sale_values: SaleValues,
    pub sale_rec: SaleRec,
    pub takings: takings::Takings,
}

impl Program for TakingsList {
    const NAME: &str = "TAKINGS-LIST";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.print_file = LineSequentialFile::new("PRINT-FILE", 256);
        self.sale_values.filler_1.set("NORTHDURHAM 1C001250");
        self.sale_values.filler_2.set("NORTHDURHAM 1K024000");
        self.sale_values.filler_3.set("NORTHDURHAM 1C000725");
        self.sale_values.filler_4.set("NORTHDURHAM 2K109999");
        self.sale_values.filler_5.set("NORTHHEXHAM 2C006310");
        self.sale_values.filler_6.set("NORTHHEXHAM 2K001840");
        self.sale_values.filler_7.set("WEST BATH   1K050505");
        self.sale_values.filler_8.set("WEST BATH   3C000095");
        self.sale_values.filler_9.set("WEST BATH   3C008800");
        self.sale_values.filler_10.set("WEST WELLS  3K031070");
    }
}

impl TakingsList {
    /// `MAIN-LINE`
    fn main_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.print_file.open(unit, OpenMode::Output, "report.txt")?;
        self.initiate_takings();
        for row_no in 1..=10 {
            self.sale_rec.set(&self.sale_values.sale_table().sale_row[row_no]);
            if self.sale_rec.s_tender == "C" {
                self.generate_cash_sale(unit)?;
            } else {
                self.generate_card_sale(unit)?;
            }
        }
        self.terminate_takings(unit)?;
        self.print_file.close()?;
        stop_run()
    }
}

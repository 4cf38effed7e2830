// OSVS hides items without COLUMN; group clauses reach fields.

pub mod stock_take;

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "STOCK-CHECK"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(StockCheck::main_line)
}

/// `BIN-VALUES`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct BinValues {
    /// `FILLER PIC X(30)`
    pub filler_1: Text<30>,
    /// `FILLER PIC X(30)`
    pub filler_2: Text<30>,
    /// `FILLER PIC X(30)`
    pub filler_3: Text<30>,
    /// `FILLER PIC X(30)`
    pub filler_4: Text<30>,
}
const _: () = assert!(size_of::<BinValues>() == 120);

impl BinValues {
    /// `BIN-TABLE REDEFINES BIN-VALUES`
    pub fn bin_table(&self) -> &BinTable {
        self.view()
    }
}

/// `BIN-TABLE REDEFINES BIN-VALUES`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct BinTable {
    /// `BIN-ROW PIC X(30) OCCURS 4 TIMES`
    pub bin_row: Table<Text<30>, 4>,
}
const _: () = assert!(size_of::<BinTable>() == 120);

/// `BIN-REC`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct BinRec {
    /// `B-AISLE PIC XX`
    pub b_aisle: Text<2>,
    /// `B-BARCODE PIC X(8)`
    pub b_barcode: Text<8>,
    /// `B-COST PIC 999V99`
    pub b_cost: Zoned<5, 2>,
    /// `B-OVER PIC 99`
    pub b_over: Zoned<2>,
    /// `B-SHORT PIC 99`
    pub b_short: Zoned<2>,
    /// `B-LOSS PIC 99V99`
    pub b_loss: Zoned<4, 2>,
    /// `B-GRADE PIC X`
    pub b_grade: Text<1>,
    /// `B-HELD PIC 999`
    pub b_held: Zoned<3>,
    /// `B-CLERK PIC XXX`
    pub b_clerk: Text<3>,
}
const _: () = assert!(size_of::<BinRec>() == 30);

/// The data of program `STOCK-CHECK`.
#[derive(Default)]
pub struct StockCheck {
    pub print_file: LineSequentialFile,
    pub bin_values: BinValues,
    pub bin_rec: BinRec,
    /// `UNCOUNTED-BINS PIC 999`
    pub uncounted_bins: Unsigned<3>,
    pub stock_take: stock_take::StockTake,
}

impl Program for StockCheck {
    const NAME: &str = "STOCK-CHECK";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.print_file = LineSequentialFile::new("PRINT-FILE", 256);
        self.bin_values.filler_1.set("A15012341712050000000000040JMK");
        self.bin_values.filler_2.set("A25099002100875030000002000");
        self.bin_values.filler_3.set("C74007110806400001219200007");
        self.bin_values.filler_4.set("D45012399931025010100451115RSP");
    }
}

impl StockCheck {
    /// `MAIN-LINE`
    fn main_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.print_file.open(unit, OpenMode::Output, "report.txt")?;
        self.initiate_stock_take();
        self.stock_take.r_serial.set(0);
        for row_no in 1..=4 {
            self.bin_rec.set(&self.bin_values.bin_table().bin_row[row_no]);
            if !self.bin_rec.b_clerk.is_spaces() {
                self.stock_take.r_clerk.set(&self.bin_rec.b_clerk);
            }
            self.stock_take.r_serial += 1;
            self.generate_bin_line(unit)?;
        }
        self.terminate_stock_take(unit)?;
        self.print_file.close()?;
        stop_run()
    }
}

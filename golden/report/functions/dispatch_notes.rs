// Built-in functions format dates, weekdays, states and ZIPs.

pub mod dispatch;

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "DISPATCH-NOTES"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(DispatchNotes::main_line)
}

/// `ORDER-VALUES`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct OrderValues {
    /// `FILLER PIC X(31)`
    pub filler_1: Text<31>,
    /// `FILLER PIC X(31)`
    pub filler_2: Text<31>,
    /// `FILLER PIC X(31)`
    pub filler_3: Text<31>,
}
const _: () = assert!(size_of::<OrderValues>() == 93);

impl OrderValues {
    /// `ORDER-TABLE REDEFINES ORDER-VALUES`
    pub fn order_table(&self) -> &OrderTable {
        self.view()
    }
}

/// `ORDER-TABLE REDEFINES ORDER-VALUES`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct OrderTable {
    /// `ORDER-ROW PIC X(31) OCCURS 3 TIMES`
    pub order_row: Table<Text<31>, 3>,
}
const _: () = assert!(size_of::<OrderTable>() == 93);

/// `ORDER-REC`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct OrderRec {
    /// `O-NUMBER PIC 999`
    pub o_number: Zoned<3>,
    /// `O-PLACED PIC 9(7)`
    pub o_placed: Zoned<7>,
    /// `O-SHIPPED PIC 9(6)`
    pub o_shipped: Zoned<6>,
    /// `O-ROUND PIC 9`
    pub o_round: Zoned<1>,
    /// `O-FROM PIC 99`
    pub o_from: Zoned<2>,
    /// `O-TO PIC XX`
    pub o_to: Text<2>,
    /// `O-ZIP PIC 9(9)`
    pub o_zip: Zoned<9>,
    /// `O-EXPORT PIC X`
    pub o_export: Text<1>,
}
const _: () = assert!(size_of::<OrderRec>() == 31);

/// The data of program `DISPATCH-NOTES`.
#[derive(Default)]
pub struct DispatchNotes {
    pub print_file: LineSequentialFile,
    pub order_values: OrderValues,
    pub order_rec: OrderRec,
    /// `W-PLACED PIC S9(7) COMP-3`
    pub w_placed: Signed<7>,
    /// `W-SHIPPED PIC S9(9) COMP`
    pub w_shipped: Signed<9>,
    /// `W-ZIP PIC S9(9) COMP-3`
    pub w_zip: Signed<9>,
    /// `W-AUDIT PIC S9(7) COMP-3`
    pub w_audit: Signed<7>,
    /// `W-SHORT PIC S9(5) COMP-3`
    pub w_short: Signed<5>,
    /// `W-CLOSED PIC S9(4) COMP`
    pub w_closed: Signed<4>,
    /// `W-STOCKTAKE PIC 99`
    pub w_stocktake: Unsigned<2>,
    /// `W-BASE PIC S9(9) COMP`
    pub w_base: Signed<9>,
    pub dispatch: dispatch::Dispatch,
}

impl Program for DispatchNotes {
    const NAME: &str = "DISPATCH-NOTES";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.print_file = LineSequentialFile::new("PRINT-FILE", 256);
        self.order_values.filler_1.set("1011997005144667101WY820011234N");
        self.order_values.filler_2.set("1022024060154847709DC200019999Y");
        self.order_values.filler_3.set("1031999365145790351MA021080007N");
        self.w_audit.set(2_019_248);
        self.w_short.set(23060);
        self.w_closed.set(6);
        self.w_stocktake.set(11);
    }
}

impl DispatchNotes {
    /// `MAIN-LINE`
    fn main_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.print_file.open(unit, OpenMode::Output, "report.txt")?;
        self.initiate_dispatch(unit);
        for row_no in 1..=3 {
            self.order_rec.set(&self.order_values.order_table().order_row[row_no]);
            self.w_placed.set(self.order_rec.o_placed.get());
            self.w_shipped.set(self.order_rec.o_shipped.get());
            self.w_zip.set(self.order_rec.o_zip.get());
            self.generate_order_entry(unit)?;
        }
        self.terminate_dispatch(unit)?;
        self.print_file.close()?;
        stop_run()
    }
}

// COLUMN places an item, and an item without it is not printed.

pub mod sales_report;

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(|unit| unit.as_openvms_image(call))
}

/// `CALL "AISLE-SALES"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(AisleSales::main_line)
}

/// `ITEM-VALUES`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct ItemValues {
    /// `FILLER PIC X(19)`
    pub filler_1: Text<19>,
    /// `FILLER PIC X(19)`
    pub filler_2: Text<19>,
    /// `FILLER PIC X(19)`
    pub filler_3: Text<19>,
    /// `FILLER PIC X(19)`
    pub filler_4: Text<19>,
}
const _: () = assert!(size_of::<ItemValues>() == 76);

impl ItemValues {
    /// `ITEM-TABLE REDEFINES ITEM-VALUES`
    pub fn item_table(&self) -> &ItemTable {
        self.view()
    }
}

/// `ITEM-TABLE REDEFINES ITEM-VALUES`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct ItemTable {
    /// `ITEM-ROW PIC X(19) OCCURS 4 TIMES`
    pub item_row: Table<Text<19>, 4>,
}
const _: () = assert!(size_of::<ItemTable>() == 76);

/// `ITEM-REC`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct ItemRec {
    /// `I-AISLE PIC X`
    pub i_aisle: Text<1>,
    /// `I-NAME PIC X(10)`
    pub i_name: Text<10>,
    /// `I-SOLD PIC 999`
    pub i_sold: Zoned<3>,
    /// `I-COST PIC 999V99`
    pub i_cost: Zoned<5, 2>,
}
const _: () = assert!(size_of::<ItemRec>() == 19);

/// The data of program `AISLE-SALES`.
#[derive(Default)]
pub struct AisleSales {
    pub print_file: LineSequentialFile,
    pub item_values: ItemValues,
    pub item_rec: ItemRec,
    pub sales_report: sales_report::SalesReport,
}

impl Program for AisleSales {
    const NAME: &str = "AISLE-SALES";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.print_file = LineSequentialFile::new("PRINT-FILE", 256).openvms();
        self.item_values.filler_1.set("AHAMMER    01205400");
        self.item_values.filler_2.set("ACHISEL    00703115");
        self.item_values.filler_3.set("BLADDER    00211850");
        self.item_values.filler_4.set("BTRESTLE   03040200");
    }
}

impl AisleSales {
    /// `MAIN-LINE`
    fn main_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.print_file.open(unit, OpenMode::Output, "report.txt")?;
        self.initiate_sales_report();
        for row_no in 1..=4 {
            self.item_rec.set(&self.item_values.item_table().item_row[row_no]);
            self.generate_item_line(unit)?;
        }
        self.terminate_sales_report(unit)?;
        self.print_file.close()?;
        stop_run()
    }
}

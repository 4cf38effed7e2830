// COLUMN may be relative, bare, alone, LEFT, RIGHT or CENTER.

pub mod price_list;

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "PLANT-PRICES"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(PlantPrices::main_line)
}

/// `PLANT-VALUES`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct PlantValues {
    /// `FILLER PIC X(26)`
    pub filler_1: Text<26>,
    /// `FILLER PIC X(26)`
    pub filler_2: Text<26>,
    /// `FILLER PIC X(26)`
    pub filler_3: Text<26>,
}
const _: () = assert!(size_of::<PlantValues>() == 78);

impl PlantValues {
    /// `PLANT-TABLE REDEFINES PLANT-VALUES`
    pub fn plant_table(&self) -> &PlantTable {
        self.view()
    }
}

/// `PLANT-TABLE REDEFINES PLANT-VALUES`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct PlantTable {
    /// `PLANT-ROW PIC X(26) OCCURS 3 TIMES`
    pub plant_row: Table<Text<26>, 3>,
}
const _: () = assert!(size_of::<PlantTable>() == 78);

/// `PLANT-REC`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct PlantRec {
    /// `P-FAMILY PIC XX`
    pub p_family: Text<2>,
    /// `P-NUMBER PIC 999`
    pub p_number: Zoned<3>,
    /// `P-NAME PIC X(10)`
    pub p_name: Text<10>,
    /// `P-POT PIC 99`
    pub p_pot: Zoned<2>,
    /// `P-PRICE PIC 99V99`
    pub p_price: Zoned<4, 2>,
    /// `P-SITE PIC X(4)`
    pub p_site: Text<4>,
    /// `P-OFFER PIC X`
    pub p_offer: Text<1>,
}
const _: () = assert!(size_of::<PlantRec>() == 26);

/// The data of program `PLANT-PRICES`.
#[derive(Default)]
pub struct PlantPrices {
    pub print_file: LineSequentialFile,
    pub plant_values: PlantValues,
    pub plant_rec: PlantRec,
    pub price_list: price_list::PriceList,
}

impl Program for PlantPrices {
    const NAME: &str = "PLANT-PRICES";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.print_file = LineSequentialFile::new("PRINT-FILE", 60);
        self.plant_values.filler_1.set("HB014LAVENDER  090350FULL");
        self.plant_values.filler_2.set("SH207HYDRANGEA 191299HALF*");
        self.plant_values.filler_3.set("FN003MAIDENHAIR120085DARK");
    }
}

impl PlantPrices {
    /// `MAIN-LINE`
    fn main_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.print_file.open(unit, OpenMode::Output, "report.txt")?;
        self.initiate_price_list();
        for row_no in 1..=3 {
            self.plant_rec.set(&self.plant_values.plant_table().plant_row[row_no]);
            self.generate_plant_line(unit)?;
        }
        self.terminate_price_list(unit)?;
        self.print_file.close()?;
        stop_run()
    }
}

// Overlapping, unordered and misnested entries print as coded.

pub mod dockets;

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "PARCEL-DOCKETS"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(ParcelDockets::main_line)
}

/// `PARCEL-VALUES`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct ParcelValues {
    /// `FILLER PIC X(35)`
    pub filler_1: Text<35>,
    /// `FILLER PIC X(35)`
    pub filler_2: Text<35>,
}
const _: () = assert!(size_of::<ParcelValues>() == 70);

impl ParcelValues {
    /// `PARCEL-TABLE REDEFINES PARCEL-VALUES`
    pub fn parcel_table(&self) -> &ParcelTable {
        self.view()
    }
}

/// `PARCEL-TABLE REDEFINES PARCEL-VALUES`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct ParcelTable {
    /// `PARCEL-ROW PIC X(35) OCCURS 2 TIMES`
    pub parcel_row: Table<Text<35>, 2>,
}
const _: () = assert!(size_of::<ParcelTable>() == 70);

/// `PARCEL-REC`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct ParcelRec {
    /// `P-NAME PIC X(18)`
    pub p_name: Text<18>,
    /// `P-ROUTE PIC X(4)`
    pub p_route: Text<4>,
    /// `P-TOWN PIC X(8)`
    pub p_town: Text<8>,
    /// `P-KILOS PIC 99V9`
    pub p_kilos: Zoned<3, 1>,
    /// `P-PIECES PIC 9`
    pub p_pieces: Zoned<1>,
    /// `P-DOCK PIC X`
    pub p_dock: Text<1>,
}
const _: () = assert!(size_of::<ParcelRec>() == 35);

/// The data of program `PARCEL-DOCKETS`.
#[derive(Default)]
pub struct ParcelDockets {
    pub print_file: LineSequentialFile,
    pub parcel_values: ParcelValues,
    pub parcel_rec: ParcelRec,
    pub dockets: dockets::Dockets,
}

impl Program for ParcelDockets {
    const NAME: &str = "PARCEL-DOCKETS";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.print_file = LineSequentialFile::new("PRINT-FILE", 256);
        self.parcel_values.filler_1.set("FEATHERSTONEHAUGHSR-17LINCOLN 1253B");
        self.parcel_values.filler_2.set("OKAFOR            R-02GRIMSBY 0081D");
    }
}

impl ParcelDockets {
    /// `MAIN-LINE`
    fn main_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.print_file.open(unit, OpenMode::Output, "report.txt")?;
        self.initiate_dockets();
        for row_no in 1..=2 {
            self.parcel_rec.set(&self.parcel_values.parcel_table().parcel_row[row_no]);
            self.generate_docket(unit)?;
        }
        self.terminate_dockets(unit)?;
        self.print_file.close()?;
        stop_run()
    }
}

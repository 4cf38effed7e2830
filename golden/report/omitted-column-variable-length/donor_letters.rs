// Unnamed items without COLUMN follow on, and "<" trims them.

pub mod thank_you;

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "DONOR-LETTERS"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(DonorLetters::main_line)
}

/// `DONOR-VALUES`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct DonorValues {
    /// `FILLER PIC X(50)`
    pub filler_1: Text<50>,
    /// `FILLER PIC X(50)`
    pub filler_2: Text<50>,
    /// `FILLER PIC X(50)`
    pub filler_3: Text<50>,
}
const _: () = assert!(size_of::<DonorValues>() == 150);

impl DonorValues {
    /// `DONOR-TABLE REDEFINES DONOR-VALUES`
    pub fn donor_table(&self) -> &DonorTable {
        self.view()
    }
}

/// `DONOR-TABLE REDEFINES DONOR-VALUES`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct DonorTable {
    /// `DONOR-ROW PIC X(50) OCCURS 3 TIMES`
    pub donor_row: Table<Text<50>, 3>,
}
const _: () = assert!(size_of::<DonorTable>() == 150);

/// `DONOR-REC`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct DonorRec {
    /// `D-FIRST PIC X(9)`
    pub d_first: Text<9>,
    /// `D-LAST PIC X(10)`
    pub d_last: Text<10>,
    /// `D-TOWN PIC X(12)`
    pub d_town: Text<12>,
    /// `D-GIFT PIC 9(4)V99`
    pub d_gift: Zoned<6, 2>,
    /// `D-RELIEF PIC 999V99`
    pub d_relief: Zoned<5, 2>,
    /// `D-PARTS PIC 999`
    pub d_parts: Zoned<3>,
    /// `D-OWED PIC 999V99`
    pub d_owed: Zoned<5, 2>,
}
const _: () = assert!(size_of::<DonorRec>() == 50);

/// The data of program `DONOR-LETTERS`.
#[derive(Default)]
pub struct DonorLetters {
    pub print_file: LineSequentialFile,
    pub donor_values: DonorValues,
    pub donor_rec: DonorRec,
    pub thank_you: thank_you::ThankYou,
}

impl Program for DonorLetters {
    const NAME: &str = "DONOR-LETTERS";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.print_file = LineSequentialFile::new("PRINT-FILE", 256);
        self.donor_values.filler_1
            .set("ANN      LI        RYE         0012500031200200000");
        self.donor_values.filler_2
            .set("CHRISTINAVAN DYKE  MARKET RASEN1250003125010400750");
        self.donor_values.filler_3
            .set("OMAR     HADDAD    DEAL        0300000750001012000");
    }
}

impl DonorLetters {
    /// `MAIN-LINE`
    fn main_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.print_file.open(unit, OpenMode::Output, "report.txt")?;
        self.initiate_thank_you();
        for row_no in 1..=3 {
            self.donor_rec.set(&self.donor_values.donor_table().donor_row[row_no]);
            self.generate_letter(unit)?;
        }
        self.terminate_thank_you(unit)?;
        self.print_file.close()?;
        stop_run()
    }
}

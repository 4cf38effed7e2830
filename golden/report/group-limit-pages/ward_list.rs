// GROUP LIMIT, NEXT PAGE and PRESENT AFTER follow the paging.

pub mod ward_round;

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "WARD-LIST"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(WardList::main_line)
}

/// `VISIT-VALUES`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct VisitValues {
    /// `FILLER PIC X(21)`
    pub filler_1: Text<21>,
    /// `FILLER PIC X(21)`
    pub filler_2: Text<21>,
    /// `FILLER PIC X(21)`
    pub filler_3: Text<21>,
    /// `FILLER PIC X(21)`
    pub filler_4: Text<21>,
    /// `FILLER PIC X(21)`
    pub filler_5: Text<21>,
    /// `FILLER PIC X(21)`
    pub filler_6: Text<21>,
    /// `FILLER PIC X(21)`
    pub filler_7: Text<21>,
    /// `FILLER PIC X(21)`
    pub filler_8: Text<21>,
    /// `FILLER PIC X(21)`
    pub filler_9: Text<21>,
    /// `FILLER PIC X(21)`
    pub filler_10: Text<21>,
    /// `FILLER PIC X(21)`
    pub filler_11: Text<21>,
    /// `FILLER PIC X(21)`
    pub filler_12: Text<21>,
    /// `FILLER PIC X(21)`
    pub filler_13: Text<21>,
    /// `FILLER PIC X(21)`
    pub filler_14: Text<21>,
}
const _: () = assert!(size_of::<VisitValues>() == 294);

impl VisitValues {
    /// `VISIT-TABLE REDEFINES VISIT-VALUES`
    pub fn visit_table(&self) -> &VisitTable {
        self.view()
    }
}

/// `VISIT-TABLE REDEFINES VISIT-VALUES`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct VisitTable {
    /// `VISIT-ROW PIC X(21) OCCURS 14 TIMES`
    pub visit_row: Table<Text<21>, 14>,
}
const _: () = assert!(size_of::<VisitTable>() == 294);

/// `VISIT-REC`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct VisitRec {
    /// `V-WARD PIC X(7)`
    pub v_ward: Text<7>,
    /// `V-DOCTOR PIC X(6)`
    pub v_doctor: Text<6>,
    /// `V-PATIENT PIC X(8)`
    pub v_patient: Text<8>,
}
const _: () = assert!(size_of::<VisitRec>() == 21);

/// The data of program `WARD-LIST`.
#[derive(Default)]
pub struct WardList {
    pub print_file: LineSequentialFile,
    pub visit_values: VisitValues,
    pub visit_rec: VisitRec,
    /// `LAST-USED PIC S9(4) COMP`
    pub last_used: Signed<4>,
    pub ward_round: ward_round::WardRound,
}

impl Program for WardList {
    const NAME: &str = "WARD-LIST";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.print_file = LineSequentialFile::new("PRINT-FILE", 256);
        self.visit_values.filler_1.set("ASH    DR RAOBAKER");
        self.visit_values.filler_2.set("ASH    DR RAOCOLE");
        self.visit_values.filler_3.set("ASH    DR YIPDUNN");
        self.visit_values.filler_4.set("BIRCH  DR YIPEVANS");
        self.visit_values.filler_5.set("BIRCH  DR YIPFOX");
        self.visit_values.filler_6.set("BIRCH  DR YIPGILL");
        self.visit_values.filler_7.set("BIRCH  DR YIPHART");
        self.visit_values.filler_8.set("BIRCH  DR YIPIRWIN");
        self.visit_values.filler_9.set("BIRCH  DR YIPJONES");
        self.visit_values.filler_10.set("BIRCH  DR ZEDKERR");
        self.visit_values.filler_11.set("BIRCH  DR ZEDLOWE");
        self.visit_values.filler_12.set("BIRCH  DR ZEDMOSS");
        self.visit_values.filler_13.set("CEDAR  DR RAONASH");
        self.visit_values.filler_14.set("CEDAR  DR RAOOWEN");
    }
}

impl WardList {
    /// `MAIN-LINE`
    fn main_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.print_file.open(unit, OpenMode::Output, "report.txt")?;
        self.initiate_ward_round();
        for row_no in 1..=14 {
            self.visit_rec.set(&self.visit_values.visit_table().visit_row[row_no]);
            self.generate_visit_line(unit)?;
        }
        self.terminate_ward_round(unit)?;
        self.print_file.close()?;
        stop_run()
    }
}

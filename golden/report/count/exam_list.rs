// COUNT counts the groups, lines and items that were present.

pub mod exam_results;

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "EXAM-LIST"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(ExamList::main_line)
}

/// `PUPIL-VALUES`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct PupilValues {
    /// `FILLER PIC X(27)`
    pub filler_1: Text<27>,
    /// `FILLER PIC X(27)`
    pub filler_2: Text<27>,
    /// `FILLER PIC X(27)`
    pub filler_3: Text<27>,
    /// `FILLER PIC X(27)`
    pub filler_4: Text<27>,
    /// `FILLER PIC X(27)`
    pub filler_5: Text<27>,
    /// `FILLER PIC X(27)`
    pub filler_6: Text<27>,
}
const _: () = assert!(size_of::<PupilValues>() == 162);

impl PupilValues {
    /// `PUPIL-TABLE REDEFINES PUPIL-VALUES`
    pub fn pupil_table(&self) -> &PupilTable {
        self.view()
    }
}

/// `PUPIL-TABLE REDEFINES PUPIL-VALUES`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct PupilTable {
    /// `PUPIL-ROW PIC X(27) OCCURS 6 TIMES`
    pub pupil_row: Table<Text<27>, 6>,
}
const _: () = assert!(size_of::<PupilTable>() == 162);

/// `PUPIL-REC`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct PupilRec {
    /// `P-YEAR PIC 9`
    pub p_year: Zoned<1>,
    /// `P-FORM PIC X`
    pub p_form: Text<1>,
    /// `P-NAME PIC X(7)`
    pub p_name: Text<7>,
    /// `P-MARK PIC 99 OCCURS 3 TIMES`
    pub p_mark: Table<Zoned<2>, 3>,
    /// `P-PRIZE PIC X`
    pub p_prize: Text<1>,
    /// `P-CLUBS PIC 9`
    pub p_clubs: Zoned<1>,
    /// `P-CLUB PIC X(5) OCCURS 2 TIMES`
    pub p_club: Table<Text<5>, 2>,
}
const _: () = assert!(size_of::<PupilRec>() == 27);

/// The data of program `EXAM-LIST`.
#[derive(Default)]
pub struct ExamList {
    pub print_file: LineSequentialFile,
    pub pupil_values: PupilValues,
    pub pupil_rec: PupilRec,
    pub exam_results: exam_results::ExamResults,
}

impl Program for ExamList {
    const NAME: &str = "EXAM-LIST";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.print_file = LineSequentialFile::new("PRINT-FILE", 256);
        self.pupil_values.filler_1.set("7AAISHA  817790Y2CHESSDRAMA");
        self.pupil_values.filler_2.set("7ABEN    550062N0");
        self.pupil_values.filler_3.set("7ACARLA  000048N1CHOIR");
        self.pupil_values.filler_4.set("7BDEV    707100N0");
        self.pupil_values.filler_5.set("8BELENA  938895Y1JUDO");
        self.pupil_values.filler_6.set("8BFINN   006459Y2JUDO CHESS");
    }
}

impl ExamList {
    /// `MAIN-LINE`
    fn main_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.print_file.open(unit, OpenMode::Output, "report.txt")?;
        self.initiate_exam_results();
        for row_no in 1..=6 {
            self.pupil_rec.set(&self.pupil_values.pupil_table().pupil_row[row_no]);
            self.generate_pupil(unit)?;
        }
        self.terminate_exam_results(unit)?;
        self.print_file.close()?;
        stop_run()
    }
}

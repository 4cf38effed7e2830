// CODE marks the records of three reports that share one file.

pub mod paid_report;
pub mod refused_report;
pub mod office_report;

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "CLAIM-LISTS"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(ClaimLists::main_line)
}

/// `CLAIM-VALUES`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct ClaimValues {
    /// `FILLER PIC X(16)`
    pub filler_1: Text<16>,
    /// `FILLER PIC X(16)`
    pub filler_2: Text<16>,
    /// `FILLER PIC X(16)`
    pub filler_3: Text<16>,
    /// `FILLER PIC X(16)`
    pub filler_4: Text<16>,
    /// `FILLER PIC X(16)`
    pub filler_5: Text<16>,
    /// `FILLER PIC X(16)`
    pub filler_6: Text<16>,
}
const _: () = assert!(size_of::<ClaimValues>() == 96);

impl ClaimValues {
    /// `CLAIM-TABLE REDEFINES CLAIM-VALUES`
    pub fn claim_table(&self) -> &ClaimTable {
        self.view()
    }
}

/// `CLAIM-TABLE REDEFINES CLAIM-VALUES`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct ClaimTable {
    /// `CLAIM-ROW PIC X(16) OCCURS 6 TIMES`
    pub claim_row: Table<Text<16>, 6>,
}
const _: () = assert!(size_of::<ClaimTable>() == 96);

/// `CLAIM-REC`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct ClaimRec {
    /// `C-OFFICE PIC X(5)`
    pub c_office: Text<5>,
    /// `C-NUMBER PIC 9(4)`
    pub c_number: Zoned<4>,
    /// `C-VERDICT PIC X`
    pub c_verdict: Text<1>,
    /// `C-AMOUNT PIC 9(4)V99`
    pub c_amount: Zoned<6, 2>,
}
const _: () = assert!(size_of::<ClaimRec>() == 16);

/// The data of program `CLAIM-LISTS`.
#[derive(Default)]
pub struct ClaimLists {
    pub print_file: LineSequentialFile,
    pub claim_values: ClaimValues,
    pub claim_rec: ClaimRec,
    pub paid_report: paid_report::PaidReport,
    pub refused_report: refused_report::RefusedReport,
    pub office_report: office_report::OfficeReport,
}

impl Program for ClaimLists {
    const NAME: &str = "CLAIM-LISTS";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.print_file = LineSequentialFile::new("PRINT-FILE", 258);
        self.claim_values.filler_1.set("LEEDS4101P035000");
        self.claim_values.filler_2.set("LEEDS4102R120000");
        self.claim_values.filler_3.set("LEEDS4105P007245");
        self.claim_values.filler_4.set("YORK 5230R001800");
        self.claim_values.filler_5.set("YORK 5231P260010");
        self.claim_values.filler_6.set("YORK 5238P000999");
    }
}

impl ClaimLists {
    /// `MAIN-LINE`
    fn main_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.print_file.open(unit, OpenMode::Output, "report.txt")?;
        self.initiate_paid_report();
        self.initiate_refused_report();
        self.initiate_office_report();
        for row_no in 1..=6 {
            self.claim_rec.set(&self.claim_values.claim_table().claim_row[row_no]);
            self.generate_office_report(unit)?;
            if self.claim_rec.c_verdict == "P" {
                self.generate_paid_line(unit)?;
            } else {
                self.generate_refused_line(unit)?;
            }
        }
        self.terminate_office_report(unit)?;
        self.terminate_refused_report(unit)?;
        self.terminate_paid_report(unit)?;
        self.print_file.close()?;
        stop_run()
    }
}

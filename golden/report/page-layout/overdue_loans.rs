// Headings, footings, NEXT GROUP and GROUP INDICATE shape pages.

pub mod overdue;

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "OVERDUE-LOANS"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(OverdueLoans::main_line)
}

/// `LOAN-VALUES`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct LoanValues {
    /// `FILLER PIC X(29)`
    pub filler_1: Text<29>,
    /// `FILLER PIC X(29)`
    pub filler_2: Text<29>,
    /// `FILLER PIC X(29)`
    pub filler_3: Text<29>,
    /// `FILLER PIC X(29)`
    pub filler_4: Text<29>,
    /// `FILLER PIC X(29)`
    pub filler_5: Text<29>,
    /// `FILLER PIC X(29)`
    pub filler_6: Text<29>,
    /// `FILLER PIC X(29)`
    pub filler_7: Text<29>,
    /// `FILLER PIC X(29)`
    pub filler_8: Text<29>,
    /// `FILLER PIC X(29)`
    pub filler_9: Text<29>,
    /// `FILLER PIC X(29)`
    pub filler_10: Text<29>,
    /// `FILLER PIC X(29)`
    pub filler_11: Text<29>,
    /// `FILLER PIC X(29)`
    pub filler_12: Text<29>,
}
const _: () = assert!(size_of::<LoanValues>() == 348);

impl LoanValues {
    /// `LOAN-TABLE REDEFINES LOAN-VALUES`
    pub fn loan_table(&self) -> &LoanTable {
        self.view()
    }
}

/// `LOAN-TABLE REDEFINES LOAN-VALUES`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct LoanTable {
    /// `LOAN-ROW PIC X(29) OCCURS 12 TIMES`
    pub loan_row: Table<Text<29>, 12>,
}
const _: () = assert!(size_of::<LoanTable>() == 348);

/// `LOAN-REC`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct LoanRec {
    /// `L-BRANCH PIC X(8)`
    pub l_branch: Text<8>,
    /// `L-TITLE PIC X(18)`
    pub l_title: Text<18>,
    /// `L-FINE PIC 9V99`
    pub l_fine: Zoned<3, 2>,
}
const _: () = assert!(size_of::<LoanRec>() == 29);

/// The data of program `OVERDUE-LOANS`.
#[derive(Default)]
pub struct OverdueLoans {
    pub print_file: LineSequentialFile,
    pub loan_values: LoanValues,
    pub loan_rec: LoanRec,
    pub overdue: overdue::Overdue,
}

impl Program for OverdueLoans {
    const NAME: &str = "OVERDUE-LOANS";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.print_file = LineSequentialFile::new("PRINT-FILE", 256);
        self.loan_values.filler_1.set("CENTRAL MIDDLEMARCH       120");
        self.loan_values.filler_2.set("CENTRAL KIDNAPPED         040");
        self.loan_values.filler_3.set("CENTRAL NORTH AND SOUTH   200");
        self.loan_values.filler_4.set("DOCKSIDEMOBY DICK         360");
        self.loan_values.filler_5.set("DOCKSIDELORD JIM          020");
        self.loan_values.filler_6.set("DOCKSIDETYPHOON           080");
        self.loan_values.filler_7.set("DOCKSIDETREASURE ISLAND   100");
        self.loan_values.filler_8.set("HILLTOP PERSUASION        060");
        self.loan_values.filler_9.set("HILLTOP CRANFORD          420");
        self.loan_values.filler_10.set("HILLTOP SILAS MARNER      140");
        self.loan_values.filler_11.set("PARKWAY THE MOONSTONE     220");
        self.loan_values.filler_12.set("PARKWAY VILLETTE          020");
    }
}

impl OverdueLoans {
    /// `MAIN-LINE`
    fn main_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.print_file.open(unit, OpenMode::Output, "report.txt")?;
        self.initiate_overdue();
        for row_no in 1..=12 {
            self.loan_rec.set(&self.loan_values.loan_table().loan_row[row_no]);
            self.generate_loan_line(unit)?;
        }
        self.terminate_overdue(unit)?;
        self.print_file.close()?;
        stop_run()
    }
}

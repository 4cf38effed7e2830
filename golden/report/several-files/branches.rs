// A DUPLICATED file, a report in two files, and shorter forms.

pub mod takings;
pub mod notices;

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "BRANCHES"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Branches::main_line)
}

/// The data of program `BRANCHES`.
#[derive(Default)]
pub struct Branches {
    pub branch_file: LineSequentialFile,
    pub office_file: LineSequentialFile,
    pub archive_file: LineSequentialFile,
    pub branch_file_2: LineSequentialFile,
    pub branch_file_3: LineSequentialFile,
    /// `BRANCH PIC 9`
    pub branch: Unsigned<1>,
    /// `AMOUNT PIC 99`
    pub amount: Unsigned<2>,
    /// `MONTH-NO PIC 99`
    pub month_no: Unsigned<2>,
    /// `REPORT-NUMBER`
    pub report_number: SignedComp5<4>,
    pub takings: takings::Takings,
    pub notices: notices::Notices,
}

impl Program for Branches {
    const NAME: &str = "BRANCHES";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.branch_file = LineSequentialFile::new("BRANCH-FILE", 256);
        self.office_file = LineSequentialFile::new("OFFICE-FILE", 256);
        self.archive_file = LineSequentialFile::new("ARCHIVE-FILE", 256);
        self.branch_file_2 = LineSequentialFile::new("BRANCH-FILE-2", 256);
        self.branch_file_3 = LineSequentialFile::new("BRANCH-FILE-3", 256);
        self.month_no.set(3);
    }
}

impl Branches {
    /// `BEFORE-NOTICE SECTION`
    fn before_notice(&mut self) {
        self.notices.is_suppressed = true;
        if self.month_no != 4 {
            self.notices.is_suppressed = false;
        }
    }

    /// `MAIN-LINE SECTION`
    fn main_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        if self.report_number == 0 || self.report_number == 1 {
            self.branch_file.open(unit, OpenMode::Output, "branch01.txt")?;
        }
        if self.report_number == 0 || self.report_number == 2 {
            self.branch_file_2.open(unit, OpenMode::Output, "branch02.txt")?;
        }
        if self.report_number == 0 || self.report_number == 3 {
            self.branch_file_3.open(unit, OpenMode::Output, "branch03.txt")?;
        }
        self.office_file.open(unit, OpenMode::Output, "office.txt")?;
        self.archive_file.open(unit, OpenMode::Output, "archive.txt")?;
        if self.report_number == 0 {
            self.report_number.set(1);
            while self.report_number <= 3 {
                self.choose_takings_copy()?;
                self.initiate_takings();
                self.report_number += 1;
            }
            self.report_number.set(0);
        } else {
            self.choose_takings_copy()?;
            self.initiate_takings();
        }
        self.amount.set(10);
        while self.amount <= 12 {
            self.report_number.set(function::modulo(self.amount.int(), 2) + 1);
            self.choose_takings_copy()?;
            self.generate_sale(unit)?;
            self.amount += 1;
        }
        self.report_number.set(0);
        if self.report_number == 0 {
            self.report_number.set(1);
            while self.report_number <= 3 {
                self.choose_takings_copy()?;
                self.terminate_takings(unit)?;
                self.report_number += 1;
            }
            self.report_number.set(0);
        } else {
            self.choose_takings_copy()?;
            self.terminate_takings(unit)?;
        }
        self.notices.file_number.set(0);
        self.initiate_notices();
        self.month_no.set(3);
        while self.month_no <= 5 {
            self.generate_notice(unit)?;
            self.month_no += 1;
        }
        self.terminate_notices(unit)?;
        self.notices.file_number.set(2);
        self.initiate_notices();
        self.generate_notice(unit)?;
        self.terminate_notices(unit)?;
        if self.report_number == 0 || self.report_number == 1 {
            self.branch_file.close()?;
        }
        if self.report_number == 0 || self.report_number == 2 {
            self.branch_file_2.close()?;
        }
        if self.report_number == 0 || self.report_number == 3 {
            self.branch_file_3.close()?;
        }
        self.office_file.close()?;
        self.archive_file.close()?;
        self.report_number.set(4);
        self.choose_takings_copy()?;
        self.generate_sale(unit)?;
        stop_run()
    }
}

//! Report `NOTICES`.

use cobol_rt::report::*;

use super::*;

/// The shape of its pages.
const LAYOUT: Layout = Layout::new("NOTICES");

/// `RD NOTICES`
#[derive(Default)]
pub struct Notices {
    /// `LINE-COUNTER`, `PAGE-COUNTER`, and the lines that are not in the file yet.
    pub writer: Writer,
    /// Which of its two files `INITIATE` has named, or 0 for both.
    pub file_number: SignedComp5<4>,
    /// The USE BEFORE REPORTING procedure has said SUPPRESS.
    pub is_suppressed: bool,
}

impl Branches {
    /// `INITIATE NOTICES`
    #[track_caller]
    pub fn initiate_notices(&mut self) {
        self.notices.writer.initiate(LAYOUT);
    }

    /// `TERMINATE NOTICES`
    #[track_caller]
    pub fn terminate_notices(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.notices.writer.terminate("NOTICES")?;
        match self.notices.file_number.int() {
            1 => {
                self.notices.writer.flush(&mut self.office_file, unit)?;
            }
            2 => {
                self.notices.writer.flush(&mut self.archive_file, unit)?;
            }
            _ => {
                self.notices.writer.keep_lines();
                self.notices.writer.flush(&mut self.office_file, unit)?;
                self.notices.writer.flush(&mut self.archive_file, unit)?;
            }
        }
        Ok(())
    }

    /// Prints the first headings, or the footings and headings of a control break.
    #[track_caller]
    fn handle_notices_breaks(&mut self) -> Result<()> {
        self.notices.writer.generate("NOTICES")?;
        Ok(())
    }

    /// `GENERATE NOTICE`
    #[track_caller]
    pub fn generate_notice(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.handle_notices_breaks()?;
        self.print_notice(unit)?;
        match self.notices.file_number.int() {
            1 => {
                self.notices.writer.flush(&mut self.office_file, unit)?;
            }
            2 => {
                self.notices.writer.flush(&mut self.archive_file, unit)?;
            }
            _ => {
                self.notices.writer.keep_lines();
                self.notices.writer.flush(&mut self.office_file, unit)?;
                self.notices.writer.flush(&mut self.archive_file, unit)?;
            }
        }
        Ok(())
    }

    /// `01 NOTICE TYPE DETAIL`
    #[track_caller]
    fn print_notice(&mut self, unit: &mut RunUnit) -> Result<()> {
        match self.notices.file_number.int() {
            1 => {
                self.notices.writer.flush(&mut self.office_file, unit)?;
            }
            2 => {
                self.notices.writer.flush(&mut self.archive_file, unit)?;
            }
            _ => {
                self.notices.writer.keep_lines();
                self.notices.writer.flush(&mut self.office_file, unit)?;
                self.notices.writer.flush(&mut self.archive_file, unit)?;
            }
        }
        self.notices.is_suppressed = false;
        self.before_notice();

        if !self.notices.is_suppressed {
            let mut line = self.notices.writer.line(Plus(1));
            let result: Text<9> = line.result(builtin::month_name(self.month_no.int()));
            line.field::<Text<9>>(1).set(&result);
            self.notices.writer.print(&mut line);
        }
        Ok(())
    }
}

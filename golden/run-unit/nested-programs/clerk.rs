use cobol_rt::prelude::*;

use super::doorman;

/// `CALL "CLERK"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Clerk::procedure_division)
}

/// The data of program `CLERK`.
#[derive(Default)]
pub struct Clerk {
    pub journal: SharedFile<LineSequentialFile>,
    /// `OWN-CALLS PIC 9`
    pub own_calls: Unsigned<1>,
    /// `JOURNAL-LINE PIC X(20)`
    pub journal_line: Based<Text<20>>,
    /// `JOURNAL-STATUS PIC XX GLOBAL`
    pub journal_status: Based<Text<2>>,
    /// `VISITS PIC 9 GLOBAL`
    pub visits: Based<Zoned<1>>,
}

impl Program for Clerk {
    const NAME: &str = "CLERK";
    const PARENT: Option<&str> = Some("OFFICE");
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, unit: &mut RunUnit) {
        self.journal = unit.memory
            .share_file(
                "JOURNAL OF OFFICE",
                LineSequentialFile::new("JOURNAL", field_size!(Clerk, journal_line)),
            );
        unit.memory.attach(&mut self.journal_line, "JOURNAL-LINE OF OFFICE");
        unit.memory.attach(&mut self.journal_status, "JOURNAL-STATUS OF OFFICE");
        unit.memory.attach(&mut self.visits, "VISITS OF OFFICE");
    }
}

impl Clerk {
    /// `TROUBLE SECTION`
    fn trouble(&mut self, unit: &mut RunUnit) -> Result<()> {
        display!(unit, "status ", unit.memory[self.journal_status])
    }

    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.own_calls += 1;
        display!(unit, "clerk ", self.own_calls)?;
        doorman::call(unit)?;
        if unit.memory[self.visits] == 1 {
            let status = self.journal
                .borrow_mut()
                .open(unit, OpenMode::Input, "missing.txt")
                .status();
            unit.memory[self.journal_status].set(&status);
            if !status.is_ok() {
                self.trouble(unit)?;
            }
        }
        goback()
    }
}

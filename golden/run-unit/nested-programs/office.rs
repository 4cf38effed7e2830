use cobol_rt::prelude::*;

use super::clerk;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "OFFICE"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Office::work)
}

/// The data of program `OFFICE`.
#[derive(Default)]
pub struct Office {
    pub journal: SharedFile<LineSequentialFile>,
    /// `JOURNAL-LINE PIC X(20)`
    pub journal_line: Based<Text<20>>,
    /// `JOURNAL-STATUS PIC XX GLOBAL`
    pub journal_status: Based<Text<2>>,
    /// `VISITS PIC 9 GLOBAL`
    pub visits: Based<Zoned<1>>,
}

impl Program for Office {
    const NAME: &str = "OFFICE";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, unit: &mut RunUnit) {
        self.journal = unit.memory
            .own_file(
                "JOURNAL OF OFFICE",
                LineSequentialFile::new("JOURNAL", field_size!(Office, journal_line)),
            );
        unit.memory.attach(&mut self.journal_line, "JOURNAL-LINE OF OFFICE");
        unit.memory[self.journal_line].fill(LOW_VALUE);
        unit.memory.attach(&mut self.journal_status, "JOURNAL-STATUS OF OFFICE");
        unit.memory[self.journal_status].fill(b' ');
        unit.memory.attach(&mut self.visits, "VISITS OF OFFICE");
        unit.memory[self.visits].set(0);
    }
}

impl Office {
    /// `TROUBLE SECTION`
    #[expect(dead_code, reason = "no statement leads here")]
    fn trouble(&mut self, unit: &mut RunUnit) -> Result<()> {
        display!(unit, "status ", unit.memory[self.journal_status])
    }

    /// `WORK SECTION`
    fn work(&mut self, unit: &mut RunUnit) -> Result<()> {
        clerk::call(unit)?;
        clerk::call(unit)?;
        unit.cancel::<clerk::Clerk>()?;
        clerk::call(unit)?;
        display!(unit, unit.memory[self.visits])?;
        stop_run()
    }
}

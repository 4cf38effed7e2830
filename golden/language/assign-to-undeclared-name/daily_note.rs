// A name in ASSIGN that is declared nowhere becomes an item.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "DAILY-NOTE"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(DailyNote::procedure_division)
}

/// The data of program `DAILY-NOTE`.
#[derive(Default)]
pub struct DailyNote {
    pub notes: LineSequentialFile,
    /// `NOTE-LINE PIC X(12)`
    pub note_line: Text<12>,
    /// `NOTES-PATH`
    pub notes_path: Text<4095>,
}

impl Program for DailyNote {
    const NAME: &str = "DAILY-NOTE";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.notes = LineSequentialFile::new("NOTES", field_size!(DailyNote, note_line));
        self.note_line.fill(LOW_VALUE);
        self.notes_path.set("NOTES-PATH");
    }
}

impl DailyNote {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.notes_path.set("friday.txt");
        self.notes.open(unit, OpenMode::Output, &self.notes_path)?;
        self.note_line.set("STOCKTAKE");
        self.notes.write(&self.note_line)?;
        self.notes.close()?;
        display!(unit, "WROTE ", function::trim(&self.notes_path))?;
        stop_run()
    }
}

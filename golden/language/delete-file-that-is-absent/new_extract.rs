// Clearing away last night's extract, which may not be there.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "NEW-EXTRACT"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(NewExtract::procedure_division)
}

/// The data of program `NEW-EXTRACT`.
#[derive(Default)]
pub struct NewExtract {
    pub extract: LineSequentialFile,
    /// `EXTRACT-LINE PIC X(20)`
    pub extract_line: Text<20>,
}

impl Program for NewExtract {
    const NAME: &str = "NEW-EXTRACT";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.extract = LineSequentialFile::new(
            "EXTRACT",
            field_size!(NewExtract, extract_line),
        );
        self.extract_line.fill(LOW_VALUE);
    }
}

impl NewExtract {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.extract.delete_file(unit, "extract.txt").unless_missing()?;
        self.extract.open(unit, OpenMode::Output, "extract.txt")?;
        self.extract_line.set("HEADER");
        self.extract.write(&self.extract_line)?;
        self.extract.close()?;
        display!(unit, "EXTRACT STARTED")?;
        stop_run()
    }
}

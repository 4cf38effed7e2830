// An unhandled OPEN failure names the file and the status.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "SAMPLE"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Sample::procedure_division)
}

/// The data of program `SAMPLE`.
#[derive(Default)]
pub struct Sample {
    pub log_file: LineSequentialFile,
    /// `LOG-LINE PIC X(10)`
    pub log_line: Text<10>,
    /// `N PIC 9`
    pub n: Unsigned<1>,
}

impl Program for Sample {
    const NAME: &str = "SAMPLE";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.log_file = LineSequentialFile::new(
            "LOG-FILE",
            field_size!(Sample, log_line),
        );
        self.log_line.fill(LOW_VALUE);
    }
}

impl Sample {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.log_file.open(unit, OpenMode::Input, "absent.txt")?;
        display!(unit, "AFTER")
    }
}

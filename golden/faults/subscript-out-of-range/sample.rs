// A bad subscript stops the run; written records are kept.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "SAMPLE"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Sample::procedure_division)
}

/// `MONTHS`
#[derive(Clone, Copy, Default)]
pub struct Months {
    /// `MONTH-TOTAL PIC 99 OCCURS 12`
    pub month_total: Table<Unsigned<2>, 12>,
}

/// The data of program `SAMPLE`.
#[derive(Default)]
pub struct Sample {
    pub log_file: LineSequentialFile,
    /// `LOG-LINE PIC X(10)`
    pub log_line: Text<10>,
    pub months: Months,
    /// `M PIC 99`
    pub m: Unsigned<2>,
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
        self.m.set(12);
    }
}

impl Sample {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.log_file.open(unit, OpenMode::Output, "log.txt")?;
        self.log_line.set("STARTED");
        self.log_file.write(&self.log_line)?;
        display!(unit, "BEFORE")?;
        self.m += 25;
        self.months.month_total[self.m].set(1);
        display!(unit, "AFTER")
    }
}

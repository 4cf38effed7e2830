// An operator ends a batch job. What it wrote before is kept.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "ENDED"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Ended::procedure_division)
}

/// The data of program `ENDED`.
#[derive(Default)]
pub struct Ended {
    pub audit: LineSequentialFile,
    /// `AUDIT-LINE PIC X(10)`
    pub audit_line: Text<10>,
}

impl Program for Ended {
    const NAME: &str = "ENDED";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.audit = LineSequentialFile::new("AUDIT", field_size!(Ended, audit_line));
        self.audit_line.fill(LOW_VALUE);
    }
}

impl Ended {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.audit.open(unit, OpenMode::Output, "audit.txt")?;
        self.audit_line.set("posted");
        self.audit.write(&self.audit_line)?;
        let return_code = system::shell(unit, "kill -TERM $PPID")?;
        unit.return_code.set(return_code);
        let return_code = system::sleep(unit, 5)?;
        unit.return_code.set(return_code);
        display!(unit, "not reached")?;
        self.audit.close()?;
        stop_run()
    }
}

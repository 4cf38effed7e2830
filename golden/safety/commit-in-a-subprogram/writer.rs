use cobol_rt::prelude::*;

use super::checkpt;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "WRITER"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Writer::procedure_division)
}

/// The data of program `WRITER`.
#[derive(Default)]
pub struct Writer {
    pub log_file: SequentialFile,
    /// `LOG-REC PIC X(6)`
    pub log_rec: Text<6>,
}

impl Program for Writer {
    const NAME: &str = "WRITER";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.log_file = SequentialFile::new("LOG-FILE", field_size!(Writer, log_rec));
        self.log_rec.fill(LOW_VALUE);
    }
}

impl Writer {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.log_file.open(unit, OpenMode::Output, "log.dat")?;
        self.log_rec.set("POSTED");
        self.log_file.write(&self.log_rec)?;
        checkpt::call(unit)?;
        let return_code = system::shell(unit, "wc -c < log.dat")?;
        unit.return_code.set(return_code);
        self.log_file.close()?;
        stop_run()
    }
}

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "TWICE"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Twice::procedure_division)
}

/// The data of program `TWICE`.
#[derive(Default)]
pub struct Twice {
    pub first_log: SequentialFile,
    pub second_log: SequentialFile,
    pub reader: SequentialFile,
    /// `FIRST-REC PIC X(4)`
    pub first_rec: Text<4>,
    /// `SECOND-REC PIC X(4)`
    pub second_rec: Text<4>,
    /// `READ-REC PIC X(4)`
    pub read_rec: Text<4>,
    /// `FS PIC XX`
    pub fs: Text<2>,
}

impl Program for Twice {
    const NAME: &str = "TWICE";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.first_log = SequentialFile::new("FIRST-LOG", field_size!(Twice, first_rec));
        self.second_log = SequentialFile::new(
            "SECOND-LOG",
            field_size!(Twice, second_rec),
        );
        self.reader = SequentialFile::new("READER", field_size!(Twice, read_rec));
        self.first_rec.fill(LOW_VALUE);
        self.second_rec.fill(LOW_VALUE);
        self.read_rec.fill(LOW_VALUE);
    }
}

impl Twice {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.first_log.open(unit, OpenMode::Output, "log.dat")?;
        self.first_log.close()?;
        self.first_log.open(unit, OpenMode::Extend, "log.dat")?;
        self.second_log.open(unit, OpenMode::Extend, "log.dat")?;
        self.first_rec.set("ONE");
        self.first_log.write(&self.first_rec)?;
        self.second_rec.set("TWO");
        self.second_log.write(&self.second_rec)?;
        self.first_rec.set("TRI");
        self.first_log.write(&self.first_rec)?;
        let status = self.reader.open(unit, OpenMode::Input, "log.dat").status();
        self.fs.set(&status);
        let status = self.reader.read(&mut self.read_rec).status();
        self.fs.set(&status);
        display!(unit, "WHILE OPEN ", self.fs)?;
        let status = self.reader.close().status();
        self.fs.set(&status);
        self.first_log.close()?;
        self.second_log.close()?;
        let return_code = system::shell(unit, "cat log.dat; echo")?;
        unit.return_code.set(return_code);
        stop_run()
    }
}

// Every sequential file operation sets the standard status.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "JOURNAL"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Journal::main_line)
}

/// The data of program `JOURNAL`.
#[derive(Default)]
pub struct Journal {
    pub day_book: SequentialFile,
    pub late_file: SequentialFile,
    /// `DAY-REC PIC X(8)`
    pub day_rec: Text<8>,
    /// `LATE-REC PIC X(8)`
    pub late_rec: Text<8>,
    /// `FS PIC XX`
    pub fs: Text<2>,
}

impl Program for Journal {
    const NAME: &str = "JOURNAL";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.day_book = SequentialFile::new("DAY-BOOK", field_size!(Journal, day_rec));
        self.late_file = SequentialFile::new("LATE-FILE", field_size!(Journal, late_rec))
            .optional();
        self.day_rec.fill(LOW_VALUE);
        self.late_rec.fill(LOW_VALUE);
    }
}

impl Journal {
    /// `MAIN-LINE`
    fn main_line(&mut self, unit: &mut RunUnit) -> Result<()> {
        let status = self.day_book.open(unit, OpenMode::Input, "DAYBOOK").status();
        self.fs.set(&status);
        display!(unit, self.fs, " OPEN, FILE ABSENT")?;
        let status = self.late_file.open(unit, OpenMode::Input, "LATEITEMS").status();
        self.fs.set(&status);
        display!(unit, self.fs, " OPEN, OPTIONAL ABSENT")?;
        let status = self.late_file.read(&mut self.late_rec).status();
        self.fs.set(&status);
        display!(unit, self.fs, " READ, OPTIONAL ABSENT")?;
        let status = self.late_file.close().status();
        self.fs.set(&status);
        let status = self.day_book.open(unit, OpenMode::Output, "DAYBOOK").status();
        self.fs.set(&status);
        display!(unit, self.fs, " OPEN OUTPUT")?;
        let status = self.day_book.open(unit, OpenMode::Output, "DAYBOOK").status();
        self.fs.set(&status);
        display!(unit, self.fs, " OPEN AGAIN")?;
        self.day_rec.set("SALE 010");
        let status = self.day_book.write(&self.day_rec).status();
        self.fs.set(&status);
        display!(unit, self.fs, " WRITE")?;
        let status = self.day_book.read(&mut self.day_rec).status();
        self.fs.set(&status);
        display!(unit, self.fs, " READ WHILE OUTPUT")?;
        let status = self.day_book.close().status();
        self.fs.set(&status);
        let status = self.day_book.close().status();
        self.fs.set(&status);
        display!(unit, self.fs, " CLOSE AGAIN")?;
        let status = self.day_book.open(unit, OpenMode::Extend, "DAYBOOK").status();
        self.fs.set(&status);
        self.day_rec.set("SALE 020");
        let status = self.day_book.write(&self.day_rec).status();
        self.fs.set(&status);
        display!(unit, self.fs, " APPEND")?;
        let status = self.day_book.close().status();
        self.fs.set(&status);
        let status = self.day_book.open(unit, OpenMode::InputOutput, "DAYBOOK").status();
        self.fs.set(&status);
        let status = self.day_book.rewrite(&self.day_rec).status();
        self.fs.set(&status);
        display!(unit, self.fs, " REWRITE BEFORE READ")?;
        let status = self.day_book.read(&mut self.day_rec).status();
        self.fs.set(&status);
        self.day_rec.part_mut(1, 4).set("VOID");
        let status = self.day_book.rewrite(&self.day_rec).status();
        self.fs.set(&status);
        display!(unit, self.fs, " REWRITE")?;
        let status = self.day_book.close().status();
        self.fs.set(&status);
        let status = self.day_book.open(unit, OpenMode::Input, "DAYBOOK").status();
        self.fs.set(&status);
        let status = self.day_book.write(&self.day_rec).status();
        self.fs.set(&status);
        display!(unit, self.fs, " WRITE WHILE INPUT")?;
        let status = self.day_book.read(&mut self.day_rec).status();
        self.fs.set(&status);
        display!(unit, self.fs, " ", self.day_rec)?;
        let status = self.day_book.read(&mut self.day_rec).status();
        self.fs.set(&status);
        display!(unit, self.fs, " ", self.day_rec)?;
        let status = self.day_book.read(&mut self.day_rec).status();
        self.fs.set(&status);
        display!(unit, self.fs, " READ AT END")?;
        let status = self.day_book.read(&mut self.day_rec).status();
        self.fs.set(&status);
        display!(unit, self.fs, " READ PAST END")?;
        let status = self.day_book.close().status();
        self.fs.set(&status);
        stop_run()
    }
}

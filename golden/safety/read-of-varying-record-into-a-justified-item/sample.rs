use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "SAMPLE"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Sample::procedure_division)
}

/// `CODE-RECORD`
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct CodeRecord {
    /// `CODE-TEXT PIC X(4)`
    pub code_text: Text<4>,
}
const _: () = assert!(size_of::<CodeRecord>() == 4);

impl CodeRecord {
    /// `OTHER-RECORD PIC X(4)`
    pub fn other_record(&self) -> &Text<4> {
        self.view()
    }

    pub fn other_record_mut(&mut self) -> &mut Text<4> {
        self.view_mut()
    }
}

/// The data of program `SAMPLE`.
#[derive(Default)]
pub struct Sample {
    pub codes: SequentialFile,
    pub code_record: CodeRecord,
    /// `WIDER PIC X(6) JUSTIFIED`
    pub wider: JustifiedText<6>,
    /// `NARROWER PIC X(2) JUSTIFIED`
    pub narrower: JustifiedText<2>,
}

impl Program for Sample {
    const NAME: &str = "SAMPLE";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.codes = SequentialFile::new("CODES", size_of::<CodeRecord>());
        self.code_record.fill(LOW_VALUE);
    }
}

impl Sample {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.codes.open(unit, OpenMode::Output, "codes.dat")?;
        self.code_record.set("ABCD");
        self.codes.write(&self.code_record)?;
        self.code_record.set("EFGH");
        self.codes.write(&self.code_record)?;
        self.codes.close()?;
        self.codes.open(unit, OpenMode::Input, "codes.dat")?;
        self.codes.read(&mut self.code_record)?;
        self.wider.set(&self.code_record);
        self.codes.read(&mut self.code_record)?;
        self.narrower.set(&self.code_record);
        display!(unit, "[", self.wider, "][", self.narrower, "]")?;
        self.codes.close()?;
        Ok(())
    }
}

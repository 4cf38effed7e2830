// WRITE and REWRITE name the file instead of its record.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "ROTA"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Rota::procedure_division)
}

/// The data of program `ROTA`.
#[derive(Default)]
pub struct Rota {
    pub shifts: SequentialFile,
    /// `SHIFT-RECORD PIC X(9)`
    pub shift_record: Text<9>,
    /// `SHIFT PIC X(9)`
    pub shift: Text<9>,
}

impl Program for Rota {
    const NAME: &str = "ROTA";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.shifts = SequentialFile::new("SHIFTS", field_size!(Rota, shift_record));
        self.shift_record.fill(LOW_VALUE);
        self.shift.set("MON EARLY");
    }
}

impl Rota {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.shifts.open(unit, OpenMode::Output, "shifts.dat")?;
        self.shift_record.set(&self.shift);
        self.shifts.write(&self.shift_record)?;
        self.shifts.close()?;
        self.shifts.open(unit, OpenMode::InputOutput, "shifts.dat")?;
        self.shifts.read(&mut self.shift_record)?;
        display!(unit, self.shift_record)?;
        self.shift.set("MON NIGHT");
        self.shift_record.set(&self.shift);
        self.shifts.rewrite(&self.shift_record)?;
        self.shifts.close()?;
        self.shifts.open(unit, OpenMode::Input, "shifts.dat")?;
        self.shifts.read(&mut self.shift_record)?;
        display!(unit, self.shift_record)?;
        self.shifts.close()?;
        stop_run()
    }
}

use cobol_rt::prelude::*;

/// `CALL "NOTE-WARNING"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(NoteWarning::procedure_division)
}

/// The data of program `NOTE-WARNING`.
#[derive(Default)]
pub struct NoteWarning {}

impl Program for NoteWarning {
    const NAME: &str = "NOTE-WARNING";
    const PARENT: Option<&str> = Some("NIGHT-RUN");
    const PARAGRAPHS: &str = paragraphs!();
}

impl NoteWarning {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        if unit.return_code < 4 {
            display!(unit, "RAISING THE SEVERITY TO 4")?;
            unit.return_code.set(4);
        } else {
            display!(unit, "THE SEVERITY IS HIGH ENOUGH")?;
        }
        goback()
    }
}

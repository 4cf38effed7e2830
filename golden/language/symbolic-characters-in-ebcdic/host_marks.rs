// Characters named by their place in another alphabet.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "HOST-MARKS"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(HostMarks::procedure_division)
}

pub static HOST_CODE: Alphabet = Alphabet::EBCDIC;

/// The data of program `HOST-MARKS`.
#[derive(Default)]
pub struct HostMarks {
    /// `MARK PIC X`
    pub mark: Text<1>,
}

impl Program for HostMarks {
    const NAME: &str = "HOST-MARKS";
    const PARAGRAPHS: &str = paragraphs!();
}

impl HostMarks {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.mark.fill(b'C');
        display!(unit, "CREDITS ARE MARKED ", self.mark)?;
        self.mark.fill(b'D');
        display!(unit, "DEBITS ARE MARKED ", self.mark)?;
        stop_run()
    }
}

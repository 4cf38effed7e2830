// Showing the bytes of a rejected field, and reading them back.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "SHOW-BYTES"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(ShowBytes::procedure_division)
}

/// The data of program `SHOW-BYTES`.
#[derive(Default)]
pub struct ShowBytes {
    /// `BALANCE PIC S9(5) COMP-3`
    pub balance: SignedPacked<5>,
    /// `FLAG-BYTE PIC X`
    pub flag_byte: Text<1>,
}

impl Program for ShowBytes {
    const NAME: &str = "SHOW-BYTES";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.balance.set(-8031);
        self.flag_byte.set(b"\xA6");
    }
}

impl ShowBytes {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        display!(unit, function::hex_of(&self.balance))?;
        display!(unit, function::bit_of(&self.flag_byte))?;
        display!(unit, function::hex_to_char("50414944"))?;
        display!(unit, function::bit_to_char("0100111101001011"))?;
        stop_run()
    }
}

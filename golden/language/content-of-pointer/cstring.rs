// The text at a pointer, up to its zero byte.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "CSTRING"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Cstring::procedure_division)
}

/// The data of program `CSTRING`.
#[derive(Default)]
pub struct Cstring {
    /// `BUFFER PIC X(12)`
    pub buffer: Based<Text<12>>,
    /// `PLACE USAGE POINTER`
    pub place: Pointer,
    /// `SIZE-OF PIC 99`
    pub size_of: Unsigned<2>,
}

impl Program for Cstring {
    const NAME: &str = "CSTRING";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, unit: &mut RunUnit) {
        unit.memory.attach(&mut self.buffer, "BUFFER OF CSTRING");
        unit.memory[self.buffer].fill(b' ');
        unit.memory[self.buffer].set(b"heron\0");
    }
}

impl Cstring {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.place = self.buffer.address();
        self.size_of.set(function::content_length(unit, &self.place));
        display!(unit, self.size_of, " ", function::content_of(unit, &self.place), "|")?;
        stop_run()
    }
}

// Permissions kept as the bits of a binary item.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "RIGHTS"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Rights::procedure_division)
}

picture!(ShownPicture, "Z9");

/// The data of program `RIGHTS`.
#[derive(Default)]
pub struct Rights {
    /// `HELD PIC 9(4) COMP-5`
    pub held: Comp5<4>,
    /// `ASKED PIC 9(4) COMP-5`
    pub asked: Comp5<4>,
    /// `OUTCOME PIC 9(4) COMP-5`
    pub outcome: Comp5<4>,
    /// `SHOWN PIC Z9`
    pub shown: Edited<ShownPicture>,
}

impl Program for Rights {
    const NAME: &str = "RIGHTS";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.held.set(12);
        self.asked.set(10);
    }
}

impl Rights {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.outcome.set(function::b_and(self.held.big(), self.asked.big()));
        self.shown.set(self.outcome.get());
        display!(unit, "GRANTED ", self.shown)?;
        self.outcome.set(function::b_or(self.held.big(), self.asked.big()));
        self.shown.set(self.outcome.get());
        display!(unit, "MERGED  ", self.shown)?;
        self.outcome.set(function::b_xor(self.held.big(), self.asked.big()));
        self.shown.set(self.outcome.get());
        display!(unit, "CHANGED ", self.shown)?;
        stop_run()
    }
}

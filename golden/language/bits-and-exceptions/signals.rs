// The order of the bit operators, and exceptions of several kinds.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    super::run_unit().main(call)
}

/// `CALL "SIGNALS"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Signals::procedure_division)
}

/// The data of program `SIGNALS`.
#[derive(Default)]
pub struct Signals {
    /// `FLAGS BINARY-CHAR UNSIGNED`
    pub flags: Comp5<2>,
    /// `OUTCOME PIC 9(4)`
    pub outcome: Unsigned<4>,
    /// `NOTHING-LEFT PIC 9`
    pub nothing_left: Unsigned<1>,
    /// `SHORT PIC XX`
    pub short: Text<2>,
}

impl Program for Signals {
    const NAME: &str = "SIGNALS";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.flags.set(12);
    }
}

impl Signals {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        let outcome_value = function::b_or(
            Big::from(1),
            function::b_and(self.flags.big(), Big::from(6 + 1)),
        );
        self.outcome.set(outcome_value);
        display!(unit, self.outcome)?;
        let outcome_value = function::b_left(
            function::b_right((255 - self.flags.get()).big(), 4),
            1,
        );
        self.outcome.set(outcome_value);
        display!(unit, self.outcome)?;
        if function::b_and(self.flags.big(), Big::from(4)) == 4 {
            display!(unit, "BIT 2")?;
        }
        if self.nothing_left == 0 {
            system::note_exception(unit, "EC-SIZE-ZERO-DIVIDE");
        }
        self.outcome.set(self.outcome.get() / self.nothing_left.get());
        display!(unit, function::trim(&function::exception_status(unit)))?;
        let strung = string!(self.short, "ABC");
        if strung.overflowed() {
            system::note_exception(unit, "EC-OVERFLOW-STRING");
        }
        display!(unit, function::trim(&function::exception_status(unit)))?;
        if !unit.try_call("ABSENT", &mut [])? {
            system::note_exception(unit, "EC-PROGRAM-NOT-FOUND");
        }
        display!(
            unit,
            function::trim(&function::exception_status(unit)),
            " ",
            function::exception_file(unit),
        )?;
        system::sleep(unit, num!(0.001))?;
        stop_run()
    }
}

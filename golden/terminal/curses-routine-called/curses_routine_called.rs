use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "CURSES-ROUTINE-CALLED"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(CursesRoutineCalled::procedure_division)
}

/// The data of program `CURSES-ROUTINE-CALLED`.
#[derive(Default)]
pub struct CursesRoutineCalled {
    /// `HIDDEN BINARY-LONG`
    pub hidden: SignedComp5<9>,
    /// `EARLIER BINARY-LONG`
    pub earlier: SignedComp5<9>,
    /// `HOLD PIC X`
    pub hold: Text<1>,
}

impl Program for CursesRoutineCalled {
    const NAME: &str = "CURSES-ROUTINE-CALLED";
    const PARAGRAPHS: &str = paragraphs!();
}

impl CursesRoutineCalled {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        screen::at(1, 1).display(unit, "Kiln")?;
        let return_code = screen::curs_set(unit, self.hidden.int())?;
        self.earlier.set(return_code);
        screen::at(3, 1).display(unit, "Warming up")?;
        screen::at(5, 1).accept(unit, &mut self.hold)?;
        stop_run()
    }
}

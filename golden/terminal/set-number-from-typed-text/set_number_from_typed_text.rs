use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "SET-NUMBER-FROM-TYPED-TEXT"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(SetNumberFromTypedText::procedure_division)
}

/// The data of program `SET-NUMBER-FROM-TYPED-TEXT`.
#[derive(Default)]
pub struct SetNumberFromTypedText {
    /// `SEAT PIC XX`
    pub seat: Text<2>,
    /// `AISLE PIC 9`
    pub aisle: Zoned<1>,
    /// `HOLD PIC X`
    pub hold: Text<1>,
}

impl Program for SetNumberFromTypedText {
    const NAME: &str = "SET-NUMBER-FROM-TYPED-TEXT";
    const PARAGRAPHS: &str = paragraphs!();
}

impl SetNumberFromTypedText {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        screen::at(1, 1).display(unit, "Seat")?;
        screen::at(1, 7).accept(unit, &mut self.seat)?;
        self.aisle.set(function::numval(self.seat.part(2, 1)));
        screen::at(3, 1).display(unit, "Aisle")?;
        screen::at(3, 7).display(unit, self.aisle.text())?;
        screen::at(5, 1).accept(unit, &mut self.hold)?;
        stop_run()
    }
}

pub mod mooring;

use cobol_rt::screen::Screen;
use mooring::Mooring;

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "TO-FIELD-KEEPS-ITS-ENTRY"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(ToFieldKeepsItsEntry::procedure_division)
}

/// The data of program `TO-FIELD-KEEPS-ITS-ENTRY`.
#[derive(Default)]
pub struct ToFieldKeepsItsEntry {
    /// `BOAT PIC X(10)`
    pub boat: Text<10>,
    /// `BERTH PIC X(3)`
    pub berth: Text<3>,
    /// `HOLD PIC X`
    pub hold: Text<1>,
    pub mooring: Mooring,
}

impl Program for ToFieldKeepsItsEntry {
    const NAME: &str = "TO-FIELD-KEEPS-ITS-ENTRY";
    const PARAGRAPHS: &str = paragraphs!();
}

impl ToFieldKeepsItsEntry {
    /// The TO and USING items of MOORING.
    fn take_mooring(&mut self) {
        self.boat.set(&self.mooring.boat);
        self.berth.set(&self.mooring.berth);
    }

    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.mooring.display(unit)?;
        self.mooring.accept(unit)?;
        self.take_mooring();
        while self.berth.is_spaces() {
            screen::at(6, 1).display(unit, "A berth is needed")?;
            self.mooring.accept(unit)?;
            self.take_mooring();
        }
        screen::at(8, 1).display(unit, "Booked <")?;
        screen::at(8, 9).display(unit, &self.boat)?;
        screen::at(8, 19).display(unit, ">")?;
        screen::at(8, 21).display(unit, &self.berth)?;
        screen::at(10, 1).accept(unit, &mut self.hold)?;
        stop_run()
    }
}

// Clauses of other compilers, screen items as data, and curses.

pub mod docket;

use cobol_rt::screen::Screen;
use docket::Docket;

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    RunUnit::new().main(call)
}

/// `CALL "RARER"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Rarer::procedure_division)
}

/// The data of program `RARER`.
#[derive(Default)]
pub struct Rarer {
    /// `CODE-TYPED PIC X(5)`
    pub code_typed: Text<5>,
    /// `CRATES PIC 99`
    pub crates: Zoned<2>,
    /// `ROW PIC 99`
    pub row: Unsigned<2>,
    /// `EARLIER PIC 9`
    pub earlier: Zoned<1>,
    /// `SLOT USAGE INDEX`
    pub slot: SignedComp5<9>,
    /// `HOLD PIC X`
    pub hold: Text<1>,
    pub docket: Docket,
    /// `OCCURRENCE`
    pub occurrence: i64,
}

impl Program for Rarer {
    const NAME: &str = "RARER";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.row.set(8);
        self.occurrence = 1;
    }
}

impl Rarer {
    /// The TO and USING items of DOCKET.
    fn take_docket(&mut self) {
        self.crates = self.docket.crate_box;
        self.code_typed.set(&self.docket.code_typed);
    }

    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.docket.note_box.set("Fragile");
        self.docket.mark[2].field.set("*");
        self.docket.display(unit)?;
        self.docket.accept(unit)?;
        self.take_docket();
        self.crates.set(1 + self.docket.crate_box.get());
        screen::at(self.row.int(), 3).display(unit, &self.code_typed)?;
        screen::at(self.row.int() + 1, 3).display(unit, self.crates.text())?;
        screen::at_cursor().column(9).display(unit, "crates")?;
        screen::at(12, 1).accept(unit, &mut self.hold)?;
        self.docket = Docket::default();
        screen::at(11, 1).display(unit, "Again")?;
        self.docket.accept(unit)?;
        self.take_docket();
        screen::at(20, 1).scroll_down(2).display(unit, "Moved")?;
        screen::pause(unit)?;
        screen::at(10, 1).erase_eos().display(unit, " ")?;
        screen::at(4, 3).display(unit, " ")?;
        let return_code = screen::clear_to_end_of_line(unit)?;
        unit.return_code.set(return_code);
        screen::at(15, 1).display(unit, "Erased")?;
        screen::pause(unit)?;
        let return_code = screen::curs_set(unit, 0)?;
        self.earlier.set(return_code);
        let return_code = screen::clear(unit)?;
        unit.return_code.set(return_code);
        let return_code = screen::beep(unit)?;
        unit.return_code.set(return_code);
        let return_code = screen::nap(unit, 1)?;
        unit.return_code.set(return_code);
        screen::at(1, 1).display(unit, self.earlier.text())?;
        let return_code = screen::refresh(unit)?;
        unit.return_code.set(return_code);
        screen::pause(unit)?;
        let return_code = screen::end_window(unit);
        unit.return_code.set(return_code);
        self.slot.set(function::numval(self.code_typed.part(1, 1)));
        display!(unit, "done")?;
        stop_run()
    }
}

// Routines by an item's name, arguments of any picture, and the
// procedures that follow a fault.

use cobol_rt::prelude::*;

use super::double_it;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    super::run_unit().main(call)
}

/// `CALL "DESPATCH"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Despatch::procedure_division)
}

/// The data of program `DESPATCH`.
#[derive(Default)]
pub struct Despatch {
    /// `ROUTINE-NAME PIC X(12)`
    pub routine_name: Text<12>,
    /// `TOWN PIC X(4)`
    pub town: Text<4>,
    /// `PRICE PIC S9(3)V99 COMP-3`
    pub price: SignedPacked<5, 2>,
    /// `CRATES PIC 99`
    pub crates: Zoned<2>,
    /// `WANTED PIC X(6)`
    pub wanted: Text<6>,
    /// `HOOK PROGRAM-POINTER`
    pub hook: Pointer,
    /// `INSTALL PIC X COMP-X`
    pub install: CompX<2>,
}

impl Program for Despatch {
    const NAME: &str = "DESPATCH";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.routine_name.set("CBL_TOUPPER");
        self.town.set("hull");
        self.price.set(-num!(12.25));
        self.crates.set(21);
        self.wanted.set("FIRST");
    }
}

impl Despatch {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        system::chain(unit, 1, &mut self.wanted);
        self.procedure_division_paragraph(unit)
    }

    /// `PROCEDURE-DIVISION`
    fn procedure_division_paragraph(&mut self, unit: &mut RunUnit) -> Result<()> {
        display!(unit, self.wanted)?;
        if self.routine_name == "CBL_TOUPPER" {
            let return_code = system::to_upper(&mut self.town, 2);
            unit.return_code.set(return_code);
            display!(unit, self.town)?;
        } else {
            unit.call(
                &self.routine_name,
                &mut [Argument::reference(&mut self.town), Argument::value(2)],
            )?;
            display!(unit, self.town)?;
        }
        double_it::call(
            unit,
            &mut [Argument::reference(&mut self.price).described_as::<SignedPacked<5, 2>>()],
        )?;
        self.routine_name.set("DOUBLE-IT");
        unit.call(
            &self.routine_name,
            &mut [Argument::reference(&mut self.crates).described_as::<Zoned<2>>()],
        )?;
        display!(unit, self.price, " ", self.crates)?;
        system::set_to_entry(unit, "NOWHERE", &mut self.hook);
        let name = function::entry_name(unit, &self.hook);
        if !unit.try_call(&name, &mut [])? {
            display!(unit, "NO ENTRY")?;
        }
        system::set_to_entry(unit, "TIDY", &mut self.hook);
        let return_code = system::exit_procedure(unit, self.install.int(), &self.hook);
        unit.return_code.set(return_code);
        system::set_to_entry(unit, "COMPLAIN", &mut self.hook);
        let return_code = system::error_procedure(unit, self.install.int(), &self.hook);
        unit.return_code.set(return_code);
        display!(unit, self.town.part(self.crates.int(), 1))?;
        stop_run()
    }
}

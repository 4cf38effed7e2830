// The routine to call is chosen once and kept in a pointer.

use cobol_rt::prelude::*;

/// Runs it as the main program.
pub fn main() -> ExitCode {
    super::run_unit().main(call)
}

/// `CALL "FREIGHT"`
pub fn call(unit: &mut RunUnit) -> Result<()> {
    unit.enter(Freight::procedure_division)
}

/// The data of program `FREIGHT`.
#[derive(Default)]
pub struct Freight {
    /// `TARIFF USAGE PROCEDURE-POINTER`
    pub tariff: Pointer,
    /// `SPARE-TARIFF USAGE PROGRAM-POINTER`
    pub spare_tariff: Pointer,
    /// `TARIFF-NAME PIC X(10)`
    pub tariff_name: Text<10>,
    /// `CHARGE PIC 9(4)`
    pub charge: Zoned<4>,
}

impl Program for Freight {
    const NAME: &str = "FREIGHT";
    const PARAGRAPHS: &str = paragraphs!();

    fn set_initial_state(&mut self, _: &mut RunUnit) {
        self.tariff_name.set("BY-AIR");
        self.charge.set(100);
    }
}

impl Freight {
    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        if self.tariff == Pointer::NULL {
            display!(unit, "NO TARIFF YET")?;
        }
        system::set_to_entry(unit, "BY-SEA", &mut self.tariff);
        let name = function::entry_name(unit, &self.tariff);
        unit.call(&name, &mut [Argument::reference(&mut self.charge)])?;
        display!(unit, "BY SEA ", self.charge)?;
        system::set_to_entry(unit, &self.tariff_name, &mut self.spare_tariff);
        self.tariff = self.spare_tariff;
        let name = function::entry_name(unit, &self.tariff);
        unit.call(&name, &mut [Argument::reference(&mut self.charge)])?;
        display!(unit, "THEN BY AIR ", self.charge)?;
        stop_run()
    }
}

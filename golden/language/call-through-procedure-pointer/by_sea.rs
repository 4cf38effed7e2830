use cobol_rt::prelude::*;

/// `CALL "BY-SEA" USING CHARGE`
pub fn call(unit: &mut RunUnit, arguments: &mut [Argument]) -> Result<()> {
    unit.enter_with(arguments, BySea::start)
}

/// `CALL "BY-AIR" USING CHARGE`
pub fn call_by_air(unit: &mut RunUnit, arguments: &mut [Argument]) -> Result<()> {
    unit.enter_with(arguments, BySea::start_by_air)
}

/// The data of program `BY-SEA`.
#[derive(Default)]
pub struct BySea {
    /// `CHARGE PIC 9(4)`
    pub charge: Based<Zoned<4>>,
}

impl Program for BySea {
    const NAME: &str = "BY-SEA";
    const PARAGRAPHS: &str = paragraphs!();
}

impl BySea {
    fn start(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.charge = unit.parameter(0);
        self.procedure_division(unit)
    }

    fn start_by_air(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.charge = unit.parameter(0);
        self.by_air(unit)
    }

    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        unit.memory[self.charge] += 15;
        goback()
    }

    /// `PROCEDURE DIVISION`
    fn by_air(&mut self, unit: &mut RunUnit) -> Result<()> {
        let charge = unit.memory[self.charge].get() * 3;
        unit.memory[self.charge].set(charge);
        goback()
    }
}

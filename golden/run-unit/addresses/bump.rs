use cobol_rt::prelude::*;

/// `CALL "BUMP" USING A B`
pub fn call(unit: &mut RunUnit, arguments: &mut [Argument]) -> Result<()> {
    unit.enter_with(arguments, Bump::start)
}

/// `CALL "CLEAR" USING BOTH`
pub fn call_clear(unit: &mut RunUnit, arguments: &mut [Argument]) -> Result<()> {
    unit.enter_with(arguments, Bump::start_clear)
}

/// The data of program `BUMP`.
#[derive(Default)]
pub struct Bump {
    /// `A PIC 99`
    pub a: Based<Zoned<2>>,
    /// `B PIC 99`
    pub b: Based<Zoned<2>>,
    /// `BOTH PIC 9(4)`
    pub both: Based<Zoned<4>>,
}

impl Program for Bump {
    const NAME: &str = "BUMP";
    const PARAGRAPHS: &str = paragraphs!();
}

impl Bump {
    fn start(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.a = unit.parameter(0);
        self.b = unit.parameter(1);
        self.procedure_division(unit)
    }

    fn start_clear(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.both = unit.parameter(0);
        self.clear(unit)
    }

    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        unit.memory[self.a] += 1;
        if !self.b.address().is_null() {
            let b = unit.memory[self.a].get();
            unit.memory[self.b] += b;
        }
        goback()
    }

    /// `PROCEDURE DIVISION`
    fn clear(&mut self, unit: &mut RunUnit) -> Result<()> {
        unit.memory[self.both].set(0);
        goback()
    }
}

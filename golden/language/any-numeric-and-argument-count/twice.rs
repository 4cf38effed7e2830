// Shows twice its first argument.

use cobol_rt::prelude::*;

/// `CALL "TWICE" USING AMOUNT SPARE`
pub fn call(unit: &mut RunUnit, arguments: &mut [Argument]) -> Result<()> {
    unit.enter_with(arguments, Twice::start)
}

/// The data of program `TWICE`.
#[derive(Default)]
pub struct Twice {
    /// `GIVEN PIC 9`
    pub given: Unsigned<1>,
    /// `DOUBLED PIC 9(6)`
    pub doubled: Unsigned<6>,
    /// `AMOUNT PIC 9 ANY NUMERIC`
    pub amount: SignedPacked<37, 17>,
    /// `SPARE PIC 9`
    pub spare: Based<Zoned<1>>,
}

impl Program for Twice {
    const NAME: &str = "TWICE";
    const PARAGRAPHS: &str = paragraphs!();
}

impl Twice {
    fn start(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.amount.set(0);
        let value = unit.value_parameter(0);
        self.amount.set(value.number());
        self.spare = unit.parameter(1);
        let outcome = self.procedure_division(unit);
        unit.set_parameter(0, self.amount.wide());
        outcome
    }

    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.given.set(function::number_of_call_parameters(unit));
        self.doubled.set(self.amount.wide());
        self.doubled += self.doubled.get();
        display!(unit, self.given, " given: ", self.doubled)?;
        goback()
    }
}

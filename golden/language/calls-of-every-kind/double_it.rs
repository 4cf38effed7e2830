use cobol_rt::prelude::*;

/// `CALL "DOUBLE-IT" USING AMOUNT`
pub fn call(unit: &mut RunUnit, arguments: &mut [Argument]) -> Result<()> {
    unit.enter_with(arguments, DoubleIt::start)
}

/// The data of program `DOUBLE-IT`.
#[derive(Default)]
pub struct DoubleIt {
    /// `AMOUNT PIC 9 ANY NUMERIC`
    pub amount: SignedPacked<37, 17>,
}

impl Program for DoubleIt {
    const NAME: &str = "DOUBLE-IT";
    const PARAGRAPHS: &str = paragraphs!();
}

impl DoubleIt {
    fn start(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.amount.set(0);
        let value = unit.value_parameter(0);
        self.amount.set(value.number());
        let outcome = self.procedure_division(unit);
        unit.set_parameter(0, self.amount.wide());
        outcome
    }

    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        display!(unit, "WAS ", function::shown_as_argument(unit, 0, self.amount.big()))?;
        self.amount += self.amount.wide();
        goback()
    }
}

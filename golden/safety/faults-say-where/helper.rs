use cobol_rt::prelude::*;

/// `CALL "HELPER" USING AMOUNT`
#[track_caller]
pub fn call(unit: &mut RunUnit, arguments: &mut [Argument]) -> Result<()> {
    unit.enter_with(arguments, Helper::start)
}

/// The data of program `HELPER`.
#[derive(Default)]
pub struct Helper {
    /// `AMOUNT PIC 9(9)`
    pub amount: Based<Zoned<9>>,
}

impl Program for Helper {
    const NAME: &str = "HELPER";
    const PARAGRAPHS: &str = paragraphs!();
}

impl Helper {
    fn start(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.amount = unit.parameter(0);
        self.helping(unit)
    }

    /// `HELPING SECTION`
    fn helping(&mut self, unit: &mut RunUnit) -> Result<()> {
        unit.memory[self.amount] += 1;
        call(
            unit,
            &mut [Argument::address(self.amount.address(), length_of!(Helper, amount))],
        )?;
        goback()
    }
}

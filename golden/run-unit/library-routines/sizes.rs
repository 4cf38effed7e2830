use cobol_rt::prelude::*;

/// `CALL "SIZES" USING FIRST-ITEM SECOND-ITEM`
pub fn call(unit: &mut RunUnit, arguments: &mut [Argument]) -> Result<()> {
    unit.enter_with(arguments, Sizes::start)
}

/// The data of program `SIZES`.
#[derive(Default)]
pub struct Sizes {
    /// `HOW-MANY PIC 99 COMP-5`
    pub how_many: Comp5<2>,
    /// `SHOWN PIC 99`
    pub shown: Unsigned<2>,
    /// `FIRST-ITEM PIC X ANY LENGTH`
    pub first_item: AnyLength,
    /// `SECOND-ITEM PIC X`
    pub second_item: Based<Text<1>>,
}

impl Program for Sizes {
    const NAME: &str = "SIZES";
    const PARAGRAPHS: &str = paragraphs!();
}

impl Sizes {
    fn start(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.first_item = unit.any_length_parameter(0);
        self.second_item = unit.parameter(1);
        self.procedure_division(unit)
    }

    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        let return_code = system::argument_count(unit, &mut self.how_many);
        unit.return_code.set(return_code);
        self.shown.set(self.how_many.get());
        display!(unit, self.shown, " ", unit.memory[self.first_item].text(), "|")?;
        let return_code = system::argument_size(unit, 2);
        self.shown.set(return_code);
        display!(unit, self.shown)?;
        goback()
    }
}

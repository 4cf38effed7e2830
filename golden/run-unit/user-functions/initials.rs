use cobol_rt::prelude::*;

/// `FUNCTION INITIALS USING FULL-NAME RETURNING RESULT`
pub fn call(unit: &mut RunUnit, arguments: &mut [Argument]) -> Result<()> {
    unit.as_function(|unit| unit.enter_with(arguments, Initials::start))
}

/// The data of program `INITIALS`.
#[derive(Default)]
pub struct Initials {
    /// `POS PIC 99`
    pub pos: Unsigned<2>,
    /// `NEXT-POS PIC 99`
    pub next_pos: Unsigned<2>,
    /// `FULL-NAME PIC X ANY LENGTH`
    pub full_name: AnyLength,
    /// `RESULT PIC X(4)`
    pub result: Based<Text<4>>,
}

impl Program for Initials {
    const NAME: &str = "INITIALS";
    const PARAGRAPHS: &str = paragraphs!();
}

impl Initials {
    fn start(&mut self, unit: &mut RunUnit) -> Result<()> {
        self.full_name = unit.any_length_parameter(0);
        self.result = unit.parameter(1);
        unit.memory[self.result].fill(b' ');
        self.procedure_division(unit)
    }

    /// `PROCEDURE DIVISION`
    fn procedure_division(&mut self, unit: &mut RunUnit) -> Result<()> {
        let full_name = unit.memory[self.full_name].part(1, 1).to_buf();
        unit.memory[self.result].set(&full_name);
        self.next_pos.set(2);
        self.pos.set(2);
        while self.pos <= unit.memory[self.full_name].text().length() {
            if unit.memory[self.full_name].part(self.pos.int() - 1, 1).is_spaces()
                && !unit.memory[self.full_name].part(self.pos.int(), 1).is_spaces()
            {
                let full_name = unit.memory[self.full_name].part(self.pos.int(), 1).to_buf();
                string_at!(unit.memory[self.result], self.next_pos, full_name);
            }
            self.pos += 1;
        }
        goback()
    }
}
